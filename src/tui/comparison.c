#include "tui/comparison.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

static const char *const varied_names[] = {"algorithm", "lambda", "objective"};

static void restart(comparison *c, comparison_run *run)
{
    snapshot_finish(&run->plan);
    run->serial = ++c->serials;
    run->seconds = 0;
    run->finished = false;
    run->failure = (fl_error){0};
}

static fl_status read_list(variation varied, const char *list, fl_settings chosen[MAX_RUNS],
                           int *count, fl_error *error)
{
    for (const char *at = list; *at; at += strspn(at, ", ")) {
        if (*count == MAX_RUNS) {
            return FAIL(error, FL_INVALID, "at most %d runs can be compared", MAX_RUNS);
        }
        char value[64];
        const size_t length = strcspn(at, ", ");
        snprintf(value, sizeof value, "%.*s", (int)length, at);
        TRY(fl_settings_set(&chosen[(*count)++], varied_names[varied], value, error));
        at += length;
    }
    return FL_OK;
}

static void label_run(comparison_run *run, variation varied)
{
    const fl_settings *settings = &run->settings;
    if (varied == VARY_LAMBDA) {
        snprintf(run->label, sizeof run->label, "λ %s", decimal_rounded(settings->lambda, 3).text);
    } else {
        snprintf(run->label, sizeof run->label, "%s",
                 varied == VARY_OBJECTIVE ? fl_objective_name(settings->objective)
                                          : fl_algorithm_title(settings->algorithm));
    }
}

fl_status comparison_choose(comparison *c, const snapshot *plan, const char *choice, bool approved,
                            fl_error *error)
{
    fl_settings chosen[MAX_RUNS];
    for (int i = 0; i < MAX_RUNS; i++) {
        chosen[i] = plan->settings;
    }
    variation varied = VARY_ALGORITHM;
    int count = 0;
    if (!*choice || strcmp(choice, "methods") == 0) {
        choice = "exact,gradient,fast,random,dp,er";
    } else if (strcmp(choice, "all") == 0) {
        choice = "exact,gradient,fast,random,dp,ds,bp,bs,fiedler,er";
    } else if (strcmp(choice, "objective") == 0) {
        varied = VARY_OBJECTIVE;
        choice = "paper,gap";
    } else if (strncmp(choice, "lambda", 6) == 0) {
        varied = VARY_LAMBDA;
        choice += 6 + strspn(choice + 6, " ");
        for (; !*choice && count < plan->sweep_count; count++) {
            chosen[count].lambda = plan->sweep[count];
        }
    }
    TRY(read_list(varied, choice, chosen, &count, error));
    comparison_finish(c);
    c->varied = varied;
    c->count = count;
    for (int i = 0; i < count; i++) {
        c->runs[i] = (comparison_run){.settings = chosen[i], .approved = approved};
        label_run(&c->runs[i], varied);
        restart(c, &c->runs[i]);
    }
    return FL_OK;
}

void comparison_follow(comparison *c, const snapshot *plan, bool all)
{
    for (int i = 0; i < c->count; i++) {
        comparison_run *run = &c->runs[i];
        bool behind = all;
        for (const char *const *name = fl_settings_names(); *name; name++) {
            char own[FL_SETTING_SIZE];
            char wanted[FL_SETTING_SIZE];
            fl_error error;
            if (strcmp(*name, varied_names[c->varied]) != 0 && strcmp(*name, "accept-rate") != 0 &&
                fl_settings_get(&run->settings, *name, own) &&
                fl_settings_get(&plan->settings, *name, wanted) && strcmp(own, wanted) != 0) {
                behind |= fl_settings_set(&run->settings, *name, wanted, &error) == FL_OK;
            }
        }
        if (behind) {
            run->approved = run->approved && !snapshot_slow(plan, run->settings.algorithm);
            restart(c, run);
        }
    }
}

void comparison_finish(comparison *c)
{
    for (int i = 0; i < c->count; i++) {
        snapshot_finish(&c->runs[i].plan);
    }
    c->count = 0;
}

bool run_held(const comparison_run *run, const snapshot *plan)
{
    return !run->approved && !run->plan.network && snapshot_slow(plan, run->settings.algorithm);
}
