/* Which pairs may be suggested: the rules in force, taken together. */
#ifndef SEARCH_RULES_RULES_H
#define SEARCH_RULES_RULES_H

#include "search/rules/rule.h"

#include <fairlink/rules.h>

enum { MAX_GIVEN_RULES = 32, MAX_RULES = 2 * MAX_GIVEN_RULES };

/* Each rule whose keys must differ can double the work of a pairing. */
enum { MAX_UNLIKE_RULES = 6 };

typedef struct pairing pairing;

typedef struct {
    const rule_kind *kind;
    void *state;
    const char *text; /* its value, if it was given as text */
} rule;

typedef struct {
    rule_context context;
    rule active[MAX_RULES];
    int32_t count;
    bool bridging;        /* it allows bridges to the main part, in place of pairs inside it */
    const pairing *pairs; /* or NULL; it saves time, and changes no pair's fate */
} rule_set;

/* Puts in force the rules that the context calls for, and then the `given` ones. */
void rules_choose(rule_set *rules, const rule *given, int32_t count);

/* The same rules, as they bind a bridge. */
rule_set rules_for_bridges(const rule_set *rules);

/* Whether a node has few partners, which are better listed than searched for. */
bool rules_are_local(const rule_set *rules);

/* Whether that is so, or a pairing lists them as cheaply. */
bool rules_are_listable(const rule_set *rules);

/* Whether only nodes of two different groups may be joined. */
bool rules_across_groups(const rule_set *rules);

/* No allowed pair has a greater resistance. */
double rules_most_resistance(const rule_set *rules);

/* The ends that the node may be in the next edge; none if it has no room, or no key. */
unsigned rules_ends(const rule_set *rules, fl_node u);

/* Whether the node may be an end at all. */
static inline bool rules_open(const rule_set *rules, fl_node u)
{
    return (rules->count == 0 && !rules->context.classes->place) || rules_ends(rules, u) != 0;
}

/* The pair with its one end first. Where either could be that, the lower number is. */
fl_pair rules_orient(const rule_set *rules, fl_pair pair);

/* Counts such a pair in the context's `added_as`, or with `step` -1 takes it out again. */
void rules_count_ends(const rule_set *rules, fl_pair oriented, int32_t step);

/* Whether the two nodes, each by itself, may be the ends of the next edge. */
bool rules_fit_ends(const rule_set *rules, fl_pair pair);

/* By every rule that can tell without a list of partners. The second also needs them unjoined. */
bool rules_admit(const rule_set *rules, fl_node u, fl_node v);
bool rules_allow(const rule_set *rules, fl_node u, fl_node v);

bool partner_list_init(partner_list *list, const rule_set *rules);
void partner_list_finish(partner_list *list);

/* Lists all of u's allowed partners, and returns how many. */
int32_t rules_partners(const rule_set *rules, fl_node u, partner_list *list);

/* For testing pairs by all the rules: first name one end, then ask about each other. The list may
 * be a zeroed one unless the rules are local. */
void rules_fix_end(const rule_set *rules, fl_node u, partner_list *list);
bool rules_allow_from(const rule_set *rules, const partner_list *list, fl_node u, fl_node v);

/* Why an unjoined pair would not be suggested, or NULL. */
const char *rules_objection(const rule_set *rules, fl_pair pair, partner_list *list);

/* Finds some allowed pair, with `only` as an end unless that is FL_NO_NODE. Otherwise gives
 * FL_EXHAUSTED, without a message. */
fl_status rules_find_pair(const rule_set *rules, fl_node only, const fl_progress *progress,
                          fl_pair *pair, fl_error *error);

/* Counts the allowed pairs, with the bridges if `bridges`, and the people in them. */
fl_status rules_count(const rule_set *rules, bool bridges, const fl_progress *progress,
                      fl_allowed *allowed, fl_error *error);

/* Gives FL_EXHAUSTED, and names the rules that leave no pair, nor a bridge if `bridges`. */
fl_status rules_explain(const rule_set *rules, fl_node only, bool bridges,
                        const fl_progress *progress, fl_error *error);

#endif
