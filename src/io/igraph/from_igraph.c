#include "io/igraph/from_igraph.h"

#include "base/decimal.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "graph/parts.h"
#include "io/writers/write_graph.h"

#include <fairlink/igraph.h>

#include <math.h>
#include <string.h>

/* The attributes of vertices or of edges, and the values of one of them. */
typedef struct {
    igraph_strvector_t names;
    igraph_vector_int_t types;
    igraph_attribute_type_t type;
    igraph_vector_t numbers;
    igraph_strvector_t texts;
    igraph_vector_bool_t switches;
    decimal room;
} attribute_list;

enum { GRAPH, VERTICES, EDGES, KINDS, VECTORS_PER_LIST = 5 };

const igraph_attribute_table_t *attribute_handler(void)
{
    const igraph_attribute_table_t *handler = igraph_set_attribute_table(NULL);
    igraph_set_attribute_table(handler);
    return handler;
}

static igraph_error_t list_init(attribute_list *list)
{
    IGRAPH_STRVECTOR_INIT_FINALLY(&list->names, 0);
    IGRAPH_VECTOR_INT_INIT_FINALLY(&list->types, 0);
    IGRAPH_VECTOR_INIT_FINALLY(&list->numbers, 0);
    IGRAPH_STRVECTOR_INIT_FINALLY(&list->texts, 0);
    IGRAPH_VECTOR_BOOL_INIT_FINALLY(&list->switches, 0);
    return IGRAPH_SUCCESS;
}

static void list_finish(attribute_list *list)
{
    igraph_strvector_destroy(&list->names);
    igraph_vector_int_destroy(&list->types);
    igraph_vector_destroy(&list->numbers);
    igraph_strvector_destroy(&list->texts);
    igraph_vector_bool_destroy(&list->switches);
    IGRAPH_FINALLY_CLEAN(VECTORS_PER_LIST);
}

static span name_at(const attribute_list *list, igraph_integer_t index)
{
    return span_of(igraph_strvector_get(&list->names, index));
}

/* Emptied first, since igraph 1.0 adds to what a vector holds. */
static igraph_error_t fetch(const igraph_t *graph, attribute_list *list, int kind,
                            igraph_integer_t index)
{
    const igraph_attribute_table_t *handler = attribute_handler();
    const char *name = name_at(list, index).text;
    const igraph_es_t edges = igraph_ess_all(IGRAPH_EDGEORDER_ID);
    igraph_vector_clear(&list->numbers);
    igraph_strvector_clear(&list->texts);
    igraph_vector_bool_clear(&list->switches);
    list->type = (igraph_attribute_type_t)VECTOR(list->types)[index];
    switch (list->type) {
    case IGRAPH_ATTRIBUTE_NUMERIC:
        return kind == EDGES ? handler->get_numeric_edge_attr(graph, name, edges, &list->numbers)
                             : handler->get_numeric_vertex_attr(graph, name, igraph_vss_all(),
                                                                &list->numbers);
    case IGRAPH_ATTRIBUTE_STRING:
        return kind == EDGES
                   ? handler->get_string_edge_attr(graph, name, edges, &list->texts)
                   : handler->get_string_vertex_attr(graph, name, igraph_vss_all(), &list->texts);
    case IGRAPH_ATTRIBUTE_BOOLEAN:
        return kind == EDGES
                   ? handler->get_bool_edge_attr(graph, name, edges, &list->switches)
                   : handler->get_bool_vertex_attr(graph, name, igraph_vss_all(), &list->switches);
    default:
        return IGRAPH_SUCCESS;
    }
}

/* As text, which lasts until the next call. igraph's missing number is NaN. */
static span value_at(attribute_list *list, igraph_integer_t row)
{
    switch (list->type) {
    case IGRAPH_ATTRIBUTE_NUMERIC:
        list->room = decimal_exact(VECTOR(list->numbers)[row]);
        return span_of(isnan(VECTOR(list->numbers)[row]) ? "" : list->room.text);
    case IGRAPH_ATTRIBUTE_STRING:
        return span_of(igraph_strvector_get(&list->texts, row));
    case IGRAPH_ATTRIBUTE_BOOLEAN:
        return span_of(VECTOR(list->switches)[row] ? "true" : "false");
    default:
        return span_of("");
    }
}

static fl_status vertex_text(igraph_import *import, attribute_list *list, fl_node u, span *text)
{
    const input *in = import->load->in;
    TRY(progress_tick(in->progress, "naming nodes", u, igraph_vcount(import->graph), in->error));
    *text = value_at(list, u);
    if (!utf8_is_valid(text->text)) {
        return REFUSE(in, 0, "an attribute of vertex %d is not UTF-8", u);
    }
    return import->references ? entities_decode(text, false, &import->decoded, in->error) : FL_OK;
}

/* Leaves no names unless each vertex has its own. */
static fl_status take_names(igraph_import *import, attribute_list *list)
{
    string_set *names = &import->load->graph.names;
    for (fl_node u = 0; u < igraph_vcount(import->graph); u++) {
        span name;
        fl_node node = FL_NO_NODE;
        TRY(vertex_text(import, list, u, &name));
        TRY(name.length > 0 ? loader_node(import->load, name, 0, &node) : FL_OK);
        if (node != u) {
            string_set_finish(names);
            *names = (string_set){0};
            break;
        }
    }
    return FL_OK;
}

static fl_status take_attribute(igraph_import *import, attribute_list *list, span name)
{
    if (!utf8_is_valid(name.text)) {
        return REFUSE(import->load->in, 0, "an attribute's name is not UTF-8");
    }
    name = import->labels && span_among(name, import->labels) ? span_of("label") : name;
    for (fl_node u = 0; u < igraph_vcount(import->graph); u++) {
        span value;
        TRY(vertex_text(import, list, u, &value));
        TRY(value.length > 0 ? loader_attribute(import->load, u, name, value) : FL_OK);
    }
    return FL_OK;
}

static igraph_error_t take_vertices(igraph_import *import, attribute_list *list)
{
    loader *load = import->load;
    const igraph_integer_t count = igraph_strvector_size(&list->names);
    igraph_integer_t naming = -1;
    for (size_t k = 0; k < COUNT_OF(import->ids) && import->ids[k]; k++) {
        for (igraph_integer_t i = 0; i < count && naming < 0 && import->status == FL_OK; i++) {
            if (span_equal(name_at(list, i), span_of(import->ids[k]))) {
                IGRAPH_CHECK(fetch(import->graph, list, VERTICES, i));
                import->status = take_names(import, list);
                naming = load->graph.names.count > 0 ? i : -1;
            }
        }
    }
    if (naming < 0 && import->status == FL_OK) {
        import->status =
            draft_number_nodes(&load->graph, import->first, (int32_t)igraph_vcount(import->graph),
                               load->in->progress, load->in->error);
    }
    for (igraph_integer_t i = 0; i < count && import->status == FL_OK; i++) {
        if (i != naming && !(import->drawing && span_among(name_at(list, i), import->drawing))) {
            IGRAPH_CHECK(fetch(import->graph, list, VERTICES, i));
            import->status = take_attribute(import, list, name_at(list, i));
        }
    }
    return IGRAPH_SUCCESS;
}

/* `name` is that of the attribute whose values `list` holds, or empty. */
static fl_status take_edge(igraph_import *import, attribute_list *list, span name,
                           igraph_integer_t edge)
{
    loader *load = import->load;
    const fl_pair pair = {(fl_node)IGRAPH_FROM(import->graph, edge),
                          (fl_node)IGRAPH_TO(import->graph, edge)};
    TRY(progress_tick(load->in->progress, "joining nodes", edge, igraph_ecount(import->graph),
                      load->in->error));
    if (import->weights) {
        return loader_edge(load, pair, span_of(decimal_exact(VECTOR(*import->weights)[edge]).text),
                           0);
    }
    TRY(name.length > 0 ? loader_offer_weight(load, name, value_at(list, edge), 0) : FL_OK);
    return loader_edge_as_offered(load, pair);
}

static igraph_error_t take_edges(igraph_import *import, attribute_list *list)
{
    loader *load = import->load;
    const igraph_integer_t count =
        import->weights_by_name ? igraph_strvector_size(&list->names) : 0;
    span best = span_of("");
    int best_rank = 0;
    for (igraph_integer_t i = 0; i < count && import->status == FL_OK; i++) {
        const int rank = weight_rank(load->source, name_at(list, i));
        if (rank > best_rank) {
            best = name_at(list, i);
            best_rank = rank;
            IGRAPH_CHECK(fetch(import->graph, list, EDGES, i));
        } else if (rank == 0 && VECTOR(list->types)[i] == IGRAPH_ATTRIBUTE_NUMERIC) {
            /* So that a message on missing weights can list it. */
            import->status = loader_offer_weight(load, name_at(list, i), span_of("1"), 0);
        }
    }
    for (igraph_integer_t e = 0; e < igraph_ecount(import->graph) && import->status == FL_OK; e++) {
        import->status = take_edge(import, list, best, e);
    }
    return IGRAPH_SUCCESS;
}

static igraph_error_t take_grouping(const igraph_import *import, attribute_list *list)
{
    for (igraph_integer_t i = 0; i < igraph_strvector_size(&list->names); i++) {
        if (span_is(name_at(list, i), GROUP_BY_KEY) &&
            VECTOR(list->types)[i] == IGRAPH_ATTRIBUTE_STRING) {
            IGRAPH_CHECK(attribute_handler()->get_string_graph_attr(
                import->graph, name_at(list, i).text, &list->texts));
            loader_group_by(import->load, span_of(igraph_strvector_get(&list->texts, 0)));
        }
    }
    return IGRAPH_SUCCESS;
}

igraph_error_t import_graph(igraph_import *import)
{
    const igraph_t *graph = import->graph;
    attribute_list lists[KINDS];
    for (int kind = 0; kind < KINDS; kind++) {
        IGRAPH_CHECK(list_init(&lists[kind]));
    }
    /* A graph made before the handler was set has no attributes. */
    if (attribute_handler() && graph->attr) {
        IGRAPH_CHECK(attribute_handler()->get_info(graph, &lists[GRAPH].names, &lists[GRAPH].types,
                                                   &lists[VERTICES].names, &lists[VERTICES].types,
                                                   &lists[EDGES].names, &lists[EDGES].types));
    }
    import->load->directed = igraph_is_directed(graph);
    IGRAPH_CHECK(take_vertices(import, &lists[VERTICES]));
    IGRAPH_CHECK(take_edges(import, &lists[EDGES]));
    IGRAPH_CHECK(take_grouping(import, &lists[GRAPH]));
    for (int kind = 0; kind < KINDS; kind++) {
        list_finish(&lists[kind]);
    }
    return IGRAPH_SUCCESS;
}

static igraph_error_t import_callers_graph(void *context)
{
    igraph_import *import = context;
    const input *in = import->load->in;
    const igraph_integer_t edges = igraph_ecount(import->graph);
    if (edges == 0) {
        import->status = REFUSE(in, 0, "it has no edges");
    } else if (igraph_vcount(import->graph) > MAX_DECLARED_NODES) {
        import->status = loader_check_count(import->load, igraph_vcount(import->graph), 0);
    } else if (import->weights && igraph_vector_size(import->weights) != edges) {
        import->status = REFUSE(in, 0, "it has %s, but %s", number_of(edges, "edge").text,
                                number_of(igraph_vector_size(import->weights), "weight").text);
    }
    return import->status == FL_OK ? import_graph(import) : IGRAPH_SUCCESS;
}

static fl_status convert(igraph_import *import, fl_network **network)
{
    loader *load = import->load;
    const input *in = load->in;
    TRY(with_igraph(import_callers_graph, import, "reading", in->progress, in->error));
    TRY(import->status);
    TRY(load->directed ? NOTE(in, "The graph is directed: dropped the direction of %s.",
                              number_of(load->graph.edges.count, "edge").text)
                       : FL_OK);
    return draft_to_network(&load->graph, in->progress, network, in->error);
}

fl_status fl_network_from_igraph(const igraph_t *graph, const igraph_vector_t *weights,
                                 const fl_progress *progress, fl_network **network, fl_error *error)
{
    fl_notices notices = {0};
    fl_error failure = {0};
    const input in = {
        .name = "the igraph graph", .progress = progress, .notices = &notices, .error = &failure};
    loader load = {.in = &in, .source = &(fl_source){0}, .graph.edges.weighted = weights};
    igraph_import import = {
        .load = &load, .graph = graph, .weights = weights, .ids = {"name", "id"}};
    *network = NULL;
    const fl_status status = convert(&import, network);
    loader_finish(&load);
    if (status != FL_OK) {
        fl_notices_finish(&notices);
        return FAIL(error, status, "%s", failure.message);
    }
    (*network)->origin.notices = notices;
    return FL_OK;
}
