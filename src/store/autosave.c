/* Autosaves are plan files in STATE/fairlink/FINGERPRINT/, one for each explorer. While it lives,
 * an explorer holds a lock on a second file, which the kernel releases however the process ends. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/path.h"
#include "store/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define LOCK_SUFFIX ".lock"

enum { KEPT_FOR_A_GRAPH = 20, NAME_ROOM = 64, HEAD_BYTES = 2 * PATH_MAX };

struct fl_autosave {
    char folder[PATH_MAX - NAME_ROOM];
    char path[PATH_MAX]; /* empty until the first write */
    int lock;
    fingerprint graph, labels;
    const fl_grouping *grouping; /* whose fingerprint `labels` is */
};

static bool find_folder(fingerprint graph, char *folder, size_t size)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/') {
        return (size_t)snprintf(folder, size, "%s/fairlink/%s", state, graph.text) < size;
    }
    return home && home[0] &&
           (size_t)snprintf(folder, size, "%s/.local/state/fairlink/%s", home, graph.text) < size;
}

static int open_lock(const char *path, int flags)
{
    char lock[PATH_MAX + sizeof LOCK_SUFFIX];
    snprintf(lock, sizeof lock, "%s" LOCK_SUFFIX, path);
    return open(lock, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
}

static bool is_held(const char *path)
{
    const int lock = open_lock(path, O_RDONLY);
    if (lock < 0) {
        return false;
    }
    const bool held = flock(lock, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(lock);
    return held;
}

/* Removes the lock and any write that was cut off, which share the autosave's name. */
static void tidy(const char *path, bool keep)
{
    char folder[PATH_MAX];
    DIR *entries = path_folder(path, folder) ? opendir(folder) : NULL;
    if (!entries) {
        return;
    }
    const size_t length = strlen(path_base(path));
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        if (strncmp(entry->d_name, path_base(path), length) == 0 &&
            (entry->d_name[length] || !keep)) {
            unlinkat(dirfd(entries), entry->d_name, 0);
        }
    }
    closedir(entries);
    rmdir(folder); /* only if it is now empty */
}

typedef struct {
    char path[PATH_MAX];
    struct timespec written;
    bool graph_changed;
} orphan;

typedef struct {
    orphan *items; /* the owner frees them */
    size_t count, capacity;
} orphan_list;

static int newest_first(const void *left, const void *right)
{
    const struct timespec a = ((const orphan *)left)->written;
    const struct timespec b = ((const orphan *)right)->written;
    if (a.tv_sec != b.tv_sec) {
        return a.tv_sec < b.tv_sec ? 1 : -1;
    }
    if (a.tv_nsec != b.tv_nsec) {
        return a.tv_nsec < b.tv_nsec ? 1 : -1;
    }
    /* A file's time is coarse. Its name starts with the exact time of its first write. */
    return strcmp(((const orphan *)right)->path, ((const orphan *)left)->path);
}

/* Whether the autosave was made from the file `graph`. Most are told apart without parsing them,
 * by the start of the file's name, as far as YAML is sure to spell it as it is. */
static bool is_of_file(const char *path, const char *graph)
{
    char real[PATH_MAX];
    char head[HEAD_BYTES] = "";
    FILE *in = path_from(NULL, graph, real) ? fopen(path, "re") : NULL;
    if (!in) {
        return false;
    }
    const size_t length = fread(head, 1, sizeof head - 1, in);
    fclose(in);
    const char *name = path_base(real);
    size_t plain = 0;
    while (name[plain] > '"' && name[plain] <= '~' && name[plain] != '\\') {
        plain++;
    }
    document *file = NULL;
    if (!memmem(head, length, name, plain) || plan_load(path, &file, NULL) != FL_OK) {
        return false;
    }
    const document_value named = document_get(document_get(document_root(file), "graph"), "file");
    const bool same = fl_same_file(named.text, graph);
    document_destroy(file);
    return same;
}

/* Adds the folder's autosaves that no explorer holds: all, or those made from the file `graph`. */
static void add_orphans(orphan_list *list, const char *folder, const char *graph)
{
    DIR *entries = opendir(folder);
    if (!entries) {
        return;
    }
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        orphan found = {.graph_changed = graph != NULL};
        struct stat status;
        snprintf(found.path, sizeof found.path, "%s/%s", folder, entry->d_name);
        if (strcmp(path_extension(found.path), ".yaml") == 0 && stat(found.path, &status) == 0 &&
            !is_held(found.path) && (!graph || is_of_file(found.path, graph)) &&
            array_reserve(&list->items, &list->capacity, list->count + 1, sizeof found)) {
            found.written = status.st_mtim;
            list->items[list->count++] = found;
        }
    }
    closedir(entries);
}

/* What the file `graph` held before it was edited has its autosaves in folders beside `folder`. */
static void add_orphans_from_before(orphan_list *list, const char *folder, const char *graph)
{
    char parent[PATH_MAX];
    DIR *entries = path_folder(folder, parent) ? opendir(parent) : NULL;
    if (!entries) {
        return;
    }
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        char other[PATH_MAX];
        if (entry->d_name[0] != '.' && strcmp(entry->d_name, path_base(folder)) != 0 &&
            path_within(parent, entry->d_name, other)) {
            add_orphans(list, other, graph);
        }
    }
    closedir(entries);
}

/* Newest first. `graph` may be NULL. */
static orphan_list list_orphans(const char *folder, const char *graph)
{
    orphan_list list = {0};
    add_orphans(&list, folder, NULL);
    if (graph && file_can_be_read_again(graph)) {
        add_orphans_from_before(&list, folder, graph);
    }
    if (list.items) {
        qsort(list.items, list.count, sizeof *list.items, newest_first);
    }
    return list;
}

static void prune(const char *folder)
{
    const orphan_list orphans = list_orphans(folder, NULL);
    /* One more is about to be written. */
    for (size_t i = KEPT_FOR_A_GRAPH - 1; i < orphans.count; i++) {
        tidy(orphans.items[i].path, false);
    }
    free(orphans.items);
}

/* Returns the errno of the first that is not there and cannot be made, or 0. */
static int make_folders(const char *folder)
{
    char part[PATH_MAX];
    for (const char *end = folder; *end;) {
        end = strchrnul(end + 1, '/');
        snprintf(part, sizeof part, "%.*s", (int)(end - folder), folder);
        const int cause = mkdir(part, S_IRWXU) == 0 ? 0 : errno;
        if (cause && access(part, F_OK) != 0) {
            return cause == EEXIST ? errno : cause;
        }
    }
    return 0;
}

/* False once the lock has been removed, alone or with its folder. */
static bool is_claimed(const fl_autosave *autosave)
{
    const int lock = autosave->path[0] ? open_lock(autosave->path, O_RDONLY) : -1;
    if (lock < 0) {
        return autosave->path[0] && errno != ENOENT && errno != ENOTDIR;
    }
    close(lock);
    return true;
}

static fl_status claim(fl_autosave *autosave, fl_error *error)
{
    char path[PATH_MAX];
    memcpy(path, autosave->path, sizeof path);
    if (!path[0]) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        snprintf(path, sizeof path, "%s/%lld-%09ld-%d.yaml", autosave->folder,
                 (long long)now.tv_sec, now.tv_nsec, getpid());
        prune(autosave->folder);
    }
    const int cause = make_folders(autosave->folder);
    const int lock = cause ? -1 : open_lock(path, O_RDWR | O_CREAT | O_EXCL);
    if (lock < 0) {
        return FAIL(error, FL_IO, "cannot write in %s: %s", autosave->folder,
                    strerror(cause ? cause : errno));
    }
    if (autosave->lock >= 0) {
        close(autosave->lock);
    }
    autosave->lock = lock;
    /* Where a file system has no locks, another explorer may offer this autosave too early. */
    flock(autosave->lock, LOCK_EX);
    memcpy(autosave->path, path, sizeof path);
    return FL_OK;
}

fl_status fl_autosave_create(const fl_network *network, fl_autosave **autosave, fl_error *error)
{
    fl_autosave made = {.lock = -1, .graph = fingerprint_graph(network)};
    *autosave = NULL;
    if (!find_folder(made.graph, made.folder, sizeof made.folder)) {
        return FAIL(error, FL_IO, "cannot autosave without a home; set HOME or XDG_STATE_HOME");
    }
    *autosave = malloc(sizeof made);
    if (!*autosave) {
        return OUT_OF_MEMORY(error);
    }
    **autosave = made;
    return FL_OK;
}

fl_status fl_autosave_write(fl_autosave *autosave, const fl_plan *plan, fl_error *error)
{
    const fl_network *network = fl_plan_network(plan);
    if (!autosave->path[0] && fl_plan_decision_count(plan) == 0) {
        return FL_OK;
    }
    if (!is_claimed(autosave)) {
        TRY(claim(autosave, error));
    }
    if (autosave->grouping != fl_plan_grouping(plan)) {
        autosave->grouping = fl_plan_grouping(plan);
        autosave->labels = fingerprint_labels(network, autosave->grouping);
    }
    const plan_record record = {
        .plan = plan,
        .source = fl_network_source(network) ? *fl_network_source(network) : (fl_source){0},
        .candidates = fl_plan_candidates_origin(plan),
        .graph = autosave->graph,
        .labels = autosave->labels,
    };
    return file_replace(autosave->path, FILE_IN_CACHE, plan_write, &record, error);
}

const char *fl_autosave_path(const fl_autosave *autosave)
{
    return autosave && autosave->path[0] && access(autosave->path, F_OK) == 0 ? autosave->path
                                                                              : NULL;
}

void fl_autosave_destroy(fl_autosave *autosave, bool keep)
{
    if (autosave && autosave->path[0]) {
        tidy(autosave->path, keep);
        close(autosave->lock);
    }
    free(autosave);
}

static bool describe(const orphan *found, fl_recovery *recovery)
{
    document *file = NULL;
    if (plan_load(found->path, &file, NULL) != FL_OK) {
        return false;
    }
    const document_value root = document_root(file);
    int64_t edges = 0;
    document_integer(document_get(document_get(root, "outcome"), "edges"), 0, INT32_MAX, &edges,
                     NULL);
    *recovery = (fl_recovery){.decisions = document_get(root, "decisions").count,
                              .edges = (int32_t)edges,
                              .undone = document_get(root, "undone").count,
                              .graph_changed = found->graph_changed,
                              .saved_at = found->written.tv_sec};
    snprintf(recovery->path, sizeof recovery->path, "%s", found->path);
    document_destroy(file);
    return recovery->decisions > 0 || recovery->undone > 1;
}

int32_t fl_recovery_list(const fl_network *network, fl_recovery *recoveries, int32_t most)
{
    char folder[PATH_MAX - NAME_ROOM];
    if (!find_folder(fingerprint_graph(network), folder, sizeof folder)) {
        return 0;
    }
    const fl_source *source = fl_network_source(network);
    const orphan_list orphans = list_orphans(folder, source ? source->graph : NULL);
    int32_t found = 0;
    for (size_t i = 0; i < orphans.count && found < most; i++) {
        found += describe(&orphans.items[i], &recoveries[found]);
    }
    free(orphans.items);
    return found;
}

bool fl_recovery_find(const fl_network *network, fl_recovery *recovery)
{
    return fl_recovery_list(network, recovery, 1) > 0;
}

fl_status fl_recovery_open(const fl_recovery *recovery, const fl_network *network,
                           const fl_progress *progress, fl_plan **plan, fl_notices *notices,
                           fl_error *error)
{
    *plan = NULL;
    *notices = (fl_notices){0};
    document *file = NULL;
    TRY(plan_load(recovery->path, &file, error));
    const plan_replay replay = {document_root(file), network, "/", true, progress, notices};
    const fl_status status = plan_rebuild(&replay, plan, error);
    document_destroy(file);
    return status;
}

void fl_recovery_discard(const fl_recovery *recovery)
{
    tidy(recovery->path, false);
}
