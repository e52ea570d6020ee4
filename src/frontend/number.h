/* Figures for people, in ASCII. */
#ifndef FRONTEND_NUMBER_H
#define FRONTEND_NUMBER_H

#include "base/phrase.h"

/* About `digits` significant digits, and all of the whole part: "131.2", "0.002410", "6,691".
 * Very large and very small values take an exponent. */
number_text number_figure(double value, int digits);

/* The same, with a sign unless it is 0. */
number_text number_change(double value, int digits);

/* A share as a signed percentage: "-8.3%", "-56%", "+0.04%". Empty unless it is finite. */
number_text number_percent(double share);

/* A percentage while the value stays at or above 0. Across 0 that would mislead: the difference. */
number_text number_move(double before, double after);

/* "40 ms", "3.2 s", "4 min", "2 h", "5 days" */
number_text number_duration(double seconds);

#endif
