/* The embedding on two axes: the main part, the hull's points and outline, and the chosen pair. */
#include "export/svg.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "store/files.h"

#include <fairlink/cut_off.h>
#include <fairlink/export.h>

#include <math.h>

enum {
    LEGEND_WIDTH = 280,
    LEGEND_ROW = 27,
    NAME_ROOM = 70, /* beside the outermost points */
    MOST_DOTS = 2000,
    CELL = 6, /* beyond MOST_DOTS, the side of a square of density */
    MOST_NAMES = 40,
    NAME_SIZE = 128,
};

enum { GRID_COLUMNS = SVG_WIDTH / CELL + 1, GRID_ROWS = SVG_HEIGHT / CELL + 1 };

typedef struct {
    svg_point from, to;
} box;

typedef struct {
    const fl_plan *plan;
    const fl_hull *hull;
    fl_pair chosen;
    const uint8_t *places;
    fl_census census;
    box data, frame;
    int32_t *density; /* GRID_ROWS by GRID_COLUMNS */
} picture;

static box bounds(const fl_hull *hull, const uint8_t *places, int32_t nodes)
{
    box data = {{-1e-6, -1e-6}, {1e-6, 1e-6}};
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
    const box data = view->data;
    const box frame = view->frame;
    if (view->places[node] != FL_IN_MAIN) {
        return (svg_point){node == view->chosen.u ? frame.from.x : frame.to.x, frame.to.y};
    }
    const double x = (view->hull->x[node] - data.from.x) / (data.to.x - data.from.x);
    const double y = (view->hull->y[node] - data.from.y) / (data.to.y - data.from.y);
    return (svg_point){frame.from.x + x * (frame.to.x - frame.from.x),
                       frame.to.y - y * (frame.to.y - frame.from.y)};
}

static int32_t style_of(const picture *view, fl_node node)
{
    const fl_grouping *grouping = fl_plan_grouping(view->plan);
    return grouping ? grouping->of_node[node] : 0;
}

/* Gift wrapping: each corner is the point that leaves all others on one side. */
static void draw_outline(FILE *out, const picture *view)
{
    const fl_hull *hull = view->hull;
    svg_point first = {INFINITY, INFINITY};
    for (int32_t i = 0; i < hull->count; i++) {
        const svg_point point = place(view, hull->points[i].node);
        first = point.x < first.x || (point.x == first.x && point.y < first.y) ? point : first;
    }
    fputs("<polygon points=\"", out);
    svg_point corner = first;
    for (int32_t corners = 0; corners < hull->count; corners++) {
        svg_write_point(out, corner);
        svg_point way = {0, 0};
        svg_point next = corner;
        for (int32_t i = 0; i < hull->count; i++) {
            const svg_point point = place(view, hull->points[i].node);
            const svg_point other = {point.x - corner.x, point.y - corner.y};
            const double turn = way.x * other.y - way.y * other.x;
            if (turn < 0 || (turn == 0 && hypot(other.x, other.y) > hypot(way.x, way.y))) {
                way = other;
                next = point;
            }
        }
        corner = next;
        if (corner.x == first.x && corner.y == first.y) {
            break;
        }
    }
    fputs("\" fill=\"#f5f7fa\" stroke=\"#cbd2d9\" stroke-width=\"1.5\"/>\n", out);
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

typedef struct {
    box taken[MOST_NAMES];
    int count;
} name_list;

static bool is_free(const picture *view, const name_list *names, box wanted)
{
    for (int i = 0; i < names->count + view->hull->count; i++) {
        box other = names->taken[MIN(i, MOST_NAMES - 1)];
        if (i >= names->count) {
            const svg_point at = place(view, view->hull->points[i - names->count].node);
            other = (box){{at.x - 7, at.y - 7}, {at.x + 7, at.y + 7}};
        }
        if (wanted.from.x < other.to.x && other.from.x < wanted.to.x &&
            wanted.from.y < other.to.y && other.from.y < wanted.to.y) {
            return false;
        }
    }
    return wanted.from.x > 0 && wanted.to.x < SVG_WIDTH - LEGEND_WIDTH;
}

/* On the first side that is free. A chosen end is named even if none is. */
static void draw_name(FILE *out, const picture *view, fl_node node, bool chosen, name_list *names)
{
    const double size = chosen ? 17 : 13;
    const double clear = chosen ? 20 : 11;
    char name[NAME_SIZE];
    svg_fit(fl_network_display_name(fl_plan_network(view->plan), node), size, 180, name,
            sizeof name);
    const double width = svg_text_width(name, size);
    const svg_point at = place(view, node);
    const double outward = at.x < (view->frame.from.x + view->frame.to.x) / 2 ? -1 : 1;
    const svg_point shifts[] = {{outward * (clear + width / 2), 0},
                                {0, -clear - size / 2},
                                {0, clear + size / 2},
                                {-outward * (clear + width / 2), 0}};
    for (size_t side = 0; side < COUNT_OF(shifts) && names->count < MOST_NAMES; side++) {
        const svg_point centre = {at.x + shifts[side].x, at.y + shifts[side].y};
        const box wanted = {{centre.x - width / 2, centre.y - size / 2},
                            {centre.x + width / 2, centre.y + size / 2}};
        if (is_free(view, names, wanted) || (chosen && side + 1 == COUNT_OF(shifts))) {
            names->taken[names->count++] = wanted;
            svg_text(out, (svg_point){centre.x, centre.y + 0.35 * size},
                     (svg_font){size, chosen ? SVG_INK : SVG_MUTED, "middle", .bold = chosen},
                     name);
            return;
        }
    }
}

static void draw_points(FILE *out, const picture *view)
{
    const fl_node ends[] = {view->chosen.u, view->chosen.v};
    const bool has_pair = ends[0] != FL_NO_NODE;
    name_list names = {.count = 0};
    if (has_pair) {
        svg_line(out, place(view, ends[0]), place(view, ends[1]), SVG_INK, 2.5);
    }
    for (int32_t i = view->hull->count - 1; i >= 0; i--) {
        const fl_node node = view->hull->points[i].node;
        svg_symbol(out, place(view, node), style_of(view, node), 6.5);
    }
    for (int end = 0; has_pair && end < 2; end++) {
        svg_ring(out, place(view, ends[end]), 13);
        svg_symbol(out, place(view, ends[end]), style_of(view, ends[end]), 6.5);
        draw_name(out, view, ends[end], true, &names);
    }
    for (int32_t i = 0; i < view->hull->count; i++) {
        const fl_node node = view->hull->points[i].node;
        if (node != ends[0] && node != ends[1]) {
            draw_name(out, view, node, false, &names);
        }
    }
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
    snprintf(details, sizeof details,
             "%d points on the hull, in %d dimensions projected to two. Far apart means much to "
             "gain by an edge.",
             view->hull->count, view->hull->dimension);
    svg_open(out,
             MAX(SVG_HEIGHT, SVG_BELOW_TITLE + ((grouping ? grouping->count : 0) + 8) * LEGEND_ROW),
             view->plan, "The embedding and its hull", details);
    draw_outline(out, view);
    draw_nodes(out, view);
    draw_points(out, view);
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
                  {SVG_WIDTH - LEGEND_WIDTH - NAME_ROOM, SVG_HEIGHT - SVG_MARGIN}},
        .density = NEW_ZEROED(int32_t, GRID_ROWS * GRID_COLUMNS),
    };
    fl_status status =
        view.density && places ? fl_plan_places(plan, true, places, error) : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        status = fl_plan_census(plan, true, &view.census, error);
    }
    if (status == FL_OK) {
        view.data = bounds(hull, places, fl_network_nodes(fl_plan_network(plan)));
        status = file_export(plan, path, write_hull, &view, error);
    }
    free(view.density);
    free(places);
    return status;
}
