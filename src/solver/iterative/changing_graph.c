#include "solver/iterative/changing_graph.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

enum { NODES_BETWEEN_REPORTS = 1 << 16, NODES_AHEAD = 4 };

static uint8_t *new_marks(const changing_graph *graph)
{
    return NEW_ZEROED(uint8_t, graph->cell_capacity * MARKS_FOR_A_CELL / 8 + 1);
}

static void put_edge(const changing_graph *graph, edge_cell edge)
{
    const size_t mark = changing_graph_hash(graph, edge.ends);
    graph->marks[mark / 8] |= (uint8_t)(1U << mark % 8);
    *changing_graph_cell(graph, edge.ends.u, edge.ends.v) = edge;
}

static void expect_edges(const changing_graph *graph, adjacency from, fl_node u)
{
    for (int64_t e = from.start[u]; e < from.start[u + 1]; e++) {
        if (u < from.neighbour[e]) {
            changing_graph_expect(graph, u, from.neighbour[e]);
        }
    }
}

static void load_node(changing_graph *graph, adjacency from, fl_node u)
{
    const int32_t degree = (int32_t)(from.start[u + 1] - from.start[u]);
    graph->lists[u] = (neighbour_list){(size_t)from.start[u], degree, degree, degree};
    for (int64_t e = from.start[u]; e < from.start[u + 1]; e++) {
        const fl_node v = graph->listed[e] = from.neighbour[e];
        if (u < v) {
            put_edge(graph, (edge_cell){{u, v}, from.weight ? from.weight[e] : 1});
        }
    }
}

fl_status changing_graph_init(changing_graph *graph, const laplacian *matrix,
                              const fl_progress *progress, fl_error *error)
{
    const adjacency from = matrix->graph;
    const size_t halves = (size_t)from.start[from.nodes];
    *graph = (changing_graph){.nodes = from.nodes,
                              .listed_count = halves,
                              .listed_capacity = 3 * halves + 4 * (size_t)from.nodes,
                              .cell_count = halves / 2,
                              .cell_capacity = halves + 2 * (size_t)from.nodes};
    graph->gone = NEW_ZEROED(bool, from.nodes);
    graph->lists = NEW_ARRAY(neighbour_list, from.nodes);
    graph->listed = NEW_ARRAY(fl_node, graph->listed_capacity);
    graph->cells = NEW_ARRAY(edge_cell, graph->cell_capacity);
    graph->marks = new_marks(graph);
    if (!graph->marks || !graph->gone || !graph->lists || !graph->listed) {
        return OUT_OF_MEMORY(error);
    }
    TRY(array_clear(graph->cells, graph->cell_capacity * sizeof(edge_cell), progress, error));
    for (fl_node u = 0; u < from.nodes; u++) {
        if (u % NODES_BETWEEN_REPORTS == 0) {
            TRY(progress_report(progress, "reducing the graph", -1, error));
        }
        if (u < from.nodes - NODES_AHEAD) {
            expect_edges(graph, from, u + NODES_AHEAD);
        }
        load_node(graph, from, u);
    }
    for (int32_t e = 0; e < matrix->added_count; e++) {
        if (!changing_graph_join(graph, matrix->added[e].u, matrix->added[e].v, 1)) {
            return OUT_OF_MEMORY(error);
        }
    }
    return FL_OK;
}

void changing_graph_finish(changing_graph *graph)
{
    free(graph->gone);
    free(graph->lists);
    free(graph->listed);
    free(graph->cells);
    free(graph->marks);
    *graph = (changing_graph){0};
}

const fl_node *changing_graph_neighbours(changing_graph *graph, fl_node u)
{
    neighbour_list *list = &graph->lists[u];
    fl_node *nodes = graph->listed + list->first;
    if (list->length > list->degree) {
        int32_t kept = 0;
        for (int32_t i = 0; i < list->length; i++) {
            nodes[kept] = nodes[i];
            kept += !graph->gone[nodes[i]];
        }
        list->length = kept;
    }
    return nodes;
}

static bool list_neighbour(changing_graph *graph, fl_node u, fl_node v)
{
    neighbour_list *list = &graph->lists[u];
    if (list->length == list->room) {
        changing_graph_neighbours(graph, u);
        /* A list that is still nearly full would soon be read again. */
        if (list->length >= list->room - list->room / 8) {
            const int32_t room = list->room + list->room / 2 + 4;
            if (!array_reserve(&graph->listed, &graph->listed_capacity,
                               graph->listed_count + (size_t)room, sizeof(fl_node))) {
                return false;
            }
            memcpy(graph->listed + graph->listed_count, graph->listed + list->first,
                   (size_t)list->length * sizeof(fl_node));
            list->first = graph->listed_count;
            list->room = room;
            graph->listed_count += (size_t)room;
        }
    }
    graph->listed[list->first + (size_t)list->length++] = v;
    list->degree++;
    return true;
}

/* After a failure the graph can only be finished. */
static bool grow_table(changing_graph *graph)
{
    edge_cell *former = graph->cells;
    const size_t count = graph->cell_capacity;
    graph->cell_capacity *= 2;
    graph->cells = NEW_ZEROED(edge_cell, graph->cell_capacity);
    free(graph->marks);
    graph->marks = new_marks(graph);
    const bool allocated = graph->cells && graph->marks;
    for (size_t i = 0; allocated && i < count; i++) {
        if (former[i].ends.v != 0) {
            put_edge(graph, former[i]);
        }
    }
    free(former);
    return allocated;
}

bool changing_graph_join(changing_graph *graph, fl_node u, fl_node v, double weight)
{
    edge_cell *cell = changing_graph_cell(graph, u, v);
    if (cell->ends.v != 0) {
        cell->weight += weight;
        return true;
    }
    put_edge(graph, (edge_cell){ordered_pair(u, v), weight});
    return list_neighbour(graph, u, v) && list_neighbour(graph, v, u) &&
           (++graph->cell_count < graph->cell_capacity / 4 * 3 || grow_table(graph));
}

void changing_graph_remove(changing_graph *graph, fl_node u)
{
    const fl_node *around = changing_graph_neighbours(graph, u);
    for (int32_t i = 0; i < graph->lists[u].degree; i++) {
        graph->lists[around[i]].degree--;
    }
    graph->gone[u] = true;
}
