/* Node-link JSON, as networkx, D3 and Cytoscape write it. */
#include "io/formats/formats.h"
#include "io/text/json.h"
#include "io/text/lines.h"

#include <string.h>

typedef struct {
    loader *load;
    int32_t listed;   /* nodes in the list */
    bool by_position; /* ends are places in that list, as in D3 3 and networkx 1 */
    bool decided;
} json_reader;

fl_status is_json(const input *in, bool *found)
{
    const char *top = first_content(in, "").text;
    const char *next = top + (*top != '\0');
    next += strspn(next, " \t\r\n");
    *found = (*top == '{' && (*next == '"' || *next == '}')) ||
             (*top == '[' && (*next == '{' || *next == '[' || *next == ']'));
    return FL_OK;
}

static fl_status add_attributes(loader *load, fl_node node, json_t *object, const char *id_key)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value)
    {
        json_room room;
        if (strcmp(key, id_key) != 0 && *key && !json_is_array(value)) {
            const span text = json_text(value, &room);
            TRY(text.length > 0 ? loader_attribute(load, node, span_of(key), text) : FL_OK);
        }
    }
    return FL_OK;
}

static json_t *details_of(json_t *object)
{
    static const char *const keys[] = {"data", "attributes", "metadata"};
    json_t *details = NULL;
    for (size_t i = 0; i < 3 && !json_is_object(details); i++) {
        details = json_object_get(object, keys[i]);
    }
    return details;
}

static fl_status take_node(void *context, const json_item *item)
{
    json_reader *reader = context;
    json_t *details = details_of(item->value);
    const char *id_key =
        json_object_get(item->value, "key") && !json_object_get(item->value, "id") ? "key" : "id";
    const json_t *id =
        json_is_object(item->value) ? json_object_get(item->value, id_key) : item->value;
    id = id ? id : json_object_get(details, id_key);
    json_room room;
    span name = json_text(id, &room);
    if (!id) {
        snprintf(room.text, sizeof room.text, "%lld", (long long)item->index);
        name = span_of(room.text);
        reader->by_position = true;
    }
    fl_node node = 0;
    TRY(loader_declare(reader->load, name, item->line, &node));
    reader->listed++;
    TRY(add_attributes(reader->load, node, item->value, id_key));
    return add_attributes(reader->load, node, details, id_key);
}

static fl_status offer_weights(loader *load, json_t *object, int64_t line)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value)
    {
        json_room room;
        if (!span_among(span_of(key), "source|target|from|to|id|key")) {
            TRY(loader_offer_weight(load, span_of(key), json_text(value, &room), line));
        }
    }
    return FL_OK;
}

static fl_status find_end(json_reader *reader, const json_ends *ends, int end, int64_t line,
                          fl_node *node)
{
    const string_set *names = &reader->load->graph.names;
    int64_t place = 0;
    if (!reader->decided) {
        reader->decided = true;
        reader->by_position = ends->numbers && reader->listed > 0 &&
                              !is_digit(string_set_at(names, 0).text[0]) &&
                              string_set_find(names, ends->name[0]) == NO_STRING &&
                              string_set_find(names, ends->name[1]) == NO_STRING;
    }
    if (!reader->by_position) {
        return loader_node(reader->load, ends->name[end], line, node);
    }
    if (!span_count(ends->name[end], &place) || place >= reader->listed) {
        return REFUSE(reader->load->in, line, "%s is no node's id, nor a place in the list of %s",
                      quoted(ends->name[end]).text, number_of(reader->listed, "node").text);
    }
    *node = (fl_node)place;
    return FL_OK;
}

static fl_status take_link(void *context, const json_item *item)
{
    json_reader *reader = context;
    json_ends ends;
    fl_pair pair;
    json_room room;
    TRY(json_find_ends(item, &ends));
    TRY(find_end(reader, &ends, 0, item->line, &pair.u));
    TRY(find_end(reader, &ends, 1, item->line, &pair.v));
    if (json_is_array(item->value)) {
        TRY(loader_offer_weight(reader->load, span_of("weight"),
                                json_text(json_array_get(item->value, 2), &room), item->line));
    }
    TRY(offer_weights(reader->load, item->value, item->line));
    TRY(offer_weights(reader->load, details_of(item->value), item->line));
    return loader_edge_as_offered(reader->load, pair);
}

/* Two walks, since the links may stand before the nodes. */
fl_status read_json(loader *load)
{
    json_reader reader = {.load = load};
    json_list nodes = {.keys = "nodes|vertices", .take = take_node};
    json_list links = {.keys = "|links|edges", .take = take_link};
    TRY(json_walk(load->in, &nodes, 1, &reader, &load->directed));
    /* Nodes without ids go by their names, which the links may use too. */
    const bool unnamed = reader.by_position;
    reader.by_position = false;
    TRY(unnamed ? loader_name_by(load, "name", NULL) : FL_OK);
    TRY(json_walk(load->in, &links, 1, &reader, NULL));
    if (!links.found) {
        return REFUSE(load->in, 0,
                      "the JSON has no list of \"links\" or \"edges\"; write it with networkx's "
                      "node_link_data");
    }
    return loader_note_undeclared(load);
}
