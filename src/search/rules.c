#include "search/rules.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "search/ranking.h"

static const struct {
    rule which;
    const char *name, *objection;
} RULES[] = {
    {RULE_BANS, "the banned nodes", "one of them is banned"},
    {RULE_REJECTIONS, "the rejected pairs", "the pair was rejected"},
    {RULE_PER_NODE, "max-per-node", "one of them has reached max-per-node"},
    {RULE_CROSS_GROUP, "cross-group", "they are not in different groups (cross-group)"},
    {RULE_HOPS, "max-hops", "they are farther apart than max-hops"},
    {RULE_CANDIDATES, "the candidates file", "the pair is not in the candidates file"},
};

/* The active rules that a node breaks, whatever its partner. */
static unsigned broken_by_node(const rule_set *rules, fl_node u)
{
    return rules->active &
           ((rules->banned[u] ? RULE_BANS : 0U) |
            (rules->added_at[u] >= rules->max_per_node ? RULE_PER_NODE : 0U) |
            (rules->classes->of_node[u] == rules->classes->groups ? RULE_CROSS_GROUP : 0U));
}

/* The first active rule, hops apart, that the pair is found to break. */
static unsigned broken_by_pair(const rule_set *rules, fl_node u, fl_node v)
{
    const unsigned active = rules->active;
    if (active & RULE_CROSS_GROUP && rules->classes->of_node[u] == rules->classes->of_node[v]) {
        return RULE_CROSS_GROUP;
    }
    const unsigned by_nodes = broken_by_node(rules, u) | broken_by_node(rules, v);
    if (by_nodes) {
        return by_nodes;
    }
    if (active & RULE_REJECTIONS && pair_set_has(&rules->rejected, u, v)) {
        return RULE_REJECTIONS;
    }
    return active & RULE_CANDIDATES && !pair_set_has(rules->candidates, u, v) ? RULE_CANDIDATES : 0;
}

bool rules_open(const rule_set *rules, fl_node u)
{
    return !broken_by_node(rules, u);
}

bool rules_allow(const rule_set *rules, fl_node u, fl_node v)
{
    return u != v && !broken_by_pair(rules, u, v) && !fl_network_joined(rules->network, u, v) &&
           !(rules->added_at[u] && rules->added_at[v] && pair_set_has(&rules->added, u, v));
}

const char *rules_objection(const rule_set *rules, fl_pair pair, int32_t hops)
{
    const unsigned broken = broken_by_pair(rules, pair.u, pair.v) |
                            (hops > rules->max_hops ? rules->active & RULE_HOPS : 0);
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        if (broken & RULES[i].which) {
            return RULES[i].objection;
        }
    }
    return NULL;
}

bool partner_list_init(partner_list *list, const rule_set *rules)
{
    list->nodes = NEW_ARRAY(fl_node, rules->classes->nodes);
    if (!walk_init(&list->search, network_adjacency(rules->network)) || !list->nodes) {
        partner_list_finish(list);
        return false;
    }
    return true;
}

void partner_list_finish(partner_list *list)
{
    walk_finish(&list->search);
    free(list->nodes);
    list->nodes = NULL;
}

static int32_t listed_partners(const rule_set *rules, fl_node u, partner_list *list)
{
    const pair_set *set = rules->candidates;
    int32_t count = 0;
    for (int64_t i = pair_set_seek(set, u, 0); i < set->count && set->arcs[i].u == u; i++) {
        if (rules_allow(rules, u, set->arcs[i].v)) {
            list->nodes[count++] = set->arcs[i].v;
        }
    }
    return count;
}

static void walk_within_hops(const rule_set *rules, fl_node u, walk *search)
{
    walk_start(search, u);
    for (int32_t hops = 0; hops < rules->max_hops && walk_spread(search) > 0; hops++) {
    }
}

int32_t rules_partners(const rule_set *rules, fl_node u, partner_list *list)
{
    if (!rules_open(rules, u)) {
        return 0;
    }
    const bool near_only = rules->active & RULE_HOPS;
    int32_t count = 0;
    if (rules->active & RULE_CANDIDATES) {
        const int32_t listed = listed_partners(rules, u, list);
        if (!near_only || listed == 0) {
            return listed;
        }
        walk_within_hops(rules, u, &list->search);
        for (int32_t i = 0; i < listed; i++) {
            list->nodes[count] = list->nodes[i];
            count += list->search.seen[list->nodes[i]];
        }
        return count;
    }
    if (near_only) {
        walk_within_hops(rules, u, &list->search);
    }
    for (int32_t i = 0; i < (near_only ? list->search.count : rules->classes->nodes); i++) {
        const fl_node v = near_only ? list->search.reached[i] : i;
        if (rules_allow(rules, u, v)) {
            list->nodes[count++] = v;
        }
    }
    return count;
}

/* Spares a search through all pairs when the open nodes are all in one group. */
static bool open_in_two_classes(const rule_set *rules)
{
    int32_t first = -1;
    for (fl_node u = 0; u < rules->classes->nodes; u++) {
        if (rules_open(rules, u)) {
            if (first >= 0 && first != rules->classes->of_node[u]) {
                return true;
            }
            first = rules->classes->of_node[u];
        }
    }
    return false;
}

typedef struct {
    fl_node only;
    partner_list list;
    const fl_progress *progress;
    fl_error *error;
} pair_hunt;

static fl_node first_partner(const rule_set *rules, fl_node u, partner_list *list)
{
    if (rules_are_local(rules)) {
        return rules_partners(rules, u, list) > 0 ? list->nodes[0] : FL_NO_NODE;
    }
    for (fl_node v = 0; rules_open(rules, u) && v < rules->classes->nodes; v++) {
        if (rules_allow(rules, u, v)) {
            return v;
        }
    }
    return FL_NO_NODE;
}

/* FL_EXHAUSTED comes without a message. */
static fl_status hunt_pair(rule_set rules, unsigned active, pair_hunt *hunt, fl_pair *pair)
{
    rules.active = active;
    if (active & RULE_CROSS_GROUP && !open_in_two_classes(&rules)) {
        return FL_EXHAUSTED;
    }
    const fl_node end = hunt->only == FL_NO_NODE ? rules.classes->nodes : hunt->only + 1;
    for (fl_node u = MAX(hunt->only, 0); u < end; u++) {
        const fl_node v = first_partner(&rules, u, &hunt->list);
        if (v != FL_NO_NODE) {
            *pair = ordered_pair(u, v);
            return FL_OK;
        }
        if (u % 64 == 63) {
            TRY(progress_report(hunt->progress, "applying the rules", (double)u / end,
                                hunt->error));
        }
    }
    return FL_EXHAUSTED;
}

/* Lifts the rules one by one, and keeps those without which a pair would be allowed. */
static fl_status explain_exhaustion(const rule_set *rules, pair_hunt *hunt)
{
    unsigned cause = rules->active;
    phrase names = {""};
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        if (!(cause & RULES[i].which)) {
            continue;
        }
        fl_pair pair;
        const fl_status without = hunt_pair(*rules, cause & ~(unsigned)RULES[i].which, hunt, &pair);
        if (without == FL_EXHAUSTED) {
            cause &= ~(unsigned)RULES[i].which;
            continue;
        }
        TRY(without);
        phrase_add(&names, " together with ", RULES[i].name);
    }
    const char *what = hunt->only == FL_NO_NODE ? "pair" : "partner";
    if (!cause) {
        return FAIL(hunt->error, FL_EXHAUSTED, "no %s is left: all are joined already", what);
    }
    const bool ungrouped = cause == RULE_CROSS_GROUP && rules->classes->groups < 2;
    return FAIL(hunt->error, FL_EXHAUSTED, "no %s is left, because of %s%s", what, names.text,
                ungrouped ? ", which needs two groups" : "");
}

fl_status rules_find_pair(const rule_set *rules, fl_node only, const fl_progress *progress,
                          fl_pair *pair, fl_error *error)
{
    pair_hunt hunt = {.only = only, .progress = progress, .error = error};
    if (!partner_list_init(&hunt.list, rules)) {
        return OUT_OF_MEMORY(error);
    }
    fl_status status = hunt_pair(*rules, rules->active, &hunt, pair);
    if (status == FL_EXHAUSTED) {
        status = explain_exhaustion(rules, &hunt);
    }
    partner_list_finish(&hunt.list);
    return status;
}
