#include "search/rules/rules.h"

#include "base/memory.h"

#include <math.h>

#define LIST_RULE(name) &name##_rule,
static const rule_kind *const KINDS[] = {RULES(LIST_RULE)};

_Static_assert(COUNT_OF(KINDS) + MAX_GIVEN_RULES < MAX_RULES, "with room for baseline_rule");

#define EACH_RULE(each, rules) \
    for (const rule *each = (rules)->active; each < (rules)->active + (rules)->count; each++)

const rule_kind *rule_kind_at(int32_t index)
{
    return index >= 0 && index < (int32_t)COUNT_OF(KINDS) ? KINDS[index] : NULL;
}

void rules_choose(rule_set *rules, const rule *given, int32_t count)
{
    rules->count = 0;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (KINDS[i]->in_force && KINDS[i]->in_force(&rules->context)) {
            rules->active[rules->count++] = (rule){KINDS[i], NULL};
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

int32_t rules_room(const rule_set *rules, fl_node u)
{
    int32_t least = may_be_end(rules, u) ? INT32_MAX : 0;
    EACH_RULE (each, rules) {
        if (each->kind->room) {
            const int32_t room = each->kind->room(&rules->context, each->state, u);
            least = MIN(least, room);
        }
    }
    return least;
}

static bool passes(const rule *one, const rule_context *context, fl_node u, fl_node v)
{
    const rule_kind *kind = one->kind;
    return (!kind->admits || kind->admits(context, one->state, u, v)) &&
           (!kind->room ||
            (kind->room(context, one->state, u) > 0 && kind->room(context, one->state, v) > 0));
}

bool rules_allow(const rule_set *rules, fl_node u, fl_node v)
{
    const rule_context *context = &rules->context;
    const int inside = classes_inside(context->classes, u) + classes_inside(context->classes, v);
    if (inside != 2 - rules->bridging || !may_be_end(rules, u) || !may_be_end(rules, v)) {
        return false;
    }
    EACH_RULE (each, rules) {
        if (!passes(each, context, u, v)) {
            return false;
        }
    }
    return u != v && !adjacency_joins(context->graph, u, v) &&
           !(context->added_at[u] && context->added_at[v] && pair_set_has(&context->added, u, v));
}

bool partner_list_init(partner_list *list, const rule_set *rules)
{
    const int32_t nodes = rules->context.graph.nodes;
    *list = (partner_list){.nodes = NEW_ARRAY(fl_node, nodes),
                           .others = NEW_ARRAY(fl_node, nodes),
                           .listed = NEW_ZEROED(bool, nodes)};
    if (!walk_init(&list->search, rules->context.graph) || !list->nodes || !list->others ||
        !list->listed) {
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
    const int32_t others = one->kind->list(context, one->state, u, &list->search, list->others);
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
    if (!rules_open(rules, u)) {
        return 0;
    }
    const rule *lister = listing_rule(rules);
    const int32_t total =
        lister ? lister->kind->list(&rules->context, lister->state, u, &list->search, list->nodes)
               : rules->context.graph.nodes;
    for (int32_t i = 0; i < total; i++) {
        const fl_node v = lister ? list->nodes[i] : i;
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
    rule_set alone = {.context = rules->context, .count = 1, .bridging = inside == 1};
    EACH_RULE (each, rules) {
        if (alone.bridging && each->kind->spares_bridges) {
            continue;
        }
        alone.active[0] = *each;
        rules_fix_end(&alone, pair.u, list);
        if (!rules_allow_from(&alone, list, pair.u, pair.v)) {
            return each->kind->objection;
        }
    }
    return NULL;
}
