/* How much the resistances among the others rise when one node leaves a connected part. */
#ifndef ANALYSIS_AUDIT_LEAVING_H
#define ANALYSIS_AUDIT_LEAVING_H

#include "analysis/audit_pieces.h"
#include "solver/solver.h"

typedef struct {
    const part_tree *tree;
    solver *solves;         /* for the tree's part, with the same node numbers */
    const double *diagonal; /* P's */
    double distance;        /* D */
    double patience;        /* how many times the usual time it may take */
    const fl_progress *progress;
} leaving_question;

/* Writes the rise in the sum over pairs for each node that it scores: all of the part if that is
 * quick, else a shortlist. `scored` gets their number. */
fl_status score_leaving(const leaving_question *question, double *increase, int32_t *scored,
                        fl_error *error);

#endif
