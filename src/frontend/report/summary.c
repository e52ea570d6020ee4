/* The top of the page: the finding in three sentences, its figures, and what qualifies it. */
#include "frontend/report/findings.h"

#include "base/path.h"
#include "frontend/gap_words.h"
#include "frontend/hearing.h"
#include "frontend/printout.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <time.h>

phrase report_title(const findings *f)
{
    return f->S == FL_NO_GROUP ? phrase_of("Access to information")
                               : phrase_of("Access to information, by %s", f->own.name);
}

static void write_heading(FILE *out, const findings *f)
{
    const char *graph = fl_network_source(f->network)->graph;
    html(out, "<header><h1>%s</h1>\n<p>", report_title(f).text);
    if (f->anonymous || strcmp(graph, "-") != 0) {
        html(out, "<bdi>%s</bdi> · ", f->anonymous ? "Anonymous report" : path_base(graph));
    }
    html(out, "%s and %s", count_people(fl_network_nodes(f->network)).text,
         number_of(fl_network_edges(f->network), "tie").text);
    const time_t now = time(NULL);
    struct tm today;
    char month[32];
    if (localtime_r(&now, &today) && strftime(month, sizeof month, "%B %Y", &today)) {
        html(out, " · <time>%d %s</time>", today.tm_mday, month);
    }
    html(out, "</p></header>\n");
}

static phrase who_is_behind(const findings *f)
{
    if (f->S != FL_NO_GROUP) {
        const phrase said =
            f->before.U < 0 ? who_is_further(f, f->T, f->S) : who_is_further(f, f->S, f->T);
        return phrase_of("%s (U %s).", said.text, level(f, f->before.U).text);
    }
    const fl_reach *reach = &f->cascade.before;
    const char *why = plan_has_sides(f->given) ? "the groups are too small to compare anonymously"
                                               : "there are no groups to compare";
    const number_text all = words_share(reach->all.share.value);
    return shows_worst_tenth(f)
               ? phrase_of("The worst-off tenth hear about %s of simulated news, against %s for "
                           "everyone; %s.",
                           words_share(reach->worst_tenth.share.value).text, all.text, why)
               : phrase_of("People hear about %s of simulated news; %s.", all.text, why);
}

static phrase is_it_chance(const findings *f)
{
    if (f->S == FL_NO_GROUP) {
        return phrase_of("Without two groups, there is no gap to test against chance.");
    }
    if (fl_grouping_follows_ties(fl_plan_grouping(f->plan))) {
        return phrase_of("Chance is no test of this gap, since groups drawn from the ties "
                         "themselves are bound to differ.");
    }
    const fl_column_audit *column = f->extremes ? &f->audit.columns[f->own_column] : NULL;
    const double p = column ? column->before.chance.p : f->p_of_sides;
    if (p >= FL_CHANCE_LEVEL) {
        phrase said = words_within_chance(p);
        said.text[0] = (char)tolower(said.text[0]);
        return phrase_of("That is %s, so it does not show that a group is at a disadvantage.",
                         said.text);
    }
    if (!column) {
        return phrase_of("That is beyond chance: fewer than 1 in %.0f random splits put these two "
                         "groups as far apart.",
                         1 / FL_CHANCE_LEVEL);
    }
    phrase splits = words_chance(column->grouping, &column->before);
    splits.text[0] = (char)tolower(splits.text[0]);
    return phrase_of("That is %s: %.*s%s.", words_verdict(&column->before),
                     (int)strcspn(splits.text, "."), splits.text,
                     verdict_of(&column->before) == BORDERLINE
                         ? ", but among this many columns one could by luck"
                         : "");
}

/* "The plan's 4 introductions and 1 departure" */
static phrase subject_of_plan(const findings *f)
{
    static const char *const nouns[] = {"introduction", "departure", "ended tie"};
    int32_t counts[] = {f->edges, f->now.left, 0};
    for (int32_t d = 0; d < fl_plan_done(f->plan); d++) {
        counts[2] += fl_plan_decision(f->plan, d)->kind == FL_END;
    }
    phrase parts = {""};
    for (size_t i = 0; i < COUNT_OF(nouns); i++) {
        if (counts[i] > 0) {
            phrase_add(&parts, i == 1 && counts[2] > 0 ? ", " : " and ",
                       number_of(counts[i], nouns[i]).text);
        }
    }
    return phrase_of("The plan's %s", parts.text);
}

/* The gap is the widest one, so the plan can hand it on to other groups than S and T. */
static phrase gap_that_remains(const findings *f)
{
    const int32_t far = furthest_group(&f->after, f->groups);
    const int32_t near = closest_group(&f->after, f->groups);
    const double behind = f->after.I[far] / f->after.I[near] - 1;
    if (behind <= 1e-9 || ((far == f->S || far == f->T) && (near == f->S || near == f->T))) {
        return (phrase){""};
    }
    return phrase_of("; %s would %s be furthest, %s%s behind %s", f->own.label[far],
                     far == f->order[f->groups - 1] ? "still" : "then", *about(f) ? "about " : "",
                     words_share(behind).text, f->own.label[near]);
}

static phrase what_would_change(const findings *f)
{
    if (!f->changed) {
        return phrase_of("The plan has no introductions, so this report shows the network as it "
                         "stands.");
    }
    const double change = f->after.R / f->before.R - 1;
    const phrase overall =
        phrase_of("%s everyone %s%s %s", change > 0 ? "leave" : "bring", *about(f) ? "about " : "",
                  words_share(fabs(change)).text, change > 0 ? "further apart" : "closer together");
    if (f->S == FL_NO_GROUP) {
        return phrase_of("%s would %s.", subject_of_plan(f).text, overall.text);
    }
    const char *const sides[] = {f->own.label[f->S], f->own.label[f->T]};
    const phrase effect = gap_effect(&f->before, &f->after, f->groups, sides, true);
    const fl_gap_course course = fl_gap_course_of(&f->before, &f->after, f->groups);
    return phrase_of("%s would %s%s %s%s%s.", subject_of_plan(f).text, overall.text,
                     (course == FL_GAP_NARROWS) == (change <= 0) ? ", and" : ", but", effect.text,
                     f->extremes || course == FL_GAP_OVERSHOOTS
                         ? ""
                         : ", taking the two groups that are furthest apart",
                     gap_that_remains(f).text);
}

static void write_tile(FILE *out, const findings *f, const char *title, number_text before,
                       number_text after, const char *remark)
{
    html(out, "<div><dt>%s</dt><dd>", title);
    if (f->changed) {
        html(out, "%s → ", before.text);
    }
    html(out, "<b>%s</b></dd><dd>%s</dd></div>\n", after.text, remark);
}

static void write_tiles(FILE *out, const findings *f)
{
    html(out, "<dl class=\"tiles\">\n");
    if (f->S != FL_NO_GROUP) {
        write_tile(out, f, "Gap between groups", level(f, fl_figures_gap(&f->before, f->groups)),
                   level(f, fl_figures_gap(&f->after, f->groups)),
                   "furthest less closest; 0 is level");
    }
    write_tile(out, f, "Overall distance, R", level(f, f->before.R), level(f, f->after.R),
               "lower is better");
    const int32_t behind = f->before.U < 0 ? f->S : f->T;
    const int32_t row = f->S == FL_NO_GROUP ? ROW_OF_ALL : FIRST_GROUP_ROW + behind;
    write_tile(out, f, "Who hears news",
               hearing_percent(hearing_row(&f->cascade.before, row)->share.value),
               hearing_percent(hearing_row(&f->cascade.after, row)->share.value),
               phrase_of("of %s, in a simulation", hearing_row_label(&f->own.as, row)).text);
    html(out, "</dl>\n");
}

typedef struct {
    FILE *out;
    bool begun;
} caveats;

static void mind(caveats *list, phrase caveat)
{
    if (!list->begun) {
        html(list->out, "<aside class=\"mind\"><h3>Bear in mind</h3><ul>\n");
    }
    list->begun = true;
    html(list->out, "<li>%s</li>\n", caveat.text);
}

static void mind_the_plan(caveats *list, const findings *f)
{
    phrase wider = {""};
    for (int32_t i = 0; f->audit.changed && i < f->audit.count; i++) {
        const fl_column_audit *column = &f->audit.columns[i];
        if (column_widens(column)) {
            phrase_list(&wider, "%s (from %s to %s)", f->columns[i].name,
                        level(f, column->before.U).text, level(f, column->after.U).text);
        }
    }
    if (wider.text[0]) {
        mind(list, phrase_of("The plan widens the gap when people are split by %s.", wider.text));
    }
    const fl_sampled heard = f->cascade.change.gap;
    if (f->changed && fabs(heard.value) > heard.error &&
        fabs(f->cascade.after.gap.value) > fabs(f->cascade.before.gap.value) + heard.error) {
        mind(list, phrase_of("In the simulation, the plan widens the gap in who hears news."));
    }
    const fl_gap gap = fl_plan_gap(f->plan);
    const bool stuck = f->asked->search == FL_EXHAUSTED;
    if (gap.aimed && !gap.reached) {
        const stop_cause if_stuck =
            fl_plan_has_rules(f->plan) ? STOPPED_BY_RULES : STOPPED_BY_METHOD;
        mind(list, target_outcome(&gap, &f->after, f->edges, stuck ? if_stuck : STOPPED_BY_USER));
    } else if (stuck) {
        mind(list,
             phrase_of("The search stopped early, with no pair left that is allowed and helps."));
    }
    if (f->uptake.trials > 0) {
        mind(list, phrase_of("These figures take every introduction to become a tie, but only %s "
                             "are expected to.",
                             words_share(f->uptake.rate).text));
    }
}

static void mind_the_people(caveats *list, const findings *f)
{
    const int32_t uncounted = f->loaded.cut_off - f->loaded.counted;
    const fl_grouping *whole = f->anonymous ? NULL : f->loaded.grouping;
    phrase missing = {""};
    for (int32_t g = 0; whole && g < whole->count; g++) {
        if (f->loaded.cut_off_in[g] == whole->size[g]) {
            phrase_list(&missing, "%s", clipped(whole->label[g]).text);
        }
    }
    if (uncounted > 0) {
        mind(list, phrase_of("These figures leave out %s with no path to the rest, who %s worse "
                             "off than anyone counted%s%s.",
                             count_people(uncounted).text, uncounted == 1 ? "is" : "are",
                             missing.text[0] ? ". That includes all of " : "", missing.text));
    }
    const fl_gap_audit *own = f->own_column < 0 ? NULL : &f->audit.columns[f->own_column].before;
    if (own && f->S != FL_NO_GROUP) {
        const int32_t least = own->groups[f->S].size < own->groups[f->T].size ? f->S : f->T;
        if (own->groups[least].size < FL_LEAST_SHOWN_GROUP) {
            mind(list, phrase_of("The gap rests on only %s in %s.",
                                 count_people(own->groups[least].size).text, f->own.label[least]));
        }
    }
    phrase clear = {""};
    for (int32_t i = 0; i < f->audit.count; i++) {
        if (verdict_of(&f->audit.columns[i].before) == BEYOND_CHANCE) {
            phrase_list(&clear, "%s", f->columns[i].name);
        }
    }
    if (clear.text[0] && !(own && verdict_of(own) == BEYOND_CHANCE)) {
        mind(list, phrase_of("Other ways to split the same people do show a gap beyond chance: %s.",
                             clear.text));
    }
}

static void write_caveats(FILE *out, const findings *f)
{
    caveats list = {out, false};
    mind_the_plan(&list, f);
    mind_the_people(&list, f);
    if (*about(f)) {
        const phrase of_U =
            phrase_of(", and U within ±%s", number_figure(f->before.U_error, 2).text);
        mind(&list, phrase_of("Figures marked ~ are estimates. With 95%% confidence, R is within "
                              "±%s%s. The change that each introduction makes is computed in full.",
                              number_figure(f->before.R_error, 2).text,
                              f->S == FL_NO_GROUP ? "" : of_U.text));
    }
    if (f->plan != f->given) {
        mind(&list, phrase_of("Groups of fewer than five people are %s. The plan was made with "
                              "them as they are, so it may aim at a gap that is not shown.",
                              f->pool ? "counted with the next smallest" : "left out"));
    }
    if (list.begun) {
        html(out, "</ul></aside>\n");
    }
}

fl_status write_summary(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    write_heading(out, f);
    html(out,
         "<dl id=\"finding\">\n<dt>Who is behind</dt><dd>%s</dd>\n"
         "<dt>Is it chance?</dt><dd>%s</dd>\n<dt>The plan</dt><dd>%s</dd>\n</dl>\n",
         who_is_behind(f).text, is_it_chance(f).text, what_would_change(f).text);
    write_tiles(out, f);
    write_caveats(out, f);
    return FL_OK;
}
