/* The Barabási-Albert model with homophily: a new node joins node j with a chance proportional to
 * j's degree, times h within its group and 1 - h across. It starts from a clique of degree + 1.
 *
 * Real networks also have leaves and communities, which make them slower to solve. So a node may
 * bring a single edge, and may draw its partners mostly from a community of its own.
 *
 * Each group of each community keeps a list of its edge ends, so a draw takes constant time. */
#include "base/memory.h"
#include "base/random.h"
#include "graph/draft.h"

enum { GROUP_STREAM = 0xba1, EDGE_STREAM, SHAPE_STREAM, MAX_EDGES = 500000000 };

static const double CHANCE_TO_LEAVE_COMMUNITY = 0.05;

typedef struct {
    fl_node *end;
    size_t count, capacity;
    size_t taken; /* by the partners that the new node has so far */
} end_list;

typedef struct {
    const fl_generator *settings;
    draft graph;
    uint8_t *in_minority;
    int32_t *degree;
    fl_node *chosen_by; /* the last new node that picked each node */
    int32_t communities;
    int32_t *community;
    end_list *lists; /* two for each community */
    random_stream stream, shape;
} growth;

static end_list *groups_around(const growth *g, fl_node node)
{
    return &g->lists[2 * (size_t)g->community[node]];
}

static end_list *list_of(const growth *g, fl_node node)
{
    return &groups_around(g, node)[g->in_minority[node]];
}

static double free_ends(const end_list *list)
{
    return (double)(list->count - list->taken);
}

/* The node's own or, now and then and whenever that has no one left, an earlier node's. */
static end_list *choose_community(growth *g, fl_node node)
{
    end_list *groups = groups_around(g, node);
    bool leaves = random_unit(&g->shape) < CHANCE_TO_LEAVE_COMMUNITY;
    for (; leaves || free_ends(&groups[0]) + free_ends(&groups[1]) == 0; leaves = false) {
        groups = groups_around(g, (fl_node)random_below(&g->shape, node));
    }
    return groups;
}

static fl_status add_end(growth *g, fl_node node, fl_error *error)
{
    end_list *list = list_of(g, node);
    if (!array_reserve(&list->end, &list->capacity, list->count + 1, sizeof node)) {
        return OUT_OF_MEMORY(error);
    }
    list->end[list->count++] = node;
    g->degree[node]++;
    return FL_OK;
}

/* Draws without replacement. When no node with a chance is left, as can happen at a homophily of
 * 0 or 1, the other group serves, so the graph is always connected. */
static fl_status choose_partners(growth *g, fl_node node, fl_error *error)
{
    const int own = g->in_minority[node];
    const double h = g->settings->homophily;
    const int32_t edges = random_unit(&g->shape) < g->settings->leaves ? 1 : g->settings->degree;
    for (int32_t i = 0; i < edges; i++) {
        end_list *groups = choose_community(g, node);
        const double within = h * free_ends(&groups[own]);
        const double across = (1 - h) * free_ends(&groups[!own]);
        const bool stay = within + across > 0 ? random_unit(&g->stream) * (within + across) < within
                                              : free_ends(&groups[own]) > 0;
        end_list *list = &groups[stay ? own : !own];
        fl_node partner = 0;
        do {
            partner = list->end[random_below(&g->stream, (int64_t)list->count)];
        } while (g->chosen_by[partner] == node);
        g->chosen_by[partner] = node;
        list->taken += (size_t)g->degree[partner];
        TRY(edge_list_add(&g->graph.edges, (fl_pair){partner, node}, 1, error));
    }
    return FL_OK;
}

static fl_status add_node(growth *g, fl_node node, fl_error *error)
{
    edge_list *edges = &g->graph.edges;
    const int64_t first = edges->count;
    if (node > 0 && node > g->settings->degree) {
        TRY(choose_partners(g, node, error));
    } else {
        for (fl_node other = 0; other < node; other++) {
            TRY(edge_list_add(edges, (fl_pair){other, node}, 1, error));
        }
    }
    for (int64_t i = first; i < edges->count; i++) {
        list_of(g, edges->pair[i].u)->taken = 0;
        TRY(add_end(g, edges->pair[i].u, error));
        TRY(add_end(g, node, error));
    }
    return FL_OK;
}

static fl_status grow(growth *g, const fl_progress *progress, fl_error *error)
{
    const int32_t nodes = g->settings->nodes;
    if (!g->in_minority || !g->degree || !g->chosen_by || !g->community || !g->lists) {
        return OUT_OF_MEMORY(error);
    }
    int32_t index = 0;
    TRY(draft_number_nodes(&g->graph, 0, nodes, progress, error));
    TRY(attributes_add(&g->graph.attributes, span_of("group"), &index, error));
    attribute_column *column = &g->graph.attributes.column[index];
    column->offer = OFFER_ALWAYS;
    random_stream groups = random_start(g->settings->seed, GROUP_STREAM);
    const int32_t report_every = 1 + 50000 / g->settings->degree;
    for (fl_node u = 0; u < nodes; u++) {
        if (u % report_every == 0) {
            TRY(progress_report(progress, "generating", (double)u / nodes, error));
        }
        g->in_minority[u] = random_unit(&groups) < g->settings->minority;
        TRY(attribute_set(column, u, span_of(g->in_minority[u] ? "minority" : "majority"), error));
        const double place = random_unit(&g->shape);
        g->community[u] = (int32_t)(g->communities * place * place);
        TRY(add_node(g, u, error));
    }
    return FL_OK;
}

static fl_status check(const fl_generator *settings, fl_error *error)
{
    if (settings->degree < 1) {
        return FAIL(error, FL_INVALID, "the degree must be at least 1, not %d", settings->degree);
    }
    if (settings->nodes <= settings->degree) {
        return FAIL(error, FL_INVALID, "a degree of %d needs at least %lld nodes, not %d",
                    settings->degree, settings->degree + 1LL, settings->nodes);
    }
    if (!(settings->minority >= 0 && settings->minority <= 1)) {
        return FAIL(error, FL_INVALID, "the minority share must be from 0 to 1");
    }
    if (!(settings->homophily >= 0 && settings->homophily <= 1)) {
        return FAIL(error, FL_INVALID, "homophily must be from 0 to 1");
    }
    if (!(settings->leaves >= 0 && settings->leaves <= 1)) {
        return FAIL(error, FL_INVALID, "the share of leaves must be from 0 to 1");
    }
    if (settings->communities < 0 || settings->communities > settings->nodes) {
        return FAIL(error, FL_INVALID, "%d nodes can have from 1 to %d communities, not %d",
                    settings->nodes, settings->nodes, settings->communities);
    }
    const double edges = (double)settings->nodes * settings->degree;
    if (edges > MAX_EDGES) {
        return FAIL(error, FL_INVALID, "nodes times degree must be at most 500 million");
    }
    return memory_check(74.0 * settings->nodes + 320.0 * settings->communities + 24 * edges,
                        "a graph of this size", "ask for fewer nodes or a lower degree", error);
}

fl_status fl_network_generate(const fl_generator *generator, const fl_progress *progress,
                              fl_network **network, fl_error *error)
{
    *network = NULL;
    TRY(check(generator, error));
    const int32_t communities = MAX(generator->communities, 1);
    growth g = {.settings = generator,
                .in_minority = NEW_ARRAY(uint8_t, generator->nodes),
                .degree = NEW_ZEROED(int32_t, generator->nodes),
                .chosen_by = NEW_ZEROED(fl_node, generator->nodes),
                .communities = communities,
                .community = NEW_ARRAY(int32_t, generator->nodes),
                .lists = NEW_ZEROED(end_list, 2 * (size_t)communities),
                .stream = random_start(generator->seed, EDGE_STREAM),
                .shape = random_start(generator->seed, SHAPE_STREAM)};
    fl_status status = grow(&g, progress, error);
    free(g.in_minority);
    free(g.degree);
    free(g.chosen_by);
    free(g.community);
    for (size_t i = 0; g.lists && i < 2 * (size_t)communities; i++) {
        free(g.lists[i].end);
    }
    free(g.lists);
    if (status == FL_OK) {
        status = draft_to_network(&g.graph, progress, network, error);
    }
    draft_finish(&g.graph);
    return status;
}
