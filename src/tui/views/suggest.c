/* What is suggested, what it would change, and the runners-up. */
#include "tui/commands/commands.h"
#include "tui/widgets/advice.h"

/* On a narrower screen, the people have the view to themselves. */
enum { WIDTH_FOR_HULL = 96 };

static bool summarised(const explorer *e)
{
    return e->focus.kind == FOCUS_SUGGESTED && snapshot_complete(&e->plan);
}

static phrase title_of(const explorer *e)
{
    if (e->focus.kind == FOCUS_PARTNERS) {
        return phrase_of("Best partners of %s", name_of(&e->plan, e->focus.pair.u));
    }
    const int32_t row = view_row(e, e->views.home);
    return e->focus.kind == FOCUS_TRIAL
               ? phrase_of("What if")
               : (row ? phrase_of("Runner-up %d", row) : phrase_of("Suggested"));
}

static phrase note_of(const explorer *e)
{
    const search_result *found = fresh(e, &search_query);
    if (e->focus.kind != FOCUS_SUGGESTED) {
        return phrase_of("%s goes back", KEY_FOR(e, "cancel"));
    }
    if (found && e->plan.provisional) {
        return phrase_of("provisional, being checked");
    }
    if (!found || view_row(e, e->views.home) > 0) {
        return (phrase){""};
    }
    const fl_suggestion *suggestion = &found->found;
    if (suggestion->algorithm == FL_EXACT) {
        return phrase_of(suggestion->proved ? "proved the best pair" : "not proved");
    }
    return phrase_of("by %s", fl_algorithm_title(suggestion->algorithm));
}

static void draw_pair(const explorer *e, frame *f, rect area)
{
    rect inside = panel(f, area, title_of(e).text, note_of(e).text);
    const fl_candidate *candidate = highlighted(e, e->views.home);
    if (!candidate) {
        draw_absence(e, f, inside, list_query(e, e->views.home), "Looking for the next edge…");
        return;
    }
    if (e->focus.kind == FOCUS_SUGGESTED && inside.h > 0) {
        static const hint more[] = {{"runners-up", "up", "down"}, {"skip", "skip", NULL},
                                    {"ban", "ban", NULL},         {"explain", "explain", NULL},
                                    {"what if", "try", NULL},     {0}};
        draw_edge_hints(e, f, area, more);
    }
    if (inside.h >= 15) {
        draw_acceptance(e, f, &inside);
    }
    draw_details(e, f, &inside, candidate);
    if (inside.h >= 2 && e->focus.kind != FOCUS_TRIAL) {
        draw_candidates(e, f, inside, e->focus.kind == FOCUS_PARTNERS ? "Partners" : "Runners-up");
    } else if (inside.h >= 4 && e->plan.grouping) {
        panel_rule(f, &inside, "Each group");
        draw_groups(e, f, inside, -1, NULL);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_advice(e, f, &area);
    const bool described = fl_network_attributes(e->plan.whole) > (e->plan.grouping != NULL);
    const int least = described ? 80 : (e->plan.long_names ? 68 : 52);
    if (!summarised(e) && area.w >= MAX(least + 24, WIDTH_FOR_HULL)) {
        draw_hull_panel(e, f, cut_right(&area, area.w - MAX(MIN(area.w / 2, 80), least)));
    }
    (summarised(e) ? draw_summary : draw_pair)(e, f, area);
}

static void vertical(explorer *e, int step)
{
    if (summarised(e)) {
        int *top = &e->screen.tops[view_index(e, e->views.home)];
        *top = MAX(MIN(*top + step, e->plan.edge_count), 0);
    } else {
        view_select(e, e->views.home, view_row(e, e->views.home) + step);
    }
}

static const hint hints[] = {
    {"accept", "accept", NULL},
    {"reject", "reject", NULL},
    {"undo", "undo", NULL},
    {"run", "run", NULL},
    {"rules", "rules", NULL},
    {"save", "save", NULL},
    {"λ", "set lambda down", "set lambda up"},
    {"method", "set algorithm next", NULL},
    {"objective", "set objective next", NULL},
    {"k", "set k down", "set k up"},
    {0},
};

static const hint *hints_now(const explorer *e)
{
    static const hint finished[] = {{"report", "report", NULL},
                                    {"save", "save", NULL},
                                    {"export", "export", NULL},
                                    {"more edges", "set k up", NULL},
                                    {"undo", "undo", NULL},
                                    {"compare", "view compare", NULL},
                                    {"history", "view history", NULL},
                                    {"open", "files", NULL},
                                    {0}};
    static const hint trial[] = {{"add this edge", "accept", NULL}, {"back", "cancel", NULL},
                                 {"try another", "try", NULL},      {"partners", "partners", NULL},
                                 {"graph", "view graph", NULL},     {0}};
    static const hint partners[] = {{"accept", "accept", NULL},
                                    {"reject", "reject", NULL},
                                    {"partner", "up", "down"},
                                    {"back", "cancel", NULL},
                                    {"ban", "ban", NULL},
                                    {"graph", "view graph", NULL},
                                    {0}};
    if (e->focus.kind != FOCUS_SUGGESTED) {
        return e->focus.kind == FOCUS_TRIAL ? trial : partners;
    }
    static const hint reached[] = {{"report", "report", NULL},
                                   {"save", "save", NULL},
                                   {"export", "export", NULL},
                                   {"another target", "rules", NULL},
                                   {"undo", "undo", NULL},
                                   {"compare", "view compare", NULL},
                                   {"history", "view history", NULL},
                                   {0}};
    return e->plan.gap.reached ? reached : (snapshot_complete(&e->plan) ? finished : NULL);
}

const view suggest_view = {
    .name = "suggest",
    .title = "Suggest",
    .key = "1",
    .about = "whom to introduce next, and what it would change",
    .prominence = 7,
    .tab = true,
    .follows_list = true,
    .shows_pair = true,
    .large_trends = true,
    .extras = {&preview_query, &hull_query, &acceptance_query, &alternatives_query, &allowed_query},
    .hints = hints,
    .hints_now = hints_now,
    .draw = draw,
    .vertical = vertical,
    .sideways = switch_end,
    .node = highlighted_end,
};
