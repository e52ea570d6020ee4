/* The network's picture, and the people who are outside it. */
#include "frontend/report/findings.h"

#include "frontend/printout.h"

#include <math.h>

enum { MOST_NAMED = 60 };

fl_status write_network(FILE *out, const findings *f, fl_error *error)
{
    bool is_map = false;
    html(out, "<h2>The network</h2>\n<figure>");
    TRY(fl_write_network_svg(out, f->plan, f->anonymous, f->groups > 0 ? f->own.as.label : NULL,
                             &is_map, error));
    const char *lead = f->edges == 0 ? "The network as it stands."
                       : is_map      ? "Where the introductions would run, in black."
                                     : "The introductions are the black lines.";
    phrase rest = phrase_of(
        "%s", is_map ? "There are too many people to draw one by one, so each circle stands for "
                       "many, and a wider band between two means more ties."
                     : "Each mark is a person; those with few ties tend to hear last.");
    if (is_map && f->groups == 0) {
        phrase_add(&rest, " ",
                   f->anonymous ? "The circles are communities of closely tied people."
                                : "The circles are communities of closely tied people, each named "
                                  "after its member with the most ties.");
    }
    if (!is_map && !f->anonymous && f->loaded.cut_off > f->loaded.counted) {
        phrase_add(&rest, " ", "The key counts the cut off too.");
    }
    html_caption(out, lead, rest.text);
    return FL_OK;
}

/* A row for each group of the whole, and one for the rest. */
typedef struct {
    const findings *f;
    int32_t count;
    struct {
        const char *label;
        int32_t size, before, after;
    } row[FL_MAX_GROUPS + 1];
} cut_off_rows;

static void list_rows(cut_off_rows *rows)
{
    const findings *f = rows->f;
    const fl_grouping *whole = f->loaded.grouping;
    int32_t size = fl_network_nodes(fl_network_whole(f->network));
    int32_t before = f->loaded.cut_off;
    int32_t after = f->now.cut_off;
    for (int32_t g = 0; whole && g < whole->count; g++) {
        const int32_t own = fl_grouping_find(fl_plan_grouping(f->plan), whole->label[g]);
        if (own != FL_NO_GROUP || !f->anonymous) {
            rows->row[rows->count].label = own == FL_NO_GROUP ? whole->label[g] : f->own.label[own];
            size -= rows->row[rows->count].size = whole->size[g];
            before -= rows->row[rows->count].before = f->loaded.cut_off_in[g];
            after -= rows->row[rows->count++].after = f->now.cut_off_in[g];
        }
    }
    if (rows->count > 0 && before + after > 0) {
        rows->row[rows->count].label = f->anonymous ? "All others" : "No label";
        rows->row[rows->count].size = size;
        rows->row[rows->count].before = before;
        rows->row[rows->count++].after = after;
    }
}

/* One small count would follow from the others and the total, so it is all or none. */
static bool has_small_count(const cut_off_rows *rows)
{
    bool found = false;
    for (int32_t i = 0; i < rows->count; i++) {
        found |= rows->row[i].before > 0 && rows->row[i].before < FL_LEAST_SHOWN_GROUP;
        found |= rows->row[i].after > 0 && rows->row[i].after < FL_LEAST_SHOWN_GROUP;
    }
    return found;
}

static bool places_change(const findings *f)
{
    return f->now.cut_off != f->loaded.cut_off || plan_takes_away(f->plan);
}

static bar_pair share_bars(const void *context, int32_t i)
{
    const cut_off_rows *rows = context;
    return (bar_pair){(double)rows->row[i].before / rows->row[i].size,
                      places_change(rows->f) ? (double)rows->row[i].after / rows->row[i].size
                                             : NAN};
}

static void fill_row(const void *context, int32_t i, table_cell *cells)
{
    const cut_off_rows *rows = context;
    cells[0].text = rows->row[i].label;
    table_set(&cells[1], "%s", number_count(rows->row[i].size).text);
    table_set(&cells[2], "%s", number_count(rows->row[i].before).text);
    table_set(&cells[3], "%s", words_share(share_bars(rows, i).before).text);
    if (places_change(rows->f)) {
        table_set(&cells[4], "%s", number_count(rows->row[i].after).text);
    }
}

static void write_by_group(FILE *out, const findings *f)
{
    static const table_column columns[] = {{"Group", false, 0},
                                           {"People in all", true, 0},
                                           {"Cut off", true, 0},
                                           {"Share", true, 0},
                                           {"With the plan", true, 0}};
    cut_off_rows rows = {.f = f};
    list_rows(&rows);
    if (rows.count < 2) {
        return;
    }
    if (f->anonymous && has_small_count(&rows)) {
        html(out, "<p>They are not counted by group here, since some counts are under five.</p>\n");
        return;
    }
    int32_t worst = 0;
    for (int32_t i = 0; i < rows.count; i++) {
        worst = share_bars(&rows, i).before > share_bars(&rows, worst).before ? i : worst;
    }
    html(out, "<figure>");
    html_write_table(
        out, &(html_table){
                 {columns, COUNT_OF(columns), rows.count, fill_row, &rows}, share_bars, 3, NULL});
    html_caption(out,
                 f->loaded.cut_off == 0 ? "No one is cut off before the plan."
                                        : phrase_of("No group has a larger share cut off than %s.",
                                                    clipped(rows.row[worst].label).text)
                                              .text,
                 "People whose ties the data missed look the same as people who have none.");
}

/* Of those who were, or were not, cut off as loaded, and have that place with the plan. */
static void write_names(FILE *out, const findings *f, const char *title, bool was_cut_off,
                        fl_place place)
{
    const fl_network *whole = fl_network_whole(f->network);
    int32_t named = 0;
    for (fl_node u = 0; u < fl_network_nodes(whole); u++) {
        if ((f->was[u] == FL_CUT_OFF) == was_cut_off && f->is[u] == place && named++ < MOST_NAMED) {
            html(out, named == 1 ? "<p class=\"fine\"><b>%s:</b> " : "%s",
                 named == 1 ? title : ", ");
            html(out, "<bdi>%s</bdi>", clipped(fl_network_display_name(whole, u)).text);
        }
    }
    if (named > MOST_NAMED) {
        html(out, " and %s", number_of(named - MOST_NAMED, "other").text);
    }
    if (named > 0) {
        html(out, ".</p>\n");
    }
}

static void write_loss(FILE *out, const findings *f)
{
    html(out, "<h3>What the plan takes away</h3>\n<p>");
    if (f->anonymous) {
        html(out, "Distances among those who stay change by %s%s, and %s would be stranded.",
             about(f), with_minus(number_percent(f->loss.rise).text).text,
             f->loss.stranded_count ? count_people(f->loss.stranded_count).text : "no one");
    } else {
        const loss_sentences said = words_loss(f->plan, &f->loss);
        html(out, "%s %s %s", said.line[0].text, said.line[1].text, said.line[2].text);
    }
    html(out, " Every figure, before and after, is over the people who stay.</p>\n");
}

fl_status write_cut_off(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    const int32_t count = f->loaded.cut_off;
    html(out, "<h2>Who is cut off</h2>\n<p>");
    if (count == 0) {
        html(out, "No one: a path of ties joins every two people.");
    } else {
        html(out, "Of %s, %s %s no path of ties to the rest, so no news from there reaches them. ",
             count_people(fl_network_nodes(fl_network_whole(f->network))).text,
             number_count(count).text, count == 1 ? "has" : "have");
        if (f->loaded.counted > 0) {
            html(out,
                 "They are counted in every figure, at a distance of %s from each person "
                 "whom they cannot reach.",
                 number_figure(f->loaded.distance, 3).text);
        } else {
            html(out, "They are in no other figure here, and the plan does nothing for them.");
        }
    }
    if (places_change(f)) {
        html(out, " With the plan, %s would be cut off.",
             f->now.cut_off ? count_people(f->now.cut_off).text : "no one");
    }
    html(out, "</p>\n");
    if (count + f->now.cut_off > 0) {
        write_by_group(out, f);
        if (!f->anonymous) {
            write_names(out, f, "Brought in by the plan", true, FL_IN_MAIN);
            write_names(out, f, places_change(f) ? "Still cut off" : "Cut off", true, FL_CUT_OFF);
            write_names(out, f, "Newly cut off", false, FL_CUT_OFF);
        }
    }
    if (plan_takes_away(f->plan)) {
        write_loss(out, f);
    }
    return FL_OK;
}
