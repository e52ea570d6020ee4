/* The solver knows most of each P_uu, and gives samples whose mean square is the rest: see
 * solver/iterative/known_diagonal.h. */
#include "search/engine/estimate.h"

#include "base/error.h"
#include "base/memory.h"
#include "solver/main_part.h"

#include <math.h>
#include <string.h>

enum { BATCH = 64, LARGE_NODES = 500000 };

static const double NORMAL_QUANTILE = 1.96;

/* Where little or nothing is sampled, as in a tree, this much error is left: each edge's fall has
 * six digits. */
static const double ROUNDING = 1e-6;

typedef struct {
    const node_classes *classes;
    sample_choice choice;
    const double *known;
    double *squares; /* for each block, each node's sum over its lanes; or NULL */
    level_samples *samples;
} estimation;

KERNEL_PART void sum_lanes(size_t lanes, const estimation *work, const block_task *task,
                           double sums[MAX_CLASSES][MAX_LANES])
{
    const fl_node *name = work->choice.name;
    double *squares = work->squares ? work->squares + task->first / lanes * task->nodes : NULL;
    for (size_t u = 0; u < task->nodes; u++) {
        const double *sample = task->block + u * lanes;
        double *sum = sums[work->classes->of_node[name ? (size_t)name[u] : u]];
        const double known = work->known[u];
        double own = 0;
#pragma omp simd reduction(+ : own)
        for (size_t l = 0; l < lanes; l++) {
            own += sample[l] * sample[l];
            sum[l] += sample[l] * sample[l] + known;
        }
        if (squares) {
            squares[u] = own;
        }
    }
}

KERNEL static void sum_squares(const estimation *work, const block_task *task,
                               double sums[MAX_CLASSES][MAX_LANES])
{
    WITH_LANES(task->lanes, sum_lanes, work, task, sums);
}

static fl_status sample_block(void *context, block_task *task)
{
    const estimation *work = context;
    sample_choice choice = work->choice;
    choice.first += task->first;
    TRY(solver_sample(task, choice));
    double sums[MAX_CLASSES][MAX_LANES] = {{0}};
    sum_squares(work, task, sums);
    for (int32_t l = 0; l < task->count; l++) {
        double own[MAX_CLASSES];
        for (size_t c = 0; c < MAX_CLASSES; c++) {
            own[c] = sums[c][l];
        }
        work->samples->sample[choice.first + l] = classes_levels(work->classes, own);
    }
    return FL_OK;
}

/* `diagonal` may be NULL. */
static fl_status draw(solver *solves, const node_classes *classes, uint64_t seed, int32_t count,
                      double *diagonal, level_samples *samples, fl_error *error)
{
    estimation work = {.classes = classes,
                       .choice = {random_start(seed, RANDOM_DIAGONAL), samples->count, NULL},
                       .samples = samples};
    int32_t nodes = classes->nodes;
    if (solver_main_part(solves)) {
        solves = main_part_core(solver_main_part(solves), &work.choice.name, &nodes);
    }
    work.known = solver_known_diagonal(solves);
    /* Blocks end in any order, so their squares are added up afterwards. */
    const size_t blocks = (size_t)(count / solver_lanes(solves));
    if (diagonal && !(work.squares = NEW_ARRAY(double, blocks *(size_t)nodes))) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status =
        solver_run(solves, count, sample_block, &work, "estimating the diagonal", error);
    for (int32_t u = 0; status == FL_OK && diagonal && u < nodes; u++) {
        double sum = 0;
        for (size_t b = 0; b < blocks; b++) {
            sum += work.squares[b * (size_t)nodes + (size_t)u];
        }
        diagonal[work.choice.name ? work.choice.name[u] : u] = work.known[u] + sum / count;
    }
    free(work.squares);
    samples->count += status == FL_OK ? count : 0;
    return status;
}

/* A sample of a large graph costs more, and strays less. */
static int32_t batch_size(const node_classes *classes)
{
    return classes->nodes > LARGE_NODES ? BATCH / 2 : BATCH;
}

fl_status estimate_diagonal(solver *solves, const node_classes *classes, uint64_t seed,
                            double *diagonal, level_samples *samples, fl_error *error)
{
    memset(diagonal, 0, (size_t)classes->nodes * sizeof(double));
    samples->count = 0;
    return draw(solves, classes, seed, batch_size(classes), diagonal, samples, error);
}

bool estimate_can_narrow(const level_samples *samples)
{
    return samples->count < MOST_SAMPLES &&
           estimate_R_error(samples) > 2 * ROUNDING * samples->sample[0].R;
}

fl_status estimate_more(solver *solves, const node_classes *classes, uint64_t seed,
                        level_samples *samples, fl_error *error)
{
    const int32_t count = MIN(batch_size(classes), MOST_SAMPLES - samples->count);
    return draw(solves, classes, seed, count, NULL, samples, error);
}

levels estimate_mean(const level_samples *samples)
{
    levels mean = {0};
    for (int32_t i = 0; i < samples->count; i++) {
        levels_add(&mean, 1.0 / samples->count, &samples->sample[i]);
    }
    return mean;
}

/* A sample is a quadratic form: nearly normal where many modes count, and as skewed as χ² where one
 * does. So the quantile is Student's, raised by the term for skewness in the Edgeworth expansion of
 * a studentised mean. `scale` is the size of what the values were computed from. */
static double half_width(const double *values, int32_t count, double scale)
{
    double mean = 0;
    double variance = 0;
    double skewness = 0;
    for (int32_t i = 0; i < count; i++) {
        mean += values[i] / count;
    }
    for (int32_t i = 0; i < count; i++) {
        variance += (values[i] - mean) * (values[i] - mean) / count;
    }
    for (int32_t i = 0; variance > 0 && i < count; i++) {
        const double score = (values[i] - mean) / sqrt(variance);
        skewness += score * score * score / count;
    }
    const double z2 = NORMAL_QUANTILE * NORMAL_QUANTILE;
    const double excess = (z2 + 1) / 4 + skewness * skewness * (z2 * z2 + 2 * z2 - 3) / 18;
    const double quantile = NORMAL_QUANTILE * (1 + excess / count);
    return hypot(quantile * sqrt(variance / (count - 1)), ROUNDING * scale);
}

double estimate_R_error(const level_samples *samples)
{
    double values[MOST_SAMPLES];
    for (int32_t i = 0; i < samples->count; i++) {
        values[i] = samples->sample[i].R;
    }
    return half_width(values, samples->count, samples->sample[0].R);
}

double estimate_U_error(const level_samples *samples, int32_t low, int32_t high)
{
    double values[MOST_SAMPLES];
    for (int32_t i = 0; i < samples->count; i++) {
        values[i] = samples->sample[i].I[high] - samples->sample[i].I[low];
    }
    const double *first = samples->sample[0].I;
    return half_width(values, samples->count, first[high] + first[low]);
}
