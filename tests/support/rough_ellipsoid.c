/* Halves the few arcs of a wall's planes that the ellipsoid could pass farthest, until they are as
 * short as rounding. Two peaks can be too close for even samples to part. */
#include "rough.h"

enum { KEPT_ARCS = 12, ROUNDS = 48 };

rough_plane wall_plane(const rough_wall *wall, vec outward) {
    double spread = hypot(outward.x * wall->spreads[0], outward.y * wall->spreads[1]), length;
    vec normal = vec_unit((vec){outward.x, outward.y, -wall->lean * spread}, &length);
    return (rough_plane){normal, wall->height * spread / length};
}

static double excess(const rough_ellipsoid *body, rough_plane plane) {
    vec parts = {vec_dot(body->spokes[0], plane.normal), vec_dot(body->spokes[1], plane.normal),
                 vec_dot(body->spokes[2], plane.normal)};
    return vec_dot(body->center, plane.normal) + vec_length(parts) - plane.offset;
}

typedef struct {
    rough_plane ends[2], middle;
    double bound;
} wall_arc;

typedef struct {
    const rough_ellipsoid *body;
    const rough_wall *wall;
    wall_arc arcs[KEPT_ARCS + 1]; /* by falling bound */
    int count;
    double most;
    vec worst;
} wall_search;

static double try_plane(wall_search *search, rough_plane plane) {
    double found = excess(search->body, plane);
    search->worst = found > search->most ? plane.normal : search->worst;
    search->most = greater(found, search->most);
    return found;
}

/* The excess is convex, so an arc's is greatest at its ends or about where their tangents meet. */
static void add_arc(wall_search *search, rough_plane from, rough_plane to) {
    vec sum = vec_add(from.normal, to.normal);
    rough_plane middle = wall_plane(search->wall, unit((vec){sum.x, sum.y, 0}));
    rough_plane apex = {vec_along(vec_scale(middle.normal, 2), -0.5, sum),
                        2 * middle.offset - (from.offset + to.offset) / 2};
    wall_arc arc = {{from, to},
                    middle,
                    greater(greater(try_plane(search, from), try_plane(search, to)),
                            excess(search->body, apex))};
    int place = search->count;
    for (; place > 0 && search->arcs[place - 1].bound < arc.bound; place--) {
        search->arcs[place] = search->arcs[place - 1];
    }
    search->arcs[place] = arc;
    search->count += search->count < KEPT_ARCS;
}

vec worst_normal(const rough_ellipsoid *body, const rough_wall *wall) {
    wall_search search = {.body = body, .wall = wall, .most = -INFINITY};
    for (int i = 0; i < 4; i++) {
        add_arc(&search, wall_plane(wall, (vec){i & 1 ? -1 : 1, 0, 0}),
                wall_plane(wall, (vec){0, i & 2 ? -1 : 1, 0}));
    }
    for (int round = 0; round < ROUNDS; round++) {
        const wall_search before = search;
        search.count = 0;
        for (int i = 0; i < before.count; i++) {
            add_arc(&search, before.arcs[i].ends[0], before.arcs[i].middle);
            add_arc(&search, before.arcs[i].middle, before.arcs[i].ends[1]);
        }
    }
    return search.worst;
}
