/* Lines and fills in glyphs, each with a stroke for a terminal that has pixels. */
#include "tui/widgets/canvas.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

void canvas_open(frame *f, rect area)
{
    frame_tint(f, area, INK_PAINTED);
}

void canvas_glyph(frame *f, int x, int y, ink colour, const char *glyph)
{
    const cell *here = cell_at(f, x, y);
    frame_glyph(f, x, y, colour | (here ? here->ink & INK_PAINTED : 0), glyph);
}

/* With too many strokes, the whole frame stays in glyphs. */
void canvas_stroke(frame *f, spot from, spot to, double width, ink colour)
{
    f->pixels &= f->stroke_count < MAX_STROKES;
    if (f->pixels) {
        f->strokes[f->stroke_count++] =
            (stroke){(float)from.x, (float)from.y,     (float)to.x,        (float)to.y,
                     (float)width,  colour & INK_ROLE, colour & INK_BEHIND};
    }
}

/* Braille is U+2800 with a bit for each of its eight dots. */
static void add_braille(frame *f, double x, double y, ink colour)
{
    static const int bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    const cell *here = cell_at(f, (int)x, (int)y);
    const bool dotted = here && here->text[0] == '\xe2' && (here->text[1] & 0xfc) == 0xa0;
    if (here && (dotted || here->text[0] == ' ')) {
        const int before = dotted ? (here->text[1] & 3) << 6 | (here->text[2] & 0x3f) : 0;
        const int dots = before | bits[(int)(4 * y) % 4][(int)(2 * x) % 2];
        const char glyph[] = {'\xe2', (char)(0xa0 | dots >> 6), (char)(0x80 | (dots & 0x3f)), 0};
        const bool outshone = dotted && here->ink & ~colour & INK_BOLD;
        canvas_glyph(f, (int)x, (int)y, outshone ? here->ink : colour, glyph);
    }
}

/* Dots at three heights make a shallow line look straight. */
static void add_dot(frame *f, double x, double y, ink colour)
{
    static const char *const heights[] = {"˙", "·", "."};
    const cell *here = cell_at(f, (int)x, (int)y);
    if (here && (here->text[0] == ' ' || ((here->ink & INK_BEHIND) && (colour & INK_BOLD)))) {
        frame_glyph(f, (int)x, (int)y, colour, heights[(int)(3 * y) % 3]);
    }
}

void thin_line(frame *f, spot from, spot to, ink colour)
{
    const double across = fabs(to.x - from.x);
    const double down = fabs(to.y - from.y);
    const int steps = (int)ceil(f->braille ? fmax(2 * across, 4 * down) : fmax(across, down));
    for (int i = 0; i <= steps; i++) {
        const double along = steps ? (double)i / steps : 0;
        const double x = fmax(from.x + along * (to.x - from.x), 0);
        const double y = fmax(from.y + along * (to.y - from.y), 0);
        (f->braille ? add_braille : add_dot)(f, x, y, colour | INK_BEHIND);
    }
}

bool mark_dot(frame *f, spot at, ink colour, const char *glyph)
{
    const cell *here = cell_at(f, (int)at.x, (int)at.y);
    const bool on_dot = here && here->ink & INK_BEHIND && (here->ink & INK_ROLE) == colour;
    if (on_dot) {
        frame_glyph(f, (int)at.x, (int)at.y, colour, glyph);
    }
    return on_dot;
}

void fill_disc(frame *f, spot at, double radius, ink colour)
{
    /* By a bit for each quadrant: upper left, upper right, lower left, lower right. */
    static const char *const quadrants[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                            "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    canvas_stroke(f, at, at, 2 * radius, colour);
    for (int y = (int)(at.y - radius); y <= (int)(at.y + radius); y++) {
        for (int x = (int)(at.x - CELL_ASPECT * radius); x <= (int)(at.x + CELL_ASPECT * radius);
             x++) {
            int bits = 0;
            for (int bit = 0; bit < 4; bit++) {
                const double across = (x + (bit & 1 ? 0.75 : 0.25) - at.x) / CELL_ASPECT;
                bits |= (hypot(across, y + (bit & 2 ? 0.75 : 0.25) - at.y) <= radius) << bit;
            }
            if (bits) {
                canvas_glyph(f, x, y, colour, f->ascii ? "#" : quadrants[bits]);
            }
        }
    }
}
