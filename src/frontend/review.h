/* A plan's reviews in words and as a table, for the commands and the explorer alike. */
#ifndef FRONTEND_REVIEW_H
#define FRONTEND_REVIEW_H

#include "base/phrase.h"
#include "frontend/text_table.h"

#include <fairlink/curate.h>

#include <stdio.h>

/* "4 of 10 planned edges formed; the graph also gained 3 edges and lost 1 node." */
phrase review_sentence(const fl_review *review);

/* What to bear in mind when reading it, or "". */
const char *review_caveat(const fl_review *review);

/* A change, and its share of the level before: "-12.4 (-3.1%)". "?" if it is unknown. */
number_text review_change(const fl_forecast *forecast, double change, bool estimated);

/* A row for R, and then one for U if it has sides. */
text_table review_table(const fl_review *review);

/* Each review, and a blank line after it. Nothing if there are none. */
void review_write_all(FILE *out, const fl_plan *plan, bool ascii);

#endif
