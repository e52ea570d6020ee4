/* Z = Q E Q is -d/dt (L + t E)⁻¹ at 0, so differentiate the elimination and the selected inversion.
 * Let G be the derivative of the matrix, at first E. Eliminating j, with shares s and pivot d,
 * gives
 *
 *     G_ab += s_a y_b + y_a s_b                   y = G_j· + s G_jj / 2
 *
 * and on the way back
 *
 *     Z_ja = Σ_b s_b Z_ba + h_b Q_ba              h = (G_j· + s G_jj) / d
 *     Z_jj = G_jj / d² + Σ_a s_a Z_ja + h_a Q_ja
 *
 * in which nothing is subtracted. Between the two, Z = K G K on what is left. On the dense core
 * that would cost three inversions for each class. So only the twigs are eliminated: they are most
 * of the nodes, yet leave G sparse, and ask for few entries of Z. */
#include "solver/factor/selected_squares.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/factor/sandwich.h"

#include <math.h>
#include <string.h>

static const double THREADED_SECONDS = 0.02;

tree_cut choose_cut(const factorisation *factor, int32_t classes, double bytes)
{
    const double nodes = factor->sparse.steps + factor->core;
    tree_cut best = {.seconds = INFINITY};
    for (const cut_size *cut = factor->cuts; cut < factor->cuts + CUTS; cut++) {
        const double size = factor->core + cut->trunk_steps;
        const double pairs = size + fmin(cut->pairs, size * (size - 1) / 2);
        const double needed = trunk_bytes(factor->core, cut->trunk_steps) +
                              sandwich_bytes(size, pairs) + 12 * cut->trunk_entries +
                              8 * cut->among + 400 * nodes;
        const double for_each_class =
            size * (1e-10 * pairs + 4e-9 * size) + 6e-9 * cut->among + 3e-8 * nodes;
        /* The first touch of new memory is no small part. */
        const double seconds = size * (6e-11 * cut->trunk_entries + 2e-9 * size) +
                               1e-8 * cut->among + 2e-9 * needed + classes * for_each_class;
        if (seconds < best.seconds && needed <= bytes && 3 * cut->among + nodes < INT32_MAX) {
            best = (tree_cut){cut->twig_entries, seconds};
        }
    }
    return best;
}

/* A twig's shares, and where its pairs are. */
typedef struct {
    int32_t count, own;
    const double *share;
    double pivot;
    int64_t among_count;
} twig;

static twig twig_at(const pair_pattern *pattern, int32_t number)
{
    const elimination *sparse = &pattern->factor->sparse;
    const int32_t j = pattern->step[number];
    const int64_t count = sparse->start[j + 1] - sparse->start[j];
    return (twig){(int32_t)count, pattern->first[number], sparse->share + sparse->start[j],
                  sparse->pivot[j], count * (count + 1) / 2};
}

/* Adds to `out` the product of x and the symmetric matrix that `values` has at `among`. */
static void add_product(const double *values, const int32_t *among, int32_t count, const double *x,
                        double *restrict out)
{
    for (int32_t a = 0; a < count; a++) {
        double sum = x[a] * values[*among++];
        for (int32_t b = a + 1; b < count; b++) {
            const double value = values[*among++];
            sum += x[b] * value;
            out[b] += x[a] * value;
        }
        out[a] += sum;
    }
}

static double dot(const double *x, const double *y, int32_t count)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += x[i] * y[i];
    }
    return sum;
}

/* `Q` is all 0. */
static void select_inverse(const pair_pattern *pattern, const trunk *known, double *Q)
{
    for (int32_t a = 0; a < pattern->trunk_end; a++) {
        for (int32_t p = pattern->first[a]; p < pattern->first[a + 1]; p++) {
            Q[p] = trunk_entry(known, pattern->partner[p], a);
        }
    }
    const int32_t *among = pattern->among + pattern->among_count;
    for (int32_t number = pattern->count - 1; number >= pattern->trunk_end; number--) {
        const twig j = twig_at(pattern, number);
        among -= j.among_count;
        add_product(Q, among, j.count, j.share, Q + j.own + 1);
        Q[j.own] = 1 / j.pivot + dot(j.share, Q + j.own + 1, j.count);
    }
}

static void differentiate_elimination(const pair_pattern *pattern, double *G)
{
    const int32_t *among = pattern->among;
    for (int32_t number = pattern->trunk_end; number < pattern->count; number++) {
        const twig j = twig_at(pattern, number);
        double y[MOST_TWIG_ENTRIES];
        for (int32_t a = 0; a < j.count; a++) {
            y[a] = G[j.own + 1 + a] + j.share[a] * G[j.own] / 2;
        }
        for (int32_t a = 0; a < j.count; a++) {
            for (int32_t b = a; b < j.count; b++) {
                G[*among++] += j.share[a] * y[b] + y[a] * j.share[b];
            }
        }
    }
}

/* `Z` holds itself on the trunk's pairs, and G on the twigs'. */
static void differentiate_inversion(const pair_pattern *pattern, const double *Q, double *Z)
{
    const int32_t *among = pattern->among + pattern->among_count;
    for (int32_t number = pattern->count - 1; number >= pattern->trunk_end; number--) {
        const twig j = twig_at(pattern, number);
        double *row = Z + j.own + 1;
        double h[MOST_TWIG_ENTRIES];
        for (int32_t a = 0; a < j.count; a++) {
            h[a] = (row[a] + j.share[a] * Z[j.own]) / j.pivot;
            row[a] = 0;
        }
        among -= j.among_count;
        add_product(Z, among, j.count, j.share, row);
        add_product(Q, among, j.count, h, row);
        Z[j.own] = Z[j.own] / j.pivot / j.pivot + dot(j.share, row, j.count) +
                   dot(h, Q + j.own + 1, j.count);
    }
}

typedef struct {
    const uint8_t *class_of;
    int32_t classes;
    double *squares;
} square_request;

static fl_status square_classes(const sandwich *products, square_request wanted, progress_span span,
                                fl_error *error)
{
    const pair_pattern *pattern = products->bread->pattern;
    const size_t nodes = (size_t)pattern->factor->sparse.steps + (size_t)pattern->factor->core;
    const size_t pairs = (size_t)pattern->first[pattern->count];
    double *Q = NEW_ZEROED(double, (1 + (size_t)MIN(wanted.classes, MOST_FILLINGS)) * pairs);
    if (!Q) {
        return OUT_OF_MEMORY(error);
    }
    double *values = Q + pairs;
    select_inverse(pattern, products->bread, Q);
    fl_status status = FL_OK;
    const size_t classes = (size_t)wanted.classes;
    for (size_t first = 0, count = 0; status == FL_OK && first < classes; first += count) {
        count = classes - first >= MOST_FILLINGS ? MOST_FILLINGS : MIN(classes - first, 2);
        for (size_t c = 0; c < count; c++) {
            double *G = memset(values + c * pairs, 0, pairs * sizeof(double));
            for (size_t u = 0; u < nodes; u++) {
                G[pattern->first[pattern->number[u]]] = wanted.class_of[u] == first + c;
            }
            differentiate_elimination(pattern, G);
        }
        const progress_span own = span_part(span, (double)first / wanted.classes,
                                            (double)(first + count) / wanted.classes);
        status = sandwich_multiply(products, values, count, pairs, own, error);
        for (size_t c = 0; status == FL_OK && c < count; c++) {
            double *Z = values + c * pairs;
            differentiate_inversion(pattern, Q, Z);
            for (size_t u = 0; u < nodes; u++) {
                wanted.squares[(first + c) * nodes + u] = Z[pattern->first[pattern->number[u]]];
            }
        }
    }
    free(Q);
    return status;
}

/* NOLINTBEGIN(readability-non-const-parameter): `squares` is written through the request */
fl_status selected_squares(const factorisation *factor, tree_cut cut, const uint8_t *class_of,
                           int32_t classes, double *squares, const fl_progress *progress,
                           fl_error *error)
/* NOLINTEND(readability-non-const-parameter) */
{
    pair_pattern pattern;
    trunk known = {0};
    sandwich products = {0};
    const progress_span span = {progress, "embedding each node", 0, 1};
    const double inverting = 1.0 / (classes + 1);
    fl_status status = pair_pattern_init(&pattern, factor, cut.twig_entries, error);
    if (status == FL_OK) {
        const bool threaded = cut.seconds > THREADED_SECONDS && pattern.trunk_end > MAX_LANES;
        status = trunk_init(&known, &pattern, threaded, span_part(span, 0, inverting), error);
    }
    if (status == FL_OK) {
        status = sandwich_init(&products, &known, error);
    }
    if (status == FL_OK) {
        status = square_classes(&products, (square_request){class_of, classes, squares},
                                span_part(span, inverting, 1), error);
    }
    sandwich_finish(&products);
    trunk_finish(&known);
    pair_pattern_finish(&pattern);
    return status;
}
