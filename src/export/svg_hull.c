/* The embedding's shadow: the main part, the hull's points and outline, its farthest pair, and the
 * chosen one. */
#include "export/svg.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/pair.h"
#include "base/phrase.h"
#include "store/files.h"

#include <fairlink/cut_off.h>
#include <fairlink/export.h>

#include <math.h>

enum {
    LEGEND_WIDTH = 280,
    LEGEND_ROW = 27,
    NAME_ROOM = 70, /* beside the outermost points */
    NOTE_ROOM = 66,
    MOST_DOTS = 2000,
    CELL = 6, /* beyond MOST_DOTS, the side of a square of density */
    MOST_NAMES = 40,
    NAME_SIZE = 128,
};

enum { GRID_COLUMNS = SVG_WIDTH / CELL + 1, GRID_ROWS = SVG_HEIGHT / CELL + 1 };

typedef struct {
    const fl_plan *plan;
    const fl_hull *hull;
    fl_pair chosen;
    const uint8_t *places;
    fl_census census;
    svg_box data, frame;
    int32_t *density;  /* GRID_ROWS by GRID_COLUMNS */
    svg_point *points; /* room for the hull's, and then for its corners */
} picture;

static svg_box bounds(const fl_hull *hull, const uint8_t *places, int32_t nodes)
{
    svg_box data = {{-1e-6, -1e-6}, {1e-6, 1e-6}};
    for (fl_node node = 0; node < nodes; node++) {
        if (places[node] != FL_IN_MAIN) {
            continue;
        }
        data.from = (svg_point){fmin(data.from.x, hull->x[node]), fmin(data.from.y, hull->y[node])};
        data.to = (svg_point){fmax(data.to.x, hull->x[node]), fmax(data.to.y, hull->y[node])};
    }
    return data;
}

/* The cut off have no place in the embedding: a chosen one stands in a lower corner. */
static svg_point place(const picture *view, fl_node node)
{
    const svg_box data = view->data;
    const svg_box frame = view->frame;
    if (view->places[node] != FL_IN_MAIN) {
        return (svg_point){node == view->chosen.u ? frame.from.x : frame.to.x, frame.to.y};
    }
    const double scale = fmin((frame.to.x - frame.from.x) / (data.to.x - data.from.x),
                              (frame.to.y - frame.from.y) / (data.to.y - data.from.y));
    const double x = view->hull->x[node] - (data.from.x + data.to.x) / 2;
    const double y = view->hull->y[node] - (data.from.y + data.to.y) / 2;
    return (svg_point){(frame.from.x + frame.to.x) / 2 + scale * x,
                       (frame.from.y + frame.to.y) / 2 - scale * y};
}

static int32_t style_of(const picture *view, fl_node node)
{
    const fl_grouping *grouping = fl_plan_grouping(view->plan);
    return grouping ? grouping->of_node[node] : 0;
}

static void draw_outline(FILE *out, const picture *view)
{
    const fl_hull *hull = view->hull;
    for (int32_t i = 0; i < hull->count; i++) {
        view->points[i] = place(view, hull->points[i].node);
    }
    svg_point *corners = view->points + hull->count;
    const int32_t count = plane_outline(view->points, hull->count, corners);
    fputs("<polygon points=\"", out);
    for (int32_t i = 0; i < count; i++) {
        svg_write_point(out, corners[i]);
    }
    fputs("\" fill=\"#f5f7fa\" stroke=\"#9aa5b1\" stroke-width=\"1.5\"/>\n", out);
}

static void draw_density(FILE *out, const picture *view, int32_t nodes)
{
    int32_t most = 1;
    for (fl_node node = 0; node < nodes; node++) {
        const svg_point point = place(view, node);
        int32_t *cell =
            &view->density[(int)(point.y / CELL) * GRID_COLUMNS + (int)(point.x / CELL)];
        *cell += view->places[node] == FL_IN_MAIN;
        most = MAX(most, *cell);
    }
    for (int cell = 0; cell < GRID_ROWS * GRID_COLUMNS; cell++) {
        if (view->density[cell] > 0) {
            const double shade = 0.2 + 0.7 * log(view->density[cell]) / log(most + 1);
            fprintf(
                out,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" opacity=\"%s\"/>\n",
                cell % GRID_COLUMNS * CELL, cell / GRID_COLUMNS * CELL, CELL, CELL, SVG_MUTED,
                decimal_rounded(shade, 2).text);
        }
    }
}

static void draw_nodes(FILE *out, const picture *view)
{
    const int32_t nodes = fl_network_nodes(fl_plan_network(view->plan));
    if (nodes > MOST_DOTS) {
        draw_density(out, view, nodes);
        return;
    }
    fputs("<g opacity=\"0.55\">\n", out);
    for (fl_node node = 0; node < nodes; node++) {
        if (view->places[node] == FL_IN_MAIN) {
            svg_symbol(out, place(view, node), style_of(view, node), 3);
        }
    }
    fputs("</g>\n", out);
}

static void draw_span(FILE *out, svg_point from, svg_point to)
{
    fputs("<g stroke-dasharray=\"7 5\">", out);
    svg_line(out, from, to, SVG_MUTED, 2);
    fputs("</g>\n", out);
}

static bool has_own_span(const picture *view)
{
    return view->hull->farthest.u != FL_NO_NODE &&
           !pair_same_ends(view->hull->farthest, view->chosen);
}

static void draw_points(FILE *out, const picture *view)
{
    const fl_hull *hull = view->hull;
    const fl_network *network = fl_plan_network(view->plan);
    const fl_node ends[] = {view->chosen.u, view->chosen.v, hull->farthest.u, hull->farthest.v};
    svg_names names = {{{0, SVG_BELOW_TITLE}, {SVG_WIDTH - LEGEND_WIDTH, SVG_HEIGHT - NOTE_ROOM}},
                       view->points,
                       hull->count,
                       .radius = 7};
    if (has_own_span(view)) {
        draw_span(out, place(view, ends[2]), place(view, ends[3]));
    }
    if (ends[0] != FL_NO_NODE) {
        svg_line(out, place(view, ends[0]), place(view, ends[1]), SVG_INK, 2.5);
    }
    for (int32_t i = hull->count - 1; i >= 0; i--) {
        const fl_node node = hull->points[i].node;
        svg_symbol(out, place(view, node), style_of(view, node), 6.5);
    }
    for (int end = 0; end < 4; end++) {
        const fl_node node = ends[end];
        if (node == FL_NO_NODE || (end >= 2 && (node == ends[0] || node == ends[1]))) {
            continue;
        }
        if (end < 2) {
            svg_ring(out, place(view, node), 13);
            svg_symbol(out, place(view, node), style_of(view, node), 6.5);
        }
        svg_name(out, &names, place(view, node), end < 2 ? 20 : 11,
                 (svg_font){17, SVG_INK, .bold = true}, fl_network_display_name(network, node));
    }
    for (int32_t i = 0; i < MIN(hull->count, MOST_NAMES); i++) {
        const fl_node node = hull->points[i].node;
        if (node != ends[0] && node != ends[1] && node != ends[2] && node != ends[3]) {
            svg_name(out, &names, place(view, node), 11, (svg_font){13, .colour = SVG_MUTED},
                     fl_network_display_name(network, node));
        }
    }
}

static void draw_notes(FILE *out, const picture *view)
{
    const fl_hull *hull = view->hull;
    const char *which = hull->outdone ? "the hull's farthest allowed pair" : "the farthest pair";
    phrase verdict = phrase_of("No pair on the hull is allowed.");
    if (has_own_span(view)) {
        verdict = phrase_of(
            "The dashed line is %s.%s", which,
            view->chosen.u == FL_NO_NODE
                ? ""
                : " Another pair is suggested: distance is only a first guess at the gain.");
    } else if (hull->farthest.u != FL_NO_NODE) {
        verdict = phrase_of("The suggested edge joins %s.", which);
    }
    const double hidden = 100 * (1 - hull->held);
    svg_text(out, (svg_point){SVG_MARGIN, SVG_HEIGHT - NOTE_ROOM + 18},
             (svg_font){16, .colour = SVG_INK}, verdict.text);
    svg_text(out, (svg_point){SVG_MARGIN, SVG_HEIGHT - NOTE_ROOM + 42},
             (svg_font){16, .colour = SVG_MUTED},
             phrase_of("Flattening hides %s%.0f%% of the spread. The level pair keeps its length, "
                       "and others can only look closer than they are.",
                       hidden > 99 ? "over " : "", fmin(hidden, 99))
                 .text);
}

static svg_point legend_row(FILE *out, int row, const char *text)
{
    const svg_point at = {SVG_WIDTH - LEGEND_WIDTH + 30, SVG_BELOW_TITLE + 30 + row * LEGEND_ROW};
    svg_text(out, (svg_point){at.x + 22, at.y + 5}, (svg_font){15, .colour = SVG_INK}, text);
    return at;
}

static void draw_legend(FILE *out, const picture *view)
{
    const fl_grouping *grouping = fl_plan_grouping(view->plan);
    int row = 0;
    for (int32_t g = 0; grouping && g < grouping->count; g++) {
        char label[NAME_SIZE];
        char text[2 * NAME_SIZE];
        const int32_t in_whole = fl_grouping_find(view->census.grouping, grouping->label[g]);
        const int32_t left = in_whole == FL_NO_GROUP ? 0 : view->census.left_in[in_whole];
        svg_fit(grouping->label[g], 15, LEGEND_WIDTH - 140, label, sizeof label);
        snprintf(text, sizeof text, "%s%s%s: %d", label,
                 g == fl_plan_advantaged(view->plan) ? " (S)" : "",
                 g == fl_plan_disadvantaged(view->plan) ? " (T)" : "", grouping->size[g] - left);
        svg_symbol(out, legend_row(out, row++, text), g, 6.5);
    }
    if (grouping && grouping->unlabelled > 0) {
        svg_symbol(out, legend_row(out, row++, "no label"), FL_NO_GROUP, 6.5);
    }
    row += row > 0;
    const bool dots = fl_network_nodes(fl_plan_network(view->plan)) <= MOST_DOTS;
    svg_symbol(out, legend_row(out, row++, "large: on the hull"), -1, 6.5);
    svg_symbol(out, legend_row(out, row++, dots ? "small: inside it" : "darker: more nodes"), -1,
               3);
    if (view->chosen.u != FL_NO_NODE) {
        const svg_point at = legend_row(out, row++, "the suggested edge");
        svg_line(out, (svg_point){at.x - 12, at.y}, (svg_point){at.x + 12, at.y}, SVG_INK, 2.5);
    }
    if (has_own_span(view)) {
        const svg_point at = legend_row(out, row++, "the farthest pair");
        draw_span(out, (svg_point){at.x - 12, at.y}, (svg_point){at.x + 12, at.y});
    }
    if (view->census.cut_off > 0) {
        legend_row(
            out, row,
            phrase_of("%s cut off, not placed", number_count(view->census.cut_off).text).text);
    }
}

static fl_status write_hull(FILE *out, const void *context, fl_error *error)
{
    (void)error;
    const picture *view = context;
    const fl_grouping *grouping = fl_plan_grouping(view->plan);
    char details[256];
    snprintf(
        details, sizeof details,
        "%d points on the hull, in %s%d dimensions flattened to two. Far apart means much to gain.",
        view->hull->count, view->hull->exact ? "" : "a sketch of ", view->hull->dimension);
    svg_open(out,
             MAX(SVG_HEIGHT, SVG_BELOW_TITLE + ((grouping ? grouping->count : 0) + 9) * LEGEND_ROW),
             view->plan, "The embedding and its hull", details);
    draw_outline(out, view);
    draw_nodes(out, view);
    draw_points(out, view);
    draw_notes(out, view);
    draw_legend(out, view);
    svg_close(out);
    return FL_OK;
}

fl_status fl_export_hull(const fl_plan *plan, const fl_hull *hull, fl_pair chosen, const char *path,
                         fl_error *error)
{
    uint8_t *places = NEW_ARRAY(uint8_t, fl_network_nodes(fl_network_whole(fl_plan_network(plan))));
    picture view = {
        .plan = plan,
        .hull = hull,
        .chosen = chosen,
        .places = places,
        .frame = {{SVG_MARGIN + NAME_ROOM, SVG_BELOW_TITLE + 30},
                  {SVG_WIDTH - LEGEND_WIDTH - NAME_ROOM, SVG_HEIGHT - NOTE_ROOM - 36}},
        .density = NEW_ZEROED(int32_t, GRID_ROWS * GRID_COLUMNS),
        .points = NEW_ARRAY(svg_point, 2 * hull->count + 1),
    };
    fl_status status = view.density && view.points && places
                           ? fl_plan_places(plan, true, places, error)
                           : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = fl_plan_census(plan, true, &view.census, error);
    }
    if (status == FL_OK) {
        view.data = bounds(hull, places, fl_network_nodes(fl_plan_network(plan)));
        status = file_export(plan, path, write_hull, &view, error);
    }
    free(view.density);
    free(view.points);
    free(places);
    return status;
}
