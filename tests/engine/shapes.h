/* Seeded graphs of many shapes, and plans on them. */
#ifndef TESTS_SHAPES_H
#define TESTS_SHAPES_H

#include <fairlink/fairlink.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

typedef enum {
    PATH,
    CYCLE,
    STAR,
    TREE,
    GRID,
    SPARSE,
    DENSE,
    PREFERENTIAL,
    COMMUNITIES,
    LOLLIPOP,
    SHAPE_COUNT
} shape;

typedef struct {
    shape form;
    int32_t nodes;
    int32_t groups;  /* at most; each node's is random */
    bool unlabelled; /* leave some nodes without one */
    double weights;  /* the decades that weights span; 0 for none */
    uint64_t seed;
} recipe;

fl_network *make_network(recipe wanted);

/* The `index`-th of an endless mix of shapes, groups and weights. */
recipe varied_recipe(int index, int32_t fewest_nodes, int32_t most_nodes);

fl_settings settings_for(fl_algorithm algorithm, fl_objective objective, double lambda);

/* Under the network's own grouping, if it has one. */
fl_plan *make_plan(const fl_network *network, fl_settings settings);

extern fl_error last_error;

#define must_succeed(call)                                 \
    do {                                                   \
        if ((call) != FL_OK) {                             \
            fail_msg("%s: %s", #call, last_error.message); \
        }                                                  \
    } while (0)

#define assert_near(found, wanted, tolerance) \
    check_near(found, wanted, tolerance, #found, __FILE__, __LINE__)

void check_near(double found, double wanted, double tolerance, const char *what, const char *file,
                int line);

/* Zeroed; never NULL. */
void *must_allocate(size_t count, size_t size);

#endif
