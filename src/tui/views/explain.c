/* A walk through how this step's edge was found, a phase at a time. */
#include "tui/widgets/widgets.h"

#include "tui/actions.h"

static const double growth_seconds = 4;

static const phase *phases(const explorer *e)
{
    const finding *found = latest(e, Q_SEARCH);
    return phases_of(found ? found->search.found.algorithm : FL_EXACT);
}

int explain_phases(const explorer *e)
{
    int count = 0;
    while (phases(e)[count].title) {
        count++;
    }
    return count;
}

static int phase_now(const explorer *e)
{
    return MIN(e->phase, explain_phases(e) - 1);
}

static int32_t hull_size(const explorer *e)
{
    const finding *found = fresh(e, Q_HULL);
    return found ? found->hull.hull.count : 0;
}

void explain_turn(explorer *e, int to)
{
    e->phase = MAX(MIN(to, explain_phases(e) - 1), 0);
    e->growing = phases(e)[e->phase].grows && !e->headless;
    e->points_shown = e->growing ? 0 : INT32_MAX;
}

void explain_grow(explorer *e)
{
    const double now = clock_seconds();
    if (!e->growing || e->view != VIEW_EXPLAIN || e->points_shown >= hull_size(e)) {
        e->next_point_at = 0;
    } else if (now >= e->next_point_at) {
        e->points_shown++;
        e->next_point_at = now + MIN(growth_seconds / hull_size(e), 0.4);
    }
}

static void draw_steps(const explorer *e, pen p)
{
    for (int i = 0; i < explain_phases(e); i++) {
        const bool current = i == phase_now(e);
        const int start = p.x;
        put(&p, INK_DIM, i == 0 ? "" : (i == phase_now(e) + 1 ? "› " : " › "));
        putf(&p, current ? INK_SELECTED | INK_REVERSE : INK_DIM, current ? "▸%s " : "%s",
             phases(e)[i].title);
        frame_hotspot(p.f, (rect){start, p.y, p.x - start, 1}, "explain %d", i + 1);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    const finding *found = fresh(e, Q_SEARCH);
    if (!found) {
        draw_absence(e, f, panel(f, area, "Explain", ""), Q_SEARCH, "Looking for the next edge…");
        return;
    }
    const phase *shown = &phases(e)[phase_now(e)];
    if (area.h >= 10) {
        pen p = pen_at(f, inset(cut_top(&area, 1), 1, 0), 0);
        putf(&p, INK_TITLE, "%s: ", fl_algorithm_title(found->search.found.algorithm));
        draw_steps(e, p);
    }
    rect inside =
        panel(f, cut_left(&area, area.w >= 70 ? MAX(MIN(area.w * 2 / 5, 60), 42) : area.w),
              phrase_of("Explain: %s", shown->title).text,
              phrase_of("%d of %d", phase_now(e) + 1, explain_phases(e)).text);
    inside = inside.h >= 24 ? inset(inside, 1, 1) : inside;
    shown->tell(e, f, &inside, &found->search);
    shown->show(e, f, area, &found->search);
}

static void sideways(explorer *e, int step)
{
    explain_turn(e, phase_now(e) + step);
}

static void vertical(explorer *e, int step)
{
    if (!phases(e)[phase_now(e)].grows) {
        sideways(e, step > 0 ? 1 : -1);
        return;
    }
    e->growing = false;
    e->points_shown = MAX(MIN(MIN(e->points_shown, hull_size(e)) + step, hull_size(e)), 1);
}

static fl_status choose(explorer *e, fl_error *error)
{
    return do_explain(e, "", error);
}

static const hint hints[] = {
    {"next", "explain", NULL},
    {"phase", "left", "right"},
    {"back", "cancel", NULL},
    {"accept", "accept", NULL},
    {"method", "set algorithm next", NULL},
    {"λ", "set lambda down", "set lambda up"},
    {"ε", "set epsilon down", "set epsilon up"},
    {0},
};

const view explain_view = {
    .name = "explain",
    .title = "Explain",
    .needs = ONLY(Q_SEARCH),
    .extras = ONLY(Q_PREVIEW) | ONLY(Q_HULL) | ONLY(Q_SCATTER),
    .hints = hints,
    .draw = draw,
    .vertical = vertical,
    .sideways = sideways,
    .node = highlighted_end,
    .choose = choose,
};
