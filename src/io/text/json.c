#include "io/text/json.h"

#include "base/memory.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const input *in;
    json_list *lists;
    int count;
    void *context;
    bool *directed;

    size_t at, reported;
    int64_t line;
    char *copy; /* of the value being parsed */
    size_t capacity;
} walker;

static char peek(walker *w)
{
    const char *data = w->in->data;
    for (; is_space(data[w->at]); w->at++) {
        w->line += data[w->at] == '\n' || (data[w->at] == '\r' && data[w->at + 1] != '\n');
    }
    return data[w->at];
}

static fl_status expect(walker *w, char wanted)
{
    if (peek(w) != wanted) {
        return REFUSE(w->in, w->line,
                      peek(w) ? "not valid JSON: expected '%c'"
                              : "the JSON is cut short: expected '%c'",
                      wanted);
    }
    w->at++;
    return FL_OK;
}

static size_t string_end(const char *data, size_t at)
{
    for (at++; data[at] && data[at] != '"'; at++) {
        at += data[at] == '\\' && data[at + 1];
    }
    return at + (data[at] != '\0');
}

/* Moves past one value, without checking more than its depth. */
static fl_status skip_value(walker *w)
{
    const char *data = w->in->data;
    int depth = 0;
    do {
        const char c = peek(w);
        if (c == '\0') {
            return REFUSE(w->in, w->line, "the JSON is cut short");
        }
        depth += (c == '[' || c == '{') - (c == ']' || c == '}');
        if (depth > MAX_NESTING) {
            return REFUSE(w->in, w->line, "nesting is over the limit of %d levels", MAX_NESTING);
        }
        w->at = c == '"' ? string_end(data, w->at)
                         : w->at + MAX(strcspn(data + w->at, "[]{}\",: \t\r\n"), 1);
        TRY(input_progress(w->in, w->at, &w->reported));
    } while (depth > 0);
    return FL_OK;
}

/* Python writes NaN, and whole numbers of any size, which jansson refuses. They become strings. */
static void copy_quoting_oddities(span text, char *copy, size_t *length)
{
    enum { SAFE_DIGITS = 18 };
    *length = 0;
    for (size_t at = 0; at < text.length;) {
        const char *start = text.text + at;
        const size_t run =
            *start == '"' ? string_end(start, 0) : MAX(strcspn(start, "[]{}\",: \t\r\n"), 1);
        const span token = {start, MIN(run, text.length - at)};
        const bool odd =
            span_among(token, "NaN|Infinity|-Infinity") ||
            (token.length > SAFE_DIGITS && strspn(start, "-0123456789") == token.length);
        copy[*length] = '"';
        *length += odd;
        memcpy(copy + *length, start, token.length);
        *length += token.length;
        copy[*length] = '"';
        *length += odd;
        at += token.length;
    }
}

static pthread_once_t watching = PTHREAD_ONCE_INIT;
static json_malloc_t callers_allocator;
static _Thread_local bool allocation_failed;

static void *watched_allocate(size_t size)
{
    void *block = callers_allocator(size);
    allocation_failed |= !block;
    return block;
}

/* When its buffer cannot grow, jansson drops characters from a token and reports nothing. */
static void watch_allocations(void)
{
    json_free_t release = NULL;
    json_get_alloc_funcs(&callers_allocator, &release);
    json_set_alloc_funcs(watched_allocate, release);
}

static fl_status parse_value(walker *w, json_t **value)
{
    peek(w);
    const size_t start = w->at;
    const int64_t line = w->line;
    TRY(skip_value(w));
    const span text = {w->in->data + start, w->at - start};
    if (text.length > MAX_LINE_BYTES) {
        return REFUSE(w->in, line, "one item is over the limit of %d MB", MAX_LINE_BYTES >> 20);
    }
    json_error_t fault;
    allocation_failed = false;
    *value = json_loadb(text.text, text.length, JSON_DECODE_ANY, &fault);
    if (!*value) {
        size_t length = 0;
        if (!array_reserve(&w->copy, &w->capacity, 2 * text.length + 2, 1)) {
            return OUT_OF_MEMORY(w->in->error);
        }
        copy_quoting_oddities(text, w->copy, &length);
        *value = json_loadb(w->copy, length, JSON_DECODE_ANY, &fault);
    }
    if (allocation_failed) {
        json_decref(*value);
        *value = NULL;
        return OUT_OF_MEMORY(w->in->error);
    }
    return *value ? FL_OK
                  : REFUSE(w->in, line + MAX(fault.line, 1) - 1, "not valid JSON: %s", fault.text);
}

static fl_status take_item(walker *w, json_list *list, json_item *item, bool keyed)
{
    if (keyed) {
        TRY(peek(w) == '"' ? FL_OK : expect(w, '"'));
        TRY(parse_value(w, &item->key));
        TRY(expect(w, ':'));
        peek(w);
    }
    TRY(parse_value(w, &item->value));
    const fl_status status = list->take(w->context, item);
    return allocation_failed ? OUT_OF_MEMORY(w->in->error) : status;
}

static fl_status walk_list(walker *w, json_list *list)
{
    const bool keyed = peek(w) == '{';
    const char close = keyed ? '}' : ']';
    list->found = true;
    TRY(expect(w, keyed ? '{' : '['));
    for (int64_t index = 0; peek(w) != close; index++) {
        TRY(index > 0 ? expect(w, ',') : FL_OK);
        peek(w);
        json_item item = {.in = w->in, .line = w->line, .index = index};
        const fl_status status = take_item(w, list, &item, keyed);
        json_decref(item.key);
        json_decref(item.value);
        TRY(status);
    }
    return expect(w, close);
}

static fl_status walk_object(walker *w, int depth);

static fl_status walk_member(walker *w, span key, int depth)
{
    for (int i = 0; i < w->count && (peek(w) == '[' || (peek(w) == '{' && key.length > 0)); i++) {
        if (!w->lists[i].found && span_among(key, w->lists[i].keys)) {
            return walk_list(w, &w->lists[i]);
        }
    }
    /* Cytoscape and the JSON Graph Format keep the lists one level down. */
    if (peek(w) == '{' && depth == 0) {
        return span_among(key, "|elements|graph") ? walk_object(w, depth + (key.length > 0))
                                                  : skip_value(w);
    }
    if (w->directed && span_is(key, "directed")) {
        *w->directed = peek(w) == 't';
    }
    return skip_value(w);
}

static fl_status walk_object(walker *w, int depth)
{
    TRY(expect(w, '{'));
    for (bool first = true; peek(w) != '}'; first = false) {
        TRY(first ? FL_OK : expect(w, ','));
        TRY(expect(w, '"'));
        const size_t start = w->at;
        w->at = string_end(w->in->data, start - 1);
        const span key = {w->in->data + start, w->at - start - (w->at > start)};
        TRY(expect(w, ':'));
        TRY(key.length > 0 ? walk_member(w, key, depth) : skip_value(w));
    }
    return expect(w, '}');
}

fl_status json_walk(const input *in, json_list *lists, int count, void *context, bool *directed)
{
    pthread_once(&watching, watch_allocations);
    walker w = {.in = in, .lists = lists, .count = count, .context = context, .line = 1};
    w.directed = directed;
    fl_status status = walk_member(&w, span_of(""), 0);
    free(w.copy);
    if (status == FL_OK && peek(&w) != '\0') {
        status = REFUSE(in, w.line, "more text follows the JSON; a file holds one object");
    }
    return status;
}

fl_status json_whole(const input *in, json_t **value)
{
    pthread_once(&watching, watch_allocations);
    walker w = {.in = in, .line = 1};
    fl_status status = parse_value(&w, value);
    free(w.copy);
    if (status == FL_OK && peek(&w) != '\0') {
        json_decref(*value);
        status = REFUSE(in, w.line, "more text follows the JSON; a file holds one object");
    }
    return status;
}

span json_text(const json_t *value, json_room *room)
{
    room->text[0] = '\0';
    if (json_is_string(value)) {
        return (span){json_string_value(value), json_string_length(value)};
    }
    if (json_is_integer(value)) {
        snprintf(room->text, sizeof room->text, "%lld", (long long)json_integer_value(value));
    } else if (json_is_real(value)) {
        snprintf(room->text, sizeof room->text, "%s", decimal_exact(json_real_value(value)).text);
    } else if (json_is_boolean(value)) {
        return span_of(json_is_true(value) ? "true" : "false");
    } else if (json_is_array(value)) {
        const size_t length = json_dumpb(value, room->text, sizeof room->text, 0);
        return (span){room->text, length < sizeof room->text ? length : 0};
    }
    return span_of(room->text);
}

fl_status json_find_ends(const json_item *item, json_ends *ends)
{
    static const char *const keys[2][2] = {{"source", "from"}, {"target", "to"}};
    const json_t *data = json_object_get(item->value, "data");
    ends->numbers = true;
    for (size_t end = 0; end < 2; end++) {
        const json_t *value = json_array_get(item->value, end);
        for (size_t i = 0; !value && i < 4; i++) {
            value = json_object_get(i < 2 ? item->value : data, keys[end][i % 2]);
        }
        /* D3 replaces each end by the node itself. */
        value = json_is_object(value) ? json_object_get(value, "id") : value;
        ends->name[end] = json_text(value, &ends->room[end]);
        ends->numbers &= json_is_integer(value);
        if (ends->name[end].length == 0) {
            return REFUSE(item->in, item->line, "edge %lld of the list has no \"%s\"",
                          (long long)item->index + 1, keys[end][0]);
        }
    }
    return FL_OK;
}
