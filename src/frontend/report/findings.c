#include "frontend/report/findings.h"

#include "base/notices.h"
#include "frontend/printout.h"

#include <string.h>

enum { KEY_PEOPLE = 5 };

static fl_status find_gaps(findings *f, fl_error *error)
{
    TRY(fl_plan_audit(f->plan, NULL, 0, &f->audit, error));
    TRY(f->anonymous ? withhold_small_groups(f, error) : FL_OK);
    const fl_grouping *own = fl_plan_grouping(f->plan);
    f->groups = fl_plan_groups(f->plan);
    f->S = fl_plan_advantaged(f->plan);
    f->T = fl_plan_disadvantaged(f->plan);
    f->before = fl_plan_baseline(f->plan);
    f->after = fl_plan_figures(f->plan);
    for (int32_t g = 0; g < f->groups; g++) {
        int32_t row = g;
        for (; row > 0 && f->before.I[f->order[row - 1]] > f->before.I[g]; row--) {
            f->order[row] = f->order[row - 1];
        }
        f->order[row] = g;
    }
    f->own_column = -1;
    f->columns = NEW_ARRAY(shown_grouping, f->audit.count);
    TRY(f->columns ? FL_OK : OUT_OF_MEMORY(error));
    for (int32_t i = 0; i < f->audit.count; i++) {
        const fl_column_audit *column = &f->audit.columns[i];
        TRY(progress_report(f->asked->progress, "writing the report", -1, error));
        show_grouping(f, column->grouping, &f->columns[i]);
        if (column->grouping == own) {
            const int32_t low = column->before.advantaged;
            const int32_t high = column->before.disadvantaged;
            f->own_column = i;
            f->extremes = (low == f->S && high == f->T) || (low == f->T && high == f->S);
        }
    }
    if (own) {
        show_grouping(f, own, &f->own);
    }
    return f->extremes ? FL_OK : fl_plan_within_chance(f->plan, &f->p_of_sides, error);
}

static fl_status find_people(findings *f, fl_error *error)
{
    const int32_t everyone = fl_network_nodes(fl_network_whole(f->network));
    f->was = NEW_ARRAY(uint8_t, everyone);
    f->is = NEW_ARRAY(uint8_t, everyone);
    TRY(f->was && f->is ? FL_OK : OUT_OF_MEMORY(error));
    TRY(fl_plan_places(f->plan, false, f->was, error));
    TRY(fl_plan_places(f->plan, true, f->is, error));
    TRY(fl_plan_census(f->plan, false, &f->loaded, error));
    TRY(fl_plan_census(f->plan, true, &f->now, error));
    TRY(plan_takes_away(f->plan) ? fl_plan_loss(f->plan, &f->loss, error) : FL_OK);
    const fl_status status =
        f->anonymous ? FL_OK : fl_plan_key_people(f->plan, KEY_PEOPLE, &f->key_people, error);
    /* The rest is worth having where the key people cannot be found. */
    return status == FL_NUMERIC
               ? notices_add(&f->notices, error, "The key people are left out: %s.",
                             phrase_of("%s", error->message).text)
               : status;
}

static fl_status find_introductions(findings *f, fl_error *error)
{
    TRY(fl_plan_introductions(f->given, &f->introductions, &f->introduction_count, error));
    f->routes = NEW_ZEROED(fl_route, f->edges);
    TRY(f->routes ? FL_OK : OUT_OF_MEMORY(error));
    for (int32_t i = 0; !f->anonymous && i < f->edges; i++) {
        TRY(progress_report(f->asked->progress, "finding who could introduce", (double)i / f->edges,
                            error));
        TRY(fl_plan_route(f->given, fl_plan_step(f->given, i).pair, &f->routes[i], error));
    }
    return f->edges > 0 && fl_plan_settings(f->plan)->accept_rate < 1
               ? fl_plan_uptake(f->plan, &f->uptake, error)
               : FL_OK;
}

fl_status findings_gather(findings *f, fl_plan *plan, const report_request *asked, fl_error *error)
{
    f->asked = asked;
    f->anonymous = asked->anonymous;
    f->given = f->plan = plan;
    f->network = fl_plan_network(plan);
    f->edges = fl_plan_edge_count(plan);
    f->changed = plan_has_changes(plan);
    TRY(fl_network_notices(f->network, fl_plan_grouping(plan), &f->notices, error));
    TRY(asked->plan_notices ? notices_append(&f->notices, asked->plan_notices, error) : FL_OK);
    TRY(find_gaps(f, error));
    TRY(find_people(f, error));
    TRY(find_introductions(f, error));
    TRY(fl_plan_spread(f->plan, asked->news, &f->cascade, error));
    return fl_plan_spread_curve(f->plan, f->cascade.news, &f->curve, error);
}

void findings_finish(findings *f)
{
    fl_audit_finish(&f->audit);
    fl_key_people_finish(&f->key_people);
    fl_loss_finish(&f->loss);
    fl_notices_finish(&f->notices);
    free(f->columns);
    free(f->was);
    free(f->is);
    free(f->introductions);
    free(f->routes);
    if (f->plan != f->given) {
        fl_plan_destroy(f->plan);
    }
}

const char *about(const findings *f)
{
    return f->before.estimated || f->after.estimated ? "~" : "";
}

number_text level(const findings *f, double value)
{
    /* Of aligned_figure()'s six digits, four are enough on a page. */
    return with_minus(
        phrase_of("%s%s", about(f), aligned_figure(value, 200 * f->before.R).text).text);
}

phrase who_is_further(const findings *f, int32_t near, int32_t far)
{
    const double *I_of = f->before.I;
    phrase said =
        words_gap(&f->own.as, near, far, I_of[far] - I_of[near], I_of[near], f->before.estimated);
    /* The U that it ends in is the plan's only if these two are S and T. */
    strrchr(said.text, '(')[-1] = '\0';
    return said;
}

/* The cut off hear next to nothing, so a tenth's figure tells that of the others in it. */
static bool tenth_hides_its_people(const findings *f, const fl_census *census)
{
    const int32_t tenth = (fl_network_nodes(f->network) - census->left) / 10;
    return tenth >= FL_LEAST_SHOWN_GROUP &&
           (tenth < census->counted || tenth >= census->counted + FL_LEAST_SHOWN_GROUP);
}

bool shows_worst_tenth(const findings *f)
{
    return !f->anonymous ||
           (tenth_hides_its_people(f, &f->loaded) && tenth_hides_its_people(f, &f->now));
}

bool is_worth_stating(const findings *f, const char *name, char value[FL_SETTING_SIZE])
{
    const fl_settings *settings = fl_plan_settings(f->given);
    const fl_settings built_in = fl_settings_default();
    const fl_settings *const usual[] = {&built_in, &f->asked->launch->defaults};
    fl_settings_get(settings, name, value);
    if (strcmp(name, "k") == 0) {
        return !f->asked->from_plan && !f->asked->add && fl_settings_k_binds(settings);
    }
    bool worth = strstr(" algorithm objective lambda seed ", phrase_of(" %s ", name).text) != NULL;
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        char other[FL_SETTING_SIZE];
        fl_settings_get(usual[i], name, other);
        worth |= strcmp(value, other) != 0;
    }
    return worth;
}
