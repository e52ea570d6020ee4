/* Which gaps a network has, whether chance would give them, what goes with them, and who holds it
 * together. Nothing here changes the plan, and nothing here shows a cause. */
#ifndef FAIRLINK_AUDIT_H
#define FAIRLINK_AUDIT_H

#include <fairlink/plan.h>

/* Of those members who stay. A group that all have left has size 0, and NaN for its figures. */
typedef struct {
    int32_t size;
    int32_t cut_off;     /* members outside the main part, whether or not they are counted */
    double isolation;    /* I */
    double mean_ties;    /* whatever their weights */
    double inside_share; /* of its members' ties, those that lead to the group; NaN without ties */
} fl_group_audit;

enum { FL_CHANCE_BINS = 120 };

/* The gaps that come of shuffling the labels among those who have one. */
typedef struct {
    int32_t shuffles;
    double p;     /* (1 + those at least as wide as the real one) / (1 + shuffles) */
    double usual; /* 95% are no wider */
    double top;   /* the widest, the real one included: the bins divide 0 to this evenly */
    int32_t bin[FL_CHANCE_BINS];
} fl_chance;

/* The gap of one grouping, at one time. */
typedef struct {
    int32_t advantaged, disadvantaged; /* S and T: the groups of lowest and highest I */
    double U;
    double U_error; /* 0 unless it is an estimate. What is tested is U less this */
    double further; /* U as a share of S's I */
    fl_chance chance;
    double p_adjusted; /* Holm's, over the audit's columns */

    /* Two parts of U, each of which can be negative or exceed it. The first is n × (T's mean of
     * 1 / degree less S's) within the main part, and NaN if either has no one there. The second
     * is what counting the cut off adds. The rest goes with where the ties lead. */
    double from_ties, from_cut_off;

    fl_group_audit groups[FL_MAX_GROUPS];
    double *ties; /* see fl_gap_ties() */
} fl_gap_audit;

typedef struct {
    const fl_grouping *grouping;
    fl_gap_audit before; /* as loaded, over the people who stay */
    fl_gap_audit
        after; /* with the plan's decisions, between whichever groups are then the extremes */
} fl_column_audit;

typedef struct {
    int32_t count;
    fl_column_audit *columns; /* the least likely by chance first; among the clearest, the widest */
    bool changed;             /* whether any decision parts `after` from `before` */
    bool estimated;
} fl_audit;

/* Of `count` groupings of the plan's network. With NULL, of the plan's own, every plausible one,
 * and each column of amounts in quartiles. Those with fewer than two groups are left out. It is
 * seeded by the plan's settings. Under estimates, each column but the plan's own costs as much as
 * measuring did. */
FL_API fl_status fl_plan_audit(fl_plan *plan, const fl_grouping *const *groupings, int32_t count,
                               fl_audit *audit, fl_error *error);
FL_API void fl_audit_finish(fl_audit *audit);

/* Ties between labelled people, as if each were cut in two and the halves joined at random. */
typedef struct {
    double count, by_chance;
} fl_ties;

/* Between groups g and h, or within one. */
FL_API fl_ties fl_gap_ties(const fl_gap_audit *gap, const fl_grouping *grouping, int32_t g,
                           int32_t h);

/* A gap is within chance when its p is at least this. */
#define FL_CHANCE_LEVEL 0.05

/* A quick test of the plan's own U at the start. `p` is the audit's if the gap is within chance,
 * and else 0, as it is without two groups. Sides other than the extremes are tested as a pair. */
FL_API fl_status fl_plan_within_chance(const fl_plan *plan, double *p, fl_error *error);

enum { FL_MAX_KEY_PEOPLE = 24 };

/* As fl_plan_preview_loss() would have it. */
typedef struct {
    fl_node node;
    double rise;
    int32_t ties;
    int32_t strands;
    fl_node *stranded;
} fl_key_person;

typedef struct {
    int32_t count;
    fl_key_person people[FL_MAX_KEY_PEOPLE]; /* the largest rise first */
    int32_t shortlist; /* 0 if no one else can have a larger rise; else how many were scored */
    bool estimated;    /* the rises rest on estimated levels */
} fl_key_people;

/* Whose leaving would hurt most, with the plan's decisions in force. The setting `prove` allows a
 * longer shortlist. FL_NUMERIC where weights are too far apart for it. */
FL_API fl_status fl_plan_key_people(fl_plan *plan, int32_t wanted, fl_key_people *found,
                                    fl_error *error);
FL_API void fl_key_people_finish(fl_key_people *found);

#endif
