/* Whose leaving would hurt most: in the main part, and in any other that is large enough. */
#include "analysis/audit_leaving.h"
#include "base/error.h"
#include "base/memory.h"
#include "plan/plan.h"
#include "solver/subgraph.h"

#include <fairlink/audit.h>

#include <math.h>

enum { MOST_OTHER_PARTS = 32, PATIENCE_TO_PROVE = 30 };
static const double NO_RISE = 1e-11;

typedef struct {
    fl_plan *plan;
    int32_t wanted;
    owned_graph with_edges;
    adjacency graph; /* with the plan's edges */
    part_tree tree;  /* of the main part */
    leaving_question question;
    double total;            /* the sum of the resistances over all pairs */
    double *resistance;      /* each node's */
    double *increase, *rise; /* in that sum over the others; and as a share, or -infinity */
    int32_t *part, *size, *local;
    int32_t scored;
    bool passed_over; /* someone who might have been among the first */
} people_search;

static fl_status join_edges(people_search *self, fl_error *error)
{
    const laplacian *matrix = solver_matrix(self->plan->core->state.solves);
    self->graph = matrix->graph;
    if (matrix->added_count == 0) {
        return FL_OK;
    }
    weighted_edge *all = laplacian_edges(matrix);
    edge_list edges = {.weighted = matrix->graph.weight};
    fl_status status = all ? FL_OK : OUT_OF_MEMORY(error);
    for (int64_t i = 0; status == FL_OK && i < laplacian_edge_count(matrix); i++) {
        status = edge_list_add(&edges, (fl_pair){all[i].u, all[i].v}, all[i].weight, error);
    }
    free(all);
    if (status == FL_OK) {
        status = owned_graph_init(&self->with_edges, &edges, matrix->graph.nodes,
                                  &self->plan->progress, error);
    }
    edge_list_finish(&edges);
    self->graph = owned_adjacency(&self->with_edges);
    return status;
}

/* `local` gives each node's number in the question's part, or -1. With NULL they are the same. */
static fl_status score_part(people_search *self, const leaving_question *question,
                            const int32_t *local, fl_error *error)
{
    for (fl_node u = 0; u < question->tree->graph.nodes; u++) {
        self->increase[u] = 0;
    }
    int32_t scored = 0;
    TRY(score_leaving(question, self->increase, &scored, error));
    self->scored += scored;
    self->passed_over = self->passed_over || scored < question->tree->count;
    for (fl_node u = 0; u < self->graph.nodes; u++) {
        const int32_t at = local ? local[u] : u;
        const double others = self->total - self->resistance[u];
        if (at >= 0 && others > 0 && self->increase[at] > NO_RISE * others) {
            self->rise[u] = self->increase[at] / others;
        }
    }
    return FL_OK;
}

static fl_status score_other_part(people_search *self, fl_node root, fl_error *error)
{
    int32_t count = 0;
    for (fl_node u = 0; u < self->graph.nodes; u++) {
        self->local[u] = self->part[u] == root ? count++ : -1;
    }
    subgraph other;
    part_tree tree = {0};
    fl_status status = subgraph_init(&other, &(laplacian){.graph = self->graph}, self->local, count,
                                     FL_SOLVER_DIRECT, &self->plan->progress, error);
    if (status == FL_OK) {
        status = part_tree_init(&tree, owned_adjacency(&other.graph), 0, error);
    }
    if (status == FL_OK) {
        leaving_question question = self->question;
        question.tree = &tree;
        question.solves = other.solves;
        question.diagonal = other.diagonal;
        status = score_part(self, &question, self->local, error);
    }
    part_tree_finish(&tree);
    subgraph_finish(&other);
    return status;
}

/* A pair's resistance rises to D, or at most to that of a path through all of its part. */
static fl_status score_other_parts(people_search *self, fl_error *error)
{
    const adjacency graph = self->graph;
    fl_node top[FL_MAX_KEY_PEOPLE];
    const bool full = top_nodes(self->rise, NULL, graph.nodes, self->wanted, top) == self->wanted;
    const double to_beat = full ? self->rise[top[self->wanted - 1]] : 0;
    double lightest = 1;
    for (int64_t at = 0; graph.weight && at < graph.start[graph.nodes]; at++) {
        lightest = fmin(lightest, graph.weight[at]);
    }
    double least_sum = self->total;
    adjacency_components(graph, NULL, 0, self->part);
    for (fl_node u = 0; u < graph.nodes; u++) {
        self->size[self->part[u]] += self->tree.rank[u] < 0;
        least_sum = fmin(least_sum, self->total - self->resistance[u]);
    }
    for (int32_t taken = 0;; taken++) {
        fl_node largest = 0;
        for (fl_node u = 1; u < graph.nodes; u++) {
            largest = self->size[u] > self->size[largest] ? u : largest;
        }
        const double others = self->size[largest] - 1;
        const double most =
            others * (others - 1) / 2 * fmax(self->question.distance, (others - 1) / lightest);
        if (others < 2 || most <= to_beat * least_sum) {
            return FL_OK;
        }
        if (taken == MOST_OTHER_PARTS) {
            self->passed_over = true;
            return FL_OK;
        }
        TRY(score_other_part(self, largest, error));
        self->size[largest] = 0;
    }
}

static fl_status name_people(const people_search *self, piece_list *list, fl_key_people *found,
                             fl_error *error)
{
    fl_node top[FL_MAX_KEY_PEOPLE];
    const int32_t count = top_nodes(self->rise, NULL, self->graph.nodes, self->wanted, top);
    for (; found->count < count; found->count++) {
        const fl_node v = top[found->count];
        fl_key_person *person = &found->people[found->count];
        *person =
            (fl_key_person){.node = v,
                            .rise = self->rise[v],
                            .ties = (int32_t)(self->graph.start[v + 1] - self->graph.start[v])};
        if (self->tree.rank[v] >= 0) {
            piece_list_fill(list, &self->tree, v);
            person->strands = self->tree.count - 1 - list->pieces[list->largest].size;
            person->stranded = NEW_ARRAY(fl_node, person->strands);
            if (!person->stranded) {
                return OUT_OF_MEMORY(error);
            }
            piece_list_stranded(list, &self->tree, v, person->stranded);
        }
    }
    found->shortlist = self->passed_over ? MAX(1, self->scored) : 0;
    found->estimated = self->plan->core->samples;
    return FL_OK;
}

static fl_status search_people(people_search *self, fl_error *error)
{
    fl_plan *plan = self->plan;
    TRY(plan_sync(plan, error));
    const search_state *state = &plan->core->state;
    TRY(engine_check_resistances(plan->core, "scoring who leaves", error));
    TRY(join_edges(self, error));
    TRY(part_tree_init(&self->tree, self->graph, state_centre(state), error));
    self->question = (leaving_question){.tree = &self->tree,
                                        .solves = state->solves,
                                        .diagonal = state->diagonal,
                                        .distance = plan_distance(plan),
                                        .patience = plan->settings.prove ? PATIENCE_TO_PROVE : 1,
                                        .progress = &plan->progress};
    if (self->question.distance == 0) {
        TRY(plan_usual_distance(plan, &self->question.distance, error));
    }
    engine_node_resistances(plan->core, self->resistance);
    for (fl_node u = 0; u < self->graph.nodes; u++) {
        self->total += self->resistance[u] / 2;
        self->rise[u] = -INFINITY;
    }
    TRY(self->tree.count > 2 ? score_part(self, &self->question, NULL, error) : FL_OK);
    return self->tree.count < state->classes.people ? score_other_parts(self, error) : FL_OK;
}

fl_status fl_plan_key_people(fl_plan *plan, int32_t wanted, fl_key_people *found, fl_error *error)
{
    *found = (fl_key_people){0};
    const size_t nodes = (size_t)fl_network_nodes(plan->network);
    double *values = NEW_ARRAY(double, 3 * nodes);
    int32_t *numbers = NEW_ZEROED(int32_t, 3 * nodes);
    people_search self = {.plan = plan, .wanted = MAX(1, MIN(wanted, FL_MAX_KEY_PEOPLE))};
    piece_list list = {0};
    fl_status status = values && numbers ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        self.resistance = values;
        self.increase = values + nodes;
        self.rise = values + 2 * nodes;
        self.part = numbers;
        self.size = numbers + nodes;
        self.local = numbers + 2 * nodes;
        status = search_people(&self, error);
    }
    if (status == FL_OK) {
        status = piece_list_init(&list, &self.tree) ? name_people(&self, &list, found, error)
                                                    : OUT_OF_MEMORY(error);
    }
    if (status != FL_OK) {
        fl_key_people_finish(found);
    }
    piece_list_finish(&list);
    part_tree_finish(&self.tree);
    owned_graph_finish(&self.with_edges);
    free(values);
    free(numbers);
    return status;
}

void fl_key_people_finish(fl_key_people *found)
{
    if (found) {
        for (int32_t i = 0; i < found->count; i++) {
            free(found->people[i].stranded);
        }
        *found = (fl_key_people){0};
    }
}
