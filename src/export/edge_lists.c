/* The plan's introductions, as CSV for a mail merge and as JSON. */
#include "export/export.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/json_writer.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "graph/parts.h"
#include "graph/spelling.h"
#include "plan/plan.h"

#include <string.h>

enum { MOST_FIGURES = 32, NAME_SIZE = 32 };

/* The figures of one new edge, as both CSV and JSON give them. */
typedef struct {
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
    edge_row row = {0};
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

/* The ends as `source` and `target`. */
static fl_pair ends_of(const fl_plan *plan, const fl_introduction *item)
{
    return fl_plan_orient(plan, item->pair);
}

/* What the rules ask of that end, which is the part that it plays; empty without such rules. */
static phrase role_of(const fl_plan *plan, bool target)
{
    phrase role = {""};
    const fl_rule *given = NULL;
    for (int32_t i = 0; (given = fl_plan_rule(plan, i)); i++) {
        if (strcmp(given->setting->name, target ? "other-end" : "one-end") == 0) {
            phrase_add(&role, " and ", given->value);
        }
    }
    return role;
}

static void write_edge_titles(FILE *out, const fl_plan *plan)
{
    const edge_row titles = describe(plan, &(fl_step){.decision = 0});
    fputs("source,target,step", out);
    for (int f = 0; f < titles.count; f++) {
        fprintf(out, ",%s", titles.names[f]);
    }
    fprintf(out, ",algorithm,lambda,note%s%s%s", plan->grouping ? ",source_group,target_group" : "",
            plan->network->display != NO_ATTRIBUTE ? ",source_name,target_name" : "",
            may_bridge(plan) ? ",brings_in" : "");
}

/* One that is no longer an edge of the plan has no step and no figures. */
static void write_edge_cells(FILE *out, const fl_plan *plan, const fl_introduction *item)
{
    const bool live = item->step >= 0;
    const fl_step step = live ? fl_plan_step(plan, item->step) : (fl_step){.decision = 0};
    const edge_row row = describe(plan, &step);
    const fl_pair ends = ends_of(plan, item);
    write_csv_pair(out, plan->network, ends);
    fprintf(out, ",%s", live ? phrase_of("%d", item->step + 1).text : "");
    for (int f = 0; f < row.count; f++) {
        fprintf(out, ",%s", live ? decimal_exact(row.values[f]).text : "");
    }
    fprintf(out, ",%s,%s", export_chooser(item->decision),
            decimal_exact(item->decision->lambda).text);
    write_csv_next(out, item->decision->note);
    if (plan->grouping) {
        write_csv_next(out, grouping_label(plan->grouping, ends.u));
        write_csv_next(out, grouping_label(plan->grouping, ends.v));
    }
    if (plan->network->display != NO_ATTRIBUTE) {
        write_csv_next(out, fl_network_display_name(plan->network, ends.u));
        write_csv_next(out, fl_network_display_name(plan->network, ends.v));
    }
    if (may_bridge(plan)) {
        fprintf(out, ",%s", live ? phrase_of("%d", step.brings_in).text : "");
    }
}

void fl_write_edges(FILE *out, const fl_plan *plan)
{
    write_edge_titles(out, plan);
    fputc('\n', out);
    for (int32_t i = 0; i < plan->line.count; i++) {
        const fl_decision *made = &plan->decisions[plan->line.steps[i].decision];
        write_edge_cells(out, plan, &(fl_introduction){made->pair, .step = i, .decision = made});
        fputc('\n', out);
    }
}

/* The end of the titles of an attribute's two columns, which no other column has. */
static phrase attribute_title(const fl_network *network, int32_t attribute)
{
    if (attribute == network->display) {
        return phrase_of("plain_name");
    }
    phrase title = phrase_of("%.500s", fl_network_attribute_name(network, attribute));
    bool taken = span_among(span_of(title.text), "name|plain_name|group|role");
    for (int copy = 2; taken; copy++) {
        title = phrase_of("%s_%d", fl_network_attribute_name(network, attribute), copy);
        taken = attributes_find(&network->attributes, span_of(title.text)) != NO_ATTRIBUTE;
    }
    return title;
}

static void write_merge_titles(FILE *out, const fl_network *network)
{
    fputs(",status,status_note,source_role,target_role,hops,introducer,introducer_name,route", out);
    for (int32_t a = 0; a < fl_network_attributes(network); a++) {
        const phrase title = attribute_title(network, a);
        write_csv_next(out, phrase_of("source_%s", title.text).text);
        write_csv_next(out, phrase_of("target_%s", title.text).text);
    }
}

/* The introducer is the source's contact on the route. */
static void write_route(FILE *out, const fl_network *network, const fl_route *route)
{
    phrase names = {""};
    for (int32_t i = 0; i < route->count; i++) {
        phrase_add(&names, " > ",
                   phrase_of("%.75s", fl_network_display_name(network, route->via[i])).text);
    }
    phrase_add(&names, "", route->count < route->hops - 1 ? " > ..." : "");
    fprintf(out, ",%s", route->hops > 0 ? phrase_of("%d", route->hops).text : "");
    write_csv_next(out, route->count ? fl_network_name(network, route->via[0]) : NULL);
    write_csv_next(out, route->count ? fl_network_display_name(network, route->via[0]) : NULL);
    write_csv_next(out, names.text);
}

static fl_status write_introduction(FILE *out, const fl_plan *plan, const fl_introduction *item,
                                    fl_error *error)
{
    const fl_pair ends = ends_of(plan, item);
    fl_route route;
    TRY(fl_plan_route(plan, ends, &route, error));
    write_edge_cells(out, plan, item);
    write_csv_next(out, fl_edge_status_name((int32_t)item->status));
    write_csv_next(out, item->status_note);
    write_csv_next(out, role_of(plan, false).text);
    write_csv_next(out, role_of(plan, true).text);
    write_route(out, plan->network, &route);
    for (int32_t a = 0; a < fl_network_attributes(plan->network); a++) {
        write_csv_next(out, fl_network_attribute(plan->network, a, ends.u));
        write_csv_next(out, fl_network_attribute(plan->network, a, ends.v));
    }
    fputc('\n', out);
    return FL_OK;
}

fl_status fl_write_introductions(FILE *out, const fl_plan *plan, bool settled, fl_error *error)
{
    fl_introduction *list = NULL;
    int32_t count = 0;
    TRY(fl_plan_introductions(plan, &list, &count, error));
    write_edge_titles(out, plan);
    write_merge_titles(out, plan->network);
    fputc('\n', out);
    fl_status status = FL_OK;
    for (int32_t i = 0; status == FL_OK && i < (settled ? count : plan->line.count); i++) {
        status = write_introduction(out, plan, &list[i], error);
    }
    free(list);
    return status;
}

static void write_json_node(json_writer *json, const fl_plan *plan, fl_node node)
{
    const fl_network *network = plan->network;
    json_open(json, NULL, '{', JSON_ON_ONE_LINE);
    json_put_text(json, "id", fl_network_name(network, node));
    if (grouping_label(plan->grouping, node)) {
        json_put_text(json, "group", grouping_label(plan->grouping, node));
    }
    if (network->display != NO_ATTRIBUTE) {
        json_put_text(json, "name", fl_network_display_name(network, node));
    }
    json_open(json, "attributes", '{', JSON_ON_ONE_LINE);
    for (int32_t a = 0; a < fl_network_attributes(network); a++) {
        if (fl_network_attribute(network, a, node)) {
            json_put_text(json, fl_network_attribute_name(network, a),
                          fl_network_attribute(network, a, node));
        }
    }
    json_close(json, '}');
    json_close(json, '}');
}

static void put_unless_empty(json_writer *json, const char *key, const char *text)
{
    if (text && *text) {
        json_put_text(json, key, text);
    }
}

static fl_status write_json_edge(json_writer *json, const fl_plan *plan,
                                 const fl_introduction *item, fl_error *error)
{
    const fl_pair ends = ends_of(plan, item);
    fl_route route;
    TRY(fl_plan_route(plan, ends, &route, error));
    json_open(json, NULL, '{', JSON_ON_ONE_LINE);
    json_put_text(json, "source", fl_network_name(plan->network, ends.u));
    json_put_text(json, "target", fl_network_name(plan->network, ends.v));
    if (item->step >= 0) {
        const fl_step step = fl_plan_step(plan, item->step);
        const edge_row row = describe(plan, &step);
        json_put_integer(json, "step", item->step + 1);
        for (int f = 0; f < row.count; f++) {
            json_put_number(json, row.names[f], row.values[f]);
        }
    }
    json_put_text(json, "algorithm", export_chooser(item->decision));
    json_put_number(json, "lambda", item->decision->lambda);
    if (item->step >= 0 && may_bridge(plan)) {
        json_put_integer(json, "brings_in", fl_plan_step(plan, item->step).brings_in);
    }
    put_unless_empty(json, "note", item->decision->note);
    json_put_text(json, "status", fl_edge_status_name((int32_t)item->status));
    put_unless_empty(json, "status_note", item->status_note);
    put_unless_empty(json, "source_role", role_of(plan, false).text);
    put_unless_empty(json, "target_role", role_of(plan, true).text);
    put_unless_empty(json, "introducer",
                     route.count ? fl_network_name(plan->network, route.via[0]) : NULL);
    json_close(json, '}');
    return FL_OK;
}

/* `listed` has a flag for each node. */
static fl_status write_json_lists(json_writer *json, const fl_plan *plan,
                                  const fl_introduction *list, int32_t count, bool *listed,
                                  fl_error *error)
{
    json_open(json, NULL, '{', JSON_ON_LINES);
    json_put_switch(json, "directed", false);
    json_put_switch(json, "multigraph", false);
    json_open(json, "nodes", '[', JSON_ON_LINES);
    for (int32_t end = 0; end < 2 * plan->line.count; end++) {
        const fl_node node = end % 2 ? list[end / 2].pair.v : list[end / 2].pair.u;
        if (!listed[node]) {
            listed[node] = true;
            write_json_node(json, plan, node);
        }
    }
    json_close(json, ']');
    json_open(json, "edges", '[', JSON_ON_LINES);
    for (int32_t i = 0; i < count; i++) {
        if (i == plan->line.count) {
            json_close(json, ']');
            json_open(json, "settled", '[', JSON_ON_LINES);
        }
        TRY(write_json_edge(json, plan, &list[i], error));
    }
    json_close(json, ']');
    json_close(json, '}');
    return json_finish(json, error);
}

fl_status export_edges_json(FILE *out, const void *plan, fl_error *error)
{
    fl_introduction *list = NULL;
    int32_t count = 0;
    TRY(fl_plan_introductions(plan, &list, &count, error));
    bool *listed = NEW_ZEROED(bool, fl_network_nodes(fl_plan_network(plan)));
    const fl_status status =
        listed ? write_json_lists(&(json_writer){.out = out}, plan, list, count, listed, error)
               : OUT_OF_MEMORY(error);
    free(listed);
    free(list);
    return status;
}
