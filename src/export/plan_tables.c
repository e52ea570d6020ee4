/* The nodes and the decisions, as CSV for a spreadsheet. */
#include "export/export.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "graph/parts.h"
#include "plan/plan.h"
#include "store/files.h"

#include <fairlink/export.h>

#include <math.h>

/* Each array has a value for every node of the whole. */
typedef struct {
    const fl_plan *plan;
    double *before, *now;
    fl_node *order;
    int32_t *added;
    uint8_t *places;
} node_table;

static fl_status write_nodes(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    static const char *const places[] = {
        [FL_IN_MAIN] = "main part", [FL_CUT_OFF] = "cut off", [FL_LEFT] = "left"};
    const node_table *table = context;
    const fl_plan *plan = table->plan;
    const fl_network *whole = fl_network_whole(plan->network);
    const fl_grouping *grouping = network_grouping_like(whole, plan->grouping);
    const bool apart = whole != fl_network_main(whole) || plan->line.removed_count > 0;
    const char *about = fl_plan_initial(plan).estimated ? "estimated_" : "";
    fprintf(out, "node,name,group,ties,new_ties,%sresistance_before,%sresistance_now%s\n", about,
            about, apart ? ",place" : "");
    for (int32_t i = 0; i < fl_network_nodes(whole); i++) {
        const fl_node node = table->order[i];
        const bool counted = node < fl_network_nodes(plan->network);
        const bool measured = counted && table->places[node] != FL_LEFT;
        const adjacency graph = counted ? engine_graph(plan->core) : network_adjacency(whole);
        const int64_t ties = graph.start[node + 1] - graph.start[node] + table->added[node];
        fl_write_csv_field(out, fl_network_name(whole, node));
        write_csv_next(out, fl_network_display_name(whole, node));
        write_csv_next(out, grouping_label(counted ? plan->grouping : grouping, node));
        fprintf(out, ",%lld,%d,%s,%s%s%s\n", (long long)ties, table->added[node],
                measured ? decimal_exact(table->before[node]).text : "",
                measured ? decimal_exact(table->now[node]).text : "", apart ? "," : "",
                apart ? places[table->places[node]] : "");
    }
    return FL_OK;
}

static fl_status export_nodes(fl_plan *plan, const node_table *table, const char *path,
                              fl_error *error)
{
    const int32_t nodes = fl_network_nodes(fl_network_whole(plan->network));
    if (!table->before || !table->now || !table->order || !table->added || !table->places) {
        return OUT_OF_MEMORY(error);
    }
    TRY(fl_plan_node_resistance(plan, table->before, table->now, error));
    TRY(fl_plan_places(plan, true, table->places, error));
    for (fl_node u = fl_network_nodes(plan->network); u < nodes; u++) {
        table->now[u] = INFINITY;
    }
    top_nodes(table->now, NULL, nodes, nodes, table->order);
    for (int32_t i = 0; i < plan->line.count; i++) {
        table->added[plan->line.edges[i].u]++;
        table->added[plan->line.edges[i].v]++;
    }
    return file_export(plan, path, write_nodes, table, error);
}

fl_status fl_export_nodes(fl_plan *plan, const char *path, fl_error *error)
{
    const int32_t nodes = fl_network_nodes(fl_network_whole(plan->network));
    const node_table table = {plan,
                              NEW_ARRAY(double, nodes),
                              NEW_ARRAY(double, nodes),
                              NEW_ZEROED(fl_node, nodes),
                              NEW_ZEROED(int32_t, nodes),
                              NEW_ARRAY(uint8_t, nodes)};
    const fl_status status = export_nodes(plan, &table, path, error);
    free(table.before);
    free(table.now);
    free(table.order);
    free(table.added);
    free(table.places);
    return status;
}

static const char *shown_name(const fl_network *network, fl_node node, const char *name)
{
    return node == FL_NO_NODE ? name : fl_network_display_name(network, node);
}

/* `index` is among the decisions that apply. */
static void write_decision(FILE *out, const fl_plan *plan, const named_decision *named,
                           int32_t index)
{
    const fl_decision *decision = &named->decision;
    const fl_decision_info *kind = fl_decision_kind_at((int32_t)decision->kind);
    const bool reversal = kind->role == FL_TAKES_BACK_EDGE || kind->role == FL_TAKES_BACK_RULING ||
                          kind->role == FL_FOLLOWS_UP;
    if (named->reason) {
        fprintf(out, ",%s,%s", kind->name, named->formed ? "formed" : "dormant");
    } else {
        fprintf(out, "%d,%s,%s", index + 1, kind->name,
                reversal ? "" : (fl_plan_stands(plan, index) ? "yes" : "no"));
    }
    write_csv_next(out, named->source);
    write_csv_next(out, named->target);
    write_csv_next(out, shown_name(fl_plan_network(plan), decision->pair.u, named->source));
    write_csv_next(out, shown_name(fl_plan_network(plan), decision->pair.v, named->target));
    fprintf(out, ",%s,%s", export_chooser(decision), decimal_exact(decision->lambda).text);
    write_csv_next(out, decision->note);
    fputc('\n', out);
}

static fl_status write_decisions(FILE *out, const void *plan, fl_error *error)
{
    int32_t count = 0;
    named_decision *all = plan_named_decisions(plan, &count);
    if (!all) {
        return OUT_OF_MEMORY(error);
    }
    fputs("decision,action,stands,node,other_node,name,other_name,algorithm,lambda,note\n", out);
    for (int32_t i = 0, index = 0; i < count && !all[i].undone; i++) {
        write_decision(out, plan, &all[i], index);
        index += !all[i].reason;
    }
    free(all);
    return FL_OK;
}

fl_status fl_export_decisions(const fl_plan *plan, const char *path, fl_error *error)
{
    return file_export(plan, path, write_decisions, plan, error);
}
