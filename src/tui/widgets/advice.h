/* The one line under the suggestion. */
#ifndef TUI_WIDGETS_ADVICE_H
#define TUI_WIDGETS_ADVICE_H

#include "tui/widgets/widgets.h"

/* Takes a row off the bottom if there is something to say: that the objective goes against the gap,
 * how the target fares, or what the rules cost. */
void draw_advice(const explorer *e, frame *f, rect *area);

/* Beside the best free pair. Empty until that is known. */
phrase rules_cost_phrase(const explorer *e);

#endif
