/* Where a name leads, and naming one file from beside another. */
#include "base/path.h"
#include "store/files.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_base(path), '.');
    return dot ? dot : path + strlen(path);
}

/* The real folder of the name itself, even if that is a link. */
static bool folder_of_name(const char *file, char folder[PATH_MAX])
{
    char written[PATH_MAX];
    return snprintf(written, sizeof written, "%.*s.", (int)(path_base(file) - file), file) <
               PATH_MAX &&
           realpath(written, folder);
}

bool path_is_descriptor(const char *file)
{
    char folder[PATH_MAX];
    return folder_of_name(file, folder) &&
           (fnmatch("/proc/*/fd", folder, 0) == 0 || strcmp(folder, "/dev/fd") == 0);
}

bool path_follow(const char *file, char target[PATH_MAX])
{
    int length = snprintf(target, PATH_MAX, "%s", file);
    for (int links = 0; length < PATH_MAX && links < MAX_LINKS; links++) {
        char link[PATH_MAX];
        const ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0 || path_is_descriptor(target)) {
            return true;
        }
        const int kept = link[0] == '/' ? 0 : (int)(path_base(target) - target);
        length = kept + snprintf(target + kept, (size_t)(PATH_MAX - kept), "%.*s", (int)size, link);
    }
    errno = length < PATH_MAX ? ELOOP : ENAMETOOLONG;
    return false;
}

bool path_folder(const char *file, char folder[PATH_MAX])
{
    char real[PATH_MAX];
    return (realpath(file, real) || path_follow(file, real)) && folder_of_name(real, folder);
}

static const char *slash_after(const char *folder)
{
    return strcmp(folder, "/") == 0 ? "" : "/";
}

bool path_from(const char *folder, const char *file, char path[PATH_MAX])
{
    char home[PATH_MAX];
    char to[PATH_MAX];
    if (!folder_of_name(file, home) ||
        snprintf(to, sizeof to, "%s%s%s", home, slash_after(home), path_base(file)) >= PATH_MAX) {
        return false;
    }
    char from[PATH_MAX + 1] = "";
    if (folder) {
        snprintf(from, sizeof from, "%s%s", folder, slash_after(folder));
    }
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    size_t length = 0;
    for (size_t i = shared; from[i] && length + sizeof "../" < PATH_MAX; i++) {
        if (from[i] == '/') {
            length += (size_t)snprintf(path + length, PATH_MAX - length, "../");
        }
    }
    return length + (size_t)snprintf(path + length, PATH_MAX - length, "%s", to + shared) <
           PATH_MAX;
}

bool path_within(const char *folder, const char *file, char path[PATH_MAX])
{
    char joined[PATH_MAX];
    const bool as_it_is = file[0] == '/' || strcmp(file, "-") == 0;
    if (snprintf(joined, sizeof joined, "%s%s%s", as_it_is ? "" : folder,
                 as_it_is ? "" : slash_after(folder), file) >= PATH_MAX) {
        return false;
    }
    /* From the working folder where that is shorter, since messages show it. */
    char here[PATH_MAX];
    if (as_it_is || !getcwd(here, sizeof here) || !path_from(here, joined, path) ||
        strlen(path) > strlen(joined)) {
        memcpy(path, joined, strlen(joined) + 1);
    }
    return true;
}

bool file_can_be_read_again(const char *path)
{
    char target[PATH_MAX];
    struct stat status;
    return strcmp(path, "-") != 0 && path_follow(path, target) && !path_is_descriptor(target) &&
           stat(path, &status) == 0 && S_ISREG(status.st_mode);
}
