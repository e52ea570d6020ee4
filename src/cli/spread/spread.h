/* What `spread` found, and its parts that others print too. */
#ifndef CLI_SPREAD_SPREAD_H
#define CLI_SPREAD_SPREAD_H

#include "cli/output.h"

typedef struct {
    fl_cascade cascade;
    fl_spread_curve curve;
} spread_results;

void spread_write_table(const invocation *task, const spread_results *found);

/* Into an open JSON object: `all`, `groups`, `gap`, and the widest margin of the shares. */
void spread_write_shares(json_writer *json, const fl_grouping *grouping, const fl_shares *shares);

#endif
