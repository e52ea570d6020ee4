/* Every group's I, and the choice of S and T. */
#include "tui/widgets/widgets.h"

#include "tui/actions.h"

static int32_t rows(const explorer *e)
{
    return e->plan.grouping ? e->plan.grouping->count : 0;
}

static spot place_of(const plot *p, const snapshot *plan, int32_t group, int32_t step)
{
    return plot_spot(p, step, snapshot_after(plan, step)->I[group]);
}

static void draw_course(frame *f, const plot *p, const snapshot *plan, int32_t group, bool selected)
{
    const ink colour = group_ink(plan, group);
    for (int32_t step = 1; step <= plan->edge_count; step++) {
        const spot from = place_of(p, plan, group, step - 1);
        const spot to = place_of(p, plan, group, step);
        if (selected) {
            thick_line(f, from, to, colour, LINE_DIRECT);
            frame_glyph(f, (int)to.x, (int)to.y, colour, "•");
        } else {
            thin_line(f, from, to, colour);
        }
    }
}

static void draw_chart(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    const int32_t selected = group_at_row(plan, view_row(e, VIEW_GROUPS));
    const axis steps = {0, MAX(plan->settings.k, plan->edge_count), "step", true};
    axis access = EMPTY_AXIS("I");
    for (int32_t group = 0; group < plan->grouping->count; group++) {
        axis_include(&access, plan->initial.I[group]);
        axis_include(&access, plan->now.I[group]);
    }
    const plot p = draw_axes(f, panel(f, area, "I by step", "lower is better"), steps, access);
    for (int32_t group = 0; p.field.w > 0 && group < plan->grouping->count; group++) {
        draw_course(f, &p, plan, group, group == selected);
    }
    /* The selected group last, so that it shows where several meet. */
    for (int32_t i = 1; p.field.w > 0 && i <= plan->grouping->count; i++) {
        const int32_t group = (selected + i) % plan->grouping->count;
        const spot ends[] = {place_of(&p, plan, group, 0),
                             place_of(&p, plan, group, plan->edge_count)};
        for (size_t end = 0; end < COUNT_OF(ends); end++) {
            frame_glyph(f, (int)ends[end].x, (int)ends[end].y, group_ink(plan, group),
                        group_symbol(plan, group).text);
        }
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    const fl_grouping *grouping = e->plan.grouping;
    const finding *found = latest(e, Q_RESISTANCE);
    phrase note = {""};
    if (grouping) {
        note = phrase_of("%d by %s, in order of I at the start", grouping->count, grouping->name);
    }
    if (grouping && grouping->unlabelled) {
        phrase_add(&note, "; ",
                   phrase_of("%s unlabelled", number_count(grouping->unlabelled).text).text);
    }
    const int table = rows(e) + 7;
    if (grouping && area.h >= table + 10) {
        draw_chart(e, f, cut_bottom(&area, area.h - table));
    }
    rect inside = panel(f, area, "Groups", note.text);
    if (!grouping) {
        paragraphf(f, &inside, INK_TEXT,
                   "This graph has no groups, so R alone is minimised. %s chooses a column or a "
                   "table of labels.",
                   KEY_FOR(e, "columns"));
        return;
    }
    if (inside.h >= grouping->count + 5) {
        rect words = cut_bottom(&inside, 4);
        panel_rule(f, &words, "");
        paragraph(f, &words, INK_DIM,
                  "A group's I is its members' mean resistance: lower means better access. U is "
                  "the I of T less that of S. The bars show how the members are spread, and "
                  "\"next\" is what the next edge would change.");
    }
    draw_groups(e, f, inside, view_row(e, VIEW_GROUPS), found ? &found->resistance : NULL);
}

static fl_status choose(explorer *e, fl_error *error)
{
    const snapshot *plan = &e->plan;
    if (!plan->grouping) {
        return do_columns(e, "", error);
    }
    const char *label = plan->grouping->label[group_at_row(plan, view_row(e, VIEW_GROUPS))];
    return do_find(e, word_quoted(label).text, error);
}

static const hint hints[] = {
    {"make it S", "set advantaged", NULL},
    {"make it T", "set disadvantaged", NULL},
    {"column", "columns", NULL},
    {"back", "cancel", NULL},
    {"members", "choose", NULL},
    {"accept next", "accept", NULL},
    {0},
};

const view groups_view = {
    .name = "groups",
    .title = "Groups",
    .extras = ONLY(Q_RESISTANCE),
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .choose = choose,
};
