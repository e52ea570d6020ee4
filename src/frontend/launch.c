#include "frontend/launch.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/notices.h"
#include "base/phrase.h"

#include <string.h>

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
    /* A k that a file holds without a target is only the usual one, and must not cut one short. */
    settings->until_gap.capped &= settings->until_gap.on;
    for (int32_t i = 0; i < options->flag_count; i++) {
        const launch_setting flag = options->flags[i];
        if (fl_setting_is_field(fl_setting_find(flag.name))) {
            TRY(fl_settings_set(settings, flag.name, flag.value, error));
        }
    }
    return FL_OK;
}

static fl_status borrow_rules(const launch_options *options, fl_plan *plan, fl_error *error)
{
    TRY(fl_plan_borrow_rules(plan, options->rules_from, error));
    fl_settings settings = *fl_plan_settings(plan);
    TRY(launch_apply_flags(options, &settings, error));
    return fl_plan_configure(plan, &settings, error);
}

static fl_status tell_cautions(launched *opened, fl_error *error)
{
    const fl_rule *rule = NULL;
    for (int32_t i = 0; (rule = fl_plan_rule(opened->plan, i)); i++) {
        if (rule->caution) {
            TRY(notices_add(&opened->notices, error, "The rule %s %s: %s.", rule->setting->name,
                            rule->value, rule->caution));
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

const fl_network *launch_counted(const launch_options *options, const launched *opened)
{
    fl_settings settings = opened->plan ? *fl_plan_settings(opened->plan) : options->defaults;
    launch_apply_flags(options, &settings, NULL);
    return settings.everyone ? fl_network_whole(opened->network) : opened->network;
}

static fl_status override_plan(const launch_options *options, fl_plan *plan, fl_error *error)
{
    fl_settings settings = *fl_plan_settings(plan);
    TRY(launch_apply_flags(options, &settings, error));
    TRY(fl_plan_configure(plan, &settings, error));
    const fl_grouping *grouping = fl_plan_grouping(plan);
    if (options->group_by) {
        TRY(fl_network_choose_grouping(fl_plan_network(plan), options->group_by, &grouping, error));
    }
    return grouping == fl_plan_grouping(plan) ? FL_OK : fl_plan_regroup(plan, grouping, error);
}

/* `subjects` has room for each line of `names`, after the `count` that it holds. */
static fl_status take_away(launched *opened, const char *names, fl_pair *subjects, int32_t count,
                           fl_error *error)
{
    for (const char *rest = names; rest;
         rest = strchr(rest, '\n') ? strchr(rest, '\n') + 1 : NULL) {
        const phrase name = phrase_of("%.*s", (int)strcspn(rest, "\n"), rest);
        fl_node node = fl_network_find(fl_plan_network(opened->plan), name.text);
        if (node == FL_NO_NODE && fl_network_lookup(fl_network_whole(opened->network), name.text,
                                                    &node, error) != FL_OK) {
            return FAIL(error, FL_INVALID, "--without: %s", phrase_of("%s", error->message).text);
        }
        subjects[count++] = (fl_pair){node, FL_NO_NODE};
    }
    int32_t absent = 0;
    TRY(fl_plan_take_away(opened->plan, subjects, count, &absent, error));
    return absent == 0 ? FL_OK
                       : notices_add(&opened->notices, error,
                                     "Of the %s ties and nodes to take away, %s %s not there.",
                                     number_count(count).text, number_count(absent).text,
                                     absent == 1 ? "was" : "were");
}

static fl_status apply_without(const launch_options *options, launched *opened, fl_error *error)
{
    fl_pair_list ties = {0};
    if (options->without_edges) {
        TRY(fl_read_pairs(fl_plan_network(opened->plan), options->without_edges, false, &ties,
                          error));
    }
    fl_pair *subjects =
        NEW_ARRAY(fl_pair, (size_t)ties.count + (options->without ? strlen(options->without) : 0));
    fl_status status =
        subjects ? notices_append(&opened->notices, &ties.notices, error) : OUT_OF_MEMORY(error);
    for (int64_t i = 0; subjects && i < ties.count; i++) {
        subjects[i] = ties.pairs[i];
    }
    if (status == FL_OK) {
        status = take_away(opened, options->without, subjects, (int32_t)ties.count, error);
    }
    free(subjects);
    fl_pair_list_finish(&ties);
    return status;
}

fl_status launch_plan(const launch_options *options, const fl_grouping *grouping,
                      const fl_progress *progress, launched *opened, fl_error *error)
{
    if (opened->plan) {
        TRY(override_plan(options, opened->plan, error));
    } else {
        fl_settings settings = options->defaults;
        TRY(launch_apply_flags(options, &settings, error));
        /* A departure's effect is recorded, so it should not be estimated. */
        const bool hurried = options->hurried && !options->without && !options->without_edges;
        TRY((hurried ? fl_plan_create_provisional : fl_plan_create)(
            opened->network, grouping, &settings, progress, &opened->plan, error));
    }
    if (options->advantaged || options->disadvantaged) {
        TRY(fl_plan_set_sides(opened->plan, options->advantaged, options->disadvantaged, error));
    }
    TRY(options->rules_from ? borrow_rules(options, opened->plan, error) : FL_OK);
    TRY(apply_rules(options, opened->plan, error));
    TRY(tell_cautions(opened, error));
    TRY(options->without || options->without_edges ? apply_without(options, opened, error) : FL_OK);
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
