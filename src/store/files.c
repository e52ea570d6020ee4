#include "store/files.h"

#include "base/error.h"
#include "base/memory.h"

#include <fairlink/store.h>

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TEMPORARY_NAMES = 100 };

fl_status file_failure(const char *path, int cause, fl_error *error)
{
    if (cause == ENOMEM) {
        return OUT_OF_MEMORY(error);
    }
    const char *way_out = "choose another place";
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) {
        way_out = "free some space or choose another place";
    } else if (cause == ENOENT) {
        way_out = "make the folder first";
    }
    return FAIL(error, FL_IO, "cannot write %s: %s; %s", path, strerror(cause), way_out);
}

/* Closes the descriptor, whatever happens. */
static fl_status fill(int descriptor, const char *path, file_safety safety, file_writer write,
                      const void *context, fl_error *error)
{
    FILE *out = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!out) {
        const int cause = errno;
        if (descriptor >= 0) {
            close(descriptor);
        }
        return file_failure(path, cause, error);
    }
    fl_status status = write(out, context, error);
    if (fflush(out) != 0 || ferror(out) || (safety == FILE_ON_DISK && fsync(descriptor) != 0)) {
        status = file_failure(path, errno ? errno : EIO, error);
    }
    if (fclose(out) != 0 && status == FL_OK) {
        status = file_failure(path, errno, error);
    }
    return status;
}

static int create_beside(const char *target, char temporary[PATH_MAX])
{
    for (int attempt = 0; attempt < TEMPORARY_NAMES; attempt++) {
        if (snprintf(temporary, PATH_MAX, "%s.%d-%d.tmp", target, getpid(), attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            break;
        }
        const int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

/* A rename is on the disk once its folder is. Some file systems cannot say, which is no failure. */
static void sync_folder(const char *file)
{
    char folder[PATH_MAX];
    const int descriptor = path_folder(file, folder) ? open(folder, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

fl_status file_replace(const char *path, file_safety safety, file_writer write, const void *context,
                       fl_error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        /* A pipe or device is written to, never replaced. */
        return fill(open(path, O_WRONLY | O_CLOEXEC), path, FILE_IN_CACHE, write, context, error);
    }
    char real[PATH_MAX];
    if (exists && (!realpath(path, real) || access(real, W_OK) != 0)) {
        return file_failure(path, errno, error);
    }
    const char *target = exists ? real : path; /* so that a link stays a link */
    char temporary[PATH_MAX];
    const int descriptor = create_beside(target, temporary);
    if (descriptor < 0) {
        return file_failure(path, errno, error);
    }
    if (exists) {
        fchmod(descriptor, old.st_mode & ACCESSPERMS);
    }
    fl_status status = fill(descriptor, path, safety, write, context, error);
    if (status == FL_OK && rename(temporary, target) != 0) {
        status = file_failure(path, errno, error);
    }
    if (status != FL_OK) {
        unlink(temporary);
    } else if (safety == FILE_ON_DISK) {
        sync_folder(target);
    }
    return status;
}

bool fl_same_file(const char *input, const char *path)
{
    struct stat a;
    struct stat b;
    return input && path &&
           (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &a) : stat(input, &a)) == 0 &&
           stat(path, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

fl_status file_check_not_input(const fl_plan *plan, const char *path, fl_error *error)
{
    const fl_source *source = fl_network_source(fl_plan_network(plan));
    const struct {
        const char *path, *role;
    } inputs[] = {
        {source ? source->graph : NULL, "graph"},
        {source ? source->groups : NULL, "groups"},
        {fl_plan_candidates_origin(plan), "candidates"},
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        if (fl_same_file(inputs[i].path, path)) {
            return FAIL(error, FL_INVALID,
                        "will not overwrite %s: it is the input with the %s; choose another name",
                        path, inputs[i].role);
        }
    }
    return FL_OK;
}

fl_status file_export(const fl_plan *plan, const char *path, file_writer write, const void *context,
                      fl_error *error)
{
    TRY(file_check_not_input(plan, path, error));
    if (fl_is_plan_file(path)) {
        return FAIL(error, FL_INVALID, "will not overwrite %s: it is a plan; choose another name",
                    path);
    }
    return file_replace(path, FILE_ON_DISK, write, context, error);
}

bool file_can_be_read_again(const char *path)
{
    static const char *const descriptors[] = {"/dev/stdin", "/dev/fd/", "/proc/"};
    for (size_t i = 0; i < COUNT_OF(descriptors); i++) {
        if (strncmp(path, descriptors[i], strlen(descriptors[i])) == 0) {
            return false;
        }
    }
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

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

bool path_folder(const char *file, char folder[PATH_MAX])
{
    char real[PATH_MAX];
    return folder_of_name(realpath(file, real) ? real : file, folder);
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
