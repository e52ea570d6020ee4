/* A table of ties, of any shape: take the reading that is clearly right and say so, or else ask. */
#include "base/memory.h"
#include "base/notices.h"
#include "io/tables/choice.h"
#include "io/tables/shapes.h"

#include <string.h>

typedef struct {
    loader *load;
    edge_table edges;
    matrix_layout layout;
    survey seen;
    shortlist found;
    doubts left;
} table_reader;

static void add_offer(table_reader *r, const table_reading *reading, const flag_set *more)
{
    static const char *const meanings[] = {
        [ONE_MODE] = "",
        [BOTH_MODES] = "two kinds of node",
        [ONTO_SOURCES] = "sources who share a target",
        [ONTO_TARGETS] = "targets who share a source",
    };
    static const char *const of_matrix[] = {
        [ONE_MODE] = "rows and columns are the same people",
        [BOTH_MODES] = "two kinds of node",
        [ONTO_SOURCES] = "rows that share a column",
        [ONTO_TARGETS] = "columns that share a row",
    };
    offer *added = question_offer(&r->load->asked);
    reading_to_flags(reading, &r->edges.header, &added->flags);
    for (int i = 0; more && i < more->count; i++) {
        flag_set_put(&added->flags, more->flag[i].offset, "%s", more->flag[i].value);
    }
    snprintf(added->meaning, sizeof added->meaning, "%s",
             (reading->shape == MATRIX ? of_matrix : meanings)[reading->modes]);
}

static fl_status offer_matrix(table_reader *r)
{
    table_reading reading = reading_of(MATRIX, NO_COLUMN, NO_COLUMN);
    flag_set one_mode = {.count = 0};
    SET_FLAG(&one_mode, two_mode, "no");
    for (int modes = r->layout.fit != EITHER_MATRIX; modes <= ONTO_TARGETS; modes++) {
        reading.modes = (two_mode_use)modes;
        add_offer(r, &reading, modes == ONE_MODE ? &one_mode : NULL);
    }
    if (r->found.count > 0 && r->found.best[0].score > 3 &&
        r->found.best[0].reading.source <= MAX(r->layout.names, 0)) {
        add_offer(r, &r->found.best[0].reading, NULL);
    }
    const bool named = r->layout.names != NO_COLUMN;
    return REFUSE(
        r->edges.in, 0, "this looks like a matrix%s",
        named ? " whose rows and columns may be two kinds of node, such as people and events"
              : ", but is not square: it may be cut short, or hold people and events");
}

static fl_status offer_rows(table_reader *r)
{
    for (int i = 0; i < r->left.count; i++) {
        add_offer(r, &r->left.other[i], NULL);
    }
    add_offer(r, &r->edges.reading, &r->left.plain);
    for (int i = 1; !r->found.clear && i < r->found.count; i++) {
        add_offer(r, &r->found.best[i].reading, NULL);
    }
    return REFUSE(r->edges.in, 0, "%s",
                  r->found.clear ? r->left.cause.text : "cannot tell which columns hold the ties");
}

static bool is_word(span cell)
{
    return !looks_numeric(cell);
}

static bool opens_bracket(span cell)
{
    return (cell.text[0] == '(' && !span_has(cell, ')')) ||
           (cell.text[0] == '[' && !span_has(cell, ']'));
}

/* Text that has cells only by accident. */
static fl_status refuse_false_columns(const table_reader *r)
{
    const edge_table *edges = &r->edges;
    const sample *s = edges->first_rows;
    if (sample_all(s, edges->first, 0, opens_bracket)) {
        return REFUSE(edges->in, s->row[edges->first].line,
                      "each row is in brackets; remove them, and leave one edge on each line");
    }
    bool words = edges->rows.dialect.separator == BLANKS && edges->header.count == 0 &&
                 edges->reading.shape == EDGES && !edges->source->source_column;
    for (int32_t c = 0; c < 4; c++) {
        words &= sample_all(s, edges->first, c, is_word);
    }
    return !words || span_starts(sample_cell(s, edges->first, 2), "{")
               ? FL_OK
               : REFUSE(
                     edges->in, s->row[edges->first].line,
                     "%d words on a line; put double quotes round names with spaces, or separate "
                     "them with commas or tabs. Or name the ends with --source-column and "
                     "--target-column",
                     s->width);
}

static fl_status note_choice(const table_reader *r)
{
    const edge_table *edges = &r->edges;
    const table_reading *reading = &edges->reading;
    const phrase source = header_describe(&edges->header, reading->source);
    const phrase targets = reading_describe_targets(reading, &edges->header);
    if (reading->shape == ROSTER && !edges->source->target_column) {
        TRY(NOTE(edges->in,
                 "Read a roster: the person in %s names those in %s, and directions are dropped; "
                 "--target-column picks other columns.",
                 source.text, targets.text));
    } else if (r->found.worthy) {
        TRY(NOTE(edges->in,
                 "Took %s and %s for each edge's ends; --source-column and --target-column pick "
                 "others.",
                 source.text, targets.text));
    }
    if (r->left.count == 0) {
        return FL_OK;
    }
    flag_set other = {.count = 0};
    reading_to_flags(&r->left.other[0], &edges->header, &other);
    return NOTE(edges->in, "Read the table as told, though %s: try %s.", r->left.cause.text,
                flag_set_words(&other).text);
}

/* A plan keeps whatever took any weighing, so that it does not depend on how that is done. */
static void settle(const table_reader *r)
{
    const table_reading *reading = &r->edges.reading;
    flag_set flags = {.count = 0};
    reading_to_flags(reading, &r->edges.header, &flags);
    const fl_source *source = r->edges.source;
    if (!r->edges.konect && (reading->shape != EDGES || r->found.worthy || flags.count > 2)) {
        for (int i = 0; i < flags.count; i++) {
            const void *given = (const char *)source + flags.flag[i].offset;
            if (!*(const char *const *)given) {
                flag_set_put(&r->load->settled, flags.flag[i].offset, "%s", flags.flag[i].value);
            }
        }
    }
}

static fl_status take_matrix(table_reader *r)
{
    edge_table *edges = &r->edges;
    matrix_layout *layout = &r->layout;
    const sample *s = edges->first_rows;
    header_finish(&edges->header);
    edges->first = layout->top + layout->names_above;
    edges->width = MAX(MAX(s->width, layout->to), s->row[layout->top].count + layout->no_corner);
    if (layout->names_above) {
        TRY(header_from_row(&edges->header, s, layout->top, layout->no_corner, edges->in->error));
    }
    table_reading *reading = &edges->reading;
    *reading = reading_of(MATRIX, layout->names, layout->from);
    reading->through = layout->to - 1;
    const bool two_kinds =
        layout->fit == TWO_MODE_MATRIX || (layout->fit == NO_MATRIX && layout->names_above &&
                                           layout->names != NO_COLUMN && !layout->by_place);
    reading->modes = two_kinds && layout->names != NO_COLUMN ? BOTH_MODES : ONE_MODE;
    TRY(reading_take_ends(reading, edges->source, columns_of_table(edges)));
    TRY(reading_take_details(reading, edges->source, columns_of_table(edges)));
    layout->names = reading->source;
    layout->from = MAX(reading->target[0], edges->source->target_column ? 0 : reading->source + 1);
    layout->to = MIN(reading->through + 1, edges->width);
    for (int32_t c = reading->target[0]; c < layout->to; c++) {
        if (!reading_has_target(reading, c)) {
            return REFUSE(edges->in, 0, "a matrix's columns stand side by side, as in 2-9");
        }
    }
    TRY(sample_note_titles(s, layout->top, edges->in));
    settle(r);
    TRY(read_matrix(r->load, edges, layout));
    return read_edge_labels(r->load, edges, NULL);
}

/* What is said about the header holds only if the rows are then read as rows. */
static fl_status weigh_rows(table_reader *r, fl_notices *remarks)
{
    edge_table *edges = &r->edges;
    const input *in = edges->in;
    input quiet = *in;
    quiet.notices = remarks;
    edges->in = &quiet;
    const fl_status status = edge_table_find_header(edges);
    edges->in = in;
    TRY(status);
    TRY(survey_take(&r->seen, edges));
    return propose_ends(edges, &r->seen, &r->found);
}

static fl_status take_rows(table_reader *r)
{
    edge_table *edges = &r->edges;
    const bool told = edges->source->source_column && edges->source->target_column;
    edges->reading = r->found.best[0].reading;
    TRY(refuse_false_columns(r));
    TRY(refine_reading(edges, &r->seen, &edges->reading, &r->left));
    if (!r->found.clear || (r->left.count > 0 && !told)) {
        return offer_rows(r);
    }
    TRY(note_choice(r));
    settle(r);
    TRY(read_rows(r->load, edges));
    TRY(remark_on_columns(edges, &r->seen));
    return read_edge_labels(r->load, edges, &r->seen);
}

static fl_status read_upright(table_reader *r)
{
    const fl_source *source = r->edges.source;
    const table_shape wanted = shape_wanted(source);
    const bool open =
        wanted == ANY_SHAPE && !source->source_column && !source->target_column && !r->edges.konect;
    TRY(open || wanted == MATRIX ? matrix_find_layout(&r->edges, &r->layout) : FL_OK);
    /* Only its names can make a matrix of what flags call a list. */
    if (open && (source->format || source->header) && r->layout.names == NO_COLUMN &&
        !span_is(span_of(source->format ? source->format : "csv"), "csv")) {
        r->layout.fit = NO_MATRIX;
    }
    if (wanted == MATRIX || r->layout.fit == ONE_MODE_MATRIX) {
        return take_matrix(r);
    }
    fl_notices remarks = {0};
    fl_status status = weigh_rows(r, &remarks);
    const bool matrix = r->layout.fit != NO_MATRIX && !(status == FL_OK && r->found.sure);
    if (status == FL_OK && !matrix) {
        status = notices_append(r->edges.in->notices, &remarks, r->edges.in->error);
    }
    fl_notices_finish(&remarks);
    if (matrix && (status == FL_OK || status == FL_INVALID)) {
        return source->two_mode ? take_matrix(r) : offer_matrix(r);
    }
    return status == FL_OK ? take_rows(r) : status;
}

static void reader_finish(table_reader *r)
{
    if (r) {
        take_glimpse(r->load, &r->edges);
        survey_finish(&r->seen);
        edge_table_finish(&r->edges);
        free(r);
    }
}

static fl_status reader_open(loader *load, const input *in, const fl_source *source,
                             table_reader **made)
{
    table_reader *r = *made = calloc(1, sizeof *r);
    if (!r) {
        return OUT_OF_MEMORY(in->error);
    }
    r->load = load;
    r->edges.in = in;
    r->edges.source = source;
    return edge_table_open(&r->edges);
}

static fl_status read_sideways(loader *load, const edge_table *edges, csv_text *text)
{
    const input *original = load->in;
    input upright;
    fl_source source = *load->source;
    source.shape = shape_words()[EDGES];
    TRY(turn_upright(edges, text));
    TRY(csv_as_input(text, original, &upright));
    if (!load->source->shape) {
        TRY(NOTE(original, "Read the table on its side, with an edge in each column; --shape edges "
                           "reads rows."));
    }
    table_reader *r = NULL;
    load->in = &upright;
    fl_status status = reader_open(load, &upright, &source, &r);
    status = status == FL_OK ? read_upright(r) : status;
    load->in = original;
    reader_finish(r);
    SET_FLAG(&load->settled, shape, "%s", shape_words()[SIDEWAYS]);
    for (int i = 0; i < load->asked.count; i++) {
        SET_FLAG(&load->asked.offer[i].flags, shape, "%s", shape_words()[SIDEWAYS]);
    }
    snprintf(load->format.text, sizeof load->format.text, "edge list on its side");
    return status;
}

fl_status read_table(loader *load)
{
    const fl_source *source = load->source;
    table_reader *r = NULL;
    csv_text text = {0};
    bool sideways = shape_wanted(source) == SIDEWAYS;
    fl_status status = reader_open(load, load->in, source, &r);
    if (status == FL_OK && shape_wanted(source) == ANY_SHAPE && !source->source_column) {
        status = is_sideways(&r->edges, &sideways);
    }
    if (status == FL_OK) {
        status = sideways ? read_sideways(load, &r->edges, &text) : read_upright(r);
    }
    free(text.data);
    reader_finish(r);
    return status;
}

fl_status open_pair_table(edge_table *edges)
{
    survey seen = {0};
    shortlist found = {.count = 0};
    TRY(edge_table_open(edges));
    TRY(edge_table_find_header(edges));
    int32_t ends[2];
    if (find_end_columns(edges->header.cell, edges->header.count, &ends[0], &ends[1]) >=
        LIKELY_ENDS) {
        found = (shortlist){.best = {{reading_of(EDGES, ends[0], ends[1]), 0}}, .clear = true};
    } else {
        fl_status status = survey_take(&seen, edges);
        status = status == FL_OK ? propose_ends(edges, &seen, &found) : status;
        survey_finish(&seen);
        TRY(status);
    }
    edges->reading = found.best[0].reading;
    edges->reading.weight = edges->header.count > 0 ? NO_COLUMN : edges->reading.through + 1;
    edge_table_rewind(edges);
    return found.clear ? FL_OK
                       : REFUSE(edges->in, 0,
                                "cannot tell which two columns hold an edge's ends; call them "
                                "source and target");
}
