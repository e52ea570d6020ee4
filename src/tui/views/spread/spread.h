/* Who hears a piece of news, without and with the plan: one draw to watch, and the figures of many.
 */
#ifndef TUI_VIEWS_SPREAD_H
#define TUI_VIEWS_SPREAD_H

#include "frontend/hearing.h"
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

#include <fairlink/picture.h>

typedef enum { SHOW_WHAT_FITS, SHOW_MAP, SHOW_LANES, SHOW_FIGURES } spread_display;

typedef struct {
    bool has_starter; /* the user has chosen one */
    fl_node starter;
    int32_t draw; /* from 1; 0 is the typical one */
    spread_display display;
    bool plots_shares; /* where only one plot fits, instead of the gap */
    int32_t round;     /* on show; it may be past the last */
    bool playing;
    double next_round_at;
} spread_state;

extern const view spread_view;

static inline spread_state *spread_own(const explorer *e)
{
    return view_state(e, &spread_view);
}

/* ---- queries.c ---- */

enum { MOST_MAPPED = FL_MAX_PICTURED, UNLABELLED_LANE = FL_MAX_GROUPS };

/* Whom a finding is about. An older one may be of other people or groups. */
typedef struct {
    const fl_network *network;
    const fl_grouping *grouping;
} spread_subject;

/* When someone hears, before and after. As unsigned numbers, never comes last. */
typedef struct {
    uint32_t round[2];
    int32_t lane;
} seat;

typedef struct {
    spread_subject of;
    fl_telling telling;
    bool changed;
    bool few_gain; /* hear only with the plan: so few that they must be pointed out */
    seat *seats;   /* of all who stay but the starter: by lane, then by when they hear */
    int32_t lane_start[UNLABELLED_LANE + 2];
} watched;

typedef struct {
    spread_subject of;
    fl_cascade cascade;
} spread_figures;

typedef struct {
    spread_subject of;
    fl_spread_curve curve;
} spread_plots;

typedef struct {
    spread_subject of;
    fl_picture picture; /* of all who count, singly, so a shape has its node's number */
} spread_map;

extern const query usual_chance_query, watched_query, spread_map_query, starter_figures_query,
    spread_figures_query, spread_plots_query;

/* The query's latest finding, if that is about the people and groups on show; else NULL. */
const void *spread_finding(const explorer *e, const query *q);

/* The user's, else the usual one; negative until that is known. */
double spread_chance(const explorer *e);

/* The user's choice, else FL_NO_NODE. */
fl_node spread_starter(const spread_state *state);

/* Never SHOW_WHAT_FITS. */
spread_display spread_shown(const explorer *e);

/* Whether the figures are on show, by themselves or under the picture. */
bool spread_shows_figures(const explorer *e);

/* ---- picture.c, with its two forms in map.c and lanes.c ---- */

/* One draw at one round. */
typedef struct {
    const snapshot *plan;
    const watched *draw;
    int32_t round;
    bool finished;
} moment;

static inline int32_t last_round(const watched *draw)
{
    return MAX(draw->telling.before.rounds, draw->telling.after.rounds);
}

void draw_picture(const explorer *e, frame *f, rect area);

/* ---- marks.c ---- */

/* Of one lane, or of all if that is negative. */
int32_t lane_size(const watched *draw, int32_t lane);
int32_t heard_in(const moment *at, int32_t lane, bool after);

typedef struct {
    symbol glyph;
    ink colour;
} mark;

/* Among the dots of `trails`, one who has not heard is a ring; elsewhere a dot. */
mark mark_of(const frame *f, const moment *at, seat who, bool after, bool trails);

/* The group for each of `rows` rows, from the worst off; if there are more, those at both ends. */
int32_t group_in_row(const snapshot *plan, int32_t row, int32_t rows);

/* `sides` are the insides of the two panels, equal in size; the second is empty without a plan. */
void draw_map(frame *f, const moment *at, const spread_map *map, const rect sides[2]);
bool map_has_trails(const snapshot *plan, rect side);
void draw_lanes(frame *f, const moment *at, rect labels, const rect sides[2]);

/* ---- figures.c ---- */

void draw_spread_figures(const explorer *e, frame *f, rect area);

/* Says why a query has no finding. */
void draw_spread_absence(const explorer *e, frame *f, rect inside, const query *q);

#endif
