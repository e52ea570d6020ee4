#include "tui/core/wording.h"

#include <math.h>
#include <string.h>
#include <time.h>

const char *name_of(const snapshot *plan, fl_node node)
{
    return fl_network_display_name(plan->network, node);
}

phrase pair_phrase(const snapshot *plan, fl_pair pair)
{
    return pair.v == FL_NO_NODE
               ? phrase_of("%.90s", name_of(plan, pair.u))
               : phrase_of("%.90s – %.90s", name_of(plan, pair.u), name_of(plan, pair.v));
}

phrase group_phrase(const snapshot *plan, int32_t group)
{
    const char *label = plan->grouping->label[group];
    const bool bare = strlen(label) == 1 || !label[strspn(label, "0123456789.-")];
    return phrase_of("%s%s", bare ? "group " : "", label);
}

phrase decision_phrase(const snapshot *plan, const fl_decision *decision)
{
    static const char *const verbs[] = {"Accepted", "Linked",  "Rejected",
                                        "Banned",   "Dropped", "Lifted the rejection of"};
    const bool unbanned = decision->kind == FL_LIFT && decision->pair.v == FL_NO_NODE;
    return phrase_of("%s %s", unbanned ? "Lifted the ban on" : verbs[decision->kind],
                     pair_phrase(plan, decision->pair).text);
}

phrase effect_phrase(const snapshot *plan, double R_change, double U_change)
{
    phrase effect = phrase_of("R %s", number_change(R_change, 3).text);
    if (snapshot_has_sides(plan)) {
        phrase_add(&effect, ", U ", number_change(U_change, 3).text);
    }
    return effect;
}

phrase level_phrase(const snapshot *plan, double value)
{
    return phrase_of("%s%s", plan->now.estimated ? "≈" : "",
                     number_figure(fabs(value) < 1e-9 ? 0 : value, fabs(value) < 1 ? 3 : 4).text);
}

number_text brief_change(double change)
{
    const double size = fabs(change);
    return number_change(size < 1e-9 ? 0 : change, 1 + (size >= 0.001) + (size >= 0.01));
}

phrase aligned_change(double change, double largest)
{
    const int decimals = largest > 1e-9 ? 2 - (int)floor(log10(largest)) : 0;
    if (decimals > 4 || decimals < 0) {
        return phrase_of("%s", brief_change(change).text);
    }
    const bool nothing = fabs(change) < 0.5 * pow(10, -decimals);
    return phrase_of(nothing ? "%.*f" : "%+.*f", decimals, nothing ? 0 : change);
}

number_text change_phrase(double before, double change)
{
    const bool same_sign = before > 1e-9 && before + change >= 0 && change < before;
    return same_sign && fabs(change) >= 1e-4 * before ? number_percent(change / before)
                                                      : brief_change(change);
}

phrase recovery_contents(const fl_recovery *recovery)
{
    phrase contents = phrase_of("%s, %s", number_of(recovery->decisions, "decision").text,
                                number_of(recovery->edges, "edge").text);
    if (recovery->undone > 0) {
        phrase_add(&contents, "; ", phrase_of("%d undone", recovery->undone).text);
    }
    if (recovery->graph_changed) {
        phrase_add(&contents, "; ", "the graph has been edited since");
    }
    return contents;
}

phrase recovery_age(const fl_recovery *recovery)
{
    const double seconds = fmax(difftime(time(NULL), (time_t)recovery->saved_at), 1);
    return phrase_of("%s ago", number_duration(seconds).text);
}

phrase rules_phrase(const snapshot *plan)
{
    const fl_settings *settings = &plan->settings;
    phrase rules = {""};
    if (settings->max_per_node) {
        phrase_add(&rules, ", ", phrase_of("at most %d per node", settings->max_per_node).text);
    }
    if (settings->max_hops) {
        phrase_add(&rules, ", ", phrase_of("within %d hops", settings->max_hops).text);
    }
    if (settings->cross_group) {
        phrase_add(&rules, ", ", "across groups");
    }
    if (plan->candidates_path[0]) {
        phrase_add(&rules, ", ",
                   phrase_of("%s from %s", number_of(plan->candidate_count, "pair").text,
                             basename(plan->candidates_path))
                       .text);
    }
    if (plan->banned) {
        phrase_add(&rules, ", ", phrase_of("%d banned", plan->banned).text);
    }
    return rules;
}
