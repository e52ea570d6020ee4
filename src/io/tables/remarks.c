/* What a reading leaves aside that could change the answer. */
#include "base/memory.h"
#include "io/tables/choice.h"

#include <string.h>

enum { FEW_ROWS = 8, MOST_RELATIONS = 12 };

static bool has_condition(const edge_table *edges, int32_t column)
{
    const char *where = edges->source->where;
    const span name = header_cell(&edges->header, column);
    return where && (name.length > 0 ? strcasestr(where, name.text)
                                     : strstr(where, header_flag(&edges->header, column).text));
}

static fl_status note_relations(const edge_table *edges, const survey *seen, int32_t column)
{
    phrase kinds = {""};
    span example = {"", 0};
    for (int32_t key = 0; key < seen->texts.count; key++) {
        const span kind = string_set_at(&seen->texts, key);
        if (survey_has(seen, key, column)) {
            if (span_among(kind, "directed|undirected|mixed")) {
                return FL_OK;
            }
            example = example.length > 0 ? example : kind;
            phrase_list(&kinds, "%s", quoted(kind).text);
        }
    }
    flag_set flags = {.count = 0};
    SET_FLAG(&flags, where, "%s=%s", header_flag(&edges->header, column).text, example.text);
    return NOTE(edges->in, "Merged the kinds of tie in %s (%s); %s keeps one.",
                header_describe(&edges->header, column).text, kinds.text,
                flag_set_words(&flags).text);
}

static fl_status remark_on(const edge_table *edges, const survey *seen, int32_t c)
{
    const table_reading *reading = &edges->reading;
    const column_profile *column = survey_column(seen, c);
    const span name = header_cell(&edges->header, c);
    const phrase called = header_describe(&edges->header, c);
    const phrase flag = header_flag(&edges->header, c);
    const bool lone = edges->header.count == 0 && seen->columns == 3;
    const bool signs = c == reading->weight || c == reading->tie || names_tie(name) ||
                       span_among(name, "sign|signs|valence|sentiment|polarity|rating");
    if (signs && column->negatives > 0) {
        return NOTE(edges->in,
                    "Some ties are negative in %s, and count like any other; --where '%s>0' leaves "
                    "them out.",
                    called.text, flag.text);
    }
    if (c == reading->tie || column->distinct < 2) {
        return FL_OK;
    }
    if (holds_bits(column) && seen->columns <= 4 && seen->rows >= FEW_ROWS &&
        !edges->source->tie_column && !reading->zero_weights && !names_relation(name)) {
        return NOTE(edges->in,
                    "Every row counts, whatever %s says; --tie-column %s takes its 0 for no tie.",
                    called.text, flag.text);
    }
    if (!holds_numbers(column) &&
        2 * survey_shared(seen, reading->source, c) +
                2 * survey_shared(seen, reading->target[0], c) >
            2 * column->distinct &&
        survey_agreement(seen, reading->source, c, true) < 0.5 &&
        survey_agreement(seen, reading->target[0], c, true) < 0.5) {
        return NOTE(
            edges->in,
            "Left out %s, which also holds names; --target-column takes several columns, as "
            "in 2,3.",
            called.text);
    }
    const bool relations = names_relation(name) || (lone && column->numbers == 0);
    return relations && column->distinct <= MOST_RELATIONS && column->distinct < column->filled
               ? note_relations(edges, seen, c)
               : FL_OK;
}

fl_status remark_on_columns(const edge_table *edges, const survey *seen)
{
    const table_reading *reading = &edges->reading;
    for (int32_t c = 0; c < seen->columns; c++) {
        if (!reading_has_end(reading, c) && !has_condition(edges, c)) {
            TRY(remark_on(edges, seen, c));
        }
    }
    const int32_t sources = survey_column(seen, reading->source)->distinct;
    const int32_t targets = survey_column(seen, reading->target[0])->distinct;
    if (!edges->source->two_mode && reading->modes == ONE_MODE && seen->whole &&
        seen->rows >= FEW_ROWS && survey_shared(seen, reading->source, reading->target[0]) == 0 &&
        MIN(sources, targets) > 1 && MIN(sources, targets) < seen->rows) {
        return NOTE(
            edges->in,
            "No name in %s is also in %s. If these are people and events, --two-mode project "
            "joins the people who share one.",
            header_describe(&edges->header, reading->source).text,
            header_describe(&edges->header, reading->target[0]).text);
    }
    return FL_OK;
}
