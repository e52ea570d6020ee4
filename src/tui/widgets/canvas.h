/* Points, lines and labels, at spots that are measured in cells. */
#ifndef TUI_CANVAS_H
#define TUI_CANVAS_H

#include "base/plane.h"
#include "tui/core/view.h"

enum { CELL_ASPECT = 2 }; /* a cell's height over its width */

static inline cell *cell_at(frame *f, int x, int y)
{
    return rect_holds((rect){0, 0, f->width, f->height}, x, y) ? &f->cells[y * f->width + x] : NULL;
}

/* ---- canvas.c ---- */

/* Gives each of `count` points within [0, 1] a cell of its own in `field`, as near as the others
 * allow, `step` columns apart. They share cells only if there are too few. At most MAX_SEATED. */
enum { MAX_SEATED = 1024 };
void seat_points(spot *points, int32_t count, rect field, int step);

/* Beside the spot, where it covers no point or label. False if there is no such place. */
bool place_label(frame *f, rect area, spot at, ink colour, const char *text);

/* The same for a label that is centred on the spot, or near it. Its pen is empty without a place.
 */
pen place_words(frame *f, rect area, spot at, int width);

/* ---- strokes.c: what lies under points and labels ---- */

/* Lets pixels take the place of the glyphs that the lines and fills below draw in `area`. */
void canvas_open(frame *f, rect area);

/* The two halves of a line or a fill: its glyph in one cell, and its stroke, which INK_BEHIND
 * makes dotted. */
void canvas_glyph(frame *f, int x, int y, ink colour, const char *glyph);
void canvas_stroke(frame *f, spot from, spot to, double width, ink colour);

/* Of dots, on blank cells, for a plot. A bold one covers other dots too. */
void thin_line(frame *f, spot from, spot to, ink colour);

/* Replaces a thin line's dot of that colour. False if something else is there. */
bool mark_dot(frame *f, spot at, ink colour, const char *glyph);

/* The radius is in rows. */
void fill_disc(frame *f, spot at, double radius, ink colour);

/* ---- routes.c: unbroken lines of rules and corners, which leave their ends alone ---- */

/* As straight as it can be. */
void thick_line(frame *f, spot from, spot to, ink colour);

/* The same, but behind points and labels, and in Braille if the theme says so. A bold one is wider
 * in pixels. */
void tie_line(frame *f, spot from, spot to, ink colour);

/* One tie of many. In glyphs it has few corners, goes round points, and keeps a lane of
 * its own. Only those that follow each other with the same `bundle`, unless that is 0, share
 * theirs. */
void wire_line(frame *f, rect area, spot from, spot to, ink colour, uint16_t bundle);

/* Points that have been drawn in an area. */
typedef struct {
    rect area;
    const spot *points;
    int32_t count;
    double clearance; /* in rows, for pixels */
    bool sparse;      /* so in glyphs no edge needs to go round */
} obstacles;

/* An edge of the plan, or in INK_SUGGESTED the next one, which goes round the points. */
void edge_line(frame *f, const obstacles *around, spot from, spot to, ink colour);

#endif
