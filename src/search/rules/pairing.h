/* Who could be paired with whom, by the rules that judge nodes singly: their ends and their keys.
 * It takes O(n) for all the pairs, and doubles with each key that must differ. */
#ifndef SEARCH_RULES_PAIRING_H
#define SEARCH_RULES_PAIRING_H

#include "search/rules/rules.h"

/* Nodes that share every key that must be shared make a block. In `order`, each block has those
 * that can be only the one end, then either, then only the other. */
enum { ONLY_ONE, BOTH, ONLY_OTHER, PLACES };

struct pairing {
    int32_t nodes, blocks;
    uint8_t *ends;     /* for each node; 0 unless it has a partner */
    int32_t *block;    /* for each node that has one */
    int32_t *partners; /* how many each node has, with those that it is joined to already */
    fl_node *order;
    int32_t *start;     /* of each place of each block in `order`, and then the end */
    const rule *unlike; /* a rule whose keys must differ, or NULL */
    bool listable;      /* rules that were given as text leave few enough pairs to list */
};

/* Makes `rules` use it. Unless `always`, it does nothing where no rule has ends or keys. The set
 * must not change until pairing_finish(), which takes a zeroed pairing too. */
fl_status pairing_init(pairing *pairs, rule_set *rules, bool always, fl_error *error);
void pairing_finish(pairing *pairs, rule_set *rules);

/* Nodes among which are all of u's partners. */
const fl_node *pairing_span(const pairing *pairs, fl_node u, int32_t *count);

/* Gives each node a number that none of its partners' values is above: -infinity if it has none. */
void pairing_best_partners(const rule_set *rules, const double *value, double *best);

#endif
