#include "store/files.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/path.h"

#include <fairlink/store.h>

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { TEMPORARY_NAMES = 100, TEMPORARY_STEM = 100, BLOCK_SIZE = 16 << 10 };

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

/* Only the start of the name is used, since all of it may be as long as a name can be. */
static int create_beside(const char *target, mode_t mode, char temporary[PATH_MAX])
{
    const char *end = path_base(target) + strnlen(path_base(target), TEMPORARY_STEM);
    while (end > path_base(target) && (*end & 0xc0) == 0x80) {
        end--;
    }
    for (int attempt = 0; attempt < TEMPORARY_NAMES; attempt++) {
        if (snprintf(temporary, PATH_MAX, "%.*s.%d-%d.tmp", (int)(end - target), target, getpid(),
                     attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            break;
        }
        const int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

/* Access lists are among these. One that cannot be set is no reason to lose the contents. */
static void copy_extended_attributes(const char *from, int to)
{
    char names[BLOCK_SIZE];
    char value[BLOCK_SIZE];
    const ssize_t length = listxattr(from, names, sizeof names);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        const ssize_t size = getxattr(from, names + at, value, sizeof value);
        if (size >= 0) {
            fsetxattr(to, names + at, value, (size_t)size, 0);
        }
    }
}

/* False if the new file cannot stand in for the old: that has other names, or an owner or group
 * that we may not give. */
static bool take_identity(int descriptor, const char *target, const struct stat *old)
{
    struct stat made;
    if (old->st_nlink > 1 || fstat(descriptor, &made) != 0 ||
        ((made.st_uid != old->st_uid || made.st_gid != old->st_gid) &&
         fchown(descriptor, old->st_uid, old->st_gid) != 0)) {
        return false;
    }
    copy_extended_attributes(target, descriptor);
    fchmod(descriptor, old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    return true;
}

/* The room is claimed first, so that a full disk leaves the old contents. Returns an errno. */
static int copy_bytes(int from, int to, bool *begun)
{
    struct stat source;
    if (fstat(from, &source) != 0 ||
        (source.st_size > 0 && fallocate(to, FALLOC_FL_KEEP_SIZE, 0, source.st_size) != 0 &&
         errno != EOPNOTSUPP)) {
        return errno;
    }
    *begun = true;
    char block[BLOCK_SIZE];
    for (off_t at = 0; at < source.st_size;) {
        const ssize_t got = pread(from, block, sizeof block, at);
        const ssize_t put = got > 0 ? pwrite(to, block, (size_t)got, at) : got;
        if (put <= 0) {
            return put < 0 ? errno : EIO;
        }
        at += put;
    }
    return ftruncate(to, source.st_size) == 0 && fsync(to) == 0 ? 0 : errno;
}

/* Until the target is whole again, the temporary file stays beside it. */
static fl_status copy_over(const char *temporary, const char *path, fl_error *error)
{
    bool begun = false;
    const int from = open(temporary, O_RDONLY | O_CLOEXEC);
    const int to = from < 0 ? -1 : open(path, O_WRONLY | O_CLOEXEC);
    const int cause = to < 0 ? errno : copy_bytes(from, to, &begun);
    if (from >= 0) {
        close(from);
    }
    if (to >= 0) {
        close(to);
    }
    if (cause && begun) {
        return FAIL(error, FL_IO, "cannot write %s: %s; its new contents are in %s", path,
                    strerror(cause), temporary);
    }
    unlink(temporary);
    return cause ? file_failure(path, cause, error) : FL_OK;
}

static bool is_open_on(int descriptor, const struct stat *file)
{
    struct stat other;
    return fstat(descriptor, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

/* Our descriptor that the name stands for, or -1. Replacing the file under a descriptor would lose
 * what it holds and what is still to come. */
static int own_descriptor(const char *target, const struct stat *file)
{
    if (path_is_descriptor(target)) {
        const int number = (int)strtol(path_base(target), NULL, 10);
        return is_open_on(number, file) ? number : -1;
    }
    return !S_ISREG(file->st_mode)           ? -1
           : is_open_on(STDOUT_FILENO, file) ? STDOUT_FILENO
           : is_open_on(STDERR_FILENO, file) ? STDERR_FILENO
                                             : -1;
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
    char target[PATH_MAX]; /* so that a link stays a link */
    const bool exists = stat(path, &old) == 0;
    if ((!exists && errno != ENOENT) || !path_follow(path, target)) {
        return file_failure(path, errno, error);
    }
    const int own = exists ? own_descriptor(target, &old) : -1;
    if (own >= 0 ? (fcntl(own, F_GETFL) & O_ACCMODE) == O_RDONLY
                 : !exists && path_is_descriptor(target)) {
        return FAIL(error, FL_IO, "cannot write %s: it is not open for writing; name a file", path);
    }
    if (own >= 0 || (exists && (!S_ISREG(old.st_mode) || path_is_descriptor(target)))) {
        /* A stream is written to, never replaced. */
        const int stream =
            own >= 0 ? fcntl(own, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        return fill(stream, path, FILE_IN_CACHE, write, context, error);
    }
    if (exists && access(target, W_OK) != 0) {
        return file_failure(path, errno, error);
    }
    char temporary[PATH_MAX];
    const int descriptor = create_beside(target, exists ? 0600 : 0666, temporary);
    if (descriptor < 0) {
        return file_failure(path, errno, error);
    }
    const bool by_rename = !exists || take_identity(descriptor, target, &old);
    fl_status status = fill(descriptor, path, safety, write, context, error);
    if (status == FL_OK && !by_rename) {
        return copy_over(temporary, path, error);
    }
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
