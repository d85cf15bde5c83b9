/* Scenes that come up once in millions, each with the answer that its proof demands. */
#include "fixtures.h"

typedef enum { DISTANCE, NEAREST, CROSSING, CONTAINS, SECTION, SWEEP } question;

typedef struct {
    const char *name;
    question asked;
    bool is_hit;
    cone_spec cone;
    cq_shape_kind kind;
    double numbers[15]; /* as in a row */
    cone_spec other;
    vec velocity;
} rare_scene;

static const rare_scene SCENES[] = {
    {"a box just touches a flat rectangle, and no range brings it nearer", NEAREST, true,
     .cone = {.origin = {-0.955067775764541, 0.49859935389931564, 1.6850057056245706},
              .axis = {0.047940787439653174, -0.3590853721052195, -0.9320726240158125},
              .up = {-0.9867459607108358, 0.12780565345721334, -0.09999061938614306},
              .field = {CQ_APERTURE_RECTANGLE, 179.97410541991314, 29.263948542922897},
              .max_height = INFINITY},
     .kind = CQ_BOX,
     .numbers = {-2.1795580844973736, 0.3433184185091823, 2.3803750037297022, 0.49720092104658226,
                 -0.6987637607544903, -0.5143155167469398, 0.09579049999072044, 0.6333635339898743,
                 -0.7679028675056405, 0.8623313888650687, 0.33253547249594095, 0.3818438624751526,
                 0.8698902691090834, 0.7636593906193408, 0.8289674356701269}},
    {"a thin slab of the flattest ellipse has its outline's area", SECTION, true,
     .cone = {.axis = {0, 0, 1},
              .up = {0.09964243951345371, 0.5530264261685642, 0.8271838708576427},
              .field = {CQ_APERTURE_ELLIPSE, 179.99999999999997, 0.0055591398866594675},
              .min_height = 30617119753747.363,
              .max_height = 30617119753790.28},
     .kind = CQ_PLANE,
     .numbers = {611.4705477877894, -7107.028572667092, 30617119753737.516, -3.0335337912166974e-12,
                 1.7487343890060088e-13, 1}},
    {"a point is a third of a tol from such a rim of a rectangle", DISTANCE, false,
     .cone = {.axis = {0, 0, 1},
              .up = {1, 0, 0},
              .field = {CQ_APERTURE_RECTANGLE, 0.0036019824144626353, 179.99999999999997},
              .min_height = 17014.654284878576,
              .range = 17014.65428487858,
              .max_height = INFINITY},
     .kind = CQ_POINT,
     .numbers = {0.0003518553958608989, -3.4607619208299254e-29, 17014.65428487654}},
    {"a corner is beyond the rim of a dome that is one rounding thick", CONTAINS, false,
     .cone = {.axis = {0, 0, 1},
              .half_angle = 1.5438151188845353,
              .min_height = 12.426889311281368,
              .range = 12.42688931128137,
              .max_height = INFINITY},
     .kind = CQ_CAPSULE,
     .numbers = {0, 0, 12.426889311281368, 2.6264632719545905e-07, 0, 12.426889311281368, 0}},
    {"a plane a hair from a narrowing side has no ellipse on the mirror cone", SECTION, true,
     .cone = {.by_ends = true,
              .origin = {0.8557548951071207, -1.3225600441661085, 3.2050348435699565},
              .end = {1.2004230506243518, -1.5412266888927557, 0.265886436141799},
              .start_radius = 0.0014012844350813497,
              .end_radius = 0.000146531287491029},
     .kind = CQ_PLANE,
     .numbers = {0.9118356000579247, -1.3595270807241957, 2.7231716856832002, 0.35982561267553,
                 0.932635651050201, -0.026763236965048332}},
    {"a steep plane grazes the sharp rim between a rectangle's cap and dome", SECTION, true,
     .cone = {.axis = {0, 0, 1},
              .up = {-0.7549547357007015, 0.23159036259325147, -0.6135220053078865},
              .field = {CQ_APERTURE_RECTANGLE, 179.99999999999997, 179.99999977509066},
              .min_height = 167474.23749072946,
              .range = 167474.23872814892,
              .max_height = INFINITY},
     .kind = CQ_PLANE,
     .numbers = {-2.0875324184433444e-05, -20.358579628828352, 167474.23749072928,
                 1.0252776900809835e-06, 0.9999728100380685, 0.007374224265500488}},
    {"a line skims a cap far wider than its own L, and touches at the rim", CROSSING, true,
     .cone = {.by_ends = true,
              .origin = {-0.3852338643251546, 1.2501507313705709, -0.9348649976139859},
              .end = {-0.3368803691596552, 1.0268041626276672, -1.2569805738893154},
              .start_radius = 3.807636783472357,
              .end_radius = 5.063115079870355},
     .kind = CQ_LINE,
     .numbers = {-0.4070090674902784, 1.30894075853811, -0.978897199313557, 0.0011749911930717992,
                 0.0002202458601142799, 2.366782111408055e-05}},
    {"a ray does so from over the cap", CROSSING, true,
     .cone = {.by_ends = true,
              .origin = {1.2769965538342867, 1.8909787975011905, 0.14418705700337142},
              .end = {1.5789790432014152, 0.9775252954417072, 0.5507050229667997},
              .start_radius = 4.978041194604209,
              .end_radius = 4.978041194604209},
     .kind = CQ_RAY,
     .numbers = {1.2200190281774603, 1.8412329380677521, 0.07473301845977094, -2.451441080634918,
                 0.08974172174277038, 2.0227080693102315}},
    {"a line touches a flat cone's dome just outside the rim's cylinder", CROSSING, true,
     .cone = {.origin = {-0.09456290798346974, 1.7236423750113319, 1.0100073363590014},
              .axis = {0.5088406856954847, 0.8080895011988356, -0.2967701377045301},
              .half_angle = 1.570795727924045,
              .range = 3.9383837521147442,
              .max_height = INFINITY},
     .kind = CQ_LINE,
     .numbers = {-2.1590523274958375, 3.9460985343033372, 3.521866933483795, -0.042021343505430096,
                 0.010397774346501751, -0.043737005378824974}},
    {"a ray that counts as parallel to the side closes its gap within 100 L", CROSSING, true,
     .cone = {.origin = {1.4670699254146353, 0.9243546995238354, 0.9966314381014159},
              .axis = {-0.03909365169018034, 0.8657108886387872, 0.4990153742018059},
              .half_angle = 0.32538198178783234,
              .max_height = INFINITY},
     .kind = CQ_RAY,
     .numbers = {1.0432188602580836, 1.901958577178152, 1.790687518943772, -0.006622672893066556,
                 0.015275060588351624, 0.012407126263160652}},
    {"a tangent a whole touch deep in a dome is not interior", CROSSING, true,
     .cone = {.origin = {161115323036705.34, -173282870605966.97, -274270304329865.44},
              .axis = {-0.6000955167035682, 0.0058256029095601625, -0.7999071403500644},
              .half_angle = 0.8459929318442345,
              .min_height = 134110805737306.42,
              .range = 281917433620370.44,
              .max_height = INFINITY},
     .kind = CQ_RAY,
     .numbers = {-75157989420915.44, -160565872829979.84, -452379189528860.5, 328325726844537.4,
                 -233064069626283.75, -218759436800148.97}},
    {"from far off, a cap that the range cuts is as distant as the whole cap", DISTANCE, false,
     .cone = {.axis = {0, 1.08332073070477e-05, 1.5116132126932343e-05},
              .up = {0, 1, 0},
              .field = {CQ_APERTURE_ELLIPSE, 179.99999999999997, 9.650646654694562},
              .min_height = 611334.7594522507,
              .range = 611334.7594535114,
              .max_height = INFINITY},
     .kind = CQ_TRIANGLE,
     .numbers = {-269980.4574072228, 0.2794424412887242, -8.402224989633626e+21,
                 -12802046707550.814, -2.002006678708186, -8.402224989633626e+21,
                 -269982.04882256425, -155520.57521250195, -8.402224989633626e+21}},
    {"a coaxial dome goes through the side all round", CONTAINS, false,
     .cone = {.by_ends = true, .origin = {0, 0, 0}, .end = {0, 0, 1}, .start_radius = 3},
     .kind = CQ_CONE,
     .other = {.origin = {0, 0, 0.5366533826080659},
               .axis = {0, 0, 1},
               .half_angle = 0.4636476090008061,
               .range = 0.4395691971281737,
               .max_height = INFINITY}},
    {"a circle passes the dome and the side at nearly one place", CONTAINS, false,
     .cone = {.axis = {0, 0, 1},
              .half_angle = 1.3993174708920297,
              .range = 1.00090608572378,
              .max_height = INFINITY},
     .kind = CQ_CONE,
     .other = {.origin = {0, 0, 0.13687992540695074},
               .axis = {1.022598228966012, -0.0717740053497109, -0.813915258488189},
               .half_angle = 1.4640606939750658,
               .range = 0.13487237501481758,
               .max_height = INFINITY}},
    {"nothing is deep in a dome that is one rounding thick", CROSSING, true,
     .cone = {.axis = {0, 0, 1},
              .half_angle = 1.6683373977609268e-06,
              .min_height = 1.0885843538506891e+17,
              .range = 1.0885843538506893e+17,
              .max_height = INFINITY},
     .kind = CQ_LINE,
     .numbers = {0, -0.0030986712810140075, 1.0885843538506891e+17, -1696755329834546.8,
                 118855223593360.11, 834.8324495489306}},
    {"a far point behind the flattest ellipse has its foot on the cone", DISTANCE, false,
     .cone = {.axis = {0, -8.142388346739878, 0.7876440242475774},
              .up = {-0.13838586469253536, 0.8403300540101128, 0.5241133014727446},
              .field = {CQ_APERTURE_ELLIPSE, 56.842551182305925, 179.99999999999997},
              .min_range = 0.032117697102527126,
              .range = 0.07029535787367752,
              .max_height = INFINITY},
     .kind = CQ_POINT, .numbers = {0, -812892.9836758851, -22798828665.788734}},
    {"a sliver's corner is two touches from a needle, by its tip", DISTANCE, false,
     .cone = {.axis = {0.004978762362062351, 47.393151621190675, 2237853511.313518},
              .half_angle = 1.4528057932313833e-22,
              .min_height = 2.5670077040776857e-08,
              .max_height = INFINITY},
     .kind = CQ_TRIANGLE,
     .numbers = {-1.1398955249441162e-08, 1.9816551829094093e-13, 4.0054275117265876e-07,
                 -8.63010622306601, 20805.055317642193, -19.09475960897779, 1.7472129828766964e-08,
                 -0.0008240111557240102, -19.097100473618035}},
    {"a vast disc's rim leaves a cone's side at a graze", SWEEP, true,
     .cone = {.by_ends = true,
              .origin = {0, 0, 0},
              .end = {4205532093013.3364, -299.75715984910636, 0.026598146543359742},
              .start_radius = 168147867.91509992,
              .end_radius = 978991.4128105834},
     .kind = CQ_CONE,
     .other = {.origin = {-557.3237316066302, -15660343609.439165, 168147867.91529146},
               .axis = {0, 0, 1},
               .half_angle = 1.5707963267948963,
               .max_height = 7.097942869959343e-05},
     .velocity = {0.001090058846860371, 15293304.306899834, -1.8703988924731843e-07}},
    {"a nearly level line meets an ellipse's far cap where squares overflow", CROSSING, false,
     .cone = {.axis = {0, -3, -1},
              .up = {0, 1, 0},
              .field = {CQ_APERTURE_ELLIPSE, 112.61986494804043, 90},
              .max_height = 3},
     .kind = CQ_LINE,
     .numbers = {4.440892098500626e-16, -2.5026517298479695e-272, -4.440892098500626e-16,
                 -4.440892098500626e-16, 2.5026517298479695e-272, -7.50795518954391e-272}},
    {"a ray that counts as parallel to a rectangle's face drifts into it", CROSSING, true,
     .cone = {.origin = {1.9967492819452308, 0.05373664145904247, 0.1005220295055187},
              .axis = {-0.6234353405123143, -0.7385869637543623, 0.2565495530543894},
              .up = {-0.7775631658236986, 0.6200834133194375, -0.1043651459077366},
              .field = {CQ_APERTURE_RECTANGLE, 13.000528873527637, 179.83933205240643},
              .max_height = INFINITY},
     .kind = CQ_RAY,
     .numbers = {0.7017654968429008, -1.0260377451522098, 0.31159311999332423, 1.0410051223753165,
                 -1.323274219070489, 0.22956570133866921}},
    {"a line drifts along the edge of a thin rectangle's cap", CROSSING, true,
     .cone = {.axis = {0, 0, 1},
              .up = {-0.22188710857991062, -0.9733574126380368, 0.057805348443146},
              .field = {CQ_APERTURE_RECTANGLE, 179.99999997806674, 0.00015719342094112126},
              .min_height = 0.010082076528768502,
              .max_height = INFINITY},
     .kind = CQ_LINE,
     .numbers = {0.13970477961102615, -0.03184719508725041, 0.010082076528767789,
                 0.14005018120001772, -0.03192591884448949, 4.383844935524064e-18}},
};

static scene scene_from(const rare_scene *given) {
    cq_shape shape = {.kind = given->kind};
    memcpy(&shape.box, given->numbers, sizeof given->numbers);
    return pair_of(given->cone, given->kind == CQ_CONE ? stored_cone(&given->other) : shape);
}

static bool is_proved_hit(const rare_scene *given) {
    scene pair = scene_from(given);
    switch (given->asked) {
    case CROSSING: {
        cq_crossing answer;
        expect_no_fault(&pair, ask_crossing(&pair, &answer));
        return answer.kind != CQ_CROSSING_EMPTY;
    }
    case SECTION: {
        cq_section answer;
        expect_no_fault(&pair, ask_section(&pair, 48, &answer));
        return answer.kind != CQ_SECTION_NONE;
    }
    case SWEEP:
        return proved_window(&pair, given->velocity, INFINITY).intersects;
    case CONTAINS:
        return fits_by_proof(&pair);
    case NEAREST:
        return proved_reading(&pair, &(rng){1}).intersects;
    default:
        return touches_by_proved_distance(&pair);
    }
}

TABLE_TEST(each_is_proved, SCENES) {
    ck_assert_msg(is_proved_hit(&SCENES[_i]) == SCENES[_i].is_hit, "%s", SCENES[_i].name);
}
