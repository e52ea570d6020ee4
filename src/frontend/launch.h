/* What the command line asks for, as both the commands and the explorer need it. */
#ifndef FRONTEND_LAUNCH_H
#define FRONTEND_LAUNCH_H

#include "base/document.h"

#include <fairlink/fairlink.h>

enum { LAUNCH_MAX_SETTINGS = 32, LAUNCH_MAX_THREADS = 1024 };

typedef struct {
    const char *name, *value; /* of a setting or a rule, and already checked */
} launch_setting;

typedef struct {
    fl_source source; /* source.graph is a graph, a plan, or NULL for the picker */
    const char *group_by, *advantaged, *disadvantaged, *candidates, *rules_from;
    const char *without; /* names, one a line */
    const char *without_edges;
    fl_settings defaults; /* for a new plan: the built-in ones, then the user's settings file */
    launch_setting flags[LAUNCH_MAX_SETTINGS]; /* these win, over a saved plan's settings too */
    int32_t flag_count;
    int threads; /* 0 for all */
    const char *theme, *script;
    bool ascii, mouse, no_pixels;
    bool hurried;                 /* a new plan may be provisional */
    document_value theme_setting; /* where the settings file names a theme */
    document_value keys; /* the settings file's map from an action to a key or a list of keys */
} launch_options;

/* A graph or plan, opened. */
typedef struct {
    fl_network *network;
    fl_plan *plan;      /* NULL until launch_plan(), unless a plan file was opened */
    fl_notices notices; /* on the plan file and the candidates; the network has its own */
} launched;

fl_status launch_apply_flags(const launch_options *options, fl_settings *settings, fl_error *error);

/* Reads the graph, or the plan file and its graph. */
fl_status launch_read(const launch_options *options, const fl_progress *progress, launched *opened,
                      fl_error *error);

/* The main part or the whole: whichever the plan will count, once the flags apply. */
const fl_network *launch_counted(const launch_options *options, const launched *opened);

/* Makes the plan, under `grouping`, if there is none yet. Then applies the flags: settings, groups,
 * sides, rules and what is taken away. */
fl_status launch_plan(const launch_options *options, const fl_grouping *grouping,
                      const fl_progress *progress, launched *opened, fl_error *error);
void launched_finish(launched *opened);

/* The folder of shipped "themes", "sample-graphs" or "lessons": beside the installed program, or
 * in the source tree when run from a build folder. False if there is none. */
bool launch_data_folder(const char *name, char *path, size_t size);

/* Where the user's own "settings.yaml" or "themes" would be, under the XDG config directory.
 * False without a home. */
bool launch_config_path(const char *name, char *path, size_t size);

#endif
