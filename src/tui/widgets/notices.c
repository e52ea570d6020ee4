/* Bands under the view: what was read, on opening, and a lesson's caption. */
#include "tui/widgets/widgets.h"

#include <string.h>

enum { MAX_LINES = 24, GROUPS_NAMED = 4 };

phrase reading_phrase(const explorer *e)
{
    const snapshot *plan = &e->plan;
    const fl_source *source = fl_network_source(plan->network);
    const char *file = basename(source ? source->graph : e->session.graph_path.text);
    const char *format = fl_network_format(plan->network);
    phrase read =
        phrase_of("Read %s%s%s%s: %s, %s", strcmp(file, "-") == 0 ? "standard input" : file,
                  format ? " (" : "", format ? format : "", format ? ")" : "",
                  number_of(fl_network_nodes(plan->network), "node").text,
                  number_of(fl_network_edges(plan->network), "edge").text);
    phrase_add(&read, ", ",
               plan->grouping ? number_of(plan->grouping->count, "group").text
                              : phrase_of("no groups (%s adds some), so R alone is minimised",
                                          KEY_FOR(e, "columns"))
                                    .text);
    if (plan->grouping && strcmp(plan->grouping->name, "group") != 0) {
        phrase_add(&read, " by ", plan->grouping->name);
    }
    phrase_add(&read, "", ".");
    return read;
}

typedef struct {
    const char *text[MAX_LINES];
    ink inks[MAX_LINES];
    int count;
} lines;

static void add_line(lines *all, ink colour, const char *text)
{
    if (all->count < MAX_LINES && *text) {
        all->inks[all->count] = colour;
        all->text[all->count++] = text;
    }
}

static phrase recovery_phrase(const explorer *e)
{
    /* A plan that was saved later has most likely overtaken them. */
    if (e->session.recovery_count == 0 ||
        (e->session.plan_stamp.exists &&
         e->session.plan_stamp.status.st_mtime > e->session.recoveries[0].saved_at)) {
        return (phrase){""};
    }
    if (e->session.recovery_count > 1) {
        return phrase_of("Press %s to recover one of %d unsaved plans.", KEY_FOR(e, "recover"),
                         e->session.recovery_count);
    }
    return phrase_of("Press %s to recover an unsaved plan from %s: %s.", KEY_FOR(e, "recover"),
                     recovery_age(e->session.recoveries).text,
                     recovery_contents(e->session.recoveries).text);
}

/* "9 in Remote, 6 in London", the largest first. */
static phrase cut_off_by_group(const fl_census *census)
{
    phrase list = {""};
    bool named[FL_MAX_GROUPS] = {false};
    int32_t rest = census->cut_off;
    for (int turn = 0; census->grouping && turn < GROUPS_NAMED; turn++) {
        int32_t most = FL_NO_GROUP;
        for (int32_t group = 0; group < census->grouping->count; group++) {
            const int32_t bar = most == FL_NO_GROUP ? 0 : census->cut_off_in[most];
            most = !named[group] && census->cut_off_in[group] > bar ? group : most;
        }
        if (most != FL_NO_GROUP) {
            named[most] = true;
            rest -= census->cut_off_in[most];
            phrase_list(&list, "%s in %.40s", number_count(census->cut_off_in[most]).text,
                        label_phrase(census->grouping->label[most]).text);
        }
    }
    if (list.text[0] && rest > 0) {
        phrase_list(&list, "%s", number_of(rest, "other").text);
    }
    return list;
}

static phrase cut_off_phrase(const explorer *e)
{
    const fl_census *census = &e->plan.census;
    if (census->cut_off == 0) {
        return (phrase){""};
    }
    phrase said = phrase_of("%s %s cut off", people_phrase(census->cut_off).text,
                            census->cut_off == 1 ? "is" : "are");
    const phrase groups = cut_off_by_group(census);
    phrase_add(&said, groups.text[0] ? ": " : "", groups.text);
    phrase_add(&said, ". ",
               snapshot_uncounted(&e->plan) > 0
                   ? phrase_of("Press %s to count them.", KEY_FOR(e, "set everyone")).text
                   : "They count in every figure.");
    return said;
}

/* Whether it can wait for the page on what was read: it is routine clean-up, or it repeats the
 * line on the cut off or a row of History. A notice of any other kind may change the answer. */
static bool can_wait(const char *notice)
{
    static const char *const openings[] = {
        "Merged ",
        "Removed ",
        "Every edge is listed",
        "The graph is directed",
        "The matrix is not symmetric",
        "Kept the largest",
        "Counted as cut off",
        "Formed: ",
        "Dormant: ",
        "Replayed ",
        "Dropped the direction",
    };
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (strncmp(notice, openings[i], strlen(openings[i])) == 0) {
            return true;
        }
    }
    return strstr(notice, " with no tie, such as ") != NULL;
}

/* Returns how many can wait. */
static int add_notices(lines *all, ink colour, const fl_notices *notices)
{
    int waiting = 0;
    for (int32_t i = 0; i < notices->count; i++) {
        waiting += can_wait(notices->lines[i]);
        add_line(all, colour, can_wait(notices->lines[i]) ? "" : notices->lines[i]);
    }
    return waiting;
}

static rect cut_band(frame *f, rect *area, int rows, ink colour)
{
    rect band = inset(cut_bottom(area, rows), 1, 0);
    const rect edge = cut_left(&band, 2);
    for (int row = 0; row < edge.h; row++) {
        frame_glyph(f, edge.x, edge.y + row, colour, "┃");
    }
    return band;
}

void draw_greeting(const explorer *e, frame *f, rect *area)
{
    const phrase recovery = recovery_phrase(e);
    const phrase cut_off = cut_off_phrase(e);
    phrase read = reading_phrase(e);
    lines all = {0};
    add_line(&all, INK_WARNING | INK_BOLD, recovery.text);
    int waiting = add_notices(&all, INK_WARNING, &e->session.plan_notices);
    add_line(&all, INK_WARNING, cut_off.text);
    waiting += add_notices(&all, INK_TEXT, &e->session.notices);
    if (waiting > 0) {
        phrase_add(&read, " ", phrase_of("%s tells more.", KEY_FOR(e, "view input")).text);
    }
    add_line(&all, INK_DIM, read.text);
    int needed = 0;
    for (int i = 0; i < all.count; i++) {
        needed += paragraph_rows(f, area->w - 4, all.text[i]);
    }
    rect band = cut_band(f, area, MIN(needed, f->height / 4), INK_KEY);
    frame_hotspot(f, band, "view input");
    if (needed > band.h && band.h > 1) {
        pen more = pen_at(f, cut_bottom(&band, 1), 0);
        putf(&more, INK_DIM, "… %s shows all that was read.", KEY_FOR(e, "view input"));
    }
    for (int i = 0; i < all.count; i++) {
        paragraph(f, &band, all.inks[i], all.text[i]);
    }
}

void draw_caption(const explorer *e, frame *f, rect *area)
{
    const script *s = &e->script;
    const int rows = MAX(paragraph_rows(f, area->w - 4, s->caption.text), 2);
    rect band = cut_band(f, area, MIN(rows, area->h / 3 + 1), INK_WARNING);
    paragraph(f, &band, INK_TITLE, s->caption.text);
}
