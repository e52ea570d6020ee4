/* What a bridge from u does to P, as it takes the main part from m nodes to m' = m + s.
 *
 * Let p = P e_u before, carried onto the s new nodes as p_u, and H their inverse with u grounded.
 * With z = (s p + H 1) / m', and ζ its mean, centring on the larger part gives each old node a
 *
 *     P' e_a = P e_a + p_a y + w          y = (1 on the new nodes) - s / m'          w = ζ - z
 *
 * and each new node b                     P' e_b = P' e_u + H e_b - (H 1)_b / m'. */
#ifndef SEARCH_ENGINE_JOIN_H
#define SEARCH_ENGINE_JOIN_H

#include "search/engine/classes.h"
#include "solver/main_part.h"

/* Made with the bridge in the solver, and with its nodes in the main part. p, y and w are 0 outside
 * it, and p is 0 on the new nodes too. */
typedef struct {
    const attachment *bridged;
    double sign; /* -1 if the bridge is being taken out */
    const double *p;
    double *y, *w;
    double *pull;     /* H 1 / m', by the attachment's own numbers */
    double *diagonal; /* P' at the new nodes, likewise */
    double zeta;
} join_change;

fl_status join_init(join_change *join, const attachment *bridged, const node_classes *classes,
                    const double *p, bool removing, fl_error *error);
void join_finish(join_change *join);

static inline int32_t join_count(const join_change *join)
{
    return join->bridged->part.graph.nodes - 1;
}

static inline const fl_node *join_nodes(const join_change *join)
{
    return join->bridged->nodes + 1;
}

void join_change_diagonal(const join_change *join, int32_t nodes, double *diagonal);

#endif
