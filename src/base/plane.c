#include "base/plane.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static int left_to_right(const void *first, const void *second)
{
    const spot *a = first;
    const spot *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain: out along one side, and back along the other. */
int32_t plane_outline(spot *points, int32_t count, spot *corners)
{
    qsort(points, (size_t)count, sizeof *points, left_to_right);
    if (count < 2) {
        corners[0] = count > 0 ? points[0] : (spot){0, 0};
        return count;
    }
    int32_t found = 0;
    for (int back = 0; back < 2; back++) {
        const int32_t kept = found;
        for (int32_t i = 0; i < count; i++) {
            const spot next = points[back ? count - 1 - i : i];
            /* What lies on the other side is not tried, and so no point is ever held twice. */
            const double side = plane_side(points[0], points[count - 1], next);
            if (i > 0 && i < count - 1 && (back ? side <= 0 : side >= 0)) {
                continue;
            }
            while (found >= kept + 2 &&
                   plane_side(corners[found - 2], corners[found - 1], next) <= 0) {
                found--;
            }
            corners[found++] = next;
        }
        found--;
    }
    return found;
}

spot arc_at(arc curve, double along)
{
    const double a = (1 - along) * (1 - along);
    const double b = 2 * along * (1 - along);
    const double c = along * along;
    return (spot){a * curve.from.x + b * curve.control.x + c * curve.to.x,
                  a * curve.from.y + b * curve.control.y + c * curve.to.y};
}

enum { ARC_PIECES = 12, BENDS = 14, LEANS = 3 };

static bool same_point(spot a, spot b)
{
    return a.x == b.x && a.y == b.y;
}

/* How far the obstacles reach into the clearance, summed; infinite if the arc leaves the box. */
static double intrusion(arc curve, const spot *obstacles, int32_t count, double clearance, spot low,
                        spot high)
{
    spot along[ARC_PIECES + 1];
    spot least = curve.from;
    spot most = curve.from;
    for (int i = 0; i <= ARC_PIECES; i++) {
        along[i] = arc_at(curve, (double)i / ARC_PIECES);
        least = (spot){fmin(least.x, along[i].x), fmin(least.y, along[i].y)};
        most = (spot){fmax(most.x, along[i].x), fmax(most.y, along[i].y)};
    }
    if (least.x < low.x || least.y < low.y || most.x > high.x || most.y > high.y) {
        return INFINITY;
    }
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        const spot at = obstacles[i];
        if (at.x < least.x - clearance || at.x > most.x + clearance || at.y < least.y - clearance ||
            at.y > most.y + clearance || same_point(at, curve.from) || same_point(at, curve.to)) {
            continue;
        }
        double nearest = clearance * clearance;
        for (int piece = 0; piece < ARC_PIECES; piece++) {
            nearest = fmin(nearest, plane_to_segment(along[piece], along[piece + 1], at));
        }
        sum += 1 - nearest / (clearance * clearance);
    }
    return sum;
}

arc arc_around(spot from, spot to, const spot *obstacles, int32_t count, double clearance, spot low,
               spot high)
{
    static const double leans[LEANS] = {0.5, 0.25, 0.75};
    const spot way = {to.x - from.x, to.y - from.y};
    arc best = {from, {from.x + way.x / 2, from.y + way.y / 2}, to};
    double least = intrusion(best, obstacles, count, clearance, low, high);
    for (int trial = 0; trial < 2 * BENDS * LEANS && least > 0; trial++) {
        const int step = trial / (2 * LEANS) + 1;
        const double bend = (trial % 2 ? -0.6 : 0.6) * step / BENDS;
        const double lean = leans[trial / 2 % LEANS];
        const arc tried = {
            from, {from.x + lean * way.x + bend * way.y, from.y + lean * way.y - bend * way.x}, to};
        /* In a crowd, a wide swing is not worth missing one more. */
        const double cost =
            intrusion(tried, obstacles, count, clearance, low, high) * (1 + 0.1 * step);
        if (cost < least) {
            least = cost;
            best = tried;
        }
    }
    return best;
}
