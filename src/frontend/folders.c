#include "frontend/launch.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool exists(const char *folder, const char *between, const char *name, char *path,
                   size_t size)
{
    char joined[PATH_MAX];
    char resolved[PATH_MAX];
    return snprintf(joined, sizeof joined, "%s/%s/%s", folder, between, name) < PATH_MAX &&
           realpath(joined, resolved) && (size_t)snprintf(path, size, "%s", resolved) < size;
}

bool launch_data_folder(const char *name, char *path, size_t size)
{
    char folder[PATH_MAX];
    if (!realpath("/proc/self/exe", folder)) {
        return exists(FAIRLINK_BINDIR, FAIRLINK_BIN_TO_DATA, name, path, size);
    }
    *strrchr(folder, '/') = '\0';
    /* The build leaves links into the source tree beside the program. */
    return exists(folder, "shipped", name, path, size) ||
           exists(folder, FAIRLINK_BIN_TO_DATA, name, path, size);
}

bool launch_config_path(const char *name, char *path, size_t size)
{
    const char *config = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (config && config[0] == '/') {
        return (size_t)snprintf(path, size, "%s/fairlink/%s", config, name) < size;
    }
    return home && home[0] &&
           (size_t)snprintf(path, size, "%s/.config/fairlink/%s", home, name) < size;
}
