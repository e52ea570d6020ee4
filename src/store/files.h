/* Writing a file whole or not at all, and naming one file from beside another. */
#ifndef STORE_FILES_H
#define STORE_FILES_H

#include <fairlink/plan.h>

#include <limits.h>
#include <stdio.h>

/* Need not check the stream for errors. */
typedef fl_status (*file_writer)(FILE *out, const void *context, fl_error *error);

/* Either way, a killed process leaves the old file or the new one. FILE_ON_DISK also waits for the
 * disk, and so holds through a power cut. */
typedef enum { FILE_IN_CACHE, FILE_ON_DISK } file_safety;

/* The file keeps its owner, group, permissions and links. Where only writing into it can keep them,
 * a whole copy stands beside it meanwhile. A pipe, device or descriptor is written to. */
fl_status file_replace(const char *path, file_safety safety, file_writer write, const void *context,
                       fl_error *error);

/* Describes a failed write, from its errno. */
fl_status file_failure(const char *path, int cause, fl_error *error);

/* Fails if `path` is the plan's graph, labels or candidates. */
fl_status file_check_not_input(const fl_plan *plan, const char *path, fl_error *error);

/* file_replace() for what is not a plan: it spares the plan's inputs, and every saved plan. */
fl_status file_export(const fl_plan *plan, const char *path, file_writer write, const void *context,
                      fl_error *error);

/* False for standard input, a pipe, or a file that has gone. */
bool file_can_be_read_again(const char *path);

/* With the dot, or "". */
const char *path_extension(const char *path);

/* Whether the name itself is that of a descriptor, as /dev/fd/1 is. */
bool path_is_descriptor(const char *file);

/* Where its links lead, even if nothing is there. A descriptor's name is not followed. */
bool path_follow(const char *file, char target[PATH_MAX]);

/* The real folder that holds `file`, or would hold it. */
bool path_folder(const char *file, char folder[PATH_MAX]);

/* `file` as seen from a real `folder`; its absolute path if that is NULL. */
bool path_from(const char *folder, const char *file, char path[PATH_MAX]);

/* The reverse: a path that can be opened from here. */
bool path_within(const char *folder, const char *file, char path[PATH_MAX]);

#endif
