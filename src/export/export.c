#include "export/export.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/json_writer.h"
#include "base/memory.h"
#include "graph/parts.h"
#include "io/writers/write_graph.h"
#include "plan/plan.h"
#include "store/files.h"

#include <string.h>

enum { MOST_FIGURES = 32, NAME_SIZE = 32 };

/* One new edge, as both CSV and JSON give it. */
typedef struct {
    fl_pair pair;
    const fl_decision *decision;
    char names[MOST_FIGURES][NAME_SIZE];
    double values[MOST_FIGURES];
    int count;
} edge_row;

static void add_figure(edge_row *row, const char *name, const char *suffix, double value)
{
    if (row->count < MOST_FIGURES) {
        snprintf(row->names[row->count], NAME_SIZE, "%s%s", name, suffix);
        row->values[row->count++] = value;
    }
}

static edge_row describe(const fl_plan *plan, const fl_step *step)
{
    const int32_t groups = fl_plan_groups(plan);
    edge_row row = {.pair = step->pair};
    const fl_figure_info *figure = NULL;
    add_figure(&row, "gain", "", step->gain);
    for (int32_t i = 0; (figure = fl_figure_at(i, groups)); i++) {
        add_figure(&row, figure->name, "", figure->value(&step->after, groups));
    }
    add_figure(&row, "R", "_change", step->R_change);
    if (groups >= 2) {
        add_figure(&row, "U", "_change", step->U_change);
    }
    for (int32_t i = 0; (figure = fl_figure_at(i, groups)); i++) {
        if (figure->margin && fl_plan_initial(plan).estimated) {
            add_figure(&row, figure->name, "_error", figure->margin(&step->after));
        }
    }
    return row;
}

static edge_row row_at(const fl_plan *plan, int32_t index)
{
    const fl_step step = fl_plan_step(plan, index);
    edge_row row = describe(plan, &step);
    row.decision = fl_plan_decision(plan, step.decision);
    return row;
}

const char *export_chooser(const fl_decision *decision)
{
    return fl_decision_kind_at((int32_t)decision->kind)->manual
               ? "manual"
               : fl_algorithm_name(decision->algorithm);
}

static bool may_bridge(const fl_plan *plan)
{
    return plan->core->initial_inside < plan->core->state.classes.people;
}

void fl_write_edges(FILE *out, const fl_plan *plan)
{
    const edge_row titles = describe(plan, &(fl_step){.decision = 0});
    fputs("source,target,step", out);
    for (int f = 0; f < titles.count; f++) {
        fprintf(out, ",%s", titles.names[f]);
    }
    const fl_network *network = fl_plan_network(plan);
    const fl_grouping *grouping = fl_plan_grouping(plan);
    const bool named = network->display != NO_ATTRIBUTE;
    fprintf(out, ",algorithm,lambda,note%s%s%s\n", grouping ? ",source_group,target_group" : "",
            named ? ",source_name,target_name" : "", may_bridge(plan) ? ",brings_in" : "");
    for (int32_t i = 0; i < fl_plan_edge_count(plan); i++) {
        const edge_row row = row_at(plan, i);
        write_csv_pair(out, network, row.pair);
        fprintf(out, ",%d", i + 1);
        for (int f = 0; f < row.count; f++) {
            fprintf(out, ",%s", decimal_exact(row.values[f]).text);
        }
        fprintf(out, ",%s,%s", export_chooser(row.decision),
                decimal_exact(row.decision->lambda).text);
        write_csv_next(out, row.decision->note);
        if (grouping) {
            write_csv_next(out, grouping_label(grouping, row.pair.u));
            write_csv_next(out, grouping_label(grouping, row.pair.v));
        }
        if (named) {
            write_csv_next(out, fl_network_display_name(network, row.pair.u));
            write_csv_next(out, fl_network_display_name(network, row.pair.v));
        }
        if (may_bridge(plan)) {
            fprintf(out, ",%d", fl_plan_step(plan, i).brings_in);
        }
        fputc('\n', out);
    }
}

static fl_status write_csv(FILE *out, const void *plan, fl_error *error)
{
    (void)error;
    fl_write_edges(out, plan);
    return FL_OK;
}

static fl_status write_json_nodes(json_writer *json, const fl_plan *plan, fl_error *error)
{
    const fl_network *network = fl_plan_network(plan);
    const fl_grouping *grouping = fl_plan_grouping(plan);
    bool *listed = NEW_ZEROED(bool, fl_network_nodes(network));
    if (!listed) {
        return OUT_OF_MEMORY(error);
    }
    json_open(json, "nodes", '[', JSON_ON_LINES);
    for (int32_t end = 0; end < 2 * fl_plan_edge_count(plan); end++) {
        const fl_pair pair = fl_plan_step(plan, end / 2).pair;
        const fl_node node = end % 2 ? pair.v : pair.u;
        if (!listed[node]) {
            listed[node] = true;
            json_open(json, NULL, '{', JSON_ON_ONE_LINE);
            json_put_text(json, "id", fl_network_name(network, node));
            if (grouping_label(grouping, node)) {
                json_put_text(json, "group", grouping_label(grouping, node));
            }
            json_close(json, '}');
        }
    }
    json_close(json, ']');
    free(listed);
    return FL_OK;
}

static fl_status write_json(FILE *out, const void *context, fl_error *error)
{
    const fl_plan *plan = context;
    const fl_network *network = fl_plan_network(plan);
    json_writer json = {.out = out};
    json_open(&json, NULL, '{', JSON_ON_LINES);
    json_put_switch(&json, "directed", false);
    json_put_switch(&json, "multigraph", false);
    TRY(write_json_nodes(&json, plan, error));
    json_open(&json, "edges", '[', JSON_ON_LINES);
    for (int32_t i = 0; i < fl_plan_edge_count(plan); i++) {
        const edge_row row = row_at(plan, i);
        json_open(&json, NULL, '{', JSON_ON_ONE_LINE);
        json_put_text(&json, "source", fl_network_name(network, row.pair.u));
        json_put_text(&json, "target", fl_network_name(network, row.pair.v));
        json_put_integer(&json, "step", i + 1);
        for (int f = 0; f < row.count; f++) {
            json_put_number(&json, row.names[f], row.values[f]);
        }
        json_put_text(&json, "algorithm", export_chooser(row.decision));
        json_put_number(&json, "lambda", row.decision->lambda);
        if (may_bridge(plan)) {
            json_put_integer(&json, "brings_in", fl_plan_step(plan, i).brings_in);
        }
        if (row.decision->note) {
            json_put_text(&json, "note", row.decision->note);
        }
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    return json_finish(&json, error);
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
                   {".json", write_json},
                   {".graphml", write_as_graphml},
                   {".gml", write_as_gml}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(path_extension(path), formats[i].extension) == 0) {
            *write = formats[i].write;
            return FL_OK;
        }
    }
    return FAIL(error, FL_INVALID,
                "cannot tell a format from the name %s; end it in .csv or .json for the new edges, "
                "or in .graphml or .gml for the whole graph",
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
