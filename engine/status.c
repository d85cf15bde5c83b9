#include "conequery.h"

const char *cq_status_text(cq_status status) {
    switch (status) {
    case CQ_OK:
        return "no error";
    case CQ_BAD_NUMBER:
        return "a number is NaN, infinite or larger than 1e50 in magnitude";
    case CQ_BAD_DIRECTION:
        return "a direction must not be zero";
    case CQ_BAD_ANGLE:
        return "a half-angle must be above 0 and at most 180 degrees, and below 90 with a flat "
               "cap; a field of view must lie strictly between 0 and 180 degrees";
    case CQ_BAD_MIN_HEIGHT:
        return "the minimum height must not be negative";
    case CQ_BAD_LENGTH:
        return "the cone's far end must lie beyond its near end, by at least 1e-100";
    case CQ_BAD_RADIUS:
        return "a radius must not be negative";
    case CQ_BAD_EXTENTS:
        return "a box's extents must not be negative";
    case CQ_BAD_AXES:
        return "the axes must be non-zero and perpendicular to within 1e-3";
    case CQ_BAD_ROTATION:
        return "a quaternion must not be zero";
    case CQ_UNSUPPORTED:
        return "the query is not defined for this kind of shape or cone";
    case CQ_OVERFLOW:
        return "t would be too large for a double; lengthen the direction or velocity";
    case CQ_NO_CONVERGENCE:
        return "the solver could not prove an answer to the promised accuracy";
    case CQ_NO_MEMORY:
        return "there is not enough memory";
    case CQ_BAD_COUNT:
        return "a hull needs 1 to 10,000 vertices, and an outline at least 4 points";
    case CQ_BAD_TIME:
        return "the maximum time must not be negative";
    case CQ_UNBOUNDED:
        return "this cone must be bounded, by a maximum height or a range";
    case CQ_BAD_INDEX:
        return "a triangle names a vertex that is not there";
    case CQ_INTERRUPTED:
        return "the query was told to stop";
    case CQ_BAD_UP:
        return "up must not be zero, or lie along the axis";
    case CQ_BAD_MIN_RANGE:
        return "the minimum range must be from 0 to below the far limit, on a cone with a vertex "
               "and no minimum height";
    case CQ_BAD_LATITUDE:
        return "a latitude or an elevation must be from -90 to 90 degrees";
    case CQ_BAD_PATH:
        return "a path needs at least one frame, and each t must be above the one before";
    case CQ_HALF_TURN:
        return "a frame must not be half a turn from the one before";
    case CQ_BAD_RADII:
        return "a body's radii must be positive, and neither more than 10 times the other";
    case CQ_BAD_TOLERANCE:
        return "the tolerance must be positive, and at least 2e-14 of the vertex's distance from "
               "the body's centre";
    case CQ_NOT_ABOVE_GROUND:
        return "the vertex must be above the ground, and is on or inside the body";
    case CQ_TOO_FAR:
        return "the vertex must be within 1e6 radii of the body";
    case CQ_TOO_MANY_POINTS:
        return "the outline needs more points than there is room for";
    }
    return "unknown status";
}
