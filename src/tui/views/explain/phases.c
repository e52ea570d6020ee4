/* What Explain says of each phase. Every number is from the search's own trace. */
#include "tui/views/explain/explain.h"

#include "base/decimal.h"
#include "base/pair.h"

static void gap(rect *inside)
{
    cut_top(inside, 1);
}

static void tell_pairs(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_trace *trace = &search->found.trace;
    paragraphf(f, inside, INK_TEXT,
               "The graph has %s that are not yet joined. Exact asks of each: by how much would F "
               "fall with this edge?",
               number_of(trace->pairs_open, "pair").text);
    gap(inside);
    if (trace->nodes_scored < people_inside(e)) {
        paragraphf(f, inside, INK_TEXT, "It tried %s with every partner, which made %s, in %s. %s",
                   number_of(trace->nodes_scored, "node").text,
                   number_of(trace->pairs_scored, "pair").text,
                   number_duration(search->seconds).text,
                   search->found.proved ? "A bound or a rule shows that no other pair can win."
                                        : "It looked only where a gain was likely.");
    } else {
        paragraphf(f, inside, INK_TEXT, "It scored %s in %s.",
                   number_of(trace->pairs_scored, "pair").text,
                   number_duration(search->seconds).text);
    }
}

static void tell_best(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_suggestion *found = &search->found;
    const fl_candidate *best = &found->candidates[0];
    paragraphf(f, inside, INK_TITLE, "%s has the highest gain: F %s by %s.",
               pair_phrase(&e->plan, best->pair).text, best->gain < 0 ? "rises" : "falls",
               number_figure(fabs(best->gain), 4).text);
    gap(inside);
    if (found->count > 1 && best->gain > 0) {
        const double share = found->candidates[1].gain / best->gain;
        paragraphf(f, inside, INK_TEXT,
                   share > 1 - 1e-9 ? "The next pair ties with it (%.0f%%), and the one that comes "
                                      "first in the file wins."
                                    : "The next pair reaches %.1f%% of that.",
                   100 * share);
        gap(inside);
    }
    paragraph(f, inside, found->proved ? INK_TEXT : INK_WARNING,
              found->proved
                  ? "No allowed pair does better for this one step. That is what greedy means: "
                    "it does not look ahead."
                  : "This pair is not proved the best: `:set prove on` looks at all of them.");
}

static void tell_update(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_candidate *best = &search->found.candidates[0];
    paragraphf(
        f, inside, INK_TEXT,
        "The resistance between %s is %s. A new tie is one more wire, which brings it down to %s.",
        phrase_of("%.60s and %.60s", name_of(&e->plan, best->pair.u),
                  name_of(&e->plan, best->pair.v))
            .text,
        number_figure(best->resistance, 3).text,
        number_figure(best->resistance / (1 + best->resistance), 3).text);
    gap(inside);
    paragraphf(
        f, inside, INK_TEXT,
        "One solve tells how that changes every other distance, so nothing is computed afresh. %s "
        "accepts the edge, and the search starts again.",
        KEY_FOR(e, "accept"));
}

static void tell_embedding(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    (void)search;
    paragraphf(
        f, inside, INK_TEXT,
        "Gradient gives each of the %s a point in space. The squared distance between two points "
        "is how fast F would fall as a tie between them began to form.",
        number_of(people_inside(e), "node").text);
    gap(inside);
    paragraph(f, inside, INK_TEXT,
              "The well connected crowd the middle, and those with few ties lie far out. The "
              "picture is a shadow of that space, on two axes.");
}

static void tell_farthest(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_suggestion *found = &search->found;
    const fl_candidate *best = &found->candidates[0];
    paragraphf(
        f, inside, INK_TITLE,
        e->plan.settings.objective == FL_GAP
            ? "%s is chosen, by true gain, from among the far pairs. Its squared distance is %s."
            : "%s is the farthest allowed pair: its squared distance is %s.",
        pair_phrase(&e->plan, best->pair).text, number_figure(best->gradient, 4).text);
    gap(inside);
    paragraphf(
        f, inside, INK_TEXT,
        "That is its gain to first order. A whole edge gains %s, as each bit of a tie helps less "
        "than the bit before. %s were measured.",
        number_figure(best->gain, 4).text, number_of(found->trace.pairs_scored, "pair").text);
}

static void tell_scatter(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    (void)search;
    const fl_scatter *found = fresh(e, &scatter_query);
    paragraph(f, inside, INK_TEXT,
              "Is the first-order gain a good guide to the true one? Each dot is a pair, taken at "
              "random.");
    gap(inside);
    if (found && isfinite(found->correlation)) {
        paragraphf(f, inside, INK_TITLE, "Over %s, the correlation is %.3f.",
                   number_of(found->count, "pair").text, found->correlation);
        gap(inside);
        paragraph(f, inside, INK_TEXT,
                  "At 1 the dots would lie on a line, and Gradient would always agree with Exact.");
    } else if (found) {
        paragraph(f, inside, INK_TEXT,
                  "Here the pairs do not differ, so there is no correlation to measure.");
    }
}

static void tell_sketch(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    paragraphf(f, inside, INK_TEXT,
               "Each node is a point, and far pairs make good edges. In full, that takes %s "
               "numbers a node.",
               number_count(people_inside(e)).text);
    gap(inside);
    paragraphf(f, inside, INK_TITLE, "Fast keeps a random sketch of %s instead, set by ε = %s.",
               number_of(search->found.trace.dimension, "dimension").text,
               decimal_exact(e->plan.settings.epsilon).text);
    gap(inside);
    paragraph(f, inside, INK_TEXT,
              "Distances stay nearly true, and an edge updates the sketch in place.");
    if (search->found.trace.dimension >= people_inside(e)) {
        gap(inside);
        paragraph(f, inside, INK_DIM,
                  "A sketch saves nothing here, but a million nodes need only a few hundred.");
    }
}

static void tell_hull(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_trace *trace = &search->found.trace;
    paragraph(f, inside, INK_TEXT,
              "Stretch a band around the points: the farthest pair is on it. That hull grows by "
              "whichever point sticks out most.");
    gap(inside);
    /* Each end of a pair lies within the tolerance of the hull. */
    const phrase bound = phrase_of(
        "Some still stick out, but no pair is over %.2f times as far apart as its farthest two.",
        ceil(100 + 200 * trace->hull_tolerance) / 100);
    paragraphf(f, inside, INK_TITLE, "It stopped at %s. %s",
               number_of(trace->hull_size, "point").text,
               trace->hull_tolerance < 1e-6 ? "None sticks out." : bound.text);
    gap(inside);
    paragraphf(f, inside, INK_DIM, "%s step through the points.",
               hint_keys(e, &(hint){"", "up", "down"}).text);
}

static void tell_hull_pair(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_trace *trace = &search->found.trace;
    paragraphf(f, inside, INK_TEXT,
               "The hull's %s make only %s, against %s open in the whole graph.",
               number_of(trace->hull_size, "point").text,
               number_of((int64_t)trace->hull_size * (trace->hull_size - 1) / 2, "pair").text,
               number_count(trace->pairs_open).text);
    gap(inside);
    if (trace->has_farthest) {
        paragraphf(f, inside, INK_TITLE, "The farthest allowed one is %s. Its true gain is %s.",
                   pair_phrase(&e->plan, trace->farthest.pair).text,
                   number_figure(trace->farthest.gain, 4).text);
    } else {
        paragraph(f, inside, INK_WARNING,
                  "None of them is allowed, so the shortlist looks inside the hull.");
    }
}

static void tell_rescoring(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_trace *trace = &search->found.trace;
    const fl_candidate *best = &search->found.candidates[0];
    paragraphf(f, inside, INK_TEXT,
               "A sketch is noisy, so Fast shortlists %s and scores %s among them by true solves.",
               number_of(trace->shortlist, "node").text,
               number_of(trace->pairs_scored, "pair").text);
    gap(inside);
    paragraphf(f, inside, INK_TITLE, "%s wins, with a true gain of %s.",
               pair_phrase(&e->plan, best->pair).text, number_figure(best->gain, 4).text);
    gap(inside);
    if (trace->has_farthest) {
        const bool same = pair_equal(trace->farthest.pair, best->pair);
        paragraphf(f, inside, INK_TEXT,
                   same ? "It is the hull's farthest pair too."
                        : "The hull's farthest pair would have gained %s.",
                   number_figure(trace->farthest.gain, 4).text);
    }
}

static void tell_baseline(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_suggestion *found = &search->found;
    paragraphf(f, inside, INK_TEXT, "%s: %s", fl_algorithm_title(found->algorithm),
               fl_algorithm_summary(found->algorithm));
    gap(inside);
    if (found->trace.subsets > 0) {
        paragraphf(f, inside, INK_TEXT, "It tried %s sets of edges.",
                   number_figure(found->trace.subsets, 1).text);
        gap(inside);
    }
    paragraphf(f, inside, INK_TITLE, "It picks %s, whose true gain is %s.",
               pair_phrase(&e->plan, found->candidates[0].pair).text,
               number_figure(found->candidates[0].gain, 4).text);
}

static void tell_bridge(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    const fl_candidate *best = &search->found.candidates[0];
    paragraphf(f, inside, INK_TEXT,
               "Two people whom no path joins count as %s apart. Each bridge to the cut off is "
               "weighed by its true gain, against the pairs inside the main part.",
               number_figure(e->plan.census.distance, 3).text);
    gap(inside);
    paragraphf(f, inside, INK_TITLE, "%s wins: it brings in %s, and F %s by %s.",
               pair_phrase(&e->plan, best->pair).text, people_phrase(best->brings_in).text,
               best->gain < 0 ? "rises" : "falls", number_figure(fabs(best->gain), 4).text);
}

static void tell_joining(const explorer *e, frame *f, rect *inside, const search_result *search)
{
    (void)search;
    paragraph(f, inside, INK_TEXT,
              "Every path between the two parts will cross this one tie, so nothing changes "
              "inside either of them.");
    gap(inside);
    paragraphf(f, inside, INK_TEXT, "%s accepts the edge, and the search starts again.",
               KEY_FOR(e, "accept"));
}

const phase *phases_of(const search_result *search)
{
    static const phase bridge[] = {{"a bridge", tell_bridge, show_ranking, false},
                                   {"update", tell_joining, show_update, false},
                                   {0}};
    static const phase exact[] = {{"pairs scored", tell_pairs, show_funnel, false},
                                  {"the best", tell_best, show_ranking, false},
                                  {"update", tell_update, show_update, false},
                                  {0}};
    static const phase gradient[] = {{"embedding", tell_embedding, show_cloud, false},
                                     {"farthest pair", tell_farthest, show_farthest, false},
                                     {"correlation", tell_scatter, show_scatter, false},
                                     {"update", tell_update, show_update, false},
                                     {0}};
    static const phase fast[] = {{"sketch", tell_sketch, show_cloud, false},
                                 {"hull", tell_hull, show_growth, true},
                                 {"farthest pair", tell_hull_pair, show_farthest, false},
                                 {"re-scoring", tell_rescoring, show_ranking, false},
                                 {"update", tell_update, show_update, false},
                                 {0}};
    static const phase baseline[] = {{"its rule", tell_baseline, show_ranking, false},
                                     {"update", tell_update, show_update, false},
                                     {0}};
    static const phase *const own[] = {exact, exact, gradient, fast};
    if (search && search->found.candidates[0].brings_in > 0) {
        return bridge;
    }
    const fl_algorithm algorithm = search ? search->found.algorithm : FL_EXACT;
    return algorithm <= FL_FAST ? own[algorithm] : baseline;
}
