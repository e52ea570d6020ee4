/* METIS: the counts of nodes and edges, then a line for each node with its neighbours' numbers. */
#include "base/memory.h"
#include "base/random.h"
#include "io/formats/formats.h"
#include "io/text/lines.h"

typedef struct {
    const input *in;
    loader *load; /* NULL when only checking */
    line_reader lines;
    int64_t nodes, edges;
    int64_t node_numbers; /* a size and weights, before each line's neighbours */
    bool weighted;
    int64_t ends;
    bool shaped;      /* it has a line for each node, and no more */
    uint64_t balance; /* 0 if each edge is listed from both ends */
} metis_reader;

static fl_status read_counts(metis_reader *r)
{
    int64_t flags = 0;
    int64_t node_weights = 1;
    TRY(lines_next_filled(&r->lines, "%"));
    span *rest = &r->lines.text;
    const bool counts = take_count(rest, &r->nodes) && take_count(rest, &r->edges);
    if (take_count(rest, &flags)) {
        take_count(rest, &node_weights);
    }
    if (!counts || rest->length > 0 || flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1) {
        return REFUSE(
            r->in, r->lines.number,
            "METIS starts with the counts of nodes and edges, and perhaps a code such as 001");
    }
    r->weighted = flags % 10;
    r->node_numbers = flags / 100 + flags / 10 % 10 * node_weights;
    return FL_OK;
}

static fl_status read_neighbours(metis_reader *r, fl_node node)
{
    span rest = r->lines.text;
    span word;
    for (int64_t i = 0; i < r->node_numbers && take_word(&rest, "", &word); i++) {
    }
    while (take_word(&rest, "", &word)) {
        fl_pair pair = {node, 0};
        span weight = span_of("");
        TRY(loader_numbered_node(r->in, word, r->nodes, r->lines.number, &pair.v));
        if (r->weighted && !take_word(&rest, "", &weight)) {
            return REFUSE(r->in, r->lines.number, "the last neighbour has no weight");
        }
        r->ends++;
        r->balance += random_mix((uint64_t)pair.u << 32 | (uint32_t)pair.v) -
                      random_mix((uint64_t)pair.v << 32 | (uint32_t)pair.u);
        TRY(r->load ? loader_edge(r->load, pair, weight, r->lines.number) : FL_OK);
    }
    return FL_OK;
}

static fl_status walk(metis_reader *r)
{
    TRY(read_counts(r));
    const int64_t count_line = r->lines.number;
    TRY(r->load ? loader_number_nodes(r->load, r->nodes, count_line) : FL_OK);
    /* A blank line is a node without neighbours. */
    int64_t node = 0;
    while (node < MIN(r->nodes, MAX_DECLARED_NODES) && r->ends <= 2 * r->edges + r->nodes) {
        TRY(lines_next(&r->lines));
        if (!r->lines.text.text) {
            break;
        }
        if (!span_starts(r->lines.text, "%")) {
            TRY(read_neighbours(r, (fl_node)node++));
        }
    }
    TRY(lines_next_filled(&r->lines, "%"));
    r->shaped = node == r->nodes && !r->lines.text.text;
    if (r->ends != 2 * r->edges || r->lines.text.text) {
        return REFUSE(r->in, count_line,
                      "the lines below do not match these counts: METIS has one for each node, and "
                      "lists each edge from both ends");
    }
    return FL_OK;
}

/* Only a file that is METIS to the letter is taken for it unasked. */
fl_status is_metis(const input *in, bool *found)
{
    metis_reader r = {.in = in, .lines.in = in};
    const fl_status status = walk(&r);
    *found = (status == FL_OK && r.balance == 0 && r.edges > 0) ||
             input_has_extension(in, r.shaped ? "metis|graph" : "metis");
    return status == FL_INVALID ? FL_OK : status;
}

fl_status read_metis(loader *load)
{
    load->lists_both_ends = true;
    return walk(&(metis_reader){.in = load->in, .load = load, .lines.in = load->in});
}
