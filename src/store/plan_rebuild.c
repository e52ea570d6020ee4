/* From a loaded plan file to a plan: its groups, settings and rules, and what has changed. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/notices.h"
#include "plan/plan.h"
#include "store/files.h"

#include <inttypes.h>
#include <string.h>

static bool differs(document_value section, fingerprint now)
{
    const char *saved = document_get(section, "fingerprint").text;
    return saved && !document_same_word(saved, now.text);
}

/* Leaves `count` as it is when the plan does not say. */
static fl_status read_count(document_value section, const char *key, int64_t *count,
                            fl_error *error)
{
    return document_integer(document_get(section, key), 0, INT64_MAX, count, error);
}

static fl_status compare_graph(const plan_replay *replay, bool *changed, fl_error *error)
{
    const document_value graph = document_get(replay->root, "graph");
    const int64_t nodes = fl_network_nodes(fl_network_main(replay->network));
    const int64_t edges = fl_network_edges(fl_network_main(replay->network));
    int64_t old_nodes = nodes;
    int64_t old_edges = edges;
    TRY(read_count(graph, "nodes", &old_nodes, error));
    TRY(read_count(graph, "edges", &old_edges, error));
    *changed = differs(graph, fingerprint_graph(replay->network));
    if (!*changed) {
        return FL_OK;
    }
    if (nodes == old_nodes && edges == old_edges) {
        return notices_add(replay->notices, error,
                           "The graph has changed since the plan was saved: it has as many nodes "
                           "and edges, but some names, edges or weights differ.");
    }
    return notices_add(replay->notices, error,
                       "The graph has changed since the plan was saved: it had %" PRId64
                       " nodes and %" PRId64 " edges, and now has %" PRId64 " and %" PRId64 ".",
                       old_nodes, old_edges, nodes, edges);
}

static fl_status read_cut_off(const plan_replay *replay, double *distance, bool *changed,
                              fl_error *error)
{
    static const char *const keys[] = {"distance", "fingerprint", NULL};
    const document_value section = document_get(replay->root, "cut-off");
    TRY(document_check_keys(section, keys, error));
    TRY(document_number(document_get(section, "distance"), distance, error));
    if (*distance < 0) {
        return DOCUMENT_FAIL(document_get(section, "distance"), error, "it must be above 0");
    }
    if (!differs(section, fingerprint_cut_off(replay->network))) {
        return FL_OK;
    }
    *changed = true;
    return notices_add(replay->notices, error,
                       "The people who are cut off have changed since the plan was saved.");
}

static fl_status compare_labels(const plan_replay *replay, const fl_grouping *grouping,
                                fl_error *error)
{
    const document_value groups = document_get(replay->root, "groups");
    const document_value sizes = document_get(groups, "sizes");
    if (!differs(groups, fingerprint_labels(replay->network, grouping))) {
        return FL_OK;
    }
    TRY(notices_add(replay->notices, error, "The labels have changed since the plan was saved."));
    bool known[FL_MAX_GROUPS] = {false};
    for (int32_t i = 0; i < sizes.count; i++) {
        const char *label = "";
        int64_t before = 0;
        int64_t now = 0;
        TRY(document_text(document_get(document_item(sizes, i), "label"), &label, error));
        TRY(read_count(document_item(sizes, i), "nodes", &before, error));
        for (int32_t g = 0; g < grouping->count; g++) {
            if (strcmp(label, grouping->label[g]) == 0) {
                now = grouping->size[g];
                known[g] = true;
            }
        }
        if (now != before) {
            TRY(notices_add(replay->notices, error,
                            "The group \"%s\" went from %" PRId64 " to %" PRId64 " nodes.", label,
                            before, now));
        }
    }
    for (int32_t g = 0; g < grouping->count; g++) {
        if (!known[g]) {
            TRY(notices_add(replay->notices, error, "The group \"%s\" is new.",
                            grouping->label[g]));
        }
    }
    return FL_OK;
}

static fl_status read_grouping(const plan_replay *replay, const fl_grouping **grouping,
                               fl_error *error)
{
    static const char *const keys[] = {"file",  "group-by",    "advantaged", "disadvantaged",
                                       "sizes", "fingerprint", NULL};
    const document_value groups = document_get(replay->root, "groups");
    const char *name = NULL;
    TRY(document_check_keys(groups, keys, error));
    TRY(document_text(document_get(groups, "group-by"), &name, error));
    *grouping = NULL;
    if (name && fl_network_choose_grouping(replay->network, name, grouping, NULL) != FL_OK) {
        if (fl_network_choose_grouping(replay->network, NULL, grouping, NULL) != FL_OK) {
            *grouping = NULL;
        }
        TRY(notices_add(replay->notices, error,
                        "The plan grouped the nodes by \"%s\", which is no longer possible; it now "
                        "has %s%s.",
                        name, *grouping ? "the groups of " : "no groups",
                        *grouping ? (*grouping)->name : ""));
    }
    return *grouping ? compare_labels(replay, *grouping, error) : FL_OK;
}

static fl_status read_sides(const plan_replay *replay, fl_plan *plan, fl_error *error)
{
    const document_value groups = document_get(replay->root, "groups");
    const char *advantaged = NULL;
    const char *disadvantaged = NULL;
    TRY(document_text(document_get(groups, "advantaged"), &advantaged, error));
    TRY(document_text(document_get(groups, "disadvantaged"), &disadvantaged, error));
    fl_error cause;
    if ((advantaged || disadvantaged) &&
        fl_plan_set_sides(plan, advantaged, disadvantaged, &cause) != FL_OK) {
        return notices_add(replay->notices, error, "S and T were chosen anew: %s.", cause.message);
    }
    return FL_OK;
}

static fl_status read_candidates(const plan_replay *replay, fl_plan *plan, fl_error *error)
{
    static const char *const keys[] = {"file", "pairs", "fingerprint", NULL};
    const document_value candidates = document_get(replay->root, "candidates");
    if (candidates.kind == DOCUMENT_MISSING) {
        return FL_OK;
    }
    char path[PATH_MAX];
    int64_t before = 0;
    TRY(document_check_keys(candidates, keys, error));
    TRY(plan_read_path(document_get(candidates, "file"), replay->folder, path, error));
    TRY(read_count(candidates, "pairs", &before, error));
    fl_error cause;
    /* A pipe would be waited on for ever. */
    const fl_status status = file_can_be_read_again(path)
                                 ? fl_plan_read_candidates(plan, path, NULL, &cause)
                                 : FAIL(&cause, FL_IO, "there is no file %s", path);
    if (status == FL_CANCELLED || status == FL_NO_MEMORY) {
        return FAIL(error, status, "%s", cause.message);
    }
    if (status != FL_OK) {
        return replay->forgiving
                   ? notices_add(replay->notices, error, "The rule on candidates was lifted: %s.",
                                 cause.message)
                   : DOCUMENT_FAIL(candidates, error, "%s; correct or remove this section",
                                   cause.message);
    }
    if (differs(candidates, fingerprint_candidates(plan))) {
        return notices_add(replay->notices, error,
                           "The candidates have changed since the plan was saved: there were "
                           "%" PRId64 " pairs, and there are now %" PRId64 ".",
                           before, fl_plan_candidates_count(plan));
    }
    return FL_OK;
}

static fl_status read_rule(const plan_replay *replay, document_value entry, fl_plan *plan,
                           fl_error *error)
{
    TRY(document_expect(entry, DOCUMENT_TEXT, error));
    fl_error cause;
    const fl_status status = fl_plan_set(plan, entry.key, entry.text, &cause);
    if (status != FL_INVALID) {
        return status == FL_OK ? FL_OK : FAIL(error, status, "%s", cause.message);
    }
    return replay->forgiving
               ? notices_add(replay->notices, error, "A rule was lifted: %s.", cause.message)
               : DOCUMENT_FAIL(entry, error, "%s; correct or remove this line", cause.message);
}

fl_status plan_read_rules(const plan_replay *replay, fl_plan *plan, fl_error *error)
{
    const document_value rules = document_get(replay->root, "rules");
    TRY(rules.kind == DOCUMENT_MISSING ? FL_OK : document_expect(rules, DOCUMENT_LIST, error));
    for (int32_t i = 0; i < rules.count; i++) {
        const document_value item = document_item(rules, i);
        TRY(document_expect(item, DOCUMENT_MAP, error));
        for (int32_t j = 0; j < item.count; j++) {
            TRY(read_rule(replay, document_item(item, j), plan, error));
        }
    }
    return FL_OK;
}

static fl_status rebuild(plan_replay *replay, fl_plan **plan, fl_error *error)
{
    fl_settings settings = fl_settings_default();
    bool changed = false;
    const fl_grouping *grouping = NULL;
    TRY(document_settings(document_get(replay->root, "settings"), fl_settings_names(),
                          fl_settings_set, &settings, error));
    /* Every plan records a k. Only beside a target does that show it to have been given. */
    settings.until_gap.capped &= settings.until_gap.on;
    replay->network = (settings.everyone ? fl_network_whole : fl_network_main)(replay->network);
    double distance = 0;
    TRY(compare_graph(replay, &changed, error));
    TRY(read_cut_off(replay, &distance, &changed, error));
    TRY(read_grouping(replay, &grouping, error));
    changed = changed || differs(document_get(replay->root, "groups"),
                                 fingerprint_labels(replay->network, grouping));
    if (settings.cross_group && (!grouping || grouping->count < 2)) {
        settings.cross_group = false;
        TRY(notices_add(replay->notices, error,
                        "The rule cross-group was lifted, as it needs two groups."));
    }
    TRY(document_blame(
        document_get(replay->root, "settings"),
        plan_create(replay->network, grouping, &settings, distance, replay->progress, plan, error),
        error));
    TRY(read_sides(replay, *plan, error));
    TRY(plan_read_rules(replay, *plan, error));
    TRY(read_candidates(replay, *plan, error));
    return plan_replay_decisions(replay, changed, *plan, error);
}

fl_status plan_rebuild(const plan_replay *replay, fl_plan **plan, fl_error *error)
{
    *plan = NULL;
    plan_replay in_view = *replay;
    const fl_status status = rebuild(&in_view, plan, error);
    if (status != FL_OK) {
        fl_plan_destroy(*plan);
        *plan = NULL;
        fl_notices_finish(replay->notices);
    }
    return status;
}
