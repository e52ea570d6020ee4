/* The menus of methods, rules, columns and comparisons. */
#include "tui/actions.h"

#include "base/decimal.h"

#include "base/memory.h"
#include "tui/explorer.h"
#include "tui/wording.h"

#include <string.h>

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
        e->menu.heading = algorithm == FL_RANDOM ? "Baselines" : NULL;
        menu_add(&e->menu, fl_algorithm_title(algorithm), detail.text,
                 algorithm == e->plan.settings.algorithm, "set algorithm %s",
                 fl_algorithm_name(algorithm));
    }
    return FL_OK;
}

static void add_setting(explorer *e, const char *label, const char *name, const char *hint_text)
{
    char value[FL_SETTING_SIZE];
    fl_settings_get(&e->plan.settings, name, value);
    menu_add(&e->menu, label, phrase_of("%-5s %s", value, hint_text).text, false,
             "set %s " UNFINISHED, name);
}

fl_status do_rules(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    const snapshot *plan = &e->plan;
    menu *m = &e->menu;
    menu_open(m, "Rules", "Rules bind the suggestions from now on, under every method.");
    add_setting(e, "Edges per node", "max-per-node", "the most new edges at one node, or off");
    add_setting(e, "Hops apart", "max-hops", "the farthest apart that the ends may be, or off");
    menu_add(m, "Across groups",
             phrase_of("%-5s only pairs from two groups", plan->settings.cross_group ? "on" : "off")
                 .text,
             false, "set cross-group %s", plan->settings.cross_group ? "off" : "on");
    menu_add(
        m, "Candidates",
        phrase_of("%-5s only the pairs in a file, or off", plan->candidates_path[0] ? "on" : "off")
            .text,
        false, "set candidates " UNFINISHED);
    menu_add(m, "Ban a node", phrase_of("%-5d never suggest it", plan->banned).text, false,
             "ban " UNFINISHED);
    m->heading = "Not every suggestion is taken up";
    add_setting(e, "Accept rate", "accept-rate", "the chance that a planned edge forms");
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
    menu_open(
        &e->menu, "Group by",
        phrase_of("Which column holds the groups? %s changes it later.", KEY_FOR(e, "columns"))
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
    if (!e->plan_path.text[0] && strcmp(e->graph_path.text, "-") != 0) {
        menu_add(&e->menu, "A table…",
                 "open this graph again, with a file of nodes and their groups", false,
                 "open %s " UNFINISHED, word_quoted(e->graph_path.text).text);
    }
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

fl_status do_comparisons(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu *m = &e->menu;
    menu_open(m, "Compare",
              "Each run starts from the graph as loaded. It keeps the plan's rules, "
              "but ignores your rejections and bans, to show what they cost.");
    menu_add(m, "Methods", "Exact, Gradient, Fast and three baselines", false, "compare methods");
    menu_add(m, "All methods", "with all seven baselines", false, "compare all");
    menu_add(m, "λ", "a sweep over the range where it matters", false, "compare lambda");
    menu_add(m, "Objectives", "paper against gap", false, "compare objective");
    menu_add(m, "Optimum", "greedy against the best set of edges; small graphs only", false,
             "compare exact,optimum-r,optimum-u");
    menu_add(m, "Your own list", "such as exact,dp or lambda 0,0.01", false, "compare " UNFINISHED);
    return FL_OK;
}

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
