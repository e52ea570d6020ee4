/* Node-link JSON, as networkx, D3 and Cytoscape write it. */
#include "io/formats/formats.h"
#include "io/text/json.h"
#include "io/text/lines.h"

#include <string.h>

static const char LINK_KEYS[] = "|links|edges";

typedef struct {
    loader *load;
    int32_t listed;         /* nodes in the list */
    bool by_position;       /* ends are places in that list, as in D3 3 and networkx 1 */
    int64_t known, unknown; /* ends that are a node's id, and that are not */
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
    id = item->key && !(id && json_is_object(item->value)) ? item->key : id;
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
    int64_t place = 0;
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

/* Stops the walk, as exhausted, at the first end that can be no place in the list. */
static fl_status survey_link(void *context, const json_item *item)
{
    json_reader *reader = context;
    json_ends ends;
    bool fits = true;
    TRY(json_find_ends(item, &ends));
    for (int end = 0; ends.numbers && end < 2; end++) {
        const bool known = string_set_find(&reader->load->graph.names, ends.name[end]) != NO_STRING;
        int64_t place = 0;
        reader->known += known;
        reader->unknown += !known;
        fits = fits && span_count(ends.name[end], &place) && place < reader->listed;
    }
    return ends.numbers && fits ? FL_OK : FL_EXHAUSTED;
}

/* Numbers are places if all of them can be, and not all are ids; or if no id is a number. */
static fl_status choose_ends(json_reader *reader)
{
    const loader *load = reader->load;
    int32_t numbers = 0;
    int32_t own_places = 0;
    for (fl_node u = 0; u < reader->listed; u++) {
        int64_t number = -1;
        numbers += span_count(string_set_at(&load->graph.names, u), &number);
        own_places += number == u;
    }
    reader->by_position = false;
    if (own_places == reader->listed) {
        return FL_OK;
    }
    json_list links = {.keys = LINK_KEYS, .take = survey_link};
    const fl_status status = json_walk(load->in, &links, 1, reader, NULL);
    TRY(status == FL_EXHAUSTED ? FL_OK : status);
    reader->by_position = reader->unknown > 0 && (status == FL_OK || numbers == 0);
    return reader->by_position && reader->known > 0
               ? NOTE(load->in, "Took the links' numbers as places in the list of nodes, from 0, "
                                "since not all are ids.")
               : FL_OK;
}

/* Several walks, since the links may stand before the nodes. */
fl_status read_json(loader *load)
{
    json_reader reader = {.load = load};
    json_list nodes = {.keys = "nodes|vertices", .take = take_node};
    json_list links = {.keys = LINK_KEYS, .take = take_link};
    TRY(json_walk(load->in, &nodes, 1, &reader, &load->directed));
    /* Nodes without ids go by their names, which the links may use too. */
    TRY(reader.by_position ? loader_name_by(load, "name", NULL) : FL_OK);
    TRY(choose_ends(&reader));
    TRY(json_walk(load->in, &links, 1, &reader, NULL));
    if (!links.found) {
        return REFUSE(load->in, 0,
                      "the JSON has no list of \"links\" or \"edges\"; write it with networkx's "
                      "node_link_data");
    }
    return loader_note_undeclared(load);
}
