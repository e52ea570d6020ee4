#ifndef TUI_VIEWS_GRAPH_H
#define TUI_VIEWS_GRAPH_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

#include <fairlink/picture.h>

typedef enum { SHOW_WHAT_READS, SHOW_PEOPLE, SHOW_CROWDS } graph_display;

/* What decides the crowds and their numbers. */
typedef struct {
    const fl_grouping *grouping;
    int32_t advantaged, disadvantaged;
} crowd_rule;

static inline crowd_rule crowd_rule_of(const snapshot *plan)
{
    return (crowd_rule){plan->grouping, plan->advantaged, plan->disadvantaged};
}

typedef struct {
    fl_node node; /* under the cursor, or in the crowd that is; FL_NO_NODE while that follows the
                     pair */
    graph_display display;
    bool around_pair, shaded;
    crowd_rule taken_by; /* of the path */
    int32_t depth;
    int32_t path[FL_MAX_DEPTH];
    fl_shape trail[FL_MAX_DEPTH]; /* the crowds on it */
} graph_state;

extern const view graph_view;

static inline graph_state *own(const explorer *e)
{
    return view_state(e, &graph_view);
}

static inline int32_t graph_depth(const explorer *e)
{
    const crowd_rule then = own(e)->taken_by;
    const bool holds = then.grouping == e->plan.grouping && then.advantaged == e->plan.advantaged &&
                       then.disadvantaged == e->plan.disadvantaged;
    return holds ? own(e)->depth : 0;
}

/* ---- layout.c ---- */

typedef struct {
    bool around_pair;
    int32_t depth;
    fl_picture picture;
} drawing;

extern const query drawing_query;

/* ---- people.c and map.c draw the two kinds of picture ---- */

enum { MOST_GUESTS = 20 };

typedef struct {
    const snapshot *plan;
    const fl_picture *picture;
    const fl_candidate *candidate; /* or NULL */
    const resistances *shades;     /* likewise */
    int32_t cursor;                /* a shape, or FL_NO_SHAPE */
    bool cursor_moved, around_pair;
    fl_node picked;
    rect area, field; /* the second is without the guests */
    int32_t guest_count;
    fl_node guests[MOST_GUESTS]; /* far ends of new edges that leave the picture */
    spot spots[MAX_SEATED];      /* the shapes', then the guests' */
} scene;

_Static_assert(FL_MAX_PICTURED + 1 + MOST_GUESTS <= MAX_SEATED, "a spot for each");

/* Each returns false if there was no room for all the ties. */
bool draw_people(frame *f, scene *s);
bool draw_crowds(frame *f, scene *s);

/* Its shape, or its place among the guests after the shapes; else FL_NO_SHAPE. */
int32_t scene_index(const scene *s, fl_node node);

void draw_guests(frame *f, scene *s);
void draw_heat(pen *p, int heat);

#endif
