#include "frontend/gap_words.h"

#include "frontend/number.h"

#include <math.h>

enum { DIGITS = 4 };

phrase gap_figure(double gap, const fl_figures *figures)
{
    return phrase_of("%s%s", figures->estimated ? "~" : "", number_figure(gap, DIGITS).text);
}

static int32_t extreme_group(const fl_figures *figures, int32_t groups, int sign)
{
    int32_t found = 0;
    for (int32_t g = 1; g < groups; g++) {
        found = sign * figures->I[g] > sign * figures->I[found] ? g : found;
    }
    return found;
}

int32_t furthest_group(const fl_figures *figures, int32_t groups)
{
    return extreme_group(figures, groups, 1);
}

int32_t closest_group(const fl_figures *figures, int32_t groups)
{
    return extreme_group(figures, groups, -1);
}

phrase gap_effect(const fl_figures *before, const fl_figures *after, int32_t groups,
                  const char *const sides[2], bool plural)
{
    const char *s = plural ? "" : "s";
    const double from = fl_figures_gap(before, groups);
    const double change = fl_figures_gap(after, groups) - from;
    if (fl_gap_course_of(before, after, groups) == FL_GAP_OVERSHOOTS) {
        return phrase_of("overshoot%s: %.40s falls behind %.40s", s, sides[after->U > 0],
                         sides[after->U < 0]);
    }
    const number_text share = number_percent(fabs(change) / from);
    return phrase_of("%s%s the gap by %s", change > 0 ? "widen" : "narrow", s,
                     share.text[0] ? share.text + (share.text[0] == '+')
                                   : number_figure(fabs(change), DIGITS).text);
}

fl_figures figures_with(const fl_figures *now, const fl_candidate *pair)
{
    fl_figures after = *now;
    after.R += pair->R_change;
    after.U += pair->U_change;
    for (int32_t g = 0; g < FL_MAX_GROUPS; g++) {
        after.I[g] += pair->I_change[g];
    }
    return after;
}

phrase stall_phrase(int32_t taken_back)
{
    return taken_back == 0
               ? phrase_of("more edges no longer help")
               : phrase_of("more edges no longer help (another %s brought the gap no lower)",
                           number_count(taken_back).text);
}

phrase target_outcome(const fl_gap *gap, const fl_figures *now, int32_t edges, stop_cause cause)
{
    static const char *const openings[] = {
        [STOPPED_BY_USER] = "The plan has not reached",
        [STOPPED_BY_K] = "The budget k does not reach",
        [STOPPED_BY_RULES] = "Under these rules, the method cannot reach",
        [STOPPED_BY_METHOD] = "The method cannot reach",
    };
    const phrase start = gap_figure(gap->start, now);
    const phrase wanted = phrase_of("%s", number_figure(gap->wanted, DIGITS).text);
    if (gap->reached && edges == 0) {
        return phrase_of("The gap is %s, within the target of %s already: it takes no edge.",
                         start.text, wanted.text);
    }
    if (gap->reached) {
        return phrase_of("Target reached. It took %s to bring the gap from %s to %s.",
                         number_of(edges, "edge").text, start.text, gap_figure(gap->now, now).text);
    }
    if (gap->nearest_at == 0) {
        return phrase_of("%s the target of %s: the gap is nearest at the start, at %s.",
                         openings[cause], wanted.text, start.text);
    }
    return phrase_of("%s the target of %s: the gap comes nearest with %s, at %s (from %s).",
                     openings[cause], wanted.text, number_of(gap->nearest_at, "edge").text,
                     gap_figure(gap->nearest, now).text, start.text);
}
