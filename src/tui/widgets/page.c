#include "tui/widgets/widgets.h"

void draw_page(const explorer *e, frame *f, rect area, void (*write)(const explorer *e, page *p))
{
    const rect inside = panel(f, area, e->view->title, "");
    page unseen = {f, {inside.x, inside.y, inside.w, 0}, 0};
    write(e, &unseen);
    page shown = {f, inside, -panel_list(f, inside, -1, unseen.row)};
    const bool more = shown.row + unseen.row > inside.h;
    write(e, &shown);
    pen edge = pen_at(f, inset(area, 2, 0), area.h - 1);
    put_last(&edge, INK_DIM, more && inside.h > 0 ? " ↓ more " : "");
}

void page_heading(page *p, const char *text)
{
    pen line = pen_at(p->f, p->area, p->row++);
    put(&line, INK_TITLE, text);
}

void page_entry(page *p, int indent, const char *term, const char *text)
{
    const int width = MAX(MIN(p->area.w - indent, 100), 1);
    for (; *text; term = "") {
        pen line = pen_at(p->f, p->area, p->row++);
        put_left(&line, INK_KEY | INK_BOLD, indent, term);
        text = put_wrapped(&line, INK_TEXT, width, text);
    }
}
