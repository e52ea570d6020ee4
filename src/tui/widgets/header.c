/* The rows above the view: who is behind, any rules, and the tabs with the settings. */
#include "tui/widgets/widgets.h"

#include "base/decimal.h"
#include "frontend/audit_words.h"
#include "frontend/text.h"
#include "tui/core/chance.h"

#include <ctype.h>
#include <string.h>

/* What the first row holds. Each adds to the one before, as room allows. */
typedef enum { TERSELY, BRIEFLY, WITH_NAME, WITH_SYMBOL, IN_FULL, WITH_COUNTS, WITH_FILE } detail;

enum { LABEL_WIDTH = 20, SHORT_FILE = 12, ROOMY = 98 };

static void put_budget(const explorer *e, pen *p)
{
    const snapshot *plan = &e->plan;
    if (plan->gap.reached) {
        put_last(p, INK_GOOD | INK_BOLD,
                 phrase_of("  ✓ target in %s", number_of(plan->edge_count, "edge").text).text);
    } else if (plan->gap.aimed && e->run.active) {
        put_last(p, INK_TITLE, phrase_of("  edge %d", plan->edge_count + 1).text);
    } else if (plan->gap.aimed && !snapshot_complete(plan)) {
        put_last(p, INK_TITLE,
                 phrase_of("  edge %d, target %s", plan->edge_count + 1,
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

/* A sentence starts with a word: "Group 1", or a band's column, as in "age 20 to 29". */
static phrase group_named(const snapshot *plan, int32_t group, bool starts_sentence)
{
    const char *label = plan->grouping->label[group];
    const char *column = plan->grouping->name;
    phrase name;
    text_fit(group_phrase(plan, group).text, LABEL_WIDTH, false, name.text, sizeof name.text);
    if (starts_sentence && strcmp(group_phrase(plan, group).text, label) != 0) {
        name.text[0] = (char)toupper((unsigned char)name.text[0]);
    } else if (starts_sentence && isdigit((unsigned char)*label)) {
        name = phrase_of("%.*s %s", (int)strcspn(column, ":;"), column, name.text);
    }
    return name;
}

static phrase share_behind(const fl_figures *figures, int32_t far, int32_t near)
{
    return phrase_of("%s%s", figures->estimated ? "about " : "",
                     words_share(figures->I[far] / figures->I[near] - 1).text);
}

/* It need not: a smaller gap can be a larger share, once all are closer. */
static bool share_follows_gap(const snapshot *plan, int32_t far, int32_t near)
{
    const double *was = plan->initial.I;
    const double *is = plan->now.I;
    return (is[far] / is[near] < was[far] / was[near]) ==
           (is[far] - is[near] < was[far] - was[near]);
}

/* U keeps to S and T, so it would not show this. */
static bool another_is_furthest(const snapshot *plan)
{
    const int32_t furthest = furthest_group(&plan->now, plan->groups);
    return snapshot_has_sides(plan) && furthest != furthest_group(&plan->initial, plan->groups) &&
           furthest != plan->advantaged && furthest != plan->disadvantaged;
}

/* "Remote was 43% behind Berlin, now 22% (U 30.9)" */
static phrase lead_phrase(const explorer *e, detail wanted)
{
    const snapshot *plan = &e->plan;
    const fl_figures *now = &plan->now;
    const bool overtaken = another_is_furthest(plan);
    const int32_t far = overtaken ? furthest_group(now, plan->groups)
                                  : (now->U < 0 ? plan->advantaged : plan->disadvantaged);
    const int32_t near =
        overtaken ? closest_group(now, plan->groups) : plan->advantaged + plan->disadvantaged - far;
    const phrase who = group_named(plan, far, true);
    const phrase share = share_behind(now, far, near);
    const phrase former = share_behind(&plan->initial, far, near);
    const phrase whom = group_named(plan, near, false);
    const phrase behind =
        wanted == TERSELY
            ? phrase_of("behind")
            : phrase_of("%s %s", wanted >= IN_FULL ? "further from everyone than" : "behind",
                        whom.text);
    const double gap = now->I[far] - now->I[near];
    const bool level = gap <= 1e-9 * now->I[near];
    phrase said;
    if (level) {
        said = phrase_of("%s is level with %s", who.text, whom.text);
    } else if (overtaken) {
        said = phrase_of("%s is now furthest, %s %s", who.text, share.text, behind.text);
    } else if (!snapshot_changed(plan)) {
        said = phrase_of("%s is %s %s", who.text, share.text, behind.text);
    } else if (plan->initial.I[far] <= plan->initial.I[near]) {
        said = phrase_of("%s is now %s %s", who.text, share.text, behind.text);
    } else if (strcmp(former.text, share.text) == 0 || !share_follows_gap(plan, far, near)) {
        const double moved = gap / (plan->initial.I[far] - plan->initial.I[near]) - 1;
        said = phrase_of("%s is %s %s", who.text, share.text, behind.text);
        if (fabs(moved) >= 1e-4) {
            phrase_add(
                &said, "; ",
                phrase_of("gap %s %s", moved < 0 ? "down" : "up", words_share(fabs(moved)).text)
                    .text);
        }
    } else {
        said = phrase_of("%s was %s %s, now %s", who.text, former.text, behind.text,
                         words_share(gap / now->I[near]).text);
    }
    if (wanted >= WITH_SYMBOL) {
        phrase_add(&said, " ",
                   phrase_of("(%s %s%s)", overtaken ? "gap" : "U", now->estimated ? "≈" : "",
                             number_figure(level ? 0 : (overtaken ? gap : now->U), 3).text)
                       .text);
    }
    if (!snapshot_changed(plan) && p_within_chance(e) > 0) {
        phrase_add(&said, ", ", "within chance");
    }
    return said;
}

static phrase graph_phrase(const explorer *e, detail wanted)
{
    const char *file = basename(e->session.graph_path.text);
    file = strcmp(file, "-") == 0 ? "standard input" : file;
    const size_t stem =
        wanted < WITH_FILE && strlen(file) > SHORT_FILE ? 1 + strcspn(file + 1, ".") : strlen(file);
    phrase said = wanted >= WITH_NAME ? phrase_of("%.*s", (int)stem, file) : (phrase){""};
    if (wanted >= WITH_COUNTS) {
        phrase_add(&said, "  ", number_of(snapshot_people(&e->plan), "node").text);
        phrase_add(&said, "  ", number_of(snapshot_ties(&e->plan), "edge").text);
    }
    return said;
}

static phrase cut_off_phrase(const snapshot *plan, detail wanted)
{
    const fl_census *census = &plan->census;
    if (census->cut_off == 0) {
        return phrase_of(plan->whole == fl_network_main(plan->whole) ? "" : "  no one cut off");
    }
    phrase said = phrase_of("  %s cut off", number_count(census->cut_off).text);
    if (census->counted > 0 && snapshot_uncounted(plan) > 0) {
        phrase_add(&said, ", ", phrase_of("%s counted", number_count(census->counted).text).text);
    } else if (census->counted > 0 || wanted >= WITH_FILE) {
        phrase_add(&said, ", ", census->counted > 0 ? "counted" : "not counted");
    }
    return said;
}

/* Without two groups no one is behind, and the graph leads. */
static void draw_title(const explorer *e, pen p)
{
    const bool sides = snapshot_has_sides(&e->plan);
    put_budget(e, &p);
    detail fitting = WITH_FILE + 1;
    phrase lead;
    phrase graph;
    phrase cut_off;
    do {
        fitting--;
        lead = sides ? lead_phrase(e, fitting) : graph_phrase(e, MAX(fitting, WITH_NAME));
        graph = phrase_of("%s%s", sides && fitting > BRIEFLY ? "   " : "",
                          sides ? graph_phrase(e, fitting).text : "");
        cut_off = cut_off_phrase(&e->plan, fitting);
    } while (fitting > TERSELY &&
             width_of(p.f, lead.text) + width_of(p.f, graph.text) + width_of(p.f, cut_off.text) >
                 pen_room(&p));
    if (width_of(p.f, lead.text) + width_of(p.f, cut_off.text) > pen_room(&p)) {
        cut_off.text[strcspn(cut_off.text, ",")] = '\0';
    }
    const int end = p.end;
    put_last(&p, e->plan.census.cut_off ? INK_WARNING : INK_GOOD, cut_off.text);
    frame_hotspot(p.f, (rect){p.end, p.y, end - p.end, 1}, "find " ALL_CUT_OFF);
    put_last(&p, INK_DIM, graph.text);
    frame_hotspot(p.f, (rect){p.x, p.y, pen_room(&p), 1}, sides ? "view audit" : "view input");
    put(&p, another_is_furthest(&e->plan) ? INK_WARNING | INK_BOLD : INK_TITLE, lead.text);
}

/* Against the end of the row, unless that would leave no room for a tab. */
static void put_setting(pen *p, const char *name, const char *value, const char *line)
{
    const int end = p->end;
    if (width_of(p->f, name) + width_of(p->f, value) + 14 <= pen_room(p)) {
        put_last(p, INK_TEXT, value);
        put_last(p, INK_DIM, phrase_of(*name ? "  %s " : "  %s", name).text);
        frame_hotspot(p->f, (rect){p->end, p->y, end - p->end, 1}, "%s", line);
    }
}

/* A setting shows where it bears on the suggestions, or has been changed. */
static void put_settings(const explorer *e, pen *p)
{
    const fl_settings *settings = &e->plan.settings;
    const fl_settings usual = fl_settings_default();
    const fl_algorithm used = algorithm_in_use(e);
    const bool sides = snapshot_has_sides(&e->plan);
    if (settings->objective != usual.objective || (sides && pen_room(p) >= ROOMY)) {
        put_setting(p, "objective", fl_objective_name(settings->objective), "set objective next");
    }
    if (e->plan.gap.aimed && snapshot_k_binds(&e->plan)) {
        put_setting(p, "k", number_count(settings->k).text, "set k " UNFINISHED);
    }
    if (settings->epsilon != usual.epsilon || used == FL_FAST) {
        put_setting(p, "ε", decimal_rounded(settings->epsilon, 3).text, "set epsilon " UNFINISHED);
    }
    if (settings->lambda != usual.lambda || sides) {
        put_setting(p, "λ", decimal_rounded(settings->lambda, 3).text, "set lambda " UNFINISHED);
    }
    put_setting(p, "", phrase_of("[%s]", used == FL_AUTO ? "auto" : fl_algorithm_title(used)).text,
                "methods");
}

/* A mark, a key, a space, the title and a space. */
static int tab_width(const frame *f, const view *v)
{
    return v->tab ? 4 + width_of(f, v->title) : 0;
}

static bool comes_first(const explorer *e, int first, int second)
{
    const view *a = e->views.slots[first].is;
    const view *b = e->views.slots[second].is;
    if (a == e->view || b == e->view) {
        return a == e->view;
    }
    return a->prominence != b->prominence ? a->prominence > b->prominence : first <= second;
}

/* The columns that a tab takes together with all that are kept in preference to it. */
static int width_down_to(const explorer *e, const frame *f, int index)
{
    int width = 0;
    for (int i = 0; i < e->views.count; i++) {
        width += comes_first(e, i, index) ? tab_width(f, e->views.slots[i].is) : 0;
    }
    return width;
}

static void put_tab(const explorer *e, pen *p, const char *title, const char *command, bool current)
{
    const int start = p->x;
    const key_label key = keymap_label(&e->keys, command);
    put(p, current ? INK_SELECTED | INK_REVERSE : INK_TEXT, current ? "▸" : " ");
    put(p, current ? INK_SELECTED | INK_REVERSE : INK_KEY, key.text[0] == ':' ? "" : key.text);
    putf(p, current ? INK_SELECTED | INK_REVERSE : INK_TEXT, " %s ", title);
    frame_hotspot(p->f, (rect){start, p->y, p->x - start, 1}, "%s", command);
}

/* The tab on show, and the most prominent of the others. A menu has the rest. */
static void draw_tabs(const explorer *e, pen p)
{
    enum { MORE_WIDTH = 8 };
    put_settings(e, &p);
    p.x--;
    int all = 0;
    for (int i = 0; i < e->views.count; i++) {
        all += tab_width(p.f, e->views.slots[i].is);
    }
    const int room = pen_room(&p) - (all > pen_room(&p) ? MORE_WIDTH : 0);
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        if (v->tab && (v == e->view || width_down_to(e, p.f, i) <= room)) {
            put_tab(e, &p, v->title, phrase_of("view %s", v->name).text, v == e->view);
        }
    }
    if (all > room && pen_room(&p) >= MORE_WIDTH) {
        put_tab(e, &p, "more", "views", false);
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
    if (f->height >= 13 && f->width > 2 && !e->view->whole_page) {
        draw_rules(e, f, &rows);
        draw_tabs(e, pen_next(f, &rows));
    }
    cut_top(area, area->h - rows.h);
}
