#include "sample_meshes.h"

#include "random.h"
#include "timing.h"

#include <string.h>

static const char DRAGON_PATH[] = SOURCE_DIR "/build/scan/dragon.ply";

static sample_mesh with_room_for(size_t vertices, size_t triangles) {
    return (sample_mesh){.vertices = allocate(vertices, sizeof(vec)),
                         .corners = allocate(triangles, 3 * sizeof(uint32_t))};
}

void free_sample_mesh(sample_mesh *mesh) {
    free(mesh->vertices);
    free(mesh->corners);
}

cq_scene *sample_scene(const sample_mesh *mesh) {
    cq_scene *scene;
    insist(cq_scene_from_mesh(&scene, mesh->vertices, mesh->vertex_count, mesh->corners,
                              mesh->triangle_count, NULL) == CQ_OK,
           "the mesh is refused");
    return scene;
}

vec spot_in_scene(const cq_scene *scene, vec shares) {
    vec low, high;
    insist(cq_scene_bounds(scene, &low, &high), "the mesh is empty");
    vec sides = vec_sub(high, low);
    return vec_add(low, (vec){shares.x * sides.x, shares.y * sides.y, shares.z * sides.z});
}

sample_mesh sample_dragon(void) {
    FILE *file = fopen(DRAGON_PATH, "r");
    insist(file, "build/scan/dragon.ply is missing; `make bench` installs it");
    size_t vertices = 0, triangles = 0;
    for (char line[200]; fgets(line, sizeof line, file) && strncmp(line, "end_header", 10) != 0;) {
        (void)sscanf(line, "element vertex %zu", &vertices);
        (void)sscanf(line, "element face %zu", &triangles);
    }
    sample_mesh mesh = with_room_for(vertices, triangles);
    for (; mesh.vertex_count < vertices; mesh.vertex_count++) {
        vec *at = &mesh.vertices[mesh.vertex_count];
        insist(fscanf(file, "%lf %lf %lf", &at->x, &at->y, &at->z) == 3, "a bad vertex");
    }
    for (; mesh.triangle_count < triangles; mesh.triangle_count++) {
        uint32_t *at = &mesh.corners[3 * mesh.triangle_count];
        insist(fscanf(file, " 3 %u %u %u", at, at + 1, at + 2) == 3, "a bad triangle");
    }
    fclose(file);
    return mesh;
}

enum { FLOORS = 4, VASES = 6, PLAIN_TRIANGLES = 500 /* no room has more, but for its vases */ };

static const vec ROOM = {6, 5, 3};

/* A part's own coordinates. */
typedef struct {
    vec origin, axes[3];
} placement;

static placement placed(const placement *parent, vec at, double turn) {
    return (placement){vec_add(parent->origin, turned(parent->axes, at)),
                       {turned(parent->axes, (vec){cos(turn), sin(turn), 0}),
                        turned(parent->axes, (vec){-sin(turn), cos(turn), 0}), parent->axes[2]}};
}

static void add_vertex(sample_mesh *mesh, const placement *place, vec at) {
    mesh->vertices[mesh->vertex_count++] = vec_add(place->origin, turned(place->axes, at));
}

static void add_quad(sample_mesh *mesh, size_t a, size_t b, size_t c, size_t d) {
    const size_t corners[] = {a, b, c, a, c, d};
    for (size_t i = 0; i < 6; i++) {
        mesh->corners[3 * mesh->triangle_count + i] = (uint32_t)corners[i];
    }
    mesh->triangle_count += 2;
}

static void add_block(sample_mesh *mesh, const placement *place, vec low, vec high) {
    static const size_t FACES[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                       {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    size_t first = mesh->vertex_count;
    for (int i = 0; i < 8; i++) {
        add_vertex(mesh, place,
                   (vec){i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z});
    }
    for (int i = 0; i < 6; i++) {
        const size_t *face = FACES[i];
        add_quad(mesh, first + face[0], first + face[1], first + face[2], first + face[3]);
    }
}

/* A tube about the third axis, whose radius swells and shrinks by the share `swell`. */
static void add_tube(sample_mesh *mesh, const placement *place, double radius, double height,
                     double swell, size_t sides, size_t bands) {
    size_t first = mesh->vertex_count;
    for (size_t ring = 0; ring <= bands; ring++) {
        double share = (double)ring / (double)bands, out = radius * (1 + swell * sin(6 * share));
        for (size_t side = 0; side < sides; side++) {
            double angle = 2 * M_PI * (double)side / (double)sides;
            add_vertex(mesh, place, (vec){out * cos(angle), out * sin(angle), share * height});
        }
    }
    for (size_t ring = first; ring < first + bands * sides; ring += sides) {
        for (size_t side = 0; side < sides; side++) {
            size_t here = ring + side, next = ring + (side + 1) % sides;
            add_quad(mesh, here, next, next + sides, here + sides);
        }
    }
}

static void add_table(sample_mesh *mesh, const placement *place, vec size) {
    add_block(mesh, place, (vec){-size.x, -size.y, size.z - 0.04}, size);
    for (int i = 0; i < 4; i++) {
        vec foot = {(i & 1 ? 0.85 : -0.85) * size.x, (i & 2 ? 0.85 : -0.85) * size.y, 0};
        placement leg = placed(place, foot, 0);
        add_tube(mesh, &leg, 0.025, size.z - 0.04, 0, 8, 1);
    }
}

/* The floor, a wall with a door, a wall with a window, and a pipe under the ceiling. */
static void add_shell(sample_mesh *mesh, const placement *room) {
    add_block(mesh, room, (vec){0, 0, -0.2}, (vec){ROOM.x, ROOM.y, 0});
    add_block(mesh, room, (vec){0, 0, 0}, (vec){1, 0.15, 2.8});
    add_block(mesh, room, (vec){1, 0, 2.1}, (vec){2, 0.15, 2.8});
    add_block(mesh, room, (vec){2, 0, 0}, (vec){ROOM.x, 0.15, 2.8});
    add_block(mesh, room, (vec){0, 0.15, 0}, (vec){0.15, ROOM.y, 1});
    add_block(mesh, room, (vec){0, 0.15, 2.2}, (vec){0.15, ROOM.y, 2.8});
    add_block(mesh, room, (vec){0, 0.15, 1}, (vec){0.15, 1.5, 2.2});
    add_block(mesh, room, (vec){0, 3.5, 1}, (vec){0.15, ROOM.y, 2.2});
    placement pipe = {vec_add(room->origin, (vec){0, 0.5, 2.6}), {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}};
    add_tube(mesh, &pipe, 0.06, ROOM.x, 0, 24, 1);
}

static void add_furniture(sample_mesh *mesh, const placement *room, rng *random, size_t sides,
                          size_t bands) {
    vec middle = vec_add(uniform_vec(random, -0.8, 0.8), (vec){3, 2.5, 0});
    placement table = placed(room, (vec){middle.x, middle.y, 0}, uniform(random, 0, M_PI));
    add_table(mesh, &table, (vec){0.9, 0.5, 0.75});
    for (int i = 0; i < 3; i++) {
        placement chair = placed(&table, (vec){0.6 * (i - 1), i % 2 ? 0.9 : -0.9, 0},
                                 uniform(random, -0.5, 0.5) + M_PI * i);
        add_table(mesh, &chair, (vec){0.22, 0.22, 0.45});
        add_block(mesh, &chair, (vec){-0.22, -0.22, 0.45}, (vec){0.22, -0.18, 0.9});
    }
    for (int i = 0; i < VASES; i++) {
        bool on_table = i < 2;
        vec spot =
            on_table ? (vec){i - 0.5, 0, 0.75} : (vec){i % 2 ? 0.7 : 5.4, i / 2 % 2 ? 0.9 : 4.4, 0};
        placement vase = placed(on_table ? &table : room, spot, 0);
        double height = uniform(random, 0.3, 0.5) * (on_table ? 1 : 3);
        add_tube(mesh, &vase, height / 5, height, 0.4, sides, bands);
    }
}

sample_mesh sample_building(size_t rooms, size_t triangles) {
    double quads = greater((double)triangles / (double)rooms - PLAIN_TRIANGLES, 0) / (2 * VASES);
    size_t sides = (size_t)greater(sqrt(quads), 3);
    size_t bands = (size_t)greater(round(quads / (double)sides), 1);
    size_t most = rooms * (PLAIN_TRIANGLES + 2 * VASES * sides * bands);
    size_t across = (size_t)ceil(sqrt((double)rooms / FLOORS));
    sample_mesh mesh = with_room_for(most, most);
    rng random = {1};
    for (size_t i = 0; i < rooms; i++) {
        size_t column = i / FLOORS, row = column / across;
        placement room = {{ROOM.x * (double)(column % across), ROOM.y * (double)row,
                           ROOM.z * (double)(i % FLOORS)},
                          {UNTURNED[0], UNTURNED[1], UNTURNED[2]}};
        add_shell(&mesh, &room);
        add_furniture(&mesh, &room, &random, sides, bands);
    }
    return mesh;
}
