/* Labels within a table of ties: a column about each row's person, or twin columns such as
 * source_team and target_team about both ends. */
#include "base/memory.h"
#include "io/loader/finder.h"
#include "io/tables/shapes.h"

#include <string.h>

enum { MOST_LABELS = 64 };

typedef struct {
    int32_t column[2]; /* about the source and the target; either may be NO_COLUMN */
    int32_t attribute;
    bool wanted, varies;
} label_source;

typedef struct {
    loader *load;
    edge_table *edges;
    label_source label[MOST_LABELS];
    int count;
    finder nodes;
    row_filter filter;
} label_reader;

/* What two names share at one end: "team" of source_team and target_team, or of team_1 and team_2.
 */
static span common_stem(span a, span b)
{
    size_t front = 0;
    size_t back = 0;
    while (front < MIN(a.length, b.length) && a.text[front] == b.text[front]) {
        front++;
    }
    while (back < MIN(a.length, b.length) &&
           a.text[a.length - 1 - back] == b.text[b.length - 1 - back]) {
        back++;
    }
    span stem = front >= back ? (span){a.text, front} : span_after(a, a.length - back);
    const char *joint = front < back ? strpbrk(stem.text, "_. -") : NULL;
    stem = joint ? span_between(joint + 1, stem.text + stem.length) : stem;
    while (stem.length > 0 && strchr("_. -", stem.text[stem.length - 1])) {
        stem.length--;
    }
    return stem.length > 2 ? stem : a;
}

static void add_label(label_reader *r, int32_t of_source, int32_t of_target)
{
    if (r->count < MOST_LABELS) {
        r->label[r->count++] = (label_source){.column = {of_source, of_target}};
    }
}

static bool is_free(const label_reader *r, int32_t column)
{
    const table_reading *reading = &r->edges->reading;
    for (int i = 0; i < r->count; i++) {
        if (r->label[i].column[0] == column || r->label[i].column[1] == column) {
            return false;
        }
    }
    return column != reading->tie && !reading_has_end(reading, column);
}

static bool is_wanted(const label_reader *r, int32_t column)
{
    const char *wanted = r->load->source->label_column;
    const span name = header_cell(&r->edges->header, column);
    return wanted && column != NO_COLUMN &&
           (name.length > 0 ? same_when_folded(name, span_of(wanted))
                            : span_is(span_of(wanted), phrase_of("column %d", column + 1).text));
}

static void find_twins(label_reader *r, const survey *seen, int32_t *room)
{
    const int32_t ends[2] = {r->edges->reading.source, r->edges->reading.target[0]};
    for (int32_t a = 0; a < seen->columns; a++) {
        for (int32_t b = 0; b < seen->columns && survey_column(seen, a)->distinct > 1; b++) {
            if (a != b && survey_shared(seen, a, b) > 0 && is_free(r, a) && is_free(r, b) &&
                survey_describes(seen, ends, (int32_t[]){a, b}, 2, room)) {
                add_label(r, a, b);
            }
        }
    }
    for (int32_t c = 0; c < seen->columns; c++) {
        if (is_wanted(r, c) && is_free(r, c)) {
            /* Its twin may disagree somewhere, and the line of that is worth an error. */
            const int32_t twin = twin_column(&r->edges->header, c);
            const bool second = twin != NO_COLUMN
                                    ? twin < c
                                    : !survey_describes(seen, ends, &c, 1, room) &&
                                          survey_describes(seen, ends + 1, &c, 1, room);
            add_label(r, second ? twin : c, second ? c : twin);
        }
    }
}

static fl_status find_labels(label_reader *r, const survey *seen)
{
    const edge_table *edges = r->edges;
    if (edges->reading.shape != EDGES ||
        (edges->reading.split &&
         survey_column(seen, edges->reading.source)->distinct == seen->rows)) {
        for (int32_t c = 0; c < edges->header.count && edges->reading.source != NO_COLUMN; c++) {
            const span name = edges->header.cell[c];
            if (is_free(r, c) && !names_row_number(name) && !names_total(name)) {
                add_label(r, c, NO_COLUMN);
            }
        }
        return FL_OK;
    }
    int32_t *room = NEW_ZEROED(int32_t, seen->texts.count + 1);
    if (!room) {
        return OUT_OF_MEMORY(edges->in->error);
    }
    find_twins(r, seen, room);
    free(room);
    return FL_OK;
}

static phrase label_name(const label_reader *r, label_source *label)
{
    const char *wanted = r->load->source->label_column;
    const span first = header_cell(&r->edges->header, label->column[0]);
    const span second = header_cell(&r->edges->header, label->column[1]);
    const span name = first.length && second.length ? common_stem(first, second) : first;
    label->wanted = is_wanted(r, label->column[0]) || is_wanted(r, label->column[1]) ||
                    (wanted && same_when_folded(name, span_of(wanted)));
    if (label->wanted) {
        return phrase_of("%s", wanted);
    }
    return name.length > 0 ? phrase_of("%.*s", (int)name.length, name.text)
                           : phrase_of("column %d", label->column[0] + 1);
}

static fl_status take_value(label_reader *r, label_source *label, fl_node node, int32_t column)
{
    const table *rows = &r->edges->rows;
    const span value = table_cell(rows, column);
    attribute_column *values = &r->load->graph.attributes.column[label->attribute];
    if (node == FL_NO_NODE || means_missing(value)) {
        return FL_OK;
    }
    const span old = attribute_text(values, node);
    if (old.length == 0) {
        return attribute_set(values, node, value, r->load->in->error);
    }
    label->varies |= !span_equal(old, value) && !same_when_folded(old, value);
    if (label->varies && label->wanted) {
        return REFUSE(r->load->in, rows->line,
                      "%s has %s in %s, but %s further up; a group must be the same in every row",
                      quoted(string_set_at(&r->load->graph.names, node)).text, quoted(value).text,
                      header_describe(&r->edges->header, column).text, quoted(old).text);
    }
    return FL_OK;
}

static fl_status take_rows(label_reader *r)
{
    edge_table *edges = r->edges;
    const input *in = edges->in;
    TRY(filter_open(&r->filter, edges));
    TRY(finder_for_names(&r->nodes, &r->load->graph.names, in->progress, in->error));
    edge_table_rewind(edges);
    TRY(table_next(&edges->rows));
    while (edges->rows.count > 0) {
        bool kept = !header_repeats(&edges->header, &edges->rows);
        TRY(kept ? filter_test(&r->filter, edges, &kept) : FL_OK);
        for (int end = 0; kept && end < 2; end++) {
            const int32_t column = end ? edges->reading.target[0] : edges->reading.source;
            const fl_node node = finder_match(&r->nodes, table_cell(&edges->rows, column)).node;
            for (int i = 0; i < r->count; i++) {
                TRY(take_value(r, &r->label[i], node, r->label[i].column[end]));
            }
        }
        TRY(table_next(&edges->rows));
    }
    return FL_OK;
}

/* Only a roster's one likely column is the grouping unasked: an edge list has always had none. */
static fl_status offer_labels(const label_reader *r, bool read)
{
    attribute_table *all = &r->load->graph.attributes;
    phrase names = {""};
    int32_t likely = NO_ATTRIBUTE;
    int count = 0;
    for (int i = 0; i < r->count; i++) {
        attribute_column *column = &all->column[r->label[i].attribute];
        if (r->label[i].varies) {
            column->rows = 0;
        } else if (!read || (column->values.count > 1 && column->values.count <= FL_MAX_GROUPS &&
                             4 * (int64_t)column->values.count <= 3 * (int64_t)column->rows)) {
            likely = r->label[i].attribute;
            count++;
            phrase_list(&names, "%s", quoted(string_set_at(&all->names, likely)).text);
        }
    }
    if (count == 1 && r->edges->reading.shape != EDGES) {
        all->column[likely].offer = OFFER_IF_PLAUSIBLE;
        return FL_OK;
    }
    return count == 0 || r->load->source->label_column
               ? FL_OK
               : NOTE(r->load->in, "The table also describes its people; --group-by can name %s.",
                      names.text);
}

static fl_status read_all(label_reader *r, const survey *seen)
{
    attribute_table *all = &r->load->graph.attributes;
    TRY(find_labels(r, seen));
    /* A second pass through a long file is made only on request. */
    bool read = r->edges->reading.shape != EDGES || seen->whole;
    for (int i = 0; i < r->count; i++) {
        phrase name = label_name(r, &r->label[i]);
        if (string_set_find(&all->names, span_of(name.text)) != NO_STRING) {
            phrase_add(&name, " ", phrase_of("(column %d)", r->label[i].column[0] + 1).text);
        }
        TRY(attributes_add(all, span_of(name.text), &r->label[i].attribute, r->load->in->error));
        all->column[r->label[i].attribute].offer = OFFER_NEVER;
        read |= r->label[i].wanted;
    }
    TRY(read && r->count > 0 ? take_rows(r) : FL_OK);
    return offer_labels(r, read);
}

fl_status read_edge_labels(loader *load, edge_table *edges, const survey *seen)
{
    if (load->source->groups || edges->reading.modes == ONTO_TARGETS) {
        return FL_OK;
    }
    label_reader reader = {.load = load, .edges = edges};
    const fl_status status = read_all(&reader, seen);
    finder_finish(&reader.nodes);
    return status;
}
