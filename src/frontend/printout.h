/* A plan in plain text, as the commands print it and as the explorer leaves it on quitting. */
#ifndef FRONTEND_PRINTOUT_H
#define FRONTEND_PRINTOUT_H

#include "frontend/number.h"

#include <fairlink/fairlink.h>

#include <stdio.h>

/* Whether the plan has the two groups that U needs. */
bool plan_has_sides(const fl_plan *plan);

/* Whether someone has left or a tie has ended; and whether that or an edge has changed the figures.
 */
bool plan_takes_away(const fl_plan *plan);
bool plan_has_changes(const fl_plan *plan);

/* What was taken away, whom that strands, and who loses most, which may be empty. */
typedef struct {
    phrase line[3];
} loss_sentences;

loss_sentences words_loss(const fl_plan *plan, const fl_loss *loss);
void printout_loss(FILE *out, const fl_plan *plan, const fl_loss *loss, bool ascii);

/* `value`, with the decimals that suit a figure as large as `scale`, so that columns line up. */
number_text aligned_figure(double value, double scale);

/* The plan's edges, a row each. Nothing when there are none. */
void printout_edges(FILE *out, const fl_plan *plan, bool ascii);

/* R, U, F and each group's I: at the start, over the people who stay, and now if they have changed.
 */
void printout_figures(FILE *out, const fl_plan *plan, bool ascii);

#endif
