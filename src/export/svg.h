/* Drawing in SVG: a white slide, colours that stay apart for the colour-blind, and a symbol for
 * each colour, so that no meaning rests on colour alone. */
#ifndef EXPORT_SVG_H
#define EXPORT_SVG_H

#include "base/plane.h"

#include <fairlink/plan.h>

#include <stdio.h>

enum { SVG_WIDTH = 1280, SVG_HEIGHT = 720, SVG_MARGIN = 48, SVG_BELOW_TITLE = 112 };

#define SVG_INK "#1f2933"
#define SVG_MUTED "#616e7c"
#define SVG_FAINT "#e4e7eb"

typedef spot svg_point;

typedef struct {
    double size;
    const char *colour;
    const char *anchor; /* "middle" or "end"; NULL for the start */
    bool bold, upright; /* upright text runs from bottom to top */
    bool haloed;        /* white around the letters keeps lines off them */
} svg_font;

/* Writes the title, and under it the graph's name and size, then `details`. */
void svg_open(FILE *out, double height, const fl_plan *plan, const char *title,
              const char *details);
void svg_close(FILE *out);

void svg_text(FILE *out, svg_point at, svg_font font, const char *text);

/* A guess, since the viewer chooses the font. */
double svg_text_width(const char *text, double size);

/* Copies the text, cut with an ellipsis if it is wider than `width`. */
void svg_fit(const char *text, double size, double width, char *out, size_t room);

void svg_line(FILE *out, svg_point from, svg_point to, const char *colour, double width);

void svg_ring(FILE *out, svg_point at, double radius);

/* Each `style` from 0 has a look of its own. A negative one is a grey circle. */
void svg_symbol(FILE *out, svg_point at, int32_t style, double radius);

/* The same in outline. */
void svg_hollow_symbol(FILE *out, svg_point at, int32_t style, double radius);
const char *svg_colour(int32_t style);

/* A black line on a white one, which stands out whatever it crosses. */
void svg_new_edge(FILE *out, arc curve, double width);

/* A style that is this much higher has the same colour, in dashes. */
enum { SVG_DASHED = 7 };

/* Joins the points, in the style's colour and pattern of dashes. */
void svg_curve(FILE *out, const svg_point *points, int32_t count, int32_t style);

/* " x,y", as in a list of points or a path. */
void svg_write_point(FILE *out, svg_point at);

/* ---- svg_names.c: names beside points, none on another ---- */

enum { SVG_MOST_NAMES = 160 };

typedef struct {
    svg_point from, to;
} svg_box;

typedef struct {
    svg_box page;
    const svg_point *points; /* that no name may cover */
    int32_t point_count;
    double radius;
    svg_box taken[SVG_MOST_NAMES];
    int count;
} svg_names;

/* On the first side of the point that is free, `clear` away; with 0, on the point if that is free.
 * A bold one may cover points. */
void svg_name(FILE *out, svg_names *names, svg_point at, double clear, svg_font font,
              const char *text);

#endif
