/* Making a compared run the plan. */
#include "tui/views/compare/compare.h"

#include "base/pair.h"

typedef struct {
    const comparison_run *run;
    bool discards;
    int32_t overriding; /* edges that were ruled out; adopting them ends a skip or a decline */
} adoption;

static fl_status run_adoption(workspace *w, void *arguments, fl_error *error)
{
    const snapshot *run = &((const adoption *)arguments)->run->plan;
    fl_pair *edges = NEW_ARRAY(fl_pair, run->edge_count);
    if (!edges) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < run->edge_count; i++) {
        edges[i] = run->edges[i].pair;
    }
    const fl_status status =
        fl_plan_adopt(w->opened.plan, edges, run->edge_count, &run->settings, error);
    free(edges);
    return status;
}

static bool is_ruled_out(const snapshot *plan, fl_pair edge)
{
    for (int32_t i = 0; i < plan->done; i++) {
        const fl_decision *decision = &plan->decisions[i];
        const bool covers = decision->pair.v == FL_NO_NODE
                                ? decision->pair.u == edge.u || decision->pair.u == edge.v
                                : pair_same_ends(decision->pair, edge);
        if (plan->stands[i] && rules_out(decision) && covers) {
            return true;
        }
    }
    return false;
}

static void adopted(explorer *e, void *arguments)
{
    const adoption *asked = arguments;
    e->focus.kind = FOCUS_SUGGESTED;
    say(e, INK_GOOD, "The plan now has the %s of %s. %s brings yours back.",
        number_of(e->plan.edge_count, "edge").text, asked->run->label, KEY_FOR(e, "undo"));
    if (asked->overriding > 0) {
        warn_too(e, phrase_of("Your rejections and bans are overridden by %s.",
                              number_of(asked->overriding, "edge").text)
                        .text);
    }
    if (asked->discards) {
        tell_of_discarded(e);
    }
}

/* By its letter, its label, or its value of what is varied. Capitals count the runs from A. */
static bool run_called(const explorer *e, int index, const char *name)
{
    const comparison_run *run = &own(e)->runs[index];
    const phrase label = grid_label(&own(e)->grid, &run->settings, false);
    const char *value = strchr(label.text, ' ');
    return (name[0] == 'A' + index && !name[1]) ||
           strcmp(name, series_symbol(e, index).text) == 0 || strcasecmp(name, run->label) == 0 ||
           strcasecmp(name, label.text) == 0 || (value && strcmp(name, value + 1) == 0);
}

fl_status do_adopt(explorer *e, const char *arguments, fl_error *error)
{
    int index = e->acting == &compare_view ? view_row(e, &compare_view) : own(e)->count;
    for (index = *arguments ? 0 : index;
         *arguments && index < own(e)->count && !run_called(e, index, arguments);) {
        index++;
    }
    if (index == own(e)->count) {
        return FAIL(error, FL_INVALID, "select a run in Compare (%s), or give its letter or name",
                    KEY_FOR(e, "view compare"));
    }
    const comparison_run *run = &own(e)->runs[index];
    if (run->failure.status != FL_OK) {
        return FAIL(error, run->failure.status, "%s could not run: %s", run->label,
                    run->failure.message);
    }
    if (!run->finished) {
        return FAIL(error, FL_INVALID, "%s has not finished yet", run->label);
    }
    adoption asked = {run, .discards = discards_work(e)};
    for (int32_t i = 0; i < run->plan.edge_count; i++) {
        asked.overriding += is_ruled_out(&e->plan, run->plan.edges[i].pair);
    }
    const worker_job job = {run_adoption, adopted, .effect = CHANGES_PLAN,
                            .sets_aside = asked.discards};
    return job_start(e, &job, &asked, sizeof asked);
}
