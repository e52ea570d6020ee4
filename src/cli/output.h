/* Results on standard output, in the format asked for. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/invocation.h"

/* `runs` are those of `compare`, with the user's own plan last if it is among them. With NULL, the
 * result is the invocation's own plan. */
fl_status output_results(const invocation *task, const run *runs, int32_t count, fl_error *error);

void output_table(const invocation *task, const run *runs, int32_t count);
fl_status output_csv(const invocation *task, const run *runs, int32_t count, fl_error *error);
fl_status output_json(const invocation *task, const run *runs, int32_t count, fl_error *error);

/* Says, a line at a time, what --accept-rate and --inspect found. */
void output_remarks(const invocation *task, void (*say)(const invocation *task, const char *line));

#endif
