/* The JSON here has single quotes. Its accessors all draw on one buffer, DATA. */
#include "model_cases.h"

#include <math.h>

static const struct {
    float corners[5][4]; /* at 0, with a spare number each */
    uint16_t indices[8]; /* at 80 */
    int8_t small[16];    /* at 96 */
    float bad[3];        /* at 112 */
    float matrix[16];    /* at 124 */
} DATA = {{{0, 0, 0, 9}, {1, 0, 0, 9}, {0, 1, 0, 9}, {1, 1, 0, 9}, {0, 2, 0, 9}},
          {2, 1, 0, 0, 4, 4, 3, 1},
          {127, -128, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0},
          {0, NAN, 0},
          {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -1, 1}};

#define VIEWS                                                                                      \
    "'bufferViews':[{'buffer':0,'byteLength':80,'byteStride':16},"                                 \
    "{'buffer':0,'byteOffset':80,'byteLength':108}]"
#define CORNERS(count) "{'bufferView':0,'componentType':5126,'type':'VEC3','count':" #count "}"
#define PACKED(offset, code, type, count, more)                                                    \
    "{'bufferView':1,'byteOffset':" #offset ",'componentType':" #code ",'type':'" #type            \
    "','count':" #count more "}"
#define INDICES(count) PACKED(0, 5123, SCALAR, count, "")
#define MESH(accessors, more)                                                                      \
    "'accessors':[" accessors "],'meshes':[{'primitives':[{'attributes':{'POSITION':0}" more "}]}" \
    "],"
#define TRIANGLE MESH(CORNERS(3), "")
#define SHOWN "'nodes':[{'mesh':0}]"
#define NODE(members) TRIANGLE "'nodes':[{'mesh':0," members "}]"
#define INSTANCED(attributes)                                                                      \
    "'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{" attributes "}}}"
#define SKINNED(weights, joints)                                                                   \
    "'accessors':[" CORNERS(1) "," PACKED(20, 5121, VEC4, 1, "") "," PACKED(                       \
        weights, 5121, VEC4, 1,                                                                    \
        ",'normalized':true") "," PACKED(44, 5126, MAT4, 1,                                        \
                                         "") "],"                                                  \
                                             "'meshes':[{'primitives':[{'mode':0,'attributes':{'"  \
                                             "POSITION':0,'JOINTS_0':1,'WEIGHTS_0':2}}]}],"        \
                                             "'nodes':[{'mesh':0,'skin':0,'translation':[9,9,9]}," \
                                             "{'translation':[2,0,0],'children':[2]},"             \
                                             "{'translation':[0,4,0]}],'skins':[{" joints "}]"
#define ROW "0 0 0, 1 0 0, 0 1 0"

static void add_json(buffer *file, const char *text) {
    for (; *text; text++) {
        buffer_append(file, *text == '\'' ? "\"" : text, 1);
    }
}

enum { JSON_ROOM = 1000, BINARY_AT = 20 + JSON_ROOM + 8 };

static buffer glb_with(const char *members) {
    buffer json = {0};
    add_json(&json, "{'asset':{'version':'2.0'},'buffers':[{'byteLength':188}]," VIEWS ",");
    add_json(&json, members);
    buffer_text(&json, "}");
    while (json.size < JSON_ROOM) {
        buffer_text(&json, " ");
    }
    buffer file = glb_of(bytes_in(&json), (model_bytes){(const char *)&DATA, sizeof DATA});
    buffer_release(&json);
    return file;
}

typedef struct {
    const char *members, *wanted;
} gltf_case;

static const gltf_case GOOD[] = {
    {TRIANGLE SHOWN, ROW},
    {TRIANGLE "'nodes':[]", ""},
    {MESH(CORNERS(3) "," INDICES(3), ",'indices':1") SHOWN, "0 1 0, 1 0 0, 0 0 0"},
    {MESH(CORNERS(5) "," INDICES(3), ",'indices':1") SHOWN, "0 1 0, 1 0 0, 0 0 0"},
    {MESH(CORNERS(4), ",'mode':5") SHOWN, ROW "; 1 0 0, 1 1 0, 0 1 0"},
    {MESH(CORNERS(5) "," INDICES(8), ",'indices':1,'mode':5") SHOWN,
     "0 1 0, 1 0 0, 0 0 0; 0 2 0, 1 0 0, 1 1 0"},
    {MESH(CORNERS(5), ",'mode':6") SHOWN,
     "1 0 0, 0 1 0, 0 0 0; 0 1 0, 1 1 0, 0 0 0; 1 1 0, 0 2 0, 0 0 0"},
    {MESH(CORNERS(5) "," INDICES(2), ",'indices':1,'mode':0") SHOWN, "0 1 0; 1 0 0"},
    {MESH(CORNERS(2), ",'mode':1") SHOWN, "0 0 0; 1 0 0"},
    {MESH(CORNERS(3), ",'mode':2},{'attributes':{}},{'attributes':{'POSITION':0}") SHOWN, ROW},
    {MESH(PACKED(16, 5120, VEC3, 1, ",'normalized':true"), ",'mode':0") SHOWN
     ",'extensionsRequired':['KHR_mesh_quantization']",
     "1 -1 0"},
    {MESH(PACKED(16, 5121, VEC3, 1, ""), ",'mode':0") SHOWN, "127 128 0"},
    {MESH("{'componentType':5126,'type':'VEC3','count':3,'sparse':{'count':1,'indices':"
          "{'bufferView':1,'byteOffset':2,'componentType':5123},'values':{'bufferView':0,"
          "'byteOffset':64}}}",
          "") SHOWN,
     "0 0 0, 0 2 0, 0 0 0"},
    {NODE("'scale':[2,3,1],'rotation':[0,0,0.7071,0.7071],'translation':[0.1,0,6378137.5]"),
     "0.1 0 6378137.5, 0.1 2 6378137.5, -2.9 0 6378137.5"},
    {NODE("'matrix':[0,1,0,0,-1,0,0,0,0,0,1,0,5,6,7,1],'scale':[1,1,1]"), "5 6 7, 5 7 7, 4 6 7"},
    {TRIANGLE "'nodes':[{'name':'hand','mesh':0,'translation':[0,0,1]},{'children':[0,3],'scale':"
              "[2,2,2]},{'name':'robot','children':[1,4],'mesh':0},{'mesh':0},{'name':'lamp'}]",
     ROW "; 0 0 2, 2 0 2, 0 2 2; 0 0 0, 2 0 0, 0 2 0 [robot 0+3 [hand 1+1]]"},
    {TRIANGLE "'nodes':[{'name':'a','mesh':0},{'name':'b','mesh':0}],"
              "'scenes':[{'nodes':[0]},{'nodes':[1]}],'scene':1",
     ROW " [b 0+1]"},
    {TRIANGLE "'nodes':[{'name':'a','mesh':0},{'name':'b','mesh':0}],'scenes':[{'nodes':[1,0]},{}]",
     ROW "; " ROW " [b 0+1] [a 1+1]"},
    {MESH(CORNERS(3) "," CORNERS(2),
          "") "'nodes':[{'mesh':0,'scale':[2,2,2]," INSTANCED("'TRANSLATION':1") "}]",
     "0 0 0, 2 0 0, 0 2 0; 2 0 0, 4 0 0, 2 2 0"},
    {"'accessors':[" CORNERS(3) "],'meshes':[{'weights':[0.5,0],'primitives':[{'attributes':"
                                "{'POSITION':0},'targets':[{'POSITION':0},{'POSITION':0}]}]}],"
                                "'nodes':[{'mesh':0},{'mesh':0,'weights':[1,2]}]",
     "0 0 0, 1.5 0 0, 0 1.5 0; 0 0 0, 4 0 0, 0 4 0"},
    {SKINNED(28, "'joints':[1,2]"), "2 2 0"},
    {SKINNED(29, "'joints':[2],'inverseBindMatrices':3"), "2 4 -1"},
    {TRIANGLE SHOWN ",'images':[{'uri':'paint.png'}],'extensionsUsed':['KHR_materials_unlit']",
     ROW},
};

TABLE_TEST(a_gltf_gives_its_default_scene_as_a_viewer_shows_it, GOOD) {
    buffer file = glb_with(GOOD[_i].members);
    expect_model(read_gltf, (model_case){bytes_in(&file), GOOD[_i].wanted});
    buffer_release(&file);
}

static const gltf_case BAD[] = {
    {"'extensionsRequired':['KHR_draco_mesh_compression']",
     "/extensionsRequired/0 needs the extension KHR_draco_mesh_compression...without Draco"},
    {"'extensionsRequired':['KHR_mesh_quantization','EXT_meshopt_compression']",
     "/extensionsRequired/1 needs the extension EXT_meshopt_compression...without meshopt"},
    {"'extensionsRequired':['CESIUM_RTC']", "/extensionsRequired/0 needs the extension CESIUM_RTC"},
    {MESH("{'componentType':5126,'type':'VEC3','count':3}",
          ",'extensions':{'KHR_draco_mesh_compression':{}}") SHOWN,
     "/meshes/0/primitives/0 needs the extension KHR_draco"},
    {MESH("{'componentType':5126,'type':'VEC3','count':3}", "") SHOWN,
     "/accessors/0 has no buffer"},
    {MESH(CORNERS(6), "") SHOWN,
     "/accessors/0 declares 6 items, but its buffer view has room for 5"},
    {MESH(CORNERS(4e14), "") SHOWN, "/accessors/0/count must be a whole number"},
    {MESH(CORNERS(4), "") SHOWN, "/meshes/0/primitives/0 lists 4 corners"},
    {MESH(CORNERS(3), ",'mode':7") SHOWN, "/meshes/0/primitives/0/mode is 7"},
    {MESH(INDICES(3), "") SHOWN, "/accessors/0/type must be VEC3, for POSITION"},
    {MESH(CORNERS(3) "," PACKED(0, 5126, SCALAR, 3, ""), ",'indices':1") SHOWN,
     "/accessors/1 holds indices"},
    {MESH(CORNERS(4) "," INDICES(6), ",'indices':1") SHOWN,
     "Offset 1116: /accessors/1 item 4 names vertex 4. There are 4"},
    {MESH(CORNERS(2) "," INDICES(1), ",'indices':1,'mode':0") SHOWN, "Offset 1108: ...vertex 2"},
    {MESH(PACKED(32, 5126, VEC3, 1, ""), ",'mode':0") SHOWN, "Offset 1140: ...coordinate of nan"},
    {NODE("'scale':[1e51,1,1]"), "Offset 1044: /accessors/0 item 1 has a coordinate of 1e+51"},
    {MESH("{'componentType':5126,'type':'VEC3','count':3,'sparse':{'count':2,'indices':"
          "{'bufferView':1,'componentType':5123},'values':{'bufferView':0}}}",
          "") SHOWN,
     "/accessors/0/sparse/indices must be unsigned, rising"},
    {TRIANGLE "'nodes':[{'mesh':1}]", "/nodes/0/mesh is 1, but the file has 1 meshes"},
    {NODE("'children':[0]"), "/nodes/0 is in or under a cycle"},
    {"'nodes':[{'children':[1]},{'children':[0]}],'scenes':[{'nodes':[0]}]", "/nodes/0 ...cycle"},
    {"'nodes':[{'children':[1,1]},{}]", "/nodes/0/children/1 uses node 1 again"},
    {"'nodes':[{}],'scenes':[{'nodes':[0,0]}]", "/scenes/0/nodes/1 uses node 0 again"},
    {"'scene':0", "/scene is 0, but the file has 0 scenes"},
    {"'nodes':{}", "/nodes must be an array"},
    {NODE("'translation':[1,2]"), "/nodes/0/translation must be an array of 3 numbers"},
    {NODE("'rotation':[0,0,0,0]"), "/nodes/0/rotation must be a quaternion"},
    {NODE("'matrix':[1,0,0,5,0,1,0,6,0,0,1,7,0,0,0,1]"), "/nodes/0/matrix ...column after column"},
    {NODE("'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,5,6,7,1],'scale':[2,2,2]"), "/nodes/0 has both"},
    {SKINNED(28, "'joints':[1]"), "Offset 1128: /accessors/1 item 0 names joint 1"},
    {SKINNED(24, "'joints':[1]"), "Offset 1132: ...none of the joints"},
    {SKINNED(28, "'joints':[1,2],'inverseBindMatrices':3"), "/accessors/3 has fewer matrices"},
    {"'nodes':[,]", "Line 1, column "},
};

TABLE_TEST(a_bad_gltf_is_refused_at_its_pointer_or_offset, BAD) {
    buffer file = glb_with(BAD[_i].members);
    expect_fault(read_gltf, (model_case){bytes_in(&file), BAD[_i].wanted});
    buffer_release(&file);
}

static const struct {
    size_t at;
    char byte;
    size_t cut;
    const char *wanted;
} DAMAGE[] = {
    {4, 1, 0, "Offset 4: this is glTF 1"},
    {4, 2, 1, "Offset 1215: the header gives the file 1216 bytes...cut short"},
    {8, 0, 0, "Offset 1024: the header gives the file 1024 bytes, but it has 1216"},
    {16, 'X', 0, "Offset 12: a GLB's first chunk must be JSON"},
    {BINARY_AT - 7, 1, 0, "Offset 1020: this chunk runs past the file's end"},
    {BINARY_AT - 4, 'X', 0, "/buffers/0 has no uri"},
    {0, 'x', 0, "Offset 0: the file is neither a GLB"},
};

TABLE_TEST(a_damaged_glb_is_refused, DAMAGE) {
    buffer file = glb_with(TRIANGLE SHOWN);
    file.data[DAMAGE[_i].at] = DAMAGE[_i].byte;
    file.size -= DAMAGE[_i].cut;
    expect_fault(read_gltf, (model_case){bytes_in(&file), DAMAGE[_i].wanted});
    buffer_release(&file);
}

#define WITH_URI(uri)                                                                              \
    "{'asset':{'version':'2.0'},'buffers':[{'byteLength':4,'uri':'" uri "'}],'bufferViews':"       \
    "[{'buffer':0,'byteLength':4}]," MESH(                                                         \
        "{'bufferView':0,'byteOffset':1,'componentType':5121,'type':'VEC3','count':1}",            \
        ",'mode':0") SHOWN "}"

static const gltf_case TEXTS[] = {
    {WITH_URI("data:application/octet-stream;base64,AAH7/w=="), "1 251 255"},
    {WITH_URI("data:application/gltf-buffer;base64,AAH7/w"), "1 251 255"},
    {WITH_URI("data:;base64,AAH7"), "/buffers/0/byteLength is 4, but the buffer has 3 bytes"},
    {WITH_URI("data:;base64,AA*7/w=="), "/buffers/0/uri is not base64 at character 3"},
    {WITH_URI("data:,abcd"), "/buffers/0/uri must hold its data in base64"},
    {WITH_URI("house.bin"), "/buffers/0/uri names the outside file \"house.bin\"...one .glb file"},
    {"{'asset':{'version':'1.0'},'nodes':{}}", "/asset/version says that this is glTF 1.0"},
    {"{'asset':{'version':'2.1','minVersion':'2.1'}}", "/asset/minVersion asks for more"},
    {"{'shapes':[]}", "/asset/version is missing....json"},
    {"{\n'asset':", "Line 2, column "},
};

TABLE_TEST(json_gltf_holds_its_buffers_or_is_refused, TEXTS) {
    buffer file = {0};
    add_json(&file, TEXTS[_i].members);
    (_i < 2 ? expect_model : expect_fault)(read_gltf,
                                           (model_case){bytes_in(&file), TEXTS[_i].wanted});
    buffer_release(&file);
}

#define REPEATED(count)                                                                            \
    MESH(CORNERS(3) ",{'componentType':5126,'type':'VEC3','count':" #count "}", "")                \
    "'nodes':[{'mesh':0," INSTANCED("'TRANSLATION':1") "}]"

static const gltf_case BOMBS[] = {{REPEATED(1e14), "more than 2147483647 triangles"},
                                  {REPEATED(1e8), "at least 8011 MiB"}};

TABLE_TEST(instances_are_counted_before_any_is_made, BOMBS) {
    buffer file = glb_with(BOMBS[_i].members);
    expect_refusal((model_delivery){read_gltf, bytes_in(&file)}, TOO_LARGE, BOMBS[_i].wanted);
    buffer_release(&file);
}

TEST(nodes_may_nest_to_any_depth) {
    enum { DEPTH = 30000 };
    buffer members = {0};
    buffer_text(&members, TRIANGLE "'nodes':[");
    for (int i = 1; i <= DEPTH; i++) {
        buffer_format(&members, "{'translation':[0,0,1],'children':[%d]},", i);
    }
    buffer_text(&members, "{'mesh':0}]");
    buffer file = glb_with(buffer_string(&members));
    model_outcome outcome = deliver_model((model_delivery){read_gltf, bytes_in(&file)});
    ck_assert_uint_eq(outcome.count, 1);
    ck_assert_double_eq(((const double *)outcome.rows.data)[2], DEPTH);
    release_outcome(&outcome);
    buffer_release(&members);
    buffer_release(&file);
}
