#ifndef PLAN_SETTINGS_H
#define PLAN_SETTINGS_H

#include <fairlink/settings.h>

/* Fails on the first value that fl_settings_set() would not have taken. */
fl_status settings_check(const fl_settings *settings, fl_error *error);

#endif
