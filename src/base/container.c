#include "base/container.h"

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 1024, LINE_SIZE = 2 * PATH_SIZE };

/* What follows `key` on the first line that starts with it, or "". */
static const char *find_line(const char *folder, const char *name, const char *key,
                             char line[LINE_SIZE])
{
    snprintf(line, LINE_SIZE, "%s/%s", folder, name);
    FILE *file = fopen(line, "re");
    if (!file) {
        return "";
    }
    bool found = false;
    while (!found && fgets(line, LINE_SIZE, file)) {
        found = strncmp(line, key, strlen(key)) == 0;
    }
    fclose(file);
    return found ? line + strlen(key) : "";
}

/* "max" and "-1" both stand for no limit, and give `missing`. */
static double leading_number(const char *text, double missing)
{
    text += strspn(text, " \t");
    return isdigit((unsigned char)*text) ? (double)strtoull(text, NULL, 10) : missing;
}

double system_number(const char *folder, const char *name, const char *key, double missing)
{
    char line[LINE_SIZE];
    return leading_number(find_line(folder, name, key, line), missing);
}

static double memory_room_v1(const char *group)
{
    return system_number(group, "memory.limit_in_bytes", "", INFINITY) -
           system_number(group, "memory.usage_in_bytes", "", 0) +
           system_number(group, "memory.stat", "total_inactive_file ", 0);
}

static double memory_room_v2(const char *group)
{
    return fmin(system_number(group, "memory.max", "", INFINITY),
                system_number(group, "memory.high", "", INFINITY)) -
           system_number(group, "memory.current", "", 0) +
           system_number(group, "memory.stat", "inactive_file ", 0);
}

static double processors_v1(const char *group)
{
    return system_number(group, "cpu.cfs_quota_us", "", INFINITY) /
           system_number(group, "cpu.cfs_period_us", "", 0);
}

static double processors_v2(const char *group)
{
    char line[LINE_SIZE];
    const char *quota = find_line(group, "cpu.max", "", line);
    return leading_number(quota, INFINITY) / leading_number(quota + strcspn(quota, " "), 0);
}

typedef double group_limit(const char *group);

/* A limit may stand on any ancestor. A container may see only its own group, as the mount's top. */
static double least_up_to_mount(const char *root, const char *controller, const char *path,
                                group_limit *limit)
{
    char group[PATH_SIZE];
    snprintf(group, sizeof group, "%s/sys/fs/cgroup/%s", root, controller);
    const size_t mount = strlen(group);
    snprintf(group + mount, sizeof group - mount, "%s/", path);
    double least = INFINITY;
    for (char *slash = strrchr(group + mount, '/'); slash; slash = strrchr(group + mount, '/')) {
        *slash = '\0';
        least = fmin(least, limit(group));
    }
    return least;
}

/* Each line of the list is id:controllers:path, and version 2's names no controller. */
static double least_limit(const char *root, const char *controller, group_limit *v1,
                          group_limit *v2)
{
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *list = fopen(line, "re");
    double least = INFINITY;
    if (!list) {
        return least;
    }
    while (fgets(line, sizeof line, list)) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":");
        const char *path = strsep(&rest, "\n");
        while (path && controllers) {
            const char *name = strsep(&controllers, ",");
            if (!*name || strcmp(name, controller) == 0) {
                least = fmin(least, least_up_to_mount(root, name, path, *name ? v1 : v2));
            }
        }
    }
    fclose(list);
    return least;
}

double container_memory_room(const char *root)
{
    return least_limit(root, "memory", memory_room_v1, memory_room_v2);
}

double container_processors(const char *root)
{
    return least_limit(root, "cpu", processors_v1, processors_v2);
}
