/* A menu over the view, and the opening picker. */
#include "tui/widgets/widgets.h"

enum { MENU_WIDTH = 120, DETAIL_ROWS = 3, STATUS_ROWS = 2 };

static int lines_before(const menu *m, int item)
{
    int lines = item;
    for (int i = 0; i <= item && i < m->count; i++) {
        lines += m->items[i].heading != NULL;
    }
    return lines;
}

static int label_width(const frame *f, const menu *m, int width)
{
    int widest = 0;
    for (int i = 0; i < m->count; i++) {
        widest = MAX(widest, width_of(f, m->items[i].label));
    }
    return MIN(widest, width * 9 / 20);
}

/* Rows for the selected item's detail in full, if any detail is too long for its own row. */
static int detail_rows(const frame *f, const menu *m, int width)
{
    int rows = 0;
    for (int i = 0; i < m->count; i++) {
        if (width_of(f, m->items[i].detail) > width - label_width(f, m, width) - 6) {
            rows = MAX(rows, MIN(paragraph_rows(f, width, m->items[i].detail), DETAIL_ROWS));
        }
    }
    return rows;
}

static void draw_items(const menu *m, frame *f, rect inside)
{
    const int labels = label_width(f, m, inside.w);
    f->scroller = SCROLLER_MENU;
    const int top = panel_list(f, inside, m->cursor ? lines_before(m, m->cursor) : inside.h < 2,
                               lines_before(m, m->count));
    for (int i = 0; i < m->count; i++) {
        const menu_item *item = &m->items[i];
        const int row = lines_before(m, i) - top;
        if (item->heading) {
            pen above = pen_at(f, inside, row - 1);
            put(&above, INK_TITLE, item->heading);
        }
        pen p = pen_at(f, inside, row);
        frame_hotspot(f, (rect){p.x, p.y, pen_room(&p), 1}, MENU_CLICK "%d", i);
        put_left(&p, INK_KEY | INK_BOLD, 2, i < 9 ? number_count(i + 1).text : "");
        put_left(&p, INK_TEXT, labels, item->label);
        put_left(&p, INK_GOOD, 3, item->current ? " ✓" : "");
        put(&p, INK_DIM, item->detail);
    }
    mark_row(f, inside, lines_before(m, m->cursor) - top);
}

static int menu_height(const frame *f, const menu *m, int width)
{
    const int intro = paragraph_rows(f, width - 4, m->intro);
    const int details = detail_rows(f, m, width - 4);
    const int status = m->live ? STATUS_ROWS : 0;
    return 2 + intro + (intro > 0) + status + lines_before(m, m->count) + details + (details > 0);
}

void draw_menu(const explorer *e, frame *f, rect area)
{
    const menu *m = &e->menu;
    if (area.h < 3 || area.w < 12) {
        frame_blank(f, area);
        pen p = pen_at(f, area, 0);
        putf(&p, INK_SELECTED | INK_REVERSE, "▸%s", m->items[m->cursor].label);
        return;
    }
    const int width = MIN(area.w, MENU_WIDTH);
    const int height = MIN(menu_height(f, m, width), area.h);
    const rect box = {area.x + (area.w - width) / 2,
                      area.y + (e->network ? (area.h - height) / 3 : 0), width, height};
    frame_blank(f, box.w == area.w && area.h - box.h < 4 ? area : box);
    rect inside = panel(f, box, m->title, "");
    if (m->intro[0] && inside.h > MIN(m->count + 1, 4)) {
        rect intro = cut_top(
            &inside, MIN(paragraph_rows(f, inside.w, m->intro) + 1, inside.h - MIN(m->count, 2)));
        paragraph(f, &intro, INK_TEXT, m->intro);
    }
    if (m->live && inside.h > STATUS_ROWS + 2) {
        rect status = cut_top(&inside, STATUS_ROWS);
        paragraph(f, &status, INK_GOOD, m->live->status(e).text);
    }
    const int details = detail_rows(f, m, inside.w);
    if (details > 0 && inside.h > details + 4) {
        rect below = cut_bottom(&inside, details + 1);
        panel_rule(f, &below, "");
        paragraph(f, &below, INK_TEXT, m->items[m->cursor].detail);
    }
    draw_items(m, f, inside);
}

static void draw_banner(frame *f, rect *area, bool tall)
{
    pen p = pen_next(f, area);
    put(&p, INK_GROUP, "●");
    put(&p, INK_SUGGESTED, "───");
    put(&p, INK_GROUP + 1, "▲");
    put(&p, INK_KEY | INK_BOLD, "  fairlink");
    put(&p, INK_DIM, " " FAIRLINK_VERSION);
    cut_top(area, tall);
    paragraph(f, area, INK_TEXT,
              "Find the new ties that would make access to information in a network fairer.");
}

void draw_picker(const explorer *e, frame *f, rect area)
{
    const int width = MIN(area.w, MENU_WIDTH);
    const int spare = area.h - (e->menu.title ? menu_height(f, &e->menu, width) : 12);
    cut_top(&area, (spare - 4) / 3);
    if (area.h >= 14) {
        rect banner = cut_top(&area, spare >= 6 ? 4 : 2);
        banner = inset(banner, (area.w - width) / 2 + 2, 0);
        draw_banner(f, &banner, spare >= 6);
    }
    if (e->menu.title) {
        draw_menu(e, f, area);
    } else if (e->work.task == TASK_JOB) {
        rect text = inset(area, (area.w - width) / 2 + 2 * (area.w > 20), area.h > 4);
        paragraphf(f, &text, INK_DIM, "Opening %s…", e->session.opening.text);
    }
}
