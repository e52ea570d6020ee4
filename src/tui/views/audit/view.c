/* Which gap, is it real, what goes with it, and who holds the network together. */
#include "tui/commands/commands.h"
#include "tui/commands/groups.h"
#include "tui/views/audit/audit.h"

#include <string.h>

extern const view audit_view;

typedef enum { GAPS, WHY, PEOPLE, PANES } pane;

static const char *const PANE_NAMES[PANES] = {"gaps", "why", "people"};
static const char *const PANE_TITLES[PANES] = {"Gaps", "Why", "Key people"};

enum { WIDTH_FOR_ALL = 120, HEIGHT_FOR_ALL = 36 };

typedef struct {
    pane focus;
    int32_t row[PANES]; /* of the panes that do not have the keys */
} audit_state;

static audit_state *own(const explorer *e)
{
    return view_state(e, &audit_view);
}

static bool shows_all(const frame *f)
{
    return f->width >= WIDTH_FOR_ALL && f->height >= HEIGHT_FOR_ALL;
}

/* ---- Queries ---- */

static fl_status find_gaps(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_audit(w->opened.plan, NULL, 0, finding, error);
}

static void release_gaps(void *finding)
{
    fl_audit_finish(finding);
}

static bool asks_people(const explorer *e, void *question)
{
    (void)question;
    return own(e)->focus == PEOPLE || shows_all(&e->screen);
}

static fl_status find_people(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    return fl_plan_key_people(w->opened.plan, FL_MAX_KEY_PEOPLE, finding, error);
}

static void release_people(void *finding)
{
    fl_key_people_finish(finding);
}

static const query gaps_query = {0, sizeof(fl_audit), NULL, find_gaps, .release = release_gaps};
static const query people_query = {0,           sizeof(fl_key_people),     asks_people,
                                   find_people, .release = release_people, .holds_scripts = true};

/* ---- Cursors ---- */

static int32_t columns_of(const explorer *e)
{
    const fl_audit *audit = latest(e, &gaps_query);
    return audit ? audit->count : 0;
}

static int32_t row_in(const explorer *e, pane which, int32_t count)
{
    const int32_t row = own(e)->focus == which ? view_row(e, &audit_view) : own(e)->row[which];
    return MAX(0, MIN(row, count - 1));
}

static pane_cursor cursor_in(const explorer *e, pane which, int32_t count)
{
    return (pane_cursor){row_in(e, which, count), own(e)->focus == which};
}

static const fl_column_audit *selected(const explorer *e)
{
    const fl_audit *audit = latest(e, &gaps_query);
    return audit && audit->count > 0 ? &audit->columns[row_in(e, GAPS, audit->count)] : NULL;
}

static int32_t rows(const explorer *e)
{
    const fl_key_people *found = latest(e, &people_query);
    switch (own(e)->focus) {
    case WHY:
        return selected(e) ? selected(e)->grouping->count : 0;
    case PEOPLE:
        return found ? found->count : 0;
    default:
        return columns_of(e);
    }
}

static fl_node person(const explorer *e)
{
    const fl_key_people *found = latest(e, &people_query);
    return own(e)->focus == PEOPLE && found && found->count > 0
               ? found->people[view_row(e, &audit_view)].node
               : FL_NO_NODE;
}

static void enter_pane(explorer *e, pane which)
{
    audit_state *state = own(e);
    state->row[state->focus] = view_row(e, &audit_view);
    if (state->focus == GAPS && selected(e)) {
        state->row[WHY] = selected(e)->before.disadvantaged;
    }
    state->focus = which;
    view_select(e, &audit_view, state->row[which]);
}

static void sideways(explorer *e, int step)
{
    enter_pane(e, (pane)(((int)own(e)->focus + step + PANES) % PANES));
}

static bool back(explorer *e)
{
    const bool aside = own(e)->focus != GAPS;
    enter_pane(e, GAPS);
    return aside;
}

static void reset(explorer *e)
{
    if (!e->plan.network) {
        *own(e) = (audit_state){0};
    }
}

/* ---- Drawing ---- */

/* With the three panes' names on its top edge. */
static rect tabbed_panel(const explorer *e, frame *f, rect area, const char *note)
{
    const rect inside = panel(f, area, "", "");
    pen p = pen_at(f, inset(area, 1, 0), 0);
    for (pane which = GAPS; inside.w > 0 && which < PANES; which++) {
        const bool current = which == own(e)->focus;
        const int start = p.x;
        putf(&p, current ? INK_KEY | INK_BOLD : INK_DIM, current ? "[%s]" : " %s ",
             PANE_TITLES[which]);
        frame_hotspot(f, (rect){start, p.y, p.x - start, 1}, "audit %s", PANE_NAMES[which]);
    }
    if (inside.w > 0 && *note && width_of(f, note) + 3 <= pen_room(&p)) {
        put_last(&p, INK_DIM, phrase_of(" %s ", note).text);
    }
    return inside;
}

static phrase note_of(const explorer *e, pane which)
{
    const query *source = which == PEOPLE ? &people_query : &gaps_query;
    const fl_audit *audit = latest(e, &gaps_query);
    if (latest(e, source) && !fresh(e, source)) {
        return phrase_of("from before the last change");
    }
    if (which == PEOPLE || !selected(e)) {
        return (phrase){""};
    }
    if (which == WHY) {
        return phrase_of("by %s%s", selected(e)->grouping->name,
                         audit->changed ? ", at the start" : "");
    }
    int32_t wider = 0;
    for (int32_t i = 0; i < audit->count; i++) {
        wider += column_widens(&audit->columns[i]);
    }
    return audit->changed ? phrase_of("the plan widens %d of %d", wider, audit->count)
                          : phrase_of("the clearest first");
}

static void draw_wait(const explorer *e, frame *f, rect inside, const query *q, const char *waiting)
{
    if (refusal(e, q)) {
        paragraph(f, &inside, INK_BAD, refusal(e, q)->message);
    } else {
        draw_absence(e, f, inside, q, waiting);
    }
}

static void draw_pane(const explorer *e, frame *f, rect area, pane which)
{
    const phrase note = note_of(e, which);
    rect inside = shows_all(f) ? panel(f, area, PANE_TITLES[which], note.text)
                               : tabbed_panel(e, f, area, note.text);
    const fl_key_people *people = latest(e, &people_query);
    const fl_audit *audit = latest(e, &gaps_query);
    const fl_column_audit *column = selected(e);
    if (which == PEOPLE && people) {
        draw_key_people(e, f, inside, people, cursor_in(e, PEOPLE, people->count));
    } else if (which == PEOPLE) {
        draw_wait(e, f, inside, &people_query, "Taking each person away in turn…");
    } else if (!audit) {
        draw_wait(e, f, inside, &gaps_query, "Shuffling the labels…");
    } else if (!column) {
        paragraphf(f, &inside, INK_TEXT,
                   "No column splits the people into groups. %s finds communities in the ties, and "
                   "%s chooses a table of labels.",
                   KEY_FOR(e, "choose"), KEY_FOR(e, "columns"));
    } else if (which == GAPS) {
        draw_gaps(f, inside, audit, cursor_in(e, GAPS, audit->count));
    } else {
        draw_why(e, f, inside, column, cursor_in(e, WHY, column->grouping->count));
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    if (!shows_all(f)) {
        draw_pane(e, f, area, own(e)->focus);
        return;
    }
    draw_pane(e, f, cut_top(&area, MIN(columns_of(e) + 13, area.h * 11 / 20)), GAPS);
    draw_pane(e, f, cut_left(&area, MAX(area.w * 11 / 20, 78) - (area.w < 140 ? 8 : 0)), WHY);
    draw_pane(e, f, area, PEOPLE);
}

/* ---- Commands ---- */

static fl_status choose(explorer *e, fl_error *error)
{
    if (own(e)->focus == PEOPLE) {
        return person(e) == FL_NO_NODE ? FAIL(error, FL_INVALID, "no one is listed yet")
                                       : perform(e, "leave", error);
    }
    if (!selected(e)) {
        return perform(e, "set group-by communities", error);
    }
    return regroup(e, selected(e)->grouping);
}

static fl_status do_audit(explorer *e, const char *arguments, fl_error *error)
{
    const word name = word_take(&arguments);
    pane which = GAPS;
    while (name.text[0] && which < PANES && strcmp(PANE_NAMES[which], name.text) != 0) {
        which++;
    }
    if (which == PANES) {
        return FAIL(error, FL_INVALID, "Audit shows gaps, why or people");
    }
    int32_t row = 0;
    TRY(*arguments ? parse_integer(arguments, 1, INT32_MAX, &row, error) : FL_OK);
    lead_to_view(e, &audit_view);
    enter_pane(e, which);
    if (row > 0) {
        /* The rows may be yet to come, so it is not kept within them. */
        e->views.slots[view_index(e, &audit_view)].row = row - 1;
    }
    return FL_OK;
}

static void complete_pane(const explorer *e, completion *c)
{
    (void)e;
    for (pane which = GAPS; which < PANES; which++) {
        completion_offer(c, PANE_NAMES[which]);
    }
}

static const hint hints[] = {
    {"group by it", "choose", NULL}, {"why, key people", "left", "right"}, {"column", "up", "down"},
    {"accept next", "accept", NULL}, {"groups", "view groups", NULL},      {0},
};

static const hint *hints_now(const explorer *e)
{
    static const hint of_why[] = {{"group by it", "choose", NULL},
                                  {"gaps, key people", "left", "right"},
                                  {"group", "up", "down"},
                                  {"groups", "view groups", NULL},
                                  {0}};
    static const hint of_people[] = {{"if they leave", "choose", NULL},
                                     {"why, gaps", "left", "right"},
                                     {"person", "up", "down"},
                                     {"partners", "partners", NULL},
                                     {0}};
    return own(e)->focus == WHY ? of_why : (own(e)->focus == PEOPLE ? of_people : NULL);
}

static const action actions[] = {
    {"audit", "[gaps | why | people] [ROW]", "",
     "show each column's gap, what goes with it, or the key people", do_audit,
     .flags = IN_TURN | QUIET, .complete = complete_pane, .after = "partners"},
    {0},
};

const view audit_view = {
    .name = "audit",
    .title = "Audit",
    .key = "7",
    .about = "which gaps are real, and what goes with them",
    .prominence = 6,
    .tab = true,
    .state_size = sizeof(audit_state),
    .actions = actions,
    .needs = {&gaps_query},
    .extras = {&people_query},
    .hints = hints,
    .hints_now = hints_now,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .node = person,
    .choose = choose,
    .back = back,
    .reset = reset,
};
