/* A grouping in the making, and the steps that an expression is made of. */
#ifndef GRAPH_GROUPINGS_LABELLING_H
#define GRAPH_GROUPINGS_LABELLING_H

#include "graph/parts.h"

typedef struct {
    const fl_network *network; /* the main part or the whole: the nodes that it covers */
    int8_t *of_node;
    int32_t count;
    char *label[FL_MAX_GROUPS];
    bool follows_ties;
} labelling;

/* No node has a label. Finish it even if this fails. */
fl_status labelling_init(labelling *groups, const fl_network *network, fl_error *error);
void labelling_finish(labelling *groups);

/* There must be room for another group. */
fl_status labelling_add(labelling *groups, fl_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Each of these three fills a new labelling. The first takes a grouping of `nodes` nodes. */
fl_status labelling_copy(labelling *groups, const fl_grouping *from, int32_t nodes,
                         fl_error *error);
fl_status labelling_quartiles(labelling *groups, int32_t column, fl_error *error);
fl_status labelling_communities(labelling *groups, uint64_t seed, const fl_progress *progress,
                                fl_error *error);

/* A node needs a label in both to keep one. */
fl_status labelling_cross(labelling *groups, const labelling *other, fl_error *error);

/* `chosen` has a bit for each group. Groups keep their numbers, and may be left empty. */
fl_status labelling_merge(labelling *groups, uint64_t chosen, fl_error *error);
void labelling_ignore(labelling *groups, uint64_t chosen);

/* Fills in all but the name, for the nodes of `view`, without the groups that are empty there. */
fl_status labelling_publish(const labelling *groups, const fl_network *view, grouping_parts *parts,
                            fl_error *error);

/* Whether it has values, and all are numbers. */
bool column_is_numeric(const fl_network *network, int32_t column);

/* Whether its numbers look like amounts, with too many values to compare one by one. */
bool column_wants_bands(const fl_network *network, int32_t column);

#endif
