#ifndef PLAN_SETTINGS_H
#define PLAN_SETTINGS_H

#include <fairlink/describe.h>

/* Fails on the first value that fl_settings_set() would not have taken. */
fl_status settings_check(const fl_settings *settings, fl_error *error);

/* The settings with the rules that `other` has among its own; with NULL, none. */
fl_settings settings_with_rules_of(const fl_settings *settings, const fl_settings *other);

bool settings_agree(const fl_settings *a, const fl_settings *b);

/* Whether the value lifts a rule. */
bool setting_is_off(const fl_setting_info *setting, const char *value);

#endif
