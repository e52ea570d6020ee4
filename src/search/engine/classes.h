/* The nodes by class: each group is a class, and those without a label are one more. */
#ifndef SEARCH_ENGINE_CLASSES_H
#define SEARCH_ENGINE_CLASSES_H

#include <fairlink/cut_off.h>

enum { MAX_CLASSES = FL_MAX_GROUPS + 1 };

/* With n people counted and m of them in the main part, of whom n_c and m_c are in class c. While
 * no one is cut off, every share is 1. */
typedef struct {
    int32_t nodes, groups, count;
    int32_t start[MAX_CLASSES + 1]; /* of each class in `members` */
    fl_node *members;               /* every node, wherever it is */
    uint8_t *of_node;
    uint8_t *place;         /* each node's fl_place; NULL while all are in the main part */
    int32_t people, inside; /* n, m */
    int32_t people_in[MAX_CLASSES], inside_in[MAX_CLASSES]; /* n_c, m_c */
    double ratio[MAX_CLASSES];                              /* m / n_c; 0 for the unlabelled */
    double share[MAX_CLASSES], R_share;                     /* m_c / n_c, m / n */
} node_classes;

static inline bool classes_inside(const node_classes *classes, fl_node u)
{
    return !classes->place || classes->place[u] == FL_IN_MAIN;
}

typedef struct {
    double R, I[FL_MAX_GROUPS];
} levels;

static inline void levels_add(levels *to, double sign, const levels *amount)
{
    to->R += sign * amount->R;
    for (int32_t g = 0; g < FL_MAX_GROUPS; g++) {
        to->I[g] += sign * amount->I[g];
    }
}

/* All that the effect of joining u and v depends on, with x = P (e_u - e_v). */
typedef struct {
    double resistance;          /* x_u - x_v */
    double square[MAX_CLASSES]; /* the sum of x² over each class */
} pair_parts;

/* `grouping` and `place`, which is copied, may be NULL. False when out of memory. */
bool classes_init(node_classes *classes, int32_t nodes, const fl_grouping *grouping,
                  const uint8_t *place);
void classes_finish(node_classes *classes);

/* Counts again, after `place` has changed. */
void classes_count(node_classes *classes);

/* What pairs within the main part add to the levels, from the sum of P's diagonal over each class.
 */
levels classes_levels(const node_classes *classes, const double *sums);

/* From each node's resistance, which is 0 for one who has left. */
levels classes_mean(const node_classes *classes, const double *resistance);

/* From the sum of those over each class. */
levels classes_of_totals(const node_classes *classes, const double *total);

/* How far the levels fall when the pair is joined. */
levels classes_fall(const node_classes *classes, const pair_parts *parts);

/* `x` has its values `stride` apart. */
pair_parts classes_parts(const node_classes *classes, fl_pair pair, const double *x, size_t stride);

/* The group with the highest I, or the lowest if `sign` is -1, other than `except`. Among equals
 * the first. */
int32_t classes_extreme(const node_classes *classes, const levels *now, int sign, int32_t except);

#endif
