#include "base/json_writer.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/utf8.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <string.h>
#include <utf8proc.h>

/* U+0080 to U+009F and the marks of direction, which JSON lets through and terminals obey. */
static bool has_upper_control(const char *text)
{
    while (*text) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
        if ((code >= 0x80 && code < 0xa0) || utf8_turns_direction(code)) {
            return true;
        }
        text += length > 0 ? length : 1;
    }
    return false;
}

static void write_string(json_writer *json, const char *text)
{
    char *valid = utf8_repaired(text);
    json_t *string = json_string(valid);
    free(valid);
    const size_t flags = JSON_ENCODE_ANY | (has_upper_control(text) ? JSON_ENSURE_ASCII : 0);
    if (!string || (json_dumpf(string, json->out, flags) != 0 && !ferror(json->out))) {
        json->out_of_memory = true;
    }
    json_decref(string);
}

static void start_item(json_writer *json, const char *key)
{
    if (json->one_line_from) {
        fputs(json->has_items ? ", " : "", json->out);
    } else if (json->depth > 0) {
        fprintf(json->out, "%s\n%*s", json->has_items ? "," : "", 2 * json->depth, "");
    }
    if (key) {
        write_string(json, key);
        fputs(": ", json->out);
    }
    json->has_items = true;
}

void json_open(json_writer *json, const char *key, char bracket, json_layout layout)
{
    start_item(json, key);
    fputc(bracket, json->out);
    json->depth++;
    json->has_items = false;
    if (layout == JSON_ON_ONE_LINE && !json->one_line_from) {
        json->one_line_from = json->depth;
    }
}

void json_close(json_writer *json, char bracket)
{
    if (!json->one_line_from && json->has_items) {
        fprintf(json->out, "\n%*s", 2 * (json->depth - 1), "");
    }
    if (json->one_line_from == json->depth) {
        json->one_line_from = 0;
    }
    json->depth--;
    json->has_items = true;
    fputc(bracket, json->out);
}

void json_put_literal(json_writer *json, const char *key, const char *literal)
{
    start_item(json, key);
    fputs(literal, json->out);
}

void json_put_text(json_writer *json, const char *key, const char *text)
{
    if (text) {
        start_item(json, key);
        write_string(json, text);
    } else {
        json_put_literal(json, key, "null");
    }
}

void json_put_number(json_writer *json, const char *key, double number)
{
    const decimal digits = decimal_exact(number);
    json_put_literal(json, key, isfinite(number) ? digits.text : "null");
}

void json_put_integer(json_writer *json, const char *key, int64_t integer)
{
    start_item(json, key);
    fprintf(json->out, "%" PRId64, integer);
}

void json_put_switch(json_writer *json, const char *key, bool on)
{
    json_put_literal(json, key, on ? "true" : "false");
}

fl_status json_finish(json_writer *json, fl_error *error)
{
    fputc('\n', json->out);
    return json->out_of_memory ? OUT_OF_MEMORY(error) : FL_OK;
}
