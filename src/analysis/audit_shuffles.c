/* A shuffle deals the labelled nodes' resistances out to the groups. The largest group takes what
 * is left, so only the others' members are drawn. */
#include "analysis/audit_shuffles.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/order.h"
#include "base/random.h"

#include <math.h>

enum { MOST_SHUFFLES = 9999, LEAST_SHUFFLES = 499, DRAW_BUDGET = 100000000 };
enum { DRAWS_BETWEEN_REPORTS = 1 << 20 };

/* A gap within chance goes unmatched for so long less than once in a hundred million times. */
enum { PLAINLY_BEYOND = 400 };

typedef struct {
    double *values; /* less their mean, so that they sum to 0 */
    int32_t count, largest;
    double mean, variance;
} deck;

static void fill_deck(const shuffle_test *test, deck *cards)
{
    const node_classes *classes = test->classes;
    /* In the nodes' order, so that the draws do not depend on how the groups are numbered. */
    for (fl_node u = 0; u < classes->nodes; u++) {
        if (classes->of_node[u] < classes->groups &&
            !(classes->place && classes->place[u] == FL_LEFT)) {
            cards->values[cards->count++] = test->resistance[u];
            cards->mean += test->resistance[u];
        }
    }
    cards->mean /= cards->count;
    for (int32_t i = 0; i < cards->count; i++) {
        cards->values[i] -= cards->mean;
        cards->variance += cards->values[i] * cards->values[i] / cards->count;
    }
    for (int32_t g = 1; g < classes->groups; g++) {
        if (classes->people_in[g] > classes->people_in[cards->largest]) {
            cards->largest = g;
        }
    }
}

/* A gap's square is at most twice the sum of the squared means, so Markov's inequality bounds p. */
static double bound_on_p(const node_classes *classes, const deck *cards, double gap)
{
    double variances = 0;
    for (int32_t g = 0; g < classes->groups; g++) {
        const double size = classes->people_in[g];
        variances +=
            size > 0 ? cards->variance / size * (cards->count - size) / (cards->count - 1) : 0;
    }
    return gap > 0 ? 2 * variances / (gap * gap) : 1;
}

static double shuffled_gap(const shuffle_test *test, const deck *cards, random_stream *stream)
{
    const node_classes *classes = test->classes;
    double *restrict values = cards->values;
    random_stream draws = *stream;
    double mean[FL_MAX_GROUPS];
    double dealt = 0;
    uint64_t next = 0;
    for (int32_t g = 0; g < classes->groups; g++) {
        const uint64_t end = next + (uint64_t)(g == cards->largest ? 0 : classes->people_in[g]);
        double sum = 0;
        for (; next < end; next++) {
            const uint64_t at =
                next + (((random_bits(&draws) >> 32) * ((uint64_t)cards->count - next)) >> 32);
            const double drawn = values[at];
            values[at] = values[next];
            values[next] = drawn;
            sum += drawn;
        }
        mean[g] = sum / MAX(1, classes->people_in[g]);
        dealt += sum;
    }
    *stream = draws;
    mean[cards->largest] = -dealt / classes->people_in[cards->largest];
    if (test->low != FL_NO_GROUP) {
        return fabs(mean[test->high] - mean[test->low]);
    }
    /* The means lie on both sides of 0, which is also what an empty group has. */
    double low = 0;
    double high = 0;
    for (int32_t g = 0; g < classes->groups; g++) {
        low = MIN(low, mean[g]);
        high = MAX(high, mean[g]);
    }
    return high - low;
}

static void describe_gaps(double *gaps, double real, fl_chance *chance)
{
    qsort(gaps, (size_t)chance->shuffles, sizeof *gaps, compare_doubles);
    chance->usual = gaps[(int32_t)((1 - FL_CHANCE_LEVEL) * chance->shuffles)];
    chance->top = fmax(real, gaps[chance->shuffles - 1]);
    for (int32_t s = 0; s < chance->shuffles; s++) {
        const int bin = chance->top > 0 ? (int)(gaps[s] / chance->top * FL_CHANCE_BINS) : 0;
        chance->bin[MIN(bin, FL_CHANCE_BINS - 1)]++;
    }
}

static fl_status shuffle(const shuffle_test *test, deck *cards, double *gaps, fl_chance *chance,
                         fl_error *error)
{
    fill_deck(test, cards);
    /* A shuffle that equals the real gap but for rounding counts as at least as wide. */
    const double gap = test->gap - test->noise - 1e-10 * cards->mean;
    if (test->quick && bound_on_p(test->classes, cards, gap) < FL_CHANCE_LEVEL / 2) {
        return FL_OK;
    }
    const int32_t draws = MAX(1, cards->count - test->classes->people_in[cards->largest]);
    const int32_t shuffles =
        MAX(LEAST_SHUFFLES, MIN(MOST_SHUFFLES, DRAW_BUDGET / draws / 100 * 100 - 1));
    random_stream stream = random_start(test->seed, RANDOM_SHUFFLE);
    int32_t as_wide = 0;
    for (int32_t s = 0; s < shuffles; s++) {
        if (s % (1 + DRAWS_BETWEEN_REPORTS / draws) == 0) {
            TRY(progress_report(test->progress, "shuffling labels", (double)s / shuffles, error));
        }
        if (test->quick && s == PLAINLY_BEYOND && as_wide == 0) {
            return FL_OK;
        }
        gaps[s] = shuffled_gap(test, cards, &stream);
        as_wide += gaps[s] >= gap;
    }
    chance->shuffles = shuffles;
    chance->p = (1.0 + as_wide) / (1.0 + shuffles);
    describe_gaps(gaps, test->gap, chance);
    return FL_OK;
}

fl_status shuffle_labels(const shuffle_test *test, fl_chance *chance, fl_error *error)
{
    *chance = (fl_chance){0};
    deck cards = {.values = NEW_ARRAY(double, test->classes->nodes)};
    double *gaps = NEW_ARRAY(double, MOST_SHUFFLES);
    const fl_status status =
        cards.values && gaps ? shuffle(test, &cards, gaps, chance, error) : OUT_OF_MEMORY(error);
    free(cards.values);
    free(gaps);
    return status;
}
