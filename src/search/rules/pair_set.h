/* A fixed set of pairs, which can list the partners of a node. */
#ifndef SEARCH_RULES_PAIR_SET_H
#define SEARCH_RULES_PAIR_SET_H

#include <fairlink/network.h>

typedef struct {
    fl_pair *arcs; /* each pair in both directions, sorted */
    int64_t count;
} pair_set;

/* Repeats and loops are left out. False when out of memory. */
bool pair_set_init(pair_set *set, const fl_pair *pairs, int64_t count);
void pair_set_finish(pair_set *set);

/* The index of the first arc that is not before (u, v). */
int64_t pair_set_seek(const pair_set *set, fl_node u, fl_node v);
bool pair_set_has(const pair_set *set, fl_node u, fl_node v);

#endif
