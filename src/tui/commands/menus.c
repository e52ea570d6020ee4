/* The menus of methods and columns. */
#include "tui/commands/commands.h"

fl_status do_methods(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu_open(&e->menu, "Method", "");
    for (fl_algorithm algorithm = FL_AUTO; algorithm < FL_ALGORITHM_COUNT; algorithm++) {
        const double seconds = e->plan.forecast[algorithm];
        phrase detail = {""};
        if (snapshot_slow(&e->plan, algorithm)) {
            detail = phrase_of("slow, about %s:", number_duration(seconds).text);
        }
        phrase_add(&detail, " ", fl_algorithm_summary(algorithm));
        if (family_of(algorithm) == FL_FAMILY_BASELINE &&
            family_of(algorithm - 1) != FL_FAMILY_BASELINE) {
            e->menu.heading = "Baselines";
        }
        menu_add(&e->menu, fl_algorithm_title(algorithm), detail.text,
                 algorithm == e->plan.settings.algorithm, "set algorithm %s",
                 fl_algorithm_name(algorithm));
    }
    return FL_OK;
}

static void add_column(explorer *e, const fl_grouping *grouping)
{
    phrase counts = phrase_of("%s:", number_of(grouping->count, "value").text);
    for (int32_t i = 0; i < grouping->count; i++) {
        phrase_add(
            &counts, i ? ", " : " ",
            phrase_of("%.40s (%s)", grouping->label[i], number_count(grouping->size[i]).text).text);
    }
    if (grouping->unlabelled) {
        phrase_add(&counts, ", ",
                   phrase_of("no label (%s)", number_count(grouping->unlabelled).text).text);
    }
    menu_add(&e->menu, grouping->name, counts.text, grouping == e->plan.grouping, "set group-by %s",
             word_quoted(grouping->name).text);
}

void menu_of_columns(explorer *e)
{
    menu_open(&e->menu, "Group by",
              phrase_of("Which column holds the groups? Later, Audit tests each and %s changes it.",
                        KEY_FOR(e, "columns"))
                  .text);
    for (int pass = 0; pass < 2; pass++) {
        e->menu.heading = pass ? "Less likely" : NULL;
        for (int32_t i = 0; i < fl_network_groupings(e->network); i++) {
            const fl_grouping *grouping = fl_network_grouping(e->network, i);
            if (grouping->plausible == (pass == 0)) {
                add_column(e, grouping);
            }
        }
    }
    e->menu.heading = NULL;
    if (!e->session.plan_path.text[0] && strcmp(e->session.graph_path.text, "-") != 0) {
        menu_add(&e->menu, "A table…",
                 "open this graph again, with a file of nodes and their groups", false,
                 "open %s " UNFINISHED, word_quoted(e->session.graph_path.text).text);
    }
    if (fl_network_attributes(e->network) > 0) {
        menu_add(&e->menu, "Two columns…",
                 "cross them, as in A+B; or band a numeric one, as in A:quartiles", false,
                 "set group-by " UNFINISHED);
    }
    menu_add(&e->menu, "communities", "find groups in the ties themselves",
             e->plan.grouping && fl_grouping_follows_ties(e->plan.grouping),
             "set group-by communities");
    menu_add(&e->menu, "none", "no groups: minimise R alone", e->plan.network && !e->plan.grouping,
             "set group-by none");
    e->menu.cursor = e->plan.grouping ? e->menu.cursor : 0;
}

fl_status do_columns(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu_of_columns(e);
    return FL_OK;
}
