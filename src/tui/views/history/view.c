/* Every decision, with its status, method, effect and note. */
#include "tui/views/history/history.h"

#include "base/decimal.h"

enum { KIND = 11, LONG_NOTE_ROWS = 3 };

typedef struct {
    int number, name, status, method, lambda, change, level;
} columns;

static int32_t rows(const explorer *e)
{
    return rows_before(e, entry_count(&e->plan));
}

/* An entry's number is that of the decisions made by then. NULL if it is no such entry. */
static const fl_decision *selected_decision(const explorer *e)
{
    const int32_t entry = selected_entry(e);
    return dormant_at(&e->plan, entry) ? NULL : decision_at(&e->plan, entry);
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

static bool has_statuses(const snapshot *plan)
{
    bool found = plan->formed > 0;
    for (int32_t i = 0; i < plan->done; i++) {
        found |= plan->status[i] != FL_PLANNED;
    }
    return found;
}

/* Long names and statuses come before figures, and columns that would say the same in each row. */
static columns fit_columns(const explorer *e, const frame *f, int whole)
{
    const snapshot *plan = &e->plan;
    const int figures = 1 + snapshot_has_sides(plan);
    const int status = has_statuses(plan) && whole >= 44 ? 11 : 0;
    const int width = whole - status;
    const bool methods = width >= (plan->long_names && !methods_differ(plan) ? 100 : 64);
    const bool levels = width >= (plan->long_names ? 130 : 110);
    columns c = {.number = MAX(width_of(f, number_count(entry_count(plan)).text), 2),
                 .status = status,
                 .method = methods ? 10 : 0,
                 .lambda = methods ? 6 + (width >= 90) : 0,
                 .change = width >= (plan->long_names && status ? 72 : 48) ? 8 + (width >= 90) : 0,
                 .level = levels ? 11 : 0};
    const int room = width - c.number - KIND - c.method - c.lambda - figures * (c.change + c.level);
    c.name = MIN(room / 2, levels && !plan->long_names ? 20 : 30);
    return c;
}

static void draw_heading(pen p, const columns *c, bool sides)
{
    put_right(&p, INK_DIM, c->number, "#");
    put_left(&p, INK_DIM, KIND + 2 * c->name, " decision");
    put_left(&p, INK_DIM, c->status, "status");
    put_left(&p, INK_DIM, c->method, "method");
    put_left(&p, INK_DIM, c->lambda, "λ");
    put_right(&p, INK_DIM, c->change, "ΔR");
    put_right(&p, INK_DIM, sides ? c->change : 0, "ΔU");
    put_right(&p, INK_DIM, c->level, "R");
    put_right(&p, INK_DIM, sides ? c->level : 0, "U");
}

static void put_levels(pen *p, const snapshot *plan, const columns *c, const fl_figures *figures)
{
    put_right(p, INK_TEXT, c->level, figures ? level_phrase(plan, figures->R).text : "");
    put_right(p, INK_TEXT, snapshot_has_sides(plan) ? c->level : 0,
              figures ? level_phrase(plan, figures->U).text : "");
}

static void put_status(pen *p, const columns *c, int status)
{
    static const ink inks[] = {[FL_PLANNED] = INK_DIM,
                               [FL_INTRODUCED] = INK_KEY,
                               [FL_FORMED] = INK_GOOD,
                               [FL_DECLINED] = INK_BAD};
    put_left(p, status == NO_STATUS ? INK_DIM : inks[status], c->status,
             status == NO_STATUS ? "" : fl_edge_status_name(status));
}

static void draw_decision(const explorer *e, pen p, const columns *c, int32_t index, bool selected)
{
    const snapshot *plan = &e->plan;
    const fl_decision *decision = &plan->decisions[index];
    const fl_step *edge = edge_from(plan, index);
    const bool undone = index >= plan->done;
    const int status = status_at(plan, index + 1);
    const bool dropped = !undone && !plan->stands[index] && status == NO_STATUS &&
                         (rules_out(decision) || adds_an_edge(decision));
    const bool measured = kind_of(decision)->changes_figures;
    const double R_change = edge ? edge->R_change : decision->R_change;
    const double U_change = edge ? edge->U_change : decision->U_change;
    const rect whole = {p.x, p.y, pen_room(&p), 1};
    put_right(&p, INK_DIM, c->number, number_count(index + 1).text);
    put_left(
        &p, adds_an_edge(decision) ? INK_GOOD : (rules_out(decision) ? INK_BAD : INK_WARNING), KIND,
        phrase_of(undone ? " (%s)" : (dropped ? " %s ×" : " %s"), kind_of(decision)->name).text);
    put_ends(&p, plan, decision->pair, c->name, selected ? history_view.node(e) : FL_NO_NODE);
    put_status(&p, c, status);
    if (kind_of(decision)->role == FL_FOLLOWS_UP) {
        frame_tint(p.f, (rect){whole.x, whole.y, undone ? whole.w : 0, 1}, INK_DIM);
        return;
    }
    const bool lost = kind_of(decision)->role == FL_TAKES_AWAY;
    put_left(&p, INK_TEXT, c->method,
             lost ? "what if"
             : kind_of(decision)->manual
                 ? "your own"
                 : phrase_of("%s%s", fl_algorithm_title(decision->algorithm),
                             decision->unproved ? "?" : "")
                       .text);
    put_left(&p, INK_TEXT, c->lambda, lost ? "" : decimal_rounded(decision->lambda, 2).text);
    put_right(&p, change_ink(R_change), c->change,
              measured ? aligned_change(R_change, plan->largest_R_change).text : "");
    put_right(&p, edge ? unfairness_ink(edge->after.U - U_change, U_change) : INK_TEXT,
              snapshot_has_sides(plan) ? c->change : 0,
              measured ? aligned_change(U_change, plan->largest_U_change).text : "");
    put_levels(&p, plan, c, edge ? &edge->after : NULL);
    if (undone || dropped) {
        frame_tint(p.f, whole, INK_DIM);
    }
}

static void draw_dormant(const snapshot *plan, pen p, const columns *c, const fl_dormant *item)
{
    pen_column(&p, c->number);
    put_left(&p, INK_DIM, KIND,
             phrase_of(item->undone ? " (%s)" : " %s", kind_of(&item->decision)->name).text);
    if (item->formed && c->status) {
        put_ends(&p, plan, item->decision.pair, c->name, FL_NO_NODE);
        put(&p, INK_GOOD, "formed");
        if (!put_whole(&p, INK_DIM, phrase_of(": %s", item->reason).text)) {
            put_whole(&p, INK_DIM, ", in the data");
        }
        return;
    }
    put_left(&p, INK_DIM, MIN(2 * c->name, MAX(pen_room(&p) - 40, 14)) - 1,
             dormant_subject(plan, item).text);
    pen_column(&p, 1);
    put(&p, item->formed ? INK_GOOD : INK_WARNING, item->formed ? "formed: " : "dormant: ");
    put(&p, INK_TEXT, item->reason);
}

static void draw_selected_dormant(const snapshot *plan, frame *f, rect inside,
                                  const fl_dormant *item)
{
    panel_rule(f, &inside, dormant_phrase(plan, item).text);
    pen p = pen_next(f, &inside);
    putf(&p, INK_DIM, item->formed ? "Formed: %s." : "Dormant: %s.", item->reason);
    put_whole(&p, INK_DIM, item->formed || item->spent ? "" : " It wakes if that changes.");
    paragraph(f, &inside, INK_WARNING, item->decision.note ? item->decision.note : "");
}

static phrase ruling_phrase(const explorer *e, int32_t entry)
{
    const snapshot *plan = &e->plan;
    int32_t left = kind_of(&plan->decisions[entry - 1])->lasts;
    if (!plan->stands[entry - 1]) {
        return phrase_of(left > 0 ? "No longer skipped" : "Lifted later");
    }
    for (int32_t i = entry; i < plan->done; i++) {
        left -= adds_an_edge(&plan->decisions[i]);
    }
    return left > 0 ? phrase_of("Back after %s, or %s lifts it now",
                                number_of(left, "more edge").text, KEY_FOR(e, "drop"))
                    : phrase_of("%s lifts it", KEY_FOR(e, "drop"));
}

static void draw_selected(const explorer *e, frame *f, rect inside)
{
    const snapshot *plan = &e->plan;
    const fl_decision *decision = selected_decision(e);
    const int32_t row = selected_entry(e);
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
    } else if (status_at(plan, row) == FL_DECLINED) {
        facts = phrase_of("Declined; %s changes that", KEY_FOR(e, "status"));
    } else if (adds_an_edge(decision)) {
        const bool lapsed = snapshot_place(plan, decision->pair.u) == FL_LEFT ||
                            snapshot_place(plan, decision->pair.v) == FL_LEFT;
        facts = phrase_of(lapsed ? "Gone, as one of them has left" : "Dropped later");
    } else if (rules_out(decision)) {
        facts = ruling_phrase(e, row);
    }
    phrase_add(&facts, "; ",
               kind_of(decision)->role == FL_TAKES_AWAY
                   ? phrase_of("%s for those who stay; %s on the row above goes back",
                               effect_phrase(plan, decision->R_change, decision->U_change).text,
                               KEY_FOR(e, "choose"))
                         .text
                   : phrase_of("%s, objective %s, λ %s, ε %s%s",
                               kind_of(decision)->manual ? "your own"
                                                         : fl_algorithm_title(decision->algorithm),
                               fl_objective_name(decision->objective),
                               decimal_exact(decision->lambda).text,
                               decimal_exact(decision->epsilon).text,
                               decision->unproved ? "; not proved the best" : "")
                         .text);
    pen p = pen_next(f, &inside);
    put(&p, INK_DIM, facts.text);
    paragraph(f, &inside, INK_WARNING, decision->note ? decision->note : "");
}

static phrase tally_of(const explorer *e)
{
    const snapshot *plan = &e->plan;
    if (narrowing_phrase(e).text[0]) {
        return phrase_of("%d shown: %s; %s shows all", rows(e), narrowing_phrase(e).text,
                         KEY_FOR(e, "cancel"));
    }
    phrase note = phrase_of("%s, %s", number_of(plan->done, "decision").text,
                            number_of(plan->edge_count, "edge").text);
    if (plan->done < plan->decision_count) {
        phrase_add(&note, "; ", phrase_of("%d undone", plan->decision_count - plan->done).text);
    }
    if (plan->formed > 0) {
        phrase_add(&note, "; ", phrase_of("%d formed", plan->formed).text);
    }
    int32_t dormant = 0;
    for (int32_t i = 0; i < plan->dormant_count; i++) {
        dormant += !plan->dormant[i].formed && !plan->dormant[i].spent;
    }
    if (dormant > 0) {
        phrase_add(&note, "; ", phrase_of("%d dormant", dormant).text);
    }
    return note;
}

static const char *note_at(const snapshot *plan, int32_t entry)
{
    return entry > 0 ? decision_at(plan, entry)->note : NULL;
}

static void draw_entry(const explorer *e, pen p, const columns *c, int32_t entry, bool selected)
{
    const snapshot *plan = &e->plan;
    if (dormant_at(plan, entry)) {
        draw_dormant(plan, p, c, dormant_at(plan, entry));
    } else if (entry > 0) {
        draw_decision(e, p, c, entry - 1, selected);
    } else {
        put_right(&p, INK_DIM, c->number, "0");
        put_left(&p, INK_DIM,
                 KIND + 2 * c->name + c->status + c->method + c->lambda +
                     c->change * (1 + snapshot_has_sides(plan)),
                 plan->census.left > 0 ? " the graph as loaded, over those who stay"
                                       : " the graph as loaded");
        put_levels(&p, plan, c, &plan->initial);
    }
}

/* A note takes a line of its own, under its decision. */
static void draw_entries(const explorer *e, frame *f, rect inside, const columns *c,
                         int32_t selected)
{
    const snapshot *plan = &e->plan;
    int lines = 0;
    int cursor_line = 0;
    for (int32_t entry = 0; entry < entry_count(plan); entry++) {
        cursor_line = entry == selected ? lines : cursor_line;
        lines += entry_shown(e, entry) ? 1 + (note_at(plan, entry) != NULL) : 0;
    }
    frame_scroll(f, cursor_line + (note_at(plan, selected) != NULL), lines, inside.h);
    const int top = panel_list(f, inside, cursor_line, lines);
    for (int32_t entry = 0, row = 0, line = -top; entry < entry_count(plan) && line < inside.h;
         entry++) {
        if (!entry_shown(e, entry)) {
            continue;
        }
        if (line >= 0) {
            frame_hotspot(f, (rect){inside.x, inside.y + line, inside.w, 1}, "select %d", row);
            draw_entry(e, pen_at(f, inside, line), c, entry, entry == selected);
        }
        row++;
        line++;
        if (note_at(plan, entry)) {
            pen p = pen_at(f, inside, line++);
            pen_column(&p, c->number + 1);
            put(&p, INK_DIM, "└ ");
            put(&p, INK_WARNING, note_at(plan, entry));
        }
    }
    mark_row(f, inside, cursor_line - top);
}

static void draw(const explorer *e, frame *f, rect area)
{
    const snapshot *plan = &e->plan;
    rect inside = panel(f, area, "History", tally_of(e).text);
    if (rows(e) == 0) {
        paragraphf(f, &inside, INK_TEXT, "Nothing in History fits: %s.", narrowing_phrase(e).text);
        return;
    }
    draw_acceptance(e, f, &inside);
    const int height = inside.h;
    draw_latest_review(e, f, &inside);
    const columns c = fit_columns(e, f, inside.w);
    const int32_t selected = selected_entry(e);
    const char *note = note_at(plan, selected);
    const bool clipped = note && width_of(f, note) > inside.w - c.number - 3;
    const int note_rows = clipped ? MIN(paragraph_rows(f, inside.w, note), LONG_NOTE_ROWS) : 0;
    const rect about = cut_bottom(&inside, height >= 9 ? 2 + note_rows : 0);
    if (dormant_at(plan, selected)) {
        draw_selected_dormant(plan, f, about, dormant_at(plan, selected));
    } else {
        draw_selected(e, f, about);
    }
    draw_heading(pen_next(f, &inside), &c, snapshot_has_sides(plan));
    draw_entries(e, f, inside, &c, selected);
}

static fl_node cursor(const explorer *e)
{
    const fl_decision *decision = selected_decision(e);
    if (!decision) {
        return FL_NO_NODE;
    }
    const fl_pair ends = decision->pair;
    return e->focus.second_end && ends.v != FL_NO_NODE ? ends.v : ends.u;
}

static fl_status choose(explorer *e, fl_error *error)
{
    if (rows(e) == 0) {
        return FAIL(error, FL_INVALID, "no decision is selected");
    }
    TRY(check_not_dormant(e, error));
    return do_jump(e, phrase_of("%d", selected_entry(e)).text, error);
}

static void select_entry(explorer *e, int32_t entry)
{
    view_select(e, &history_view, rows_before(e, entry));
}

static bool back(explorer *e)
{
    if (!narrowing_phrase(e).text[0]) {
        return false;
    }
    const int32_t entry = selected_entry(e);
    *own(e) = (history_state){0};
    select_entry(e, entry);
    return true;
}

static void reset(explorer *e)
{
    *own(e) = (history_state){0};
    select_entry(e, e->plan.done);
}

/* The cursor moves to the latest decision, unless that would take it from a reader. */
static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    const fl_decision *made = job->adds_decision ? &e->plan.decisions[done_before] : NULL;
    const bool browsing = job->of_run && selected_entry(e) < done_before;
    const bool pruning =
        made && !adds_an_edge(made) && (!rules_out(made) || kind_of(made)->sets_status);
    if (e->plan.done != done_before && !(e->view == &history_view && (browsing || pruning))) {
        select_entry(e, e->plan.done);
    }
}

static const hint hints[] = {
    {"status", "status", NULL},
    {"note", "note", NULL},
    {"search", "search", NULL},
    {"filter", "show", NULL},
    {"drop", "drop", NULL},
    {"jump here", "choose", NULL},
    {"undo", "undo", NULL},
    {"redo", "redo", NULL},
    {"save", "save", NULL},
    {"export", "export", NULL},
    {"export table", "export table", NULL},
    {"accept next", "accept", NULL},
    {0},
};

const view history_view = {
    .name = "history",
    .title = "History",
    .key = "5",
    .about = "each decision, with its status and note",
    .prominence = 5,
    .tab = true,
    .follows_plan = true,
    .large_trends = true,
    .has_row_zero = true,
    .choice = "jump here",
    .state_size = sizeof(history_state),
    .actions = history_actions,
    .extras = {&acceptance_query},
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = switch_end,
    .node = cursor,
    .choose = choose,
    .back = back,
    .follow = follow,
    .reset = reset,
};
