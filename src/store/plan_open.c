/* Telling a plan file, loading it, and reading the graph that it names. */
#include "store/plan_format.h"

#include "base/error.h"
#include "store/files.h"

#include <string.h>

enum { SNIFFED_BYTES = 1024, OTHER_GRAPH_KEYS = 5, DEEPEST = 4 };

bool fl_is_plan_file(const char *path)
{
    /* Looking into a pipe would take the bytes that its reader needs. */
    FILE *file = file_can_be_read_again(path) ? fopen(path, "re") : NULL;
    if (!file) {
        return false;
    }
    char start[SNIFFED_BYTES] = "";
    start[fread(start, 1, sizeof start - 1, file)] = '\0';
    fclose(file);
    const char *extension = path_extension(path);
    return strcasestr(start, "format: " PLAN_FORMAT) || strcasecmp(extension, ".yaml") == 0 ||
           strcasecmp(extension, ".yml") == 0;
}

static fl_status check_outline(document_value root, fl_error *error)
{
    static const char *const keys[] = {"format",    "version", "graph",   "groups",     "settings",
                                       "decisions", "undone",  "outcome", "candidates", "rules",
                                       "cut-off",   "start",   "reviews", NULL};
    const document_value format = document_get(root, "format");
    if (!document_same_word(format.text, PLAN_FORMAT)) {
        return DOCUMENT_FAIL(root, error,
                             "not a plan, or a damaged one: a plan starts with \"format: %s\"",
                             PLAN_FORMAT);
    }
    TRY(document_expect(document_get(root, "version"), DOCUMENT_TEXT, error));
    TRY(document_check_version(document_get(root, "version"), PLAN_VERSION, error));
    TRY(document_check_keys(root, keys, error));
    if (document_get(root, "outcome").kind != DOCUMENT_MAP) {
        document_value last = root;
        /* Bounded, since an alias can make a list hold itself. */
        for (int depth = 0; depth < DEEPEST && last.count > 0; depth++) {
            last = document_item(last, last.count - 1);
        }
        last.key = NULL;
        return DOCUMENT_FAIL(last, error,
                             "the plan is cut short here; to open what is left, add the line "
                             "\"outcome: {}\" at its end");
    }
    return FL_OK;
}

fl_status plan_load(const char *path, document **file, fl_error *error)
{
    TRY(document_load(path, file, error));
    const fl_status status = check_outline(document_root(*file), error);
    if (status != FL_OK) {
        document_destroy(*file);
        *file = NULL;
    }
    return status;
}

fl_status plan_read_path(document_value value, const char *folder, char path[PATH_MAX],
                         fl_error *error)
{
    TRY(document_expect(value, DOCUMENT_TEXT, error));
    return path_within(folder, value.text, path)
               ? FL_OK
               : DOCUMENT_FAIL(value, error, "the path is too long");
}

static fl_status read_how(document_value graph, fl_source *source, fl_error *error)
{
    const char *keys[OTHER_GRAPH_KEYS + FL_MAX_READ_OPTIONS + 1] = {"file", "weights", "nodes",
                                                                    "edges", "fingerprint"};
    TRY(document_expect(graph, DOCUMENT_MAP, error));
    const char **key = &keys[OTHER_GRAPH_KEYS];
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        const char *value = NULL;
        *key++ = option->name;
        TRY(document_text(document_get(graph, option->name), &value, error));
        fl_source_set(source, option, value);
    }
    TRY(document_check_keys(graph, keys, error));
    return document_switch(document_get(graph, "weights"), &source->use_weights, error);
}

static fl_status read_network(const plan_replay *replay, fl_network **network, fl_error *error)
{
    const document_value graph = document_get(replay->root, "graph");
    const document_value graph_file = document_get(graph, "file");
    const document_value groups_file = document_get(document_get(replay->root, "groups"), "file");
    char graph_path[PATH_MAX];
    char groups_path[PATH_MAX];
    fl_source source = {.graph = graph_path};
    TRY(read_how(graph, &source, error));
    TRY(plan_read_path(graph_file, replay->folder, graph_path, error));
    if (groups_file.kind != DOCUMENT_MISSING) {
        TRY(plan_read_path(groups_file, replay->folder, groups_path, error));
        source.groups = groups_path;
    }
    fl_error cause;
    const fl_status status = plan_read_as_saved(replay, &source, network, &cause);
    if (status == FL_IO) {
        document_describe(source.groups && file_can_be_read_again(graph_path) ? groups_file
                                                                              : graph_file,
                          &cause, "%s; if the file has moved, correct this line", cause.message);
    } else if (status == FL_INVALID) {
        document_describe(graph, &cause, "%s", cause.message);
    }
    return status == FL_OK ? FL_OK : FAIL(error, status, "%s", cause.message);
}

fl_status fl_plan_open(const char *path, const fl_progress *progress, fl_network **network,
                       fl_plan **plan, fl_notices *notices, fl_error *error)
{
    *network = NULL;
    *plan = NULL;
    *notices = (fl_notices){0};
    document *file = NULL;
    TRY(plan_load(path, &file, error));
    char folder[PATH_MAX];
    plan_replay replay = {
        .root = document_root(file),
        .folder = path_folder(path, folder) ? folder : ".",
        .progress = progress,
        .notices = notices,
    };
    fl_status status = read_network(&replay, network, error);
    if (status == FL_OK) {
        replay.network = *network;
        status = plan_rebuild(&replay, plan, error);
    }
    if (status != FL_OK) {
        fl_network_destroy(*network);
        *network = NULL;
    }
    document_destroy(file);
    return status;
}
