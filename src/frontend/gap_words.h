/* The gap between the groups and its target, in words that the commands and the explorer share. */
#ifndef FRONTEND_GAP_WORDS_H
#define FRONTEND_GAP_WORDS_H

#include "base/phrase.h"

#include <fairlink/fairlink.h>

/* "30.12", or "~30.12" for an estimate. */
phrase gap_figure(double gap, const fl_figures *figures);

/* The group with the highest I, and the one with the lowest. */
int32_t furthest_group(const fl_figures *figures, int32_t groups);
int32_t closest_group(const fl_figures *figures, int32_t groups);

/* What going from one state to the other does, to follow its subject: "widens the gap by 11%",
 * "narrows the gap by 2.1%", "overshoots, and leaves Berlin behind Remote". With `plural`, "widen".
 * `sides` are the labels of S and T. */
phrase gap_effect(const fl_figures *before, const fl_figures *after, int32_t groups,
                  const char *const sides[2], bool plural);

/* The figures that joining the pair would give; F is left as it was. */
fl_figures figures_with(const fl_figures *now, const fl_candidate *pair);

/* Why a run gave up, and took back so many edges. */
phrase stall_phrase(int32_t taken_back);

typedef enum { STOPPED_BY_USER, STOPPED_BY_K, STOPPED_BY_RULES, STOPPED_BY_METHOD } stop_cause;

/* A sentence on how many edges the target took, or on how near they came. */
phrase target_outcome(const fl_gap *gap, const fl_figures *now, int32_t edges, stop_cause cause);

#endif
