/* A large network as a map: a disc for each crowd, by its people, and a band for the ties between
 * two, by their number. */
#include "export/svg_network.h"

#include "base/memory.h"
#include "base/phrase.h"

#include <math.h>

/* With more crowds than FEW, the bands go without their numbers. */
enum { FEW = 6, LINE = 17, TITLE_WIDTH = 200 };

typedef struct {
    svg_point at[FL_MAX_CROWDS];
    double radius[FL_MAX_CROWDS];
} seating;

int32_t sheet_added(const network_sheet *sheet, int32_t a, int32_t b)
{
    int32_t count = 0;
    for (int32_t i = 0; i < fl_plan_edge_count(sheet->plan); i++) {
        const fl_pair pair = fl_plan_step(sheet->plan, i).pair;
        const int32_t u = sheet->picture.shape_of[pair.u];
        const int32_t v = sheet->picture.shape_of[pair.v];
        count += (u == a && v == b) || (u == b && v == a);
    }
    return count;
}

static bool has_figures(const network_sheet *sheet, int32_t index)
{
    const fl_shape *shape = &sheet->picture.shapes[index];
    return !sheet->anonymous || shape->people >= FL_LEAST_SHOWN_GROUP ||
           shape->kind == FL_SHAPE_CUT_OFF;
}

static phrase people_phrase(const fl_shape *shape)
{
    phrase people = phrase_of("%s %s", number_count(shape->people).text,
                              shape->people == 1 ? "person" : "people");
    const int32_t joined = shape->people - shape->cut_off;
    if (shape->kind == FL_SHAPE_CUT_OFF && joined > 0) {
        phrase_add(&people, ", ", phrase_of("%s brought in", number_count(joined).text).text);
    } else if (shape->kind != FL_SHAPE_CUT_OFF && shape->cut_off > 0) {
        phrase_add(&people, ", ", phrase_of("%s cut off", number_count(shape->cut_off).text).text);
    }
    return people;
}

void svg_draw_crowd(FILE *out, const network_sheet *sheet, int32_t index, svg_point at,
                    double radius, bool above)
{
    const fl_picture *picture = &sheet->picture;
    const fl_shape *shape = &picture->shapes[index];
    const bool apart = shape->kind == FL_SHAPE_CUT_OFF;
    const int32_t style = apart ? FL_NO_GROUP : sheet_style(sheet, shape);
    for (int tinted = 0; tinted < 2; tinted++) {
        fprintf(out, "<circle cx=\"%.0f\" cy=\"%.0f\" r=\"%.0f\" fill=\"%s\"", at.x, at.y, radius,
                tinted ? svg_colour(style) : "white");
        if (tinted) {
            fprintf(out, " fill-opacity=\"%s\" stroke=\"%s\" stroke-width=\"2\"%s",
                    apart ? "0" : "0.22", apart ? SVG_MUTED : svg_colour(style),
                    apart ? " stroke-dasharray=\"5 4\"" : "");
        }
        fputs("/>\n", out);
    }
    if (!apart && picture->group_count > 0) {
        svg_symbol(out, at, style, fmin(radius / 2, 9));
    }
    const int32_t added = sheet_added(sheet, index, index);
    const bool figures = has_figures(sheet, index);
    const bool within = figures && picture->is_map && picture->count <= FEW;
    const double top = above ? at.y - radius - 9 - LINE * (figures + within) : at.y + radius + 19;
    char title[sizeof shape->title + 8];
    /* A long title shrinks before it is cut, since crossed labels differ only at their ends. */
    const double room = picture->count <= FEW ? TITLE_WIDTH : 0.8 * TITLE_WIDTH;
    const double size = fmin(fmax(floor(room / svg_text_width(shape->title, 1)), 11), 16);
    svg_fit(shape->title, size, room, title, sizeof title);
    svg_text(out, (svg_point){at.x, top},
             (svg_font){size, SVG_INK, "middle", .bold = true, .haloed = true}, title);
    const svg_font small = {13, SVG_MUTED, "middle", .haloed = true};
    const phrase more = added > 0
                            ? phrase_of(", +%s", number_of(added, within ? "new one" : "tie").text)
                            : (phrase){""};
    if (figures) {
        const phrase people = phrase_of("%s%s", people_phrase(shape).text, within ? "" : more.text);
        svg_text(out, (svg_point){at.x, top + LINE}, small, people.text);
    }
    if (within) {
        const int64_t ties = picture->ties[index * picture->count + index];
        svg_text(out, (svg_point){at.x, top + 2 * LINE}, small,
                 phrase_of("%s within%s", number_of(ties, "tie").text, more.text).text);
    }
}

static seating seat_crowds(const network_sheet *sheet)
{
    const fl_picture *picture = &sheet->picture;
    const double largest = picture->count <= 2 ? 110 : (picture->count <= FEW ? 52 : 23);
    const svg_point margin = {picture->count <= FEW ? 170 : 85, largest + 3 * LINE + 12};
    int32_t most = 1;
    for (int32_t i = 0; i < picture->count; i++) {
        most = MAX(most, picture->shapes[i].people);
    }
    seating seats = {.radius = {0}};
    for (int32_t i = 0; i < picture->count; i++) {
        const fl_shape *shape = &picture->shapes[i];
        seats.at[i] =
            (svg_point){round(margin.x + shape->x * (SHEET_WIDTH - 2 * margin.x)),
                        round(margin.y + shape->y * (sheet_height(sheet) - 2 * margin.y))};
        seats.radius[i] = fmax(largest * sqrt((double)shape->people / most), 0.22 * largest);
    }
    return seats;
}

/* It bows to the side that is away from the middle of the map. */
static arc new_edges_arc(const seating *seats, int32_t a, int32_t b)
{
    const svg_point from = seats->at[a];
    const svg_point to = seats->at[b];
    const svg_point middle = {SHEET_WIDTH / 2.0, SHEET_HEIGHT / 2.0 + 1};
    const double bend = (plane_side(from, to, middle) > 0 ? 1 : -1) *
                        (fmin(seats->radius[a], seats->radius[b]) + 44) /
                        hypot(to.x - from.x, to.y - from.y);
    return (arc){from,
                 {(from.x + to.x) / 2 + bend * (to.y - from.y),
                  (from.y + to.y) / 2 - bend * (to.x - from.x)},
                 to};
}

static void draw_badge(FILE *out, svg_point at, const char *text)
{
    const double width = svg_text_width(text, 13) + 14;
    fprintf(out,
            "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"20\" rx=\"10\" fill=\"" SVG_INK
            "\"/>\n",
            at.x - width / 2, at.y - 10, width);
    svg_text(out, (svg_point){at.x, at.y + 4.5}, (svg_font){13, "white", "middle", .bold = true},
             text);
}

typedef enum { BANDS, NEW_EDGES, NUMBERS, LAYERS } layer;

static void draw_link(FILE *out, const network_sheet *sheet, const seating *seats, fl_pair ends,
                      layer which, int64_t most)
{
    const fl_picture *picture = &sheet->picture;
    const int64_t ties = picture->ties[ends.u * picture->count + ends.v];
    const int32_t added = sheet_added(sheet, ends.u, ends.v);
    const svg_point from = seats->at[ends.u];
    const svg_point to = seats->at[ends.v];
    const bool figures = has_figures(sheet, ends.u) && has_figures(sheet, ends.v);
    const double widest = picture->count <= FEW ? 22 : 14;
    if (which == BANDS && ties > 0) {
        fputs("<g opacity=\"0.6\">", out);
        svg_line(out, from, to, SVG_TIE, fmax(widest * (double)ties / (double)most, 0.8));
        fputs("</g>\n", out);
    }
    if (which == NEW_EDGES && added > 0) {
        svg_new_edge(out, new_edges_arc(seats, ends.u, ends.v), 2.4);
    }
    if (which == NUMBERS && figures && ties > 0 && picture->count <= FEW) {
        /* Off the middle where diagonals meet there. */
        const double along = picture->count == 4 || picture->count == 6 ? 0.38 : 0.5;
        svg_text(
            out,
            (svg_point){from.x + along * (to.x - from.x), from.y + along * (to.y - from.y) + 4},
            (svg_font){13, SVG_INK, "middle", .haloed = true}, number_of(ties, "tie").text);
    }
    if (which == NUMBERS && figures && added > 0) {
        draw_badge(out, arc_at(new_edges_arc(seats, ends.u, ends.v), 0.5),
                   phrase_of("+%s", number_count(added).text).text);
    }
}

void svg_draw_map(FILE *out, const network_sheet *sheet)
{
    const fl_picture *picture = &sheet->picture;
    const int32_t count = picture->count;
    const seating seats = seat_crowds(sheet);
    int64_t most = 1;
    for (int32_t i = 0; i < count * count; i++) {
        most = i / count == i % count ? most : MAX(most, picture->ties[i]);
    }
    for (layer which = BANDS; which < LAYERS; which++) {
        for (int32_t a = 0; which == NUMBERS && a < count; a++) {
            svg_draw_crowd(out, sheet, a, seats.at[a], seats.radius[a],
                           picture->shapes[a].y < 0.49F);
        }
        for (int32_t a = 0; a < count; a++) {
            for (int32_t b = 0; b < a; b++) {
                draw_link(out, sheet, &seats, (fl_pair){a, b}, which, most);
            }
        }
    }
}
