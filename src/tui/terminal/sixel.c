/* The colours are few and known, and the ground must stay clear, so libsixel's quantising and
 * dithering would have nothing to do. */
#include "tui/terminal/sixel.h"

#include "base/memory.h"
#include "base/plane.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

/* xterm clips a larger image, and as a VT340 has 16 colours, of which the first is the ground. */
enum { LARGEST_TILE = 1000, REGISTERS = 16, BAND = 6 };

typedef struct {
    const frame *f;
    const sixel_look *look;
    int pen[INK_COUNT]; /* each role's register; 0 if it is not in use */
    rect cells;
    int width, height;
    uint8_t *pixels;
} tile;

static bool is_painted(const frame *f, int x, int y)
{
    return f->cells[y * f->width + x].ink & INK_PAINTED;
}

/* An image that reached the last row would scroll the screen. */
rect sixel_area(const frame *f)
{
    int left = f->width;
    int top = f->height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; f->pixels && f->stroke_count > 0 && y < f->height - 1; y++) {
        for (int x = 0; x < f->width; x++) {
            if (is_painted(f, x, y)) {
                left = MIN(left, x);
                top = MIN(top, y);
                right = MAX(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    return right > 0 ? (rect){left, top, right - left, bottom - top} : (rect){0};
}

uint64_t sixel_fingerprint(const frame *f, rect area)
{
    uint64_t hash = (uint64_t)area.y;
    for (int i = area.y * f->width; i < (area.y + area.h) * f->width; i++) {
        hash = random_mix(hash + f->cells[i].ink);
        for (const char *next = f->cells[i].text; *next; next++) {
            hash = 31 * hash + (uint8_t)*next;
        }
    }
    for (int i = 0; i < f->stroke_count; i++) {
        const stroke *s = &f->strokes[i];
        const float parts[] = {s->x1, s->y1, s->x2, s->y2, s->width, s->role, s->dotted};
        for (size_t part = 0; part < COUNT_OF(parts); part++) {
            hash = random_mix(hash + (uint64_t)lroundf(256 * parts[part]));
        }
    }
    return hash | 1;
}

/* Row by row, and in each only as far as the line can reach. */
static void paint_stroke(const tile *t, const stroke *s)
{
    const spot scale = {t->look->cell_width, t->look->cell_height};
    const spot a = {(s->x1 - (double)t->cells.x) * scale.x, (s->y1 - (double)t->cells.y) * scale.y};
    const spot b = {(s->x2 - (double)t->cells.x) * scale.x, (s->y2 - (double)t->cells.y) * scale.y};
    const double radius = fmax(s->width * scale.y / 2, 0.51);
    const int last = (int)fmin(fmax(a.y, b.y) + radius, t->height - 1);
    for (int y = (int)fmax(fmin(a.y, b.y) - radius, 0); y <= last; y++) {
        double ends[2] = {a.x, b.x};
        for (int i = 0; a.y != b.y && i < 2; i++) {
            const double along = (y + 0.5 + (i ? radius : -radius) - a.y) / (b.y - a.y);
            ends[i] = a.x + fmin(fmax(along, 0), 1) * (b.x - a.x);
        }
        const int right = (int)fmin(fmax(ends[0], ends[1]) + radius, t->width - 1);
        for (int x = (int)fmax(fmin(ends[0], ends[1]) - radius, 0); x <= right; x++) {
            const bool skipped = s->dotted && (fabs(b.x - a.x) > fabs(b.y - a.y) ? x : y) % 3 > 0;
            if (!skipped && plane_to_segment(a, b, (spot){x + 0.5, y + 0.5}) <= radius * radius &&
                is_painted(t->f, t->cells.x + x / t->look->cell_width,
                           t->cells.y + y / t->look->cell_height)) {
                t->pixels[y * t->width + x] = (uint8_t)t->pen[s->role];
            }
        }
    }
}

/* Six rows of pixels, once for each colour that they have. */
static void write_band(FILE *out, const tile *t, int top)
{
    uint8_t sixels[REGISTERS][LARGEST_TILE];
    int length[REGISTERS] = {0};
    memset(sixels, 0, sizeof sixels);
    for (int row = 0; row < BAND && top + row < t->height; row++) {
        const uint8_t *pixels = &t->pixels[(size_t)(top + row) * t->width];
        for (int x = 0; x < t->width; x++) {
            if (pixels[x]) {
                sixels[pixels[x]][x] |= (uint8_t)(1 << row);
                length[pixels[x]] = MAX(length[pixels[x]], x + 1);
            }
        }
    }
    for (int number = 1; number < REGISTERS; number++) {
        if (length[number] > 0) {
            fprintf(out, "#%d", number);
        }
        for (int x = 0, run = 0; x < length[number]; x += run) {
            const uint8_t *next = &sixels[number][x];
            for (run = 1; x + run < length[number] && next[run] == *next;) {
                run++;
            }
            if (run > 1) {
                fprintf(out, "!%d", run);
            }
            fputc('?' + *next, out);
        }
        fputs(length[number] > 0 ? "$" : "", out);
    }
}

static void write_tile(FILE *out, tile *t)
{
    t->width = t->cells.w * t->look->cell_width;
    t->height = t->cells.h * t->look->cell_height;
    memset(t->pixels, 0, (size_t)t->width * (size_t)t->height);
    for (int i = 0; i < t->f->stroke_count; i++) {
        paint_stroke(t, &t->f->strokes[i]);
    }
    fprintf(out, "\033[%d;%dH\033P0;1q\"1;1;%d;%d", t->cells.y + 1, t->cells.x + 1, t->width,
            t->height);
    for (int role = 0; role < INK_COUNT; role++) {
        const int *rgb = t->look->rgb[role];
        if (t->pen[role]) {
            fprintf(out, "#%d;2;%d;%d;%d", t->pen[role], rgb[0] * 100 / 255, rgb[1] * 100 / 255,
                    rgb[2] * 100 / 255);
        }
    }
    for (int top = 0; top < t->height; top += BAND) {
        fputs(top > 0 ? "-" : "", out);
        write_band(out, t, top);
    }
    fputs("\033\\", out);
}

void sixel_write(FILE *out, const frame *f, rect area, const sixel_look *look)
{
    const int across = MIN(LARGEST_TILE / look->cell_width, area.w);
    const int down = MIN(LARGEST_TILE / look->cell_height, area.h);
    tile t = {f, look,
              .pixels = NEW_ARRAY(uint8_t, across * look->cell_width * down * look->cell_height)};
    for (int i = 0, used = 0; i < f->stroke_count; i++) {
        int *number = &t.pen[f->strokes[i].role];
        *number = *number ? *number : 1 + used++ % (REGISTERS - 1);
    }
    fputs("\0337", out);
    for (int y = 0; t.pixels && y < area.h; y += down) {
        for (int x = 0; x < area.w; x += across) {
            t.cells =
                (rect){area.x + x, area.y + y, MIN(across, area.w - x), MIN(down, area.h - y)};
            write_tile(out, &t);
        }
    }
    fputs("\0338", out);
    free(t.pixels);
}
