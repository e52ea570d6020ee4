/* A view draws from the snapshot and from the findings of queries. It never touches the plan. */
#ifndef TUI_VIEW_H
#define TUI_VIEW_H

#include "tui/core/action.h"
#include "tui/core/job.h"
#include "tui/core/query.h"
#include "tui/terminal/frame.h"

/* For the footer. Two commands share one label. */
typedef struct {
    const char *label, *command, *opposite;
} hint;

typedef struct exporter exporter; /* see commands/commands.h */

enum { VIEW_QUERIES = 6 };

/* Only `title`, `hints` and `draw` have to be given. */
struct view {
    const char *name; /* for the `view` command; NULL if only a command of its own opens it */
    const char *title;
    const char *key;   /* that shows it */
    const char *about; /* what it answers, for the menu of views */
    int prominence;    /* where the header has no room for every tab, it keeps the highest */

    bool tab;           /* else it is a page, which Esc closes */
    bool whole_page;    /* text to scroll, without the plan's figures */
    bool without_plan;  /* it can be shown before there is one */
    bool follows_list;  /* its rows are the shared candidates */
    bool follows_plan;  /* its rows move with each decision */
    bool shows_pair;    /* so the highlighted pair needs no line under it */
    bool large_trends;  /* R and U get charts of their own, where there is room */
    bool has_row_zero;  /* for `select` */
    const char *choice; /* what Enter does, if it should first pause a run */

    size_t state_size;     /* of its own state, which starts as zeros: see view_state() */
    const action *actions; /* its commands; they end in one without a name */
    const query *needs[VIEW_QUERIES];  /* before its cursor can move */
    const query *extras[VIEW_QUERIES]; /* when nothing is more urgent */
    bool (*wants_extras)(const explorer *e);
    const query *partners; /* of its cursor's node, as an fl_suggestion: these are then its rows */
    const exporter *picture, *table; /* for `export` as SVG, and for `export table` */

    const hint *hints;                           /* most useful first; they end in NULL */
    const hint *(*hints_now)(const explorer *e); /* in their place, unless it gives NULL */
    void (*draw)(const explorer *e, frame *f, rect area);

    int32_t (*rows)(const explorer *e);
    void (*vertical)(explorer *e, int step); /* instead of moving through the rows */
    void (*sideways)(explorer *e, int step);
    fl_node (*node)(const explorer *e);        /* under the cursor */
    void (*visit)(explorer *e, fl_node node);  /* moves the cursor; FL_NO_NODE lets go of it */
    void (*reveal)(explorer *e, fl_node node); /* likewise, for one that may be out of sight */
    fl_status (*choose)(explorer *e, fl_error *error);
    fl_status (*accept)(explorer *e, fl_error *error); /* what it shows, in place of a pair */
    bool (*back)(explorer *e); /* false if it has nothing of its own to leave */

    /* While it is on show: does what is due, and returns when to be called next, or 0. */
    double (*tick)(explorer *e);
    /* After a job has changed the plan, whichever view is on show. */
    void (*follow)(explorer *e, const worker_job *job, int32_t done_before);
    /* For another plan, other people, or none: lets go of all that it holds about the last one. */
    void (*reset)(explorer *e);
};

typedef struct {
    const view *is;
    void *state;
    int32_t row;
} view_slot;

enum { MAX_VIEWS = MAX_SCROLLERS - 1, SCROLLER_MENU = MAX_VIEWS };

typedef struct {
    view_slot slots[MAX_VIEWS];
    int count;
    const view *home, *last_tab;
} view_list;

/* The list ends in NULL. Its first view is the home view, which shows the shared candidates. */
fl_status views_init(explorer *e, const view *const *list, fl_error *error);
void views_finish(explorer *e);

/* Its place among the slots, and among the screen's scrollers. */
int view_index(const explorer *e, const view *v);
void *view_state(const explorer *e, const view *v);
const view *view_named(const explorer *e, const char *name); /* or NULL */

void show_view(explorer *e, const view *v);

/* For a command that ran in its turn: the keys typed after it were meant for where it leads. */
void lead_to_view(explorer *e, const view *v);

/* Whether the menu has the keys. Before there is a plan, a view may cover it. */
bool menu_in_front(const explorer *e);

void views_follow(explorer *e, const worker_job *job, int32_t done_before);
void views_reset(explorer *e);

/* Once there is no plan: puts every view as it was when the program began. */
void views_restart(explorer *e);

#endif
