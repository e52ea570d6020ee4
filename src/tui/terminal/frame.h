/* A grid of cells that views draw into. The terminal shows it, and `screen` writes it as text.
 * Every call clips, so any rectangle will do, an empty one included. */
#ifndef TUI_FRAME_H
#define TUI_FRAME_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { GROUP_INKS = 8, HEAT_INKS = 4 };

/* A role, which the theme gives a style, with any of the marks added. */
typedef unsigned ink;
enum {
    INK_TEXT,
    INK_DIM,
    INK_BORDER,
    INK_TITLE,
    INK_KEY,
    INK_GOOD,
    INK_BAD,
    INK_WARNING,
    INK_SELECTED,
    INK_SUGGESTED,
    INK_ADDED,
    INK_EDGE,
    INK_BAR,
    INK_GROUP,
    INK_HEAT = INK_GROUP + GROUP_INKS,
    INK_COUNT = INK_HEAT + HEAT_INKS,
    INK_ROLE = 0xff,
    INK_BOLD = 0x100,
    INK_UNDERLINE = 0x200,
    INK_REVERSE = 0x400,
    INK_BEHIND = 0x800,   /* not shown: a label may cover this cell */
    INK_PAINTED = 0x1000, /* where the terminal has pixels, the strokes show here instead */
};

typedef struct {
    int x, y, w, h;
} rect;

/* The sides by which lines leave a cell: those that its glyph shows, all, and the last bundle's. */
typedef struct {
    uint8_t shown, taken, bundled;
    uint16_t bundle;
} wiring;

typedef struct {
    char text[14]; /* a character with its accents; empty in the right half of a wide one */
    uint16_t ink;
    wiring lines;
} cell;

/* What a click runs. */
typedef struct {
    rect area;
    char command[40];
} hotspot;

/* A line with round ends, in cells. Its width is in rows, and is at least a pixel. */
typedef struct {
    float x1, y1, x2, y2, width;
    uint8_t role;
    bool dotted;
} stroke;

enum { MAX_SIDE = 2000, MAX_HOTSPOTS = 1024, MAX_SCROLLERS = 32, MAX_STROKES = 8192 };

typedef struct {
    int width, height;
    bool ascii, braille;
    bool pixels; /* the terminal will paint the strokes */
    cell *cells;
    stroke strokes[MAX_STROKES];
    int stroke_count;
    int caret_x, caret_y; /* negative when hidden */
    hotspot hotspots[MAX_HOTSPOTS];
    int hotspot_count;
    int tops[MAX_SCROLLERS]; /* each list's first visible row, kept between drawings */
    int scroller;            /* among them, of the view or menu that is being drawn */
    int page;                /* rows in the list that was drawn last */
} frame;

/* False, with the frame as it was, when memory is short. */
bool frame_resize(frame *f, int width, int height);
void frame_finish(frame *f);
void frame_clear(frame *f);
void frame_write(const frame *f, FILE *out);

void frame_blank(frame *f, rect area);
void frame_tint(frame *f, rect area, ink colour);
void frame_glyph(frame *f, int x, int y, ink colour, const char *glyph);
void frame_hotspot(frame *f, rect area, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
const char *frame_command_at(const frame *f, int x, int y); /* or NULL */

/* Scrolls a list as little as shows `cursor`, and returns its first row. A negative cursor only
 * keeps the list in range. */
int frame_scroll(frame *f, int cursor, int count, int rows);

/* Each takes a strip off one side of `area`, and returns it. */
rect cut_top(rect *area, int rows);
rect cut_bottom(rect *area, int rows);
rect cut_left(rect *area, int columns);
rect cut_right(rect *area, int columns);
rect inset(rect area, int columns, int rows);
bool rect_holds(rect area, int x, int y);

/* Writes along one row, from `x` up to `end`. Text is made printable on the way. */
typedef struct {
    frame *f;
    int x, y, end;
} pen;

pen pen_at(frame *f, rect area, int row);
pen pen_next(frame *f, rect *area); /* on the top row, which it takes off */
int pen_room(const pen *p);
int width_of(const frame *f, const char *text);

void put(pen *p, ink colour, const char *text);
void putf(pen *p, ink colour, const char *format, ...) __attribute__((format(printf, 3, 4)));
bool put_whole(pen *p, ink colour, const char *text); /* all of it, or nothing */
void put_left(pen *p, ink colour, int width, const char *text);
void put_right(pen *p, ink colour, int width, const char *text);
void put_last(pen *p, ink colour, const char *text); /* against the end, which moves in */
void put_repeated(pen *p, ink colour, int count, const char *glyph);
pen pen_column(pen *p, int width); /* the next columns, as a pen of their own */

/* Wraps text into the top of `area`, and takes those rows off. */
void paragraph(frame *f, rect *area, ink colour, const char *text);
void paragraphf(frame *f, rect *area, ink colour, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
int paragraph_rows(const frame *f, int width, const char *text);

/* Draws one row of the wrapped text, and returns the rest of it. */
const char *put_wrapped(pen *p, ink colour, int width, const char *text);

#endif
