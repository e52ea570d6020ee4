#include "base/yaml_faults.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"

#include <string.h>

enum { WIDE_LOOK = 8 };

typedef struct {
    size_t line;
    phrase cause;
} fault;

/* The first row whose words are among libyaml's. `from_start` blames the line on which the
 * unfinished thing began. */
static const struct {
    const char *problem, *cause;
    bool from_start;
} CAUSES[] = {
    {"unexpected end of stream", "the quote that opens here is never closed", true},
    {"unexpected document indicator", "the quote that opens here is never closed", true},
    {"expected ',' or ']'", "the [ that opens here lacks a comma or its ]", true},
    {"expected ',' or '}'", "the { that opens here lacks a comma or its }", true},
    {"expected ':'", "a key needs a colon and a space after it", true},
    {"escape", "a backslash between double quotes is an escape; double it, or use single quotes",
     false},
    {"hexdecimal",
     "a backslash between double quotes is an escape; double it, or use single quotes", false},
    {"mapping values are not allowed",
     "a colon is out of place; line the key up with its neighbours, give the key above its colon, "
     "or put text that holds \": \" in quotes",
     false},
    {"sequence entries are not allowed",
     "a dash is out of place; start each item on its own line, or put the text in quotes", false},
    {"expected key",
     "this line is not indented like its neighbours, or has text after a closing "
     "quote or bracket",
     false},
    {"expected '-'", "this line is not indented like the list's other items, or lacks their dash",
     false},
    {"node content", "a value is missing, or starts with punctuation and needs quotes", false},
    {"document start", "this line is indented less than the first one, or follows its end", false},
    {"", "a value that starts with punctuation, such as @ * & ! % | or >, needs quotes", false},
};

/* A wide encoding has NULs among its line ends, which do no harm here. */
static size_t line_at(const char *bytes, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += bytes[i] == '\n';
    }
    return line;
}

static fault bad_character(const yaml_parser_t *parser, const char *bytes, size_t size)
{
    const size_t line = line_at(bytes, MIN(parser->problem_offset, size));
    size_t zeros = 0;
    for (size_t i = 0; i < MIN(size, WIDE_LOOK); i++) {
        zeros += bytes[i] == '\0';
    }
    const bool control = strstr(parser->problem, "control");
    if (zeros >= 3 && zeros < WIDE_LOOK &&
        (parser->encoding == YAML_UTF8_ENCODING || !control || parser->problem_value == 0)) {
        return (fault){1, phrase_of("the text is in %s; save it as UTF-8",
                                    zeros > WIDE_LOOK / 2 ? "UTF-32" : "UTF-16")};
    }
    if (control) {
        return (fault){line, phrase_of("it holds the control character U+%04X; remove it",
                                       (unsigned)parser->problem_value)};
    }
    return (fault){line,
                   phrase_of("the encoding is not UTF-8, but perhaps Windows-1252 or Latin-1; "
                             "save the file as UTF-8")};
}

/* What stands in the indentation of a line, though it only looks like spaces; else NULL. */
static const char *false_indent(const char *bytes, size_t size, size_t line)
{
    size_t at = 0;
    for (; at < size && line > 1; at++) {
        line -= bytes[at] == '\n';
    }
    while (at < size && (bytes[at] == ' ' || bytes[at] == '-' || bytes[at] == '\0')) {
        at++;
    }
    return at < size && bytes[at] == '\t'                          ? "a tab"
           : at + 1 < size && memcmp(bytes + at, "\u00a0", 2) == 0 ? "a no-break space"
                                                                   : NULL;
}

static fault bad_syntax(const yaml_parser_t *parser, const char *bytes, size_t size)
{
    const size_t line = parser->problem_mark.line + 1;
    const char *indent = false_indent(bytes, size, line);
    if (indent || strstr(parser->problem, "tab character")) {
        return (fault){line, phrase_of("the line is indented with %s; use plain spaces",
                                       indent ? indent : "a tab")};
    }
    size_t i = 0;
    while (!strstr(parser->problem, CAUSES[i].problem)) {
        i++;
    }
    return (fault){CAUSES[i].from_start ? parser->context_mark.line + 1 : line,
                   phrase_of("%s", CAUSES[i].cause)};
}

fl_status yaml_fault(const yaml_parser_t *parser, const char *bytes, size_t size, const char *path,
                     fl_error *error)
{
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        return OUT_OF_MEMORY(error);
    }
    const fault found = parser->error == YAML_READER_ERROR ? bad_character(parser, bytes, size)
                                                           : bad_syntax(parser, bytes, size);
    return FAIL(error, FL_INVALID, "%s, line %zu: not valid YAML: %s", path, found.line,
                found.cause.text);
}
