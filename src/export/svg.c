#include "export/svg.h"

#include "base/decimal.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/utf8.h"
#include "io/writers/write_graph.h"
#include "store/files.h"

#include <fairlink/read.h>

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <utf8proc.h>

/* After Okabe and Ito, without their yellow, which is faint on white. */
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#3e4c59"};

enum { COLOURS = COUNT_OF(colours), SYMBOLS = 6, TEXT_SIZE = 512 };
_Static_assert((int)COLOURS == SVG_DASHED, "the dashes change when the colours start again");

static const double LETTER_WIDTH = 0.58; /* of the font's size */

static decimal at_tenths(double coordinate)
{
    return decimal_rounded(round(10 * coordinate) / 10, 8);
}

void svg_write_point(FILE *out, svg_point at)
{
    fprintf(out, " %s,%s", at_tenths(at.x).text, at_tenths(at.y).text);
}

void svg_open(FILE *out, double height, const fl_plan *plan, const char *title, const char *details)
{
    const fl_network *network = fl_plan_network(plan);
    const fl_source *source = fl_network_source(network);
    const bool named = source && strcmp(source->graph, "-") != 0;
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\">\n"
            "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            SVG_WIDTH, (int)height, SVG_WIDTH, (int)height, title);
    svg_text(out, (svg_point){SVG_MARGIN, 56}, (svg_font){26, SVG_INK, .bold = true}, title);
    char line[TEXT_SIZE];
    char fitted[TEXT_SIZE];
    snprintf(line, sizeof line, "%s%s%d nodes, %lld edges. %s",
             named ? path_base(source->graph) : "", named ? ": " : "", fl_network_nodes(network),
             (long long)fl_network_edges(network), details);
    svg_fit(line, 14, SVG_WIDTH - 2 * SVG_MARGIN, fitted, sizeof fitted);
    svg_text(out, (svg_point){SVG_MARGIN, 84}, (svg_font){16, .colour = SVG_MUTED}, fitted);
}

void svg_close(FILE *out)
{
    fputs("</svg>\n", out);
}

/* A control character cannot be drawn, and a mark that turns the direction of writing would reorder
 * what follows it. */
static void write_shown(FILE *out, const char *text)
{
    while (*text) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t read = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
        const size_t length = read > 0 ? (size_t)read : 1;
        char character[5] = "";
        memcpy(character, text, length);
        const bool control =
            utf8proc_category(code) == UTF8PROC_CATEGORY_CC && !isspace(*text & 0xff);
        write_xml_text(out, control || utf8_turns_direction(code) ? "\ufffd" : character);
        text += length;
    }
}

void svg_text(FILE *out, svg_point at, svg_font font, const char *text)
{
    fprintf(out, "<text transform=\"translate(%s %s)%s\" font-size=\"%s\" fill=\"%s\"",
            at_tenths(at.x).text, at_tenths(at.y).text, font.upright ? " rotate(-90)" : "",
            at_tenths(font.size).text, font.colour);
    if (font.anchor) {
        fprintf(out, " text-anchor=\"%s\"", font.anchor);
    }
    if (font.haloed) {
        fputs(" stroke=\"white\" stroke-width=\"3.5\" stroke-linejoin=\"round\" "
              "paint-order=\"stroke\"",
              out);
    }
    fputs(font.bold ? " font-weight=\"bold\">" : ">", out);
    write_shown(out, text);
    fputs("</text>\n", out);
}

/* Returns the character's bytes, and adds its width in letters. */
static size_t measure_character(const char *text, int *letters)
{
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &code);
    *letters += length > 0 ? utf8proc_charwidth(code) : 1;
    return length > 0 ? (size_t)length : 1;
}

double svg_text_width(const char *text, double size)
{
    int letters = 0;
    while (*text) {
        text += measure_character(text, &letters);
    }
    return letters * LETTER_WIDTH * size;
}

void svg_fit(const char *text, double size, double width, char *out, size_t room)
{
    size_t length = 0;
    int letters = 0;
    while (text[length]) {
        const size_t next = length + measure_character(text + length, &letters);
        if (letters * LETTER_WIDTH * size > width || next + sizeof "…" > room) {
            break;
        }
        length = next;
    }
    snprintf(out, room, "%.*s%s", (int)length, text, text[length] ? "…" : "");
}

void svg_line(FILE *out, svg_point from, svg_point to, const char *colour, double width)
{
    fputs("<path d=\"M", out);
    svg_write_point(out, from);
    svg_write_point(out, to);
    fprintf(out, "\" stroke=\"%s\" stroke-width=\"%s\"/>\n", colour, at_tenths(width).text);
}

/* Leaves the last attribute's quote open. */
static void start_circle(FILE *out, svg_point at, double radius)
{
    fprintf(out, "<circle cx=\"%s\" cy=\"%s\" r=\"%s", at_tenths(at.x).text, at_tenths(at.y).text,
            at_tenths(radius).text);
}

void svg_ring(FILE *out, svg_point at, double radius)
{
    start_circle(out, at, radius);
    fputs("\" fill=\"white\" stroke=\"" SVG_INK "\" stroke-width=\"2.5\"/>\n", out);
}

const char *svg_colour(int32_t style)
{
    return style < 0 ? "#9aa5b1" : colours[style % COLOURS];
}

/* Leaves the last attribute's quote open. */
static void start_symbol(FILE *out, svg_point at, int32_t style, double radius)
{
    /* Regular polygons and a star, scaled to look about as heavy as one another. */
    static const struct {
        int corners;
        double turn, scale, waist;
    } shapes[SYMBOLS] = {
        {0, 0, 1, 1},   {3, 0, 1.35, 1},   {4, 0.125, 1.25, 1},
        {4, 0, 1.3, 1}, {3, 0.5, 1.35, 1}, {10, 0, 1.5, 0.5},
    };
    const int shape = MAX(style, 0) % SYMBOLS;
    if (shapes[shape].corners == 0) {
        start_circle(out, at, radius);
    } else {
        fputs("<polygon points=\"", out);
    }
    for (int corner = 0; corner < shapes[shape].corners; corner++) {
        const double angle =
            2 * M_PI * (shapes[shape].turn + (double)corner / shapes[shape].corners);
        const double reach = radius * shapes[shape].scale * (corner % 2 ? shapes[shape].waist : 1);
        svg_write_point(out, (svg_point){at.x + reach * sin(angle), at.y - reach * cos(angle)});
    }
}

void svg_symbol(FILE *out, svg_point at, int32_t style, double radius)
{
    start_symbol(out, at, style, radius);
    fprintf(out, "\" fill=\"%s\" stroke=\"white\" stroke-width=\"0.8\"/>\n", svg_colour(style));
}

void svg_hollow_symbol(FILE *out, svg_point at, int32_t style, double radius)
{
    start_symbol(out, at, style, radius - 0.8);
    fprintf(out, "\" fill=\"white\" stroke=\"%s\" stroke-width=\"1.5\"/>\n", svg_colour(style));
}

void svg_new_edge(FILE *out, arc curve, double width)
{
    for (int on_top = 0; on_top < 2; on_top++) {
        fputs("<path d=\"M", out);
        svg_write_point(out, curve.from);
        fputs(" Q", out);
        svg_write_point(out, curve.control);
        svg_write_point(out, curve.to);
        fprintf(out, "\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"/>\n",
                on_top ? SVG_INK : "white", at_tenths(on_top ? width : 2 * width).text);
    }
}

void svg_curve(FILE *out, const svg_point *points, int32_t count, int32_t style)
{
    static const char *const dashes[] = {"none", "8 5", "2 5", "12 5 2 5"};
    fputs("<polyline points=\"", out);
    for (int32_t i = 0; i < count; i++) {
        svg_write_point(out, points[i]);
    }
    fprintf(out,
            "\" fill=\"none\" stroke=\"%s\" stroke-width=\"2.2\" stroke-linejoin=\"round\" "
            "stroke-dasharray=\"%s\"/>\n",
            svg_colour(style), dashes[(size_t)style / COLOURS % COUNT_OF(dashes)]);
}
