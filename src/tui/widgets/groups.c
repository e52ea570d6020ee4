/* A table of the groups, with a bar of each one's I or the spread of its members' resistance. */
#include "tui/widgets/widgets.h"

#include <math.h>

typedef struct {
    int label, size, cut_off, level, change, next, median, picture;
} columns;

static int32_t group_count(const snapshot *plan)
{
    return plan->grouping ? plan->grouping->count : 1;
}

int32_t group_rows(const snapshot *plan)
{
    int32_t uncounted = 0;
    while (snapshot_uncounted_group(plan, uncounted).label) {
        uncounted++;
    }
    return group_count(plan) + uncounted;
}

static double largest_I(const snapshot *plan)
{
    double most = 0;
    for (int32_t group = 0; plan->grouping && group < plan->grouping->count; group++) {
        most = fmax(most, fmax(plan->initial.I[group], plan->now.I[group]));
    }
    return most;
}

static int claim(int *room, int width, int keep)
{
    const bool fits = *room - width >= keep;
    *room -= fits ? width : 0;
    return fits ? width : 0;
}

static columns fit_columns(const snapshot *plan, const frame *f, int width, bool spreads, bool next)
{
    columns c = {.label = 9};
    const fl_grouping *all = plan->census.grouping ? plan->census.grouping : plan->grouping;
    for (int32_t group = 0; all && group < all->count; group++) {
        const int wanted = width_of(f, label_phrase(all->label[group]).text) + 4;
        c.label = MAX(c.label, MIN(wanted, MAX(width / 3, 12)));
    }
    const int level = MAX(width_of(f, level_phrase(plan, largest_I(plan)).text), 6) + 2;
    const int keep = spreads ? 24 : 0;
    int room = width - c.label;
    c.level = plan->grouping ? claim(&room, level, 0) : 0;
    c.change = plan->grouping && snapshot_changed(plan) ? claim(&room, 8, keep) : 0;
    c.size =
        claim(&room, width_of(f, number_count(fl_network_nodes(plan->network)).text) > 5 ? 10 : 7,
              MAX(keep, 18));
    c.cut_off = plan->census.cut_off > 0 ? claim(&room, 9, spreads ? 18 : 8) : 0;
    c.next = plan->grouping && next ? claim(&room, 9, MAX(keep, 8)) : 0;
    c.median = spreads ? claim(&room, 2 * level, 36) / 2 : 0;
    c.picture = room - 2;
    return c;
}

static void put_spread(pen *p, ink colour, int width, const resistance_spread *spread)
{
    int32_t counts[SPREAD_BINS] = {0};
    int32_t most = 1;
    width = MIN(width, SPREAD_BINS);
    for (int bin = 0; width > 0 && bin < SPREAD_BINS; bin++) {
        int32_t *count = &counts[bin * width / SPREAD_BINS];
        *count += spread->bins[bin];
        most = MAX(most, *count);
    }
    for (int i = 0; i < width; i++) {
        put(p, counts[i] ? colour : INK_BORDER,
            counts[i] ? block_of((int)ceil(7.0 * counts[i] / most)) : "·");
    }
}

static void draw_heading(pen p, const columns *c, const resistances *spreads)
{
    put_left(&p, INK_DIM, c->label, "group");
    put_right(&p, INK_DIM, c->size, "nodes");
    put_right(&p, INK_DIM, c->cut_off, "cut off");
    put_right(&p, INK_DIM, c->level, "I now");
    put_right(&p, INK_DIM, c->change, "so far");
    put_right(&p, INK_DIM, c->next, "next");
    put_right(&p, INK_DIM, c->median, "median");
    put_right(&p, INK_DIM, c->median, "worst");
    pen_column(&p, 2);
    if (spreads && c->picture >= 16) {
        pen scale = pen_column(&p, MIN(c->picture, SPREAD_BINS));
        put(&scale, INK_DIM, number_figure(spreads->least, 3).text);
        put_last(&scale, INK_DIM, number_figure(spreads->most, 3).text);
        const char *middle = pen_room(&scale) >= 26 ? "resistance (log scale)" : "resistance";
        pen_column(&scale, (pen_room(&scale) - width_of(p.f, middle)) / 2);
        put(&scale, INK_DIM, pen_room(&scale) > width_of(p.f, middle) ? middle : "");
    }
}

static void put_heads(pen *p, const columns *c, headcount heads)
{
    put_right(p, INK_DIM, c->size, number_count(heads.counted).text);
    put_right(p, INK_WARNING, c->cut_off, heads.cut_off ? number_count(heads.cut_off).text : "");
}

static void draw_uncounted(const explorer *e, pen p, const columns *c, headcount heads)
{
    put_left(
        &p, INK_TEXT, c->label,
        phrase_of("%s %s", group_symbol(&e->plan, FL_NO_GROUP).text, label_phrase(heads.label).text)
            .text);
    put_heads(&p, c, heads);
    put(&p, INK_DIM, "  all cut off");
    put_whole(&p, INK_DIM, phrase_of("; %s counts them", KEY_FOR(e, "set everyone")).text);
}

static void draw_row(const explorer *e, pen p, const columns *c, int32_t group,
                     const resistances *spreads)
{
    const snapshot *plan = &e->plan;
    const fl_candidate *next = highlighted(e, e->view);
    const double change = plan->now.I[group] - plan->initial.I[group];
    const ink colour = group_ink(plan, group);
    pen label = pen_column(&p, c->label);
    if (plan->grouping) {
        put_group(&label, plan, group);
    } else {
        put(&label, INK_TEXT, "all nodes");
    }
    put_heads(&p, c, snapshot_headcount(plan, group));
    put_right(&p, INK_TITLE, c->level, level_phrase(plan, plan->now.I[group]).text);
    put_right(&p, change_ink(change), c->change,
              change_phrase(plan->initial.I[group], change).text);
    put_right(&p, INK_DIM, c->next, next ? brief_change(next->I_change[group]).text : "");
    if (spreads) {
        put_right(&p, INK_TEXT, c->median, level_phrase(plan, spreads->spreads[group].median).text);
        put_right(&p, INK_TEXT, c->median, level_phrase(plan, spreads->spreads[group].worst).text);
    }
    pen_column(&p, 2);
    if (spreads) {
        put_spread(&p, colour, c->picture, &spreads->spreads[group]);
    } else if (c->picture >= 4) {
        put_bar(&p, colour, c->picture, plan->now.I[group] / largest_I(plan));
    }
}

void draw_groups(const explorer *e, frame *f, rect inside, int cursor, const resistances *spreads)
{
    const snapshot *plan = &e->plan;
    const int32_t count = group_rows(plan);
    const columns c = fit_columns(plan, f, inside.w, spreads != NULL,
                                  !snapshot_complete(plan) || highlighted(e, e->view));
    draw_heading(pen_next(f, &inside), &c, spreads);
    const int top = cursor < 0 ? 0 : panel_list(f, inside, cursor, count);
    const int32_t furthest = furthest_group(&plan->now, plan->groups);
    const bool third =
        inside.h > 2 && furthest != plan->advantaged && furthest != plan->disadvantaged;
    int others = cursor < 0 && snapshot_has_sides(plan) ? inside.h - 2 - third : count;
    for (int32_t place = top, row = 0; place < count && row < inside.h; place++) {
        const bool counted = place < group_count(plan);
        const int32_t group = plan->grouping ? group_at_row(plan, place) : 0;
        const bool side = counted && (group == plan->advantaged || group == plan->disadvantaged ||
                                      (third && group == furthest));
        if (!side && others-- <= 0) {
            continue;
        }
        if (counted) {
            draw_row(e, pen_at(f, inside, row), &c, group, spreads);
        } else {
            draw_uncounted(e, pen_at(f, inside, row), &c,
                           snapshot_uncounted_group(plan, place - group_count(plan)));
        }
        frame_hotspot(f, (rect){inside.x, inside.y + row++, inside.w, 1},
                      cursor < 0 ? "view groups" : "select %d", place + 1);
    }
    mark_row(f, inside, cursor < 0 ? -1 : cursor - top);
}
