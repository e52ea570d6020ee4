/* The nodes by class: each group is a class, and those without a label are one more. */
#ifndef SEARCH_ENGINE_CLASSES_H
#define SEARCH_ENGINE_CLASSES_H

#include <fairlink/network.h>

enum { MAX_CLASSES = FL_MAX_GROUPS + 1 };

typedef struct {
    int32_t nodes, groups, count;
    double ratio[MAX_CLASSES];      /* n over the group's size; 0 for the unlabelled */
    int32_t start[MAX_CLASSES + 1]; /* of each class in `members` */
    fl_node *members;
    uint8_t *of_node;
} node_classes;

typedef struct {
    double R, I[FL_MAX_GROUPS];
} levels;

/* All that the effect of joining u and v depends on, with x = P (e_u - e_v). */
typedef struct {
    double resistance;          /* x_u - x_v */
    double square[MAX_CLASSES]; /* the sum of x² over each class */
} pair_parts;

/* `grouping` may be NULL. False when out of memory. */
bool classes_init(node_classes *classes, int32_t nodes, const fl_grouping *grouping);
void classes_finish(node_classes *classes);

/* From the sum of P's diagonal over each class. */
levels classes_levels(const node_classes *classes, const double *sums);

/* How far the levels fall when the pair is joined. */
levels classes_fall(const node_classes *classes, const pair_parts *parts);

/* `x` has its values `stride` apart. */
pair_parts classes_parts(const node_classes *classes, fl_pair pair, const double *x, size_t stride);

/* The group with the highest I, or the lowest if `sign` is -1, other than `except`. Among equals
 * the first. */
int32_t classes_extreme(const node_classes *classes, const levels *now, int sign, int32_t except);

#endif
