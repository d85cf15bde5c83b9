#include "math/rotation.h"

cq_status cq_turned_axes(cq_quaternion rotation, vec axes[3]) {
    if (!vec_in_range((vec){rotation.x, rotation.y, rotation.z}) || !in_range(rotation.w)) {
        return CQ_BAD_NUMBER;
    }
    double largest = greater(greater(fabs(rotation.x), fabs(rotation.y)),
                             greater(fabs(rotation.z), fabs(rotation.w)));
    if (largest == 0) {
        return CQ_BAD_ROTATION;
    }
    double x = rotation.x / largest, y = rotation.y / largest, z = rotation.z / largest;
    double w = rotation.w / largest;
    double twice = 2 / (x * x + y * y + z * z + w * w);
    axes[0] = (vec){1 - twice * (y * y + z * z), twice * (x * y + z * w), twice * (x * z - y * w)};
    axes[1] = (vec){twice * (x * y - z * w), 1 - twice * (x * x + z * z), twice * (y * z + x * w)};
    axes[2] = (vec){twice * (x * z + y * w), twice * (y * z - x * w), 1 - twice * (x * x + y * y)};
    return CQ_OK;
}

cq_status cq_rotate(cq_vec3 *turned, cq_quaternion rotation, cq_vec3 vector) {
    vec axes[3];
    cq_status status = vec_in_range(vector) ? cq_turned_axes(rotation, axes) : CQ_BAD_NUMBER;
    if (status == CQ_OK) {
        *turned = from_basis(axes, vector);
    }
    return status;
}
