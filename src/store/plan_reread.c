/* A plan whose graph is read anew: by choice, or because tables were once read more simply. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/notices.h"

#include <stdlib.h>
#include <string.h>

fl_status fl_plan_carry_over(const fl_plan *plan, const fl_network *network,
                             const fl_progress *progress, fl_plan **carried, fl_notices *notices,
                             fl_error *error)
{
    const fl_network *before = fl_plan_network(plan);
    const plan_record record = {
        .plan = plan,
        .candidates = fl_plan_candidates_origin(plan),
        .graph = fingerprint_graph(before),
        .labels = fingerprint_labels(before, fl_plan_grouping(plan)),
    };
    *carried = NULL;
    *notices = (fl_notices){0};
    FILE *stream = tmpfile();
    if (!stream) {
        return FAIL(error, FL_IO, "cannot make a temporary file for the plan");
    }
    document *file = NULL;
    fl_status status = plan_write(stream, &record, error);
    if (status == FL_OK && (fflush(stream) != 0 || ferror(stream) || fseek(stream, 0, SEEK_SET))) {
        status = FAIL(error, FL_IO, "cannot write the plan to a temporary file");
    }
    status = status == FL_OK ? document_read(stream, "the plan", &file, error) : status;
    fclose(stream);
    if (status == FL_OK) {
        const plan_replay replay = {document_root(file), network, "/", true, progress, notices};
        status = plan_rebuild(&replay, carried, error);
    }
    document_destroy(file);
    return status;
}

enum { TRIED_COLUMNS = 6 };

static const char *const NUMBERS[TRIED_COLUMNS] = {"1", "2", "3", "4", "5", "6"};

typedef enum { OTHER_GRAPH, SAME_GRAPH, SAME_LABELS } likeness;

static bool is_saved(document_value section, fingerprint now)
{
    const char *saved = document_get(section, "fingerprint").text;
    return !saved || strcmp(saved, now.text) == 0;
}

static likeness compare(const plan_replay *replay, const fl_network *network)
{
    const document_value groups = document_get(replay->root, "groups");
    const char *name = document_get(groups, "group-by").text;
    const fl_grouping *grouping = NULL;
    if (!is_saved(document_get(replay->root, "graph"), fingerprint_graph(network))) {
        return OTHER_GRAPH;
    }
    return !name || (fl_network_choose_grouping(network, name, &grouping, NULL) == FL_OK &&
                     is_saved(groups, fingerprint_labels(network, grouping)))
               ? SAME_LABELS
               : SAME_GRAPH;
}

/* Leaves `network` NULL unless the source gives what the plan was saved with. */
static fl_status try_source(const plan_replay *replay, const fl_source *source, likeness wanted,
                            fl_network **network, fl_error *error)
{
    fl_error cause;
    const fl_status status = fl_read_network(source, replay->progress, network, &cause);
    if (status == FL_OK && compare(replay, *network) < wanted) {
        fl_network_destroy(*network);
        *network = NULL;
    }
    return status == FL_OK || status == FL_INVALID ? FL_OK
                                                   : FAIL(error, status, "%s", cause.message);
}

/* Every row is an edge between two columns. Which two, the plan's fingerprint tells. */
static fl_status find_old_ties(const plan_replay *replay, fl_source *source, bool any_columns,
                               fl_network **network, fl_error *error)
{
    const bool named = source->source_column && source->target_column;
    source->shape = "edges";
    source->tie_column = "none";
    source->split = source->fill_down = source->two_mode = "no";
    source->missing = "blank";
    TRY(try_source(replay, source, SAME_GRAPH, network, error));
    for (int b = 1; any_columns && !named && b < TRIED_COLUMNS; b++) {
        for (int a = 0; !*network && a < b; a++) {
            source->source_column = NUMBERS[a];
            source->target_column = NUMBERS[b];
            TRY(try_source(replay, source, SAME_GRAPH, network, error));
        }
    }
    return FL_OK;
}

static fl_status find_old_reading(const plan_replay *replay, fl_source source, bool weighed,
                                  fl_network **network, fl_error *error)
{
    const char *groups = source.groups;
    fl_network *ties = NULL;
    source.groups = NULL;
    TRY(try_source(replay, &source, SAME_GRAPH, &ties, error));
    const bool same_ties = ties != NULL;
    TRY(ties ? FL_OK : find_old_ties(replay, &source, weighed, &ties, error));
    if (!ties || (!groups && !same_ties)) {
        *network = ties;
        return FL_OK;
    }
    fl_network_destroy(ties);
    source.groups = groups;
    TRY(same_ties ? FL_OK : try_source(replay, &source, SAME_GRAPH, network, error));
    for (int c = 0; groups && weighed && !*network && c < TRIED_COLUMNS; c++) {
        source.key_column = NUMBERS[c];
        TRY(try_source(replay, &source, SAME_LABELS, network, error));
    }
    return FL_OK;
}

fl_status plan_read_as_saved(const plan_replay *replay, const fl_source *source,
                             fl_network **network, fl_error *error)
{
    const fl_status status = fl_read_network(source, replay->progress, network, error);
    const char *version = document_get(replay->root, "version").text;
    if (strcmp(version, "1") != 0 ||
        (status == FL_OK ? compare(replay, *network) == SAME_LABELS : status != FL_INVALID)) {
        return status;
    }
    /* Only a table that now takes some weighing can have been read by other columns. */
    const fl_source *now = status == FL_OK ? fl_network_source(*network) : NULL;
    const bool weighed = !now || now->shape || now->source_column || now->key_column;
    fl_network *old = NULL;
    fl_status found = find_old_reading(replay, *source, weighed, &old, error);
    if (found == FL_OK && !old) {
        return status;
    }
    fl_network_destroy(*network);
    *network = old;
    return found != FL_OK
               ? found
               : notices_add(replay->notices, error,
                             "Read the files as they were read when the plan was saved, which may "
                             "be a misreading: opened by themselves, they are now read otherwise.");
}
