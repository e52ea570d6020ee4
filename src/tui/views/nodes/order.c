/* The rows of the Nodes view: filtered, then sorted. */
#include "tui/views/nodes/nodes.h"

#include "base/decimal.h"

#include <float.h>

enum { NODES_PER_REPORT = 1 << 14 };

typedef struct {
    float key; /* coarse, so that rounding cannot order nodes that tie */
    fl_node node;
} keyed_node;

typedef struct {
    const snapshot *plan;
    const resistances *resistance;
    const fl_progress *progress;
    sort_order sort;
    int32_t attribute;
    bool *fits; /* the conditions, for each node; NULL without any */
    bool reversed;
    fl_node named; /* just as the filter is: it comes first */
    int64_t comparisons;
    fl_status status;
    fl_error *error;
} sorting;

typedef struct {
    nodes_state how;
    const resistances *resistance;
} order_question;

static bool ask(const explorer *e, void *question)
{
    order_question *asked = question;
    asked->how.sort = own(e)->sort;
    asked->how.attribute = own(e)->attribute;
    snprintf(asked->how.conditions, sizeof asked->how.conditions, "%s", own(e)->conditions);
    asked->how.reversed = own(e)->reversed;
    snprintf(asked->how.filter, sizeof asked->how.filter, "%s", own(e)->filter);
    asked->resistance = fresh(e, &resistance_query);
    return asked->resistance != NULL;
}

static bool matches(const snapshot *plan, fl_node node, const char *filter)
{
    const char *group = snapshot_label(plan, node);
    const char *name = fl_network_name(plan->whole, node);
    const char *display_name = name_of(plan, node);
    return name_contains(name, filter) ||
           (display_name != name && name_contains(display_name, filter)) ||
           (group && strcasecmp(group, filter) == 0) ||
           (snapshot_place(plan, node) == FL_CUT_OFF && strcasecmp(filter, ALL_CUT_OFF) == 0);
}

static const char *value_of(const sorting *s, fl_node node)
{
    const char *value = fl_network_attribute(s->plan->whole, s->attribute, node);
    return value ? value : "";
}

/* Numbers come first, then words, which tie here, and then empty cells. */
static double attribute_key(const char *value)
{
    double number = 0;
    return !*value ? INFINITY : (decimal_parse(value, &number) ? fmin(number, FLT_MAX) : FLT_MAX);
}

/* Ascending keys put the worst off first. */
static double key_of(const sorting *s, fl_node node)
{
    if (s->sort == BY_ATTRIBUTE) {
        return attribute_key(value_of(s, node));
    }
    if (!snapshot_counts(s->plan, node)) {
        const fl_grouping *all = s->plan->census.grouping;
        return all ? all->of_node[node] : 0;
    }
    const double now = s->resistance->now[node];
    switch (s->sort) {
    case BY_BEFORE:
        return -s->resistance->initial[node];
    case BY_CHANGE:
        return now / s->resistance->initial[node] - 1;
    case BY_TIES:
        return snapshot_degree(s->plan, node);
    case BY_GROUP:
        return snapshot_group(s->plan, node) - now / (2 * s->resistance->most);
    default:
        return s->sort == BY_NAME ? 0 : -now;
    }
}

/* Once cancelled it calls all nodes equal, which lets the sort run out quickly. */
static int compare(const void *first, const void *second, void *context)
{
    sorting *s = context;
    if (s->status == FL_OK && ++s->comparisons % NODES_PER_REPORT == 0) {
        s->status = progress_report(s->progress, "Sorting the nodes", -1, s->error);
    }
    if (s->status != FL_OK) {
        return 0;
    }
    const keyed_node *a = first;
    const keyed_node *b = second;
    if (a->node == s->named || b->node == s->named) {
        return (b->node == s->named) - (a->node == s->named);
    }
    /* Those who are not counted have no figures. They come last, by group. */
    const bool counted = snapshot_counts(s->plan, a->node);
    if (counted != snapshot_counts(s->plan, b->node)) {
        return counted ? -1 : 1;
    }
    const int order = s->sort == BY_ATTRIBUTE && a->key == b->key
                          ? strverscmp(value_of(s, a->node), value_of(s, b->node))
                      : s->sort == BY_NAME || (!counted && a->key == b->key)
                          ? strverscmp(name_of(s->plan, a->node), name_of(s->plan, b->node))
                          : (a->key > b->key) - (a->key < b->key);
    return order ? (s->reversed ? -order : order) : (a->node > b->node) - (a->node < b->node);
}

static fl_status fill(sorting *s, const char *filter, keyed_node *keyed, node_order *order)
{
    const int32_t nodes = fl_network_nodes(s->plan->whole);
    for (fl_node node = 0; node < nodes; node++) {
        if (node % NODES_PER_REPORT == 0) {
            TRY(progress_report(s->progress, "Listing the nodes", (double)node / nodes, s->error));
        }
        if (snapshot_place(s->plan, node) != FL_LEFT && (!s->fits || s->fits[node]) &&
            (!*filter || matches(s->plan, node, filter))) {
            keyed[order->count++] = (keyed_node){(float)key_of(s, node), node};
        }
    }
    qsort_r(keyed, (size_t)order->count, sizeof *keyed, compare, s);
    for (int32_t i = 0; i < order->count; i++) {
        order->nodes[i] = keyed[i].node;
    }
    return s->status;
}

static fl_status sort_nodes(workspace *w, const void *question, void *finding, fl_error *error)
{
    const order_question *asked = question;
    node_order *found = finding;
    const fl_network *network = w->shown->whole;
    sorting s = {.plan = w->shown,
                 .resistance = asked->resistance,
                 .progress = w->progress,
                 .sort = asked->how.sort,
                 .attribute = asked->how.attribute,
                 .reversed = asked->how.reversed,
                 .named = asked->how.filter[0] ? fl_network_find(network, asked->how.filter)
                                               : FL_NO_NODE,
                 .error = error};
    found->nodes = NEW_ARRAY(fl_node, fl_network_nodes(network));
    keyed_node *keyed = NEW_ARRAY(keyed_node, fl_network_nodes(network));
    fl_status status = keyed && found->nodes ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK && asked->how.conditions[0]) {
        s.fits = NEW_ARRAY(bool, fl_network_nodes(network));
        status = s.fits ? fl_network_select(network, asked->how.conditions, s.fits, error)
                        : OUT_OF_MEMORY(error);
    }
    if (status == FL_OK) {
        status = fill(&s, asked->how.filter, keyed, found);
    }
    free(s.fits);
    free(keyed);
    return status;
}

static void release(void *finding)
{
    free(((node_order *)finding)->nodes);
}

const query order_query = {sizeof(order_question), sizeof(node_order), ask, sort_nodes,
                           .release = release};
