/* When each command runs. One that depends on work in hand waits in a queue, so that keys typed
 * ahead do what they would have done if typed slowly. */
#ifndef TUI_DISPATCH_H
#define TUI_DISPATCH_H

#include "tui/core/view.h"

#include <stdlib.h>

enum { QUEUE_SIZE = 1024 };

/* It acts on the view in which it was given. */
typedef struct {
    const action *row;
    char *arguments; /* its own copy; NULL without any */
    const view *view;
    bool scripted;
    bool blind; /* given before any suggestion was on show */
    double given_at;
    bool extends; /* the text that is present by its turn, rather than replacing it */
} queued_command;

typedef struct {
    size_t start, count;
    bool quit_asked;
    queued_command commands[QUEUE_SIZE];
} command_queue;

static inline queued_command *queued(command_queue *queue, size_t place)
{
    return &queue->commands[(queue->start + place) % QUEUE_SIZE];
}

static inline void queue_clear(command_queue *queue)
{
    while (queue->count > 0) {
        free(queued(queue, --queue->count)->arguments);
    }
}

/* Runs a command now or, if it depends on work in hand, in its turn. */
void submit(explorer *e, const char *line, bool scripted);

/* The same for an action that takes text, which is passed as it is. */
void submit_text(explorer *e, const action *row, const char *text, bool extends);

/* Runs a command as part of the one that is running. */
fl_status perform(explorer *e, const char *line, fl_error *error);

/* Runs the first command in the queue, if it can. Otherwise `waiting` gets what it waits for. */
bool run_queued(explorer *e, query_set *waiting);

/* Whether the plan on show is the one that the next command will find. */
bool decisions_settled(const explorer *e);

/* Whether work has gone on long enough to be shown. */
bool visibly_busy(const explorer *e);

#endif
