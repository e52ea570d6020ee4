/* Plans on disk: files that the user names, and autosaves. Every write is atomic. */
#ifndef FAIRLINK_STORE_H
#define FAIRLINK_STORE_H

#include <fairlink/plan.h>
#include <fairlink/read.h>

/* Whether the file looks like a plan, whole or damaged, rather than a graph. */
FL_API bool fl_is_plan_file(const char *path);

/* Whether writing to `path` would replace the file `input`. Either may be NULL. */
FL_API bool fl_same_file(const char *input, const char *path);

/* Refuses to overwrite one of the plan's inputs. An input that cannot be read again, such as
 * standard input, is saved beside the plan, as PATH.graphml or PATH.candidates.csv. */
FL_API fl_status fl_plan_save(const fl_plan *plan, const char *path, fl_error *error);

/* Reads a plan and the graph that it names. Where the graph has changed, `notices` say what
 * differs and which decisions no longer apply. The caller owns all three results. */
FL_API fl_status fl_plan_open(const char *path, const fl_progress *progress, fl_network **network,
                              fl_plan **plan, fl_notices *notices, fl_error *error);

/* Makes the same plan on another network, such as the same file read in another way. The notices
 * say what has changed, as for a plan file whose graph has. */
FL_API fl_status fl_plan_carry_over(const fl_plan *plan, const fl_network *network,
                                    const fl_progress *progress, fl_plan **carried,
                                    fl_notices *notices, fl_error *error);

/* Reads a list of pairs, as fl_read_pairs() does, and suggests only those. Adds what was left out
 * to `notices`, unless that is NULL. Fails if no pair is left. */
FL_API fl_status fl_plan_read_candidates(fl_plan *plan, const char *path, fl_notices *notices,
                                         fl_error *error);

/* One explorer's own autosave under the XDG state directory, locked while it lives. */
typedef struct fl_autosave fl_autosave;

FL_API fl_status fl_autosave_create(const fl_network *network, fl_autosave **autosave,
                                    fl_error *error);
FL_API fl_status fl_autosave_write(fl_autosave *autosave, const fl_plan *plan, fl_error *error);

/* The file, which is a plan like any other. NULL until a decision has been written. */
FL_API const char *fl_autosave_path(const fl_autosave *autosave);

/* With `keep`, the file stays for a later explorer to recover. */
FL_API void fl_autosave_destroy(fl_autosave *autosave, bool keep);

typedef struct {
    char path[4096];
    int32_t decisions, edges;
    int32_t undone;     /* decisions that redo would bring back */
    int64_t saved_at;   /* seconds since 1970 */
    bool graph_changed; /* it is of the same file, which has been edited since */
} fl_recovery;

/* This graph's autosaves that no live explorer holds, newest first, and `most` at most. Each has a
 * decision in force, or several undone. Returns their number. */
FL_API int32_t fl_recovery_list(const fl_network *network, fl_recovery *recoveries, int32_t most);

/* The newest of them. */
FL_API bool fl_recovery_find(const fl_network *network, fl_recovery *recovery);

/* Makes a plan on `network` from it. Discard it once the new autosave is written. */
FL_API fl_status fl_recovery_open(const fl_recovery *recovery, const fl_network *network,
                                  const fl_progress *progress, fl_plan **plan, fl_notices *notices,
                                  fl_error *error);
FL_API void fl_recovery_discard(const fl_recovery *recovery);

#endif
