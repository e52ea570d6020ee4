/* Comparing and ordering pairs of nodes. */
#ifndef BASE_PAIR_H
#define BASE_PAIR_H

#include <fairlink/network.h>

static inline fl_pair ordered_pair(fl_node a, fl_node b)
{
    return a < b ? (fl_pair){a, b} : (fl_pair){b, a};
}

static inline bool pair_equal(fl_pair a, fl_pair b)
{
    return a.u == b.u && a.v == b.v;
}

/* In either order. */
static inline bool pair_same_ends(fl_pair a, fl_pair b)
{
    return pair_equal(a, b) || pair_equal(a, (fl_pair){b.v, b.u});
}

#endif
