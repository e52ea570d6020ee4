/* Geometry that every picture needs, on paper or on a screen. */
#ifndef BASE_PLANE_H
#define BASE_PLANE_H

#include <stdint.h>

typedef struct {
    double x, y;
} spot;

/* Positive on one side of the line from a to b, and negative on the other. */
static inline double plane_side(spot a, spot b, spot of)
{
    return (b.x - a.x) * (of.y - a.y) - (b.y - a.y) * (of.x - a.x);
}

/* The squared distance to the segment from a to b. */
static inline double plane_to_segment(spot a, spot b, spot from)
{
    const spot way = {b.x - a.x, b.y - a.y};
    const spot off = {from.x - a.x, from.y - a.y};
    const double length = way.x * way.x + way.y * way.y;
    const double along = way.x * off.x + way.y * off.y;
    const double share = along <= 0 ? 0 : (along >= length ? 1 : along / length);
    const spot rest = {off.x - share * way.x, off.y - share * way.y};
    return rest.x * rest.x + rest.y * rest.y;
}

/* The corners of the convex hull, in turn, and how many they are. It sorts `points`, and needs room
 * for `count` + 1 corners. */
int32_t plane_outline(spot *points, int32_t count, spot *corners);

/* A quadratic Bézier curve. */
typedef struct {
    spot from, control, to;
} arc;

spot arc_at(arc curve, double along);

/* The flattest arc that stays `clearance` from the obstacles, or else the one that comes nearest to
 * that. Obstacles at its ends do not count. It stays between `low` and `high`. */
arc arc_around(spot from, spot to, const spot *obstacles, int32_t count, double clearance, spot low,
               spot high);

#endif
