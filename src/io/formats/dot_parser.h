/* The one way into Graphviz's cgraph, which keeps its state in globals and by default prints. */
#ifndef IO_DOT_PARSER_H
#define IO_DOT_PARSER_H

#include "io/loader/loader.h"

#include <graphviz/cgraph.h>

/* Parses the loader's input, and hands its first graph to `take` while no other thread parses. */
fl_status dot_parse(loader *load, fl_status (*take)(loader *load, Agraph_t *graph));

/* The end of the comment, quoted text, word or single character at `text`; NULL if it is never
 * closed. */
const char *dot_piece_end(const char *text);

#endif
