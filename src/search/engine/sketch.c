#include "search/engine/sketch.h"

#include "base/error.h"
#include "base/memory.h"
#include "search/engine/signs.h"

#include <math.h>
#include <string.h>

enum { GRAIN = SIGN_GRAIN, MAX_DIMENSION = 4096 };

/* The classes share ln n / ε² columns. Below CHEAP_ROWS nodes times classes, where columns cost
 * little, each class gets that many, and up to MOST_EXTRA times as many. */
static const double CHEAP_ROWS = 37000;
static const double MOST_EXTRA = 3;
static const double MOST_VALUES = 1.5e9;

/* Only the few nodes that may win need their lengths right, so n counts up to this. */
static const double MOST_NODES = 1e5;

/* Taking out an edge multiplies the rounding in its ends' rows by 1 + r. */
static const double REVERSIBLE_RESISTANCE = 300;

/* A row stays put rather than move by this share of its length, as most do in a large graph. */
static const double NEGLIGIBLE_MOVE = 1e-5;

size_t sketch_width(const node_classes *classes, double epsilon)
{
    /* Twice as many columns as nodes is already more than the embedding has. */
    const double dimension =
        fmin(fmin(MAX_DIMENSION, 2.0 * classes->nodes),
             log(fmin(MOST_NODES, classes->nodes + 1.0)) / (epsilon * epsilon));
    const double rows = (double)classes->nodes * classes->count;
    const double worthwhile = fmax(dimension, fmin(MOST_EXTRA * dimension, classes->nodes / 10.0));
    const double wanted =
        fmax(dimension / classes->count, fmin(worthwhile, dimension * CHEAP_ROWS / rows));
    const double width =
        fmin(wanted, fmin(MOST_VALUES / rows, (double)MAX_DIMENSION / classes->count));
    return GRAIN * (size_t)fmax(1, round(width / GRAIN));
}

typedef struct {
    const sketch *points;
    const uint8_t *class_of;
} sketching;

static fl_status sketch_block(void *context, block_task *task)
{
    const sketching *work = context;
    const sketch *points = work->points;
    for (size_t lane = 0; lane < (size_t)task->count; lane += GRAIN) {
        const size_t c = (task->first + lane) / points->width;
        const size_t column = (task->first + lane) % points->width;
        const sign_grain grain = sign_grain_at(points->signs, column);
#pragma omp parallel for if (solver_threads_inside(task))
        for (size_t u = 0; u < task->nodes; u++) {
            if (work->class_of[u] == c) {
                signs_of(&grain, (fl_node)u, task->block + u * task->lanes + lane);
            }
        }
    }
    TRY(solver_apply_roughly(task));
    const double inverse = 1 / points->unit;
#pragma omp parallel for if (solver_threads_inside(task))
    for (size_t u = 0; u < task->nodes; u++) {
        for (size_t l = 0; l < (size_t)task->count; l++) {
            points->rows[u * points->dimension + task->first + l] =
                (float)(task->block[u * task->lanes + l] * inverse);
        }
    }
    return FL_OK;
}

/* Adds `amount` times `shift` to a node's row, and measures it. */
KERNEL static void move_row(const sketch *points, size_t u, float amount, const float *shift)
{
    for (size_t c = 0; c < points->classes; c++) {
        float *restrict row = points->rows + u * points->dimension + c * points->width;
        const float *restrict step = shift + c * points->width;
        float norm[GRAIN] = {0};
        for (size_t j = 0; j < points->width; j += GRAIN) {
            EACH_LANE (l, GRAIN) {
                row[j + l] += amount * step[j + l];
                norm[l] += row[j + l] * row[j + l];
            }
        }
        points->norms[u * points->classes + c] = ((norm[0] + norm[1]) + (norm[2] + norm[3])) +
                                                 ((norm[4] + norm[5]) + (norm[6] + norm[7]));
    }
}

static void move_rows(const sketch *points, const double *x, double scale, const float *shift)
{
    double reach = 0;
    for (size_t j = 0; j < points->dimension; j++) {
        reach += scale * shift[j] * scale * shift[j];
    }
#pragma omp parallel for schedule(dynamic, \
                                  4096) if (worth_threads(points->nodes * points->dimension))
    for (size_t u = 0; u < points->nodes; u++) {
        double own = 0;
        for (size_t c = 0; c < points->classes; c++) {
            own += points->norms[u * points->classes + c];
        }
        if (x[u] * x[u] * reach > NEGLIGIBLE_MOVE * NEGLIGIBLE_MOVE * own) {
            move_row(points, u, (float)(scale * x[u]), shift);
        }
    }
}

enum { WIDEST_ROW = MAX_DIMENSION + GRAIN * MAX_CLASSES };

bool sketch_change(sketch *points, const edge_change *change)
{
    if (change->removing && change->parts.resistance > REVERSIBLE_RESISTANCE) {
        return false;
    }
    /* xᵀ E_c Ω is the difference of the ends' rows without the edge: 1 + r times that with it. */
    float shift[WIDEST_ROW];
    for (size_t j = 0; j < points->dimension; j++) {
        shift[j] = sketch_row(points, change->pair.u)[j] - sketch_row(points, change->pair.v)[j];
    }
    move_rows(points, change->x, change->removing ? 1 : change_scale(change), shift);
    return true;
}

/* The products of a class's share of Ω with y, with w, and with 1 on the main part. */
typedef struct {
    float y[WIDEST_ROW], w[WIDEST_ROW], one[WIDEST_ROW];
} join_shifts;

/* For the grain of columns from `j` on. */
KERNEL static void find_grain_shifts(const sketch *points, const node_classes *classes,
                                     const join_change *join, size_t j, join_shifts *shifts)
{
    const size_t c = j / points->width;
    const sign_grain grain = sign_grain_at(points->signs, j % points->width);
    double sums[3][GRAIN] = {{0}};
    for (int32_t i = classes->start[c]; i < classes->start[c + 1]; i++) {
        const fl_node u = classes->members[i];
        if (!classes_inside(classes, u)) {
            continue;
        }
        double sign[GRAIN];
        signs_of(&grain, u, sign);
        for (size_t l = 0; l < GRAIN; l += SIGNS_AT_ONCE) {
            add_scaled(sums[0] + l, join->y[u], sign + l, SIGNS_AT_ONCE);
            add_scaled(sums[1] + l, join->w[u], sign + l, SIGNS_AT_ONCE);
            add_scaled(sums[2] + l, 1, sign + l, SIGNS_AT_ONCE);
        }
    }
    for (size_t l = 0; l < GRAIN; l++) {
        shifts->y[j + l] = (float)sums[0][l];
        shifts->w[j + l] = (float)(sums[1][l] / points->unit);
        shifts->one[j + l] = (float)sums[2][l];
    }
}

static void find_shifts(const sketch *points, const node_classes *classes, const join_change *join,
                        join_shifts *shifts)
{
#pragma omp parallel for schedule(dynamic) if (worth_threads(points->nodes * points->width))
    for (size_t j = 0; j < points->dimension; j += GRAIN) {
        find_grain_shifts(points, classes, join, j, shifts);
    }
}

/* Each new node's row is the anchor's, plus its share of H Ω. */
static void place_new_rows(const sketch *points, const node_classes *classes,
                           const join_change *join, const float *one, double *block)
{
    const attachment *bridged = join->bridged;
    const size_t count = (size_t)bridged->part.graph.nodes;
    const float *anchor = sketch_row(points, bridged->nodes[0]);
    for (size_t j = 0; j < points->dimension; j += GRAIN) {
        const sign_grain grain = sign_grain_at(points->signs, j % points->width);
        memset(block, 0, count * GRAIN * sizeof(double));
        for (size_t i = 1; i < count; i++) {
            if (classes->of_node[bridged->nodes[i]] == j / points->width) {
                signs_of(&grain, bridged->nodes[i], block + i * GRAIN);
            }
        }
        subgraph_solve_grounded(&bridged->part, block, GRAIN, block + count * GRAIN);
        for (size_t i = 1; i < count; i++) {
            float *row = points->rows + (size_t)bridged->nodes[i] * points->dimension;
            for (size_t l = j; l < j + GRAIN; l++) {
                const double own = block[i * GRAIN + l - j] - join->pull[i] * one[l];
                row[l] = join->sign > 0 ? anchor[l] + (float)(own / points->unit) : 0;
            }
        }
    }
}

fl_status sketch_join(sketch *points, const node_classes *classes, const join_change *join,
                      fl_error *error)
{
    _Static_assert((int)GRAIN == NARROW_LANES, "a grain of columns is solved as one block");
    const subgraph *part = &join->bridged->part;
    join_shifts *shifts = NEW_ARRAY(join_shifts, 1);
    double *block =
        NEW_ARRAY(double, GRAIN *((size_t)part->graph.nodes + solver_scratch(part->solves)));
    const bool allocated = shifts && block;
    if (allocated) {
        find_shifts(points, classes, join, shifts);
#pragma omp parallel for if (worth_threads(points->nodes * points->dimension))
        for (size_t u = 0; u < points->nodes; u++) {
            if (classes_inside(classes, (fl_node)u)) {
                move_row(points, u, (float)(join->sign * join->p[u] / points->unit), shifts->y);
                move_row(points, u, (float)join->sign, shifts->w);
            }
        }
        place_new_rows(points, classes, join, shifts->one, block);
        for (int32_t i = 0; i < join_count(join); i++) {
            move_row(points, (size_t)join_nodes(join)[i], 0, shifts->one);
        }
    }
    free(shifts);
    free(block);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

fl_status sketch_create(const search_state *state, size_t width, uint64_t seed, sketch **made,
                        fl_error *error)
{
    const size_t nodes = (size_t)state->classes.nodes;
    const size_t classes = (size_t)state->classes.count;
    TRY(memory_check((double)(nodes * classes * (width + 1) * sizeof(float)), "The sketch",
                     "a larger epsilon needs less", error));
    sketch *points = NEW_ARRAY(sketch, 1);
    if (!points) {
        return OUT_OF_MEMORY(error);
    }
    *points = (sketch){.nodes = nodes,
                       .classes = classes,
                       .width = width,
                       .dimension = classes * width,
                       .seed = seed,
                       .rows = NEW_ARRAY(float, nodes *classes *width),
                       .norms = NEW_ARRAY(float, nodes *classes),
                       .unit = state->unit};
    fl_status status = points->norms
                           ? sign_table_create(solver_matrix(state->solves)->graph, width, seed,
                                               state->progress, &points->signs, error)
                           : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = array_clear(points->rows, nodes * points->dimension * sizeof(float),
                             state->progress, error);
    }
    if (status == FL_OK) {
        status = solver_run(state->solves, (int32_t)points->dimension, sketch_block,
                            &(sketching){points, state->classes.of_node}, "sketching", error);
    }
    if (status != FL_OK) {
        sketch_destroy(points);
        return status;
    }
    static const float no_shift[WIDEST_ROW];
#pragma omp parallel for if (worth_threads(nodes * points->dimension))
    for (size_t u = 0; u < nodes; u++) {
        move_row(points, u, 0, no_shift);
    }
    *made = points;
    return FL_OK;
}

void sketch_destroy(sketch *points)
{
    if (points) {
        sign_table_destroy(points->signs);
        free(points->rows);
        free(points->norms);
        free(points);
    }
}

double sketch_reach(const sketch *points, const double *weight, fl_node u)
{
    double sum = 0;
    for (size_t c = 0; c < points->classes; c++) {
        sum += weight[c] * points->norms[(size_t)u * points->classes + c];
    }
    return sum * sketch_scale(points);
}
