#include "io/tables/column_names.h"

#include "base/memory.h"

#include <string.h>

enum { WORD_SIZE = 64, MAX_LOOKED_COLUMNS = 200 };

typedef struct {
    char text[WORD_SIZE];
    size_t length;
} bare_word;

/* Lower-case letters and digits only, so that "From Node-ID" is "fromnodeid". */
static bare_word bare(span name)
{
    bare_word word = {"", 0};
    for (size_t i = 0; i < name.length && word.length + 1 < WORD_SIZE; i++) {
        const char c = name.text[i];
        if (is_letter(c) || is_digit(c) || (c & 0x80)) {
            word.text[word.length++] = ascii_lower(c);
        }
    }
    return word;
}

static span span_in(const bare_word *word)
{
    return (span){word->text, word->length};
}

static const char NODE_WORDS[] =
    "id|ids|node|nodes|nodeid|name|nodename|label|vertex|vertexid|user|"
    "userid|username|key|uid|person|actor|member|account|screenname";

/* Whether the word is `stem`, perhaps with "id", "node" or the like before or after it. */
static bool has_stem(const bare_word *word, const char *stem, bool *exact)
{
    const size_t length = strlen(stem);
    *exact = span_is(span_in(word), stem);
    if (*exact || word->length <= length || length == 1) {
        return *exact;
    }
    const size_t rest = word->length - length;
    return (span_starts(span_in(word), stem) &&
            span_among((span){word->text + length, rest}, NODE_WORDS)) ||
           (strcmp(word->text + rest, stem) == 0 &&
            span_among((span){word->text, rest}, NODE_WORDS));
}

static int32_t find_stem(const bare_word *words, int32_t count, const char *stem)
{
    int32_t found = NO_COLUMN;
    for (int32_t c = 0; c < count; c++) {
        bool exact = false;
        if (has_stem(&words[c], stem, &exact) && (exact || found == NO_COLUMN)) {
            found = c;
        }
        if (exact) {
            break;
        }
    }
    return found;
}

/* As node_1 and node_2, or "Person A" and "Person B". */
static bool are_twins(const bare_word *a, const bare_word *b)
{
    if (a->length != b->length || a->length < 2 || !is_letter(a->text[0])) {
        return false;
    }
    int differences = 0;
    bool paired = false;
    for (size_t i = 0; i < a->length; i++) {
        const char pair[] = {a->text[i], b->text[i], '\0'};
        if (pair[0] != pair[1]) {
            differences++;
            paired = i > 0 && span_among(span_of(pair), "12|01|ab|xy|ij|uv") &&
                     !is_digit(a->text[i - 1]) && !is_digit(a->text[i + 1]);
        }
    }
    return differences == 1 && paired;
}

ends_naming find_end_columns(const span *cells, int32_t count, int32_t *source, int32_t *target)
{
    static const struct {
        const char *source, *target;
        ends_naming naming;
    } pairs[] = {
        {"source", "target", SURE_ENDS},
        {"from", "to", SURE_ENDS},
        {"src", "dst", SURE_ENDS},
        {"src", "dest", SURE_ENDS},
        {"src", "tgt", SURE_ENDS},
        {"src", "trg", SURE_ENDS},
        {"source", "destination", SURE_ENDS},
        {"source", "dest", SURE_ENDS},
        {"origin", "destination", SURE_ENDS},
        {"origin", "dest", SURE_ENDS},
        {"sender", "receiver", SURE_ENDS},
        {"sender", "recipient", SURE_ENDS},
        {"ego", "alter", SURE_ENDS},
        {"follower", "followee", SURE_ENDS},
        {"quelle", "ziel", SURE_ENDS},
        {"von", "nach", SURE_ENDS},
        {"source", "cible", SURE_ENDS},
        {"origen", "destino", SURE_ENDS},
        {"head", "tail", LIKELY_ENDS},
        {"subject", "object", LIKELY_ENDS},
        {"parent", "child", LIKELY_ENDS},
        {"user", "friend", LIKELY_ENDS},
        {"person", "friend", LIKELY_ENDS},
        {"name", "friend", LIKELY_ENDS},
        {"startid", "endid", LIKELY_ENDS},
        {"startnode", "endnode", LIKELY_ENDS},
        {"u", "v", LIKELY_ENDS},
        {"i", "j", LIKELY_ENDS},
    };
    bare_word words[MAX_LOOKED_COLUMNS];
    count = MIN(count, MAX_LOOKED_COLUMNS);
    for (int32_t c = 0; c < count; c++) {
        words[c] = bare(cells[c]);
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        *source = find_stem(words, count, pairs[i].source);
        *target = find_stem(words, count, pairs[i].target);
        if (*source != NO_COLUMN && *target != NO_COLUMN && *source != *target) {
            return pairs[i].naming;
        }
    }
    for (*source = 0; *source < count; ++*source) {
        for (*target = *source + 1; *target < count; ++*target) {
            const bare_word *word = &words[*source];
            if (are_twins(word, &words[*target]) &&
                !names_edge_fact((span){word->text, word->length - 1})) {
                return span_among((span){word->text, word->length - 1}, NODE_WORDS) ? LIKELY_ENDS
                                                                                    : TWIN_ENDS;
            }
        }
    }
    *source = *target = NO_COLUMN;
    return NOT_ENDS;
}

bool names_key(span name)
{
    const bare_word word = bare(name);
    const span last = span_after(name, name.length > 3 ? name.length - 3 : 0);
    return span_among(span_in(&word), NODE_WORDS) || span_among(last, "_id| id|.id");
}

bool names_groups(span name)
{
    return span_among(name, "group|groups|class|community|cluster|gender|sex|category|type|target|"
                            "party|faction|department|team|role|country|value");
}

bool names_row_number(span name)
{
    const bare_word word = bare(name);
    return span_among(span_in(&word), "|unnamed0|index|row|rowid|rownumber|no|nr|x|1");
}

bool names_edge_fact(span name)
{
    const bare_word word = bare(name);
    return span_among(span_in(&word), "edge|edgeid|time|timestamp|date|datetime|year|type|kind|"
                                      "relation|interaction|directed|step|gain|lat|lon|weight");
}

static fl_status copy_cells(table_header *header, const span *cells, int32_t count, fl_error *error)
{
    header_finish(header);
    header->cell = NEW_ARRAY(span, count);
    if (!header->cell) {
        return OUT_OF_MEMORY(error);
    }
    /* Only once all are in has the text stopped moving. */
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t c = 0; c < count; c++) {
            spelling room;
            const int32_t number = string_set_add(&header->texts, spell_name(cells[c], &room));
            if (number == NO_STRING) {
                return OUT_OF_MEMORY(error);
            }
            header->cell[c] = string_set_at(&header->texts, number);
        }
    }
    header->count = count;
    return FL_OK;
}

fl_status header_from_row(table_header *header, const sample *first_rows, int32_t row, bool shift,
                          fl_error *error)
{
    const int32_t count = first_rows->row[row].count + shift;
    span *cells = NEW_ARRAY(span, count);
    if (!cells) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t c = 0; c < count; c++) {
        cells[c] = sample_cell(first_rows, row, c - shift);
    }
    const fl_status status = copy_cells(header, cells, count, error);
    free(cells);
    return status;
}

fl_status header_from_comment(table_header *header, const sample *first_rows, table *rows)
{
    span comment = first_rows->comment;
    header_finish(header);
    if (comment.length == 0 || span_has(comment, '"')) {
        return FL_OK;
    }
    comment = span_after(comment, strspn(comment.text, "#%/ \t"));
    const fl_status status = table_split(rows, comment);
    if (status != FL_OK || rows->count != first_rows->width) {
        return status == FL_INVALID ? FL_OK : status;
    }
    return copy_cells(header, rows->cell, rows->count, rows->lines.in->error);
}

bool header_repeats(const table_header *header, const table *rows)
{
    if (header->count != rows->count) {
        return false;
    }
    for (int32_t c = rows->count - 1; c >= 0; c--) {
        if (!span_equal(header->cell[c], rows->cell[c])) {
            return false;
        }
    }
    return true;
}

span header_cell(const table_header *header, int32_t column)
{
    return column >= 0 && column < header->count ? header->cell[column] : span_of("");
}

phrase header_describe(const table_header *header, int32_t column)
{
    phrase words = {""};
    if (header_cell(header, column).length > 0) {
        return quoted(header->cell[column]);
    }
    phrase_list(&words, "column %d", column + 1);
    return words;
}

fl_status header_find(const table_header *header, int32_t width, const char *wanted,
                      const char *flag, const input *in, int32_t *column)
{
    phrase names = {""};
    *column = NO_COLUMN;
    for (int32_t c = header->count - 1; c >= 0; c--) {
        if (same_when_folded(header->cell[c], span_of(wanted)) &&
            (*column == NO_COLUMN || !span_equal(header->cell[*column], span_of(wanted)))) {
            *column = c;
        }
    }
    int64_t number = 0;
    if (*column == NO_COLUMN && span_count(span_of(wanted), &number) && number >= 1 &&
        number <= width) {
        *column = (int32_t)number - 1;
    }
    if (*column != NO_COLUMN) {
        return FL_OK;
    }
    for (int32_t c = 0; c < header->count; c++) {
        phrase_list(&names, "%s", header_describe(header, c).text);
    }
    return REFUSE(in, 0, "there is no column %s; %s takes a number from 1 to %d%s%s",
                  quoted(span_of(wanted)).text, flag, width,
                  header->count ? ", or one of " : ", as the file has no header", names.text);
}

int32_t row_naming(const sample *first_rows, const char *wanted)
{
    int64_t number = 0;
    if (!wanted || span_count(span_of(wanted), &number)) {
        return NO_ROW;
    }
    for (int32_t r = 0; r < MIN(first_rows->rows, MAX_TITLE_ROWS); r++) {
        for (int32_t c = 0; first_rows->row[r].count > 1 && c < first_rows->row[r].count; c++) {
            if (same_when_folded(sample_cell(first_rows, r, c), span_of(wanted))) {
                return r;
            }
        }
    }
    return NO_ROW;
}

void header_finish(table_header *header)
{
    string_set_finish(&header->texts);
    free(header->cell);
    *header = (table_header){0};
}
