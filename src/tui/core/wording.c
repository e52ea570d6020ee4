#include "tui/core/wording.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <time.h>

const char *name_of(const snapshot *plan, fl_node node)
{
    return fl_network_display_name(plan->whole, node);
}

phrase pair_phrase(const snapshot *plan, fl_pair pair)
{
    return pair.v == FL_NO_NODE
               ? phrase_of("%.90s", name_of(plan, pair.u))
               : phrase_of("%.90s – %.90s", name_of(plan, pair.u), name_of(plan, pair.v));
}

phrase label_phrase(const char *label)
{
    const bool bare = strlen(label) == 1 || !label[strspn(label, "0123456789.-")];
    return phrase_of("%s%s", bare ? "group " : "", label);
}

phrase group_phrase(const snapshot *plan, int32_t group)
{
    return label_phrase(plan->grouping->label[group]);
}

phrase people_phrase(int32_t count)
{
    return phrase_of("%s %s", number_count(count).text, count == 1 ? "person" : "people");
}

static phrase deed_phrase(const fl_decision *decision, bool of_node, const char *subject)
{
    if (kind_of(decision)->role == FL_TAKES_AWAY) {
        const char *lead = isdigit((unsigned char)*subject) ? "Node " : "";
        return of_node ? phrase_of("%s%s left", lead, subject)
                       : phrase_of("The tie %s ended", subject);
    }
    const char *object = kind_of(decision)->role != FL_TAKES_BACK_RULING
                             ? ""
                             : (of_node ? " the ban on" : " the rejection of");
    phrase deed = phrase_of("%s%s %s", kind_of(decision)->past, object, subject);
    deed.text[0] = (char)toupper((unsigned char)deed.text[0]);
    return deed;
}

phrase decision_phrase(const snapshot *plan, const fl_decision *decision)
{
    return deed_phrase(decision, decision->pair.v == FL_NO_NODE,
                       pair_phrase(plan, decision->pair).text);
}

phrase dormant_subject(const snapshot *plan, const fl_dormant *item)
{
    const fl_pair known = item->decision.pair;
    const char *first = known.u != FL_NO_NODE ? name_of(plan, known.u) : item->source;
    const char *second = known.v != FL_NO_NODE ? name_of(plan, known.v) : item->target;
    return second ? phrase_of("%.90s – %.90s", first, second) : phrase_of("%.90s", first);
}

phrase dormant_phrase(const snapshot *plan, const fl_dormant *item)
{
    return deed_phrase(&item->decision, !item->target, dormant_subject(plan, item).text);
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

static phrase rule_phrase(const fl_setting_info *rule, const char *value)
{
    if (!rule->stated) {
        return phrase_of("%s%s%s", rule->name, rule->placeholder ? " " : "",
                         rule->placeholder ? value : "");
    }
    const char *gap = strchr(rule->stated, '#');
    return gap ? phrase_of("%.*s%s%s", (int)(gap - rule->stated), rule->stated, value, gap + 1)
               : phrase_of("%s", rule->stated);
}

phrase rules_phrase(const snapshot *plan)
{
    phrase rules = {""};
    for (int32_t i = 0; fl_setting_at(i); i++) {
        const fl_setting_info *rule = fl_setting_at(i);
        const phrase value = snapshot_setting(plan, rule);
        if (rule->is_rule && strcmp(value.text, "off") != 0) {
            phrase_add(&rules, ", ", rule_phrase(rule, value.text).text);
        }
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
