/* Bringing the people who are cut off into the figures, and leaving them out again. */
#include "tui/commands/commands.h"

#include "base/notices.h"

typedef struct {
    bool on;
    int32_t dormant; /* these two as they were before */
    phrase sides;
} counting;

static phrase sides_phrase(const snapshot *plan)
{
    return snapshot_has_sides(plan) ? phrase_of("U now compares %s (T) with %s (S).",
                                                group_phrase(plan, plan->disadvantaged).text,
                                                group_phrase(plan, plan->advantaged).text)
                                    : (phrase){""};
}

static fl_status run_counting(workspace *w, void *arguments, fl_error *error)
{
    const bool on = ((const counting *)arguments)->on;
    const fl_network *counted = on ? w->shown->whole : w->opened.network;
    TRY(fl_network_notices(counted, w->shown->grouping, &w->notices, error));
    return fl_plan_set(w->opened.plan, "everyone", on ? "on" : "off", error);
}

static void recounted(explorer *e, void *arguments)
{
    const counting *asked = arguments;
    const snapshot *plan = &e->plan;
    notices_move(&e->session.notices, &e->work.space.notices);
    if (asked->on && plan->census.cut_off > 0) {
        say(e, INK_TEXT, "Everyone counts, with the %s cut off. %s leaves them out again.",
            people_phrase(plan->census.cut_off).text, KEY_FOR(e, "set everyone"));
    } else if (asked->on) {
        say(e, INK_TEXT, "Everyone counts, and no one is cut off.");
    } else {
        say(e, INK_TEXT, "Only the main part counts, which leaves out %s.",
            snapshot_uncounted(plan) ? people_phrase(snapshot_uncounted(plan)).text : "no one");
    }
    if (strcmp(sides_phrase(plan).text, asked->sides.text) != 0) {
        warn_too(e, sides_phrase(plan).text);
    }
    const int32_t asleep = plan->dormant_count - asked->dormant;
    if (asleep > 0) {
        warn_too(e, phrase_of("%s %s dormant until %s counts them again.",
                              number_of(asleep, "decision").text, asleep == 1 ? "is" : "are",
                              KEY_FOR(e, "set everyone"))
                        .text);
    }
}

fl_status do_everyone(explorer *e, const char *arguments, fl_error *error)
{
    fl_settings wanted = e->plan.settings;
    wanted.everyone = !wanted.everyone;
    TRY(*arguments ? fl_settings_set(&wanted, "everyone", word_whole(arguments).text, error)
                   : FL_OK);
    counting asked = {wanted.everyone, e->plan.dormant_count, sides_phrase(&e->plan)};
    return job_start(e, &(worker_job){run_counting, recounted, .effect = CHANGES_PLAN}, &asked,
                     sizeof asked);
}
