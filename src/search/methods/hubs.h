/* Grounds several hubs where the bound grounded one. */
#ifndef SEARCH_METHODS_HUBS_H
#define SEARCH_METHODS_HUBS_H

#include "search/engine/rows.h"

/* A node's potentials with the ground, as the bound uses them. */
typedef struct {
    double square; /* Σ w x², for x = Q e_u centred */
    double depth;  /* Q_uu */
    double mean;   /* of Q e_u */
    double sum;    /* Σ w x */
    double skew;   /* the most that grounding has left out of this node's share of a score */
} grounded_node;

/* `nodes` are grounded at `centre`, and become grounded at the hubs too. The graph must have more
 * than MAX_LANES nodes. */
fl_status ground_hubs(const search_state *state, row_store *rows, const double *weight,
                      fl_node centre, grounded_node *nodes, fl_error *error);

#endif
