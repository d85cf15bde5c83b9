/* Moving a scene's shape to where an answer flips. The engine only guides the moves, so what is
 * asked afterwards still needs its proof. */
#ifndef TESTS_CONTACT_H
#define TESTS_CONTACT_H

#include "scenes.h"

scene shifted(const scene *pair, vec by);

/* The contract's L for the shape alone, and its tol without the factor for a hull or cone. */
double size_of(const scene *pair);
double touch_tolerance(const scene *pair);

/* Whether the shape may be moved by so many times its L, and still be a valid one. */
bool can_be_moved(const scene *pair, double sizes);

/* Moves the shape by its distance or its depth, and writes the normal of the contact. */
cq_status move_to_contact(scene *pair, vec *normal);

/* In tolerances, by turns: none, about the touching gap, a little apart, and a little overlap. */
double random_hair(rng *random, int turn);

typedef bool pair_test(const cq_cone *cone, const cq_shape *shape);

/* Leaves the shape at the last place on its way for which the test passes, and `beyond` at the
 * first for which it fails. */
void slide_to_flip(scene *pair, vec way, pair_test *test, scene *beyond);

/* Scales the shape about `center`, and takes that point to `towards`. */
scene shrunk(const scene *pair, vec center, vec towards, double scale);

/* As slide_to_flip, for a shape that grows from a speck at `towards`. */
void grow_to_flip(scene *pair, vec center, vec towards, pair_test *test, scene *beyond);

/* A point of the axis between the cone's ends. */
vec point_on_axis(rng *random, const cq_cone *cone);

/* Anywhere, at the cone, or almost along the gap; and in a lattice, along its lines. */
vec random_velocity(rng *random, const scene *pair, vec normal, scene_family family);

/* A heading through a contact: a graze, a shallow landing, or head on. */
vec landing_heading(rng *random, const scene *pair, vec normal);

#endif
