/* Bands under the view: what was read, on opening, and a lesson's caption. */
#include "tui/widgets/widgets.h"

#include <string.h>

enum { MAX_LINES = 24 };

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
    const phrase read = reading_phrase(e);
    const search_result *search = latest(e, &search_query);
    lines all = {0};
    add_line(&all, INK_WARNING | INK_BOLD, recovery.text);
    for (int32_t i = 0; i < e->session.plan_notices.count; i++) {
        add_line(&all, INK_WARNING, e->session.plan_notices.lines[i]);
    }
    add_line(&all, INK_TEXT, read.text);
    for (int32_t i = 0; i < e->session.notices.count; i++) {
        add_line(&all, INK_TEXT, e->session.notices.lines[i]);
    }
    add_line(&all, INK_DIM, search ? search->auto_reason : "");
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
