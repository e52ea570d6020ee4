/* The definitions, computed plainly with dense matrices. It shares no code with the engine. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include "shapes.h"

typedef struct {
    const fl_plan *plan;
    size_t n;
    double *weight; /* of every pair */
    double *P;
} oracle;

/* For the plan's network and its present edges. */
oracle oracle_of(const fl_plan *plan);
void oracle_finish(oracle *truth);

/* Changes the pair's weight, and inverts anew. */
void oracle_add(oracle *truth, fl_pair pair, double weight);

double oracle_resistance(const oracle *truth, fl_pair pair);

/* From sums of resistance distances. */
fl_figures oracle_figures(const oracle *truth);

/* F less F with the pair joined, by Sherman and Morrison's formula. */
double oracle_gain(const oracle *truth, fl_pair pair);

/* The paper's surrogate for that. */
double oracle_gradient(const oracle *truth, fl_pair pair);

/* Hops between all pairs of the network as loaded; free() it. */
int32_t *oracle_hops(const fl_network *network);

/* By the plan's settings, decisions and candidates. */
bool oracle_allows(const oracle *truth, const int32_t *hops, fl_pair pair);

/* Fails unless the plan's figures are those of a fresh computation, within `relative` times R. */
void assert_figures_true(const fl_plan *plan, double relative);

#define EACH_PAIR(pair, nodes)                                                \
    for (fl_pair pair = {0, 1}; (pair).v < (fl_node)(nodes);                  \
         (pair) = (pair).u + 1 < (pair).v ? (fl_pair){(pair).u + 1, (pair).v} \
                                          : (fl_pair){0, (pair).v + 1})

#endif
