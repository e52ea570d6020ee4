/* The formats: for each, a test of the content and a reader. formats.c holds their table. */
#ifndef IO_FORMATS_H
#define IO_FORMATS_H

#include "io/tables/tables.h"

/* Sets `found` if the input is in the format. Fails only when cancelled or out of memory, or on
 * passing a limit. */
typedef fl_status format_test(const input *in, bool *found);
typedef fl_status format_reader(loader *load);

format_test is_adjlist, is_dl, is_dot, is_gexf, is_gml, is_graphml, is_json, is_lgl,
    is_matrix_market, is_metis, is_pajek, is_sif, is_tgf;

format_reader read_adjlist, read_dl, read_dot, read_gexf, read_gml, read_graphml, read_json,
    read_lgl, read_matrix_market, read_metis, read_pajek, read_sif, read_tgf;

/* Adds a Pajek partition to the nodes' attributes. */
fl_status read_pajek_partition(loader *load, const input *labels);

static inline bool is_zero(span text)
{
    double number = 1;
    return text.length > 0 && (text.text[0] < '1' || text.text[0] > '9') &&
           span_number(text, &number) && number == 0;
}

/* Empty for one of Pajek's missing values. */
span pajek_value(span word);

typedef struct {
    const char *name, *words;
    format_test *test;
    format_reader *read;
} format;

fl_status format_by_name(const char *name, const format **named, fl_error *error);

/* Formats that announce themselves, then with `by_shape` those told only by the shape of their
 * rows, and else the edge list. Refuses, by name, formats that are known but not read. */
fl_status format_by_content(const input *in, bool by_shape, const format **found);

/* `name` may be NULL. */
bool format_is_binary(const char *name);

/* With the format's reader, or igraph's where the source asks for that or there is no other. */
fl_status format_read(const format *chosen, loader *load);

#endif
