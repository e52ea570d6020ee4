/* What writing and reading a plan file share. docs/plans.md describes the format. */
#ifndef STORE_PLAN_FORMAT_H
#define STORE_PLAN_FORMAT_H

#include "base/document.h"

#include <fairlink/curate.h>
#include <fairlink/describe.h>
#include <fairlink/store.h>

#include <limits.h>
#include <stdio.h>

#define PLAN_FORMAT "fairlink-plan"
enum { PLAN_VERSION = 2 };

typedef struct {
    char text[17];
} fingerprint;

/* None depends on the order of the nodes. */
fingerprint fingerprint_graph(const fl_network *network);   /* of the main part */
fingerprint fingerprint_cut_off(const fl_network *network); /* of the rest */
fingerprint fingerprint_labels(const fl_network *network, const fl_grouping *grouping);
fingerprint fingerprint_candidates(const fl_plan *plan);

/* What a plan file says beyond the plan itself. The fingerprints take time on a large graph. */
typedef struct {
    const fl_plan *plan;
    fl_source source;
    const char *candidates; /* the file, or NULL */
    const char *folder;     /* paths are relative to it; absolute if it is NULL */
    fingerprint graph, labels;
} plan_record;

/* A file_writer for a plan_record. */
fl_status plan_write(FILE *out, const void *record, fl_error *error);

/* Loads a plan file, and checks its version and its outline. */
fl_status plan_load(const char *path, document **file, fl_error *error);

/* The file that `value` names, as a path that can be opened from here. */
fl_status plan_read_path(document_value value, const char *folder, char path[PATH_MAX],
                         fl_error *error);

/* Makes the plan that a loaded file describes, with notices on whatever has changed. Paths start
 * from `folder`. Unless `forgiving`, a candidates file that cannot be read is an error. */
typedef struct {
    document_value root;
    const fl_network *network;
    const char *folder;
    bool forgiving;
    const fl_progress *progress;
    fl_notices *notices;
} plan_replay;

fl_status plan_rebuild(const plan_replay *replay, fl_plan **plan, fl_error *error);

/* Adds its rules that are held as text. */
fl_status plan_read_rules(const plan_replay *replay, fl_plan *plan, fl_error *error);

/* Reads the plan's graph. A plan of version 1 says nothing of its reading, so where its files now
 * give another graph, this looks for the reading that it was saved with. */
fl_status plan_read_as_saved(const plan_replay *replay, const fl_source *source,
                             fl_network **network, fl_error *error);

/* Its decisions. On an unchanged graph, one that does not apply and was not saved as dormant is
 * damage, and so an error. */
fl_status plan_replay_decisions(const plan_replay *replay, bool graph_changed, fl_plan *plan,
                                fl_error *error);

/* Its reviews. `begun`, unless NULL, is a new one that has what the decisions tell: `formed`, and
 * each `predicted_formed`. */
fl_status plan_replay_reviews(const plan_replay *replay, const fl_review *begun, fl_plan *plan,
                              fl_error *error);

#endif
