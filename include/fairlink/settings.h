/* How edges are chosen. */
#ifndef FAIRLINK_SETTINGS_H
#define FAIRLINK_SETTINGS_H

#include <fairlink/status.h>

typedef enum {
    FL_AUTO,
    FL_EXACT,
    FL_GRADIENT,
    FL_FAST,
    FL_RANDOM,
    FL_DEGREE_PRODUCT,
    FL_DEGREE_SUM,
    FL_BETWEENNESS_PRODUCT,
    FL_BETWEENNESS_SUM,
    FL_FIEDLER,
    FL_RESISTANCE,
    FL_OPTIMUM_R,
    FL_OPTIMUM_U,
    FL_ALGORITHM_COUNT
} fl_algorithm;

typedef enum { FL_PAPER, FL_GAP } fl_objective;

typedef enum { FL_SOLVER_AUTO, FL_SOLVER_DIRECT, FL_SOLVER_ITERATIVE } fl_solver;

/* How small the gap between the groups is to become: see rules.h. */
typedef struct {
    bool on;
    bool percent; /* of the gap at the start */
    bool capped;  /* k binds it too. fl_settings_set() sets this with k */
    double value;
} fl_target;

typedef struct {
    fl_algorithm algorithm;
    fl_objective objective;
    double lambda;  /* the weight of fairness, in [0, 1] */
    double epsilon; /* Fast's tolerance, in (0, 1) */
    int32_t k;      /* the budget of edges */
    uint64_t seed;
    fl_solver solver;
    bool prove;           /* Exact proves its pair the best, however long it takes */
    int32_t max_per_node; /* new edges at one node; 0 for no limit */
    int32_t max_hops;     /* between the ends, in the graph as loaded; 0 for no limit */
    bool cross_group;     /* both ends labelled, and in different groups */
    double accept_rate;   /* the chance that a planned edge forms, in (0, 1] */
    bool everyone;        /* count those who are cut off too: see cut_off.h */
    double cut_off;       /* D, their distance from all others; 0 for the usual one */
    fl_target until_gap;
} fl_settings;

FL_API fl_settings fl_settings_default(void);

/* Whether k limits the plan. Under a target it does so only if it was given. */
FL_API bool fl_settings_k_binds(const fl_settings *settings);

/* Flags, the explorer's `set` and files all name settings alike. The names end in NULL:
 * algorithm, objective, lambda, epsilon, k, seed, solver, prove, max-per-node, max-hops,
 * cross-group, accept-rate, everyone, cut-off, until-gap. */
FL_API const char *const *fl_settings_names(void);

/* Parses and checks one value. Switches take on/off, yes/no or true/false; limits take off. */
FL_API fl_status fl_settings_set(fl_settings *settings, const char *name, const char *value,
                                 fl_error *error);

enum { FL_SETTING_SIZE = 32 };

/* The text that fl_settings_set() reads back to the same value. False for an unknown name. */
FL_API bool fl_settings_get(const fl_settings *settings, const char *name,
                            char text[FL_SETTING_SIZE]);

FL_API const char *fl_algorithm_name(fl_algorithm algorithm);    /* "exact", "dp" */
FL_API const char *fl_algorithm_title(fl_algorithm algorithm);   /* "Exact", "DP" */
FL_API const char *fl_algorithm_summary(fl_algorithm algorithm); /* what it does, in a line */
FL_API const char *fl_objective_name(fl_objective objective);

/* How many threads the calling thread's work may use. 0 keeps the number, which starts as one for
 * each processor within the CPU quota. Results do not depend on it. Call it either way: it also
 * stops idle threads from spinning. This and fl_plan_create() turn off OpenMP's dynamic teams for
 * the calling thread, and set a pthread build of OpenBLAS to the same number. */
FL_API void fl_use_threads(int threads);

#endif
