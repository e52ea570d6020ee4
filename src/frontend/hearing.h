/* Who hears news, in words and rows, as both the command and the explorer give them. */
#ifndef FRONTEND_HEARING_H
#define FRONTEND_HEARING_H

#include "base/phrase.h"

#include <fairlink/spread.h>

/* "57.4%", "12.3" or "+1.2" points, "±0.5" points, and "4.1" rounds. Each is empty for NaN. */
number_text hearing_percent(double share);
number_text hearing_points(double share, bool with_sign);
number_text hearing_margin(double error);
number_text hearing_rounds(double rounds);
number_text hearing_rounds_margin(double error);

/* A change in a share with its margin: "+3.1 ±0.2". */
phrase hearing_change(fl_sampled change);

/* Everyone, the worst-off tenth, then each group. */
enum { ROW_OF_ALL, ROW_OF_WORST_TENTH, FIRST_GROUP_ROW };
const fl_hearing *hearing_row(const fl_reach *reach, int32_t row);
const char *hearing_row_label(const fl_grouping *grouping, int32_t row);

/* "News from Ana; each tie passes it on with a chance of 0.3." */
phrase hearing_premise(const fl_network *network, fl_news news);

/* How many of T and of S hear; without those two, how many of all. */
phrase hearing_share_sentence(const fl_cascade *cascade, const fl_grouping *grouping,
                              int32_t advantaged, int32_t disadvantaged);

/* Follows it: the gap, and whether the plan changes that beyond doubt. Empty without a gap. */
phrase hearing_gap_sentence(const fl_cascade *cascade);

#endif
