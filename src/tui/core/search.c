#include "tui/core/explorer.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"

#include <math.h>
#include <string.h>

void menu_of_ways_to_fit(explorer *e, const char *why)
{
    static const double coarser[] = {0.5, 0.7, 0.9};
    menu *m = &e->menu;
    menu_open(m, "Not enough memory", why);
    if (!e->plan.network || e->plan.settings.algorithm != FL_FAST) {
        menu_add(m, "Use Fast", "it needs far less; nothing decided is lost", false,
                 "set algorithm fast");
    }
    for (size_t i = 0; i < COUNT_OF(coarser); i++) {
        if (coarser[i] > e->plan.settings.epsilon) {
            const decimal epsilon = decimal_exact(coarser[i]);
            menu_add(m, phrase_of("Raise ε to %s", epsilon.text).text,
                     "a smaller, coarser sketch for Fast", false, "set epsilon %s", epsilon.text);
        }
    }
    menu_add(m, e->plan.network ? "Save the plan" : "Quit", "", false, "%s",
             e->plan.network ? "save " UNFINISHED : "quit");
}

bool search_held(const explorer *e)
{
    const fl_algorithm algorithm = e->plan.settings.algorithm;
    return algorithm != e->session.approved && !e->script.text &&
           snapshot_slow(&e->plan, algorithm);
}

static bool ask(const explorer *e, void *question)
{
    (void)question;
    return !snapshot_complete(&e->plan) && !search_held(e);
}

static fl_status search(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    search_result *result = finding;
    const double start = clock_seconds();
    TRY(fl_plan_suggest(w->opened.plan, FL_MAX_CANDIDATES, &result->found, error));
    result->seconds = clock_seconds() - start;
    fl_algorithm algorithm = FL_AUTO;
    const char *reason = "";
    TRY(fl_plan_algorithm(w->opened.plan, &algorithm, &reason, error));
    const char *title = fl_algorithm_title(algorithm);
    const bool of_itself = strncmp(reason, title, strlen(title)) == 0;
    if (*reason) {
        snprintf(result->auto_reason, sizeof result->auto_reason, "auto picked %s, %s%s.", title,
                 of_itself ? "which" : "as ", reason + (of_itself ? strlen(title) : 0));
    }
    return FL_OK;
}

static void deliver(explorer *e, const void *question, void *finding, const fl_error *error)
{
    (void)question;
    (void)finding;
    if (e->run.active && !e->headless) {
        /* Long enough for the pair to be seen, with its details. */
        e->work.busy_since = 0;
        e->run.next_step_at = fmax(e->run.next_step_at, clock_seconds() + 0.04);
    }
    if (error->status == FL_NO_MEMORY && !e->script.text && !e->menu.title && !e->prompt.open &&
        e->queue.count == 0) {
        menu_of_ways_to_fit(e, error->message);
    }
}

const query search_query = {0, sizeof(search_result), ask, search, .deliver = deliver};

static bool ask_method(const explorer *e, void *question)
{
    (void)question;
    const fl_error *failure = refusal(e, &search_query);
    return algorithm_in_use(e) == FL_AUTO && !search_held(e) &&
           (!failure || failure->status == FL_EXHAUSTED);
}

static fl_status resolve(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_algorithm(w->opened.plan, finding, NULL, error);
}

const query method_query = {0, sizeof(fl_algorithm), ask_method, .answer = resolve};

fl_algorithm algorithm_in_use(const explorer *e)
{
    const search_result *result = latest(e, &search_query);
    const fl_algorithm *resolved = latest(e, &method_query);
    if (e->plan.settings.algorithm != FL_AUTO) {
        return e->plan.settings.algorithm;
    }
    return result && result->auto_reason[0] ? result->found.algorithm
                                            : (resolved ? *resolved : FL_AUTO);
}
