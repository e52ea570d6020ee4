#include "frontend/audit_words.h"

#include "base/decimal.h"
#include "frontend/text.h"

#include <math.h>
#include <stdio.h>

enum { LABEL_WIDTH = 40 };
static const double ROUNDING = 1e-9;

/* A bare number would not read as a name. */
static phrase group_name(const fl_grouping *grouping, int32_t group, bool starts_sentence)
{
    double number = 0;
    char label[4 * LABEL_WIDTH];
    text_fit(grouping->label[group], LABEL_WIDTH, false, label, sizeof label);
    const char *noun = starts_sentence ? "Group " : "group ";
    return phrase_of("%s%s", decimal_parse(label, &number) ? noun : "", label);
}

number_text words_share(double share)
{
    number_text said = {""};
    const double percent = 100 * share;
    if (isfinite(percent)) {
        snprintf(said.text, sizeof said.text, fabs(percent) >= 1e6 ? "%.*e%%" : "%.*f%%",
                 percent == 0 || fabs(percent) >= 9.95 ? 0
                 : fabs(percent) >= 0.095              ? 1
                                                       : 2,
                 percent);
    }
    return said;
}

phrase words_gap(const fl_grouping *grouping, int32_t S, int32_t T, double U, double I_of_S,
                 bool estimated)
{
    if (fabs(U) <= ROUNDING * I_of_S) {
        return phrase_of("%s is as close to everyone as %s (U 0)",
                         group_name(grouping, T, true).text, group_name(grouping, S, false).text);
    }
    return phrase_of("%s is %s%s %s everyone than %s (U %s%s)", group_name(grouping, T, true).text,
                     estimated ? "about " : "", words_share(fabs(U) / I_of_S).text,
                     U > 0 ? "further from" : "closer to", group_name(grouping, S, false).text,
                     estimated ? "~" : "", number_figure(U, 3).text);
}

phrase words_audited_gap(const fl_grouping *grouping, const fl_gap_audit *gap)
{
    return words_gap(grouping, gap->advantaged, gap->disadvantaged, gap->U,
                     gap->groups[gap->advantaged].isolation, gap->U_error > 0);
}

phrase words_gap_after(const fl_column_audit *column)
{
    const fl_gap_audit *after = &column->after;
    const bool overtaken = after->disadvantaged != column->before.disadvantaged;
    if (after->further <= ROUNDING ||
        (!overtaken && after->advantaged == column->before.advantaged)) {
        return words_audited_gap(column->grouping, after);
    }
    const bool estimated = after->U_error > 0;
    return phrase_of("%s is %s%s%s further from everyone than %s (gap %s%s)",
                     group_name(column->grouping, after->disadvantaged, true).text,
                     overtaken ? "now the furthest, " : "", estimated ? "about " : "",
                     words_share(after->further).text,
                     group_name(column->grouping, after->advantaged, false).text,
                     estimated ? "~" : "", number_figure(after->U, 3).text);
}

number_text words_p(double p)
{
    number_text said = {"<0.001"};
    if (p >= 0.001) {
        snprintf(said.text, sizeof said.text, "%.*f", p < 0.0995 ? 3 : 2, p);
    }
    return said;
}

verdict verdict_of(const fl_gap_audit *gap)
{
    return gap->chance.p >= FL_CHANCE_LEVEL     ? WITHIN_CHANCE
           : gap->p_adjusted >= FL_CHANCE_LEVEL ? BORDERLINE
                                                : BEYOND_CHANCE;
}

const char *words_verdict(const fl_gap_audit *gap)
{
    static const char *const WORDS[] = {"within chance", "borderline", "beyond chance"};
    return WORDS[verdict_of(gap)];
}

phrase words_within_chance(double p)
{
    return phrase_of("Within chance: %.0f%% of random splits show a gap as wide", 100 * p);
}

phrase words_chance(const fl_grouping *grouping, const fl_gap_audit *gap)
{
    const fl_chance *chance = &gap->chance;
    const int64_t as_wide = llround(chance->p * (chance->shuffles + 1)) - 1;
    phrase said = phrase_of("%s of %s random splits of these sizes %s a gap as wide%s.",
                            as_wide ? number_count(as_wide).text : "None",
                            number_count(chance->shuffles).text, as_wide > 1 ? "show" : "shows",
                            gap->U_error > 0 ? ", less the estimate's error" : "");
    if (verdict_of(gap) == BORDERLINE) {
        phrase_add(&said, " ", "Among this many columns, one could by luck.");
    }
    if (fl_grouping_follows_ties(grouping)) {
        phrase_add(&said, " ", "Groups drawn from the ties are bound to differ.");
    }
    return said;
}

/* `alone` and `who` name the same thing. */
static phrase part_of_gap(const char *alone, const char *who, double share)
{
    return share < 0   ? phrase_of("%s alone would put the gap the other way", alone)
           : share > 1 ? phrase_of("%s alone would give a wider gap", alone)
                       : phrase_of("%s account for %s of the gap", who, words_share(share).text);
}

phrase words_why(const fl_grouping *grouping, const fl_gap_audit *gap)
{
    const fl_group_audit *S = &gap->groups[gap->advantaged];
    const fl_group_audit *T = &gap->groups[gap->disadvantaged];
    phrase said = phrase_of("%s has %.1f ties a person, and %s has %.1f.",
                            group_name(grouping, gap->disadvantaged, true).text, T->mean_ties,
                            group_name(grouping, gap->advantaged, false).text, S->mean_ties);
    if (gap->further <= ROUNDING) {
        return said;
    }
    if (gap->from_cut_off != 0) {
        phrase_add(
            &said, " ",
            part_of_gap("Counting the cut off", "The cut off", gap->from_cut_off / gap->U).text);
        phrase_add(&said, "", ".");
    }
    if (isfinite(gap->from_ties)) {
        const bool rest = gap->from_ties + gap->from_cut_off < gap->U;
        phrase_add(
            &said, " ",
            part_of_gap("Counting ties", "People with few ties", gap->from_ties / gap->U).text);
        phrase_add(&said, "", rest ? "; the rest goes with where ties lead." : ".");
    }
    return said;
}

bool column_widens(const fl_column_audit *column)
{
    const fl_gap_audit *before = &column->before;
    return column->after.U > before->U + ROUNDING * before->groups[before->advantaged].isolation;
}

phrase words_key_people(const fl_key_people *people)
{
    return people->shortlist > 0 ? phrase_of("Whose leaving would hurt most, of a shortlist of %s",
                                             number_count(people->shortlist).text)
                                 : phrase_of("Whose leaving would hurt most");
}

phrase words_stranded(const fl_network *network, const fl_key_person *person, int32_t most)
{
    phrase names = {""};
    for (int32_t i = 0; i < person->strands && i <= most; i++) {
        phrase_list(&names, "%s",
                    i < most ? fl_network_display_name(network, person->stranded[i]) : "...");
    }
    return person->strands > 0 ? phrase_of("%s: %s", number_count(person->strands).text, names.text)
                               : names;
}
