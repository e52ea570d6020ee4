/* One draw of the news, round by round, without and with the plan. */
#include "tui/views/spread/spread.h"

#include "base/decimal.h"

static void draw_heading(pen p, const moment *at)
{
    const fl_telling *told = &at->draw->telling;
    const int32_t last = last_round(at->draw);
    const int bar = pen_room(&p) >= 100 ? MIN(pen_room(&p) / 8, 30) : 0;
    pen track = {p.f, p.end - bar, p.y, p.end};
    p.end -= bar;
    put_repeated(&(pen){p.f, track.x, p.y, track.end}, INK_BORDER, bar, "─");
    put_bar(&track, INK_BAR, bar, last > 0 ? (double)at->round / last : 1);
    put_last(&p, INK_TITLE, phrase_of(" round %d of %d ", at->round, last).text);
    put(&p, INK_TEXT, "News from ");
    put(&p, INK_SUGGESTED | INK_BOLD, name_of(at->plan, told->news.from));
    const int32_t added = snapshot_added_at(at->plan, told->news.from);
    put_whole(&p, INK_ADDED,
              added > 0 ? phrase_of(" (%s)", number_of(added, "new tie").text).text : "");
    const bool roomy = pen_room(&p) >= 48;
    put_whole(&p, INK_TEXT,
              phrase_of(roomy ? ", which each tie passes on with chance %s" : ", chance %s",
                        decimal_rounded(told->news.chance, 4).text)
                  .text);
}

static void put_margin(pen *p, double error)
{
    put_whole(p, INK_DIM, phrase_of(" %s", hearing_margin(error).text).text);
}

/* One draw can show anything, so the mean of all is never far from it. */
static void draw_context(const explorer *e, pen p, const watched *draw)
{
    const fl_telling *told = &draw->telling;
    if (isnan(told->takes_off)) {
        putf(&p, INK_TEXT, "Draw %d. ", told->draw + 1);
    } else if (told->takes_off > 0) {
        putf(&p, INK_TEXT, "It goes far, as ≈%.0f%% of draws do. ", 100 * told->takes_off);
    }
    const query *source =
        spread_own(e)->has_starter ? &spread_figures_query : &starter_figures_query;
    const spread_figures *found = fresh(e, source);
    if (found) {
        putf(&p, INK_TITLE, "On average %.0f%% hear", 100 * found->cascade.before.all.share.value);
        const phrase after =
            phrase_of("; %.0f%% with the plan", 100 * found->cascade.after.all.share.value);
        putf(&p, INK_TITLE, "%s", found->cascade.changed ? after.text : "");
        put_margin(
            &p, fmax(found->cascade.before.all.share.error, found->cascade.after.all.share.error));
    } else if (refusal(e, source)) {
        put(&p, INK_BAD, refusal(e, source)->message);
    }
}

/* Where the table is not on show: T's and S's shares, or everyone's. */
static void draw_averages(const explorer *e, pen p)
{
    const spread_figures *found = fresh(e, &spread_figures_query);
    if (!found) {
        return;
    }
    const fl_cascade *cascade = &found->cascade;
    const bool sides = !isnan(cascade->before.gap.value);
    put(&p, INK_TEXT, cascade->news.from == FL_NO_NODE ? "News from anyone reaches" : "It reaches");
    double widest = 0;
    for (int i = 0; i <= sides; i++) {
        const int32_t group = i ? e->plan.advantaged : e->plan.disadvantaged;
        const int32_t row = sides ? FIRST_GROUP_ROW + group : ROW_OF_ALL;
        const phrase label =
            phrase_of(" %s", sides ? group_phrase(&e->plan, group).text : "everyone");
        const phrase after = phrase_of(
            " → %s", hearing_percent(hearing_row(&cascade->after, row)->share.value).text);
        const phrase shares = phrase_of(
            " %s%s%s", hearing_percent(hearing_row(&cascade->before, row)->share.value).text,
            cascade->changed ? after.text : "", i < sides ? "," : "");
        const int room = pen_room(&p) / (1 + sides - i) - width_of(p.f, shares.text);
        put_left(&p, sides ? group_ink(&e->plan, group) : INK_TEXT,
                 MIN(width_of(p.f, label.text), MAX(room, 0)), label.text);
        put(&p, INK_TEXT, shares.text);
        widest = fmax(widest, fmax(hearing_row(&cascade->before, row)->share.error,
                                   hearing_row(&cascade->after, row)->share.error));
    }
    put_margin(&p, widest);
}

static void put_key(pen *p, mark sample, const char *meaning)
{
    if (width_of(p->f, sample.glyph.text) + 1 + width_of(p->f, meaning) <= pen_room(p)) {
        put(p, sample.colour, sample.glyph.text);
        put(p, INK_DIM, " ");
        put(p, INK_DIM, meaning);
        put_repeated(p, INK_DIM, 3, " ");
    }
}

static void draw_legend(pen p, const moment *at, bool trails)
{
    const uint32_t never = (uint32_t)FL_NEVER;
    const moment end = {at->plan, at->draw, 0, true};
    const int32_t lane = at->plan->groups > 0 ? 0 : UNLABELLED_LANE;
    put_key(&p, mark_of(p.f, &end, (seat){{never, never}, lane}, false, trails), "not heard");
    put_key(&p, mark_of(p.f, &end, (seat){{0, 0}, lane}, false, trails), "heard");
    if (at->plan->edge_count > 0 && at->draw->few_gain) {
        put_key(&p, mark_of(p.f, &end, (seat){{never, 0}, lane}, true, trails),
                "only with the plan");
    }
    if (at->plan->removed_count > 0) {
        put_key(&p, mark_of(p.f, &end, (seat){{0, never}, lane}, true, trails), "only without");
    }
    if (trails && at->plan->edge_count > 0) {
        put_key(&p, (mark){{"═"}, INK_ADDED}, "a new tie carried it");
    }
}

static rect draw_side(frame *f, const moment *at, rect area, bool after)
{
    const int32_t heard = heard_in(at, -1, after);
    const int32_t more = heard - heard_in(at, -1, false);
    const bool roomy = area.w >= 52;
    const phrase of_all =
        phrase_of(" of %s have heard", number_count(lane_size(at->draw, -1)).text);
    phrase note = phrase_of("%s%s", number_count(heard).text,
                            roomy   ? of_all.text
                            : after ? ""
                                    : " heard");
    if (after) {
        phrase_add(&note, " ",
                   phrase_of("(%s%s)", more < 0 ? "" : "+", number_count(more).text).text);
    }
    return panel(f, area, after ? "With the plan" : "Without the plan", note.text);
}

static int label_width(const frame *f, const snapshot *plan, int most)
{
    int width = width_of(f, "no label");
    for (int32_t g = 0; g < plan->groups; g++) {
        width = MAX(width, width_of(f, group_phrase(plan, g).text));
    }
    return MIN(width + 2, most);
}

void draw_picture(const explorer *e, frame *f, rect area)
{
    const bool mapped = spread_shown(e) == SHOW_MAP;
    const watched *draw = spread_finding(e, &watched_query);
    const spread_map *map = spread_finding(e, &spread_map_query);
    if (!draw || (mapped && !map)) {
        draw_spread_absence(e, f, panel(f, area, "Spread", ""),
                            draw ? &spread_map_query : &watched_query);
        return;
    }
    const int32_t round = MIN(spread_own(e)->round, last_round(draw));
    const moment at = {&e->plan, draw, round, round == last_round(draw)};
    draw_heading(pen_at(f, inset(cut_top(&area, 1), 1, 0), 0), &at);
    if (!spread_shows_figures(e) && area.h >= 12) {
        draw_averages(e, pen_at(f, inset(cut_bottom(&area, 1), 1, 0), 0));
    }
    draw_context(e, pen_at(f, inset(cut_bottom(&area, area.h >= 6), 1, 0), 0), draw);
    const rect legend = inset(cut_bottom(&area, area.h >= 8), 1, 0);
    const rect labels = cut_left(&area, mapped ? 0 : label_width(f, &e->plan, area.w / 7));
    rect sides[2] = {draw_side(f, &at, cut_left(&area, area.w / 2), false)};
    if (draw->changed) {
        sides[1] = draw_side(f, &at, area, true);
        sides[1].w = MIN(sides[1].w, sides[0].w);
    } else {
        rect inside = panel(f, area, "With the plan", "");
        cut_top(&inside, inside.h / 3);
        paragraphf(
            f, &inside, INK_TEXT,
            "The plan has no edges yet.\n\n%s adds the suggestions up to k, and %s adds one.",
            KEY_FOR(e, "run"), KEY_FOR(e, "accept"));
    }
    if (mapped) {
        draw_map(f, &at, map, sides);
    } else {
        draw_lanes(f, &at, (rect){labels.x + 1, sides[0].y, labels.w - 2, sides[0].h}, sides);
    }
    draw_legend(pen_at(f, legend, 0), &at, mapped && map_has_trails(&e->plan, sides[0]));
}
