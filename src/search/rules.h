/* Which pairs may be suggested. */
#ifndef SEARCH_RULES_H
#define SEARCH_RULES_H

#include "search/classes.h"
#include "search/pair_set.h"
#include "solver/walk.h"

typedef enum {
    RULE_CANDIDATES = 1,
    RULE_HOPS = 2,
    RULE_CROSS_GROUP = 4,
    RULE_PER_NODE = 8,
    RULE_BANS = 16,
    RULE_REJECTIONS = 32,
} rule;

/* Whoever fills this owns what it points to. */
typedef struct {
    const fl_network *network;
    const node_classes *classes;
    unsigned active; /* a set of rules */
    const pair_set *candidates;
    int32_t max_hops, max_per_node;
    pair_set added, rejected;
    int32_t *added_at; /* for each node */
    bool *banned;
} rule_set;

/* Whether a node has few partners, which are better listed than searched for. */
static inline bool rules_are_local(const rule_set *rules)
{
    return rules->active & (RULE_CANDIDATES | RULE_HOPS);
}

/* Whether the node may be an end at all. */
bool rules_open(const rule_set *rules, fl_node u);

/* By every rule but the one on hops, which takes a walk. */
bool rules_allow(const rule_set *rules, fl_node u, fl_node v);

/* Why an unjoined pair would not be suggested, or NULL. */
const char *rules_objection(const rule_set *rules, fl_pair pair, int32_t hops);

/* One thread's room for listing partners. */
typedef struct {
    walk search;
    fl_node *nodes;
} partner_list;

bool partner_list_init(partner_list *list, const rule_set *rules);
void partner_list_finish(partner_list *list);

/* Lists all of u's allowed partners, and returns how many. */
int32_t rules_partners(const rule_set *rules, fl_node u, partner_list *list);

/* Finds some allowed pair, with `only` as an end unless that is FL_NO_NODE. Otherwise gives
 * FL_EXHAUSTED and names the rules that are the cause. */
fl_status rules_find_pair(const rule_set *rules, fl_node only, const fl_progress *progress,
                          fl_pair *pair, fl_error *error);

#endif
