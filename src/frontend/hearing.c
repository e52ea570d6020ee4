#include "frontend/hearing.h"

#include "base/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* To one decimal, or two where one would show only zeros. */
static number_text brief(double value, const char *before, const char *after)
{
    number_text text = {""};
    const double size = fabs(value) < 0.005 ? 0 : fabs(value);
    if (!isnan(value)) {
        snprintf(text.text, sizeof text.text, "%s%.*f%s", size > 0 && value < 0 ? "-" : before,
                 size > 0 && size < 0.095 ? 2 : 1, size, after);
    }
    return text;
}

number_text hearing_percent(double share)
{
    return brief(100 * share, "", "%");
}

number_text hearing_points(double share, bool with_sign)
{
    return brief(100 * share, with_sign && share >= 0.00005 ? "+" : "", "");
}

number_text hearing_margin(double error)
{
    return brief(error > 0 ? fmax(100 * error, 0.01) : error, "±", "");
}

number_text hearing_rounds(double rounds)
{
    return brief(rounds, "", "");
}

number_text hearing_rounds_margin(double error)
{
    return brief(error > 0 ? fmax(error, 0.01) : error, "±", "");
}

phrase hearing_change(fl_sampled change)
{
    return isnan(change.value) ? (phrase){""}
                               : phrase_of("%s %s", hearing_points(change.value, true).text,
                                           hearing_margin(change.error).text);
}

const fl_hearing *hearing_row(const fl_reach *reach, int32_t row)
{
    return row == ROW_OF_ALL           ? &reach->all
           : row == ROW_OF_WORST_TENTH ? &reach->worst_tenth
                                       : &reach->group[row - FIRST_GROUP_ROW];
}

const char *hearing_row_label(const fl_grouping *grouping, int32_t row)
{
    return row == ROW_OF_ALL           ? "everyone"
           : row == ROW_OF_WORST_TENTH ? "worst-off tenth"
                                       : grouping->label[row - FIRST_GROUP_ROW];
}

phrase hearing_premise(const fl_network *network, fl_news news)
{
    return phrase_of("News from %s; %s passes it on with chance c = %s.",
                     news.from == FL_NO_NODE ? "anyone"
                                             : fl_network_display_name(network, news.from),
                     fl_network_weighted(network) ? "a tie of weight 1" : "each tie",
                     decimal_rounded(news.chance, 6).text);
}

static bool is_clear(fl_sampled figure)
{
    return fabs(figure.value) > figure.error + 1e-12;
}

/* A label as short as "0" would be taken for a figure. */
static phrase named(const fl_grouping *grouping, int32_t group)
{
    return phrase_of("%s%.80s", strlen(grouping->label[group]) <= 2 ? "group " : "",
                     grouping->label[group]);
}

phrase hearing_gap_sentence(const fl_cascade *cascade)
{
    const fl_sampled before = cascade->before.gap;
    const fl_sampled after = cascade->after.gap;
    if (isnan(before.value)) {
        return (phrase){""};
    }
    const number_text from = hearing_points(fabs(before.value), false);
    const number_text to = hearing_points(fabs(after.value), false);
    if (!cascade->changed) {
        return phrase_of("That is a gap of %s points%s.", from.text,
                         is_clear(before) || before.error == 0 ? "" : ", which may be noise");
    }
    const bool looks_the_same = before.value * after.value > 0 && strcmp(from.text, to.text) == 0;
    if (looks_the_same || !is_clear(cascade->change.gap)) {
        return phrase_of("The plan makes no clear difference to that gap of %s points.", from.text);
    }
    if (before.value * after.value < 0 && is_clear(after)) {
        return phrase_of("The plan turns that gap of %s points into %s the other way.", from.text,
                         to.text);
    }
    return phrase_of("The plan %s that gap from %s points to %s.",
                     fabs(after.value) < fabs(before.value) ? "narrows" : "widens", from.text,
                     to.text);
}

phrase hearing_share_sentence(const fl_cascade *cascade, const fl_grouping *grouping,
                              int32_t advantaged, int32_t disadvantaged)
{
    const fl_reach *before = &cascade->before;
    const char *whose = cascade->news.from == FL_NO_NODE ? "news from anyone" : "this news";
    if (isnan(before->gap.value)) {
        const phrase after = phrase_of(", and %s with the plan",
                                       hearing_percent(cascade->after.all.share.value).text);
        return phrase_of("On average, %s reaches %s of the others%s.", whose,
                         hearing_percent(before->all.share.value).text,
                         cascade->changed ? after.text : "");
    }
    return phrase_of("On average, %s reaches %s of %s and %s of %s.", whose,
                     hearing_percent(before->group[disadvantaged].share.value).text,
                     named(grouping, disadvantaged).text,
                     hearing_percent(before->group[advantaged].share.value).text,
                     named(grouping, advantaged).text);
}
