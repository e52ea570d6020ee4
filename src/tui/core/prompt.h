/* The `:` line, with its history and completion. */
#ifndef TUI_PROMPT_H
#define TUI_PROMPT_H

#include "tui/core/arguments.h"

enum { MAX_COMPLETIONS = 24, PROMPT_HISTORY = 32, PROMPT_SIZE = 1 << 16 };

typedef struct action action;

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
    const action *editing; /* whose present text is being edited, after its name; or NULL */
    bool unseen;     /* that text is not on the line yet, as commands before it are still waiting */
    bool overflowed; /* something that was typed or pasted did not fit */
    bool line_ended; /* in a paste: a space is due before any more of it */
    char line[PROMPT_SIZE];
    size_t caret;
    completion offers;
    word history[PROMPT_HISTORY]; /* newest first */
    int history_count, recalled;
} prompt;

#endif
