/* The `:` line, with its history and completion. */
#ifndef TUI_PROMPT_H
#define TUI_PROMPT_H

#include "tui/core/arguments.h"

enum { MAX_COMPLETIONS = 24, PROMPT_HISTORY = 32 };

typedef struct {
    size_t start; /* of the word in the line */
    word stem;    /* as it was typed */
    word matches[MAX_COMPLETIONS];
    fl_node nodes[MAX_COMPLETIONS]; /* or FL_NO_NODE */
    int count;
    int chosen;        /* by Tab; -1 before */
    fl_node next_node; /* where the scan of names goes on; FL_NO_NODE when it is over */
    bool anywhere;     /* no name starts with the stem, so any that holds it will do */
} completion;

typedef struct {
    bool open;
    bool blind; /* opened on a note that could not yet be shown, which Enter alone must not erase */
    word line;
    size_t caret;
    completion offers;
    word history[PROMPT_HISTORY]; /* newest first */
    int history_count, recalled;
} prompt;

#endif
