/* What a careful reader checks: what was read, the settings, and the method's limits. */
#include "frontend/report/findings.h"

#include "base/path.h"

#include <string.h>

static void write_fact(FILE *out, const char *name, const char *value, const char *meaning)
{
    html(out, "<tr><th>%s</th><td><bdi>%s</bdi>", name, value);
    html(out, meaning ? "<small>%s</small></td></tr>\n" : "%s</td></tr>\n", meaning ? meaning : "");
}

static void write_withheld(FILE *out, const findings *f)
{
    html(out, "<p class=\"fine\">This report is anonymous: it has no name, id, note or file name, "
              "and no figure of a group under five people.");
    if (f->withheld) {
        html(out, " Such groups are left out of their columns%s.",
             f->pool ? ", or counted with the next smallest where subtraction would reveal them"
                     : "");
    }
    if (f->lettered) {
        html(out, " Where a column's labels match people's names or ids, letters stand for them.");
    }
    if (f->notices.count > 0) {
        html(out,
             " Reading the data gave %s on what was merged, guessed or left out. Those can "
             "quote the files, so only the full report has them.",
             number_of(f->notices.count, "notice").text);
    }
    html(out, "</p>\n");
}

fl_status write_sources(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    const fl_source *source = fl_network_source(f->network);
    const fl_network *whole = fl_network_whole(f->network);
    html(out, "<h2>What was read, and left out</h2>\n<table class=\"facts\"><tbody>\n");
    if (!f->anonymous) {
        write_fact(out, "Ties", strcmp(source->graph, "-") == 0 ? "standard input" : source->graph,
                   fl_network_format(f->network));
    }
    if (!f->anonymous && source->groups) {
        write_fact(out, "People", source->groups, NULL);
    }
    const fl_network *const parts[] = {whole, f->network};
    for (int i = 0; i <= (whole != f->network); i++) {
        write_fact(out, i ? "Measured" : "Read",
                   phrase_of("%s and %s", count_people(fl_network_nodes(parts[i])).text,
                             number_of(fl_network_edges(parts[i]), "tie").text)
                       .text,
                   i ? "the largest connected part"
                   : fl_network_weighted(whole)
                       ? "a heavier tie counts for more; a new one weighs 1"
                       : "every tie counts the same, in both directions");
    }
    if (f->groups > 0) {
        write_fact(out, "Groups", phrase_of("%d, by %s", f->groups, f->own.name).text, NULL);
    }
    html(out, "</tbody></table>\n");
    if (f->anonymous) {
        write_withheld(out, f);
    } else if (f->notices.count == 0) {
        html(out, "<p class=\"fine\">Reading merged nothing, and left nothing out.</p>\n");
    } else {
        html(out, "<ul class=\"fine\">\n");
        for (int32_t i = 0; i < f->notices.count; i++) {
            html(out, "<li>%s</li>\n", f->notices.lines[i]);
        }
        html(out, "</ul>\n");
    }
    return FL_OK;
}

/* By what the decisions record, since the settings may have changed on the way. */
static void write_choosers(FILE *out, const findings *f)
{
    const fl_settings *settings = fl_plan_settings(f->given);
    int32_t by[FL_ALGORITHM_COUNT] = {0};
    int32_t by_hand = 0;
    int32_t unproved = 0;
    int32_t otherwise = 0;
    for (int32_t i = 0; i < f->edges; i++) {
        const fl_decision *made = fl_plan_decision(f->given, fl_plan_step(f->given, i).decision);
        const bool manual = fl_decision_kind_at((int32_t)made->kind)->manual;
        ++*(manual ? &by_hand : &by[made->algorithm]);
        unproved += !manual && made->unproved;
        otherwise +=
            !manual && (made->objective != settings->objective || made->lambda != settings->lambda);
    }
    phrase who = {""};
    phrase how = {""};
    for (fl_algorithm algorithm = FL_AUTO; algorithm < FL_ALGORITHM_COUNT; algorithm++) {
        if (by[algorithm] > 0) {
            phrase_list(&who, "%d by %s", by[algorithm], fl_algorithm_title(algorithm));
            phrase_add(
                &how, "; ",
                phrase_of("%s: %s", fl_algorithm_title(algorithm), fl_algorithm_summary(algorithm))
                    .text);
        }
    }
    if (by_hand > 0) {
        phrase_list(&who, "%d by hand", by_hand);
    }
    if (unproved > 0) {
        phrase_add(&who, "; ", phrase_of("%d not proved the best", unproved).text);
    }
    if (otherwise > 0) {
        phrase_add(&who, "; ", phrase_of("%d under another objective or λ", otherwise).text);
    }
    if (who.text[0]) {
        write_fact(out, "Pairs chosen", who.text, how.text);
    }
}

/* A help such as "at most N new edges" needs its letter explained: "N = 2". */
static void write_setting(FILE *out, const fl_setting_info *setting, const char *value,
                          const char *help)
{
    const char *letters = setting->placeholder ? setting->placeholder : "";
    const int length = (int)strcspn(letters, "[");
    const bool used = strstr(phrase_of("%s ", help).text, phrase_of(" %.1s ", letters).text) ||
                      strstr(help, phrase_of(" %.1s,", letters).text);
    write_fact(out, setting->title,
               used ? phrase_of("%.*s = %s", length, letters, value).text : value, help);
}

static void write_rules(FILE *out, const findings *f)
{
    const fl_rule *rule = NULL;
    for (int32_t i = 0; (rule = fl_plan_rule(f->given, i)); i++) {
        write_setting(out, rule->setting,
                      may_quote_rule(f, rule->setting, rule->value) ? rule->value : "withheld",
                      rule->setting->form == FL_FORM_CONDITION
                          ? "a condition on this end of each suggested pair"
                          : rule->setting->help);
    }
    const char *candidates = fl_plan_candidates_origin(f->given);
    if (candidates) {
        write_fact(
            out, "Candidates",
            phrase_of("only %s", number_of(fl_plan_candidates_count(f->given), "pair").text).text,
            f->anonymous ? NULL : path_base(candidates));
    }
    int32_t ruled_out[2] = {0};
    for (int32_t d = 0; d < fl_plan_done(f->given); d++) {
        const fl_decision_kind kind = fl_plan_decision(f->given, d)->kind;
        ruled_out[kind == FL_BAN] +=
            (kind == FL_BAN || kind == FL_REJECT) && fl_plan_stands(f->given, d);
    }
    phrase counts = phrase_of("%s", ruled_out[0] ? number_of(ruled_out[0], "pair").text : "");
    if (ruled_out[1] > 0) {
        phrase_add(&counts, " and ", count_people(ruled_out[1]).text);
    }
    if (counts.text[0]) {
        write_fact(out, "Ruled out by hand", counts.text, NULL);
    }
}

fl_status write_settings(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    const fl_settings *settings = fl_plan_settings(f->given);
    html(out, "<h2>Settings</h2>\n<table class=\"facts\"><tbody>\n");
    write_choosers(out, f);
    for (const char *const *name = fl_settings_names(); *name; name++) {
        const fl_setting_info *setting = fl_setting_find(*name);
        const phrase aim = phrase_of("each pair is to lower F, which weighs R against %s",
                                     fl_objective_at((int32_t)settings->objective)->fairness);
        char value[FL_SETTING_SIZE];
        if (is_worth_stating(f, *name, value)) {
            write_setting(out, setting, value,
                          strcmp(*name, "objective") != 0 ? setting->help
                          : fl_plan_groups(f->given) > 1
                              ? aim.text
                              : "without groups, each pair is to lower R alone");
        }
    }
    write_rules(out, f);
    html(out, "</tbody></table>\n");
    return FL_OK;
}

fl_status write_limits(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    const struct {
        bool applies;
        const char *lead, *rest;
    } limits[] = {
        {true, "Only the recorded ties count.",
         "News also travels by meetings, lists and ties that the data missed. Each tie is taken to "
         "work in both directions."},
        {true, "Distance is a model of access.",
         "It is resistance distance, as in an electrical network, and no one was observed hearing "
         "anything. R, I and U grow with the number of people, so do not compare them between "
         "networks."},
        {f->audit.count > 0, "A gap shows no cause.",
         "The test says only whether a random split of these sizes would show one as wide. A small "
         "group can be truly behind and still be within chance, and a group's mean says little of "
         "any one member."},
        {f->edges > 0, "An introduction is not yet a tie.",
         "The figures take each one to form, to last, and to carry news as any other does. Whether "
         "two people would welcome it is for someone who knows them to judge."},
        {f->edges > 0, "The plan may not be the best one.",
         "Short of trying every set, a method picks one pair at a time, and another set of the "
         "same size could do better."},
        {f->anonymous, "Anonymous is not secret.",
         "Someone who knows the network may recognise a place in its picture, and two reports on "
         "nearly the same people can reveal what differs between them."},
    };
    html(out, "<h2>Limits of the method</h2>\n<ul class=\"fine\">\n");
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        if (limits[i].applies) {
            html(out, "<li><b>%s</b> %s</li>\n", limits[i].lead, limits[i].rest);
        }
    }
    html(out, "</ul>\n");
    return FL_OK;
}
