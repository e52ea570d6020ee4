/* What all views share. It belongs to the main thread. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "tui/core/candidates.h"
#include "tui/core/confirm.h"
#include "tui/core/dispatch.h"
#include "tui/core/idle.h"
#include "tui/core/keymap.h"
#include "tui/core/menu.h"
#include "tui/core/message.h"
#include "tui/core/prompt.h"
#include "tui/core/script.h"
#include "tui/core/search.h"
#include "tui/core/session.h"
#include "tui/terminal/theme.h"
#include "tui/work/worker.h"

typedef enum { TASK_NONE, TASK_JOB, TASK_QUERY } task_kind;

typedef struct {
    worker worker;
    workspace space;
    task_kind task;
    double busy_since; /* 0 when idle */
    worker_progress progress;
    running_job job;
} work_in_hand;

/* Suggestions being accepted one after another. */
typedef struct {
    bool active, scripted;
    double next_step_at;
    int32_t from; /* the edges that the plan had */
} run_state;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is only one
struct explorer {
    launch_options options;
    bool headless;
    theme look;
    action_table actions;
    keymap keys;
    frame screen;

    const fl_network *network;
    snapshot plan; /* empty until there is one */
    session_state session;
    work_in_hand work;
    query_board queries;
    confirmation confirming;
    nearby_searches nearby;

    const view *acting; /* where the running command was given */
    bool scripted;      /* whether a script gave it */
    script script;
    run_state run;
    bool leaving;
    fl_error fatal; /* why it is leaving, unless FL_OK */

    view_list views;
    const view *view; /* on show */
    candidate_focus focus;
    double news_chance; /* for Spread, Compare and the report; negative for the usual one */
    status_message message;
    menu menu;
    prompt prompt;
    command_queue queue;
};

/* What to press for a command, for a message. */
#define KEY_FOR(e, command) keymap_label(&(e)->keys, command).text

#endif
