/* Commands that go back over decisions: undo, redo, jump and notes. */
#include "tui/actions.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/explorer.h"
#include "tui/wording.h"

#include <stdio.h>
#include <string.h>

static fl_status run_undo(const explorer *e, bench *b, job *j, fl_error *error)
{
    j->number = e->plan.done;
    return fl_plan_undo(b->opened.plan, error);
}

static fl_status run_redo(const explorer *e, bench *b, job *j, fl_error *error)
{
    j->number = e->plan.done;
    return fl_plan_redo(b->opened.plan, error);
}

static fl_status run_jump(const explorer *e, bench *b, job *j, fl_error *error)
{
    const int32_t target = j->number;
    j->number = e->plan.done;
    return fl_plan_seek(b->opened.plan, target, error);
}

/* The job's number is how many decisions stood before. */
static void travelled(explorer *e, job *j)
{
    const int32_t moved = e->plan.done - j->number;
    const char *verb = moved < 0 ? "Undone" : "Redone";
    e->focus = FOCUS_SUGGESTED;
    if (abs(moved) == 1) {
        const fl_decision *decision = &e->plan.decisions[MIN(e->plan.done, j->number)];
        say(e, INK_TEXT, "%s: %s", verb, decision_phrase(&e->plan, decision).text);
    } else if (moved != 0) {
        say(e, INK_TEXT, "%s: %s", verb, number_of(abs(moved), "decision").text);
    }
}

fl_status do_undo(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return e->plan.done > 0 ? job_start(e, &(job){run_undo, travelled, .effect = CHANGES_PLAN})
                            : FAIL(error, FL_INVALID, "there is nothing to undo");
}

fl_status do_redo(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return e->plan.done < e->plan.decision_count
               ? job_start(e, &(job){run_redo, travelled, .effect = CHANGES_PLAN})
               : FAIL(error, FL_INVALID, "there is nothing to redo");
}

fl_status do_jump(explorer *e, const char *arguments, fl_error *error)
{
    int32_t done = 0;
    TRY(words_integer(arguments, 0, e->plan.decision_count, &done, error));
    return job_start(e, &(job){run_jump, travelled, .effect = CHANGES_PLAN, .number = done});
}

static fl_status run_note(const explorer *e, bench *b, job *j, fl_error *error)
{
    const char *old = e->plan.decisions[j->number].note;
    snprintf(j->other.text, sizeof j->other.text, "%s", old ? old : "");
    return fl_plan_annotate(b->opened.plan, j->number, j->text.text, error);
}

static void noted(explorer *e, job *j)
{
    say(e, INK_TEXT, "%s: %s", j->text.text[0] ? "Noted on" : "No note on",
        decision_phrase(&e->plan, &e->plan.decisions[j->number]).text);
    /* Undo does not bring a note back. */
    if (j->other.text[0] && !strstr(j->text.text, j->other.text)) {
        warn_too(e, phrase_of("It was: %s", j->other.text).text);
    }
}

static int32_t row_to_note(const explorer *e, view_id id)
{
    return id == VIEW_HISTORY ? view_row(e, VIEW_HISTORY) : e->plan.done;
}

word present_note(const explorer *e)
{
    const int32_t row = decisions_settled(e) ? row_to_note(e, e->view) : 0;
    const char *note = row > 0 ? e->plan.decisions[row - 1].note : NULL;
    const word plain = word_whole(note ? note : "");
    return !note || strcmp(plain.text, note) == 0 ? plain : word_quoted(note);
}

fl_status do_note(explorer *e, const char *arguments, fl_error *error)
{
    const int32_t row = row_to_note(e, e->acting);
    if (row == 0) {
        return FAIL(error, FL_INVALID, "a note goes with a decision; make or select one first");
    }
    return job_start(e, &(job){run_note, noted, .effect = CHANGES_NOTES, .number = row - 1,
                               .text = word_whole(arguments)});
}
