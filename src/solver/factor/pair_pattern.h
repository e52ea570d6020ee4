/* Cuts the elimination tree in two. The twigs are the steps that have few entries, and none with
 * more below them; the trunk is the rest, the core included. The pattern holds each pair that a
 * twig or two of its neighbours form, and each node with itself. */
#ifndef SOLVER_FACTOR_PAIR_PATTERN_H
#define SOLVER_FACTOR_PAIR_PATTERN_H

#include "solver/factor/factorisation.h"

typedef struct {
    const factorisation *factor;
    /* Nodes are numbered: the core, the rest of the trunk, the twigs. Each of these starts at a
     * multiple of MAX_LANES, so a few numbers have no node. */
    int32_t core_end, trunk_end, count;
    int32_t *number;  /* by node */
    int32_t *step;    /* by number; -1 in the core, and without a node */
    int32_t *first;   /* each number's pairs: itself, and for a twig then its entries in turn */
    int32_t *partner; /* each pair's other number */
    /* For each twig in turn, for each entry: its pair with itself and with each later entry. */
    int32_t *among;
    int64_t among_count;
} pair_pattern;

/* The twigs have at most `twig_entries`. Finish it even if this fails. */
fl_status pair_pattern_init(pair_pattern *pattern, const factorisation *factor,
                            int32_t twig_entries, fl_error *error);
void pair_pattern_finish(pair_pattern *pattern);

#endif
