#include "base/document.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "base/yaml_faults.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <yaml.h>

struct document {
    yaml_document_t tree;
    char path[];
};

/* What libyaml has read is kept, to tell what it stopped at: a pipe cannot be read again. */
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size, capacity;
    int failure; /* an errno */
} recording;

static int read_and_record(void *context, unsigned char *buffer, size_t room, size_t *count)
{
    recording *seen = context;
    *count = fread(buffer, 1, room, seen->stream);
    if (ferror(seen->stream)) {
        seen->failure = errno;
    } else if (!array_reserve(&seen->bytes, &seen->capacity, seen->size + *count + 1, 1)) {
        seen->failure = ENOMEM;
    } else {
        memcpy(seen->bytes + seen->size, buffer, *count);
        seen->size += *count;
    }
    return !seen->failure;
}

static fl_status parse_failure(const yaml_parser_t *parser, const recording *seen, const char *path,
                               fl_error *error)
{
    if (seen->failure == ENOMEM) {
        return OUT_OF_MEMORY(error);
    }
    return seen->failure ? FAIL(error, FL_IO, "cannot read %s: %s", path, strerror(seen->failure))
                         : yaml_fault(parser, seen->bytes, seen->size, path, error);
}

static fl_status parse(FILE *stream, document *file, fl_error *error)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return OUT_OF_MEMORY(error);
    }
    recording seen = {.stream = stream};
    yaml_parser_set_input(&parser, read_and_record, &seen);
    fl_status status = FL_OK;
    yaml_document_t rest;
    if (!yaml_parser_load(&parser, &file->tree) || !yaml_parser_load(&parser, &rest)) {
        status = parse_failure(&parser, &seen, file->path, error);
    } else {
        if (yaml_document_get_root_node(&rest)) {
            status = FAIL(error, FL_INVALID, "%s, line %zu: a second YAML document starts here",
                          file->path, rest.start_mark.line + 1);
        }
        yaml_document_delete(&rest);
    }
    yaml_parser_delete(&parser);
    free(seen.bytes);
    return status;
}

fl_status document_load(const char *path, document **file, fl_error *error)
{
    *file = NULL;
    FILE *stream = fopen(path, "re");
    if (!stream) {
        return FAIL(error, FL_IO, "cannot open %s: %s", path, strerror(errno));
    }
    const fl_status status = document_read(stream, path, file, error);
    fclose(stream);
    return status;
}

fl_status document_read(FILE *stream, const char *name, document **file, fl_error *error)
{
    *file = NULL;
    document *loaded = calloc(1, sizeof *loaded + strlen(name) + 1);
    if (loaded) {
        memcpy(loaded->path, name, strlen(name) + 1);
    }
    const fl_status status = loaded ? parse(stream, loaded, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        *file = loaded;
    } else {
        document_destroy(loaded);
    }
    return status;
}

void document_destroy(document *file)
{
    if (file) {
        yaml_document_delete(&file->tree);
        free(file);
    }
}

/* libyaml numbers nodes from 1. */
static const yaml_node_t *node_at(const document *file, int index)
{
    return &file->tree.nodes.start[index - 1];
}

static document_value value_at(const document *file, int index, const char *key)
{
    const yaml_node_t *node = node_at(file, index);
    document_value value = {
        .file = file, .key = key, .line = node->start_mark.line + 1, .node = index};
    if (node->type == YAML_SEQUENCE_NODE) {
        value.kind = DOCUMENT_LIST;
        value.count = (int32_t)(node->data.sequence.items.top - node->data.sequence.items.start);
    } else if (node->type == YAML_MAPPING_NODE) {
        value.kind = DOCUMENT_MAP;
        value.count = (int32_t)(node->data.mapping.pairs.top - node->data.mapping.pairs.start);
    } else if (node->data.scalar.length > 0 || node->data.scalar.style != YAML_PLAIN_SCALAR_STYLE) {
        value.kind = DOCUMENT_TEXT;
        value.text = (const char *)node->data.scalar.value;
    }
    return value;
}

document_value document_root(const document *file)
{
    const bool empty = file->tree.nodes.top == file->tree.nodes.start;
    return empty ? (document_value){.file = file, .line = 1} : value_at(file, 1, NULL);
}

document_value document_item(document_value parent, int32_t index)
{
    const yaml_node_t *node = node_at(parent.file, parent.node);
    if (parent.kind == DOCUMENT_LIST) {
        return value_at(parent.file, node->data.sequence.items.start[index], parent.key);
    }
    const yaml_node_pair_t pair = node->data.mapping.pairs.start[index];
    const document_value key = value_at(parent.file, pair.key, NULL);
    document_value value = value_at(parent.file, pair.value, key.text ? key.text : "");
    value.line = key.line;
    return value;
}

bool document_same_word(const char *text, const char *word)
{
    /* Not strcasecmp(), to which a Turkish locale's I is no i. */
    for (; text && *text && *word; text++, word++) {
        const int letter = *text | ' ';
        if (*text != *word && (letter < 'a' || letter > 'z' || letter != (*word | ' '))) {
            return false;
        }
    }
    return text && *text == *word;
}

document_value document_get(document_value map, const char *key)
{
    for (int32_t i = 0; map.kind == DOCUMENT_MAP && i < map.count; i++) {
        const document_value value = document_item(map, i);
        if (document_same_word(value.key, key)) {
            return value;
        }
    }
    return (document_value){.file = map.file, .key = key, .line = map.line};
}

void document_describe(document_value value, fl_error *error, const char *format, ...)
{
    fl_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    error_describe(error, FL_INVALID, "%s, line %zu: %s%s%s", value.file->path, value.line,
                   value.key ? value.key : "", value.key ? ": " : "", cause.message);
}

fl_status document_expect(document_value value, document_kind kind, fl_error *error)
{
    static const char *const kinds[] = {"nothing", "a single value", "a list", "keys with values"};
    if (value.kind != kind) {
        return DOCUMENT_FAIL(value, error, "expected %s, found %s", kinds[kind], kinds[value.kind]);
    }
    return FL_OK;
}

static fl_status check_known(document_value value, const char *const *known, fl_error *error)
{
    phrase choices = {""};
    for (const char *const *name = known; *name; name++) {
        if (document_same_word(value.key, *name)) {
            return FL_OK;
        }
        phrase_add(&choices, ", ", *name);
    }
    if (strncmp(value.key, "\u00a0", 2) == 0) {
        return DOCUMENT_FAIL(value, error, "indented with a no-break space; use plain spaces");
    }
    return DOCUMENT_FAIL(value, error, "unknown key; the keys here are %s", choices.text);
}

fl_status document_check_keys(document_value map, const char *const *known, fl_error *error)
{
    if (map.kind == DOCUMENT_MISSING) {
        return FL_OK;
    }
    TRY(document_expect(map, DOCUMENT_MAP, error));
    for (int32_t i = 0; i < map.count; i++) {
        const document_value value = document_item(map, i);
        if (known) {
            TRY(check_known(value, known, error));
        }
        for (int32_t j = 0; j < i; j++) {
            const document_value first = document_item(map, j);
            if (known ? document_same_word(first.key, value.key)
                      : strcmp(first.key, value.key) == 0) {
                return DOCUMENT_FAIL(value, error, "already given on line %zu", first.line);
            }
        }
    }
    return FL_OK;
}

fl_status document_check_version(document_value version, int newest, fl_error *error)
{
    int64_t number = 1;
    TRY(document_integer(version, 1, INT32_MAX, &number, error));
    if (number > newest) {
        return DOCUMENT_FAIL(version, error,
                             "the file is of version %" PRId64 ", and this fairlink reads up to "
                             "version %d; open it with a newer fairlink",
                             number, newest);
    }
    return FL_OK;
}

fl_status document_text(document_value value, const char **text, fl_error *error)
{
    if (value.kind != DOCUMENT_MISSING) {
        TRY(document_expect(value, DOCUMENT_TEXT, error));
        *text = value.text;
    }
    return FL_OK;
}

fl_status document_number(document_value value, double *number, fl_error *error)
{
    const char *text = NULL;
    TRY(document_text(value, &text, error));
    if (text && !decimal_parse(text, number)) {
        return DOCUMENT_FAIL(value, error, "expected a number, found \"%s\"", text);
    }
    return FL_OK;
}

fl_status document_integer(document_value value, int64_t least, int64_t most, int64_t *integer,
                           fl_error *error)
{
    const char *text = NULL;
    TRY(document_text(value, &text, error));
    if (!text) {
        return FL_OK;
    }
    char *end = NULL;
    errno = 0;
    const int64_t number = strtoll(text, &end, 10);
    if (end == text || *end || errno || number < least || number > most) {
        return DOCUMENT_FAIL(
            value, error, "expected a whole number from %" PRId64 " to %" PRId64 ", found \"%s\"",
            least, most, text);
    }
    *integer = number;
    return FL_OK;
}

fl_status document_switch(document_value value, bool *on, fl_error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    const char *text = NULL;
    TRY(document_text(value, &text, error));
    if (!text) {
        return FL_OK;
    }
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (document_same_word(text, words[i])) {
            *on = i % 2;
            return FL_OK;
        }
    }
    return DOCUMENT_FAIL(value, error, "expected true or false, found \"%s\"", text);
}

fl_status document_choice(document_value value, const char *const *words, int count, int *choice,
                          fl_error *error)
{
    const char *text = NULL;
    TRY(document_text(value, &text, error));
    phrase choices = {""};
    for (int i = 0; text && i < count; i++) {
        if (document_same_word(text, words[i])) {
            *choice = i;
            return FL_OK;
        }
        phrase_add(&choices, i + 1 < count ? ", " : " or ", words[i]);
    }
    return text ? DOCUMENT_FAIL(value, error, "expected %s, found \"%s\"", choices.text, text)
                : FL_OK;
}

fl_status document_blame(document_value value, fl_status status, fl_error *error)
{
    if (error && value.file && (status == FL_INVALID || status == FL_IO)) {
        document_describe(value, error, "%s", error->message);
        error->status = status;
    }
    return status;
}

fl_status document_setting(document_value value, document_setter set, fl_settings *settings,
                           fl_error *error)
{
    const char *text = NULL;
    TRY(document_text(value, &text, error));
    fl_error cause;
    if (text && set(settings, value.key, text, &cause) != FL_OK) {
        /* The setter's message names the key. */
        value.key = NULL;
        return DOCUMENT_FAIL(value, error, "%s", cause.message);
    }
    return FL_OK;
}

fl_status document_settings(document_value map, const char *const *names, document_setter set,
                            fl_settings *settings, fl_error *error)
{
    TRY(document_check_keys(map, names, error));
    for (int32_t i = 0; i < map.count; i++) {
        TRY(document_setting(document_item(map, i), set, settings, error));
    }
    return FL_OK;
}
