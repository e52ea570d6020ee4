/* An audit's findings in plain words, for the commands and the explorer. None claims a cause. */
#ifndef FRONTEND_AUDIT_WORDS_H
#define FRONTEND_AUDIT_WORDS_H

#include "frontend/number.h"

#include <fairlink/audit.h>
#include <fairlink/grouping.h>

/* "Remote is 43% further from everyone than Berlin (U 62.4)", of the groups S and T. */
phrase words_gap(const fl_grouping *grouping, int32_t S, int32_t T, double U, double I_of_S,
                 bool estimated);
phrase words_audited_gap(const fl_grouping *grouping, const fl_gap_audit *gap);

/* The gap with the plan. Where it is between other groups than before, it says so, and is no U. */
phrase words_gap_after(const fl_column_audit *column);

/* "43%", "0.4%" */
number_text words_share(double share);

/* "<0.001", "0.007", "0.79" */
number_text words_p(double p);

typedef enum { WITHIN_CHANCE, BORDERLINE, BEYOND_CHANCE } verdict;

/* Borderline is beyond chance alone, but not as one of several columns. */
verdict verdict_of(const fl_gap_audit *gap);
const char *words_verdict(const fl_gap_audit *gap);

/* "Within chance: 79% of random splits show a gap as wide" */
phrase words_within_chance(double p);

/* Whole sentences. */
phrase words_chance(const fl_grouping *grouping, const fl_gap_audit *gap);
phrase words_why(const fl_grouping *grouping, const fl_gap_audit *gap);

/* Whether the plan has made the column's gap wider, by more than rounding. */
bool column_widens(const fl_column_audit *column);

/* Their title, which says if they are from a shortlist. */
phrase words_key_people(const fl_key_people *people);

/* "3: Ann, Bo, Cy"; empty if no one. */
phrase words_stranded(const fl_network *network, const fl_key_person *person, int32_t most);

#endif
