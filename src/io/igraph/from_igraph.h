/* From an igraph graph into a loader, through whichever attribute handler is set. */
#ifndef IO_FROM_IGRAPH_H
#define IO_FROM_IGRAPH_H

#include "graph/igraph_guard.h"
#include "io/loader/loader.h"
#include "io/text/entities.h"

typedef struct {
    loader *load;
    const igraph_t *graph;
    const igraph_vector_t *weights; /* NULL for the edge attribute that a file would give */
    bool weights_by_name;           /* false to leave the edges' attributes alone */

    const char *ids[2];  /* the first attribute that tells all vertices apart names them */
    int32_t first;       /* else they are numbered from this */
    const char *labels;  /* attributes that become "label", as in "id|name"; or NULL */
    const char *drawing; /* attributes to leave out, likewise */
    bool references;     /* text may hold character references */

    fl_status status;    /* the loader's, which igraph's errors do not cover */
    entity_room decoded; /* the caller frees its text */
} igraph_import;

/* For use inside with_igraph(). */
igraph_error_t import_graph(igraph_import *import);

/* The handler in force, or NULL. Likewise. */
const igraph_attribute_table_t *attribute_handler(void);

#endif
