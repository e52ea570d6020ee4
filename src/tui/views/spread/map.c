/* The picture for a small graph: everyone in the same place on both sides, with the ties that have
 * carried the news. */
#include "tui/views/spread/spread.h"

/* Cells for each person, from which there is room for this round's ties, for those of past rounds,
 * and for names. */
enum { ROOM_FOR_TRAILS = 4, ROOM_FOR_OLD_TRAILS = 8, ROOM_FOR_NAMES = 30 };

typedef struct {
    const spread_map *map;
    int32_t count;
    int columns, rows, step; /* of the places, and the cells from one to the next across */
    int room;                /* cells for each person */
    fl_node order[MOST_MAPPED];
    spot places[MOST_MAPPED]; /* in cells from the corner */
} floor_plan;

static int by_coordinate(const void *first, const void *second, void *coordinates)
{
    const fl_node a = *(const fl_node *)first;
    const fl_node b = *(const fl_node *)second;
    const float *of = *(const float **)coordinates;
    return of[a] != of[b] ? (of[a] > of[b]) - (of[a] < of[b]) : a - b;
}

static int nearest(float coordinate, int places)
{
    return (int)lroundf(coordinate * (float)(places - 1));
}

/* Halves the area again and again. People cross into the other half only when their own is full, so
 * a crowd spreads out and neighbours stay together. */
static void settle(floor_plan *floor, fl_node *people, int32_t count, rect area)
{
    if (count <= 1 || area.w * area.h <= 1) {
        for (int32_t i = 0; i < count; i++) {
            const int x = nearest(floor->map->x[people[i]], floor->columns);
            const int y = nearest(floor->map->y[people[i]], floor->rows);
            floor->places[people[i]] =
                (spot){floor->step * MIN(MAX(x, area.x), area.x + area.w - 1) + 0.5,
                       MIN(MAX(y, area.y), area.y + area.h - 1) + 0.5};
        }
        return;
    }
    const bool across = area.h == 1 || (area.w > 1 && area.w * floor->step > 2 * area.h);
    const float *coordinates = across ? floor->map->x : floor->map->y;
    qsort_r(people, (size_t)count, sizeof *people, by_coordinate, (void *)&coordinates);
    const rect first = across ? cut_left(&area, area.w / 2) : cut_top(&area, area.h / 2);
    int32_t taken = 0;
    while (taken < count &&
           nearest(coordinates[people[taken]], across ? floor->columns : floor->rows) <
               (across ? area.x : area.y)) {
        taken++;
    }
    taken = MIN(MAX(taken, count - area.w * area.h), first.w * first.h);
    settle(floor, people, taken, first);
    settle(floor, people + taken, count - taken, area);
}

static spot spot_of(const floor_plan *floor, rect side, fl_node node)
{
    return (spot){side.x + floor->places[node].x, side.y + floor->places[node].y};
}

static const fl_course *course_of(const moment *at, bool after)
{
    return after ? &at->draw->telling.after : &at->draw->telling.before;
}

static void draw_people(frame *f, const moment *at, const floor_plan *floor, rect side, bool after)
{
    const fl_telling *told = &at->draw->telling;
    for (fl_node u = 0; u < floor->count; u++) {
        const int32_t group = snapshot_group(at->plan, u);
        const seat who = {{(uint32_t)told->before.round[u], (uint32_t)told->after.round[u]},
                          group == FL_NO_GROUP ? UNLABELLED_LANE : group};
        const mark shown = u == told->news.from
                               ? (mark){{"@"}, INK_SUGGESTED | INK_BOLD | INK_REVERSE}
                               : mark_of(f, at, who, after, floor->room >= ROOM_FOR_TRAILS);
        const spot place = spot_of(floor, side, u);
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
        const spot from = spot_of(floor, side, teller);
        const spot to = spot_of(floor, side, u);
        const bool planned = after && snapshot_edge(at->plan, (fl_pair){teller, u}) >= 0;
        if (planned && (roomy || just_now || course->round[u] == 1)) {
            thick_line(f, from, to, INK_ADDED, LINE_EDGE);
        } else if (roomy || just_now) {
            thin_line(f, from, to, just_now ? INK_TITLE | INK_BOLD : INK_EDGE);
        }
    }
}

/* The starter's, then those of the people who hear only with the plan. */
static void draw_names(frame *f, const moment *at, const floor_plan *floor, rect side, bool after)
{
    const fl_telling *told = &at->draw->telling;
    const bool named = after && at->draw->few_gain && floor->room >= ROOM_FOR_NAMES;
    place_label(f, side, spot_of(floor, side, told->news.from), INK_TITLE,
                name_of(at->plan, told->news.from));
    for (fl_node u = 0; named && u < floor->count; u++) {
        if (told->before.round[u] == FL_NEVER &&
            (uint32_t)told->after.round[u] <= (uint32_t)at->round) {
            place_label(f, side, spot_of(floor, side, u), INK_TEXT, name_of(at->plan, u));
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
    floor_plan floor = {.map = map, .count = fl_network_nodes(map->of.network), .rows = sides[0].h};
    floor.room = sides[0].w * sides[0].h / floor.count;
    floor.step = floor.room >= ROOM_FOR_OLD_TRAILS ? 3 : floor.room >= 3 ? 2 : 1;
    floor.columns = (sides[0].w - 1) / floor.step + 1;
    for (fl_node u = 0; u < floor.count; u++) {
        floor.order[u] = u;
    }
    settle(&floor, floor.order, floor.count, (rect){0, 0, floor.columns, floor.rows});
    for (int after = 0; after <= 1 && sides[after].w > 0; after++) {
        draw_people(f, at, &floor, sides[after], after); /* for the lines to steer round */
        draw_ties(f, at, &floor, sides[after], after);
        draw_people(f, at, &floor, sides[after], after);
        draw_names(f, at, &floor, sides[after], after);
        draw_shares(f, at, sides[after], after);
    }
}
