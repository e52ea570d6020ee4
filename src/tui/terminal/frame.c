#include "tui/terminal/frame.h"

#include "base/memory.h"

#include <stdarg.h>
#include <string.h>

bool frame_resize(frame *f, int width, int height)
{
    cell *cells = NEW_ARRAY(cell, (size_t)width * (size_t)height);
    if (!cells) {
        return false;
    }
    free(f->cells);
    f->cells = cells;
    f->width = width;
    f->height = height;
    frame_clear(f);
    return true;
}

void frame_finish(frame *f)
{
    free(f->cells);
    f->cells = NULL;
}

void frame_clear(frame *f)
{
    for (int i = 0; i < f->width * f->height; i++) {
        f->cells[i] = (cell){" ", .ink = INK_TEXT};
    }
    f->hotspot_count = f->stroke_count = 0;
    f->caret_x = f->caret_y = -1;
}

void frame_write(const frame *f, FILE *out)
{
    for (int y = 0; y < f->height; y++) {
        const cell *row = &f->cells[(size_t)y * f->width];
        int end = f->width;
        while (end > 0 && strcmp(row[end - 1].text, " ") == 0) {
            end--;
        }
        for (int x = 0; x < end; x++) {
            fputs(row[x].text, out);
        }
        fputc('\n', out);
    }
}

void frame_tint(frame *f, rect area, ink colour)
{
    for (int y = MAX(area.y, 0); y < MIN(area.y + area.h, f->height); y++) {
        for (int x = MAX(area.x, 0); x < MIN(area.x + area.w, f->width); x++) {
            cell *here = &f->cells[y * f->width + x];
            here->ink = (uint16_t)(colour | (here->ink & INK_UNDERLINE));
        }
    }
}

void frame_hotspot(frame *f, rect area, const char *format, ...)
{
    if (f->hotspot_count == MAX_HOTSPOTS) {
        return;
    }
    hotspot *spot = &f->hotspots[f->hotspot_count++];
    spot->area = area;
    va_list values;
    va_start(values, format);
    vsnprintf(spot->command, sizeof spot->command, format, values);
    va_end(values);
}

const char *frame_command_at(const frame *f, int x, int y)
{
    for (int i = f->hotspot_count - 1; i >= 0; i--) {
        if (rect_holds(f->hotspots[i].area, x, y)) {
            return f->hotspots[i].command[0] ? f->hotspots[i].command : NULL;
        }
    }
    return NULL;
}

int frame_scroll(frame *f, int cursor, int count, int rows)
{
    int top = f->tops[f->scroller];
    if (cursor >= 0) {
        top = MIN(MAX(top, cursor - rows + 1), cursor);
    }
    f->page = MAX(rows, 1);
    f->tops[f->scroller] = MAX(MIN(top, count - rows), 0);
    return f->tops[f->scroller];
}

rect cut_top(rect *area, int rows)
{
    const rect strip = {area->x, area->y, area->w, MAX(MIN(rows, area->h), 0)};
    area->y += strip.h;
    area->h -= strip.h;
    return strip;
}

rect cut_bottom(rect *area, int rows)
{
    const rect whole = *area;
    area->h -= MAX(MIN(rows, area->h), 0);
    return (rect){whole.x, whole.y + area->h, whole.w, whole.h - area->h};
}

rect cut_left(rect *area, int columns)
{
    const rect strip = {area->x, area->y, MAX(MIN(columns, area->w), 0), area->h};
    area->x += strip.w;
    area->w -= strip.w;
    return strip;
}

rect cut_right(rect *area, int columns)
{
    const int width = MAX(MIN(columns, area->w), 0);
    area->w -= width;
    return (rect){area->x + area->w, area->y, width, area->h};
}

rect inset(rect area, int columns, int rows)
{
    return (rect){area.x + columns, area.y + rows, MAX(area.w - 2 * columns, 0),
                  MAX(area.h - 2 * rows, 0)};
}

bool rect_holds(rect area, int x, int y)
{
    return x >= area.x && x < area.x + area.w && y >= area.y && y < area.y + area.h;
}
