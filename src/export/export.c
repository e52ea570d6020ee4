#include "export/export.h"

#include "base/error.h"
#include "base/memory.h"
#include "export/svg_network.h"
#include "graph/parts.h"
#include "io/writers/write_graph.h"
#include "plan/plan.h"
#include "store/files.h"

#include <string.h>

static bool keeps_statuses(const fl_plan *plan)
{
    bool found = false;
    for (int32_t d = 0; d < plan->done; d++) {
        found |= fl_decision_kind_at((int32_t)plan->decisions[d].kind)->sets_status;
    }
    for (int32_t i = 0; i < plan->dormant.count; i++) {
        found |= fl_decision_kind_at((int32_t)plan->dormant.items[i].decision.kind)->sets_status;
    }
    return found;
}

/* A script that knows nothing of statuses expects a step in every row. */
static fl_status write_csv(FILE *out, const void *plan, fl_error *error)
{
    return fl_write_introductions(out, plan, keeps_statuses(plan), error);
}

typedef fl_status graph_writer(FILE *out, const augmented_graph *graph, fl_error *error);

static fl_status write_augmented(FILE *out, const fl_plan *plan, graph_writer *write,
                                 fl_error *error)
{
    const fl_network *whole = fl_network_whole(plan->network);
    added_edge *added = NEW_ARRAY(added_edge, fl_plan_edge_count(plan));
    uint8_t *places = NEW_ARRAY(uint8_t, fl_network_nodes(whole));
    fl_status status =
        added && places ? fl_plan_places(plan, true, places, error) : OUT_OF_MEMORY(error);
    for (int32_t i = 0; status == FL_OK && i < fl_plan_edge_count(plan); i++) {
        const fl_step step = fl_plan_step(plan, i);
        added[i] = (added_edge){step.pair, i + 1, step.gain};
    }
    if (status == FL_OK) {
        const bool apart = whole != fl_network_main(whole) || plan->line.removed_count > 0;
        const augmented_graph graph = {whole,
                                       network_grouping_like(whole, plan->grouping),
                                       added,
                                       fl_plan_edge_count(plan),
                                       apart ? places : NULL,
                                       engine_graph(plan->core)};
        status = write(out, &graph, error);
    }
    free(added);
    free(places);
    return status;
}

static fl_status write_as_graphml(FILE *out, const void *plan, fl_error *error)
{
    return write_augmented(out, plan, write_graphml, error);
}

static fl_status write_as_gml(FILE *out, const void *plan, fl_error *error)
{
    return write_augmented(out, plan, write_gml, error);
}

static fl_status choose_writer(const char *path, file_writer *write, fl_error *error)
{
    static const struct {
        const char *extension;
        file_writer write;
    } formats[] = {{".csv", write_csv},
                   {".json", export_edges_json},
                   {".graphml", write_as_graphml},
                   {".gml", write_as_gml},
                   {".svg", export_network_svg}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(path_extension(path), formats[i].extension) == 0) {
            *write = formats[i].write;
            return FL_OK;
        }
    }
    return FAIL(error, FL_INVALID,
                "cannot tell a format from the name %s; end it in .csv or .json for the new edges, "
                "in .graphml or .gml for the whole graph, or in .svg for its picture",
                path);
}

fl_status fl_plan_check_export(const fl_plan *plan, const char *path, fl_error *error)
{
    file_writer write = NULL;
    TRY(file_check_not_input(plan, path, error));
    return choose_writer(path, &write, error);
}

fl_status fl_plan_export(const fl_plan *plan, const char *path, fl_error *error)
{
    file_writer write = NULL;
    TRY(file_check_not_input(plan, path, error));
    TRY(choose_writer(path, &write, error));
    return file_export(plan, path, write, plan, error);
}
