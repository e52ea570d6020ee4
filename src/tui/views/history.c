/* Every decision, with its method, λ and effect. */
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

#include "base/decimal.h"

extern const view history_view;

typedef struct {
    int number, name, method, lambda, change, level;
} columns;

static int32_t rows(const explorer *e)
{
    return e->plan.decision_count + 1;
}

/* A row's number is that of the decisions made by then. NULL at the start. */
static const fl_decision *selected_decision(const explorer *e)
{
    const int32_t row = view_row(e, &history_view);
    return row > 0 ? &e->plan.decisions[row - 1] : NULL;
}

/* The plan's edge that a decision added, unless it has been dropped or undone. */
static const fl_step *edge_from(const snapshot *plan, int32_t decision)
{
    for (int32_t i = 0; i < plan->edge_count; i++) {
        if (plan->edges[i].decision == decision) {
            return &plan->edges[i];
        }
    }
    return NULL;
}

static bool methods_differ(const snapshot *plan)
{
    for (int32_t i = 0; i < plan->decision_count; i++) {
        const fl_decision *decision = &plan->decisions[i];
        if (decision->unproved || decision->algorithm != plan->decisions[0].algorithm ||
            decision->lambda != plan->decisions[0].lambda) {
            return true;
        }
    }
    return false;
}

/* Long names come before columns that would say the same in every row. */
static columns fit_columns(const explorer *e, const frame *f, int width)
{
    const snapshot *plan = &e->plan;
    const int figures = 1 + snapshot_has_sides(plan);
    const bool methods = width >= (plan->long_names && !methods_differ(plan) ? 100 : 64);
    const bool levels = width >= (plan->long_names ? 130 : 110);
    columns c = {.number = MAX(width_of(f, number_count(rows(e)).text), 2),
                 .method = methods ? 10 : 0,
                 .lambda = methods ? 6 + (width >= 90) : 0,
                 .change = width >= 48 ? 8 + (width >= 90) : 0,
                 .level = levels ? 11 : 0};
    const int room =
        width - c.number - 10 - c.method - c.lambda - figures * (c.change + c.level) - 2;
    c.name = MIN(room / 2, levels && !plan->long_names ? 20 : 30);
    return c;
}

static void draw_heading(pen p, const columns *c, bool sides)
{
    put_right(&p, INK_DIM, c->number, "#");
    put_left(&p, INK_DIM, 10 + 2 * c->name, " decision");
    put_left(&p, INK_DIM, c->method, "method");
    put_left(&p, INK_DIM, c->lambda, "λ");
    put_right(&p, INK_DIM, c->change, "ΔR");
    put_right(&p, INK_DIM, sides ? c->change : 0, "ΔU");
    put_right(&p, INK_DIM, c->level, "R");
    put_right(&p, INK_DIM, sides ? c->level : 0, "U");
    put_whole(&p, INK_DIM, "  note");
}

static void put_levels(pen *p, const snapshot *plan, const columns *c, const fl_figures *figures)
{
    put_right(p, INK_TEXT, c->level, figures ? level_phrase(plan, figures->R).text : "");
    put_right(p, INK_TEXT, snapshot_has_sides(plan) ? c->level : 0,
              figures ? level_phrase(plan, figures->U).text : "");
}

static void draw_decision(const explorer *e, pen p, const columns *c, int32_t index)
{
    static const char *const verbs[] = {"accept", "link", "reject", "ban", "drop", "lift"};
    static const ink inks[] = {INK_GOOD, INK_GOOD, INK_BAD, INK_BAD, INK_WARNING, INK_WARNING};
    const snapshot *plan = &e->plan;
    const fl_decision *decision = &plan->decisions[index];
    const fl_step *edge = edge_from(plan, index);
    const bool undone = index >= plan->done;
    const bool dropped =
        !undone && !plan->stands[index] && (rules_out(decision) || decision->kind <= FL_LINK);
    const bool measured = decision->kind <= FL_LINK || decision->kind == FL_DROP;
    const double R_change = edge ? edge->R_change : decision->R_change;
    const double U_change = edge ? edge->U_change : decision->U_change;
    const bool selected = index + 1 == view_row(e, &history_view);
    const rect whole = {p.x, p.y, pen_room(&p), 1};
    put_right(&p, INK_DIM, c->number, number_count(index + 1).text);
    put_left(&p, inks[decision->kind], 10,
             phrase_of(undone ? " (%s)" : (dropped ? " %s ×" : " %s"), verbs[decision->kind]).text);
    put_ends(&p, plan, decision->pair, c->name, selected ? history_view.node(e) : FL_NO_NODE);
    put_left(&p, INK_TEXT, c->method,
             decision->kind == FL_LINK ? "your own"
                                       : phrase_of("%s%s", fl_algorithm_title(decision->algorithm),
                                                   decision->unproved ? "?" : "")
                                             .text);
    put_left(&p, INK_TEXT, c->lambda, decimal_rounded(decision->lambda, 2).text);
    put_right(&p, change_ink(R_change), c->change,
              measured ? aligned_change(R_change, plan->largest_R_change).text : "");
    put_right(&p, edge ? unfairness_ink(edge->after.U - U_change, U_change) : INK_TEXT,
              snapshot_has_sides(plan) ? c->change : 0,
              measured ? aligned_change(U_change, plan->largest_U_change).text : "");
    put_levels(&p, plan, c, edge ? &edge->after : NULL);
    if (decision->note) {
        put(&p, INK_WARNING, pen_room(&p) < 8 ? " *" : phrase_of("  %s", decision->note).text);
    }
    if (undone || dropped) {
        frame_tint(p.f, whole, INK_DIM);
    }
}

static void draw_selected(const explorer *e, frame *f, rect inside)
{
    const snapshot *plan = &e->plan;
    const fl_decision *decision = selected_decision(e);
    const int32_t row = view_row(e, &history_view);
    const fl_step *edge = edge_from(plan, row - 1);
    panel_rule(f, &inside, decision ? decision_phrase(plan, decision).text : "The start");
    if (!decision) {
        paragraphf(f, &inside, INK_DIM,
                   plan->decision_count
                       ? "%s jumps back here; the decisions after it can be redone."
                       : "Nothing is decided yet. %s accepts the next edge.",
                   KEY_FOR(e, plan->decision_count ? "choose" : "accept"));
        return;
    }
    phrase facts = {""};
    if (row > plan->done) {
        facts = phrase_of("Undone");
    } else if (edge) {
        facts = phrase_of("Edge %d, gain %s", (int)(edge - plan->edges) + 1,
                          number_figure(edge->gain, 4).text);
    } else if (decision->kind <= FL_LINK) {
        facts = phrase_of("Dropped later");
    } else if (rules_out(decision)) {
        facts = plan->stands[row - 1] ? phrase_of("%s lifts it", KEY_FOR(e, "drop"))
                                      : phrase_of("Lifted later");
    }
    phrase_add(
        &facts, "; ",
        phrase_of("%s, objective %s, λ %s, ε %s%s",
                  decision->kind == FL_LINK ? "your own" : fl_algorithm_title(decision->algorithm),
                  fl_objective_name(decision->objective), decimal_exact(decision->lambda).text,
                  decimal_exact(decision->epsilon).text,
                  decision->unproved ? "; not proved the best" : "")
            .text);
    pen p = pen_next(f, &inside);
    put(&p, INK_DIM, facts.text);
    paragraph(f, &inside, INK_WARNING, decision->note ? decision->note : "");
}

static void draw(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    phrase note = phrase_of("%s, %s", number_of(plan->done, "decision").text,
                            number_of(plan->edge_count, "edge").text);
    if (plan->done < plan->decision_count) {
        phrase_add(&note, "; ", phrase_of("%d undone", plan->decision_count - plan->done).text);
    }
    rect inside = panel(f, area, "History", note.text);
    draw_uptake(e, f, &inside);
    if (inside.h >= 9) {
        draw_selected(e, f, cut_bottom(&inside, 3));
    }
    const columns c = fit_columns(e, f, inside.w);
    draw_heading(pen_next(f, &inside), &c, snapshot_has_sides(plan));
    const int selected = view_row(e, &history_view);
    const int top = panel_list(f, inside, selected, rows(e));
    for (int row = 0; row < inside.h && top + row < rows(e); row++) {
        pen p = pen_at(f, inside, row);
        frame_hotspot(f, (rect){inside.x, inside.y + row, inside.w, 1}, "select %d", top + row);
        if (top + row > 0) {
            draw_decision(e, p, &c, top + row - 1);
        } else {
            put_right(&p, INK_DIM, c.number, "0");
            put_left(&p, INK_DIM,
                     10 + 2 * c.name + c.method + c.lambda +
                         c.change * (1 + snapshot_has_sides(plan)),
                     " the graph as loaded");
            put_levels(&p, plan, &c, &plan->initial);
        }
    }
    mark_row(f, inside, selected - top);
}

static fl_node cursor(const explorer *e)
{
    const fl_decision *decision = selected_decision(e);
    if (!decision) {
        return FL_NO_NODE;
    }
    return e->focus.second_end && decision->pair.v != FL_NO_NODE ? decision->pair.v
                                                                 : decision->pair.u;
}

static fl_status choose(explorer *e, fl_error *error)
{
    return do_jump(e, phrase_of("%d", view_row(e, &history_view)).text, error);
}

static void reset(explorer *e)
{
    view_select(e, &history_view, e->plan.done);
}

/* The cursor moves to the latest decision, unless that would take it from a reader. */
static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    const fl_decision *made = job->adds_decision ? &e->plan.decisions[done_before] : NULL;
    const bool browsing = job->of_run && view_row(e, &history_view) < done_before;
    const bool pruning = made && (made->kind == FL_DROP || made->kind == FL_LIFT);
    if (e->plan.done != done_before && !(e->view == &history_view && (browsing || pruning))) {
        reset(e);
    }
}

static fl_status drop_edge(explorer *e, fl_pair pair, fl_error *error)
{
    return snapshot_edge(&e->plan, pair) >= 0
               ? decide(e, FL_DROP, pair)
               : FAIL(error, FL_INVALID, "%s is not an edge of the plan",
                      pair_phrase(&e->plan, pair).text);
}

/* By its number in History. */
static fl_status drop_decision(explorer *e, int32_t number, fl_error *error)
{
    const fl_decision *decision = &e->plan.decisions[number - 1];
    const char *obstacle = number > e->plan.done ? "undone already"
                           : decision->kind > FL_LINK && !rules_out(decision)
                               ? "not an added edge, a ban or a rejection"
                           : e->plan.stands[number - 1] ? NULL
                           : rules_out(decision)        ? "lifted already"
                                                        : "dropped already";
    if (obstacle) {
        return FAIL(error, FL_INVALID, "decision %d in History (%s) is %s", number,
                    decision_phrase(&e->plan, decision).text, obstacle);
    }
    return rules_out(decision) ? decide(e, FL_LIFT, decision->pair)
                               : drop_edge(e, decision->pair, error);
}

static fl_status do_drop(explorer *e, const char *arguments, fl_error *error)
{
    if (e->plan.done == 0) {
        return FAIL(error, FL_INVALID, "the plan has nothing to drop");
    }
    if (strchr(arguments, ' ')) {
        fl_pair pair;
        TRY(parse_pair(e->network, arguments, &pair, error));
        return drop_edge(e, pair, error);
    }
    int32_t number = e->acting == &history_view ? view_row(e, &history_view) : 0;
    if (*arguments &&
        parse_integer(arguments, 1, e->plan.decision_count, &number, error) != FL_OK) {
        return FAIL(error, FL_INVALID,
                    "give a decision's number in History, from 1 to %d, or an edge's two nodes",
                    e->plan.done);
    }
    if (number == 0) {
        return FAIL(error, FL_INVALID,
                    "select an added edge, a ban or a rejection in History (%s), then drop it",
                    KEY_FOR(e, "view history"));
    }
    return drop_decision(e, number, error);
}

typedef struct {
    int32_t decision;
    char *text;
    phrase lost; /* the note before, unless the new one holds it */
} note_request;

static fl_status run_note(workspace *w, void *arguments, fl_error *error)
{
    const note_request *asked = arguments;
    return fl_plan_annotate(w->opened.plan, asked->decision, asked->text, error);
}

static void noted(explorer *e, void *arguments)
{
    const note_request *asked = arguments;
    say(e, INK_TEXT, "%s: %s", *asked->text ? "Noted on" : "No note on",
        decision_phrase(&e->plan, &e->plan.decisions[asked->decision]).text);
    /* Undo does not bring a note back. */
    if (asked->lost.text[0]) {
        warn_too(e, phrase_of("It was: %s", asked->lost.text).text);
    }
}

static void release_note(void *arguments)
{
    free(((note_request *)arguments)->text);
}

static int32_t row_to_note(const explorer *e, const view *in)
{
    return in == &history_view ? view_row(e, in) : e->plan.done;
}

static const char *present_note(const explorer *e, const view *in)
{
    const int32_t row = row_to_note(e, in);
    const char *note = row > 0 ? e->plan.decisions[row - 1].note : NULL;
    return note ? note : "";
}

static fl_status do_note(explorer *e, const char *text, fl_error *error)
{
    const int32_t row = row_to_note(e, e->acting);
    if (row == 0) {
        return FAIL(error, FL_INVALID, "a note goes with a decision; make or select one first");
    }
    const char *old = present_note(e, e->acting);
    note_request asked = {row - 1, strdup(text), phrase_of("%s", strstr(text, old) ? "" : old)};
    const worker_job job = {run_note, noted, .release = release_note, .effect = CHANGES_NOTES};
    return asked.text ? job_start(e, &job, &asked, sizeof asked) : OUT_OF_MEMORY(error);
}

static const hint hints[] = {
    {"jump here", "choose", NULL},   {"drop edge", "drop", NULL},
    {"note", "note", NULL},          {"undo", "undo", NULL},
    {"redo", "redo", NULL},          {"save", "save", NULL},
    {"export", "export", NULL},      {"export table", "export table", NULL},
    {"accept next", "accept", NULL}, {0},
};

static const action actions[] = {
    {"drop", "[N | A B]", "d",
     "take out an edge, or lift a ban or rejection: History's selected row, or its row N", do_drop,
     .flags = WITH_WORKER, .takes = TAKES_NODES, .after = "run"},
    {"note", "[TEXT]", "n ...", "annotate the last decision, or the one selected in History",
     do_note, .flags = WITH_WORKER, .takes = TAKES_TEXT, .present = present_note, .after = "jump"},
    {0},
};

const view history_view = {
    .name = "history",
    .title = "History",
    .key = "5",
    .tab = true,
    .follows_plan = true,
    .large_trends = true,
    .has_row_zero = true,
    .choice = "jump here",
    .actions = actions,
    .extras = {&uptake_query},
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = switch_end,
    .node = cursor,
    .choose = choose,
    .follow = follow,
    .reset = reset,
};
