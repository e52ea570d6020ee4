/* The rows above the view: the graph, the settings, the tabs and any rules. */
#include "tui/widgets/widgets.h"

#include "base/decimal.h"

#include <string.h>

static void put_budget(const explorer *e, pen *p)
{
    const snapshot *plan = &e->plan;
    if (plan->gap.reached) {
        put_last(p, INK_GOOD | INK_BOLD,
                 phrase_of("  ✓ target in %s", number_of(plan->edge_count, "edge").text).text);
    } else if (plan->gap.aimed && !snapshot_complete(plan)) {
        put_last(p, INK_TITLE,
                 phrase_of("  edge %d, gap %s → %s", plan->edge_count + 1,
                           gap_figure(plan->gap.now, &plan->now).text,
                           number_figure(plan->gap.wanted, 4).text)
                     .text);
    } else if (snapshot_complete(plan)) {
        put_last(p, INK_GOOD | INK_BOLD,
                 phrase_of("  ✓ %d of %d edges", plan->edge_count, plan->settings.k).text);
    } else {
        put_last(p, INK_TITLE,
                 phrase_of("  edge %d of %d", plan->edge_count + 1, plan->settings.k).text);
    }
    if (e->run.active || e->session.autosave_failing) {
        put_last(p, INK_WARNING, e->run.active ? "  running" : "  no autosave");
    }
}

/* The columns that S and T take, with their sizes. */
static int sides_width(const frame *f, const snapshot *plan)
{
    const int32_t sides[] = {plan->advantaged, plan->disadvantaged};
    int width = 0;
    for (int i = 0; snapshot_has_sides(plan) && i < 2; i++) {
        width += 9 + MIN(width_of(f, group_phrase(plan, sides[i]).text), 20) +
                 (int)strlen(number_count(snapshot_headcount(plan, sides[i]).counted).text);
    }
    return width;
}

/* How many are cut off always shows. Whether they count does if it leaves `needed` columns. */
static void put_cut_off(const snapshot *plan, pen *p, int needed)
{
    const fl_census *census = &plan->census;
    if (census->cut_off == 0 && plan->whole == fl_network_main(plan->whole)) {
        return;
    }
    const phrase brief =
        phrase_of("  %s cut off", census->cut_off ? number_count(census->cut_off).text : "no one");
    const phrase full =
        census->counted > 0 && snapshot_uncounted(plan) > 0
            ? phrase_of("%s, %s counted", brief.text, number_count(census->counted).text)
            : phrase_of("%s, %s", brief.text, census->counted ? "counted" : "not counted");
    const bool fits = census->cut_off > 0 && width_of(p->f, full.text) + needed <= pen_room(p);
    const int end = p->end;
    put_last(p, census->cut_off ? INK_WARNING : INK_GOOD, fits ? full.text : brief.text);
    frame_hotspot(p->f, (rect){p->end, p->y, end - p->end, 1}, "find " ALL_CUT_OFF);
}

static void draw_title(const explorer *e, pen p)
{
    const snapshot *plan = &e->plan;
    const char *file = basename(e->session.graph_path.text);
    put_budget(e, &p);
    const phrase counts = phrase_of("  %s  %s", number_of(snapshot_people(plan), "node").text,
                                    number_of(snapshot_ties(plan), "edge").text);
    const int needed = MIN(width_of(p.f, file), 24) + width_of(p.f, counts.text);
    put_cut_off(plan, &p, needed);
    if (pen_room(&p) >= needed + 10) {
        put(&p, INK_KEY | INK_BOLD, "fairlink  ");
    }
    const bool with_sides = pen_room(&p) > needed + sides_width(p.f, plan);
    const int room =
        pen_room(&p) - width_of(p.f, counts.text) - (with_sides ? sides_width(p.f, plan) + 1 : 0);
    file = strcmp(file, "-") == 0 ? "standard input" : file;
    put_left(&p, INK_TITLE, MIN(width_of(p.f, file), MAX(room, 12)), file);
    put_whole(&p, INK_DIM, counts.text);
    const int32_t sides[] = {plan->advantaged, plan->disadvantaged};
    put(&p, INK_TEXT, " ");
    for (int i = 0; with_sides && snapshot_has_sides(plan) && i < 2; i++) {
        put(&p, INK_TEXT, "  ");
        pen group = pen_column(&p, 4 + MIN(width_of(p.f, group_phrase(plan, sides[i]).text), 20));
        put_group(&group, plan, sides[i]);
        putf(&p, INK_DIM, " (%s)", number_count(snapshot_headcount(plan, sides[i]).counted).text);
    }
    if (plan->grouping && plan->grouping->count > (with_sides ? 2 : 1)) {
        put_whole(
            &p, INK_DIM,
            phrase_of(with_sides ? "  of %d groups" : " %d groups", plan->grouping->count).text);
    }
}

static void put_setting(pen *p, const char *name, const char *value, const char *line)
{
    const int start = p->x;
    if (width_of(p->f, name) + width_of(p->f, value) + 4 <= pen_room(p)) {
        putf(p, INK_DIM, "   %s ", name);
        put(p, INK_TITLE, value);
        frame_hotspot(p->f, (rect){start, p->y, p->x - start, 1}, "%s", line);
    }
}

/* How λ splits the weight between the objective's two terms. */
static void put_split(const snapshot *plan, pen p)
{
    const double share = plan->fairness_share;
    const int percent =
        share <= 0 || share >= 1 ? (int)(100 * share) : MAX(MIN((int)(100 * share + 0.5), 99), 1);
    const phrase left = phrase_of("λ weighs R %d%% ", 100 - percent);
    const char *term = fl_objective_at((int32_t)plan->settings.objective)->brief;
    const phrase right = phrase_of(" %d%% %s", percent, term);
    const int words = width_of(p.f, left.text) + width_of(p.f, right.text);
    const int width = MIN(pen_room(&p) - words - 2, 16);
    if (width >= 4) {
        const int filled = (int)(width * share + 0.5);
        p.x = p.end - words - width;
        put(&p, INK_DIM, left.text);
        put_repeated(&p, INK_DIM, width - filled, "─");
        put_repeated(&p, INK_BAR, filled, "━");
        put(&p, INK_DIM, right.text);
        return;
    }
    const phrase briefs[] = {phrase_of("λ: %d%% on %s", percent, term),
                             phrase_of("%d%% on %s", percent, term)};
    const char *brief = briefs[width_of(p.f, briefs[0].text) > pen_room(&p)].text;
    put_last(&p, INK_DIM, width_of(p.f, brief) <= pen_room(&p) ? brief : "");
}

static void draw_settings(const explorer *e, pen p)
{
    const fl_settings *settings = &e->plan.settings;
    const fl_algorithm used = algorithm_in_use(e);
    const bool automatic = settings->algorithm == FL_AUTO;
    const bool has_split = snapshot_has_sides(&e->plan);
    const bool listed_all = pen_room(&p) >= (p.f->ascii ? 90 : 76) + 20 * has_split &&
                            (used == FL_AUTO || family_of(used) == FL_FAMILY_GREEDY);
    put(&p, used == FL_AUTO ? INK_KEY | INK_BOLD : INK_DIM,
        used == FL_AUTO ? "[auto]" : (automatic ? "auto: " : ""));
    for (fl_algorithm a = FL_EXACT; a < FL_ALGORITHM_COUNT; a++) {
        const int start = p.x;
        if (a == used || (listed_all && family_of(a) == FL_FAMILY_GREEDY)) {
            putf(&p, a == used ? INK_KEY | INK_BOLD : INK_DIM, a == used ? "[%s]" : " %s ",
                 fl_algorithm_title(a));
            frame_hotspot(p.f, (rect){start, p.y, p.x - start, 1}, "set algorithm %s",
                          fl_algorithm_name(a));
        }
    }
    put_setting(&p, "λ", decimal_rounded(settings->lambda, 3).text, "set lambda " UNFINISHED);
    put_setting(&p, "ε", decimal_rounded(settings->epsilon, 3).text, "set epsilon " UNFINISHED);
    put_setting(&p, "k", snapshot_k_binds(&e->plan) ? number_count(settings->k).text : "any",
                "set k " UNFINISHED);
    put_setting(&p, "objective", fl_objective_name(settings->objective), "set objective next");
    if (has_split) {
        pen_column(&p, 2);
        put_split(&e->plan, p);
    }
}

/* Each is a mark, a key, a space and the title. */
static int tabs_width(const explorer *e, const frame *f, int gap)
{
    int width = -1;
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        width += v->tab ? 3 + width_of(f, v->title) + gap : 0;
    }
    return width;
}

static void draw_tabs(const explorer *e, pen p)
{
    const bool spaced = tabs_width(e, p.f, 1) <= pen_room(&p);
    const bool roomy = tabs_width(e, p.f, 0) <= pen_room(&p);
    p.x--;
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        if (!v->tab) {
            continue;
        }
        const bool current = v == e->view;
        const int start = p.x;
        const key_label key = keymap_label(&e->keys, phrase_of("view %s", v->name).text);
        put(&p, current ? INK_SELECTED | INK_REVERSE : INK_TEXT, current ? "▸" : " ");
        put(&p, current ? INK_SELECTED | INK_REVERSE : INK_KEY, key.text[0] == ':' ? "" : key.text);
        putf(&p, current ? INK_SELECTED | INK_REVERSE : INK_TEXT, " %s%s",
             roomy || current ? v->title : "", spaced || (current && !roomy) ? " " : "");
        frame_hotspot(p.f, (rect){start, p.y, p.x - start, 1}, "view %s", v->name);
    }
}

static void put_acceptance(const explorer *e, pen p)
{
    const snapshot *plan = &e->plan;
    const fl_uptake *found = fresh(e, &acceptance_query);
    put(&p, INK_DIM, "accept rate ");
    put(&p, INK_WARNING, decimal_rounded(plan->settings.accept_rate, 3).text);
    if (found) {
        phrase expected = phrase_of(": expect R %s", level_phrase(plan, found->R.mean).text);
        if (snapshot_has_sides(plan)) {
            phrase_add(&expected, ", U ", level_phrase(plan, found->U.mean).text);
        }
        put_whole(&p, INK_TEXT, expected.text);
        put_whole(&p, INK_DIM, e->view == view_named(e, "history") ? "" : "; more in History");
    }
}

static void draw_rules(const explorer *e, frame *f, rect *area)
{
    const phrase rules = rules_phrase(&e->plan);
    const double rate = e->plan.settings.accept_rate;
    if (!rules.text[0] && rate >= 1) {
        return;
    }
    const rect row = cut_top(area, 1);
    pen p = pen_at(f, row, 0);
    if (rules.text[0]) {
        put(&p, INK_DIM, "rules: ");
        pen listed_rules =
            pen_column(&p, MIN(width_of(f, rules.text) + 3, pen_room(&p) - (rate < 1 ? 16 : 0)));
        put(&listed_rules, INK_WARNING, rules.text);
    }
    if (rate < 1) {
        put_acceptance(e, p);
    }
    frame_hotspot(f, row, "rules");
}

void draw_header(const explorer *e, frame *f, rect *area)
{
    rect rows = inset(*area, 1, 0);
    if (f->height >= 7) {
        draw_title(e, pen_next(f, &rows));
    }
    if (f->height >= 13 && !e->view->whole_page) {
        draw_settings(e, pen_next(f, &rows));
        draw_rules(e, f, &rows);
    }
    if (f->height >= 18 && f->width > 2 && !e->view->whole_page) {
        draw_tabs(e, pen_next(f, &rows));
    }
    cut_top(area, area->h - rows.h);
}
