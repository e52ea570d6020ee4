/* Every group's I, the choice of S and T, and merging and ignoring groups. */
#include "tui/commands/groups.h"
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

extern const view groups_view;

/* The first of two groups to merge. It holds only while the plan has that grouping. */
typedef struct {
    const fl_grouping *grouping;
    int32_t group;
} first_to_merge;

static int32_t rows(const explorer *e)
{
    return e->plan.grouping ? group_rows(&e->plan) : 0;
}

/* Its label is NULL unless the cursor is on a group in which no one counts. */
static headcount selected_uncounted(const explorer *e)
{
    return snapshot_uncounted_group(&e->plan, view_row(e, &groups_view) - e->plan.groups);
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
            thick_line(f, from, to, colour);
            frame_glyph(f, (int)to.x, (int)to.y, colour, "•");
        } else {
            thin_line(f, from, to, colour);
        }
    }
}

static void draw_chart(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    const int32_t selected =
        selected_uncounted(e).label ? FL_NO_GROUP : group_at_row(plan, view_row(e, &groups_view));
    const axis steps = {0, MAX(plan->settings.k, plan->edge_count), "step", true};
    axis access = EMPTY_AXIS("I");
    for (int32_t group = 0; group < plan->grouping->count; group++) {
        axis_include(&access, plan->start.I[group]);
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
    const resistances *found = latest(e, &resistance_query);
    phrase note = {""};
    if (grouping) {
        const bool roomy = width_of(f, grouping->name) + (grouping->unlabelled ? 66 : 50) <= area.w;
        note = phrase_of("%d by %s%s", grouping->count, grouping->name,
                         roomy ? ", in order of I at the start" : "");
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
    if (inside.h >= rows(e) + 5) {
        rect words = cut_bottom(&inside, 4);
        panel_rule(f, &words, "");
        paragraph(f, &words, INK_DIM,
                  "A group's I is its members' mean resistance: lower means better access. U is "
                  "the I of T less that of S. The bars show how the members are spread, and "
                  "\"next\" is what the next edge would change.");
    }
    draw_groups(e, f, inside, view_row(e, &groups_view), found);
}

static fl_status choose(explorer *e, fl_error *error)
{
    const snapshot *plan = &e->plan;
    if (!plan->grouping) {
        return do_columns(e, "", error);
    }
    const char *label = selected_uncounted(e).label;
    label = label ? label : plan->grouping->label[group_at_row(plan, view_row(e, &groups_view))];
    word line;
    snprintf(line.text, sizeof line.text, "find %s", word_quoted(label).text);
    return perform(e, line.text, error);
}

typedef struct {
    const char *advantaged, *disadvantaged;
} sides;

static fl_status run_sides(workspace *w, void *arguments, fl_error *error)
{
    const sides *chosen = arguments;
    return fl_plan_set_sides(w->opened.plan, chosen->advantaged, chosen->disadvantaged, error);
}

static void sides_chosen(explorer *e, void *arguments)
{
    const sides *chosen = arguments;
    say(e, INK_TEXT, "U is now the I of %s (T) less the I of %s (S)", chosen->disadvantaged,
        chosen->advantaged);
}

static fl_status choose_side(explorer *e, const char *arguments, bool advantaged, fl_error *error)
{
    const snapshot *plan = &e->plan;
    if (!snapshot_has_sides(plan)) {
        return FAIL(error, FL_INVALID, "S and T need two groups, and this graph has fewer");
    }
    if (!*arguments && e->acting != &groups_view) {
        lead_to_view(e, &groups_view);
        say(e, INK_TEXT, "Select a group, and press the key again.");
        return FL_OK;
    }
    const word label = word_whole(arguments);
    const int32_t in_whole = fl_grouping_find(plan->census.grouping, label.text);
    if (*arguments ? in_whole != FL_NO_GROUP && plan->counted_group[in_whole] == FL_NO_GROUP
                   : selected_uncounted(e).label != NULL) {
        return FAIL(error, FL_INVALID, "all of that group are cut off; %s counts everyone",
                    KEY_FOR(e, "set everyone"));
    }
    int32_t group = *arguments ? 0 : group_at_row(plan, view_row(e, &groups_view));
    while (*arguments && group < plan->grouping->count &&
           strcasecmp(plan->grouping->label[group], label.text) != 0) {
        group++;
    }
    if (group == plan->grouping->count) {
        return FAIL(error, FL_INVALID, "no group is called '%.90s'; %s lists them", label.text,
                    KEY_FOR(e, "view groups"));
    }
    const int32_t S = plan->advantaged;
    const int32_t T = plan->disadvantaged;
    sides chosen = {plan->grouping->label[advantaged ? group : (group == S ? T : S)],
                    plan->grouping->label[advantaged ? (group == T ? S : T) : group]};
    return job_start(e, &(worker_job){run_sides, sides_chosen, .effect = CHANGES_START}, &chosen,
                     sizeof chosen);
}

static fl_status do_advantaged(explorer *e, const char *arguments, fl_error *error)
{
    return choose_side(e, arguments, true, error);
}

static fl_status do_disadvantaged(explorer *e, const char *arguments, fl_error *error)
{
    return choose_side(e, arguments, false, error);
}

static fl_status edit_groups(explorer *e, fl_grouping_edit edit, uint64_t groups, fl_error *error)
{
    const fl_grouping *edited = NULL;
    TRY(fl_network_edit_grouping(e->network, e->plan.grouping, edit, groups, &edited, error));
    return edited == e->plan.grouping
               ? FAIL(error, FL_INVALID, "no group has been merged or ignored")
               : regroup(e, edited);
}

static fl_status edit_by_name(explorer *e, const char *verb, const char *labels, fl_error *error)
{
    word name;
    if (snprintf(name.text, sizeof name.text, "%s; %s %s", e->plan.grouping->name, verb,
                 word_whole(labels).text) >= (int)sizeof name.text) {
        return FAIL(error, FL_INVALID, "that makes the grouping's name too long");
    }
    const fl_grouping *edited = NULL;
    TRY(fl_network_choose_grouping(e->network, name.text, &edited, error));
    return regroup(e, edited);
}

static fl_status check_editable(const explorer *e, const char *arguments, fl_error *error)
{
    if (e->plan.groups < 2) {
        return FAIL(error, FL_INVALID, "that takes two groups, and there are fewer");
    }
    if (!*arguments && e->acting != &groups_view) {
        return FAIL(error, FL_INVALID, "name the group, or select it in Groups (%s)",
                    KEY_FOR(e, "view groups"));
    }
    return !*arguments && selected_uncounted(e).label
               ? FAIL(error, FL_INVALID, "all of that group are cut off; %s counts everyone",
                      KEY_FOR(e, "set everyone"))
               : FL_OK;
}

static fl_status do_merge(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_editable(e, arguments, error));
    if (*arguments) {
        return edit_by_name(e, "merge", arguments, error);
    }
    first_to_merge *kept = view_state(e, &groups_view);
    const first_to_merge first = *kept;
    const int32_t group = group_at_row(&e->plan, view_row(e, &groups_view));
    *kept = (first_to_merge){0};
    if (first.grouping == e->plan.grouping && first.group != group) {
        return edit_groups(e, FL_MERGE_GROUPS, UINT64_C(1) << first.group | UINT64_C(1) << group,
                           error);
    }
    *kept = (first_to_merge){e->plan.grouping, group};
    say(e, INK_TEXT, "Select the group to merge %s with, and press %s again.",
        group_phrase(&e->plan, group).text, KEY_FOR(e, "merge"));
    return FL_OK;
}

static fl_status do_ignore(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_editable(e, arguments, error));
    return *arguments
               ? edit_by_name(e, "ignore", arguments, error)
               : edit_groups(e, FL_IGNORE_GROUPS,
                             UINT64_C(1) << group_at_row(&e->plan, view_row(e, &groups_view)),
                             error);
}

static fl_status do_unmerge(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return edit_groups(e, FL_RESET_GROUPS, 0, error);
}

static void reset(explorer *e)
{
    *(first_to_merge *)view_state(e, &groups_view) = (first_to_merge){0};
}

static bool back(explorer *e)
{
    const bool merging = ((const first_to_merge *)view_state(e, &groups_view))->grouping;
    reset(e);
    return merging;
}

static void complete_group(const explorer *e, completion *c)
{
    for (int32_t group = 0; group < e->plan.groups; group++) {
        completion_offer(c, e->plan.grouping->label[group]);
    }
}

static const hint hints[] = {
    {"make it S", "set advantaged", NULL},
    {"make it T", "set disadvantaged", NULL},
    {"merge", "merge", NULL},
    {"ignore", "ignore", NULL},
    {"column", "columns", NULL},
    {"back", "cancel", NULL},
    {"members", "choose", NULL},
    {"all groups", "unmerge", NULL},
    {"accept next", "accept", NULL},
    {0},
};

static const action actions[] = {
    {"set advantaged", "[GROUP]", "S", "choose S: the group selected in Groups, or one by name",
     do_advantaged, .flags = WITH_WORKER, .complete = complete_group, .after = "set candidates"},
    {"set disadvantaged", "[GROUP]", "T", "choose T likewise", do_disadvantaged,
     .flags = WITH_WORKER, .complete = complete_group},
    {"merge", "[GROUP|GROUP]", "&",
     "in Groups: make one group of this and the next that you choose", do_merge,
     .flags = WITH_WORKER, .complete = complete_group, .only_in = &groups_view},
    {"ignore", "[GROUP]", "!", "in Groups: leave this group out of U; its members still count in R",
     do_ignore, .flags = WITH_WORKER, .complete = complete_group, .only_in = &groups_view},
    {"unmerge", "", "*", "in Groups: take back all merging and ignoring", do_unmerge,
     .flags = WITH_WORKER, .only_in = &groups_view},
    {0},
};

const view groups_view = {
    .name = "groups",
    .title = "Groups",
    .key = "g",
    .about = "each group's figures",
    .state_size = sizeof(first_to_merge),
    .actions = actions,
    .extras = {&resistance_query},
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .choose = choose,
    .back = back,
    .reset = reset,
};
