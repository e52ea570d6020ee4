#include "frontend/preferences.h"

#include "base/error.h"

#include <limits.h>
#include <unistd.h>

enum { PREFERENCES_VERSION = 1 };

fl_status preferences_load(launch_options *options, document **file, fl_error *error)
{
    static const char *const keys[] = {"version", "defaults", "threads", "theme", "ascii",
                                       "mouse",   "pixels",   "keys",    NULL};
    char path[PATH_MAX];
    if (!launch_config_path("settings.yaml", path, sizeof path) || access(path, F_OK) != 0) {
        return FL_OK;
    }
    TRY(document_load(path, file, error));
    const document_value root = document_root(*file);
    TRY(document_check_version(document_get(root, "version"), PREFERENCES_VERSION, error));
    TRY(document_check_keys(root, keys, error));
    TRY(document_settings(document_get(root, "defaults"), fl_settings_names(), fl_settings_set,
                          &options->defaults, error));
    int64_t threads = 0;
    TRY(document_integer(document_get(root, "threads"), 0, LAUNCH_MAX_THREADS, &threads, error));
    options->threads = (int)threads;
    options->theme_setting = document_get(root, "theme");
    TRY(document_text(options->theme_setting, &options->theme, error));
    TRY(document_switch(document_get(root, "ascii"), &options->ascii, error));
    TRY(document_switch(document_get(root, "mouse"), &options->mouse, error));
    bool pixels = true;
    TRY(document_switch(document_get(root, "pixels"), &pixels, error));
    options->no_pixels = !pixels;
    options->keys = document_get(root, "keys");
    return document_check_keys(options->keys, NULL, error);
}
