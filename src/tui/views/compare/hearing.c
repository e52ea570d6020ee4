/* Who would hear news under each run: a figure that none of them optimises. */
#include "tui/views/compare/compare.h"

#include "base/decimal.h"
#include "frontend/hearing.h"

typedef struct {
    double chance;
    unsigned serials[MAX_RUNS]; /* of the runs that have finished; 0 for the others */
    const compare_state *state;
} hearing_question;

typedef struct {
    double chance;
    unsigned serials[MAX_RUNS];
    fl_shares start, after[MAX_RUNS + 1]; /* the user's plan is last */
} hearings;

/* One pass serves all the runs, so it waits for the last. */
static bool ask(const explorer *e, void *question)
{
    hearing_question *asked = question;
    asked->chance = e->news_chance;
    asked->state = own(e);
    for (int i = 0; i < own(e)->count; i++) {
        const comparison_run *run = &own(e)->runs[i];
        if (!run->finished && !run_held(run, &e->plan)) {
            return false;
        }
        asked->serials[i] = run->finished && run->failure.status == FL_OK ? run->serial : 0;
    }
    return true;
}

static fl_status measure(workspace *w, const void *question, void *finding, fl_error *error)
{
    const hearing_question *asked = question;
    hearings *found = finding;
    fl_news news = fl_news_default();
    news.chance = asked->chance;
    TRY(fl_plan_settle_news(w->opened.plan, &news, error));
    found->chance = news.chance;
    memcpy(found->serials, asked->serials, sizeof found->serials);
    fl_edge_set sets[MAX_RUNS + 1] = {0};
    fl_pair *edges[MAX_RUNS + 1] = {0};
    bool allocated = true;
    for (int i = 0; allocated && i <= MAX_RUNS; i++) {
        if (i == MAX_RUNS || asked->serials[i]) {
            const snapshot *plan = i < MAX_RUNS ? &asked->state->runs[i].plan : w->shown;
            edges[i] = NEW_ARRAY(fl_pair, plan->edge_count);
            allocated = edges[i];
            for (int32_t step = 0; allocated && step < plan->edge_count; step++) {
                edges[i][step] = plan->edges[step].pair;
            }
            sets[i] = (fl_edge_set){edges[i], plan->edge_count};
        }
    }
    const fl_status status = allocated
                                 ? fl_plan_spread_each(w->opened.plan, news, sets, MAX_RUNS + 1,
                                                       &found->start, found->after, error)
                                 : OUT_OF_MEMORY(error);
    for (int i = 0; i <= MAX_RUNS; i++) {
        free(edges[i]);
    }
    return status;
}

const query run_hearing_query = {sizeof(hearing_question), sizeof(hearings), ask,
                                 .answer = measure};

const fl_shares *series_hearing(const explorer *e, int index)
{
    const hearings *found = fresh(e, &run_hearing_query);
    if (!found || index == own(e)->count) {
        return found ? &found->after[MAX_RUNS] : NULL;
    }
    return found->serials[index] ? &found->after[index] : NULL;
}

phrase hearing_note(const explorer *e)
{
    const hearings *found = fresh(e, &run_hearing_query);
    if (!found) {
        return (phrase){""};
    }
    const bool sides = snapshot_has_sides(&e->plan);
    const fl_sampled start = sides ? found->start.gap : found->start.all;
    return phrase_of(
        "%s, chance %s; start %s %s", sides ? "news gap in points" : "who hears",
        decimal_rounded(found->chance, 4).text,
        (sides ? hearing_points(start.value, false) : hearing_percent(start.value)).text,
        hearing_margin(start.error).text);
}
