/* Groupings beyond plain columns. Each is named by an expression, which is all that a plan needs to
 * keep of it:
 *
 *     age:quartiles                  a numeric column in four bands; plain `age`, if it has more
 *                                    values than a grouping can
 *     office+gender                  columns crossed
 *     communities, communities:SEED  Leiden's, of the main part
 *     office; merge Berlin|London; ignore Remote
 *
 * A column of that very name always wins. In a label, \ goes before each of \ | and ;. A grouping
 * is made once and lives as long as its network. Any thread may ask for one. */
#ifndef FAIRLINK_GROUPING_H
#define FAIRLINK_GROUPING_H

#include <fairlink/network.h>

/* fl_network_choose_grouping(), for when finding communities may take long. */
FL_API fl_status fl_network_group_by(const fl_network *network, const char *name,
                                     const fl_progress *progress, const fl_grouping **grouping,
                                     fl_error *error);

typedef enum {
    FL_MERGE_GROUPS,
    FL_IGNORE_GROUPS, /* their members still count in R, but in no group */
    FL_RESET_GROUPS,  /* takes back all merging and ignoring */
} fl_grouping_edit;

/* `grouping` is one of the network's. `groups` has bit g set for each group g that is meant. */
FL_API fl_status fl_network_edit_grouping(const fl_network *network, const fl_grouping *grouping,
                                          fl_grouping_edit edit, uint64_t groups,
                                          const fl_grouping **edited, fl_error *error);

/* Whether it was made from the ties. Its groups then differ in their ties by construction. */
FL_API bool fl_grouping_follows_ties(const fl_grouping *grouping);

#endif
