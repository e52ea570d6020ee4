/* The picture for a small graph: everyone in the same place on both sides, with the ties that have
 * carried the news. */
#include "tui/views/spread/spread.h"

/* Cells for each person, from which there is room for this round's ties, for those of past rounds,
 * and for names. */
enum { ROOM_FOR_TRAILS = 4, ROOM_FOR_OLD_TRAILS = 8, ROOM_FOR_NAMES = 30 };

typedef struct {
    int32_t count;
    int room;                 /* cells for each person */
    spot places[MOST_MAPPED]; /* on the side that is being drawn */
} floor_plan;

static const fl_course *course_of(const moment *at, bool after)
{
    return after ? &at->draw->telling.after : &at->draw->telling.before;
}

static void draw_people(frame *f, const moment *at, const floor_plan *floor, bool after)
{
    const fl_telling *told = &at->draw->telling;
    for (fl_node u = 0; u < floor->count; u++) {
        const int32_t group = snapshot_group(at->plan, u);
        const seat who = {{(uint32_t)told->before.round[u], (uint32_t)told->after.round[u]},
                          group == FL_NO_GROUP ? UNLABELLED_LANE : group};
        const mark shown = u == told->news.from
                               ? (mark){{"@"}, INK_SUGGESTED | INK_BOLD | INK_REVERSE}
                               : mark_of(f, at, who, after, floor->room >= ROOM_FOR_TRAILS);
        const spot place = floor->places[u];
        if (snapshot_counts(at->plan, u)) {
            frame_hotspot(f, (rect){(int)place.x, (int)place.y, 1, 1}, "visit #%d", u);
        } else if (after) {
            continue;
        }
        frame_glyph(f, (int)place.x, (int)place.y, shown.colour, shown.glyph.text);
    }
}

static void draw_ties(frame *f, const moment *at, const floor_plan *floor, rect side, bool after)
{
    const fl_course *course = course_of(at, after);
    const bool roomy = floor->room >= ROOM_FOR_OLD_TRAILS;
    for (fl_node u = 0; floor->room >= ROOM_FOR_TRAILS && u < floor->count; u++) {
        const fl_node teller = course->teller[u];
        const bool just_now = course->round[u] == at->round && !at->finished;
        if (teller == FL_NO_NODE || course->round[u] > at->round) {
            continue;
        }
        const spot from = floor->places[teller];
        const spot to = floor->places[u];
        const bool planned = after && snapshot_edge(at->plan, (fl_pair){teller, u}) >= 0;
        if (planned && (roomy || just_now || course->round[u] == 1)) {
            edge_line(f, &(obstacles){side, floor->places, floor->count, 0.7, false}, from, to,
                      INK_ADDED);
        } else if (roomy || just_now) {
            tie_line(f, from, to, just_now ? INK_TITLE | INK_BOLD : INK_EDGE);
        }
    }
}

/* The starter's, then those of the people who hear only with the plan. */
static void draw_names(frame *f, const moment *at, const floor_plan *floor, rect side, bool after)
{
    const fl_telling *told = &at->draw->telling;
    const bool named = after && at->draw->few_gain && floor->room >= ROOM_FOR_NAMES;
    place_label(f, side, floor->places[told->news.from], INK_TITLE,
                name_of(at->plan, told->news.from));
    for (fl_node u = 0; named && u < floor->count; u++) {
        if (told->before.round[u] == FL_NEVER &&
            (uint32_t)told->after.round[u] <= (uint32_t)at->round) {
            place_label(f, side, floor->places[u], INK_TEXT, name_of(at->plan, u));
        }
    }
}

/* On the panel's lower edge: T's and S's shares so far. */
static void draw_shares(frame *f, const moment *at, rect side, bool after)
{
    pen p = {f, side.x - 1, side.y + side.h, side.x + side.w + 1};
    for (int i = 0; snapshot_has_sides(at->plan) && i < 2; i++) {
        const int32_t group = i ? at->plan->advantaged : at->plan->disadvantaged;
        const int32_t size = lane_size(at->draw, group);
        if (size > 0) {
            const phrase label = phrase_of(" %s", group_phrase(at->plan, group).text);
            put_left(&p, group_ink(at->plan, group), MIN(width_of(f, label.text), side.w / 2 - 5),
                     label.text);
            putf(&p, INK_TITLE, " %.0f%% ", 100.0 * heard_in(at, group, after) / size);
        }
    }
}

bool map_has_trails(const snapshot *plan, rect side)
{
    return side.w * side.h / fl_network_nodes(plan->network) >= ROOM_FOR_TRAILS;
}

void draw_map(frame *f, const moment *at, const spread_map *map, const rect sides[2])
{
    if (sides[0].w < 1 || sides[0].h < 1) {
        return;
    }
    floor_plan floor = {.count = map->picture.count};
    floor.room = sides[0].w * sides[0].h / floor.count;
    for (int after = 0; after <= 1 && sides[after].w > 0; after++) {
        for (fl_node u = 0; u < floor.count; u++) {
            floor.places[u] = (spot){map->picture.shapes[u].x, map->picture.shapes[u].y};
        }
        seat_points(floor.places, floor.count,
                    (rect){sides[after].x, sides[after].y, sides[0].w, sides[0].h},
                    floor.room >= ROOM_FOR_OLD_TRAILS ? 3 : (floor.room >= 3 ? 2 : 1));
        canvas_open(f, sides[after]);
        draw_people(f, at, &floor, after);
        draw_ties(f, at, &floor, sides[after], after);
        draw_names(f, at, &floor, sides[after], after);
        draw_shares(f, at, sides[after], after);
    }
}
