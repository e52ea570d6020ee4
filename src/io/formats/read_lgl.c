/* LGL: "# name" starts a node, and each line below it is a neighbour and perhaps a weight. */
#include "io/formats/formats.h"
#include "io/text/sample.h"

enum { LOOKED_LINES = 200 };

/* An edge list may also start with "# comment", but then none of its rows is a lone name. */
fl_status is_lgl(const input *in, bool *found)
{
    line_reader lines = {.in = in};
    int heads = 0;
    int lone_names = 0;
    int late_heads = 0;
    int word_names = 0;
    int numeric_heads = 0;
    int neighbours = 0;
    for (int seen = 0; seen < LOOKED_LINES; seen++) {
        TRY(lines_next_filled(&lines, ""));
        span rest = lines.text;
        span word[3];
        int words = 0;
        while (words < 3 && take_word(&rest, "", &word[words])) {
            words++;
        }
        if (words == 0) {
            break;
        }
        if (words == 2 && span_is(word[0], "#")) {
            heads++;
            late_heads += neighbours > 0;
            numeric_heads += starts_with_digit(word[1]);
        } else if (heads == 0 || words == 3 || (words == 2 && !looks_numeric(word[1])) ||
                   span_has(word[0], ',') || span_has(word[0], ';') || span_has(word[0], '|')) {
            return FL_OK;
        } else {
            lone_names += words == 1 && neighbours > 0;
            word_names += !starts_with_digit(word[0]);
            neighbours++;
        }
    }
    *found = neighbours > 0 && (input_has_extension(in, "lgl") || lone_names > 0 ||
                                (late_heads > 0 && (word_names > 0 || numeric_heads == heads)));
    return FL_OK;
}

fl_status read_lgl(loader *load)
{
    line_reader lines = {.in = load->in};
    fl_pair pair = {FL_NO_NODE, FL_NO_NODE};
    TRY(lines_next_filled(&lines, ""));
    while (lines.text.text) {
        span rest = lines.text;
        span name = {0};
        if (rest.text[0] == '#' &&
            (rest.length == 1 || is_blank(rest.text[1]) || pair.u == FL_NO_NODE)) {
            TRY(loader_node(load, span_trim(span_after(rest, 1)), lines.number, &pair.u));
        } else if (pair.u == FL_NO_NODE) {
            return REFUSE(load->in, lines.number, "LGL starts with a line such as \"# name\"");
        } else {
            take_word(&rest, "", &name);
            rest = span_trim(rest);
            if (rest.length > 0 && !looks_numeric(rest)) {
                return REFUSE(load->in, lines.number, "%s follows a name, where LGL has a weight",
                              quoted(rest).text);
            }
            TRY(loader_node(load, name, lines.number, &pair.v));
            TRY(loader_edge(load, pair, rest, lines.number));
        }
        TRY(lines_next_filled(&lines, ""));
    }
    return loader_respell(load, true);
}
