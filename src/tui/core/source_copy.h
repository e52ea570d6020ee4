/* An fl_source that holds its own texts, and so can be kept, changed and handed to the worker. */
#ifndef TUI_SOURCE_COPY_H
#define TUI_SOURCE_COPY_H

#include "base/phrase.h"
#include "tui/core/arguments.h"

#include <fairlink/read.h>

typedef struct {
    word graph, groups;
    phrase value[FL_MAX_READ_OPTIONS]; /* of each of fl_read_options(); empty if it is not set */
    bool weights;
} source_copy;

void source_copy_from(source_copy *copy, const fl_source *source);

/* It points into the copy. */
fl_source source_of(const source_copy *copy);

/* An option's place among fl_read_options(), or -1. */
int read_option_index(const char *name);

#endif
