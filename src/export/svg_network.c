/* The network with the plan's edges: people by group, or else a map, and then a legend. */
#include "export/svg_network.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"

#include <math.h>

enum {
    MOST_PEOPLE = 600,
    MOST_ALL_NAMED = 60,
    MOST_REGIONS = 12,
    MOST_BENT = 200, /* of the new edges; the others go straight */
    MARGIN = 44,
    LEGEND_ROW = 24,
};

typedef struct {
    const network_sheet *sheet;
    svg_point at[MOST_PEOPLE + 1];
    bool planned[MOST_PEOPLE + 1]; /* it has a new edge */
    double radius;
    svg_names names;
} portrait;

static bool is_present(const fl_shape *shape)
{
    return shape->kind == FL_SHAPE_PERSON && shape->people > 0;
}

/* A pale ground under the group's members in the main part. Returns a place for its name: above or
 * below it, whichever is nearer the sheet's edge. */
static svg_point draw_region(FILE *out, const portrait *p, int32_t group)
{
    const fl_picture *picture = &p->sheet->picture;
    svg_point members[MOST_PEOPLE];
    svg_point corners[MOST_PEOPLE + 1];
    int32_t count = 0;
    for (int32_t i = 0; i < picture->count; i++) {
        const fl_shape *shape = &picture->shapes[i];
        if (is_present(shape) && shape->group == group && shape->x <= picture->apart_from) {
            members[count++] = p->at[i];
        }
    }
    if (count == 0) {
        return (svg_point){NAN, NAN};
    }
    const int32_t corner_count = plane_outline(members, count, corners);
    svg_box box = {corners[0], corners[0]};
    fputs("<path d=\"M", out);
    for (int32_t i = 0; i < corner_count; i++) {
        svg_write_point(out, corners[i]);
        box.from = corners[i].y < box.from.y ? corners[i] : box.from;
        box.to = corners[i].y > box.to.y ? corners[i] : box.to;
    }
    fprintf(out,
            "Z\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%.0f\" stroke-linejoin=\"round\" "
            "stroke-linecap=\"round\" opacity=\"0.09\"/>\n",
            svg_colour(group), svg_colour(group), 2 * p->radius + 18);
    const double clear = p->radius + 20;
    return box.from.y + box.to.y < 1.1 * SHEET_HEIGHT ? (svg_point){box.from.x, box.from.y - clear}
                                                      : (svg_point){box.to.x, box.to.y + clear};
}

/* Ties between groups are darker than those within one. */
static void draw_ties(FILE *out, const portrait *p, bool across)
{
    const fl_picture *picture = &p->sheet->picture;
    const bool few = picture->count <= MOST_ALL_NAMED;
    fputs("<path d=\"M 0,0", out);
    for (int32_t a = 0; a < picture->count; a++) {
        for (int32_t b = 0; b < a; b++) {
            if (picture->ties[a * picture->count + b] > 0 &&
                across == (picture->shapes[a].group != picture->shapes[b].group)) {
                fputs("M", out);
                svg_write_point(out, p->at[a]);
                svg_write_point(out, p->at[b]);
            }
        }
    }
    fprintf(out, "\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"/>\n",
            across && few ? "#7b8794" : SVG_TIE, few ? "1.2" : "0.5");
}

static void draw_new_edges(FILE *out, portrait *p)
{
    const fl_picture *picture = &p->sheet->picture;
    const int32_t count = fl_plan_edge_count(p->sheet->plan);
    for (int32_t i = 0; i < count; i++) {
        const fl_pair pair = fl_plan_step(p->sheet->plan, i).pair;
        const int32_t a = picture->shape_of[pair.u];
        const int32_t b = picture->shape_of[pair.v];
        p->planned[a] = p->planned[b] = true;
        svg_new_edge(out,
                     arc_around(p->at[a], p->at[b], p->at, i < MOST_BENT ? picture->count : 0,
                                1.35 * p->radius + 6, (svg_point){4, 4},
                                (svg_point){SHEET_WIDTH - 4, SHEET_HEIGHT - 4}),
                     count <= 15 ? 2.2 : 1.4);
    }
}

static void draw_symbols(FILE *out, const portrait *p)
{
    const fl_picture *picture = &p->sheet->picture;
    for (int32_t i = 0; i < picture->count; i++) {
        const fl_shape *shape = &picture->shapes[i];
        if (shape->kind != FL_SHAPE_PERSON) {
            svg_draw_crowd(out, p->sheet, i, p->at[i], 34, false);
        } else if (is_present(shape)) {
            (shape->cut_off ? svg_hollow_symbol : svg_symbol)(
                out, p->at[i], sheet_style(p->sheet, shape), p->radius + (p->planned[i] ? 1.5 : 0));
        }
    }
}

/* The ends of new edges first. The others are named only in a small graph. */
static void draw_names(FILE *out, portrait *p)
{
    const fl_picture *picture = &p->sheet->picture;
    const bool few_ends =
        fl_plan_edge_count(p->sheet->plan) <= (picture->count <= MOST_ALL_NAMED ? 12 : 5);
    for (int turn = 0; turn < (picture->count <= MOST_ALL_NAMED ? 2 : 1); turn++) {
        for (int32_t i = 0; i < picture->count; i++) {
            if (is_present(&picture->shapes[i]) && p->planned[i] == (turn == 0)) {
                const svg_font font = {picture->count <= MOST_ALL_NAMED ? 13 : 11,
                                       turn ? SVG_MUTED : SVG_INK, .bold = !turn && few_ends};
                svg_name(out, &p->names, p->at[i], 1.35 * p->radius + 3, font,
                         picture->shapes[i].title);
            }
        }
    }
}

static void draw_people(FILE *out, const network_sheet *sheet)
{
    const fl_picture *picture = &sheet->picture;
    portrait p = {sheet, .radius = fmin(fmax(70 / sqrt(picture->count), 3), 7.5)};
    p.names = (svg_names){
        {{0, 0}, {SHEET_WIDTH, SHEET_HEIGHT}}, p.at, picture->count, .radius = p.radius};
    for (int32_t i = 0; i < picture->count; i++) {
        p.at[i] = (svg_point){MARGIN + picture->shapes[i].x * (SHEET_WIDTH - 2.0 * MARGIN),
                              MARGIN + picture->shapes[i].y * (SHEET_HEIGHT - 2.0 * MARGIN)};
    }
    const int32_t regions = picture->group_count <= MOST_REGIONS ? picture->group_count : 0;
    svg_point tips[MOST_REGIONS];
    for (int32_t g = 0; g < regions; g++) {
        tips[g] = draw_region(out, &p, g);
    }
    if (picture->apart_from < 1) {
        const double left = MARGIN + picture->apart_from * (SHEET_WIDTH - 2.0 * MARGIN);
        fprintf(out,
                "<rect x=\"%.0f\" y=\"2\" width=\"%.0f\" height=\"%d\" rx=\"12\" fill=\"none\" "
                "stroke=\"" SVG_MUTED "\" stroke-dasharray=\"5 4\"/>\n",
                left, SHEET_WIDTH - 2 - left, SHEET_HEIGHT - 16);
        if (is_present(&picture->shapes[picture->count - 1])) {
            svg_text(out, (svg_point){(left + SHEET_WIDTH) / 2, 22},
                     (svg_font){15, SVG_MUTED, "middle", .bold = true}, "cut off");
        }
    }
    draw_ties(out, &p, false);
    draw_ties(out, &p, true);
    draw_new_edges(out, &p);
    draw_symbols(out, &p);
    for (int32_t g = 0; g < regions; g++) {
        if (!isnan(tips[g].x)) {
            svg_name(out, &p.names, tips[g], 0, (svg_font){16, svg_colour(g), .bold = true},
                     picture->label[g]);
        }
    }
    draw_names(out, &p);
}

/* ---- The legend: entries that flow from left to right ---- */

typedef struct {
    FILE *out; /* NULL while it is only measured */
    svg_point next;
} legend;

/* Writes the text, and returns whether to draw its sample, at `sample`. */
static bool legend_entry(legend *l, const char *text, svg_point *sample)
{
    const double width = 34 + svg_text_width(text, 13);
    if (l->next.x + width > SHEET_WIDTH) {
        l->next = (svg_point){0, l->next.y + LEGEND_ROW};
    }
    *sample = (svg_point){l->next.x + 14, l->next.y};
    if (l->out) {
        svg_text(l->out, (svg_point){l->next.x + 29, l->next.y + 4.5},
                 (svg_font){14, .colour = SVG_INK}, text);
    }
    l->next.x += width + 10;
    return l->out;
}

static void list_groups(legend *l, const network_sheet *sheet)
{
    const fl_picture *picture = &sheet->picture;
    int32_t size[FL_MAX_GROUPS + 1] = {0}; /* the unlabelled come last */
    int32_t cut_off = 0;
    for (int32_t i = 0; i < picture->count; i++) {
        const fl_shape *shape = &picture->shapes[i];
        size[shape->group < 0 ? picture->group_count : shape->group] += is_present(shape);
        cut_off += is_present(shape) ? shape->cut_off : 0;
    }
    svg_point at;
    for (int32_t g = 0; g <= picture->group_count; g++) {
        const bool labelled = g < picture->group_count;
        const char *rest = g == 0 ? "people" : (sheet->anonymous ? "others" : "no label");
        if (size[g] == 0) {
            continue;
        }
        char label[256];
        svg_fit(labelled ? picture->label[g] : rest, 14, 220, label, sizeof label);
        const bool counted = !sheet->anonymous || size[g] >= FL_LEAST_SHOWN_GROUP;
        if (legend_entry(l, counted ? phrase_of("%s (%d)", label, size[g]).text : label, &at)) {
            svg_symbol(l->out, at, labelled || g == 0 ? g : FL_NO_GROUP, 6);
        }
    }
    if (cut_off > 0 &&
        legend_entry(l, phrase_of("hollow: still cut off (%d)", cut_off).text, &at)) {
        svg_hollow_symbol(l->out, at, FL_NO_GROUP, 6);
    }
}

/* Returns the height of the sheet with it. */
static double draw_legend(FILE *out, const network_sheet *sheet)
{
    const bool is_map = sheet->picture.is_map;
    const int32_t added = fl_plan_edge_count(sheet->plan);
    legend l = {out, {0, sheet_height(sheet) + 12}};
    svg_point at;
    if (!is_map) {
        list_groups(&l, sheet);
    } else if (legend_entry(&l, "larger: more people", &at)) {
        svg_hollow_symbol(out, at, FL_NO_GROUP, 9);
    }
    l.next.x += l.next.x > SHEET_WIDTH - 240 ? SHEET_WIDTH : 0; /* the lines stay together */
    if (legend_entry(&l, is_map ? "wider: more ties" : "tie", &at)) {
        svg_line(out, (svg_point){at.x - 10, at.y}, (svg_point){at.x + 10, at.y}, SVG_TIE,
                 is_map ? 7 : 1.5);
    }
    if (added > 0 &&
        legend_entry(&l, phrase_of("new tie (%s)", number_count(added).text).text, &at)) {
        svg_line(out, (svg_point){at.x - 10, at.y}, (svg_point){at.x + 10, at.y}, SVG_INK, 2.4);
    }
    return l.next.y + LEGEND_ROW / 2.0 + 4;
}

static fl_status write_sheet(FILE *out, const fl_plan *plan, fl_picture_scope scope, bool titled,
                             bool *is_map, fl_error *error)
{
    scope.most_people = MOST_PEOPLE;
    scope.aspect = (SHEET_WIDTH - 2.0F * MARGIN) / (SHEET_HEIGHT - 2.0F * MARGIN);
    network_sheet sheet = {plan, .anonymous = scope.anonymous};
    TRY(fl_plan_picture(plan, &scope, &sheet.picture, error));
    if (is_map) {
        *is_map = sheet.picture.is_map;
    }
    const double height = draw_legend(NULL, &sheet);
    if (titled) {
        const int width = SVG_WIDTH - 2 * SVG_MARGIN;
        const double scaled = height * width / SHEET_WIDTH;
        const int32_t uncounted = fl_network_nodes(fl_network_whole(fl_plan_network(plan))) -
                                  fl_network_nodes(fl_plan_network(plan));
        const phrase more =
            phrase_of("Cut off, and not counted: %s. ", number_count(uncounted).text);
        const phrase details = phrase_of("%sThe plan adds %s.", uncounted > 0 ? more.text : "",
                                         number_of(fl_plan_edge_count(plan), "edge").text);
        svg_open(out, SVG_BELOW_TITLE + scaled + SVG_MARGIN / 2.0, plan,
                 sheet.picture.is_map ? "A map of the network" : "The network", details.text);
        fprintf(out, "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%.0f\"", SVG_MARGIN,
                SVG_BELOW_TITLE, width, scaled);
    } else {
        fputs("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"100%\" role=\"img\" "
              "aria-label=\"The network and its new ties\" "
              "font-family=\"Helvetica, Arial, sans-serif\"",
              out);
    }
    fprintf(out, " viewBox=\"0 0 %d %.0f\">\n<rect width=\"%d\" height=\"%.0f\" fill=\"white\"/>\n",
            SHEET_WIDTH, height, SHEET_WIDTH, height);
    (sheet.picture.is_map ? svg_draw_map : draw_people)(out, &sheet);
    draw_legend(out, &sheet);
    fputs(titled ? "</svg>\n</svg>\n" : "</svg>\n", out);
    fl_picture_finish(&sheet.picture);
    return FL_OK;
}

fl_status fl_write_network_svg(FILE *out, const fl_plan *plan, bool anonymous,
                               const char *const *labels, bool *is_map, fl_error *error)
{
    const fl_picture_scope scope = {
        .counted_only = anonymous, .anonymous = anonymous, .labels = labels};
    return write_sheet(out, plan, scope, false, is_map, error);
}

fl_status export_network_svg(FILE *out, const void *plan, fl_error *error)
{
    return write_sheet(out, plan, (fl_picture_scope){0}, true, NULL, error);
}
