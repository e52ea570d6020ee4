/* What `audit` found, for the files that print it. */
#ifndef CLI_AUDIT_H
#define CLI_AUDIT_H

#include "cli/output.h"

#include <fairlink/audit.h>

typedef struct {
    fl_audit gaps;
    fl_key_people people;
} audit_results;

void audit_write_table(const invocation *task, const audit_results *found);

#endif
