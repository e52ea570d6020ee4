/* Other runs from the same start, beside the user's own plan. */
#include "tui/views/compare/compare.h"

#include "frontend/hearing.h"

enum { TABLE_WIDTH = 52, MOST_FIGURES = 8, HEARING_WIDTH = 7, LEAST_LABEL = 10 };

typedef struct {
    int label, figures[MOST_FIGURES], hear, gap, time;
} columns;

static phrase state_of(const explorer *e, const comparison_run *run)
{
    if (run->failure.status != FL_OK) {
        return phrase_of("could not run");
    }
    if (run_held(run, &e->plan)) {
        return phrase_of("slow: about %s",
                         number_duration(e->plan.forecast[run->settings.algorithm]).text);
    }
    const run_question *asked = question_in_hand(e, &compare_query);
    const bool in_hand = asked && asked->serial == run->serial;
    return phrase_of(e->queries.halted ? "stopped" : (in_hand ? "starting" : "waiting"));
}

static int label_width(const explorer *e, const frame *f)
{
    int width = LEAST_LABEL;
    for (int i = 0; i < own(e)->count; i++) {
        width = MAX(width, width_of(f, own(e)->runs[i].label) + 1);
    }
    return width;
}

/* As many of the library's figures as fit. Distances are alike in width, and others take the rest.
 */
static columns fit_columns(const explorer *e, const frame *f, int width)
{
    const snapshot *plan = &e->plan;
    const int extra = MAX(width - TABLE_WIDTH - HEARING_WIDTH, 0) / 10;
    const int level = MAX(width_of(f, level_phrase(plan, plan->initial.R).text), 5) + 1 + extra;
    columns c = {.time = 7 + extra};
    c.gap = snapshot_has_sides(plan) ? HEARING_WIDTH - 1 + extra : 0;
    c.hear = !c.gap || width >= TABLE_WIDTH + HEARING_WIDTH ? HEARING_WIDTH + extra : 0;
    int room = width - 2 - c.hear - c.gap - c.time;
    c.label = MAX(MIN(label_width(e, f) + extra, room - level - (c.gap ? MAX(level, 8) : 0)),
                  LEAST_LABEL);
    room -= c.label;
    for (int32_t i = 0; i < MOST_FIGURES && fl_figure_at(i, plan->groups); i++) {
        const bool distance = fl_figure_at(i, plan->groups)->is_distance;
        const int wanted = distance ? MAX(level, i > 0 ? 8 : 0) : MAX(MIN(room, 11 + extra), 6);
        const bool unlike =
            fl_figure_at(i, plan->groups)->is_relative &&
            (grid_varies(&own(e)->grid, "lambda") || grid_varies(&own(e)->grid, "objective"));
        if (unlike || (wanted > room && !(distance && i < 2))) {
            break;
        }
        c.figures[i] = wanted;
        room -= wanted;
    }
    return c;
}

static void put_figure(pen *p, const snapshot *series, const fl_figure_info *figure, int width)
{
    const double value = figure->value(&series->now, series->groups);
    phrase shown = figure->is_distance ? level_phrase(series, value)
                                       : phrase_of("%s", number_figure(value, 4).text);
    if (!figure->is_distance && width_of(p->f, shown.text) >= width) {
        shown = phrase_of("%.*e", MAX(MIN(width - 7, 6), 0), value);
    }
    put_right(p, INK_TEXT, width, shown.text);
}

static void draw_row(const explorer *e, pen p, const columns *c, int index)
{
    const snapshot *series = series_at(e, index);
    const comparison_run *run = index < own(e)->count ? &own(e)->runs[index] : NULL;
    put_left(&p, series_ink(e, index) | INK_BOLD, 2, series_symbol(e, index).text);
    put_left(&p, run ? INK_TEXT : INK_TITLE, c->label, run ? run->label : "your plan");
    if (run && (!series->network || run->failure.status != FL_OK)) {
        put_last(&p,
                 run->failure.status != FL_OK || run_held(run, &e->plan) ? INK_WARNING : INK_DIM,
                 state_of(e, run).text);
        return;
    }
    for (int32_t i = 0; i < MOST_FIGURES && c->figures[i] > 0; i++) {
        put_figure(&p, series, fl_figure_at(i, series->groups), c->figures[i]);
    }
    const fl_shares *hearing = series_hearing(e, index);
    put_right(&p, INK_TEXT, c->hear, hearing ? hearing_percent(hearing->all.value).text : "");
    put_right(&p, INK_TEXT, c->gap, hearing ? hearing_points(hearing->gap.value, false).text : "");
    if (series->gap.aimed) {
        const bool over = run && run->finished;
        put_right(
            &p, series->gap.reached ? INK_GOOD : (over ? INK_WARNING : INK_DIM), c->time,
            over && !series->gap.reached
                ? "short"
                : phrase_of("%s%d", series->gap.reached ? "✓ " : "", series->edge_count).text);
        return;
    }
    const bool timed = run && run->finished && snapshot_complete(series);
    put_right(&p, INK_DIM, c->time,
              timed ? number_duration(run->seconds).text
                    : phrase_of("%d/%d", series->edge_count, series->settings.k).text);
}

/* The plan against the selected run, after as many edges as both have. */
static phrase verdict(const explorer *e)
{
    const comparison_run *run = &own(e)->runs[view_row(e, &compare_view)];
    const int32_t edges = MIN(run->plan.edge_count, e->plan.edge_count);
    if (run->failure.status != FL_OK) {
        return phrase_of("%s", run->failure.message);
    }
    if (run_held(run, &e->plan)) {
        return phrase_of("%s is slow on this graph. %s starts it, and Esc stops it.", run->label,
                         KEY_FOR(e, "choose"));
    }
    if (run->finished && run->plan.gap.aimed) {
        const snapshot *its = &run->plan;
        const stop_cause if_stuck = its->ruled ? STOPPED_BY_RULES : STOPPED_BY_METHOD;
        return phrase_of("%s %s adopts it.",
                         target_outcome(&its->gap, &its->now, its->edge_count,
                                        its->complete ? STOPPED_BY_K : if_stuck)
                             .text,
                         KEY_FOR(e, "choose"));
    }
    if (edges == 0) {
        return phrase_of("%s%s adopts %s as the plan.",
                         e->plan.edge_count ? "" : "Your plan has no edges yet. ",
                         KEY_FOR(e, "choose"), run->label);
    }
    const fl_figures *mine = snapshot_after(&e->plan, edges);
    const fl_figures *other = snapshot_after(&run->plan, edges);
    const double R_cost = mine->R - other->R;
    const double U_cost = fabs(mine->U) - fabs(other->U);
    if (fabs(R_cost) + fabs(U_cost) < 1e-7 * mine->R) {
        return phrase_of("After %s, your plan is level with %s.", number_of(edges, "edge").text,
                         run->label);
    }
    phrase said =
        phrase_of("After %s, your R is %s %s than with %s", number_of(edges, "edge").text,
                  number_figure(fabs(R_cost), 3).text, R_cost > 0 ? "higher" : "lower", run->label);
    if (snapshot_has_sides(&e->plan)) {
        phrase_add(&said, ", ",
                   phrase_of("and your U is %s %s 0", number_figure(fabs(U_cost), 3).text,
                             U_cost > 0 ? "further from" : "nearer to")
                       .text);
    }
    phrase_add(&said, "", ".");
    return said;
}

/* The gap in who hears takes two rows to name, so as not to be taken for U. */
static void draw_heading(const explorer *e, frame *f, rect *inside, const columns *c)
{
    const snapshot *plan = &e->plan;
    const bool tall = c->gap > 0 && inside->h >= 8;
    pen upper = pen_at(f, cut_top(inside, tall), 0);
    pen p = pen_next(f, inside);
    pen_column(&p, 2 + c->label);
    for (int32_t i = 0; i < MOST_FIGURES && c->figures[i] > 0; i++) {
        put_right(&p, INK_DIM, c->figures[i], fl_figure_at(i, plan->groups)->name);
    }
    put_right(&p, INK_DIM, c->hear, "hear");
    pen_column(&upper, p.x - upper.x);
    put_right(&upper, INK_DIM, c->gap, "news");
    put_right(&p, INK_DIM, c->gap, tall ? "gap" : "news");
    put_right(&p, INK_DIM, c->time, plan->gap.aimed ? "edges" : "time");
}

static void draw_table(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    const int count = own(e)->count + 1;
    const phrase end =
        plan->gap.aimed ? phrase_of("to the target") : phrase_of("k = %d", plan->settings.k);
    rect inside = panel(f, area, "Runs", phrase_of("from the same start, %s", end.text).text);
    const columns c = fit_columns(e, f, inside.w);
    draw_heading(e, f, &inside, &c);
    const phrase note = hearing_note(e);
    pen p = pen_at(f, inset(area, 1, 0), area.h - 1);
    put_whole(&p, INK_DIM, note.text[0] ? phrase_of(" %s ", note.text).text : "");
    if (inside.h >= 6) {
        const phrase said = verdict(e);
        rect below = cut_bottom(&inside, MAX(MIN(inside.h - count, 7),
                                             1 + MIN(paragraph_rows(f, inside.w, said.text), 3)));
        const fl_algorithm algorithm = own(e)->runs[view_row(e, &compare_view)].settings.algorithm;
        pen rule = panel_rule(f, &below, "");
        if (grid_varies(&own(e)->grid, "algorithm")) {
            rule.x--;
            putf(&rule, INK_DIM, " %s: %s ", fl_algorithm_title(algorithm),
                 fl_algorithm_summary(algorithm));
        }
        paragraph(f, &below, INK_TEXT, said.text);
    }
    const rect last = cut_bottom(&inside, inside.h > 1);
    const int selected = view_row(e, &compare_view);
    const int top = panel_list(f, inside, selected, count - 1);
    for (int row = 0; row < inside.h && top + row < count - 1; row++) {
        draw_row(e, pen_at(f, inside, row), &c, top + row);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row + 1);
    }
    draw_row(e, inside.h >= count ? pen_at(f, inside, count - 1) : pen_at(f, last, 0), &c,
             count - 1);
    mark_row(f, inside, selected - top);
}

static void draw(const explorer *e, frame *f, rect area)
{
    const bool sides = snapshot_has_sides(&e->plan);
    if (sides && area.w >= 110 && area.h >= 26) {
        rect left = cut_left(&area, area.w / 2);
        draw_table(e, f, cut_top(&left, MIN(own(e)->count + 8, left.h / 2)));
        draw_comparison(e, f, left, U_AGAINST_R, "+ is the start; best is left, with U near 0");
        draw_comparison(e, f, cut_top(&area, area.h / 2), R_BY_STEP, "");
        draw_comparison(e, f, area, U_BY_STEP, "");
        return;
    }
    const int figures = width_of(f, number_figure(e->plan.initial.F, 4).text) +
                        2 * width_of(f, level_phrase(&e->plan, e->plan.initial.R).text);
    draw_table(e, f,
               cut_left(&area, area.w >= 76
                                   ? MAX(MIN(figures + 19 + label_width(e, f) + HEARING_WIDTH,
                                             area.w - 26),
                                         TABLE_WIDTH)
                                   : area.w));
    draw_comparison(e, f, area, sides ? (chart)own(e)->chart : R_BY_STEP,
                    sides ? phrase_of("%d of %d", own(e)->chart + 1, CHART_COUNT).text : "");
}

static int32_t rows(const explorer *e)
{
    return own(e)->count;
}

static void sideways(explorer *e, int step)
{
    own(e)->chart = (own(e)->chart + step + CHART_COUNT) % CHART_COUNT;
}

static fl_status choose(explorer *e, fl_error *error)
{
    comparison_run *run = &own(e)->runs[view_row(e, &compare_view)];
    if (run_held(run, &e->plan)) {
        run->approved = true;
        return FL_OK;
    }
    return do_adopt(e, "", error);
}

static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    (void)done_before;
    fl_error error;
    comparison_follow(own(e), &e->plan, job->effect == CHANGES_START);
    if (own(e)->count == 0) {
        comparison_choose(own(e), &e->plan, "methods", false, &error);
    }
}

/* A recovered plan has the same graph, and keeps the choice of runs. */
static void reset(explorer *e)
{
    if (!e->plan.network) {
        comparison_finish(own(e));
    }
}

static fl_status do_compare(explorer *e, const char *arguments, fl_error *error)
{
    TRY(comparison_choose(own(e), &e->plan, arguments, e->scripted, error));
    view_select(e, &compare_view, 0);
    e->queries.halted = false;
    lead_to_view(e, &compare_view);
    return FL_OK;
}

static void complete_choice(const explorer *e, completion *c)
{
    (void)e;
    completion_offer_each(c, "methods all lambda objective sweep");
}

static fl_status do_comparisons(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu *m = &e->menu;
    menu_open(m, "Compare",
              "Each run starts before the first edge. It keeps the plan's rules and departures, "
              "but ignores your rejections and bans, to show what they cost.");
    menu_add(m, "Methods", "Exact, Gradient, Fast and three baselines", false, "compare methods");
    menu_add(m, "All methods", "with all seven baselines", false, "compare all");
    menu_add(m, "λ", "a sweep over the range where it matters", false, "compare lambda");
    menu_add(m, "Objectives", "paper against gap", false, "compare objective");
    menu_add(m, "Optimum", "greedy against the best set of edges; small graphs only", false,
             "compare exact,optimum-r,optimum-u");
    menu_add(m, "Your own list", "such as exact,dp or lambda 0,0.01", false, "compare " UNFINISHED);
    return FL_OK;
}

static const hint hints[] = {
    {"compare what", "comparisons", NULL},
    {"run", "up", "down"},
    {"plot", "left", "right"},
    {"adopt", "choose", NULL},
    {"export SVG", "export", NULL},
    {"k", "set k down", "set k up"},
    {"undo", "undo", NULL},
    {"accept next", "accept", NULL},
    {0},
};

static const action actions[] = {
    {"compare", "[WHAT]", "", "compare methods, all, objective, lambda, lambda X,Y or A,B",
     do_compare, .flags = WITH_WORKER, .complete = complete_choice, .after = "find"},
    {"comparisons", "", "c", "choose what to compare", do_comparisons, .flags = 0},
    {"adopt", "[RUN]", "", "make a compared run the plan", do_adopt, .flags = WITH_WORKER},
    {0},
};

const view compare_view = {
    .name = "compare",
    .title = "Compare",
    .key = "6",
    .about = "the plan beside other methods",
    .prominence = 1,
    .tab = true,
    .state_size = sizeof(compare_state),
    .actions = actions,
    .extras = {&compare_query, &run_hearing_query},
    .picture = &plots_exporter,
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .choose = choose,
    .follow = follow,
    .reset = reset,
};
