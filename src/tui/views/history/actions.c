/* Commands on the decisions that History lists: drop and note. */
#include "tui/views/history/history.h"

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
                           : !adds_an_edge(decision) && !rules_out(decision)
                               ? "not an added edge, a ban or a rejection"
                           : e->plan.stands[number - 1]                ? NULL
                           : rules_out(decision)                       ? "lifted already"
                           : e->plan.status[number - 1] == FL_DECLINED ? "declined already"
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
    TRY(*arguments ? FL_OK : check_not_dormant(e, error));
    if (e->plan.done == 0) {
        return FAIL(error, FL_INVALID, "the plan has nothing to drop");
    }
    if (strchr(arguments, ' ')) {
        fl_pair pair;
        TRY(pair_argument(e, arguments, &pair, error));
        return drop_edge(e, pair, error);
    }
    int32_t number = e->acting == &history_view ? selected_entry(e) : 0;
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
    return in == &history_view ? selected_entry(e) : e->plan.done;
}

static const char *present_note(const explorer *e, const view *in)
{
    const int32_t row = row_to_note(e, in);
    const char *note =
        row > 0 && !dormant_at(&e->plan, row) ? e->plan.decisions[row - 1].note : NULL;
    return note ? note : "";
}

static fl_status do_note(explorer *e, const char *text, fl_error *error)
{
    TRY(check_not_dormant(e, error));
    const int32_t row = row_to_note(e, e->acting);
    if (row == 0) {
        return FAIL(error, FL_INVALID, "a note goes with a decision; make or select one first");
    }
    const char *old = present_note(e, e->acting);
    note_request asked = {row - 1, strdup(text), phrase_of("%s", strstr(text, old) ? "" : old)};
    const worker_job job = {run_note, noted, .release = release_note, .effect = CHANGES_NOTES};
    return asked.text ? job_start(e, &job, &asked, sizeof asked) : OUT_OF_MEMORY(error);
}

const action history_actions[] = {
    {"drop", "[N | A B]", "d",
     "take out an edge, or lift a ban, rejection or skip: History's selected row, or its row N",
     do_drop, .flags = WITH_WORKER, .takes = TAKES_NODES, .after = "run"},
    {"note", "[TEXT]", "n ...", "annotate the last decision, or the one selected in History",
     do_note, .flags = WITH_WORKER, .takes = TAKES_TEXT, .present = present_note, .after = "jump"},
    {"status", "[STATUS [A B | all]]", "C",
     "mark History's edge, or the last, as planned, introduced, formed or declined", do_status,
     .flags = WITH_WORKER, .complete = complete_status, .after = "note"},
    {"search", "[TEXT]", "/ ...", "in History: search the names, attributes and notes", do_search,
     .flags = IN_TURN, .only_in = &history_view, .after = "find"},
    {"show", "[WHAT]", "f", "in History: show only the planned, the declined, notes and so on",
     do_show, .flags = IN_TURN, .complete = complete_show, .only_in = &history_view},
    {0},
};
