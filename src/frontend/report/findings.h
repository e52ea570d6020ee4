/* All that a report says, found before any of it is written; and the sections that say it. */
#ifndef FRONTEND_REPORT_FINDINGS_H
#define FRONTEND_REPORT_FINDINGS_H

#include "base/error.h"
#include "base/memory.h"
#include "frontend/audit_words.h"
#include "frontend/report/html.h"
#include "frontend/report/report.h"

#include <fairlink/picture.h>

enum { LABEL_BYTES = 200 };

/* A grouping under the name and labels that the page may show. Only its fields may be read: the
 * library's functions need the real one. */
typedef struct {
    fl_grouping as;
    char name[LABEL_BYTES], label[FL_MAX_GROUPS][LABEL_BYTES];
} shown_grouping;

typedef struct {
    const report_request *asked;
    bool anonymous;
    const fl_plan *given;
    fl_plan *plan; /* the given one, or else a copy that has no small groups */
    const fl_network *network;

    bool withheld, lettered;      /* some column's small groups, and some column's labels */
    const char *pool, *pool_host; /* the label of the group that they joined; and its former one */

    shown_grouping own;
    int32_t groups, S, T;         /* S and T are FL_NO_GROUP with fewer than two groups */
    int32_t order[FL_MAX_GROUPS]; /* the groups, from the closest to the furthest */
    int32_t edges;
    bool changed;
    fl_figures before, after;

    fl_audit audit;
    shown_grouping *columns; /* one for each of the audit's */
    int32_t own_column;      /* -1 if the audit lacks it */
    bool extremes;           /* S and T are the groups that the audit compares */
    double p_of_sides;       /* if they are not: as fl_plan_within_chance() gives it */
    fl_key_people key_people;

    fl_census loaded, now;
    uint8_t *was, *is; /* everyone's fl_place */
    fl_loss loss;

    fl_cascade cascade;
    fl_spread_curve curve;
    fl_uptake uptake; /* of no trials, if every edge is taken to form */

    fl_introduction *introductions;
    fl_route *routes; /* of the plan's edges */
    int32_t introduction_count;
    fl_notices notices;
} findings;

/* findings_finish() is due even if it fails. */
fl_status findings_gather(findings *f, fl_plan *plan, const report_request *asked, fl_error *error);
void findings_finish(findings *f);

/* "~" where the levels are estimates. */
const char *about(const findings *f);

/* A level of R, I or U, with the decimals that all of them have on the page. */
number_text level(const findings *f, double value);

/* "Remote is 43% further from everyone than Berlin", of two of the plan's groups, today. */
phrase who_is_further(const findings *f, int32_t near, int32_t far);

/* Not where that would be too few people for an anonymous report. */
bool shows_worst_tenth(const findings *f);

/* Whether a setting is a main one, or is not at its default. Gives its value. */
bool is_worth_stating(const findings *f, const char *name, char value[FL_SETTING_SIZE]);

/* ---- anonymous.c ---- */

/* Once the audit is made: replaces it, and if need be the plan, by ones without small groups. */
fl_status withhold_small_groups(findings *f, fl_error *error);

void show_grouping(findings *f, const fl_grouping *grouping, shown_grouping *shown);

/* Whether the value of a setting or a rule may be shown. */
bool may_quote_rule(const findings *f, const fl_setting_info *setting, const char *value);

/* ---- The sections, in the page's order ---- */

typedef fl_status section(FILE *out, const findings *f, fl_error *error);
section write_summary, write_network, write_audit, write_cut_off, write_steps, write_hearing,
    write_introductions, write_sources, write_settings, write_limits, write_command;

phrase report_title(const findings *f);

#endif
