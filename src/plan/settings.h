#ifndef PLAN_SETTINGS_H
#define PLAN_SETTINGS_H

#include <fairlink/describe.h>

/* Fails on the first value that fl_settings_set() would not have taken. */
fl_status settings_check(const fl_settings *settings, fl_error *error);

/* Whether the value lifts a rule. */
bool setting_is_off(const fl_setting_info *setting, const char *value);

#endif
