/* A row for every decision, with its status, method, effect and note. */
#include "tui/views/history/history.h"

#include "base/decimal.h"

enum { KIND = 11 };

typedef struct {
    int number, name, status, method, lambda, change, level;
} columns;

const fl_step *edge_from(const snapshot *plan, int32_t decision)
{
    for (int32_t i = 0; i < plan->edge_count; i++) {
        if (plan->edges[i].decision == decision) {
            return &plan->edges[i];
        }
    }
    return NULL;
}

typedef struct {
    bool method, lambda;
} differences;

/* From what the header says. A provisional suggestion, for one, was Fast's. */
static differences unlike_header(const explorer *e)
{
    const snapshot *plan = &e->plan;
    const fl_algorithm used = algorithm_in_use(e);
    differences found = {false, false};
    for (int32_t i = 0; i < plan->decision_count; i++) {
        const fl_decision *decision = &plan->decisions[i];
        found.method |= decision->unproved || (decision->kind == FL_ACCEPT && used != FL_AUTO &&
                                               decision->algorithm != used);
        found.lambda |= decision->lambda != plan->settings.lambda;
    }
    return found;
}

int number_width(const snapshot *plan, const frame *f)
{
    return MAX(width_of(f, number_count(entry_count(plan)).text), 2);
}

static bool has_statuses(const snapshot *plan)
{
    bool found = plan->formed > 0;
    for (int32_t i = 0; i < plan->done; i++) {
        found |= plan->status[i] != FL_PLANNED;
    }
    return found;
}

/* Long names and statuses come before figures, and before columns that repeat the header. */
static columns fit_columns(const explorer *e, const frame *f, int whole)
{
    const snapshot *plan = &e->plan;
    const int figures = 1 + snapshot_has_sides(plan);
    const int status = has_statuses(plan) && whole >= 44 ? 11 : 0;
    const int width = whole - status;
    const differences unlike = unlike_header(e);
    const int always = plan->long_names ? 100 : 64;
    const bool levels = width >= (plan->long_names ? 130 : 110);
    columns c = {.number = number_width(plan, f),
                 .status = status,
                 .method = width >= (unlike.method ? 64 : always) ? 10 : 0,
                 .lambda = width >= (unlike.lambda ? 64 : always) ? 6 + (width >= 90) : 0,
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

const char *note_at(const snapshot *plan, int32_t entry)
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
void draw_entries(const explorer *e, frame *f, rect inside, int32_t selected)
{
    const snapshot *plan = &e->plan;
    const columns c = fit_columns(e, f, inside.w);
    draw_heading(pen_next(f, &inside), &c, snapshot_has_sides(plan));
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
            draw_entry(e, pen_at(f, inside, line), &c, entry, entry == selected);
        }
        row++;
        line++;
        if (note_at(plan, entry)) {
            pen p = pen_at(f, inside, line++);
            pen_column(&p, c.number + 1);
            put(&p, INK_DIM, "└ ");
            put(&p, INK_WARNING, note_at(plan, entry));
        }
    }
    mark_row(f, inside, cursor_line - top);
}
