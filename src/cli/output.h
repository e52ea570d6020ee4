/* Results on standard output, in the format asked for. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "base/json_writer.h"
#include "cli/invocation.h"

/* `runs` are those of `compare`, with the user's own plan last if it is among them. With NULL, the
 * result is the invocation's own plan. */
fl_status output_results(const invocation *task, const run *runs, int32_t count, fl_error *error);

void output_table(const invocation *task, const run *runs, int32_t count);
fl_status output_csv(const invocation *task, const run *runs, int32_t count, fl_error *error);
fl_status output_json(const invocation *task, const run *runs, int32_t count, fl_error *error);

/* The keys `settled` and `reviews`, where the plan has any. */
void output_json_follow_up(json_writer *json, const fl_plan *plan);

/* Says, a line at a time, what --accept-rate and --inspect found. */
void output_remarks(const invocation *task, void (*say)(const invocation *task, const char *line));

/* ---- For a command with results of its own. Call console_clear() first. ---- */

/* The line that names the graph. */
void output_table_graph(const invocation *task);

/* Opens the document, and writes `graph` and `without`. The caller closes and finishes it. */
json_writer output_json_start(const invocation *task);

/* Sends what `write` writes to standard output; made printable, if that is a terminal. */
typedef fl_status csv_function(FILE *out, const invocation *task, const void *content,
                               fl_error *error);
fl_status output_csv_by(csv_function *write, const invocation *task, const void *content,
                        fl_error *error);

#endif
