/* When v leaves a part of m nodes, the others fall into pieces C, with o = m - |C| outside each.
 *
 * Between pieces, r(a, b) = r(a, v) + r(v, b) becomes D. With ρ the sum of r(a, v) over C, that
 * adds
 *
 *     Σ_C (o - 1) (|C| D / 2 - ρ)
 *
 * Within a piece, v changes no resistance once it is left with a single tie there. Taking out its k
 * other ties, with columns B = e_u - e_v and weights W, turns P into P + X K⁻¹ Xᵀ, where X = P B
 * and K = W⁻¹ - Bᵀ P B. Each column of X sums to 0, and outside C it is constant at its value x_v.
 * So the sum over the pairs in C rises by
 *
 *     trace(K⁻¹ (|C| Bᵀ P² B - o m x_v x_vᵀ))
 *
 * That takes P and P² among v and its neighbours, at two solves a node, and k³ operations.
 * Where solves are dear, small pieces are inverted instead, and P² comes from the kept columns. */
#include "analysis/audit_leaving.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/ranking.h"
#include "solver/openblas.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum { MOST_MEMBERS = 5000, LONGEST_SHORTLIST = 200, SHORTEST_SHORTLIST = 3 };

/* In modelled seconds, so that the answer does not depend on the machine. */
static const double TIME_FOR_ALL = 20, TIME_FOR_SHORTLIST = 3;
static const double BYTES_OF_COLUMNS = 256e6;

/* Less of a tie's resistance than this is left in K only where weights are far apart. */
static const double LEAST_PIVOT = 1e-10;

typedef struct {
    leaving_question asked;
    piece_list list;
    double *running; /* the sums of the diagonal along the tree's order, from 0 */

    fl_node *leavers, *members; /* the members are the leavers and the neighbours that they need */
    int32_t leaver_count, member_count, most_members, widest;
    int32_t *slot; /* each node's place among the members, or -1 */
    bool shortlisted;
    double seconds; /* for the leavers' own equations */

    double *columns; /* the members' columns of P, if they are kept */
    double *known;   /* among the members: P up to the diagonal, and P² above it */
    double *squared_diagonal, *between; /* `between` is the first sum above, for each member */
    double *system, *pull;              /* K, and x_v */
    int32_t *ends;                      /* the slots of the k neighbours */
} scoring;

/* ρ of a piece that hangs from v. Without v's `column`, a guess that is good for a small piece. */
static double hanging_sum(const scoring *self, fl_node child, double own, const double *column,
                          size_t stride)
{
    const part_tree *tree = self->asked.tree;
    const int32_t first = tree->rank[child];
    const int32_t size = tree->size[child];
    double sum = self->running[first + size] - self->running[first];
    if (!column) {
        return fmax(0, sum + size * own * (2 * size < tree->count ? -1 : 1));
    }
    for (int32_t at = first; at < first + size; at++) {
        sum += own - 2 * column[(size_t)tree->order[at] * stride];
    }
    return sum;
}

static double rise_between(const scoring *self, fl_node v, const double *column, size_t stride)
{
    const part_tree *tree = self->asked.tree;
    const double own = column ? column[(size_t)v * stride] : self->asked.diagonal[v];
    const double others = tree->count - 1;
    const double half = self->asked.distance / 2;
    double rest = others;
    double rest_sum = (others + 2) * own + self->running[tree->count] - self->asked.diagonal[v];
    double rise = 0;
    for (fl_node c = FL_NO_NODE; (c = part_tree_next_hanging(tree, v, c)) != FL_NO_NODE;) {
        const double sum = hanging_sum(self, c, own, column, stride);
        rise += (others - tree->size[c]) * (tree->size[c] * half - sum);
        rest -= tree->size[c];
        rest_sum -= sum;
    }
    return rest > 0 ? rise + (others - rest) * (rest * half - rest_sum) : rise;
}

/* ---- Whom to score ---- */

static bool is_inverted(const scoring *self, const piece *within)
{
    return self->shortlisted && within->first >= 0 && within->size <= LARGEST_SMALL_PIECE;
}

static bool keeps_columns(const scoring *self, int32_t members)
{
    return self->shortlisted && !solver_is_direct(self->asked.solves) &&
           8.0 * members * self->asked.tree->graph.nodes <= BYTES_OF_COLUMNS;
}

/* Takes the leaver only if all together then need at most `seconds`. */
static bool enlist(scoring *self, fl_node v, double seconds)
{
    const adjacency graph = self->asked.tree->graph;
    const piece_list *list = &self->list;
    piece_list_fill(&self->list, self->asked.tree, v);
    int32_t count = self->member_count;
    if (self->slot[v] < 0) {
        self->members[count++] = v;
    }
    double own = 0;
    int32_t widest = self->widest;
    for (int64_t at = graph.start[v]; at < graph.start[v + 1]; at++) {
        const piece *to = &list->pieces[list->of_tie[at - graph.start[v]]];
        const int32_t k = is_inverted(self, to) ? 0 : to->ties - 1;
        if (k > 0 && self->slot[graph.neighbour[at]] < 0) {
            self->members[count++] = graph.neighbour[at];
        }
        own += k * (2e-8 + 1e-10 * k);
        widest = MAX(widest, k);
    }
    const double solves = (keeps_columns(self, count) ? 1.0 : 2.0) * count;
    if (count > self->most_members ||
        self->seconds + own + solves * solver_vector_seconds(self->asked.solves) > seconds) {
        return false;
    }
    for (; self->member_count < count; self->member_count++) {
        self->slot[self->members[self->member_count]] = self->member_count;
    }
    self->leavers[self->leaver_count++] = v;
    self->seconds += own;
    self->widest = widest;
    return true;
}

static void enlist_nobody(scoring *self)
{
    memset(self->slot, -1, (size_t)self->asked.tree->graph.nodes * sizeof *self->slot);
    self->leaver_count = self->member_count = self->widest = 0;
    self->seconds = 0;
}

/* Without a solve. A neighbour's P_uu is taken to grow as 1 / degree does. */
static double rough_rise(scoring *self, fl_node v, const double *degree)
{
    const adjacency graph = self->asked.tree->graph;
    double rise = rise_between(self, v, NULL, 0);
    piece_list_fill(&self->list, self->asked.tree, v);
    for (int64_t at = graph.start[v]; at < graph.start[v + 1]; at++) {
        const piece *to = &self->list.pieces[self->list.of_tie[at - graph.start[v]]];
        const fl_node u = graph.neighbour[at];
        const double weight = tie_weight(graph, at);
        if (to->ties > 1 && degree[u] > weight) {
            rise += to->size * self->asked.diagonal[u] * weight / (degree[u] - weight);
        }
    }
    return rise;
}

static fl_status choose_leavers(scoring *self, fl_error *error)
{
    const part_tree *tree = self->asked.tree;
    const double patience = self->asked.patience;
    /* With patience, their table may take up to half of the memory. */
    self->most_members = patience > 1
                             ? (int32_t)fmax(MOST_MEMBERS, fmin(1e5, sqrt(memory_available() / 16)))
                             : MOST_MEMBERS;
    enlist_nobody(self);
    while (tree->count <= self->most_members && self->leaver_count < tree->count &&
           enlist(self, tree->order[self->leaver_count], patience * TIME_FOR_ALL)) {
    }
    if (self->leaver_count == tree->count) {
        return FL_OK;
    }
    enlist_nobody(self);
    self->shortlisted = true;
    double *degree = NEW_ARRAY(double, 2 * (size_t)tree->graph.nodes);
    if (!degree) {
        return OUT_OF_MEMORY(error);
    }
    double *rough = degree + tree->graph.nodes;
    laplacian_degrees(&(laplacian){.graph = tree->graph}, degree);
    for (int32_t i = 0; i < tree->count; i++) {
        rough[tree->order[i]] = rough_rise(self, tree->order[i], degree);
    }
    fl_node likeliest[LONGEST_SHORTLIST];
    const int32_t count = top_nodes(rough, tree->order, tree->count, LONGEST_SHORTLIST, likeliest);
    free(degree);
    /* It ends at the first who does not fit: going on would pass over those with many ties. */
    for (int32_t i = 0; i < count; i++) {
        const bool needed = self->leaver_count < SHORTEST_SHORTLIST;
        const double seconds = patience * (needed ? TIME_FOR_ALL : TIME_FOR_SHORTLIST);
        if (!enlist(self, likeliest[i], seconds) && !needed) {
            break;
        }
    }
    return FL_OK;
}

/* ---- Scoring ---- */

static fl_status solve_block(void *context, block_task *task)
{
    const scoring *self = context;
    const size_t count = (size_t)self->member_count;
    solver_set_units(task, self->members + task->first);
    for (int power = 1; power <= (self->columns ? 1 : 2); power++) {
        TRY(solver_apply(task));
        for (size_t l = 0; l < (size_t)task->count; l++) {
            const size_t i = (size_t)task->first + l;
            const double *column = task->block + l;
            for (size_t j = power == 1 ? 0 : i + 1; j < (power == 1 ? i + 1 : count); j++) {
                self->known[i * count + j] = column[(size_t)self->members[j] * task->lanes];
            }
            if (power == 1) {
                self->between[i] = rise_between(self, self->members[i], column, task->lanes);
            } else {
                self->squared_diagonal[i] = column[(size_t)self->members[i] * task->lanes];
            }
            for (size_t u = 0; self->columns && u < task->nodes; u++) {
                self->columns[i * task->nodes + u] = column[u * task->lanes];
            }
        }
    }
    return FL_OK;
}

/* The product would overwrite P's diagonal, which therefore changes places with it. */
static void square_columns(const scoring *self)
{
    const int nodes = self->asked.tree->graph.nodes;
    const size_t count = (size_t)self->member_count;
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasNoTrans, self->member_count, nodes, 1,
                self->columns, nodes, 0, self->known, self->member_count);
    for (size_t i = 0; i < count; i++) {
        self->squared_diagonal[i] = self->known[i * count + i];
        self->known[i * count + i] = self->columns[i * (size_t)nodes + (size_t)self->members[i]];
    }
}

static double plain(const scoring *self, int32_t i, int32_t j)
{
    return self->known[(size_t)MAX(i, j) * (size_t)self->member_count + (size_t)MIN(i, j)];
}

static double squared(const scoring *self, int32_t i, int32_t j)
{
    return i == j ? self->squared_diagonal[i]
                  : self->known[(size_t)MIN(i, j) * (size_t)self->member_count + (size_t)MAX(i, j)];
}

/* Adds the rise within one piece of the list, which is v's. */
static fl_status add_within(const scoring *self, fl_node v, int32_t index, double *rise,
                            fl_error *error)
{
    const adjacency graph = self->asked.tree->graph;
    const piece *within = &self->list.pieces[index];
    if (is_inverted(self, within)) {
        return small_piece_rise(self->asked.tree, v, within, rise, error);
    }
    const size_t k = (size_t)within->ties - 1;
    const int32_t own = self->slot[v];
    double *system = self->system;
    size_t i = 0;
    for (int64_t at = graph.start[v]; at < graph.start[v + 1]; at++) {
        if (self->list.of_tie[at - graph.start[v]] == index && at != within->heaviest) {
            self->ends[i] = self->slot[graph.neighbour[at]];
            self->pull[i] = plain(self, self->ends[i], own) - plain(self, own, own);
            for (size_t j = 0; j <= i; j++) {
                system[i * k + j] = self->pull[i] + self->pull[j] + plain(self, own, own) -
                                    plain(self, self->ends[i], self->ends[j]);
            }
            system[i * k + i] += 1 / tie_weight(graph, at);
            i++;
        }
    }
    TRY(invert_for_leaving(system, (int)k, LEAST_PIVOT * plain(self, own, own), error));
    const double m = self->asked.tree->count;
    for (i = 0; i < k; i++) {
        const double row = squared(self, own, own) - squared(self, self->ends[i], own);
        for (size_t j = 0; j <= i; j++) {
            const double product = row + squared(self, self->ends[i], self->ends[j]) -
                                   squared(self, self->ends[j], own);
            *rise +=
                (i == j ? 1 : 2) * system[i * k + j] *
                (within->size * product - (m - within->size) * m * self->pull[i] * self->pull[j]);
        }
    }
    return FL_OK;
}

static fl_status score(scoring *self, double *increase, fl_error *error)
{
    const part_tree *tree = self->asked.tree;
    self->running[0] = 0;
    for (int32_t i = 0; i < tree->count; i++) {
        self->running[i + 1] = self->running[i] + self->asked.diagonal[tree->order[i]];
    }
    TRY(choose_leavers(self, error));
    const size_t members = (size_t)self->member_count;
    const size_t widest = (size_t)self->widest;
    const size_t kept =
        keeps_columns(self, self->member_count) ? members * (size_t)tree->graph.nodes : 0;
    const size_t values = members * (members + 2) + widest * (widest + 1) + kept;
    TRY(memory_check(8.0 * (double)values, "Finding the key people", "it takes a larger machine",
                     error));
    TRY(blas_reserve_buffers(error));
    self->known = NEW_ARRAY(double, values);
    if (!self->known) {
        return OUT_OF_MEMORY(error);
    }
    self->squared_diagonal = self->known + members * members;
    self->between = self->squared_diagonal + members;
    self->pull = self->between + members;
    self->system = self->pull + widest;
    self->columns = kept > 0 ? self->system + widest * widest : NULL;
    if (members > 0) {
        TRY(solver_run(self->asked.solves, self->member_count, solve_block, self,
                       "finding key people", error));
    }
    if (self->columns) {
        square_columns(self);
    }
    for (int32_t i = 0; i < self->leaver_count; i++) {
        TRY(progress_report(self->asked.progress, "scoring key people",
                            (double)i / self->leaver_count, error));
        const fl_node v = self->leavers[i];
        increase[v] = self->between[self->slot[v]];
        piece_list_fill(&self->list, tree, v);
        for (int32_t p = 0; p < self->list.count; p++) {
            TRY(self->list.pieces[p].ties > 1 ? add_within(self, v, p, &increase[v], error)
                                              : FL_OK);
        }
    }
    return FL_OK;
}

fl_status score_leaving(const leaving_question *question, double *increase, int32_t *scored,
                        fl_error *error)
{
    const part_tree *tree = question->tree;
    scoring self = {.asked = *question,
                    .running = NEW_ARRAY(double, tree->count + 1),
                    .leavers = NEW_ARRAY(fl_node, tree->count),
                    .members = NEW_ARRAY(fl_node, tree->count),
                    .slot = NEW_ARRAY(int32_t, tree->graph.nodes),
                    .ends = NEW_ARRAY(int32_t, tree->most_ties)};
    const fl_status status = piece_list_init(&self.list, tree) && self.running && self.leavers &&
                                     self.members && self.slot && self.ends
                                 ? score(&self, increase, error)
                                 : OUT_OF_MEMORY(error);
    *scored = self.leaver_count;
    piece_list_finish(&self.list);
    free(self.running);
    free(self.leavers);
    free(self.members);
    free(self.slot);
    free(self.ends);
    free(self.known);
    return status;
}
