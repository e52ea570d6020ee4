/* Labels in JSON, rewritten as a table: a map from node to label or from label to members, records
 * by node or by column as a data frame saves them, or a list of any of those. */
#include "base/memory.h"
#include "io/labels/label_table.h"
#include "io/text/json.h"

#include <string.h>

enum { MOST_FIELDS = 256 };

bool labels_are_json(const input *in)
{
    const char *top = first_content(in, "").text;
    const char *next = top + (*top != '\0');
    next += strspn(next, " \t\r\n");
    return (*top == '{' && (*next == '"' || *next == '}')) ||
           (*top == '[' && *next && strchr("\"{[]0123456789", *next));
}

static void add_value(csv_text *text, const json_t *value, bool ends_row)
{
    json_room room;
    csv_add_cell(text, json_text(value, &room), ends_row);
}

/* The items of a list or of a map, alike. */
typedef struct {
    json_t *holder;
    size_t index;
    void *at;
    const char *key; /* NULL in a list */
    json_t *value;
} item_walk;

static bool next_item(item_walk *walk)
{
    if (json_is_array(walk->holder)) {
        walk->value = json_array_get(walk->holder, walk->index++);
    } else {
        walk->at = walk->index++ ? json_object_iter_next(walk->holder, walk->at)
                                 : json_object_iter(walk->holder);
        walk->key = json_object_iter_key(walk->at);
        walk->value = json_object_iter_value(walk->at);
    }
    return walk->value != NULL;
}

static bool has_node_key(const label_table *labels, json_t *holder)
{
    for (item_walk item = {.holder = holder}; next_item(&item) && item.key;) {
        if (label_table_knows(labels, span_of(item.key))) {
            return true;
        }
    }
    return false;
}

static fl_status add_records(const label_table *labels, json_t *records, csv_text *text)
{
    string_set fields = {0};
    for (item_walk record = {.holder = records}; next_item(&record);) {
        for (item_walk field = {.holder = record.value};
             fields.count < MOST_FIELDS && next_item(&field) && field.key;) {
            text->failed |= string_set_add(&fields, span_of(field.key)) == NO_STRING;
        }
    }
    if (json_is_object(records)) {
        csv_add_cell(text, span_of("node"), fields.count == 0);
    }
    for (int32_t i = 0; i < fields.count; i++) {
        csv_add_cell(text, string_set_at(&fields, i), i + 1 == fields.count);
    }
    for (item_walk record = {.holder = records}; next_item(&record);) {
        if (record.key) {
            csv_add_cell(text, span_of(record.key), fields.count == 0);
        }
        for (int32_t i = 0; i < fields.count; i++) {
            add_value(text, json_object_get(record.value, string_set_at(&fields, i).text),
                      i + 1 == fields.count);
        }
    }
    string_set_finish(&fields);
    return text->failed ? OUT_OF_MEMORY(labels->in->error) : FL_OK;
}

/* {"team": {"Ada": "red"}, "floor": {"Ada": 2}} */
static void add_columns(json_t *columns, json_t *first, csv_text *text)
{
    const size_t count = MIN(json_object_size(columns), MOST_FIELDS);
    csv_add_cell(text, span_of(""), false);
    for (item_walk column = {.holder = columns}; column.index < count && next_item(&column);) {
        csv_add_cell(text, span_of(column.key), column.index == count);
    }
    for (item_walk row = {.holder = first}; next_item(&row);) {
        csv_add_cell(text, span_of(row.key), false);
        for (item_walk column = {.holder = columns}; column.index < count && next_item(&column);) {
            add_value(text, json_object_get(column.value, row.key), column.index == count);
        }
    }
}

static void add_map(const label_table *labels, json_t *map, json_t *first, csv_text *text)
{
    json_room room;
    const bool of_members = label_table_knows(labels, json_text(json_array_get(first, 0), &room)) ||
                            (json_is_array(first) && !has_node_key(labels, map));
    csv_add_cell(text, span_of("node"), false);
    csv_add_cell(text, span_of("group"), true);
    for (item_walk item = {.holder = map}; next_item(&item);) {
        const bool list = json_is_array(item.value);
        for (size_t i = 0; i < (list ? json_array_size(item.value) : 1); i++) {
            const span value = json_text(list ? json_array_get(item.value, i) : item.value, &room);
            csv_add_cell(text, of_members ? value : span_of(item.key), false);
            csv_add_cell(text, of_members ? span_of(item.key) : value, true);
        }
    }
}

static fl_status add_all(const label_table *labels, json_t *all, csv_text *text)
{
    json_t *nodes = json_object_get(all, "nodes");
    all = json_is_object(json_array_get(nodes, 0)) ? nodes : all;
    item_walk first = {.holder = all};
    if (!next_item(&first)) {
        return REFUSE(labels->in, 0, "the JSON holds no labels");
    }
    if (json_is_object(first.value) && first.key && !has_node_key(labels, all)) {
        add_columns(all, first.value, text);
    } else if (json_is_object(first.value)) {
        return add_records(labels, all, text);
    } else if (first.key) {
        add_map(labels, all, first.value, text);
    }
    for (item_walk row = {.holder = all}; !first.key && next_item(&row);) {
        const size_t count = json_array_size(row.value);
        for (size_t i = 0; i < MAX(count, 1); i++) {
            add_value(text, count > 0 ? json_array_get(row.value, i) : row.value, i + 1 >= count);
        }
    }
    return FL_OK;
}

fl_status labels_from_json(const label_table *labels, csv_text *text)
{
    json_t *all = NULL;
    TRY(json_whole(labels->in, &all));
    const fl_status status = add_all(labels, all, text);
    json_decref(all);
    return status;
}
