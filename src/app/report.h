/* A plan in plain text, as the commands print it and as the explorer leaves it on quitting. */
#ifndef APP_REPORT_H
#define APP_REPORT_H

#include "app/number.h"

#include <fairlink/fairlink.h>

#include <stdio.h>

/* Whether the plan has the two groups that U needs. */
bool report_has_sides(const fl_plan *plan);

/* `value`, with the decimals that suit a figure as large as `scale`, so that columns line up. */
number_text report_figure(double value, double scale);

/* The plan's edges, a row each. Nothing when there are none. */
void report_edges(FILE *out, const fl_plan *plan, bool ascii);

/* R, U, F and each group's I: at the start, and now if the plan has edges. */
void report_figures(FILE *out, const fl_plan *plan, bool ascii);

#endif
