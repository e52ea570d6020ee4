/* The introductions, and what has become of them. */
#include "frontend/report/findings.h"

#include "frontend/review.h"

#include <string.h>

enum { STATUSES = FL_DECLINED + 1, NAMED = 4 };

static int32_t group_of(const findings *f, fl_node node)
{
    return f->groups > 0 ? f->own.as.of_node[node] : FL_NO_GROUP;
}

static void write_person(FILE *out, const findings *f, fl_node node)
{
    const char *id = fl_network_name(f->network, node);
    const char *name = fl_network_plain_name(f->network, node);
    const bool with_id = strcmp(id, name) != 0;
    html(out, "<td class=\"who\"><bdi>%s</bdi><small>", clipped(name).text);
    if (group_of(f, node) != FL_NO_GROUP) {
        html(out, "<bdi>%s</bdi>%s", f->own.label[group_of(f, node)], with_id ? " · " : "");
    }
    html(out, "<bdi>%s</bdi></small></td>", with_id ? clipped(id).text : "");
}

static void write_route(FILE *out, const findings *f, int32_t step)
{
    const fl_route *route = &f->routes[step];
    const bool named = route->count == route->hops - 1 && route->count <= NAMED;
    for (int32_t i = 0; named && i < route->count; i++) {
        html(out, "%s<bdi>%s</bdi>", i ? " → " : "",
             clipped(fl_network_display_name(f->network, route->via[i])).text);
    }
    if (route->hops < 0 || !named) {
        html(out, "<small>%s</small>",
             route->hops < 0 ? "no path joins them"
                             : phrase_of("%d steps apart", route->hops).text);
    }
    const int32_t brought = fl_plan_step(f->given, step).brings_in;
    if (brought > 0) {
        html(out, "<small>brings in %s</small>", count_people(brought).text);
    }
}

static void write_introduction(FILE *out, const findings *f, const fl_introduction *item)
{
    const bool counts = item->step >= 0;
    const char *status = fl_edge_status_name((int32_t)item->status);
    const fl_pair pair =
        counts ? fl_plan_step(f->given, item->step).pair : fl_plan_orient(f->given, item->pair);
    html(out, "<tbody class=\"%s\"><tr><td class=\"n\">%s</td>", status,
         counts ? number_count(item->step + 1).text : "");
    write_person(out, f, pair.u);
    write_person(out, f, pair.v);
    html(out, "<td>");
    number_text reached = {""};
    if (counts) {
        const fl_figures after = fl_plan_step(f->given, item->step).after;
        reached = level(f, f->S == FL_NO_GROUP ? after.R : after.U);
        write_route(out, f, item->step);
    }
    html(out, "</td><td class=\"n\">%s</td><td class=\"status\">%s</td></tr>\n", reached.text,
         status);
    const char *const notes[] = {item->decision->note, item->status_note};
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        if (notes[i]) {
            html(out, "<tr class=\"note\"><td></td><td colspan=\"5\"><bdi>%s</bdi></td></tr>\n",
                 notes[i]);
        }
    }
    html(out, "</tbody>\n");
}

static void write_by_name(FILE *out, const findings *f)
{
    html(out,
         "<table class=\"people\">\n<thead><tr><td></td><th>Introduce</th><th>To</th>"
         "<th>Through</th><th class=\"n\">%s after</th><th>Status</th></tr></thead>\n",
         f->S == FL_NO_GROUP ? "R" : "U");
    for (int32_t i = 0; i < f->introduction_count; i++) {
        write_introduction(out, f, &f->introductions[i]);
    }
    html(out, "</table>\n");
}

static void write_by_group(FILE *out, const findings *f)
{
    int32_t between[FL_MAX_GROUPS + 1][FL_MAX_GROUPS + 1] = {{0}};
    for (int32_t i = 0; i < f->edges; i++) {
        const fl_pair pair = fl_plan_step(f->given, i).pair;
        const int32_t g = group_of(f, pair.u) < 0 ? f->groups : group_of(f, pair.u);
        const int32_t h = group_of(f, pair.v) < 0 ? f->groups : group_of(f, pair.v);
        between[MIN(g, h)][MAX(g, h)]++;
    }
    html(out, "<table>\n<thead><tr><th>Between someone in</th><th>And someone in</th>"
              "<th class=\"n\">Introductions</th></tr></thead>\n<tbody>\n");
    for (int32_t g = 0; g <= f->groups; g++) {
        for (int32_t h = g; h <= f->groups; h++) {
            if (between[g][h] > 0) {
                html(out,
                     "<tr><td><bdi>%s</bdi></td><td><bdi>%s</bdi></td><td "
                     "class=\"n\">%d</td></tr>\n",
                     g < f->groups ? f->own.label[g] : "none of these groups",
                     h < f->groups ? f->own.label[h] : "none of these groups", between[g][h]);
            }
        }
    }
    html(out, "</tbody></table>\n");
}

static void write_reviews(FILE *out, const findings *f)
{
    const fl_review *review = NULL;
    for (int32_t i = 0; (review = fl_plan_review(f->given, i)); i++) {
        html(out, "<h3>On newer data</h3>\n<p>%s %s</p>\n", review_sentence(review).text,
             review_caveat(review));
        html_table table = {.rows = review_table(review)};
        /* U's groups at the time may have been small, or named after people. */
        table.rows.row_count = f->anonymous ? 1 : table.rows.row_count;
        html_write_table(out, &table);
    }
}

fl_status write_introductions(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    if (f->introduction_count == 0 && !fl_plan_review(f->given, 0)) {
        return FL_OK;
    }
    int32_t counts[STATUSES] = {0};
    for (int32_t i = 0; i < f->introduction_count; i++) {
        counts[f->introductions[i].status]++;
    }
    phrase tally = {""};
    for (int32_t status = 0; status < STATUSES; status++) {
        if (counts[status] > 0) {
            phrase_list(&tally, "%s %s", number_count(counts[status]).text,
                        fl_edge_status_name(status));
        }
    }
    html(out, "<h2>The introductions</h2>\n");
    if (f->introduction_count > 0) {
        html(out, "<p>So far: %s. %s%s</p>\n", tally.text,
             f->anonymous ? "Who they are is left out of this report."
                          : "Each builds on those above it. “Through” names people on a shortest "
                            "path between the two, who could make the introduction.",
             f->introduction_count > f->edges
                 ? " Those that were declined, or that the network now has, are not in the plan's "
                   "figures."
                 : "");
    }
    if (!f->anonymous && f->introduction_count > 0) {
        write_by_name(out, f);
    } else if (f->groups > 1 && f->edges > 0) {
        write_by_group(out, f);
    }
    write_reviews(out, f);
    return FL_OK;
}
