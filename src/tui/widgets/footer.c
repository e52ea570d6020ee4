/* The two rows under the view: a message or the progress of work, and the keys to press. */
#include "tui/widgets/widgets.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_MESSAGE_ROWS = 5 };

phrase hint_keys(const explorer *e, const hint *shown)
{
    static const char *const arrows[][2] = {
        {"Up", "↑"}, {"Down", "↓"}, {"Left", "←"}, {"Right", "→"}};
    const char *const lines[] = {shown->command, shown->opposite};
    phrase keys = {""};
    for (int i = 0; i < 2 && lines[i]; i++) {
        const key_label key = keymap_label(&e->keys, lines[i]);
        const char *name = key.text;
        for (size_t a = 0; a < COUNT_OF(arrows); a++) {
            name = strcmp(key.text, arrows[a][0]) == 0 ? arrows[a][1] : name;
        }
        phrase_add(&keys, name == key.text || e->screen.ascii ? " " : "", name);
    }
    return keys;
}

static void put_hint(pen *p, const char *keys, const char *label, const char *line)
{
    const int start = p->x;
    if (width_of(p->f, keys) + 1 + width_of(p->f, label) <= pen_room(p)) {
        put(p, INK_KEY | INK_BOLD, keys);
        putf(p, INK_TEXT, " %s", label);
        frame_hotspot(p->f, (rect){start, p->y, p->x - start, 1}, "%s", line);
        put_repeated(p, INK_TEXT, 2, " ");
    }
}

static void put_hints(const explorer *e, pen *p, const hint *hints)
{
    for (const hint *h = hints; h->label; h++) {
        const bool pausing = e->run.active && strcmp(h->command, "run") == 0;
        const char *bound = keymap_command(&e->keys, e->view, key_named(KEY_FOR(e, h->command)));
        put_hint(p, hint_keys(e, h).text, pausing ? "pause" : h->label, bound ? bound : h->command);
    }
}

void draw_edge_hints(const explorer *e, frame *f, rect area, const hint *hints)
{
    pen p = pen_at(f, inset(area, 1, 0), area.h - 1);
    put(&p, INK_TEXT, " ");
    p.end--;
    put_hints(e, &p, hints);
    p.x -= pen_room(&p) > 0;
    p.end++;
    put(&p, INK_BORDER, p.end - p.x > 1 ? "─" : " ");
}

static void draw_keys(const explorer *e, pen p)
{
    static const hint always[] = {{"help", "help", NULL}, {"quit", "quit", NULL}, {0}};
    const bool in_menu = menu_in_front(e);
    if (pen_room(&p) >= 40 && !(in_menu && e->plan.network)) {
        pen last = p;
        p.end -= 14 + width_of(p.f, KEY_FOR(e, "help")) + width_of(p.f, KEY_FOR(e, "quit"));
        last.x = p.end + 2;
        put_hints(e, &last, always);
    }
    if (in_menu) {
        put_hint(&p, "Enter", "choose", "");
        put_hint(&p, p.f->ascii ? "j k" : "↑↓", "move", "");
        put_hint(&p, phrase_of("1-%d", MIN(e->menu.count, 9)).text, "choose at once", "");
        if (e->plan.network) {
            put_hint(&p, "Esc", "close", "");
        }
    } else if (e->script.caption.text[0]) {
        put_hint(&p, "Space", "next", "");
        put_hint(&p, KEY_FOR(e, "rewind"), "back", "rewind");
        put_hint(&p, "Esc", "leave the lesson", "");
        putf(&p, INK_DIM, "%d of %d", e->script.captions_shown, e->script.captions);
    } else if (e->plan.network || e->view->without_plan) {
        const hint *special = e->view->hints_now ? e->view->hints_now(e) : NULL;
        put_hints(e, &p, special ? special : e->view->hints);
    }
}

static void draw_progress(const explorer *e, pen p)
{
    static const char *const spinner[] = {"·", "•", "●", "•"};
    const worker_progress *progress = &e->work.progress;
    const double elapsed = clock_seconds() - e->work.busy_since;
    phrase phase_name = phrase_of("%s", progress->phase ? progress->phase : "working");
    phase_name.text[0] = (char)toupper((unsigned char)phase_name.text[0]);
    const phrase cancel = phrase_of("  %s", KEY_FOR(e, "cancel"));
    const phrase waiting =
        e->queue.quit_asked
            ? phrase_of("  %s again quits now", KEY_FOR(e, "quit"))
            : phrase_of("  %s waiting", number_of((int64_t)e->queue.count, "key").text);
    /* On a narrow screen, what waits takes the place of the key that cancels, not of the phase. */
    const phrase all = phrase_of("· %s%s%s cancels", phase_name.text, waiting.text, cancel.text);
    if (e->queue.count == 0 || width_of(p.f, all.text) <= pen_room(&p)) {
        put_last(&p, INK_TEXT, " cancels");
        put_last(&p, INK_KEY | INK_BOLD, cancel.text);
    }
    put_last(&p, INK_WARNING, e->queue.count > 0 ? waiting.text : "");
    putf(&p, INK_KEY, "%s ", spinner[(size_t)(elapsed * 8) % COUNT_OF(spinner)]);
    putf(&p, INK_TEXT, "%s ", phase_name.text);
    const int width = MIN(pen_room(&p) - 18, 30);
    if (progress->fraction >= 0 && width >= 4) {
        pen track = p;
        put_repeated(&track, INK_BORDER, width, "─");
        put_bar(&p, INK_BAR, width, progress->fraction);
    }
    if (progress->fraction >= 0) {
        put_whole(&p, INK_TEXT, phrase_of(" %.0f%% ", 100 * progress->fraction).text);
    }
    const bool timed = progress->seconds_left >= 0;
    put_whole(
        &p, INK_DIM,
        phrase_of(timed ? " %s left" : " %s so far",
                  number_duration(timed ? fmax(progress->seconds_left, 1) : fmax(elapsed, 1)).text)
            .text);
}

/* Leaves off whole sentences and clauses until the text fits. */
static void shorten(const frame *f, char *text, int width)
{
    for (char *end = strchr(text, '\0'); end > text && width_of(f, text) > width; end--) {
        if (strncmp(end, ". ", 2) == 0 || strncmp(end, ": it ", 5) == 0) {
            memcpy(end, ".", 2);
        }
    }
}

static void draw_message(const explorer *e, frame *f, rect *rows)
{
    char text[MESSAGE_SIZE + 4];
    snprintf(text, sizeof text, "%s%s", e->message.colour == INK_BAD ? "! " : "", e->message.text);
    const bool important = e->message.colour == INK_BAD || e->message.colour == INK_WARNING;
    if (!important) {
        shorten(f, text, rows->w);
    }
    const int most = MAX(MIN(important ? MAX_MESSAGE_ROWS : 1, rows->h / 3), 1);
    rect place = cut_bottom(rows, MIN(paragraph_rows(f, rows->w, text), most));
    paragraph(f, &place, e->message.colour, text);
}

static void draw_status(const explorer *e, frame *f, rect *rows)
{
    const bool busy = visibly_busy(e) && !(e->run.active && e->work.progress.seconds_left < 0);
    const bool important = e->message.colour == INK_BAD || e->message.colour == INK_WARNING;
    if (busy) {
        draw_progress(e, pen_at(f, cut_bottom(rows, 1), 0));
    }
    if (e->message.text[0] && (important || (!busy && !e->script.caption.text[0]))) {
        draw_message(e, f, rows);
    } else if (!busy && e->focus.picked != FL_NO_NODE) {
        pen p = pen_at(f, cut_bottom(rows, 1), 0);
        put(&p, INK_TEXT, "Picked ");
        pen name = pen_column(&p, MIN(width_of(f, name_of(&e->plan, e->focus.picked)) + 2, 28));
        put_node(&name, &e->plan, e->focus.picked, INK_TITLE);
        putf(&p, INK_TEXT, ". %s on a second node tries the pair.", KEY_FOR(e, "pick"));
    } else if (!busy && f->height >= 10 && !e->session.greeting && !e->script.caption.text[0]) {
        cut_bottom(rows, 1);
    }
}

void draw_footer(const explorer *e, frame *f, rect *area)
{
    rect rows = inset(*area, f->width >= 20, 0);
    const rect keys = cut_bottom(&rows, f->height >= 4);
    if (e->prompt.open) {
        draw_prompt(e, f, cut_bottom(&rows, 1), keys);
    } else {
        draw_keys(e, pen_at(f, keys, 0));
        if (f->height >= 2) {
            draw_status(e, f, &rows);
        }
    }
    area->h = rows.h;
}
