/* Cytoscape's SIF: on each line a node, a relation and the node's neighbours, or a node alone. */
#include "io/formats/formats.h"
#include "io/formats/relations.h"
#include "io/text/lines.h"

#include <string.h>

enum { LOOKED_LINES = 200 };

static const char USUAL_RELATIONS[] =
    "pp|pd|pr|rc|cr|gl|pm|mp|interacts|interacts with|interacts-with|interacts_with|"
    "in-complex-with|controls-state-change-of|controls-expression-of";

/* In a file with tabs, only they separate, so that names may hold spaces. */
static bool take_field(span *rest, bool tabs, span *field)
{
    *rest = span_trim(*rest);
    size_t length = 0;
    while (length < rest->length &&
           (tabs ? rest->text[length] != '\t' : !is_blank(rest->text[length]))) {
        length++;
    }
    *field = span_trim((span){rest->text, length});
    *rest = span_after(*rest, length);
    if (field->length > 2 && field->text[0] == '"' && field->text[field->length - 1] == '"') {
        *field = (span){field->text + 1, field->length - 2};
    }
    return length > 0;
}

/* A table with a header or with two columns is an edge list, whatever it is called. */
fl_status is_sif(const input *in, bool *found)
{
    const bool named = input_has_extension(in, "sif");
    line_reader lines = {.in = in};
    int ties = 0;
    for (int seen = 0; seen < LOOKED_LINES && !(named && ties > 0); seen++) {
        TRY(lines_next_filled(&lines, "#"));
        span rest = lines.text;
        span field[3];
        const bool tabs = span_has(rest, '\t');
        int count = 0;
        while (count < 3 && rest.text && take_field(&rest, tabs, &field[count])) {
            count++;
        }
        if (count == 2 ||
            (count == 3 &&
             (named ? span_among(field[1], "interaction|interaction_type|relation|type") &&
                          span_among(field[2], "target|to|node2|participant_b")
                    : !span_among(field[1], USUAL_RELATIONS)))) {
            return FL_OK;
        }
        if (count == 1 && ties == 0 && (span_has(field[0], ',') || span_has(field[0], ';'))) {
            return FL_OK;
        }
        ties += count == 3;
    }
    *found = ties > !named;
    return FL_OK;
}

/* Among lines with tabs, one without is a node alone, unless it plainly has a relation. */
static bool splits_at_tabs(span line, const string_set *relations)
{
    span word = {0};
    return span_has(line, '\t') || !take_field(&line, false, &word) ||
           !take_field(&line, false, &word) ||
           (!span_among(word, USUAL_RELATIONS) && string_set_find(relations, word) == NO_STRING);
}

static fl_status read_line(loader *load, const line_reader *lines, bool tabs,
                           relation_set *relations)
{
    span rest = lines->text;
    span field;
    span relation;
    fl_pair pair;
    take_field(&rest, tabs, &field);
    TRY(loader_node(load, field, lines->number, &pair.u));
    if (!take_field(&rest, tabs, &relation)) {
        return FL_OK;
    }
    if (span_trim(rest).length == 0) {
        return REFUSE(load->in, lines->number,
                      "SIF has a node, a relation and another node, but nothing follows %s",
                      quoted(relation).text);
    }
    bool wanted = false;
    TRY(relations_admit(relations, load, relation, false, &wanted));
    while (take_field(&rest, tabs, &field)) {
        TRY(loader_node(load, field, lines->number, &pair.v));
        TRY(wanted ? loader_edge(load, pair, span_of(""), lines->number) : FL_OK);
    }
    return FL_OK;
}

static fl_status read_lines(loader *load, relation_set *relations)
{
    const bool tabs = memchr(load->in->data, '\t', load->in->size);
    line_reader lines = {.in = load->in};
    TRY(lines_next_filled(&lines, "#"));
    while (lines.text.text) {
        TRY(read_line(load, &lines, tabs && splits_at_tabs(lines.text, &relations->names),
                      relations));
        TRY(lines_next_filled(&lines, "#"));
    }
    TRY(relations_note(relations, load));
    return loader_respell(load, true);
}

fl_status read_sif(loader *load)
{
    relation_set relations = {0};
    const fl_status status = read_lines(load, &relations);
    relations_finish(&relations);
    return status;
}
