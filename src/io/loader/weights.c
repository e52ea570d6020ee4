/* Edges and their weights. */
#include "base/memory.h"
#include "io/loader/loader.h"

#include <stdio.h>
#include <string.h>

enum { WEIGHT_SIZE = 64, MAX_LISTED_NAMES = 20 };

/* Beyond these, sums and squares of weights or of resistances overflow. */
static const double LEAST_WEIGHT = 1e-100;
static const double GREATEST_WEIGHT = 1e100;

int weight_rank(const fl_source *source, span name)
{
    if (source->weight_column) {
        return same_when_folded(name, span_of(source->weight_column));
    }
    if (span_among(name, "weight|weights|edge weight|edge_weight|gewicht|poids|peso")) {
        return 3;
    }
    if (span_among(name, "value|w|wt|strength|conductance")) {
        return 2;
    }
    return span_among(name, "count|freq|frequency");
}

/* As in 1,500 or 1.500, where the mark may be a decimal one or stand between thousands. */
static bool may_mark_thousands(span text, const char *mark)
{
    const size_t before = (size_t)(mark - text.text);
    return before >= 1 && before <= 3 && text.text[0] != '0' && text.length - before == 4 &&
           is_digit(mark[1]) && is_digit(mark[2]) && is_digit(mark[3]);
}

/* Of a point and a comma, the later is the decimal mark and the other stands between thousands. */
static bool parse_weight(weight_state *state, span text, int64_t line, double *weight)
{
    const char *comma = memrchr(text.text, ',', text.length);
    const char *point = memrchr(text.text, '.', text.length);
    if (!comma) {
        if (point && !state->doubtful_point && may_mark_thousands(text, point)) {
            state->doubtful_point = line;
        }
        return span_number(text, weight);
    }
    if (text.length >= WEIGHT_SIZE) {
        return false;
    }
    const char *decimal_mark = point && point > comma ? point : comma;
    if (decimal_mark == comma && !point && may_mark_thousands(text, comma)) {
        state->doubtful_comma = state->doubtful_comma ? state->doubtful_comma : line;
    } else {
        state->decimal_commas |= decimal_mark == comma;
    }
    char plain[WEIGHT_SIZE];
    size_t length = 0;
    for (const char *at = text.text; at < text.text + text.length; at++) {
        if (at == decimal_mark) {
            plain[length++] = '.';
        } else if (*at != (*decimal_mark == ',' ? '.' : ',')) {
            plain[length++] = *at;
        }
    }
    return span_number((span){plain, length}, weight);
}

static fl_status read_weight(loader *load, span text, int64_t line, double *weight)
{
    if (!parse_weight(&load->weights, text, line, weight)) {
        return REFUSE(load->in, line,
                      "the weight %s is not a number; correct it, or leave out --weights",
                      quoted(text).text);
    }
    if (*weight <= 0) {
        return REFUSE(load->in, line,
                      "the weight %s is %s, and a conductance must be above zero; remove the edge, "
                      "or leave out --weights",
                      quoted(text).text, *weight < 0 ? "negative" : "zero");
    }
    if (*weight < LEAST_WEIGHT || *weight > GREATEST_WEIGHT) {
        return REFUSE(load->in, line, "the weight %s is outside the limits of 1e-100 and 1e100",
                      quoted(text).text);
    }
    return FL_OK;
}

fl_status loader_edge(loader *load, fl_pair pair, span weight, int64_t line)
{
    weight_state *state = &load->weights;
    double value = 1;
    weight = weight.length > 0 ? span_trim(weight) : weight;
    state->given += weight.length > 0;
    state->absent += weight.length == 0;
    if (weight.length > 0 && load->graph.edges.weighted) {
        /* A loop is dropped, whatever it weighs. */
        TRY(pair.u == pair.v ? FL_OK : read_weight(load, weight, line, &value));
    } else if (weight.length > 0 && !state->varied) {
        state->varied = parse_weight(state, weight, line, &value) && value != 1;
    }
    return edge_list_add(&load->graph.edges, pair, value, load->in->error);
}

fl_status loader_cell(loader *load, fl_pair pair, span cell, int64_t line)
{
    double value = 0;
    if ((cell.length == 1 && cell.text[0] == '0') || means_missing(cell) ||
        span_among(cell, "-|.|false|no|n|f")) {
        return FL_OK;
    }
    if (span_among(cell, "true|x|yes|y")) {
        return loader_edge(load, pair, span_of("1"), line);
    }
    if (!parse_weight(&load->weights, span_trim(cell), line, &value)) {
        return REFUSE(load->in, line, "%s in the matrix is not a number", quoted(cell).text);
    }
    return value == 0 ? FL_OK : loader_edge(load, pair, cell, line);
}

fl_status loader_offer_weight(loader *load, span name, span value, int64_t line)
{
    weight_state *state = &load->weights;
    double number = 0;
    value = span_trim(value);
    if (load->graph.edges.weighted && state->given == 0 && state->names.count < MAX_LISTED_NAMES &&
        span_number(value, &number) && string_set_add(&state->names, name) == NO_STRING) {
        return OUT_OF_MEMORY(load->in->error);
    }
    const int rank = weight_rank(load->source, name);
    if (rank == 0 || rank < state->rank) {
        return FL_OK;
    }
    if (rank > state->rank) {
        if (state->given > 0 && load->graph.edges.weighted) {
            return REFUSE(load->in, line,
                          "both %s and %s could be the weights; choose one with --weights=NAME",
                          state->name.text, quoted(name).text);
        }
        state->rank = rank;
        state->name = quoted(name);
    }
    if (value.length >= sizeof state->value) {
        value = span_of("(too long)");
    }
    snprintf(state->value, sizeof state->value, "%.*s", (int)value.length, value.text);
    state->line = line;
    return FL_OK;
}

fl_status loader_edge_as_offered(loader *load, fl_pair pair)
{
    weight_state *state = &load->weights;
    const fl_status status = loader_edge(load, pair, span_of(state->value), state->line);
    state->value[0] = '\0';
    return status;
}

static fl_status refuse_missing(const loader *load)
{
    const weight_state *state = &load->weights;
    phrase names = {""};
    for (int32_t i = 0; i < state->names.count; i++) {
        phrase_list(&names, "%s", quoted(string_set_at(&state->names, i)).text);
    }
    const char *wanted = load->source->weight_column;
    return REFUSE(load->in, 0, "the edges have no weights%s%s; %s%s", wanted ? " called " : "",
                  wanted ? quoted(span_of(wanted)).text : "",
                  names.text[0] ? "--weights=NAME can name " : "leave out --weights", names.text);
}

fl_status loader_settle_weights(const loader *load)
{
    const weight_state *state = &load->weights;
    const input *in = load->in;
    const char *in_column = state->name.text[0] ? " in " : "";
    if (!load->graph.edges.weighted) {
        return state->varied
                   ? NOTE(in, "The edges have weights%s%s, which count only with --weights.",
                          in_column, state->name.text)
                   : FL_OK;
    }
    if (state->given == 0) {
        return state->absent > 0 ? refuse_missing(load) : FL_OK;
    }
    const int64_t doubtful = state->decimal_commas ? state->doubtful_point : state->doubtful_comma;
    if (doubtful) {
        return REFUSE(in, doubtful,
                      "this weight's %s may be a decimal mark or stand between thousands; write "
                      "weights as in 1500 or 1.5",
                      state->decimal_commas ? "point" : "comma");
    }
    if (state->name.text[0] && !load->source->weight_column && state->rank < 3) {
        TRY(NOTE(in, "Took the weights from %s; --weights=NAME picks others.", state->name.text));
    }
    if (state->absent > 0) {
        TRY(NOTE(in, "Gave a weight of 1 to %s without one.",
                 number_of(state->absent, "edge").text));
    }
    return FL_OK;
}
