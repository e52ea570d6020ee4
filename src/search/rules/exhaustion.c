/* Whether any pair is left, and if none is, which rules closed the way. */
#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"
#include "base/phrase.h"
#include "search/rules/pairing.h"

#include <string.h>

typedef struct {
    fl_node only;
    bool bridges; /* an explanation must allow for them too */
    partner_list list;
    const fl_progress *progress;
    fl_error *error;
} pair_hunt;

static fl_node first_partner(const rule_set *rules, fl_node u, partner_list *list)
{
    if (rules_are_local(rules)) {
        return rules_partners(rules, u, list) > 0 ? list->nodes[0] : FL_NO_NODE;
    }
    if (rules->pairs) {
        fl_node lowest = FL_NO_NODE;
        for (int32_t i = rules_partners(rules, u, list) - 1; i >= 0; i--) {
            lowest = lowest == FL_NO_NODE ? list->nodes[i] : MIN(lowest, list->nodes[i]);
        }
        return lowest;
    }
    for (fl_node v = 0; rules_open(rules, u) && v < rules->context.graph.nodes; v++) {
        if (rules_allow(rules, u, v)) {
            return v;
        }
    }
    return FL_NO_NODE;
}

/* FL_EXHAUSTED comes without a message. */
static fl_status hunt_pair(const rule_set *rules, pair_hunt *hunt, fl_pair *pair)
{
    const fl_node end = hunt->only == FL_NO_NODE ? rules->context.graph.nodes : hunt->only + 1;
    for (fl_node u = MAX(hunt->only, 0); u < end; u++) {
        const bool seen_from_other_end = rules->bridging && hunt->only == FL_NO_NODE &&
                                         classes_inside(rules->context.classes, u);
        const fl_node v = seen_from_other_end ? FL_NO_NODE : first_partner(rules, u, &hunt->list);
        if (v != FL_NO_NODE) {
            *pair = ordered_pair(u, v);
            return FL_OK;
        }
        if (u % 64 == 63) {
            TRY(progress_report(hunt->progress, "applying the rules", (double)u / end,
                                hunt->error));
        }
    }
    return FL_EXHAUSTED;
}

static fl_status hunt_with_pairing(rule_set rules, pair_hunt *hunt)
{
    pairing pairs;
    fl_pair pair;
    TRY(pairing_init(&pairs, &rules, false, hunt->error));
    const fl_status status = hunt_pair(&rules, hunt, &pair);
    pairing_finish(&pairs, &rules);
    return status;
}

/* With its value: "max-hops 2", "same office". */
static phrase rule_called(const rule *one, const rule_context *context)
{
    const rule_kind *kind = one->kind;
    return one->text     ? phrase_of("%s %s", kind->called, one->text)
           : kind->limit ? phrase_of("%s %d", kind->called, kind->limit(context))
                         : phrase_of("%s", kind->called);
}

/* Lifts the rules one by one, and keeps those without which a pair would be allowed. */
static fl_status explain_exhaustion(const rule_set *rules, pair_hunt *hunt)
{
    rule_set cause = *rules;
    phrase names = {""};
    for (int32_t i = 0; i < cause.count;) {
        rule_set fewer = cause;
        memmove(&fewer.active[i], &fewer.active[i + 1], (size_t)(--fewer.count - i) * sizeof(rule));
        fl_status status = hunt_with_pairing(fewer, hunt);
        if (status == FL_EXHAUSTED && hunt->bridges) {
            status = hunt_with_pairing(rules_for_bridges(&fewer), hunt);
        }
        if (status == FL_EXHAUSTED) {
            cause = fewer;
            continue;
        }
        TRY(status);
        phrase_add(&names, " together with ", rule_called(&cause.active[i++], &cause.context).text);
    }
    const char *what = hunt->only == FL_NO_NODE ? "pair" : "partner";
    const node_classes *classes = rules->context.classes;
    if (cause.count == 0 && classes->inside < classes->people && !hunt->bridges) {
        return FAIL(hunt->error, FL_EXHAUSTED,
                    "no %s is left in the main part, and a baseline builds no bridge", what);
    }
    if (cause.count == 0) {
        return FAIL(hunt->error, FL_EXHAUSTED, "no %s is left: all are joined already", what);
    }
    const bool ungrouped = cause.count == 1 && rules_across_groups(&cause) && classes->groups < 2;
    return FAIL(hunt->error, FL_EXHAUSTED, "no %s is left, because of %s%s", what, names.text,
                ungrouped ? ", which needs two groups" : "");
}

fl_status rules_find_pair(const rule_set *rules, fl_node only, const fl_progress *progress,
                          fl_pair *pair, fl_error *error)
{
    pair_hunt hunt = {.only = only, .progress = progress, .error = error};
    if (!partner_list_init(&hunt.list, rules)) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status = hunt_pair(rules, &hunt, pair);
    partner_list_finish(&hunt.list);
    return status;
}

fl_status rules_explain(const rule_set *rules, fl_node only, bool bridges,
                        const fl_progress *progress, fl_error *error)
{
    pair_hunt hunt = {.only = only, .bridges = bridges, .progress = progress, .error = error};
    if (!partner_list_init(&hunt.list, rules)) {
        return OUT_OF_MEMORY(error);
    }
    const fl_status status = explain_exhaustion(rules, &hunt);
    partner_list_finish(&hunt.list);
    return status;
}
