/* glTF 2: the meshes of the default scene, in the order of a depth-first walk. The walk is made
 * twice, first only to count, since a small file can repeat a mesh without end. */
#include "meshes/gltf_placing.h"
#include "meshes/gltf_primitive.h"
#include "meshes/readers.h"

/* In doubles, which cannot overflow here. */
typedef struct {
    double triangles, vertices; /* of surfaces */
    double points;              /* of the rest */
    bool is_known;
} tally;

typedef struct {
    gltf_file file;
    gltf_tree tree;
    mesh_builder *mesh;
    buffer tallies; /* one for each of the file's meshes */
    tally total;
    buffer joints;
} gltf_reader;

static bool count_mesh(gltf_file *file, const field *mesh, tally *sum) {
    const field primitives = member_of(mesh, "primitives");
    size_t count;
    if (!gltf_array(&primitives, &count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        gltf_primitive primitive;
        if (!open_primitive(file, item_of(&primitives, i), &primitive)) {
            return false;
        }
        sum->triangles += (double)primitive.triangles;
        *(primitive.is_surface ? &sum->vertices : &sum->points) += (double)primitive.vertices;
    }
    sum->is_known = true;
    return true;
}

/* A node's mesh, and how often it shows it. */
typedef struct {
    field node, mesh;
    const tally *each; /* NULL if it has no mesh */
    gltf_instances instances;
} showing;

static bool open_showing(gltf_reader *reader, size_t node, showing *shown) {
    gltf_file *file = &reader->file;
    shown->node = item_of(&file->nodes, node);
    shown->each = NULL;
    const field reference = member_of(&shown->node, "mesh");
    if (!reference.value) {
        return true;
    }
    if (!gltf_follow(&reference, &file->meshes, &shown->mesh)) {
        return false;
    }
    tally *each = (tally *)reader->tallies.data + shown->mesh.index;
    shown->each = each;
    return (each->is_known || count_mesh(file, &shown->mesh, each)) &&
           open_instances(file, &shown->node, &shown->instances);
}

static bool count_node(void *context, size_t node) {
    gltf_reader *reader = context;
    showing shown;
    if (!open_showing(reader, node, &shown)) {
        return false;
    }
    if (shown.each) {
        const double instances = (double)shown.instances.count;
        reader->total.triangles += instances * shown.each->triangles;
        reader->total.vertices += instances * shown.each->vertices;
        reader->total.points += instances * shown.each->points;
    }
    return true;
}

static size_t as_count(double count) {
    return (size_t)fmin(count, (double)MOST_SHAPES + 1);
}

static bool count_scene(gltf_reader *reader) {
    const tally unknown = {0}, *total = &reader->total;
    for (size_t i = 0; i < json_array_size(reader->file.meshes.value); i++) {
        buffer_append(&reader->tallies, &unknown, sizeof unknown);
    }
    return (!reader->tallies.failed || fail_to_hold(reader->file.call)) &&
           walk_scene(&reader->tree, count_node, NULL, reader) &&
           mesh_expect(reader->mesh,
                       as_count(total->triangles > 0 ? total->vertices : total->points),
                       as_count(total->triangles));
}

static bool add_mesh(gltf_reader *reader, const field *mesh, const gltf_pose *pose) {
    const field primitives = member_of(mesh, "primitives");
    for (size_t i = 0; i < json_array_size(primitives.value); i++) {
        gltf_primitive primitive;
        if (!open_primitive(&reader->file, item_of(&primitives, i), &primitive)) {
            return false;
        }
        bool is_wanted = primitive.is_surface == (reader->total.triangles > 0);
        if (is_wanted && primitive.vertices > 0 && !add_primitive(&primitive, pose, reader->mesh)) {
            return false;
        }
    }
    return true;
}

static bool add_instances(gltf_reader *reader, const showing *shown) {
    const field skin = member_of(&shown->node, "skin");
    const field own_weights = member_of(&shown->node, "weights");
    const field weights = own_weights.value ? own_weights : member_of(&shown->mesh, "weights");
    reader->joints.size = 0;
    if (skin.value && !read_joints(&reader->tree, &skin, &reader->joints)) {
        return false;
    }
    gltf_pose pose = {.weights = &weights,
                      .joints = skin.value ? (const transform *)reader->joints.data : NULL,
                      .joint_count = reader->joints.size / sizeof(transform)};
    for (size_t i = 0; i < shown->instances.count; i++) {
        transform instance;
        if (!read_instance(&reader->file, &shown->instances, i, &instance)) {
            return false;
        }
        pose.world = composed(&reader->tree.nodes[shown->node.index].world, &instance);
        if (!add_mesh(reader, &shown->mesh, &pose)) {
            return false;
        }
    }
    return true;
}

static bool enter_node(void *context, size_t node) {
    gltf_reader *reader = context;
    showing shown;
    if (!open_showing(reader, node, &shown)) {
        return false;
    }
    const json_t *name = member_of(&shown.node, "name").value;
    bool has_shapes = shown.each && (reader->total.triangles > 0 ? shown.each->triangles
                                                                 : shown.each->points) > 0;
    return mesh_begin_object(reader->mesh, json_string_value(name), json_string_length(name),
                             &reader->tree.nodes[node].is_object) &&
           (!has_shapes || add_instances(reader, &shown));
}

static bool leave_node(void *context, size_t node) {
    gltf_reader *reader = context;
    if (reader->tree.nodes[node].is_object) {
        mesh_end_object(reader->mesh);
    }
    return true;
}

static bool read_scene(file_source *source, mesh_builder *mesh) {
    const buffer empty = {.account = &mesh->call->account};
    gltf_reader reader = {.mesh = mesh, .tallies = empty, .joints = empty};
    bool is_read = gltf_open(&reader.file, source) && open_tree(&reader.tree, &reader.file) &&
                   count_scene(&reader) &&
                   walk_scene(&reader.tree, enter_node, leave_node, &reader);
    buffer_release(&reader.joints);
    buffer_release(&reader.tallies);
    close_tree(&reader.tree);
    gltf_close(&reader.file);
    return is_read;
}

bool read_gltf(file_source *source, model *shapes) {
    return build_model(source, FORMAT_GLTF, read_scene, shapes);
}
