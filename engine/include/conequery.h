/* libconequery: intersection and distance queries against cones.
 *
 * Build a cq_cone and a cq_shape with the functions below, which check their input, then query
 * them. Shapes are solid and closed, in the caller's units. The library has no mutable state, so
 * any thread may call any function. Pair queries allocate only for a hull's faces, which its
 * penetration and a cone that is not convex need. An output is written only when the function
 * returns CQ_OK.
 *
 * Answers are right to tol = 1e-12 L + 2e-15 C. L is the distance from the cone's vertex (or start)
 * to the farthest point of the shape or the answer; C is that vertex's distance from the origin.
 * A gap of at most tol/8 counts as touching, and a gap above tol never does. Hulls, ellipsoids, a
 * second cone, penetration and sweeps are right to 1000 tol. */
#ifndef CONEQUERY_H
#define CONEQUERY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define CQ_API __attribute__((visibility("default")))
#else
#define CQ_API
#endif

/* No input may be larger than this in magnitude. */
#define CQ_MAX_MAGNITUDE 1e50

#define CQ_MAX_HULL_VERTICES 10000

/* A hull's faces take up to this many bytes for each vertex and three more, while a query runs. */
#define CQ_PENETRATION_BYTES_PER_VERTEX 384

typedef enum cq_status {
    CQ_OK = 0,
    CQ_BAD_NUMBER,     /* NaN, infinite, or above CQ_MAX_MAGNITUDE */
    CQ_BAD_DIRECTION,  /* an axis or direction of zero length */
    CQ_BAD_ANGLE,      /* an angle out of range, or flat caps on a wide cone */
    CQ_BAD_MIN_HEIGHT, /* negative */
    CQ_BAD_LENGTH,     /* the far end is not at least 1e-100 beyond the near end */
    CQ_BAD_RADIUS,     /* negative */
    CQ_BAD_EXTENTS,    /* a negative half extent, or max below min */
    CQ_BAD_AXES,       /* axes that are zero, or more than 1e-3 off perpendicular */
    CQ_BAD_ROTATION,   /* a zero quaternion */
    CQ_UNSUPPORTED,    /* the query is not defined for this kind of shape or cone */
    CQ_OVERFLOW,       /* a t does not fit in a double: the direction or velocity is too short */
    CQ_NO_CONVERGENCE, /* the answer could not be proved to the stated accuracy */
    CQ_NO_MEMORY,
    CQ_BAD_COUNT,        /* of a hull's vertices or an outline's points */
    CQ_BAD_TIME,         /* a negative max_time */
    CQ_UNBOUNDED,        /* an infinite cone where a bounded one is needed */
    CQ_BAD_INDEX,        /* a triangle names a vertex that is not there */
    CQ_INTERRUPTED,      /* a scene view's should_stop said so */
    CQ_BAD_UP,           /* zero, or within 1e-9 radians of the axis' line */
    CQ_BAD_MIN_RANGE,    /* negative, not below the far limit, or on a cone that has a near cap */
    CQ_BAD_LATITUDE,     /* a latitude or an elevation beyond 90 degrees */
    CQ_BAD_PATH,         /* no frames, or a t that is not above the one before */
    CQ_HALF_TURN,        /* a frame within 1e-6 radians of half a turn from the one before */
    CQ_BAD_RADII,        /* a body's: not positive, or further apart than CQ_MAX_RADII_RATIO */
    CQ_BAD_TOLERANCE,    /* not positive, or finer than doubles can draw */
    CQ_NOT_ABOVE_GROUND, /* the vertex is on or inside the body */
    CQ_TOO_FAR,          /* the vertex is beyond CQ_MAX_RADII_AWAY */
    CQ_TOO_MANY_POINTS   /* an outline does not fit in the room given */
} cq_status;

/* A short English phrase for a status, in static storage. */
CQ_API const char *cq_status_text(cq_status status);

typedef struct cq_vec3 {
    double x, y, z;
} cq_vec3;

typedef struct cq_quaternion {
    double x, y, z, w;
} cq_quaternion;

/* Turns a vector by a quaternion of any non-zero length. */
CQ_API cq_status cq_rotate(cq_vec3 *turned, cq_quaternion rotation, cq_vec3 vector);

/* ---- Cones ---- */

/* The outline of a cone, seen from its vertex. */
typedef enum cq_aperture {
    CQ_APERTURE_ROUND,
    CQ_APERTURE_RECTANGLE,
    CQ_APERTURE_ELLIPSE
} cq_aperture;

/* A round one is a trapezoid in (height, radius) turned about an axis. It may be copied and shared
 * between threads. The members are private. */
typedef struct cq_cone {
    cq_vec3 origin;   /* the vertex, or the start */
    cq_vec3 basis[3]; /* orthonormal; the last is the axis */
    double near_height, near_radius;
    double far_height, far_radius; /* both infinite for an infinite cone */
    double sine, cosine;           /* of the side's tilt; the sine is negative if it narrows */
    double side_offset;            /* the side is radius * cosine - height * sine = side_offset */
    double touch_floor;            /* the part of the touching gap that no shape's size affects */
    double range;                  /* if not 0, a dome of this radius stands on the far rim */
    double half_angle;             /* NaN for a cone given by its ends */
    cq_vec3 shift;                 /* added to every shape, in the cone's frame */
    double min_range;
    double tangents[2], cosines[2]; /* of the half-angles along basis[0] and [1], if not round */
    int32_t aperture, kind;         /* a cq_aperture and a cq_cone_kind */
    int32_t is_tall;                /* basis[0], which is the wider way, is the vertical */
    int32_t reserved[1];
} cq_cone;

/* The part between two heights of the cone with this vertex and half-angle (radians). The axis may
 * have any non-zero length. Pass 0 and INFINITY for no caps. The half-angle may be up to pi; from
 * pi/2 on the cone is wide, and takes no caps. */
CQ_API cq_status cq_cone_from_angle(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double half_angle,
                                    double min_height, double max_height);

/* The same in degrees. Near 90 degrees this keeps digits that converting to radians would lose. */
CQ_API cq_status cq_cone_from_degrees(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis,
                                      double half_angle_deg, double min_height, double max_height);

/* The same by its positive radius at max_height, which must be finite. */
CQ_API cq_status cq_cone_from_radius(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double radius,
                                     double min_height, double max_height);

/* The solid between two discs. Either radius may be 0; equal radii make a cylinder. */
CQ_API cq_status cq_cone_from_ends(cq_cone *cone, cq_vec3 start, cq_vec3 end, double start_radius,
                                   double end_radius);

/* As physics engines have it: the center is at half height, and the axis points from the base to
 * the tip, which is the vertex. The height and the radius must be positive. */
CQ_API cq_status cq_cone_from_center(cq_cone *cone, cq_vec3 center, cq_vec3 axis, double height,
                                     double radius);

/* A camera's field of view, by full angles strictly between 0 and 180 degrees. */
typedef struct cq_field_of_view {
    cq_aperture aperture; /* a rectangle or an ellipse */
    double horizontal_deg, vertical_deg;
} cq_field_of_view;

/* `up` is squared to the axis, and is then the vertical. Heights are as for cq_cone_from_angle. */
CQ_API cq_status cq_cone_from_field_of_view(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, cq_vec3 up,
                                            cq_field_of_view field, double min_height,
                                            double max_height);

/* Cuts an infinite cone by a sphere about its vertex, as a sensor's or a lamp's range does. The
 * range must exceed min_height and min_range. */
CQ_API cq_status cq_cone_limit_range(cq_cone *cone, double range);

/* Takes away what is nearer the vertex than this, as a sonar's blind zone does. The cone must have
 * a vertex, and no min_height. 0 changes nothing. */
CQ_API cq_status cq_cone_limit_min_range(cq_cone *cone, double min_range);

/* What a query takes depends on the kind of cone. Beyond what each query says:
 *
 *   - Only the first two kinds go with a second cone, or can be one.
 *   - Only they have a penetration, except of a half-space, which every convex cone has.
 *   - A cone by its ends has no vertex, and so no nearest point, angular margin or sight lines.
 *   - An ellipse with a range has no section.
 *   - A cone that is not convex takes points, spheres, triangles, boxes and hulls, and has only
 *     intersect, contains and nearest; and distance, of a point or sphere.
 *
 * Anything else is CQ_UNSUPPORTED. */
typedef enum cq_cone_kind {
    CQ_CONE_ROUND,
    CQ_CONE_BY_ENDS,
    CQ_CONE_RECTANGLE,
    CQ_CONE_ELLIPSE,
    CQ_CONE_RANGED_ELLIPSE,
    CQ_CONE_NOT_CONVEX /* wide, or with a min_range */
} cq_cone_kind;

CQ_API cq_cone_kind cq_cone_kind_of(const cq_cone *cone);

/* ---- Shapes ---- */

typedef enum cq_shape_kind {
    CQ_POINT,
    CQ_SPHERE,
    CQ_BOX,
    CQ_LINE,
    CQ_RAY,
    CQ_SEGMENT,
    CQ_CAPSULE,
    CQ_TRIANGLE,
    CQ_HULL,
    CQ_PLANE,
    CQ_CONE,
    CQ_HALF_SPACE,
    CQ_ELLIPSOID
} cq_shape_kind;

typedef struct cq_sphere {
    cq_vec3 center;
    double radius;
} cq_sphere;

typedef struct cq_box {
    cq_vec3 center;
    cq_vec3 axes[3]; /* orthonormal, of either handedness */
    double half_extents[3];
} cq_box;

typedef struct cq_ellipsoid {
    cq_vec3 center;
    cq_vec3 axes[3]; /* as a box's */
    double radii[3];
} cq_ellipsoid;

/* The points origin + t * direction: every t for a line, t >= 0 for a ray. */
typedef struct cq_line {
    cq_vec3 origin, direction;
} cq_line;

/* The points start + t * (end - start), for t from 0 to 1. */
typedef struct cq_segment {
    cq_vec3 start, end;
} cq_segment;

/* The points within a radius of a segment. */
typedef struct cq_capsule {
    cq_segment core;
    double radius;
} cq_capsule;

typedef struct cq_hull {
    const cq_vec3 *vertices;
    size_t count;
} cq_hull;

typedef struct cq_plane {
    cq_vec3 point;
    cq_vec3 normal; /* unit */
} cq_plane;

/* Read it freely, but fill it only through the cq_shape_ functions: queries trust their checks. */
typedef struct cq_shape {
    cq_shape_kind kind;
    union {
        cq_sphere sphere; /* CQ_SPHERE, and CQ_POINT with radius 0 */
        cq_box box;
        cq_line line; /* CQ_LINE and CQ_RAY */
        cq_segment segment;
        cq_capsule capsule;
        cq_vec3 triangle[3];
        cq_hull hull;
        cq_plane plane; /* CQ_PLANE and CQ_HALF_SPACE */
        const cq_cone *cone;
        cq_ellipsoid ellipsoid;
    };
} cq_shape;

CQ_API cq_status cq_shape_point(cq_shape *shape, cq_vec3 point);
CQ_API cq_status cq_shape_sphere(cq_shape *shape, cq_vec3 center, double radius);
CQ_API cq_status cq_shape_line(cq_shape *shape, cq_vec3 origin, cq_vec3 direction);
CQ_API cq_status cq_shape_ray(cq_shape *shape, cq_vec3 origin, cq_vec3 direction);
CQ_API cq_status cq_shape_segment(cq_shape *shape, cq_vec3 start, cq_vec3 end);

CQ_API cq_status cq_shape_capsule(cq_shape *shape, cq_vec3 start, cq_vec3 end, double radius);
CQ_API cq_status cq_shape_triangle(cq_shape *shape, cq_vec3 a, cq_vec3 b, cq_vec3 c);
CQ_API cq_status cq_shape_plane(cq_shape *shape, cq_vec3 point, cq_vec3 normal);

/* The solid behind a plane, whose normal points out of it. */
CQ_API cq_status cq_shape_half_space(cq_shape *shape, cq_vec3 point, cq_vec3 normal);

/* These two do not copy what they are given, so it must outlive the shape. A hull is the convex
 * hull of 1 to CQ_MAX_HULL_VERTICES points in any order; the cone must be bounded, round and
 * convex. */
CQ_API cq_status cq_shape_hull(cq_shape *shape, const cq_vec3 *vertices, size_t count);
CQ_API cq_status cq_shape_cone(cq_shape *shape, const cq_cone *cone);

/* The axes are normalised and squared up, keeping the first one's direction. NULL means the
 * coordinate axes. */
CQ_API cq_status cq_shape_box(cq_shape *shape, cq_vec3 center, cq_vec3 half_extents,
                              const cq_vec3 axes[3]);

/* The quaternion, of any non-zero length, turns the coordinate axes into the box's. */
CQ_API cq_status cq_shape_rotated_box(cq_shape *shape, cq_vec3 center, cq_vec3 half_extents,
                                      cq_quaternion rotation);

CQ_API cq_status cq_shape_aligned_box(cq_shape *shape, cq_vec3 min, cq_vec3 max);

/* The axes and the quaternion are as for a box. Any radius may be 0. */
CQ_API cq_status cq_shape_ellipsoid(cq_shape *shape, cq_vec3 center, cq_vec3 radii,
                                    const cq_vec3 axes[3]);
CQ_API cq_status cq_shape_rotated_ellipsoid(cq_shape *shape, cq_vec3 center, cq_vec3 radii,
                                            cq_quaternion rotation);

/* ---- One cone and one shape ----
 *
 * A bounded shape is any but a line, a ray, a plane or a half-space. */

/* Whether they share a point. Takes every kind of shape, and always agrees with the other
 * queries. */
CQ_API cq_status cq_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects);

/* A distance and its proof: the points bound it from above, and the gap between the two solids'
 * projections on the normal bounds it from below, to within 1000 tol. */
typedef struct cq_separation {
    bool intersects;
    double distance;                 /* 0 exactly when they intersect */
    cq_vec3 cone_point, shape_point; /* one common point when they intersect */
    cq_vec3 normal;                  /* unit, from cone to shape; zero when they intersect */
} cq_separation;

/* Takes a bounded shape, a plane or a half-space. */
CQ_API cq_status cq_distance(const cq_cone *cone, const cq_shape *shape, cq_separation *separation);

typedef enum cq_feature {
    CQ_FEATURE_NONE, /* there is no such end */
    CQ_FEATURE_SIDE,
    CQ_FEATURE_NEAR_CAP,
    CQ_FEATURE_FAR_CAP, /* flat, or the sphere of a range */
    CQ_FEATURE_VERTEX,  /* an end of radius 0 */
    CQ_FEATURE_INTERIOR /* a ray or segment begins or ends inside */
} cq_feature;

typedef struct cq_crossing_end {
    cq_feature feature;
    double t;       /* with CQ_FEATURE_NONE: infinite for an open end, NaN for a miss */
    cq_vec3 point;  /* zero with CQ_FEATURE_NONE */
    cq_vec3 normal; /* unit and outward; zero with CQ_FEATURE_NONE or CQ_FEATURE_INTERIOR */
} cq_crossing_end;

typedef enum cq_crossing_kind {
    CQ_CROSSING_EMPTY,
    CQ_CROSSING_POINT, /* enter equals exit */
    CQ_CROSSING_SEGMENT,
    CQ_CROSSING_RAY /* one end is open */
} cq_crossing_kind;

typedef struct cq_crossing {
    cq_crossing_kind kind;
    cq_crossing_end enter, exit; /* in order of t */
} cq_crossing;

/* The part of a line, ray or segment that lies in the cone. */
CQ_API cq_status cq_cross(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing);

/* Whether a bounded shape lies wholly in the cone. It may touch the boundary. */
CQ_API cq_status cq_contains(const cq_cone *cone, const cq_shape *shape, bool *contained);

/* For a point or sphere and a cone given by its vertex: the half-angle less the shape's widest
 * angle off the axis, in radians. For a rectangle or ellipse it is the centre's least angle to the
 * side, negative outside, less the sphere's angular radius. NaN if the shape holds the vertex. */
CQ_API cq_status cq_angular_margin(const cq_cone *cone, const cq_shape *shape, double *margin);

/* What a sonar reads: of the points in both shape and cone, the one nearest the vertex. It is
 * within tol of both, and nothing deeper than tol in the cone is nearer by more than tol; 1000 tol
 * for a capsule, hull, ellipsoid or second cone. */
typedef struct cq_reading {
    bool intersects;
    double range;  /* NaN for a miss */
    cq_vec3 point; /* zero for a miss */
} cq_reading;

/* Takes a bounded shape or a plane. */
CQ_API cq_status cq_nearest(const cq_cone *cone, const cq_shape *shape, cq_reading *reading);

/* Moving the shape by depth * normal is the shortest way to leave the two just touching. All zero
 * when they are apart. */
typedef struct cq_penetration {
    bool intersects;
    double depth;
    cq_vec3 normal;
    cq_vec3 cone_point, shape_point; /* that move takes shape_point to cone_point */
} cq_penetration;

/* Takes a half-space, or any bounded shape but an ellipsoid. CQ_UNBOUNDED if the cone goes into one
 * without end. */
CQ_API cq_status cq_penetrate(const cq_cone *cone, const cq_shape *shape,
                              cq_penetration *penetration);

typedef struct cq_contact {
    double t;       /* NaN for a miss; infinite for an exit that never comes */
    cq_vec3 point;  /* common to both at that time; zero unless t is finite */
    cq_vec3 normal; /* unit, from cone to shape; zero where time 0 or max_time cuts the overlap */
} cq_contact;

typedef struct cq_window {
    bool intersects;
    cq_contact enter, exit;
} cq_window;

/* The times from 0 to max_time, which may be INFINITY, at which a bounded shape moved by
 * t * velocity meets the cone. */
CQ_API cq_status cq_sweep(const cq_cone *cone, const cq_shape *shape, cq_vec3 velocity,
                          double max_time, cq_window *window);

/* The curve in which a plane meets the side, before any cap or range cuts it. */
typedef enum cq_section_kind {
    CQ_SECTION_NONE,
    CQ_SECTION_POINT,
    CQ_SECTION_LINE,
    CQ_SECTION_LINE_PAIR,
    CQ_SECTION_ELLIPSE, /* a circle too */
    CQ_SECTION_PARABOLA,
    CQ_SECTION_HYPERBOLA,
    CQ_SECTION_DISC, /* the plane lies in a flat cap, or meets a range's sphere and not the side */
    CQ_SECTION_POLYGON /* of a rectangle, whose caps too; a range rounds off its corners */
} cq_section_kind;

typedef struct cq_section {
    cq_section_kind kind;
    bool clipped;               /* a cap or the range cuts that curve */
    double area;                /* of what is left; infinite if that is unbounded */
    cq_vec3 center, major_axis; /* of the whole ellipse or disc; the axis is a unit vector */
    double semi_major, semi_minor;
} cq_section;

/* Takes a plane. If the area is finite, also writes `count` points of the region's outline, with
 * its corners, anticlockwise about the plane's normal. `count` is 0 or at least 4. A polygon can
 * have up to 12 corners, and if `count` is less, some are left out. */
CQ_API cq_status cq_cut(const cq_cone *cone, const cq_shape *shape, cq_section *section,
                        cq_vec3 *outline, size_t count);

/* ---- One cone and many rows ----
 *
 * A row is one shape as doubles, and `rows` is `count` of them back to back, at any alignment:
 *
 *   point 3; sphere 4 (center, radius); line, ray 6 (origin, direction); segment 6 (start, end);
 *   capsule 7 (start, end, radius); triangle 9; box 15 (center, three axes, half extents)
 *
 * Each answer has the bits that the pair query gives. Calls run on the caller's thread; to use
 * more, give each thread its own stretch of rows. */

/* 0 for a kind that has no row form. */
CQ_API size_t cq_row_columns(cq_shape_kind kind);

CQ_API cq_status cq_shape_from_row(cq_shape *shape, cq_shape_kind kind, const void *row);

/* A row that cannot be answered gets 0 or NaN, and the other rows are still answered. */
typedef struct cq_row_faults {
    size_t count;
    size_t first;     /* the row of `status` */
    cq_status status; /* the first fault; but CQ_NO_CONVERGENCE, if any row had it */
} cq_row_faults;

/* One byte a row, 0 or 1. */
CQ_API cq_row_faults cq_intersect_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                       size_t count, uint8_t *intersects);

CQ_API cq_row_faults cq_contains_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                      size_t count, uint8_t *contained);

CQ_API cq_row_faults cq_distance_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                      size_t count, double *distances);

/* NaN for a miss. */
CQ_API cq_row_faults cq_nearest_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                     size_t count, double *ranges);

/* Two numbers a row: the t of enter and of exit, as in cq_crossing_end. */
CQ_API cq_row_faults cq_cross_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                   size_t count, double *enter_and_exit);

/* The instruction set that rows use on this processor, such as "avx2". */
CQ_API const char *cq_instruction_set(void);

/* ---- One cone and a scene ----
 *
 * A scene is a mesh, a point cloud or any other list of shapes, with a tree over them. It never
 * changes, so any number of threads may query it. It borrows its geometry, which must outlive it
 * and is never reordered or written. */
typedef struct cq_scene cq_scene;

#define CQ_NO_SHAPE SIZE_MAX

/* The most that building allocates at once, the scene included. Pass CQ_TRIANGLE for a mesh, and
 * CQ_HULL (or any kind with no row form) for cq_scene_from_shapes. */
CQ_API size_t cq_scene_build_bytes(cq_shape_kind kind, size_t count);

/* What a scene keeps, without its geometry. */
CQ_API size_t cq_scene_bytes(const cq_scene *scene);

/* These take 0 to 2^31 shapes, and check them as the cq_shape_ functions do. If one is at fault,
 * the first such is written to `bad_shape`, which may be NULL. */
CQ_API cq_status cq_scene_from_rows(cq_scene **scene, cq_shape_kind kind, const double *rows,
                                    size_t count, size_t *bad_shape);

/* `corners` has three vertex numbers for each triangle. A vertex that none names is not read. */
CQ_API cq_status cq_scene_from_mesh(cq_scene **scene, const cq_vec3 *vertices, size_t vertex_count,
                                    const uint32_t *corners, size_t triangle_count,
                                    size_t *bad_shape);

/* Any kinds, unbounded ones too, as the cq_shape_ functions made them. */
CQ_API cq_status cq_scene_from_shapes(cq_scene **scene, const cq_shape *shapes, size_t count);

CQ_API void cq_scene_destroy(cq_scene *scene);

CQ_API size_t cq_scene_count(const cq_scene *scene);

/* The index must be below the count. */
CQ_API void cq_scene_shape(const cq_scene *scene, size_t index, cq_shape *shape);

/* The tight box around the shapes. False if there are none, or if one is unbounded. */
CQ_API bool cq_scene_bounds(const cq_scene *scene, cq_vec3 *min, cq_vec3 *max);

typedef struct cq_stretch {
    size_t first, count;
} cq_stretch;

/* A scene as one query sees it. All but `scene` may be zero. */
typedef struct cq_scene_view {
    const cq_scene *scene;
    const cq_stretch *ignored; /* ascending and disjoint; the query has no such shapes */
    size_t ignored_count;
    /* Asked after each 50 microseconds or so of work, which is counted and not timed, and never at
     * the start. True ends the query with CQ_INTERRUPTED. */
    bool (*should_stop)(void *context);
    void *context;
} cq_scene_view;

/* Each answer has the bits that the pair query gives, over every shape. Where shapes tie, the one
 * named is the same on every processor. Only pair queries allocate. If a shape that is not ignored
 * is of a kind that the pair query does not take, the status is CQ_UNSUPPORTED whatever the cone.
 */

/* Whether any shape touches the cone. */
CQ_API cq_status cq_scene_intersect(const cq_cone *cone, const cq_scene_view *view,
                                    bool *intersects);

/* Whether every shape is inside it; true if there are none. */
CQ_API cq_status cq_scene_contains(const cq_cone *cone, const cq_scene_view *view, bool *contained);

/* The nearest shape and its separation. With no shapes: CQ_NO_SHAPE, at an infinite distance. */
CQ_API cq_status cq_scene_distance(const cq_cone *cone, const cq_scene_view *view,
                                   cq_separation *separation, size_t *index);

/* The least reading, and the shape that gives it; CQ_NO_SHAPE for a miss. */
CQ_API cq_status cq_scene_nearest(const cq_cone *cone, const cq_scene_view *view,
                                  cq_reading *reading, size_t *index);

/* The first enter and the last exit as the whole scene moves, each with the shape that it is of;
 * CQ_NO_SHAPE for a miss. */
CQ_API cq_status cq_scene_sweep(const cq_cone *cone, const cq_scene_view *view, cq_vec3 velocity,
                                double max_time, cq_window *window, size_t *enter_index,
                                size_t *exit_index);

/* Lists, in ascending order, the shapes that touch the cone or are at most `margin` from it, lines
 * and rays too. A negative margin is CQ_BAD_RADIUS. `hits` needs room for every shape, but only a
 * few times as much as the list is written to, also by a query that fails. */
CQ_API cq_status cq_scene_touching(const cq_cone *cone, const cq_scene_view *view, double margin,
                                   uint32_t *hits, size_t *hit_count);

/* The same for the shapes that are inside it. */
CQ_API cq_status cq_scene_contained(const cq_cone *cone, const cq_scene_view *view, uint32_t *hits,
                                    size_t *hit_count);

/* ---- Lines of sight ---- */

/* A millionth of each line's length. */
#define CQ_DEFAULT_CLEARANCE (-1.0)

/* What can hide a target: scenes of bounded shapes. Any other shape is CQ_UNSUPPORTED. */
typedef struct cq_occluders {
    const cq_scene_view *views;
    size_t view_count;
    /* The first and last so much of a sight line do not count, so that its ends may lie on
     * surfaces. Any negative value but CQ_DEFAULT_CLEARANCE is CQ_BAD_RADIUS. */
    double clearance;
} cq_occluders;

/* Lists, in ascending order, the targets that are in the cone, and whose sight line from its vertex
 * meets no occluder. No line slips between triangles that share an edge or a corner. There may be
 * up to 2^31 targets, and `hits` needs room for them all. To use more threads, give each its own
 * stretch of the targets. */
CQ_API cq_status cq_visible(const cq_cone *cone, const cq_vec3 *targets, size_t count,
                            const cq_occluders *occluders, uint32_t *hits, size_t *hit_count);

/* ---- The Earth ----
 *
 * Earth-fixed coordinates are in metres from its centre: x towards latitude 0 and longitude 0, and
 * z towards the north pole. */

#define CQ_WGS84_EQUATORIAL_RADIUS 6378137.0
#define CQ_WGS84_POLAR_RADIUS 6356752.314245179

/* A place by WGS84. The height is above the ellipsoid, and not above the sea. */
typedef struct cq_geodetic {
    double lat_deg, lon_deg, height;
} cq_geodetic;

/* The longitude may be any number of turns. */
CQ_API cq_status cq_from_geodetic(cq_vec3 *point, cq_geodetic place);

/* By the nearest point of the ellipsoid. The longitude is from -180 to 180, and 0 on the axis. */
CQ_API cq_status cq_to_geodetic(cq_geodetic *place, cq_vec3 point);

/* A unit vector. The azimuth runs from north towards east, and an elevation of -90 is the geodetic
 * nadir. At a pole, north is as it is just short of the pole on the place's meridian. */
CQ_API cq_status cq_direction_at(cq_vec3 *direction, cq_geodetic place, double azimuth_deg,
                                 double elevation_deg);

/* ---- Footprints ---- */

/* An ellipsoid about the origin, whose poles are on the z axis. */
typedef struct cq_body {
    double equatorial_radius, polar_radius;
} cq_body;

#define CQ_MAX_RADII_RATIO 10
#define CQ_MAX_RADII_AWAY 1e6

/* A thousandth of the square root of the area. */
#define CQ_DEFAULT_TOLERANCE (-1.0)

#define CQ_MAX_FOOTPRINT_RINGS 8

/* The latitude is geodetic, on the body. */
typedef struct cq_map_point {
    double lon_deg, lat_deg;
} cq_map_point;

/* How much of an outline is the horizon. */
typedef enum cq_limb { CQ_LIMB_NONE, CQ_LIMB_PARTIAL, CQ_LIMB_WHOLE } cq_limb;

/* Each ring is a polygon as RFC 7946 has it: anticlockwise, closed by its first point, and with
 * edges that are straight in longitude and latitude. There are several if the antimeridian cuts
 * the footprint, and none if it is empty or too narrow for doubles to draw. One around a pole is
 * closed along the antimeridian and the pole's latitude. */
typedef struct cq_footprint {
    double area; /* of the true region, to 1e-9 of it unless it is a sliver */
    cq_limb limb;
    size_t ring_count;
    size_t ring_ends[CQ_MAX_FOOTPRINT_RINGS]; /* each is the number of points up to there */
} cq_footprint;

/* The ground that is in the cone and faces its vertex. No edge strays from the true outline by more
 * than the tolerance. The cone must be convex, with a vertex and no flat cap; it may have a range.
 * `points` has room for `capacity`, and is written to also by a query that fails. That room bounds
 * the work too. Nothing is allocated. */
CQ_API cq_status cq_footprint_of(const cq_cone *cone, cq_body body, double tolerance,
                                 cq_footprint *footprint, cq_map_point *points, size_t capacity);

/* ---- Many cones and many shapes ---- */

/* A bounding-volume hierarchy over shapes. Once built, any number of threads may query it. */
typedef struct cq_index cq_index;

/* The most memory that an index of `count` shapes takes, also while it is built. */
CQ_API size_t cq_index_bytes(size_t count);

/* The shapes are not copied, and must outlive the index. At most 2^31 of them. */
CQ_API cq_status cq_index_create(cq_index **index, const cq_shape *shapes, size_t count);
CQ_API void cq_index_destroy(cq_index *index);

/* A yes-or-no pair query that is never true of shapes that are apart, such as cq_intersect or
 * cq_contains. */
typedef cq_status cq_pair_test(const cq_cone *cone, const cq_shape *shape, bool *passes);

/* Lists, in ascending order, exactly the shapes that pass the test. `hits` needs room for as many
 * as the index has shapes. */
CQ_API cq_status cq_cull(const cq_index *index, const cq_cone *cone, cq_pair_test *test,
                         uint32_t *hits, size_t *hit_count);

/* ---- Windows in time ---- */

typedef struct cq_waypoint {
    double t;
    cq_vec3 point;
    cq_vec3 velocity; /* per unit of t; read only if the path has velocities */
} cq_waypoint;

/* Between its frames a point moves evenly in a straight line, or with velocities on the cubic
 * Hermite curve. Before the first and after the last, it is nowhere. */
typedef struct cq_path {
    const cq_waypoint *frames; /* at least one, with t rising */
    size_t count;
    bool has_velocities;
} cq_path;

/* Writes the first frame at fault to `bad_frame`, which may be NULL. A velocity times the time to
 * the frame before or after must be in range too. */
CQ_API cq_status cq_check_path(const cq_path *path, size_t *bad_frame);

typedef struct cq_aim {
    cq_vec3 axis;
    cq_vec3 up; /* not read for a round cone */
} cq_aim;

/* A cone as it moves and turns. It never changes, so any number of threads may query it. */
typedef struct cq_motion cq_motion;

CQ_API size_t cq_motion_bytes(size_t frame_count);

/* The cone's vertex follows the path, and it has one aim for each frame; its own are not used.
 * Between frames a round cone's axis turns evenly along the great circle, and another's frame turns
 * evenly about one axis, the shorter way. With a NULL path the cone stays as it is for all time.
 * Nothing is borrowed. `bad_frame` is as for cq_check_path. */
CQ_API cq_status cq_motion_create(cq_motion **motion, const cq_cone *cone, const cq_path *path,
                                  const cq_aim *aims, size_t *bad_frame);

CQ_API void cq_motion_destroy(cq_motion *motion);

typedef struct cq_interval {
    double start, end; /* both infinite if neither the cone nor the target has a path */
} cq_interval;

/* What can hide a target, and who hears of its windows. Only `take` must be set. */
typedef struct cq_watch {
    const cq_shape *occluders; /* spheres and ellipsoids */
    size_t occluder_count;
    double clearance; /* as in cq_occluders; CQ_DEFAULT_CLEARANCE is the usual one */
    /* Gets each window, in order of time. False ends the query with CQ_INTERRUPTED. */
    bool (*take)(void *context, cq_interval window);
    bool (*should_stop)(void *context); /* as in cq_scene_view */
    void *context;
} cq_watch;

/* The times at which the cone sees a target, as cq_visible would, while both their paths last.
 * There is no step size. Up to the rounding of t, a time at which the target would be seen even if
 * moved 1000 tol any way is in a window, and one at which it would be unseen even so is in none.
 * These do not allocate. A query that fails may have given some windows already. */
CQ_API cq_status cq_point_windows(const cq_motion *motion, cq_vec3 target, const cq_watch *watch);
CQ_API cq_status cq_path_windows(const cq_motion *motion, const cq_path *target,
                                 const cq_watch *watch);

#ifdef __cplusplus
}
#endif

#endif
