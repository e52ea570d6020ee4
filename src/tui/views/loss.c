/* What if someone leaves, or a tie ends: the cost to those who stay, before it is decided. */
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

#include "base/pair.h"

enum { STRANDED_NAMED = 12, FIGURES_WIDTH = 40, GUTTER = 3 };

extern const view loss_view;

/* A tie, or a node and FL_NO_NODE. With FL_NO_NODE twice, nothing is asked. */
static fl_pair *subject(const explorer *e)
{
    return view_state(e, &loss_view);
}

static fl_decision_kind kind_for(fl_pair lost)
{
    return lost.v == FL_NO_NODE ? FL_LEAVE : FL_END;
}

static bool ask(const explorer *e, void *question)
{
    *(fl_pair *)question = *subject(e);
    return subject(e)->u != FL_NO_NODE;
}

static fl_status preview(workspace *w, const void *question, void *finding, fl_error *error)
{
    const fl_pair lost = *(const fl_pair *)question;
    return fl_plan_preview_loss(w->opened.plan, kind_for(lost), lost, finding, error);
}

static void release(void *finding)
{
    fl_loss_finish(finding);
}

static const query loss_query = {sizeof(fl_pair), sizeof(fl_loss), ask, preview,
                                 .release = release};

static pen next_line(page *p)
{
    return pen_at(p->f, p->area, p->row++);
}

static void write_person(page *p, const snapshot *plan, fl_node node)
{
    pen line = next_line(p);
    put_node(&line, plan, node, INK_TITLE);
    putf(&line, INK_TEXT, "  %s", standing_phrase(plan, node, pen_room(&line) - 2).text);
    putf(&line, INK_DIM, "  %s", attributes_phrase(p->f, plan, node, pen_room(&line) - 2).text);
}

static void write_stranded(page *p, const snapshot *plan, const fl_loss *loss)
{
    const int32_t count = loss->stranded_count;
    pen line = next_line(p);
    if (count == 0) {
        put(&line, INK_GOOD, "No one is stranded.");
        return;
    }
    putf(&line, INK_BAD | INK_BOLD,
         "%s %s stranded, with no path to the main part:", people_phrase(count).text,
         count == 1 ? "is" : "are");
    phrase names = {""};
    for (int32_t i = 0; i < MIN(count, STRANDED_NAMED); i++) {
        phrase_list(&names, "%.40s", name_of(plan, loss->stranded[i]));
    }
    if (count > STRANDED_NAMED) {
        phrase_add(&names, " and ", number_of(count - STRANDED_NAMED, "other").text);
    }
    page_entry(p, 2, "", names.text);
}

static void write_verdict(page *p, const snapshot *plan, const fl_loss *loss)
{
    pen line = next_line(p);
    put(&line, INK_TITLE, "Resistance among those who stay ");
    if (loss->after.estimated && fabs(loss->after.R - loss->before.R) < loss->after.R_error) {
        putf(&line, INK_TITLE, "changes by less than its margin of %s%%.",
             number_figure(100 * loss->after.R_error / loss->before.R, 2).text);
    } else if (fabs(loss->rise) < 1e-9) {
        put(&line, INK_TITLE, "does not change.");
    } else {
        putf(&line, INK_TITLE, "%s by %s%s%%.", loss->rise < 0 ? "falls" : "rises",
             loss->after.estimated ? "about " : "", number_figure(100 * fabs(loss->rise), 2).text);
    }
    write_stranded(p, plan, loss);
}

/* Returns a pen for the figure's name. */
static pen write_shift(page *p, const snapshot *plan, double before, double after)
{
    pen line = next_line(p);
    const int level = MAX(width_of(p->f, level_phrase(plan, 2 * plan->now.R).text), 5) + 1;
    const int arrow = width_of(p->f, " →");
    const pen name = pen_column(&line, MIN(pen_room(&line) - 2 * level - arrow - 8, 24));
    put_right(&line, INK_DIM, level, level_phrase(plan, before).text);
    put(&line, INK_DIM, " →");
    put_right(&line, INK_TITLE, level, level_phrase(plan, after).text);
    put_right(&line, unfairness_ink(before, after - before), 8, number_move(before, after).text);
    return name;
}

static void write_figures(page *p, const snapshot *plan, const fl_loss *loss)
{
    page_heading(p, "Before and after, over those who stay");
    pen name = write_shift(p, plan, loss->before.R, loss->after.R);
    put(&name, INK_TITLE, "R ");
    put_whole(&name, INK_DIM, "resistance");
    if (snapshot_has_sides(plan)) {
        name = write_shift(p, plan, loss->before.U, loss->after.U);
        put(&name, INK_TITLE, "U ");
        put_whole(&name, INK_DIM, "unfairness");
    }
    for (int32_t row = 0; row < plan->groups; row++) {
        const int32_t group = group_at_row(plan, row);
        name = write_shift(p, plan, loss->before.I[group], loss->after.I[group]);
        put(&name, INK_TITLE, "I ");
        put_group(&name, plan, group);
    }
}

static void write_losers(page *p, const snapshot *plan, const fl_loss *loss)
{
    const char *heading =
        loss->after.estimated ? "Who loses most, by estimate" : "Whose resistance rises most";
    page_heading(p, loss->loser_count > 0 ? heading : "");
    for (int32_t i = 0; i < loss->loser_count; i++) {
        pen line = next_line(p);
        pen name = pen_column(&line, MIN(pen_room(&line) - 8, plan->long_names ? 26 : 14));
        put_node(&name, plan, loss->loser[i], INK_TEXT);
        put_right(&line, INK_BAD, 8, number_percent(loss->loser_rise[i]).text);
        pen_column(&line, 1);
        put_bar(&line, INK_BAR, pen_room(&line) >= 4 ? MIN(pen_room(&line), 30) : 0,
                loss->loser_rise[i] / loss->loser_rise[0]);
    }
}

static void write_page(const explorer *e, page *p)
{
    const snapshot *plan = &e->plan;
    const fl_pair lost = *subject(e);
    const fl_loss *loss = fresh(e, &loss_query);
    const fl_error *failure = refusal(e, &loss_query);
    if (lost.u == FL_NO_NODE) {
        return;
    }
    page_heading(p,
                 lost.v == FL_NO_NODE ? "What if this person leaves?" : "What if their tie ends?");
    write_person(p, plan, lost.u);
    if (lost.v != FL_NO_NODE) {
        write_person(p, plan, lost.v);
    } else if (snapshot_added_at(plan, lost.u) > 0) {
        pen line = next_line(p);
        putf(&line, INK_WARNING, "The plan would lose %s of theirs.",
             number_of(snapshot_added_at(plan, lost.u), "edge").text);
    }
    p->row++;
    if (!loss) {
        page_entry(p, 0, "",
                   failure ? in_commands(failure).message
                   : e->queries.halted
                       ? phrase_of("Stopped. %s resumes.", KEY_FOR(e, "choose")).text
                       : "Measuring the graph that would be left…");
        return;
    }
    write_verdict(p, plan, loss);
    p->row++;
    page beside = *p;
    if (p->area.w >= 70) {
        p->area = cut_left(&beside.area, MAX(MIN(p->area.w / 2, 52), FIGURES_WIDTH));
        cut_left(&beside.area, GUTTER);
    }
    write_figures(p, plan, loss);
    beside.row = beside.area.x > p->area.x ? beside.row : p->row + 1;
    write_losers(&beside, plan, loss);
    p->row = MAX(p->row, beside.row);
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_page(e, f, area, write_page);
}

static void show(explorer *e, fl_pair lost)
{
    *subject(e) = lost;
    e->screen.tops[view_index(e, &loss_view)] = 0;
    e->queries.halted = false;
    lead_to_view(e, &loss_view);
}

static fl_status do_leave(explorer *e, const char *arguments, fl_error *error)
{
    fl_node node = FL_NO_NODE;
    TRY(node_argument(e, arguments, &node, error));
    show(e, (fl_pair){node, FL_NO_NODE});
    return FL_OK;
}

static fl_status do_end(explorer *e, const char *arguments, fl_error *error)
{
    fl_pair pair;
    TRY(pair_argument(e, arguments, &pair, error));
    if (snapshot_edge(&e->plan, pair) >= 0) {
        return FAIL(error, FL_INVALID, "%s is an edge of the plan; %s in History (%s) drops it",
                    pair_phrase(&e->plan, pair).text, KEY_FOR(e, "drop"),
                    KEY_FOR(e, "view history"));
    }
    if (!snapshot_joined(&e->plan, pair.u, pair.v)) {
        return FAIL(error, FL_INVALID, "%s is no tie of the graph",
                    pair_phrase(&e->plan, pair).text);
    }
    show(e, ordered_pair(pair.u, pair.v));
    return FL_OK;
}

static fl_status take_away(explorer *e, fl_error *error)
{
    const fl_pair lost = *subject(e);
    const fl_error *failure = refusal(e, &loss_query);
    if (lost.u == FL_NO_NODE || failure) {
        return FAIL(error, FL_INVALID, "%s",
                    failure ? failure->message : "the what-if is over; ask it again");
    }
    lead_to_view(e, e->views.last_tab);
    return decide(e, kind_for(lost), lost);
}

static fl_node cursor(const explorer *e)
{
    return subject(e)->u;
}

static void reset(explorer *e)
{
    *subject(e) = (fl_pair){FL_NO_NODE, FL_NO_NODE};
    if (e->view == &loss_view) {
        show_view(e, e->views.last_tab);
    }
}

static const hint hints[] = {
    {"plan on it", "accept", NULL},
    {"back", "cancel", NULL},
    {"scroll", "up", "down"},
    {0},
};

static const action actions[] = {
    {"leave", "[NODE]", "L", "what if this node leaves; accept then takes it away", do_leave,
     .flags = AFTER_CURSOR | NEEDS_SIGHT | CONFIRMED, .takes = TAKES_NODE, .after = "link"},
    {"end", "A B", "", "what if this tie ends; accept then takes it away", do_end,
     .flags = CONFIRMED, .takes = TAKES_NODES},
    {0},
};

const view loss_view = {
    .title = "What if",
    .whole_page = true,
    .state_size = sizeof(fl_pair),
    .actions = actions,
    .needs = {&loss_query},
    .hints = hints,
    .draw = draw,
    .node = cursor,
    .accept = take_away,
    .reset = reset,
};
