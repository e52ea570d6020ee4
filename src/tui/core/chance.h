/* Whether U at the start is within chance, which every view shows beside it. */
#ifndef TUI_CHANCE_H
#define TUI_CHANCE_H

#include "tui/core/query.h"

extern const query chance_query;

/* Its p if so; 0 if not, or not known yet. */
double p_within_chance(const explorer *e);

#endif
