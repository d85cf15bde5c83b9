/* From JSON to a cone, or to its form and its pose apart. */
#ifndef API_QUERIES_DECODE_CONE_H
#define API_QUERIES_DECODE_CONE_H

#include "queries/cone_form.h"

/* Of a cone whose pose comes from `poser`, such as "each row". The example has that form, in some
 * pose. */
bool decode_unposed_cone(const field *at, const char *poser, cone_form *form, cq_cone *example);

/* From the members VERTEX to UP of cone_members.h. `up` is zero if it is absent. */
bool read_pose(const field *members, cone_pose *pose);

#endif
