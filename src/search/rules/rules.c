#include "search/rules/rules.h"

#include "base/memory.h"
#include "base/pair.h"
#include "search/rules/pairing.h"

#include <math.h>

#define LIST_RULE(name) &name##_rule,
static const rule_kind *const KINDS[] = {RULES(LIST_RULE)};

_Static_assert(COUNT_OF(KINDS) + MAX_GIVEN_RULES < MAX_RULES, "with room for baseline_rule");

// NOLINTBEGIN(bugprone-macro-parentheses): `each` is a name that it declares
#define EACH_RULE(each, rules) \
    for (const rule *each = (rules)->active; each < (rules)->active + (rules)->count; each++)
// NOLINTEND(bugprone-macro-parentheses)

const rule_kind *rule_kind_at(int32_t index)
{
    return index >= 0 && index < (int32_t)COUNT_OF(KINDS) ? KINDS[index] : NULL;
}

void rules_choose(rule_set *rules, const rule *given, int32_t count)
{
    rules->count = 0;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (KINDS[i]->in_force && KINDS[i]->in_force(&rules->context)) {
            rules->active[rules->count++] = (rule){.kind = KINDS[i]};
        }
    }
    for (int32_t i = 0; i < count; i++) {
        rules->active[rules->count++] = given[i];
    }
}

rule_set rules_for_bridges(const rule_set *rules)
{
    rule_set binding = {.context = rules->context, .bridging = true};
    EACH_RULE (each, rules) {
        if (!each->kind->spares_bridges) {
            binding.active[binding.count++] = *each;
        }
    }
    return binding;
}

static bool may_be_end(const rule_set *rules, fl_node u)
{
    const node_classes *classes = rules->context.classes;
    return classes_inside(classes, u) || (rules->bridging && classes->place[u] == FL_CUT_OFF);
}

/* The last local rule, which lists the partners that the others then thin out. */
static const rule *listing_rule(const rule_set *rules)
{
    const rule *found = NULL;
    EACH_RULE (each, rules) {
        found = each->kind->list ? each : found;
    }
    return found;
}

bool rules_are_local(const rule_set *rules)
{
    return listing_rule(rules) != NULL;
}

bool rules_are_listable(const rule_set *rules)
{
    return rules_are_local(rules) || (rules->pairs && rules->pairs->listable);
}

bool rules_across_groups(const rule_set *rules)
{
    bool across = false;
    EACH_RULE (each, rules) {
        across |= each->kind->across_groups;
    }
    return across;
}

double rules_most_resistance(const rule_set *rules)
{
    double most = INFINITY;
    EACH_RULE (each, rules) {
        if (each->kind->most_resistance) {
            most = fmin(most, each->kind->most_resistance(&rules->context, each->state));
        }
    }
    return most;
}

/* By the rules on ends alone. */
static unsigned ends_in(const rule_set *rules, const rule_context *context, fl_node u)
{
    unsigned ends = EITHER_END;
    EACH_RULE (each, rules) {
        ends &= each->kind->ends ? each->kind->ends(context, each->state, u) : EITHER_END;
    }
    return ends;
}

unsigned rules_ends(const rule_set *rules, fl_node u)
{
    if (rules->pairs) {
        return rules->pairs->ends[u];
    }
    const rule_context *context = &rules->context;
    EACH_RULE (each, rules) {
        if ((each->kind->room && each->kind->room(context, each->state, u) <= 0) ||
            (each->kind->key && each->kind->key(context, each->state, u) < 0)) {
            return 0;
        }
    }
    return may_be_end(rules, u) ? ends_in(rules, context, u) : 0;
}

/* The ends that the node fits, whatever edges it has. */
static unsigned ends_by_nature(const rule_set *rules, fl_node u)
{
    rule_context fresh = rules->context;
    fresh.added_as = NULL;
    return ends_in(rules, &fresh, u);
}

/* The user's own pairs may break the rules, and then go the way round that breaks them least. */
static int fit_of(const rule_set *rules, fl_node one, fl_node other)
{
    return ((ends_by_nature(rules, one) & ONE_END) != 0) +
           ((ends_by_nature(rules, other) & OTHER_END) != 0) +
           ends_match(ends_in(rules, &rules->context, one), ends_in(rules, &rules->context, other));
}

fl_pair rules_orient(const rule_set *rules, fl_pair pair)
{
    pair = ordered_pair(pair.u, pair.v);
    return fit_of(rules, pair.v, pair.u) > fit_of(rules, pair.u, pair.v) ? (fl_pair){pair.v, pair.u}
                                                                         : pair;
}

void rules_count_ends(const rule_set *rules, fl_pair oriented, int32_t step)
{
    end_counts *counts = rules->context.added_as;
    if (counts) {
        /* A node that fits just one end is that end, even in a pair of the user's own. */
        const bool u_is_other = ends_by_nature(rules, oriented.u) == OTHER_END;
        const bool v_is_one = ends_by_nature(rules, oriented.v) == ONE_END;
        *(u_is_other ? &counts[oriented.u].other : &counts[oriented.u].one) += step;
        *(v_is_one ? &counts[oriented.v].one : &counts[oriented.v].other) += step;
    }
}

bool rules_fit_ends(const rule_set *rules, fl_pair pair)
{
    const unsigned of_u = rules_ends(rules, pair.u);
    const unsigned of_v = rules_ends(rules, pair.v);
    return ends_match(of_u, of_v) || ends_match(of_v, of_u);
}

static bool passes(const rule *one, const rule_context *context, fl_node u, fl_node v)
{
    const rule_kind *kind = one->kind;
    return (!kind->admits || kind->admits(context, one->state, u, v)) &&
           (!kind->key || (kind->key(context, one->state, u) !=
                           kind->key(context, one->state, v)) == kind->keys_differ);
}

bool rules_admit(const rule_set *rules, fl_node u, fl_node v)
{
    const rule_context *context = &rules->context;
    const int inside = classes_inside(context->classes, u) + classes_inside(context->classes, v);
    if (u == v || inside != 2 - rules->bridging || !rules_fit_ends(rules, (fl_pair){u, v})) {
        return false;
    }
    EACH_RULE (each, rules) {
        if (!passes(each, context, u, v)) {
            return false;
        }
    }
    return true;
}

bool rules_allow(const rule_set *rules, fl_node u, fl_node v)
{
    const rule_context *context = &rules->context;
    return rules_admit(rules, u, v) && !adjacency_joins(context->graph, u, v) &&
           !(context->added_at[u] && context->added_at[v] && pair_set_has(&context->added, u, v));
}

bool partner_list_init(partner_list *list, const rule_set *rules)
{
    const int32_t nodes = rules->context.graph.nodes;
    *list = (partner_list){.nodes = NEW_ARRAY(fl_node, nodes),
                           .others = NEW_ARRAY(fl_node, nodes),
                           .tally = NEW_ZEROED(int32_t, nodes),
                           .listed = NEW_ZEROED(bool, nodes)};
    if (!walk_init(&list->search, rules->context.graph) || !list->nodes || !list->others ||
        !list->tally || !list->listed) {
        partner_list_finish(list);
        return false;
    }
    return true;
}

void partner_list_finish(partner_list *list)
{
    walk_finish(&list->search);
    free(list->nodes);
    free(list->others);
    free(list->tally);
    free(list->listed);
    *list = (partner_list){0};
}

static void mark(bool *listed, const fl_node *nodes, int32_t count, bool value)
{
    for (int32_t i = 0; i < count; i++) {
        listed[nodes[i]] = value;
    }
}

static void keep_listed_by(const rule *one, const rule_context *context, fl_node u,
                           partner_list *list)
{
    const int32_t others = one->kind->list(context, one->state, u, list, list->others);
    const int32_t before = list->count;
    mark(list->listed, list->others, others, true);
    list->count = 0;
    for (int32_t i = 0; i < before; i++) {
        list->nodes[list->count] = list->nodes[i];
        list->count += list->listed[list->nodes[i]];
    }
    mark(list->listed, list->others, others, false);
}

int32_t rules_partners(const rule_set *rules, fl_node u, partner_list *list)
{
    mark(list->listed, list->nodes, list->count, false);
    list->count = 0;
    list->effort = 0;
    if (!rules_open(rules, u)) {
        return 0;
    }
    const rule *lister = listing_rule(rules);
    const fl_node *among = NULL;
    int32_t total = rules->context.graph.nodes;
    if (lister) {
        total = lister->kind->list(&rules->context, lister->state, u, list, list->nodes);
        among = list->nodes;
    } else if (rules->pairs) {
        among = pairing_span(rules->pairs, u, &total);
        list->effort = total;
    }
    for (int32_t i = 0; i < total; i++) {
        const fl_node v = lister || rules->pairs ? among[i] : i;
        if (rules_allow(rules, u, v)) {
            list->nodes[list->count++] = v;
        }
    }
    EACH_RULE (each, rules) {
        if (each != lister && each->kind->list && !each->kind->admits && list->count > 0) {
            keep_listed_by(each, &rules->context, u, list);
        }
    }
    mark(list->listed, list->nodes, list->count, true);
    return list->count;
}

void rules_fix_end(const rule_set *rules, fl_node u, partner_list *list)
{
    if (rules_are_local(rules)) {
        rules_partners(rules, u, list);
    }
}

bool rules_allow_from(const rule_set *rules, const partner_list *list, fl_node u, fl_node v)
{
    return rules_are_local(rules) ? list->listed[v] : rules_allow(rules, u, v);
}

const char *rules_objection(const rule_set *rules, fl_pair pair, partner_list *list)
{
    const node_classes *classes = rules->context.classes;
    const int inside = classes_inside(classes, pair.u) + classes_inside(classes, pair.v);
    if (inside == 0) {
        return "both are cut off from the main part";
    }
    rule_set so_far = {.context = rules->context, .bridging = inside == 1};
    EACH_RULE (each, rules) {
        if (so_far.bridging && each->kind->spares_bridges) {
            continue;
        }
        so_far.active[so_far.count++] = *each;
        rules_fix_end(&so_far, pair.u, list);
        if (!rules_allow_from(&so_far, list, pair.u, pair.v)) {
            return each->kind->objection;
        }
    }
    return NULL;
}
