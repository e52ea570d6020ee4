/* Questions about a plan that change nothing. Results belong to the caller. */
#ifndef FAIRLINK_INSPECT_H
#define FAIRLINK_INSPECT_H

#include <fairlink/plan.h>

enum { FL_PREVIEW_NAMES = 4, FL_ROUTE_NAMES = 8 };

/* Who could introduce two people. At two hops, `via` holds a contact that they share. */
typedef struct {
    int32_t hops;  /* -1 if no path joins them */
    int32_t count; /* of the people between them; fewer than hops - 1 only on a long route */
    fl_node via[FL_ROUTE_NAMES]; /* from pair.u on */
} fl_route;

/* A shortest route, without the plan's edges. Of several, it takes the one with the fewest banned
 * nodes, then the strongest ties, then the people with the fewest contacts. */
FL_API fl_status fl_plan_route(const fl_plan *plan, fl_pair pair, fl_route *route, fl_error *error);

/* What a person needs to decide on a pair. Hops and contacts are those of the graph as loaded. */
typedef struct {
    fl_candidate effect;
    int32_t hops; /* -1 if no path joins them */
    int32_t shared_count;
    fl_node shared[FL_PREVIEW_NAMES]; /* the first few shared contacts */
    int32_t gainer_count;
    fl_node gainer[FL_PREVIEW_NAMES];       /* whose resistance falls most */
    double gainer_change[FL_PREVIEW_NAMES]; /* as a share of it, so negative */
    const char *broken_rule; /* a literal phrase on why it would not be suggested, or NULL */
    fl_route route;          /* from the pair's u, as it was given */
} fl_preview;

/* Any unjoined pair. Costs one solve, which adding that pair next does not repeat. */
FL_API fl_status fl_plan_preview(fl_plan *plan, fl_pair pair, fl_preview *preview, fl_error *error);

/* Each node's resistance: the sum of its resistance distances to all nodes. A group's I is its
 * members' mean. Either array may be NULL. They are estimates where the figures are. Both are
 * over the people who stay, and 0 for one who has left. */
FL_API fl_status fl_plan_node_resistance(fl_plan *plan, double *initial, double *now,
                                         fl_error *error);

/* The figures under any grouping of the plan's network, while the plan goes on searching by its
 * own. `initial` is the baseline, and U is between its groups of lowest and highest I. A group that
 * all have left has NaN for its I. It needs no solve, unless the
 * figures are estimates: their intervals are then worked out again. */
FL_API fl_status fl_plan_measure_by(fl_plan *plan, const fl_grouping *grouping, fl_figures *initial,
                                    fl_figures *now, fl_error *error);

typedef struct {
    fl_node node;
    double distance;  /* from the centre, in the embedding */
    double tolerance; /* what the hull had reached once this point joined it */
} fl_hull_point;

/* The sketched embedding and its approximate hull: under Fast, the very ones that it searched. */
typedef struct {
    int32_t dimension;
    int32_t count;
    fl_hull_point *points; /* in the order in which they joined */
    double tolerance;      /* no point is farther from the hull than this share of the diameter */
    double wanted_tolerance;
    fl_pair farthest; /* the farthest allowed pair of hull points, or FL_NO_NODE twice */
    /* Every node's shadow on a plane, within [-1, 1], with the centre at 0 and one scale for both
     * axes. x runs along `farthest`, which so keeps its length; any other pair can only shrink. */
    float *x, *y;
    double held;  /* the share of the nodes' squared distances that the plane keeps */
    bool outdone; /* a pair that is not allowed, or not on the hull, is known to be farther */
    bool exact;   /* no sketch was needed: the graph is small, and the algorithm is not Fast */
} fl_hull;

/* Works under every algorithm. */
FL_API fl_status fl_plan_hull(fl_plan *plan, fl_hull *described, fl_error *error);

/* The same, but where flattening would shorten `pair` by more than 5%, the plane is turned so that
 * it too keeps its length. A pair with FL_NO_NODE, or with an end that is cut off, changes nothing.
 */
FL_API fl_status fl_plan_hull_showing(fl_plan *plan, fl_pair pair, fl_hull *described,
                                      fl_error *error);
FL_API void fl_hull_finish(fl_hull *described);

enum { FL_MAX_SAMPLES = 512 };

/* The first-order gain against the true one, on a seeded sample of unjoined pairs. */
typedef struct {
    int32_t count;
    double gradient[FL_MAX_SAMPLES], gain[FL_MAX_SAMPLES];
    double correlation; /* Pearson's; NaN when either does not vary */
} fl_scatter;

FL_API fl_status fl_plan_scatter(fl_plan *plan, fl_scatter *scatter, fl_error *error);

typedef struct {
    double mean, low, high; /* the range holds the middle 90% of the trials */
} fl_spread;

/* The plan's outcome if each edge forms with the settings' accept_rate. */
typedef struct {
    double rate;
    int32_t trials;
    fl_spread R, U, formed;
    int64_t to_suggest; /* so that about k form */
    int32_t certain;    /* edges to people who were cut off, which every trial takes to form */
} fl_uptake;

FL_API fl_status fl_plan_uptake(fl_plan *plan, fl_uptake *uptake, fl_error *error);

enum { FL_MAX_RUNGS = 48, FL_SWEEP_RUNGS = 6 };

/* Values of lambda from 0 to 1, ascending, dense where it matters for this graph and objective.
 * Each returns how many. The sweep is a few of the ladder's rungs, for a comparison. */
FL_API int32_t fl_plan_lambda_ladder(const fl_plan *plan, double rungs[FL_MAX_RUNGS]);
FL_API int32_t fl_plan_lambda_sweep(const fl_plan *plan, double rungs[FL_SWEEP_RUNGS]);

/* The share of the weight, from 0 to 1, that the fairness term now has against R. */
FL_API double fl_plan_fairness_share(const fl_plan *plan);

/* How the plan solves, in words. */
FL_API const char *fl_plan_solver(const fl_plan *plan);

#endif
