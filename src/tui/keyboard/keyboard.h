/* From keys and clicks to commands. */
#ifndef TUI_KEYBOARD_H
#define TUI_KEYBOARD_H

#include "tui/core/explorer.h"

/* The `:` line, a menu or a lesson takes the key if it is theirs. Otherwise its command runs. */
void route_key(explorer *e, keypress pressed);

void prompt_open(explorer *e, const char *text);
void prompt_press(explorer *e, int key);

/* One pasted byte, or PRESS_NONE at the end. Line ends become spaces, and controls are left out. */
void prompt_paste(explorer *e, int byte);

/* Opens the line on the text that an action would replace. While earlier commands wait, that text
 * is not known: prompt_catch_up() puts it in once it is, and until then Enter only adds to it. */
void prompt_edit(explorer *e, const action *row);
void prompt_catch_up(explorer *e);

/* Finds what could finish the line's last word. Names are scanned a part at a time, so that keys
 * answer meanwhile: completion_continue() is false when there is no more to scan. */
void completion_start(explorer *e);
bool completion_continue(explorer *e);

/* For an action's completer: offers the word, or each of several, if it starts as typed. */
void completion_offer(completion *c, const char *text);
void completion_offer_each(completion *c, const char *words);

#endif
