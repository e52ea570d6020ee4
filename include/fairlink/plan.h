/* A plan: decisions about new edges, and the figures that follow from them.
 *
 * One thread at a time may use a plan. A call that fails or is cancelled leaves the plan as it
 * was. Pointers into a plan hold until its next change. */
#ifndef FAIRLINK_PLAN_H
#define FAIRLINK_PLAN_H

#include <fairlink/network.h>
#include <fairlink/settings.h>

typedef struct fl_plan fl_plan;

/* <complex.h> makes I a macro: a program that includes it must #undef I to use that field. */
#pragma push_macro("I")
#undef I

/* Lower is better. U needs two groups, and is 0 with fewer. */
typedef struct {
    double R, U, F;
    double I[FL_MAX_GROUPS];
    bool estimated;          /* the levels are estimates; their changes are true all the same */
    double R_error, U_error; /* half-widths of 95% intervals, when estimated */
} fl_figures;

#pragma pop_macro("I")

/* What adding a pair would truly do. */
typedef struct {
    fl_pair pair; /* u < v, unless rules on the ends turn it: see fl_plan_orient() */
    double gain;  /* F before less F after; under `gap` it can be negative */
    double R_change, U_change, I_change[FL_MAX_GROUPS]; /* after less before */
    double resistance; /* between the ends, before; NaN within a part that is cut off */
    double gradient;   /* the gain to first order: the squared distance in the embedding */
    double score;      /* what the algorithm ranked by */
    double estimate;   /* under Fast, the sketch's guess at `gain`; else NaN */
    int32_t brings_in; /* the people whom it joins to the main part */
} fl_candidate;

/* What a search really did. Fields that its algorithm has no use for are 0. */
typedef struct {
    int64_t pairs_open;   /* unjoined pairs in the graph, before rules */
    int64_t pairs_scored; /* by their true score */
    int32_t nodes_scored; /* Exact, Gradient: nodes that the bound could not rule out */
    int32_t nodes_solved; /* nodes that needed new solves; the others were kept from before */
    int32_t dimension;    /* Fast: the sketch's columns */
    int32_t hull_size;
    double hull_tolerance; /* reached, as a share of the diameter */
    bool has_farthest;     /* whether the rules allow any pair of hull points */
    fl_candidate farthest; /* Fast: the hull's farthest allowed pair */
    int32_t shortlist;     /* Fast: nodes re-scored by true solves */
    double subsets;        /* Optimum: sets of edges tried */
} fl_trace;

enum { FL_MAX_CANDIDATES = 24 };

typedef struct {
    fl_algorithm algorithm; /* never FL_AUTO */
    bool proved; /* no allowed pair scores higher. Never set by Fast; where Exact leaves it unset,
                    say so */
    int32_t count;
    fl_candidate candidates[FL_MAX_CANDIDATES]; /* best first */
    fl_trace trace;
} fl_suggestion;

typedef enum {
    FL_ACCEPT, /* add a suggested pair */
    FL_LINK,   /* add a pair of the user's own; rules do not bind it */
    FL_REJECT, /* never suggest the pair again */
    FL_BAN,    /* never suggest pair.u again; pair.v is FL_NO_NODE */
    FL_DROP,   /* take out an edge that was added earlier */
    FL_LIFT,   /* take back an earlier rejection, or a ban if pair.v is FL_NO_NODE */
    FL_LEAVE,  /* take pair.u away, with its ties and planned edges; pair.v is FL_NO_NODE */
    FL_END,    /* take away a tie of the graph */
    FL_SKIP,   /* do not suggest the pair until a few more edges have been added */
    /* These give an edge that was added its status, and bring back one that was declined. */
    FL_INTRODUCE,
    FL_CONFIRM, /* it has formed, though the graph does not have it yet */
    FL_DECLINE, /* it leaves the plan, and is never suggested again */
    FL_REPLAN,
} fl_decision_kind;

typedef enum { FL_PLANNED, FL_INTRODUCED, FL_FORMED, FL_DECLINED } fl_edge_status;

typedef struct {
    fl_decision_kind kind;
    fl_pair pair;
    bool unproved;          /* Exact had not proved its best pair the best */
    bool with_previous;     /* undone and redone together with the one before it */
    fl_algorithm algorithm; /* these four as they stood at the time */
    fl_objective objective;
    double lambda, epsilon;
    double gain, R_change, U_change; /* its effect at the time; 0 unless it changes the figures */
    const char *note;                /* or NULL */
} fl_decision;

/* An edge of the plan as it now stands, with its effect given the edges before it. */
typedef struct {
    fl_pair pair;
    int32_t decision;  /* the index of the decision that added it */
    int32_t brings_in; /* as for a candidate */
    double gain;       /* under that decision's objective and lambda */
    double R_change, U_change;
    fl_figures after; /* F is under the present settings */
} fl_step;

/* Measures the network, which must outlive the plan. `grouping` and `progress` may be NULL.
 * The plan copies `progress`, and reports to it in every later call. */
FL_API fl_status fl_plan_create(const fl_network *network, const fl_grouping *grouping,
                                const fl_settings *settings, const fl_progress *progress,
                                fl_plan **plan, fl_error *error);

/* A plan without decisions from the same start: groups, sides, rules and progress. What the
 * plan has taken away is part of that start. */
FL_API fl_status fl_plan_branch(const fl_plan *plan, const fl_settings *settings, fl_plan **branch,
                                fl_error *error);
FL_API void fl_plan_destroy(fl_plan *plan);

/* ---- Settings ---- */

FL_API const fl_network *fl_plan_network(const fl_plan *plan);
FL_API const fl_grouping *fl_plan_grouping(const fl_plan *plan); /* or NULL */
FL_API int32_t fl_plan_groups(const fl_plan *plan);              /* how many it has */
FL_API const fl_settings *fl_plan_settings(const fl_plan *plan);

/* Keeps the decisions. k may be below the number of edges, or above the number of open pairs.
 * A change of `everyone` picks the sides anew, and puts to sleep or wakes decisions on the cut off.
 */
FL_API fl_status fl_plan_configure(fl_plan *plan, const fl_settings *settings, fl_error *error);

/* Keeps the decisions, measures them anew, and picks the sides anew. */
FL_API fl_status fl_plan_regroup(fl_plan *plan, const fl_grouping *grouping, fl_error *error);

/* S and T, in U = I(T) - I(S). FL_NO_GROUP with fewer than two groups. */
FL_API int32_t fl_plan_advantaged(const fl_plan *plan);
FL_API int32_t fl_plan_disadvantaged(const fl_plan *plan);

/* By label. NULL picks, from the other groups, the lowest or the highest I at the start. */
FL_API fl_status fl_plan_set_sides(fl_plan *plan, const char *advantaged, const char *disadvantaged,
                                   fl_error *error);

/* Suggests only these pairs, which came from the file `origin`. NULL `pairs` lifts the rule. */
FL_API fl_status fl_plan_set_candidates(fl_plan *plan, const fl_pair *pairs, int64_t count,
                                        const char *origin, fl_error *error);
FL_API const char *fl_plan_candidates_origin(const fl_plan *plan); /* NULL without the rule */
FL_API const fl_pair *fl_plan_candidates(const fl_plan *plan);
FL_API int64_t fl_plan_candidates_count(const fl_plan *plan);

/* The algorithm in use, with FL_AUTO resolved, which may take as long as a first suggestion.
 * `reason`, unless NULL, gets a sentence on why `auto` chose it, or "". */
FL_API fl_status fl_plan_algorithm(fl_plan *plan, fl_algorithm *algorithm, const char **reason,
                                   fl_error *error);

/* A rough forecast of the seconds to the next suggestion under `algorithm`, for a warning. */
FL_API double fl_plan_forecast(const fl_plan *plan, fl_algorithm algorithm);

/* ---- Figures ---- */

FL_API int32_t fl_plan_edge_count(const fl_plan *plan);
FL_API int64_t fl_plan_open_pairs(const fl_plan *plan); /* unjoined pairs, before rules */
FL_API fl_figures fl_plan_initial(const fl_plan *plan);
FL_API fl_figures fl_plan_figures(const fl_plan *plan);
FL_API fl_step fl_plan_step(const fl_plan *plan, int32_t index);

/* ---- Suggestions ---- */

/* The best `wanted` allowed pairs or fewer, whatever the budget. The first does not depend on
 * `wanted`. FL_EXHAUSTED when there is none. */
FL_API fl_status fl_plan_suggest(fl_plan *plan, int32_t wanted, fl_suggestion *suggestion,
                                 fl_error *error);

/* The best allowed partners of one node, by true gain. */
FL_API fl_status fl_plan_partners(fl_plan *plan, fl_node node, int32_t wanted,
                                  fl_suggestion *suggestion, fl_error *error);

/* Accepts the best suggestion. */
FL_API fl_status fl_plan_advance(fl_plan *plan, fl_error *error);

/* ---- Decisions ---- */

/* Discards what could be redone. The budget does not bind it. */
FL_API fl_status fl_plan_decide(fl_plan *plan, fl_decision_kind kind, fl_pair pair,
                                fl_error *error);

/* Replaces the plan's edges with a run's, made under `settings`. One undo takes it back. */
FL_API fl_status fl_plan_adopt(fl_plan *plan, const fl_pair *edges, int32_t count,
                               const fl_settings *settings, fl_error *error);

/* The first fl_plan_done() decisions are in force; the others can be redone. */
FL_API int32_t fl_plan_decision_count(const fl_plan *plan);
FL_API int32_t fl_plan_done(const fl_plan *plan);
FL_API const fl_decision *fl_plan_decision(const fl_plan *plan, int32_t index);

/* Whether the decision is an edge, a rejection, a ban or a taking away that has not been undone,
 * dropped, declined, lifted or ended by a departure; or a skip or a decline that still holds. */
FL_API bool fl_plan_stands(const fl_plan *plan, int32_t index);

FL_API fl_status fl_plan_undo(fl_plan *plan, fl_error *error);
FL_API fl_status fl_plan_redo(fl_plan *plan, fl_error *error);

/* Undoes or redoes until `done` decisions are in force. */
FL_API fl_status fl_plan_seek(fl_plan *plan, int32_t done, fl_error *error);

/* NULL or "" removes the note. */
FL_API fl_status fl_plan_annotate(fl_plan *plan, int32_t decision, const char *note,
                                  fl_error *error);

/* A saved decision that does not apply to the graph as it is now. It has no effect, but the plan
 * keeps and saves it, and it wakes when the plan is opened on data that it fits. */
typedef struct {
    fl_decision decision;        /* a node that the graph lacks is FL_NO_NODE */
    const char *source, *target; /* the nodes' names; `target` is NULL if it is about one */
    const char *reason;          /* "the graph has no node Odo" */
    bool formed;                 /* it planned an edge that the graph now has */
    bool undone;
    int32_t before; /* the index of the decision that follows it */
    bool spent;     /* it has served its turn: a skip, or the status of an edge that has formed */
} fl_dormant;

/* Oldest first. */
FL_API int32_t fl_plan_dormant_count(const fl_plan *plan);
FL_API const fl_dormant *fl_plan_dormant(const fl_plan *plan, int32_t index);

/* Replaces all decisions, the dormant too, with copies of saved ones. Those that do not apply to
 * this network (an edge that it already has, a drop of an edge that was not added) are left out,
 * and flagged in `skipped` unless that is NULL. */
FL_API fl_status fl_plan_restore(fl_plan *plan, const fl_decision *decisions, int32_t count,
                                 int32_t done, bool *skipped, fl_error *error);

#endif
