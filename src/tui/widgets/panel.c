#include "tui/widgets/widgets.h"

static void draw_edge(frame *f, rect row, const char *left, const char *right)
{
    pen p = pen_at(f, row, 0);
    put(&p, INK_BORDER, left);
    put_last(&p, INK_BORDER, right);
    put_repeated(&p, INK_BORDER, row.w, "─");
}

static pen put_title(frame *f, rect row, const char *title)
{
    pen p = pen_at(f, inset(row, 1, 0), 0);
    if (*title) {
        putf(&p, INK_TITLE, " %s", title);
        put(&p, INK_TITLE, " ");
    }
    return p;
}

rect panel(frame *f, rect area, const char *title, const char *note)
{
    if (area.w < 8 || area.h < 3) {
        return (rect){area.x, area.y, 0, 0};
    }
    const rect top = cut_top(&area, 1);
    draw_edge(f, top, "╭", "╮");
    draw_edge(f, cut_bottom(&area, 1), "╰", "╯");
    for (int row = 0; row < area.h; row++) {
        frame_glyph(f, area.x, area.y + row, INK_BORDER, "│");
        frame_glyph(f, area.x + area.w - 1, area.y + row, INK_BORDER, "│");
    }
    pen p = put_title(f, top, title);
    if (*note && width_of(f, note) + 2 <= pen_room(&p)) {
        put_last(&p, INK_DIM, phrase_of(" %s ", note).text);
    }
    return inset(area, 2, 0);
}

pen panel_rule(frame *f, rect *inside, const char *title)
{
    const rect row = cut_top(inside, inside->w > 0);
    draw_edge(f, inset(row, -2, 0), "├", "┤");
    put_title(f, inset(row, -2, 0), title);
    return pen_at(f, row, 0);
}

void put_column_title(pen *p, int width, const char *title)
{
    pen column = pen_column(p, width);
    column.end += width > 0;
    put_last(&column, INK_DIM, width > 0 ? phrase_of(" %s ", title).text : "");
}

int panel_list(frame *f, rect inside, int cursor, int count)
{
    const int top = frame_scroll(f, cursor, count, inside.h);
    if (count > inside.h && inside.h > 0 && inside.w > 0) {
        const int length = MAX(inside.h * inside.h / count, 1);
        const int start = (int)((int64_t)(inside.h - length) * top / (count - inside.h));
        for (int row = start; row < start + length; row++) {
            frame_glyph(f, inside.x + inside.w + 1, inside.y + row, INK_KEY, "┃");
        }
    }
    return top;
}

void mark_row(frame *f, rect inside, int row)
{
    if (row >= 0 && row < inside.h && inside.w > 0) {
        frame_glyph(f, inside.x - 1, inside.y + row, INK_SELECTED, "▸");
        frame_tint(f, (rect){inside.x - 1, inside.y + row, inside.w + 2, 1},
                   INK_SELECTED | INK_REVERSE);
    }
}

void draw_absence(const explorer *e, frame *f, rect inside, const query *q, const char *waiting)
{
    const fl_error *failure = refusal(e, q);
    const fl_algorithm algorithm = e->plan.settings.algorithm;
    cut_top(&inside, inside.h > 8);
    if (failure) {
        paragraph(f, &inside, failure->status == FL_EXHAUSTED ? INK_WARNING : INK_BAD,
                  in_commands(failure).message);
        cut_top(&inside, 1);
        if (failure->status == FL_EXHAUSTED) {
            paragraphf(f, &inside, INK_TEXT, "%s changes the rules, and %s undoes a decision.",
                       KEY_FOR(e, "rules"), KEY_FOR(e, "undo"));
        } else if (failure->status == FL_TOO_SLOW) {
            paragraphf(f, &inside, INK_TEXT,
                       "The plan is as it was. %s chooses another method, and %s lowers k.",
                       KEY_FOR(e, "methods"), KEY_FOR(e, "set k down"));
        } else {
            paragraphf(f, &inside, INK_TEXT,
                       "The plan is as it was. %s chooses another method, such as Fast, and %s a "
                       "larger ε.",
                       KEY_FOR(e, "methods"), KEY_FOR(e, "set epsilon up"));
        }
    } else if (q == &search_query && snapshot_complete(&e->plan)) {
        paragraphf(f, &inside, INK_TEXT, "The plan has all its edges. %s raises k.",
                   KEY_FOR(e, "set k up"));
    } else if (search_held(e) && (q == &search_query || q == &hull_query) && !e->view->partners) {
        paragraphf(f, &inside, q == &search_query ? INK_WARNING : INK_DIM,
                   q == &search_query
                       ? "%s is slow on this graph: about %s for a suggestion.\n\n%s "
                         "starts it, and Esc stops it. %s moves on to another method."
                       : "It waits for %s.",
                   fl_algorithm_title(algorithm), number_duration(e->plan.forecast[algorithm]).text,
                   KEY_FOR(e, "choose"), KEY_FOR(e, "set algorithm next"));
    } else if (e->queries.halted) {
        paragraphf(f, &inside, INK_TEXT, "Stopped. %s resumes.", KEY_FOR(e, "choose"));
    } else if (e->work.task != TASK_NONE) {
        paragraph(f, &inside, INK_DIM, waiting);
    }
}
