/* What one rule is made of, and the list of them all. */
#ifndef SEARCH_RULES_RULE_H
#define SEARCH_RULES_RULE_H

#include "base/phrase.h"
#include "search/engine/classes.h"
#include "search/rules/pair_set.h"
#include "solver/walk.h"

#include <fairlink/describe.h>

/* The ends that a node may be, as bits. */
enum { ONE_END = 1, OTHER_END = 2, EITHER_END = ONE_END | OTHER_END };

static inline bool ends_match(unsigned first, unsigned second)
{
    return (first & ONE_END) && (second & OTHER_END);
}

/* A node's new edges, by the end that it is in them. */
typedef struct {
    int32_t one, other;
} end_counts;

/* What rules may look at. Whoever fills this owns what it points to. */
typedef struct {
    const fl_network *network;
    adjacency graph; /* without the plan's edges, which are not yet acquaintances */
    const node_classes *classes;
    const fl_settings *settings;
    const pair_set *candidates; /* or NULL */
    pair_set added, rejected;
    int32_t *added_at;    /* for each node */
    end_counts *added_as; /* likewise, with those that have formed; NULL if no rule needs them */
    bool *banned;         /* NULL unless a node is */
} rule_context;

/* One thread's room for listing partners. */
typedef struct {
    walk search;
    fl_node *nodes, *others;
    int32_t count;
    int64_t effort; /* the nodes that the last listing looked at */
    int32_t *tally; /* a 0 for each node, which a rule may use and must leave so */
    bool *listed;   /* for each node, under local rules */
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
                         phrase *caution, fl_error *error); /* free() releases the state */
    int32_t (*limit)(const rule_context *context); /* its value, if it has one and no text */

    /* How many more edges the node may take; at 0 or less it is no end at all. */
    int32_t (*room)(const rule_context *context, const void *state, fl_node u);
    bool (*admits)(const rule_context *context, const void *state, fl_node u, fl_node v);

    /* The next two judge a pair by its nodes taken singly, so that pairing.h can count and list
     * the pairs. A pair needs a node that all rules allow as the one end, and one as the other. */
    unsigned (*ends)(const rule_context *context, const void *state, fl_node u);

    /* A number that the two nodes must share, or must not. A node with -1 is in no pair. */
    int32_t (*key)(const rule_context *context, const void *state, fl_node u);
    bool keys_differ;

    /* A local rule leaves each node few partners. This writes u's, each once, and returns how
     * many. It may use the list's `search` and `tally`. Only such a rule can do without
     * `admits`. */
    int32_t (*list)(const rule_context *context, const void *state, fl_node u, partner_list *room,
                    fl_node *partners);

    bool spares_bridges; /* it is about paths, which a bridge's ends have none of */

    /* Facts that spare the searches work. */
    bool across_groups;
    double (*most_resistance)(const rule_context *context, const void *state);
} rule_kind;

/* In the order of the help and the menu. Each is NAME_rule. */
#define RULES(X)    \
    X(bans)         \
    X(rejections)   \
    X(one_end)      \
    X(other_end)    \
    X(same)         \
    X(different)    \
    X(min_shared)   \
    X(max_per_end)  \
    X(capacity)     \
    X(max_per_node) \
    X(cross_group)  \
    X(max_hops)     \
    X(candidates)

#define DECLARE_RULE(name) extern const rule_kind name##_rule;
RULES(DECLARE_RULE)

/* The same test as cross_group_rule, which the baselines bring themselves. */
extern const rule_kind baseline_rule;

/* Reads "1,3" or "1,off" into two limits, with INT32_MAX for none. */
bool parse_two_limits(const char *text, end_counts *limits);

/* NULL past the last. */
const rule_kind *rule_kind_at(int32_t index);

#endif
