#include "solver/iterative/added_terms.h"

#include "base/memory.h"

#include <math.h>

/* The nodes that hold some of an edge's current. Each end's are among the neighbours of the last
 * node to pass it on, as elimination had joined those. */
typedef struct {
    term_entry held[2 * MOST_ELIMINATED_DEGREE + 2];
    int32_t count;
} front;

static void hold(front *now, int32_t at, double value)
{
    int32_t i = 0;
    while (i < now->count && now->held[i].at != at) {
        i++;
    }
    if (i == now->count) {
        now->held[now->count++] = (term_entry){at, 0};
    }
    now->held[i].value += value;
}

static term_entry take_first(front *now)
{
    int32_t first = 0;
    for (int32_t i = 1; i < now->count; i++) {
        first = now->held[i].at < now->held[first].at ? i : first;
    }
    const term_entry entry = now->held[first];
    now->held[first] = now->held[--now->count];
    return entry;
}

/* An entry of Gᵀ Δ⁻¹ G. */
static double overlap(const added_terms *terms, const double *pivot, int32_t a, int32_t b)
{
    double sum = 0;
    size_t j = terms->start[b];
    for (size_t i = terms->start[a]; i < terms->core_start[a]; i++) {
        const term_entry own = terms->entries[i];
        while (j < terms->core_start[b] && terms->entries[j].at < own.at) {
            j++;
        }
        if (j < terms->core_start[b] && terms->entries[j].at == own.at) {
            sum += own.value * terms->entries[j].value / pivot[own.at];
        }
    }
    return sum;
}

static void extend_root(added_terms *terms, const double *pivot, int32_t t)
{
    for (int32_t s = 0; s <= t; s++) {
        double rest = overlap(terms, pivot, s, t);
        for (int32_t k = 0; k < s; k++) {
            rest -= terms->root[t][k] * terms->root[s][k];
        }
        terms->root[t][s] = s < t ? rest / terms->root[s][s] : sqrt(1 + fmax(0, rest));
    }
}

bool added_terms_push(added_terms *terms, const reduction *reduced, fl_pair pair)
{
    const elimination *factor = &reduced->factor;
    const int32_t t = terms->count;
    size_t end = terms->core_start[t] = terms->start[t];
    front now = {{{reduced->place[pair.u], 1}, {reduced->place[pair.v], -1}}, 2};
    while (now.count > 0) {
        if (!array_reserve(&terms->entries, &terms->capacity, end + 1, sizeof(term_entry))) {
            return false;
        }
        const term_entry entry = take_first(&now);
        if (entry.at >= factor->steps) {
            terms->entries[end++] = (term_entry){entry.at - factor->steps, entry.value};
            continue;
        }
        terms->entries[end++] = entry;
        terms->core_start[t] = end;
        for (int64_t e = factor->start[entry.at]; e < factor->start[entry.at + 1]; e++) {
            hold(&now, reduced->place[factor->neighbour[e]], factor->share[e] * entry.value);
        }
    }
    terms->start[t + 1] = end;
    extend_root(terms, factor->pivot, t);
    terms->count++;
    return true;
}

void added_terms_finish(added_terms *terms)
{
    free(terms->entries);
    terms->entries = NULL;
    terms->capacity = 0;
    terms->count = 0;
}

KERNEL_PART void solve_by_root(size_t lanes, const added_terms *terms, term_values *values)
{
    for (int32_t t = 0; t < terms->count; t++) {
        EACH_LANE (l, lanes) {
            values->of[t][l] /= terms->root[t][t];
        }
        for (int32_t s = t + 1; s < terms->count; s++) {
            add_scaled(values->of[s], -terms->root[s][t], values->of[t], lanes);
        }
    }
    for (int32_t t = terms->count - 1; t >= 0; t--) {
        EACH_LANE (l, lanes) {
            values->of[t][l] /= terms->root[t][t];
        }
        for (int32_t s = 0; s < t; s++) {
            add_scaled(values->of[s], -terms->root[t][s], values->of[t], lanes);
        }
    }
}

KERNEL static void conduct(const added_terms *terms, term_values *values, size_t lanes)
{
    WITH_LANES(lanes, solve_by_root, terms, values);
}

void added_terms_conduct(const added_terms *terms, term_values *values, size_t lanes)
{
    conduct(terms, values, lanes);
}
