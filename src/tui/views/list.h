#ifndef TUI_VIEWS_LIST_H
#define TUI_VIEWS_LIST_H

#include "tui/core/view.h"

extern const view *const all_views[]; /* ends in NULL */

#endif
