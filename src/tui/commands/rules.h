/* What the commands on rules and the target share. */
#ifndef TUI_COMMANDS_RULES_H
#define TUI_COMMANDS_RULES_H

#include "tui/commands/commands.h"

action_function do_toggle, do_lift_rules, do_borrow_rules;

/* A value that a menu can offer for a rule. */
typedef struct {
    phrase value; /* as the rule takes it: "rank=junior" */
    const char *label;
    phrase detail;
} rule_choice;

typedef void choice_taker(explorer *e, const rule_choice *choice, const void *context);

/* The columns that suit the form, and the conditions that are worth asking of one column. */
void each_column(explorer *e, fl_text_form form, choice_taker *take, const void *context);
void each_condition(explorer *e, const char *name, choice_taker *take, const void *context);

/* Whether the plan has the rule with that value, perhaps as one of several: rank=junior|mid. */
bool has_rule(const snapshot *plan, const fl_setting_info *setting, const char *value);

/* Adds a warning on each of the rule's values that may be a slip. */
void tell_of_cautions(explorer *e, const fl_setting_info *setting);

/* Ends a run that no longer nears its target, and takes back the edges that did not help. */
void run_give_up(explorer *e);

#endif
