/* The whole screen. As it shrinks, parts drop away until only the pair is left. */
#include "tui/widgets/widgets.h"

/* Seconds for which the screen holds still while a lesson steps back. */
static const double unseen_replay = 1.5;

static void draw_body(const explorer *e, frame *f, rect area)
{
    const view *shown = e->view;
    if (area.w < 30 || area.h < 4) {
        draw_pair_line(e, f, area);
        return;
    }
    if (!shown->whole_page && !shown->shows_pair && area.h >= 8) {
        draw_pair_line(e, f, inset(cut_bottom(&area, 1), 1, 0));
    }
    shown->draw(e, f, area);
}

void draw_screen(explorer *e)
{
    frame *f = &e->screen;
    if (e->script.replay_to > 0 && clock_seconds() < e->script.replay_began + unseen_replay) {
        return;
    }
    rect area = {0, 0, f->width, f->height};
    e->work.progress = worker_report(&e->work.worker);
    frame_clear(f);
    f->scroller = view_index(e, e->view);
    draw_footer(e, f, &area);
    if (e->script.caption.text[0]) {
        draw_caption(e, f, &area);
    }
    if (!e->plan.network) {
        (e->view->without_plan ? e->view->draw : draw_picker)(e, f, area);
        return;
    }
    draw_header(e, f, &area);
    const rect under_header = area;
    if (e->session.greeting) {
        draw_greeting(e, f, &area);
    }
    if (!e->view->whole_page) {
        draw_trends(e, f, &area);
    }
    draw_body(e, f, area);
    if (e->menu.title) {
        frame_tint(f, under_header, INK_BORDER);
        draw_menu(e, f, under_header);
    }
}
