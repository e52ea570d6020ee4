/* The passes, for the type `real` that the including file defines. */
#ifndef SOLVER_CG_PASS_TEMPLATE_H
#define SOLVER_CG_PASS_TEMPLATE_H

#include "base/memory.h"
#include "solver/cg_pass.h"

#include <string.h>

enum { PREFETCH_EDGES = 32 };

KERNEL_PART void multiply(size_t lanes, const iteration *state, size_t from, size_t to, double *sum)
{
    const adjacency graph = state->matrix->graph;
    const real *p = state->p;
    real *q = state->q;
    const int64_t last = graph.start[graph.nodes] - 1;
    for (size_t u = from; u < to; u++) {
        real around[MAX_LANES] = {0};
        /* With weights, sum the currents: degree p - Σ weight p would lose the light edges. */
        real base[MAX_LANES];
        EACH_LANE (l, lanes) {
            base[l] = graph.weight ? p[u * lanes + l] : 0;
        }
        const real degree = graph.weight ? 0 : (real)(graph.start[u + 1] - graph.start[u]);
        for (int64_t e = graph.start[u]; e < graph.start[u + 1]; e++) {
            __builtin_prefetch(p + (size_t)graph.neighbour[MIN(e + PREFETCH_EDGES, last)] * lanes);
            const real weight = graph.weight ? (real)graph.weight[e] : 1;
            const real *other = p + (size_t)graph.neighbour[e] * lanes;
            EACH_LANE (l, lanes) {
                around[l] += weight * (other[l] - base[l]);
            }
        }
        EACH_LANE (l, lanes) {
            const real product = degree * p[u * lanes + l] - around[l];
            sum[l] += product * p[u * lanes + l];
            q[u * lanes + l] = product;
        }
    }
}

KERNEL_PART void multiply_added(size_t lanes, const iteration *state, double *sum)
{
    const real *p = state->p;
    real *q = state->q;
    for (int32_t e = 0; e < state->matrix->added_count; e++) {
        const size_t u = (size_t)state->matrix->added[e].u * lanes;
        const size_t v = (size_t)state->matrix->added[e].v * lanes;
        for (size_t l = 0; l < lanes; l++) {
            const real flow = p[u + l] - p[v + l];
            q[u + l] += flow;
            q[v + l] -= flow;
            sum[l] += flow * flow;
        }
    }
}

KERNEL_PART void update(size_t lanes, pass kind, const iteration *state, size_t from, size_t to,
                        double *restrict sum)
{
    const iteration now = *state;
    real alpha[MAX_LANES];
    real beta[MAX_LANES];
    for (size_t l = 0; l < lanes; l++) {
        alpha[l] = (real)now.alpha[l];
        beta[l] = (real)now.beta[l];
    }
    const real *z = now.eliminates ? now.q : now.r;
    for (size_t u = from; u < to; u++) {
        double *restrict block = now.block + u * lanes;
        real *restrict x = (real *)now.x + u * lanes;
        real *restrict p = (real *)now.p + u * lanes;
        real *r = (real *)now.r + u * lanes;
        const real *q = (const real *)now.q + u * lanes;
        const real scale = now.eliminates ? 1 : (real)now.inverse_degree[u];
        EACH_LANE (l, lanes) {
            if (kind == PASS_SUM_BLOCK) {
                sum[l] += block[l];
            } else if (kind == PASS_START) {
                r[l] = (real)(block[l] - now.mean[l]);
                x[l] = p[l] = 0;
                sum[l] += r[l] * r[l] * scale;
            } else if (kind == PASS_REDUCE) {
                r[l] -= alpha[l] * q[l];
                sum[l] += r[l] * r[l] * scale;
            } else if (kind == PASS_WEIGH) {
                sum[l] += r[l] * q[l];
            } else if (kind == PASS_ADVANCE) {
                x[l] += alpha[l] * p[l];
                p[l] = z[u * lanes + l] * scale + beta[l] * p[l];
                sum[l] += x[l];
            } else {
                block[l] = x[l] - now.mean[l];
            }
        }
    }
}

/* Each case hands `update` a constant, so that its loop has no branches. */
KERNEL_PART void run_with_lanes(size_t lanes, pass kind, const iteration *state, size_t from,
                                size_t to, double *sums)
{
    double sum[MAX_LANES] = {0};
    switch (kind) {
    case PASS_SUM_BLOCK:
        update(lanes, PASS_SUM_BLOCK, state, from, to, sum);
        break;
    case PASS_START:
        update(lanes, PASS_START, state, from, to, sum);
        break;
    case PASS_MULTIPLY:
        multiply(lanes, state, from, to, sum);
        break;
    case PASS_MULTIPLY_ADDED:
        multiply_added(lanes, state, sum);
        break;
    case PASS_REDUCE:
        update(lanes, PASS_REDUCE, state, from, to, sum);
        break;
    case PASS_WEIGH:
        update(lanes, PASS_WEIGH, state, from, to, sum);
        break;
    case PASS_ADVANCE:
        update(lanes, PASS_ADVANCE, state, from, to, sum);
        break;
    case PASS_FINISH:
        update(lanes, PASS_FINISH, state, from, to, sum);
        break;
    }
    memcpy(sums, sum, sizeof sum);
}

#endif
