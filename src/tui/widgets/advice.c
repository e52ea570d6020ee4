#include "tui/widgets/advice.h"

#include "base/pair.h"

#include <string.h>

phrase rules_cost_phrase(const explorer *e)
{
    const search_result *search = fresh(e, &search_query);
    const alternatives *other = fresh(e, &alternatives_query);
    if (!search || !other || !other->free.found) {
        return (phrase){""};
    }
    const fl_candidate *allowed = &search->found.candidates[0];
    const fl_candidate *best = &other->free.pair;
    if (pair_same_ends(allowed->pair, best->pair) || allowed->gain >= best->gain) {
        return phrase_of("The rules cost nothing now: no free pair was found to gain more.");
    }
    const double share = 1 - allowed->gain / best->gain;
    const phrase cost = best->gain <= 0 || share >= 1 ? phrase_of("all")
                        : share < 0.01                ? phrase_of("under 1%%")
                                                      : phrase_of("%.0f%%", fmin(100 * share, 99));
    return phrase_of("The rules cost %s of the gain. Best free pair: %s (%s)", cost.text,
                     effect_phrase(&e->plan, best->R_change, best->U_change).text,
                     pair_phrase(&e->plan, best->pair).text);
}

static void put_warning(const explorer *e, pen p, const fl_candidate *pair)
{
    const snapshot *plan = &e->plan;
    const phrase labels[] = {group_phrase(plan, plan->advantaged),
                             group_phrase(plan, plan->disadvantaged)};
    const char *const sides[] = {labels[0].text, labels[1].text};
    const fl_figures after = pair ? figures_with(&plan->now, pair) : plan->now;
    const fl_figures *before = pair ? &plan->now : &plan->start;
    const char *subject = pair ? "This pair" : "The plan";
    const int32_t furthest = furthest_group(&after, plan->groups);
    const bool overshoots = fl_gap_course_of(before, &after, plan->groups) == FL_GAP_OVERSHOOTS;
    const bool of_sides =
        overshoots || furthest == plan->advantaged || furthest == plan->disadvantaged;
    phrase said = of_sides ? phrase_of("%s %s. ", subject,
                                       gap_effect(before, &after, plan->groups, sides, false).text)
                           : phrase_of("%s leaves %.40s further behind. ", subject,
                                       group_phrase(plan, furthest).text);
    /* The pair's own card says as much. */
    if (pair && (overshoots || plan->groups == 2)) {
        said = (phrase){""};
    }
    const bool weightless = plan->settings.lambda == 0;
    const char *command = weightless ? "set lambda up" : "set objective next";
    const key_label key = keymap_label(&e->keys, command);
    phrase remedy = phrase_of(
        weightless ? " raises λ from 0"
                   : (said.text[0] ? " switches to gap" : " switches to the objective gap"));
    const alternatives *other = fresh(e, &alternatives_query);
    if (other && other->by_gap.found) {
        fl_figures by_gap = figures_with(&plan->now, &other->by_gap.pair);
        by_gap.U = plan->now.U; /* it may well cross 0 on the way to a smaller gap */
        const double from = plan->gap.now;
        const double change = fl_figures_gap(&by_gap, plan->groups) - from;
        const phrase full =
            phrase_of("%s, whose pair %s", remedy.text,
                      gap_effect(&plan->now, &by_gap, plan->groups, sides, false).text);
        const int used = width_of(p.f, said.text) + width_of(p.f, key.text);
        remedy = used + width_of(p.f, full.text) <= pen_room(&p)
                     ? full
                     : phrase_of("%s, whose pair gives %s", remedy.text,
                                 change_phrase(from, change).text);
    }
    const int wanted = width_of(p.f, key.text) + width_of(p.f, remedy.text);
    if (!pair && overshoots && width_of(p.f, said.text) + wanted > pen_room(&p)) {
        said = phrase_of("%s overshoots the gap. ", subject);
    }
    frame_hotspot(p.f, (rect){p.x, p.y, pen_room(&p), 1}, "%s", command);
    put(&p, INK_WARNING, said.text);
    put(&p, INK_KEY | INK_BOLD, key.text);
    put(&p, INK_TEXT, remedy.text);
}

static phrase target_phrase(const explorer *e)
{
    const snapshot *plan = &e->plan;
    const fl_error *failure = refusal(e, &search_query);
    const bool stuck = failure && failure->status == FL_EXHAUSTED;
    if (!plan->gap.aimed || !(stuck || snapshot_complete(plan))) {
        return (phrase){""};
    }
    const stop_cause if_stuck = plan->ruled ? STOPPED_BY_RULES : STOPPED_BY_METHOD;
    return target_outcome(&plan->gap, &plan->now, plan->edge_count,
                          stuck ? if_stuck : STOPPED_BY_K);
}

void draw_advice(const explorer *e, frame *f, rect *area)
{
    if (area->h < 10 || e->focus.kind != FOCUS_SUGGESTED) {
        return;
    }
    const fl_candidate *pair = NULL;
    const bool strays = strays_from_gap(e, &pair);
    if (strays) {
        put_warning(e, pen_at(f, inset(cut_bottom(area, 1), 1, 0), 0), pair);
    }
    /* With no pair on show there is room for both. */
    const phrase outcome = target_phrase(e);
    if (outcome.text[0]) {
        rect rows =
            inset(cut_bottom(area, MIN(paragraph_rows(f, area->w - 2, outcome.text), 2)), 1, 0);
        paragraph(f, &rows, e->plan.gap.reached ? INK_GOOD : INK_WARNING, outcome.text);
    } else if (!strays && e->plan.ruled && !snapshot_complete(&e->plan) &&
               !refusal(e, &search_query) && family_of(algorithm_in_use(e)) <= FL_FAMILY_GREEDY) {
        /* The row is kept while the answer is on its way, so that nothing jumps. */
        const rect row = inset(cut_bottom(area, 1), 1, 0);
        pen p = pen_at(f, row, 0);
        const phrase cost = rules_cost_phrase(e);
        if (!put_whole(&p, INK_DIM, cost.text)) {
            putf(&p, INK_DIM, "%.*s", (int)strcspn(cost.text, "("), cost.text);
        }
        frame_hotspot(f, row, "rules");
    }
}
