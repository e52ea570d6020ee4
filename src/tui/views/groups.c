/* Every group's I, and the choice of S and T. */
#include "tui/widgets/widgets.h"

#include "tui/actions.h"

static int32_t rows(const explorer *e)
{
    return e->plan.grouping ? e->plan.grouping->count : 0;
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
    rect inside = panel(f, area, "Groups", note.text);
    if (!grouping) {
        paragraphf(f, &inside, INK_TEXT,
                   "This graph has no groups, so R alone is minimised. %s chooses a column or a "
                   "table of labels.",
                   KEY_FOR(e, "columns"));
        return;
    }
    if (inside.h >= grouping->count + 6) {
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
