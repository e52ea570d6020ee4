/* The picture for a crowd: a lane for each group, where people sit in the order in which they hear
 * without the plan. Each has the same seat on both sides. Where there are too many, all lanes are
 * alike in size, and their marks are people taken at even steps. */
#include "tui/views/spread/spread.h"

enum { SHARE_WIDTH = 5 };

typedef struct {
    int32_t count, lane[UNLABELLED_LANE + 1];
    int32_t hidden;     /* lanes without room */
    int step, width;    /* columns from one mark to the next, and marks in a row */
    bool apart;         /* with an empty row between lanes */
    int32_t most_marks; /* in a lane */
} seating;

static int32_t marks_in(const moment *at, const seating *plan, int32_t index)
{
    return MIN(lane_size(at->draw, plan->lane[index]), plan->most_marks);
}

static int rows_of(const moment *at, const seating *plan, int32_t index)
{
    return MAX((marks_in(at, plan, index) + plan->width - 1) / plan->width, 1);
}

static int rows_needed(const moment *at, const seating *plan)
{
    int rows = plan->apart ? MAX(plan->count - 1, 0) : 0;
    for (int32_t i = 0; i < plan->count; i++) {
        rows += rows_of(at, plan, i);
    }
    return rows;
}

static seating arrange(const moment *at, rect field)
{
    const int32_t groups = at->plan->groups;
    const bool unlabelled = lane_size(at->draw, UNLABELLED_LANE) > 0;
    seating plan = {
        .step = 2, .width = MAX(field.w / 2, 1), .apart = true, .most_marks = INT32_MAX};
    const int32_t shown = groups + unlabelled <= field.h ? groups : MIN(groups, field.h - 1);
    while (plan.count < shown) {
        plan.lane[plan.count] = group_in_row(at->plan, plan.count, shown);
        plan.count++;
    }
    if (unlabelled && groups < field.h) {
        plan.lane[plan.count++] = UNLABELLED_LANE;
    }
    plan.hidden = groups + unlabelled - plan.count;
    const int room = field.h - (plan.hidden > 0);
    if (rows_needed(at, &plan) > room) {
        plan.step = 1;
        plan.width = field.w;
        plan.apart = rows_needed(at, &plan) <= room;
    }
    if (rows_needed(at, &plan) > room) {
        plan.apart = 3 * plan.count - 1 <= room;
        plan.most_marks = ((room + plan.apart) / plan.count - plan.apart) * plan.width;
    }
    return plan;
}

static void draw_lane(frame *f, const moment *at, const seating *plan, int32_t index, rect area,
                      bool after)
{
    const int32_t lane = plan->lane[index];
    const int32_t size = lane_size(at->draw, lane);
    const int32_t marks = marks_in(at, plan, index);
    const seat *seats = at->draw->seats + at->draw->lane_start[lane];
    for (int32_t i = 0; i < marks; i++) {
        const seat who = seats[(int64_t)(2 * i + 1) * size / marks / 2];
        const mark shown = mark_of(f, at, who, after, false);
        frame_glyph(f, area.x + i / area.h * plan->step, area.y + i % area.h, shown.colour,
                    shown.glyph.text);
    }
    pen p = pen_at(f, area, 0);
    if (size > 0) {
        put_last(&p, INK_TITLE, phrase_of("%.0f%%", 100.0 * heard_in(at, lane, after) / size).text);
    }
}

static void put_lane_label(pen p, const snapshot *plan, int32_t lane)
{
    if (lane == UNLABELLED_LANE) {
        put(&p, INK_TEXT, plan->grouping ? "no label" : "everyone");
    } else {
        put(&p, group_ink(plan, lane), group_phrase(plan, lane).text);
    }
}

void draw_lanes(frame *f, const moment *at, rect labels, const rect sides[2])
{
    if (sides[0].w <= SHARE_WIDTH || sides[0].h < 1) {
        return;
    }
    const seating plan = arrange(at, (rect){0, 0, sides[0].w - SHARE_WIDTH, sides[0].h});
    int top = (sides[0].h - (plan.hidden > 0) - rows_needed(at, &plan)) / 2;
    for (int32_t i = 0; i < plan.count; i++) {
        const int rows = rows_of(at, &plan, i);
        for (int after = 0; after <= 1 && sides[after].w > 0; after++) {
            draw_lane(f, at, &plan, i,
                      (rect){sides[after].x, sides[after].y + top, sides[after].w, rows}, after);
        }
        put_lane_label(pen_at(f, labels, top), at->plan, plan.lane[i]);
        top += rows + plan.apart;
    }
    if (plan.hidden > 0) {
        pen p = pen_at(f, labels, labels.h - 1);
        putf(&p, INK_DIM, "%d more", plan.hidden);
    }
    if (plan.most_marks < INT32_MAX) {
        pen edge = {f, sides[0].x, sides[0].y + sides[0].h, sides[0].x + sides[0].w};
        put_whole(&edge, INK_DIM, phrase_of(" up to %d shown of each ", plan.most_marks).text);
    }
}
