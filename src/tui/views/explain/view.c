/* A walk through how this step's edge was found, a phase at a time. */
#include "tui/views/explain/explain.h"

static const double growth_seconds = 4;

static const phase *phases(const explorer *e)
{
    return phases_of(latest(e, &search_query));
}

static int phase_count(const explorer *e)
{
    int count = 0;
    while (phases(e)[count].title) {
        count++;
    }
    return count;
}

static int phase_now(const explorer *e)
{
    return MIN(own(e)->phase, phase_count(e) - 1);
}

static int32_t hull_size(const explorer *e)
{
    const hull_picture *found = fresh(e, &hull_query);
    return found ? found->hull.count : 0;
}

static void turn_to(explorer *e, int to)
{
    own(e)->phase = MAX(MIN(to, phase_count(e) - 1), 0);
    own(e)->growing = phases(e)[own(e)->phase].grows && !e->headless;
    own(e)->points_shown = own(e)->growing ? 0 : INT32_MAX;
}

/* Shows one more point of the hull when that is due. */
static double tick(explorer *e)
{
    explain_state *s = own(e);
    const double now = clock_seconds();
    if (!s->growing || s->points_shown >= hull_size(e)) {
        s->next_point_at = 0;
    } else if (now >= s->next_point_at) {
        s->points_shown++;
        s->next_point_at = now + MIN(growth_seconds / hull_size(e), 0.4);
    }
    return s->next_point_at;
}

static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    (void)done_before;
    if (job->sets_method) {
        own(e)->phase = 0;
        own(e)->growing = false;
    }
}

static void draw_steps(const explorer *e, pen p)
{
    for (int i = 0; i < phase_count(e); i++) {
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
    const search_result *found = fresh(e, &search_query);
    if (!found) {
        draw_absence(e, f, panel(f, area, "Explain", ""), &search_query,
                     "Looking for the next edge…");
        return;
    }
    const phase *shown = &phases(e)[phase_now(e)];
    if (area.h >= 10) {
        pen p = pen_at(f, inset(cut_top(&area, 1), 1, 0), 0);
        putf(&p, INK_TITLE, "%s: ", fl_algorithm_title(found->found.algorithm));
        draw_steps(e, p);
    }
    rect inside =
        panel(f, cut_left(&area, area.w >= 70 ? MAX(MIN(area.w * 2 / 5, 60), 42) : area.w),
              phrase_of("Explain: %s", shown->title).text,
              phrase_of("%d of %d", phase_now(e) + 1, phase_count(e)).text);
    inside = inside.h >= 24 ? inset(inside, 1, 1) : inside;
    shown->tell(e, f, &inside, found);
    shown->show(e, f, area, found);
}

static void sideways(explorer *e, int step)
{
    turn_to(e, phase_now(e) + step);
}

static void vertical(explorer *e, int step)
{
    if (!phases(e)[phase_now(e)].grows) {
        sideways(e, step > 0 ? 1 : -1);
        return;
    }
    own(e)->growing = false;
    own(e)->points_shown =
        MAX(MIN(MIN(own(e)->points_shown, hull_size(e)) + step, hull_size(e)), 1);
}

static fl_status do_explain(explorer *e, const char *arguments, fl_error *error)
{
    int32_t number = e->acting == &explain_view ? own(e)->phase + 2 : 1;
    if (*arguments) {
        TRY(parse_integer(arguments, 1, phase_count(e), &number, error));
    }
    if (number > phase_count(e)) {
        lead_to_view(e, e->views.last_tab);
        return FL_OK;
    }
    e->focus.kind = FOCUS_SUGGESTED;
    e->focus.row = 0;
    turn_to(e, number - 1);
    lead_to_view(e, &explain_view);
    return FL_OK;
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

static const action actions[] = {
    {"explain", "[PHASE]", "e", "walk through how this step's edge was found", do_explain,
     .flags = AFTER_PAIR | NEEDS_SIGHT, .after = "find"},
    {0},
};

const view explain_view = {
    .title = "Explain",
    .state_size = sizeof(explain_state),
    .actions = actions,
    .needs = {&search_query},
    .extras = {&preview_query, &hull_query, &scatter_query},
    .hints = hints,
    .draw = draw,
    .vertical = vertical,
    .sideways = sideways,
    .node = highlighted_end,
    .choose = choose,
    .tick = tick,
    .follow = follow,
};
