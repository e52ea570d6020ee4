/* Saving a plan, with a copy of each input that could not be found again. */
#include "store/plan_format.h"

#include "base/error.h"
#include "base/path.h"
#include "base/utf8.h"
#include "graph/parts.h"
#include "io/writers/write_csv.h"
#include "io/writers/write_graph.h"
#include "store/files.h"

#include <errno.h>

/* YAML can hold only UTF-8. */
static bool can_be_named(const char *file, const char *folder)
{
    char path[PATH_MAX];
    return file_can_be_read_again(file) && path_from(folder, file, path) && utf8_is_valid(path);
}

static fl_status write_graph(FILE *out, const void *plan, fl_error *error)
{
    const fl_network *whole = fl_network_whole(fl_plan_network(plan));
    const augmented_graph graph = {
        .network = whole, .grouping = network_grouping_like(whole, fl_plan_grouping(plan))};
    return write_graphml(out, &graph, error);
}

static fl_status write_candidates(FILE *out, const void *plan, fl_error *error)
{
    (void)error;
    fputs("source,target\n", out);
    for (int64_t i = 0; i < fl_plan_candidates_count(plan); i++) {
        write_csv_pair(out, fl_plan_network(plan), fl_plan_candidates(plan)[i]);
        fputc('\n', out);
    }
    return FL_OK;
}

static fl_status copy_beside(const fl_plan *plan, const char *path, const char *suffix,
                             file_writer write, char copy[PATH_MAX], fl_error *error)
{
    if (snprintf(copy, PATH_MAX, "%s%s", path, suffix) >= PATH_MAX ||
        !utf8_is_valid(path_base(path))) {
        return FAIL(error, FL_INVALID, "a plan cannot name the file %s; choose a plainer name",
                    copy);
    }
    return file_export(plan, copy, write, plan, error);
}

fl_status fl_plan_save(const fl_plan *plan, const char *path, fl_error *error)
{
    const fl_network *network = fl_plan_network(plan);
    const fl_source *source = fl_network_source(network);
    char folder[PATH_MAX];
    char graph_copy[PATH_MAX];
    char candidates_copy[PATH_MAX];
    TRY(file_check_not_input(plan, path, error));
    if (!path_folder(path, folder)) {
        return file_failure(path, errno, error);
    }
    plan_record record = {
        .plan = plan,
        .candidates = fl_plan_candidates_origin(plan),
        .folder = folder,
        .graph = fingerprint_graph(network),
        .labels = fingerprint_labels(network, fl_plan_grouping(plan)),
    };
    if (source && can_be_named(source->graph, folder) &&
        (!source->groups || can_be_named(source->groups, folder))) {
        record.source = *source;
    } else {
        TRY(copy_beside(plan, path, ".graphml", write_graph, graph_copy, error));
        record.source =
            (fl_source){.graph = graph_copy, .use_weights = fl_network_weighted(network)};
    }
    if (record.candidates && !can_be_named(record.candidates, folder)) {
        TRY(copy_beside(plan, path, ".candidates.csv", write_candidates, candidates_copy, error));
        record.candidates = candidates_copy;
    }
    return file_replace(path, FILE_ON_DISK, plan_write, &record, error);
}
