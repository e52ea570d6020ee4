#include "app/launch.h"

#include "base/error.h"
#include "base/notices.h"

static bool says_how_to_read(const fl_source *source)
{
    bool says = source->groups || source->use_weights;
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        says |= fl_source_get(source, option) != NULL;
    }
    return says;
}

fl_status launch_read(const launch_options *options, const fl_progress *progress, launched *opened,
                      fl_error *error)
{
    const char *path = options->source.graph;
    *opened = (launched){0};
    if (!fl_is_plan_file(path)) {
        return fl_read_network(&options->source, progress, &opened->network, error);
    }
    TRY(fl_plan_open(path, progress, &opened->network, &opened->plan, &opened->notices, error));
    if (says_how_to_read(&options->source)) {
        return notices_add(&opened->notices, error,
                           "A plan says how its graph is read, so --groups, --weights and the "
                           "other options for reading have no effect; edit `graph` in %s instead.",
                           path);
    }
    return FL_OK;
}

fl_status launch_apply_flags(const launch_options *options, fl_settings *settings, fl_error *error)
{
    for (int32_t i = 0; i < options->flag_count; i++) {
        const launch_setting flag = options->flags[i];
        if (fl_setting_is_field(fl_setting_find(flag.name))) {
            TRY(fl_settings_set(settings, flag.name, flag.value, error));
        }
    }
    return FL_OK;
}

/* Each replaces what the plan has of that rule, so all are lifted first. */
static fl_status apply_rules(const launch_options *options, fl_plan *plan, fl_error *error)
{
    for (int lifting = 1; lifting >= 0; lifting--) {
        for (int32_t i = 0; i < options->flag_count; i++) {
            const launch_setting flag = options->flags[i];
            if (!fl_setting_is_field(fl_setting_find(flag.name))) {
                TRY(fl_plan_set(plan, flag.name, lifting ? "off" : flag.value, error));
            }
        }
    }
    return FL_OK;
}

static fl_status override_plan(const launch_options *options, launched *opened, fl_error *error)
{
    if (options->group_by) {
        const fl_grouping *grouping = NULL;
        TRY(fl_network_choose_grouping(opened->network, options->group_by, &grouping, error));
        if (grouping != fl_plan_grouping(opened->plan)) {
            TRY(fl_plan_regroup(opened->plan, grouping, error));
        }
    }
    fl_settings settings = *fl_plan_settings(opened->plan);
    TRY(launch_apply_flags(options, &settings, error));
    return fl_plan_configure(opened->plan, &settings, error);
}

fl_status launch_plan(const launch_options *options, const fl_grouping *grouping,
                      const fl_progress *progress, launched *opened, fl_error *error)
{
    if (opened->plan) {
        TRY(override_plan(options, opened, error));
    } else {
        fl_settings settings = options->defaults;
        TRY(launch_apply_flags(options, &settings, error));
        TRY(fl_plan_create(opened->network, grouping, &settings, progress, &opened->plan, error));
    }
    if (options->advantaged || options->disadvantaged) {
        TRY(fl_plan_set_sides(opened->plan, options->advantaged, options->disadvantaged, error));
    }
    TRY(apply_rules(options, opened->plan, error));
    return options->candidates
               ? fl_plan_read_candidates(opened->plan, options->candidates, &opened->notices, error)
               : FL_OK;
}

void launched_finish(launched *opened)
{
    fl_plan_destroy(opened->plan);
    fl_network_destroy(opened->network);
    fl_notices_finish(&opened->notices);
    *opened = (launched){0};
}
