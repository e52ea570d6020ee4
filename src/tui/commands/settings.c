/* Commands that change how edges are chosen, keeping the plan. */
#include "tui/commands/rules.h"

#include "base/decimal.h"

typedef struct {
    const fl_setting_info *setting;
    word value;
} setting_request;

static fl_status run_configure(workspace *w, void *arguments, fl_error *error)
{
    const setting_request *asked = arguments;
    return fl_plan_set(w->opened.plan, asked->setting->name, asked->value.text, error);
}

static void tell_of_target(explorer *e)
{
    const snapshot *plan = &e->plan;
    const phrase ceiling = snapshot_k_binds(plan)
                               ? phrase_of(", or k = %d edges are in", plan->settings.k)
                               : (phrase){""};
    if (!plan->gap.aimed) {
        say(e, INK_WARNING, "A target needs two groups; %s chooses them.", KEY_FOR(e, "columns"));
    } else if (!plan->gap.reached) {
        say(e, INK_TEXT, "%s adds edges until the gap is %s%s.", KEY_FOR(e, "run"),
            number_figure(plan->gap.wanted, 4).text, ceiling.text);
    }
}

static void configured(explorer *e, void *arguments)
{
    const fl_settings *settings = &e->plan.settings;
    const fl_setting_info *setting = ((const setting_request *)arguments)->setting;
    const char *name = setting->name;
    const phrase now = snapshot_setting(&e->plan, setting);
    const char *value = now.text;
    if (strcmp(name, "algorithm") == 0) {
        say(e, INK_TEXT, "%s: %s", fl_algorithm_title(settings->algorithm),
            fl_algorithm_summary(settings->algorithm));
    } else if (strcmp(name, "objective") == 0) {
        say(e, INK_TEXT, "Objective %s: F weighs R against %s", value,
            fl_objective_at((int32_t)settings->objective)->fairness);
    } else if (strcmp(name, "lambda") == 0 && snapshot_has_sides(&e->plan)) {
        say(e, INK_TEXT, "λ %s: %.1f%% of the weight is on R, and %.1f%% on %s", value,
            100 * (1 - e->plan.fairness_share), 100 * e->plan.fairness_share,
            fl_objective_at((int32_t)settings->objective)->fairness);
    } else if (strcmp(name, "lambda") == 0) {
        const bool weighed =
            e->plan.groups >= fl_objective_at((int32_t)settings->objective)->least_groups;
        say(e, INK_TEXT, "λ %s. %s", value,
            weighed ? "With one group, it weighs that group's I against R."
                    : "Without two groups, R alone is minimised.");
    } else if (strcmp(name, "epsilon") == 0) {
        say(e, INK_TEXT, "ε %s, for Fast and the hull: smaller is finer and slower", value);
    } else if (setting->kind == FL_VALUE_TARGET && settings->until_gap.on) {
        tell_of_target(e);
    } else {
        say(e, INK_TEXT, "%s is now %s", name, value);
        tell_of_cautions(e, setting);
    }
}

/* Before there is a plan, as when it did not fit in memory, this tries again with the change. */
static fl_status change_start(explorer *e, const char *name, const char *value, fl_error *error)
{
    launch_options *options = &e->options;
    if (!e->network) {
        return FAIL(error, FL_INVALID, "no graph is open yet");
    }
    TRY(fl_settings_set(&options->defaults, name, value, error));
    int32_t kept = 0;
    for (int32_t i = 0; i < options->flag_count; i++) {
        if (strcmp(options->flags[i].name, name) != 0) {
            options->flags[kept++] = options->flags[i];
        }
    }
    options->flag_count = kept;
    return session_start(e, e->session.start_grouping);
}

static fl_status change(explorer *e, const char *name, const char *value, fl_error *error)
{
    if (!e->plan.network) {
        return change_start(e, name, value, error);
    }
    setting_request asked = {fl_setting_find(name), word_whole(value)};
    if (!asked.setting) {
        return fl_settings_set(&(fl_settings){0}, name, value, error); /* which lists them */
    }
    TRY(fl_setting_check(asked.setting, asked.value.text, error));
    const worker_job job = {run_configure, configured,
                            .effect =
                                fl_setting_is_field(asked.setting) ? CHANGES_PLAN : CHANGES_START,
                            .sets_method = strcmp(name, "algorithm") == 0};
    return job_start(e, &job, &asked, sizeof asked);
}

fl_status do_set(explorer *e, const char *arguments, fl_error *error)
{
    const word name = word_take(&arguments);
    return change(e, name.text, arguments, error);
}

static fl_algorithm next_greedy(fl_algorithm algorithm)
{
    do {
        algorithm = (algorithm + 1) % FL_ALGORITHM_COUNT;
    } while (family_of(algorithm) != FL_FAMILY_GREEDY);
    return algorithm;
}

fl_status do_algorithm(explorer *e, const char *arguments, fl_error *error)
{
    if (strcmp(arguments, "next") == 0) {
        arguments = fl_algorithm_name(next_greedy(algorithm_in_use(e)));
    }
    fl_settings wanted = e->plan.settings;
    /* A greedy method starts its work as soon as it is chosen. The others' searches can be held. */
    if (e->plan.network && !e->scripted &&
        fl_settings_set(&wanted, "algorithm", arguments, error) == FL_OK &&
        family_of(wanted.algorithm) == FL_FAMILY_GREEDY &&
        wanted.algorithm != e->session.approved && snapshot_slow(&e->plan, wanted.algorithm)) {
        e->session.approved = wanted.algorithm;
        say(e, INK_WARNING,
            "%s would take about %s to start on this graph. Ask again to go ahead; Esc stops it.",
            fl_algorithm_title(wanted.algorithm),
            number_duration(e->plan.forecast[wanted.algorithm]).text);
        return FL_OK;
    }
    return change(e, "algorithm", arguments, error);
}

void complete_setting(const explorer *e, completion *c)
{
    const char *line = e->prompt.line;
    word_take(&line);
    const fl_setting_info *setting = fl_setting_find(word_take(&line).text);
    for (int32_t i = 0; setting && setting->choice && setting->choice(i); i++) {
        completion_offer(c, setting->choice(i));
    }
    completion_offer_each(c, setting && setting->kind == FL_VALUE_SWITCH ? "on off" : "");
    if (setting && setting->form != FL_FORM_ANY && setting->form != FL_FORM_TWO_LIMITS &&
        e->network) {
        completion_offer(c, "ties");
        for (int32_t i = 0; i < fl_network_attributes(e->network); i++) {
            completion_offer(c, fl_network_attribute_name(e->network, i));
        }
    }
}

fl_status do_objective(explorer *e, const char *arguments, fl_error *error)
{
    if (strcmp(arguments, "next") == 0) {
        const int32_t next = (int32_t)e->plan.settings.objective + 1;
        arguments = fl_objective_at(fl_objective_at(next) ? next : 0)->name;
    }
    return change(e, "objective", arguments, error);
}

/* "up" and "down" go to the next rung. */
static fl_status climb(explorer *e, const char *name, const char *arguments, double now,
                       const double *rungs, int32_t count, fl_error *error)
{
    const bool up = strcmp(arguments, "up") == 0;
    if (!up && strcmp(arguments, "down") != 0) {
        return change(e, name, arguments, error);
    }
    for (int32_t i = 0; i < count; i++) {
        const double rung = rungs[up ? i : count - 1 - i];
        if (up ? rung > now : rung < now) {
            return change(e, name, decimal_exact(rung).text, error);
        }
    }
    return FAIL(error, FL_INVALID, "%s is at the %s of its steps", name, up ? "top" : "bottom");
}

fl_status do_lambda(explorer *e, const char *arguments, fl_error *error)
{
    return climb(e, "lambda", arguments, e->plan.settings.lambda, e->plan.ladder,
                 e->plan.ladder_count, error);
}

fl_status do_epsilon(explorer *e, const char *arguments, fl_error *error)
{
    static const double rungs[] = {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9};
    return climb(e, "epsilon", arguments, e->plan.settings.epsilon, rungs, COUNT_OF(rungs), error);
}

fl_status do_budget(explorer *e, const char *arguments, fl_error *error)
{
    const int64_t step = (strcmp(arguments, "up") == 0) - (strcmp(arguments, "down") == 0);
    const int32_t k = snapshot_k_binds(&e->plan) ? e->plan.settings.k
                                                 : MAX(e->plan.settings.k, e->plan.edge_count);
    const phrase stepped = phrase_of("%lld", (long long)k + step);
    return change(e, "k", step ? stepped.text : arguments, error);
}

static fl_status run_candidates(workspace *w, void *path, fl_error *error)
{
    return strcmp(path, "off") == 0
               ? fl_plan_set_candidates(w->opened.plan, NULL, 0, NULL, error)
               : fl_plan_read_candidates(w->opened.plan, path, &w->notices, error);
}

static void candidates_chosen(explorer *e, void *path)
{
    (void)path;
    const fl_notices *notices = &e->work.space.notices;
    phrase said = e->plan.candidates_path[0]
                      ? phrase_of("Suggesting only from the %s in %s.",
                                  number_of(e->plan.candidate_count, "pair").text,
                                  basename(e->plan.candidates_path))
                      : phrase_of("Suggesting from all pairs.");
    for (int32_t i = 0; i < notices->count; i++) {
        phrase_add(&said, " ", notices->lines[i]);
    }
    say(e, notices->count ? INK_WARNING : INK_TEXT, "%s", said.text);
}

fl_status do_candidates(explorer *e, const char *arguments, fl_error *error)
{
    word path;
    TRY(parse_file(arguments, &path, error));
    return job_start(e, &(worker_job){run_candidates, candidates_chosen, .effect = CHANGES_START},
                     path.text, sizeof path.text);
}
