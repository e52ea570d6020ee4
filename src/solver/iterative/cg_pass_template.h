/* The passes, for the type `real` that the including file defines. */
#ifndef SOLVER_ITERATIVE_CG_PASS_TEMPLATE_H
#define SOLVER_ITERATIVE_CG_PASS_TEMPLATE_H

#include "base/memory.h"
#include "solver/iterative/cg_pass.h"

#include <string.h>

enum { ROWS_AHEAD = 12 };

/* A vector of more bytes than this does not stay in a core's own cache. */
enum { CACHED_BYTES = 1 << 19 };

/* Adds the weighted values of u's neighbours on one side to `sum`. */
KERNEL_PART void add_around(size_t lanes, const owned_graph *side, size_t u, const real *values,
                            real *restrict sum)
{
    const bool far = lanes > 1 || (size_t)side->nodes > CACHED_BYTES / sizeof(real);
    const fl_node *ahead = side->neighbour + EDGES_AHEAD;
    /* Two sums, so that an addition need not wait for the one before. */
    real odd[MAX_LANES];
    EACH_LANE (l, lanes) {
        odd[l] = 0;
    }
    const int64_t end = side->start[u + 1];
    int64_t e = side->start[u];
    for (; e + 1 < end; e += 2) {
        if (far) {
            __builtin_prefetch(values + (size_t)ahead[e] * lanes);
            __builtin_prefetch(values + (size_t)ahead[e + 1] * lanes);
        }
        const real *first = values + (size_t)side->neighbour[e] * lanes;
        const real *second = values + (size_t)side->neighbour[e + 1] * lanes;
        const real weights[2] = {(real)side->weight[e], (real)side->weight[e + 1]};
        EACH_LANE (l, lanes) {
            sum[l] += weights[0] * first[l];
            odd[l] += weights[1] * second[l];
        }
    }
    if (e < end) {
        __builtin_prefetch(values + (size_t)ahead[e] * lanes);
        const real *other = values + (size_t)side->neighbour[e] * lanes;
        const real weight = (real)side->weight[e];
        EACH_LANE (l, lanes) {
            sum[l] += weight * other[l];
        }
    }
    EACH_LANE (l, lanes) {
        sum[l] += odd[l];
    }
}

/* Eisenstat's form, in which the two sweeps give the product with S as well:
 * (D - E)⁻¹ S q = q + (D - E)⁻¹ (p - D q). */
KERNEL_PART void sweep(size_t lanes, pass kind, const iteration *state, size_t from, size_t to,
                       double *restrict total)
{
    const core_graph core = state->reduced->core;
    const owned_graph side = kind == PASS_BACK ? core.later : core.earlier;
    real *const xs = state->x;
    real *const rs = state->r;
    real *const ps = state->p;
    real *const qs = state->q;
    real step[MAX_LANES];
    EACH_LANE (l, lanes) {
        step[l] = (real)(kind == PASS_BACK ? state->beta[l] : state->alpha[l]);
    }
    for (size_t u = from; u < to; u++) {
        real *x = xs + u * lanes;
        real *r = rs + u * lanes;
        real *p = ps + u * lanes;
        real *q = qs + u * lanes;
        const real degree = (real)core.degree[u];
        const real inverse = 1 / degree;
        real sum[MAX_LANES];
        EACH_LANE (l, lanes) {
            sum[l] = 0;
        }
        add_around(lanes, &side, u, kind == PASS_FIRST ? rs : qs, sum);
        EACH_LANE (l, lanes) {
            if (kind == PASS_FIRST) {
                r[l] = (r[l] + sum[l]) * inverse;
                total[l] += degree * r[l] * r[l];
            } else if (kind == PASS_BACK) {
                const real direction = degree * r[l] + step[l] * p[l];
                const real own = (direction + sum[l]) * inverse;
                p[l] = direction;
                q[l] = own;
                total[l] += own * (2 * direction - degree * own);
            } else {
                const real own = q[l];
                const real swept = (p[l] - degree * own + sum[l]) * inverse;
                const real residual = r[l] - step[l] * (own + swept);
                x[l] += step[l] * own;
                q[l] = swept;
                r[l] = residual;
                total[l] += degree * residual * residual;
            }
        }
    }
}

/* Sums the currents, since degree × p - Σ weight × p would lose the light edges. */
KERNEL_PART void multiply(size_t lanes, const iteration *state, size_t from, size_t to,
                          double *restrict total)
{
    const core_graph *core = &state->reduced->core;
    const owned_graph sides[2] = {core->earlier, core->later};
    const real *ps = state->p;
    for (size_t u = from; u < to; u++) {
        const real *p = ps + u * lanes;
        real current[MAX_LANES] = {0};
        for (size_t s = 0; s < COUNT_OF(sides); s++) {
            for (int64_t e = sides[s].start[u]; e < sides[s].start[u + 1]; e++) {
                const real weight = (real)sides[s].weight[e];
                const real *other = ps + (size_t)sides[s].neighbour[e] * lanes;
                EACH_LANE (l, lanes) {
                    current[l] += weight * (p[l] - other[l]);
                }
            }
        }
        real *q = (real *)state->q + u * lanes;
        EACH_LANE (l, lanes) {
            total[l] += current[l] * p[l];
            q[l] = current[l];
        }
    }
}

KERNEL_PART void update(size_t lanes, pass kind, const iteration *state, size_t from, size_t to,
                        double *restrict total)
{
    const iteration now = *state;
    const int32_t steps = now.reduced->factor.steps;
    const fl_node *node = now.reduced->factor.order + steps;
    const double *masses = now.reduced->mass + steps;
    const double *degrees = now.reduced->core.degree;
    const bool reads_own = kind == PASS_MASS && now.sample;
    for (size_t u = from; u < to; u++) {
        if (kind == PASS_LOAD || kind == PASS_STORE || reads_own) {
            const double *ahead =
                now.block + (size_t)node[MIN(u + ROWS_AHEAD, to - 1)] * now.stride;
            for (size_t l = 0; l < lanes; l += NARROW_LANES) {
                __builtin_prefetch(ahead + l);
            }
        }
        double *row = now.block + (size_t)node[u] * now.stride;
        real *x = (real *)now.x + u * lanes;
        real *r = (real *)now.r + u * lanes;
        real *p = (real *)now.p + u * lanes;
        real *q = (real *)now.q + u * lanes;
        const double mass = masses[u];
        if (reads_own) {
            const double inverse = 1 / degrees[u];
            EACH_LANE (l, lanes) {
                x[l] -= (real)(row[l] * inverse);
            }
        }
        EACH_LANE (l, lanes) {
            if (kind == PASS_LOAD) {
                r[l] = (real)row[l];
                x[l] = p[l] = 0;
                total[l] += row[l];
            } else if (kind == PASS_CENTRE) {
                r[l] -= (real)(now.mean[l] * mass);
                total[l] += r[l];
            } else if (kind == PASS_MASS) {
                total[l] += mass * x[l];
            } else if (kind == PASS_STORE) {
                row[l] = x[l] - now.mean[l];
            } else if (kind == PASS_STEP) {
                x[l] += (real)now.alpha[l] * p[l];
                q[l] = r[l] -= (real)now.alpha[l] * q[l];
            } else if (kind == PASS_WEIGH) {
                total[l] += r[l] * q[l];
            } else {
                p[l] = q[l] + (real)now.beta[l] * p[l];
            }
        }
    }
}

KERNEL_PART void exchange(size_t lanes, pass kind, const iteration *state)
{
    const added_terms *terms = state->terms;
    for (int32_t t = 0; t < terms->count; t++) {
        double *value = state->values->of[t];
        if (kind == PASS_GATHER) {
            memset(value, 0, lanes * sizeof(double));
        }
        for (size_t i = terms->core_start[t]; i < terms->start[t + 1]; i++) {
            const term_entry entry = terms->entries[i];
            const double amount = state->sign * entry.value;
            real *row = (real *)state->target + (size_t)entry.at * lanes;
            EACH_LANE (l, lanes) {
                if (kind == PASS_GATHER) {
                    value[l] += entry.value * row[l];
                } else {
                    row[l] += (real)(amount * value[l]);
                }
            }
        }
    }
}

/* Each case hands its loop a constant, so that the loop has no branches. */
#define PASS_CASE(kind, loop)                    \
    case kind:                                   \
        loop(lanes, kind, state, from, to, sum); \
        break

KERNEL_PART void run_with_lanes(size_t lanes, pass kind, const iteration *state, size_t from,
                                size_t to, double *sums)
{
    double sum[MAX_LANES] = {0};
    switch (kind) {
        PASS_CASE(PASS_LOAD, update);
        PASS_CASE(PASS_CENTRE, update);
        PASS_CASE(PASS_MASS, update);
        PASS_CASE(PASS_STORE, update);
        PASS_CASE(PASS_FIRST, sweep);
        PASS_CASE(PASS_BACK, sweep);
        PASS_CASE(PASS_FORTH, sweep);
        PASS_CASE(PASS_STEP, update);
        PASS_CASE(PASS_WEIGH, update);
        PASS_CASE(PASS_TURN, update);
    case PASS_MULTIPLY:
        multiply(lanes, state, from, to, sum);
        break;
    case PASS_GATHER:
        exchange(lanes, PASS_GATHER, state);
        break;
    case PASS_SCATTER:
        exchange(lanes, PASS_SCATTER, state);
        break;
    }
    memcpy(sums, sum, sizeof sum);
}

#endif
