/* Networks to and from igraph's graphs. fairlink.h leaves this header out, as it needs igraph's:
 * include it yourself, and build with the igraph that libfairlink was built with. */
#ifndef FAIRLINK_IGRAPH_H
#define FAIRLINK_IGRAPH_H

#include <fairlink/network.h>

#include <igraph.h>

/* The graph is cleaned up as a file's is, and fl_network_notices() says how. `weights` has one for
 * each edge, or is NULL. If an attribute handler is set, the vertices' attributes come along and
 * can be groups, and "name", else "id", gives the names where it tells all vertices apart.
 * Otherwise they are the vertices' numbers. */
FL_API fl_status fl_network_from_igraph(const igraph_t *graph, const igraph_vector_t *weights,
                                        const fl_progress *progress, fl_network **network,
                                        fl_error *error);

/* Initialises `graph`, whose vertex u is node u; release it with igraph_destroy(). `weights` is
 * NULL, or an initialised vector that receives each edge's weight. If igraph_cattribute_table is
 * the attribute handler, the vertices get "name" and the nodes' attributes, as text, and the edges
 * of a weighted network get "weight". */
FL_API fl_status fl_network_to_igraph(const fl_network *network, igraph_t *graph,
                                      igraph_vector_t *weights, fl_error *error);

#endif
