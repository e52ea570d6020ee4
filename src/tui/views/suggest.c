/* What is suggested, what it would change, and the runners-up. */
#include "tui/widgets/widgets.h"

static bool summarised(const explorer *e)
{
    return e->focus == FOCUS_SUGGESTED && snapshot_complete(&e->plan);
}

static phrase title_of(const explorer *e)
{
    if (e->focus == FOCUS_PARTNERS) {
        return phrase_of("Best partners of %s", name_of(&e->plan, e->focus_pair.u));
    }
    const int32_t row = view_row(e, VIEW_SUGGEST);
    return e->focus == FOCUS_TRIAL
               ? phrase_of("What if")
               : (row ? phrase_of("Runner-up %d", row) : phrase_of("Suggested"));
}

static phrase note_of(const explorer *e)
{
    const finding *found = fresh(e, Q_SEARCH);
    if (e->focus != FOCUS_SUGGESTED) {
        return phrase_of("%s goes back", KEY_FOR(e, "cancel"));
    }
    if (!found || view_row(e, VIEW_SUGGEST) > 0) {
        return (phrase){""};
    }
    const fl_suggestion *suggestion = &found->search.found;
    if (suggestion->algorithm == FL_EXACT) {
        return phrase_of(suggestion->proved ? "proved the best pair" : "not proved");
    }
    return phrase_of("by %s", fl_algorithm_title(suggestion->algorithm));
}

static void draw_pair(const explorer *e, frame *f, rect area)
{
    rect inside = panel(f, area, title_of(e).text, note_of(e).text);
    const fl_candidate *candidate = highlighted(e, VIEW_SUGGEST);
    if (!candidate) {
        draw_absence(e, f, inside, list_query(e, VIEW_SUGGEST), "Looking for the next edge…");
        return;
    }
    if (e->focus == FOCUS_SUGGESTED && inside.h > 0) {
        static const hint more[] = {{"runners-up", "up", "down"},
                                    {"explain", "explain", NULL},
                                    {"what if", "try", NULL},
                                    {"ban", "ban", NULL},
                                    {"partners", "choose", NULL},
                                    {"rules", "rules", NULL},
                                    {0}};
        draw_edge_hints(e, f, area, more);
    }
    if (inside.h >= 15) {
        draw_uptake(e, f, &inside);
    }
    draw_details(e, f, &inside, candidate);
    if (inside.h >= 2 && e->focus != FOCUS_TRIAL) {
        draw_candidates(e, f, inside, VIEW_SUGGEST,
                        e->focus == FOCUS_PARTNERS ? "Partners" : "Runners-up");
    } else if (inside.h >= 4 && e->plan.grouping) {
        panel_rule(f, &inside, "Each group");
        draw_groups(e, f, inside, -1, NULL);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    const int least = e->plan.long_names ? 68 : 52;
    if (area.w >= least + 24) {
        draw_hull_panel(e, f, cut_right(&area, area.w - MAX(MIN(area.w / 2, 80), least)),
                        VIEW_SUGGEST);
    }
    (summarised(e) ? draw_summary : draw_pair)(e, f, area);
}

static int32_t rows(const explorer *e)
{
    return listed(e, VIEW_SUGGEST).count;
}

static void vertical(explorer *e, int step)
{
    if (summarised(e)) {
        int *top = &e->screen.tops[VIEW_SUGGEST];
        *top = MAX(MIN(*top + step, e->plan.edge_count), 0);
    } else {
        view_select(e, VIEW_SUGGEST, view_row(e, VIEW_SUGGEST) + step);
    }
}

static const hint hints[] = {
    {"accept", "accept", NULL},
    {"reject", "reject", NULL},
    {"undo", "undo", NULL},
    {"run", "run", NULL},
    {"method", "set algorithm next", NULL},
    {"λ", "set lambda down", "set lambda up"},
    {"k", "set k down", "set k up"},
    {"ε", "set epsilon down", "set epsilon up"},
    {"objective", "set objective next", NULL},
    {"save", "save", NULL},
    {"export", "export", NULL},
    {0},
};

const view suggest_view = {
    .name = "suggest",
    .title = "Suggest",
    .extras = ONLY(Q_PREVIEW) | ONLY(Q_HULL) | ONLY(Q_UPTAKE),
    .follows_list = true,
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .vertical = vertical,
    .sideways = switch_end,
    .node = highlighted_end,
};
