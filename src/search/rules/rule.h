/* What one rule is made of, and the list of them all. */
#ifndef SEARCH_RULES_RULE_H
#define SEARCH_RULES_RULE_H

#include "search/engine/classes.h"
#include "search/rules/pair_set.h"
#include "solver/walk.h"

#include <fairlink/describe.h>

/* What rules may look at. Whoever fills this owns what it points to. */
typedef struct {
    const fl_network *network;
    adjacency graph; /* without the plan's edges, which are not yet acquaintances */
    const node_classes *classes;
    const fl_settings *settings;
    const pair_set *candidates; /* or NULL */
    pair_set added, rejected;
    int32_t *added_at; /* for each node */
    bool *banned;      /* NULL unless a node is */
} rule_context;

/* One thread's room for listing partners. */
typedef struct {
    walk search;
    fl_node *nodes, *others;
    int32_t count;
    bool *listed; /* for each node, under local rules */
} partner_list;

/* A rule has whichever tests it needs; the others are NULL. They run on several threads at once.
 * `state` is what `prepare` made. */
typedef struct {
    fl_setting_info setting; /* first; without a name if it is set in another way */
    const char *called;      /* as the cause of there being no pair left */
    const char *objection;   /* to one pair */

    /* A rule is either in force by its context, or given to the plan as text and prepared, on the
     * whole network. */
    bool (*in_force)(const rule_context *context);
    fl_status (*prepare)(const fl_network *network, const char *value, void **state,
                         fl_error *error);
    void (*release)(void *state);

    /* How many more edges the node may take; at 0 or less it is no end at all. */
    int32_t (*room)(const rule_context *context, const void *state, fl_node u);
    bool (*admits)(const rule_context *context, const void *state, fl_node u, fl_node v);

    /* A local rule leaves each node few partners. This writes u's, each once, and returns how
     * many. It may use `search`. Only such a rule can do without `admits`. */
    int32_t (*list)(const rule_context *context, const void *state, fl_node u, walk *search,
                    fl_node *partners);

    bool spares_bridges; /* it is about paths, which a bridge's ends have none of */

    /* Facts that spare the searches work. */
    bool across_groups;
    double (*most_resistance)(const rule_context *context, const void *state);
} rule_kind;

/* In the order in which they are blamed. Each is NAME_rule. */
#define RULES(X)    \
    X(bans)         \
    X(rejections)   \
    X(max_per_node) \
    X(cross_group)  \
    X(max_hops)     \
    X(candidates)

#define DECLARE_RULE(name) extern const rule_kind name##_rule;
RULES(DECLARE_RULE)

/* The same test as cross_group_rule, which the baselines bring themselves. */
extern const rule_kind baseline_rule;

/* NULL past the last. */
const rule_kind *rule_kind_at(int32_t index);

#endif
