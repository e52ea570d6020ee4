/* Files for other programs. Writes are atomic, and never replace one of the plan's inputs. */
#ifndef FAIRLINK_EXPORT_H
#define FAIRLINK_EXPORT_H

#include <fairlink/inspect.h>

#include <stdio.h>

/* By extension: the plan's edges as .csv or .json, or the augmented graph as .graphml or .gml. */
FL_API fl_status fl_plan_export(const fl_plan *plan, const char *path, fl_error *error);

/* Fails, before any work is spent, where fl_plan_export() would refuse the name. */
FL_API fl_status fl_plan_check_export(const fl_plan *plan, const char *path, fl_error *error);

/* The plan's edges as CSV. The caller checks the stream for errors. */
FL_API void fl_write_edges(FILE *out, const fl_plan *plan);

/* The same, with further columns for a mail merge. With `settled`, rows follow for the edges that
 * were declined or that the graph now has, as in an export. */
FL_API fl_status fl_write_introductions(FILE *out, const fl_plan *plan, bool settled,
                                        fl_error *error);

/* A CSV of every node, the worst off first: its group, ties, and resistance before and now. */
FL_API fl_status fl_export_nodes(fl_plan *plan, const char *path, fl_error *error);

/* A CSV of the decisions in force, rejections, bans, notes and dormant ones included. */
FL_API fl_status fl_export_decisions(const fl_plan *plan, const char *path, fl_error *error);

/* The network as two CSV files: its edges, and each node's group under `grouping`, which may be
 * NULL. */
FL_API fl_status fl_network_export(const fl_network *network, const fl_grouping *grouping,
                                   const char *edges_path, const char *groups_path,
                                   fl_error *error);

/* One run of a comparison. R and U hold `count` values: the start, then one for each step. */
typedef struct {
    const char *label;
    int32_t count;
    const double *R, *U;
} fl_series;

/* An SVG of U against R, and of each against the step, for runs from the start of `plan`. */
FL_API fl_status fl_export_plots(const fl_plan *plan, const fl_series *series, int32_t count,
                                 const char *path, fl_error *error);

/* An SVG of the hull, with `chosen` joined unless its ends are FL_NO_NODE. */
FL_API fl_status fl_export_hull(const fl_plan *plan, const fl_hull *hull, fl_pair chosen,
                                const char *path, fl_error *error);

#endif
