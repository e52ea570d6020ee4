/* Who hears a piece of news: a second opinion on a plan, by the independent cascade.
 *
 * News starts with one person, and each tie passes it with a chance c, or 1 - (1 - c)^w for a
 * weight w. "Before" is the graph as loaded, and "after" follows every decision. Both are over the
 * people who stay, and use the same draws, which the plan's seed fixes. Nothing here changes the
 * plan. */
#ifndef FAIRLINK_SPREAD_H
#define FAIRLINK_SPREAD_H

#include <fairlink/plan.h>

enum { FL_MAX_TRIALS = 1000000 };

typedef struct {
    double chance;  /* c, in [0, 1]; negative for the one at which about half hear, before */
    fl_node from;   /* who starts it; FL_NO_NODE for anyone, at random */
    int32_t trials; /* rounded up to a multiple of 20; 0 for as many as suit the graph's size */
} fl_news;

/* From anyone, with the usual chance and trials. */
FL_API fl_news fl_news_default(void);

/* Checks the news, and fills in its chance and trials. The functions below do so themselves; this
 * saves each from looking for the same chance again. */
FL_API fl_status fl_plan_settle_news(const fl_plan *plan, fl_news *news, fl_error *error);

/* A mean over trials, and the half-width of its 95% interval. NaN where it is of no one. */
typedef struct {
    double value, error;
} fl_sampled;

/* Of some people, leaving out whoever starts the news. */
typedef struct {
    fl_sampled share;  /* their mean chance to hear */
    fl_sampled rounds; /* that it takes to reach them, when it does */
} fl_hearing;

typedef struct {
    fl_hearing all, group[FL_MAX_GROUPS];
    fl_hearing worst_tenth; /* those least likely to hear, chosen anew before and after */
    fl_sampled gap;         /* S's share less T's; NaN without two groups */
} fl_reach;

typedef struct {
    fl_news news;                   /* settled */
    bool changed;                   /* the plan adds or takes away something */
    fl_reach before, after, change; /* the same draws make a change's interval the narrowest */
} fl_cascade;

FL_API fl_status fl_plan_spread(const fl_plan *plan, fl_news news, fl_cascade *cascade,
                                fl_error *error);

/* The part of an fl_reach that is quick to find for many chances, or many plans. */
typedef struct {
    fl_sampled all, gap, group[FL_MAX_GROUPS];
} fl_shares;

enum { FL_CURVE_POINTS = 51 };

/* Even steps of c from 0 to 1, or to a lower power of ten if the news's own chance is far below. */
typedef struct {
    fl_news news; /* settled; `trials` is the curve's own, a fifth as many */
    bool changed;
    double chance[FL_CURVE_POINTS];
    fl_shares before[FL_CURVE_POINTS], after[FL_CURVE_POINTS];
} fl_spread_curve;

FL_API fl_status fl_plan_spread_curve(const fl_plan *plan, fl_news news, fl_spread_curve *curve,
                                      fl_error *error);

/* An SVG of the shares and of the gap, over c. */
FL_API fl_status fl_export_spread(const fl_plan *plan, const fl_spread_curve *curve,
                                  const char *path, fl_error *error);

typedef struct {
    const fl_pair *edges;
    int32_t count;
} fl_edge_set;

/* Fills `before`, and one of `after` for each set of edges in place of the plan's own: the shares
 * that fl_plan_spread() would give. Many sets cost little more than one. */
FL_API fl_status fl_plan_spread_each(const fl_plan *plan, fl_news news, const fl_edge_set *sets,
                                     int32_t count, fl_shares *before, fl_shares *after,
                                     fl_error *error);

enum { FL_NEVER = -1, FL_TYPICAL_DRAW = -1 };

/* Where the news went in one draw. Before, it can pass through someone who later leaves. */
typedef struct {
    int32_t *round;  /* in which each node hears: 0 for the first, or FL_NEVER */
    fl_node *teller; /* from whom, or FL_NO_NODE */
    int32_t rounds;  /* the last in which anyone does */
    int32_t heard;   /* of the others who stay */
} fl_course;

typedef struct {
    fl_news news; /* settled */
    int32_t draw;
    double takes_off; /* with FL_TYPICAL_DRAW: the share of draws that it was chosen from */
    fl_course before, after;
} fl_telling;

/* One draw, numbered from 0, of news that starts with `news.from`. News often dies at once, so the
 * typical draw is taken from those that reach at least the mean number of people, before or after:
 * it is the one in which the plan makes the median difference. */
FL_API fl_status fl_plan_tell(const fl_plan *plan, fl_news news, int32_t draw, fl_telling *telling,
                              fl_error *error);
FL_API void fl_telling_finish(fl_telling *telling);

#endif
