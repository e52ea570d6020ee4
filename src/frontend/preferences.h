/* The user's settings file. */
#ifndef FRONTEND_PREFERENCES_H
#define FRONTEND_PREFERENCES_H

#include "frontend/launch.h"

/* Fills in `options` from the file, if there is one. They then point into `file`, which the caller
 * destroys. */
fl_status preferences_load(launch_options *options, document **file, fl_error *error);

#endif
