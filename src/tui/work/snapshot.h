/* A copy of what a plan says of itself, which views can read while the worker changes the plan. */
#ifndef TUI_SNAPSHOT_H
#define TUI_SNAPSHOT_H

#include "base/phrase.h"

#include <fairlink/fairlink.h>

typedef struct {
    const fl_network *network; /* those who are counted; NULL in an empty snapshot */
    const fl_network *whole;   /* and after them, any who are not */
    const fl_grouping *grouping;
    int32_t groups;
    fl_settings settings;
    int32_t advantaged, disadvantaged;
    fl_figures initial; /* as loaded, over the people who stay: changes are shown from these */
    fl_figures start;   /* after what was taken away, and before the first edge */
    fl_figures now;
    fl_gap gap;
    int32_t budget; /* see fl_plan_budget() */
    bool complete, ruled, can_narrow;
    bool provisional; /* and so are its suggestions: see core/confirm.h */
    fl_census census;
    int32_t counted_group[FL_MAX_GROUPS]; /* each of the census's groups in `grouping`, if there */
    uint8_t *place;   /* each node's fl_place; NULL if all are in the main part */
    fl_pair *removed; /* ties that have ended, and leavers with FL_NO_NODE */
    int32_t removed_count;
    int32_t edge_count;
    fl_step *edges;
    int32_t decision_count, done;
    fl_decision *decisions;
    bool *stands;                  /* for each: see fl_plan_stands() */
    fl_edge_status *status;        /* likewise: see fl_plan_status() */
    int32_t dormant_count, formed; /* the formed are among the dormant */
    fl_dormant *dormant;
    int32_t review_count;
    fl_review *reviews;
    int32_t rule_count; /* beyond the settings */
    fl_rule *rules;
    char *texts; /* all of the above point into it */
    int32_t rejected, banned;
    double largest_R_change, largest_U_change; /* of any decision or edge, in size */
    int64_t candidate_count;
    char candidates_path[1024]; /* empty without the rule */
    int32_t ladder_count, sweep_count;
    double ladder[FL_MAX_RUNGS], sweep[FL_SWEEP_RUNGS];
    double fairness_share;
    double forecast[FL_ALGORITHM_COUNT];
    char solver[256];
    bool long_names; /* as people's are, rather than numbers */
} snapshot;

fl_status snapshot_take(const fl_plan *plan, snapshot *copy, fl_error *error);
void snapshot_finish(snapshot *copy);

bool snapshot_has_sides(const snapshot *plan); /* and so a U */
bool snapshot_complete(const snapshot *plan);  /* it has k edges, or has reached its target */

bool snapshot_k_binds(const snapshot *plan); /* or else its target alone ends it */
bool snapshot_changed(const snapshot *plan); /* it adds an edge, or takes something away */

/* Whether both count the same people, and have taken the same away. */
bool snapshots_start_alike(const snapshot *a, const snapshot *b);

/* Whether a suggestion would take so long that the user should be warned first. */
bool snapshot_slow(const snapshot *plan, fl_algorithm algorithm);

/* The figures after so many edges. */
const fl_figures *snapshot_after(const snapshot *plan, int32_t edges);

/* The index of the plan's edge between the two, or -1. */
int32_t snapshot_edge(const snapshot *plan, fl_pair pair);

/* The value of a setting or a rule, or all its values; "off" if it has none. */
phrase snapshot_setting(const snapshot *plan, const fl_setting_info *setting);

const fl_decision_info *kind_of(const fl_decision *decision);
bool adds_an_edge(const fl_decision *decision);
bool rules_out(const fl_decision *decision); /* as a rejection or a ban does */
fl_family family_of(fl_algorithm algorithm);

/* Groups are listed from the worst off at the start to the best off. */
int32_t group_at_row(const snapshot *plan, int32_t row);

/* ---- people.c: these take any node of the whole ---- */

fl_place snapshot_place(const snapshot *plan, fl_node node);
bool snapshot_counts(const snapshot *plan, fl_node node); /* false for a leaver too */
int32_t snapshot_people(const snapshot *plan);            /* how many it counts */
int32_t snapshot_uncounted(const snapshot *plan);         /* of the cut off */

/* Whether the graph that is left has this tie. The plan's edges are no part of it. */
bool snapshot_joined(const snapshot *plan, fl_node u, fl_node v);
int64_t snapshot_ties(const snapshot *plan); /* of those who count */
int32_t snapshot_added_at(const snapshot *plan, fl_node node);
int32_t snapshot_degree(const snapshot *plan, fl_node node); /* with the plan's edges */

/* A group with no one who counts has a label, but no number. The label is NULL without one. */
int32_t snapshot_group(const snapshot *plan, fl_node node);
const char *snapshot_label(const snapshot *plan, fl_node node);

typedef struct {
    const char *label;
    int32_t counted, cut_off;
} headcount;

headcount snapshot_headcount(const snapshot *plan, int32_t group);

/* The groups with no one who counts, in turn. After the last, the label is NULL. */
headcount snapshot_uncounted_group(const snapshot *plan, int32_t index);

#endif
