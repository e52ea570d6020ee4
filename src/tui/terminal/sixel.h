/* A frame's strokes as sixel graphics, on a clear ground, over the cells that are INK_PAINTED. */
#ifndef TUI_SIXEL_H
#define TUI_SIXEL_H

#include "tui/terminal/frame.h"

typedef struct {
    int cell_width, cell_height; /* in pixels */
    int rgb[INK_COUNT][3];
} sixel_look;

/* What holds all the painted cells; empty if there is nothing to paint. */
rect sixel_area(const frame *f);

/* Of the strokes, and of the rows of cells that they lie in. Never 0. */
uint64_t sixel_fingerprint(const frame *f, rect area);

/* Leaves the cursor where it was. Paints nothing if memory is short. */
void sixel_write(FILE *out, const frame *f, rect area, const sixel_look *look);

#endif
