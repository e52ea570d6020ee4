/* The places of an order, in panels of eight. An eliminated node's neighbours crowd into the same
 * panels, so one vector operation serves several of them, with no search for where each belongs.
 * Here `neighbour` holds places, ascending, and not yet nodes. */
#ifndef SOLVER_FACTOR_PANELS_H
#define SOLVER_FACTOR_PANELS_H

#include "solver/factor/factorisation.h"

enum { PANEL = NARROW_LANES };

typedef double panel_row[PANEL];

/* A step that has neighbours in a panel. The first of them is its entry number `offset`. */
typedef struct {
    int32_t step, offset;
} panel_visit;

typedef struct {
    factorisation *factor;
    int32_t sparse, count; /* the first `sparse` panels lie outside the core */
    int64_t *start;        /* of each panel's visits, which are in order of step */
    panel_visit *visits;
    panel_row *rows; /* by place; then for each further thread, by place in the core */
    bool threaded;
} panel_set;

/* `factor` has its pattern. */
fl_status panels_init(panel_set *panels, factorisation *factor, fl_error *error);
void panels_finish(panel_set *panels);

/* The panel's places are `first` up to `end`. */
typedef struct {
    fl_node first, end;
} panel_span;

panel_span panel_places(const panel_set *panels, int32_t panel);

/* Does the sparse panels in turn, or the last first if `backwards`, and the core's on all threads:
 * after those, or before them. `rows` is by place; a panel of the core may use only the core's. */
typedef void panel_function(const panel_set *panels, int32_t panel, panel_row *rows, void *context);
fl_status panels_run(const panel_set *panels, bool backwards, panel_function *run, void *context,
                     const char *phase, const fl_progress *progress, fl_error *error);

#endif
