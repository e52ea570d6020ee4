/* Nodes, figures and rules in words, as both messages and views give them. */
#ifndef TUI_WORDING_H
#define TUI_WORDING_H

#include "base/phrase.h"
#include "frontend/gap_words.h"
#include "frontend/number.h"
#include "tui/work/snapshot.h"

/* What `find` takes for all the people outside the main part. */
#define ALL_CUT_OFF "cut off"

const char *name_of(const snapshot *plan, fl_node node);
phrase pair_phrase(const snapshot *plan, fl_pair pair);

/* A label as short as "0" becomes "group 0", so that it is not taken for a figure. */
phrase label_phrase(const char *label);
phrase group_phrase(const snapshot *plan, int32_t group);

/* "1 person", "6 people" */
phrase people_phrase(int32_t count);

/* "Accepted Ilse – Tomo" */
phrase decision_phrase(const snapshot *plan, const fl_decision *decision);

/* The same for a dormant one, whose nodes the graph may lack. */
phrase dormant_phrase(const snapshot *plan, const fl_dormant *item);
phrase dormant_subject(const snapshot *plan, const fl_dormant *item); /* only the names */

/* "R -1.0%, U -3.31" */
phrase effect_phrase(const snapshot *plan, double R_change, double U_change);

/* A level of R, U or I: "≈6,691" where the plan's are estimates. */
phrase level_phrase(const snapshot *plan, double value);

/* For a narrow column. */
number_text brief_change(double change);

/* With enough decimals for three figures of the largest change, so that a column lines up. */
phrase aligned_change(double change, double largest);

/* A change as a share of what it was, or in itself where a share would mislead or round to 0. */
number_text change_phrase(double before, double change);

/* Empty without any. */
phrase rules_phrase(const snapshot *plan);

/* "3 decisions, 2 edges", and "4 min ago" */
phrase recovery_contents(const fl_recovery *recovery);
phrase recovery_age(const fl_recovery *recovery);

#endif
