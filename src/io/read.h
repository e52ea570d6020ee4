/* Reading in its two halves, for those that read the same text in several ways. */
#ifndef IO_READ_H
#define IO_READ_H

#include "io/loader/loader.h"

/* Fills the inputs with the text of `load`'s source. A workbook may fill both. */
fl_status open_inputs(loader *load, input *graph, input *groups);

/* Reads `load`'s source from the two inputs, opening them unless `graph` holds text. Unless `keep`,
 * their text is released as soon as it has been read without a fault. */
fl_status read_inputs(loader *load, input *graph, input *groups, bool keep, fl_network **network);

/* fl_read_network(), which also leaves a glimpse and the offers where these are not NULL. */
fl_status read_source(const fl_source *source, const fl_progress *progress, glimpse *table,
                      question *asked, fl_network **network, fl_error *error);

#define OFFERS_FOLLOW ". Add the flags of the reading you mean:"

/* After read_inputs() has asked: finds what each offer gives, drops those that fail,
 * and adds the rest to the error, a line each. */
fl_status read_offers(loader *load, const input *graph, const input *groups);

#endif
