/* The table of decisions, with more on the selected one under it. */
#include "tui/views/history/history.h"

#include "base/decimal.h"

enum { LONG_NOTE_ROWS = 3 };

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
    const int32_t selected = selected_entry(e);
    const char *note = note_at(plan, selected);
    const bool clipped = note && width_of(f, note) > inside.w - number_width(plan, f) - 3;
    const int note_rows = clipped ? MIN(paragraph_rows(f, inside.w, note), LONG_NOTE_ROWS) : 0;
    const rect about = cut_bottom(&inside, height >= 9 ? 2 + note_rows : 0);
    if (dormant_at(plan, selected)) {
        draw_selected_dormant(plan, f, about, dormant_at(plan, selected));
    } else {
        draw_selected(e, f, about);
    }
    draw_entries(e, f, inside, selected);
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
