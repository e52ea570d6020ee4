/* The import screen: how a file is read, and changing that. */
#ifndef TUI_IMPORT_H
#define TUI_IMPORT_H

#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

enum { MAX_READINGS = 6, NO_READING = -1 };

typedef struct {
    source_copy source;
    phrase words, gives;
} offered_reading;

typedef struct {
    source_copy draft;   /* what the user has settled */
    source_copy spelled; /* the same, with all that the reader chose */
    fl_import *preview;  /* of the draft; NULL before the first. Its sources are stale */
    bool of_open_graph;  /* so the plan is to be kept */
    int32_t column;

    phrase doubt;
    offered_reading offers[MAX_READINGS];
    int offer_count, chosen;
} import_state;

extern const view import_view;

/* The word of an option as the preview was read, such as "no" for one that did not apply. */
const char *import_value(const import_state *state, const char *option);

void import_draw(const explorer *e, const import_state *state, frame *f, rect area);

#endif
