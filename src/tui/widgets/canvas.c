/* Cells for points, and for their labels. */
#include "tui/widgets/canvas.h"

#include "base/memory.h"

#include <ctype.h>
#include <math.h>

enum { MAX_LABEL = 20 };

typedef struct {
    spot *points; /* in seats, until they have one */
    int step;
    bool across; /* of the present sort */
} seating;

static double coordinate(const seating *s, int16_t index)
{
    return s->across ? s->points[index].x : s->points[index].y;
}

static int by_coordinate(const void *first, const void *second, void *context)
{
    const int16_t a = *(const int16_t *)first;
    const int16_t b = *(const int16_t *)second;
    const double gap = coordinate(context, a) - coordinate(context, b);
    return gap != 0 ? (gap > 0) - (gap < 0) : a - b;
}

/* Halves the seats again and again. Points cross into the other half only when their own is full,
 * so a crowd spreads out and neighbours stay together. */
static void settle(seating *s, int16_t *order, int32_t count, rect seats)
{
    if (count <= 1 || seats.w * seats.h <= 1) {
        for (int32_t i = 0; i < count; i++) {
            spot *at = &s->points[order[i]];
            *at = (spot){fmin(fmax(round(at->x), seats.x), seats.x + seats.w - 1),
                         fmin(fmax(round(at->y), seats.y), seats.y + seats.h - 1)};
        }
        return;
    }
    s->across = seats.h == 1 || (seats.w > 1 && seats.w * s->step > CELL_ASPECT * seats.h);
    qsort_r(order, (size_t)count, sizeof *order, by_coordinate, s);
    const rect first = s->across ? cut_left(&seats, seats.w / 2) : cut_top(&seats, seats.h / 2);
    int32_t taken = 0;
    while (taken < count && round(coordinate(s, order[taken])) < (s->across ? seats.x : seats.y)) {
        taken++;
    }
    if (count <= first.w * first.h + seats.w * seats.h) {
        taken = MIN(MAX(taken, count - seats.w * seats.h), first.w * first.h);
    }
    settle(s, order, taken, first);
    settle(s, order + taken, count - taken, seats);
}

void seat_points(spot *points, int32_t count, rect field, int step)
{
    const rect seats = {0, 0, MAX(field.w - 1, 0) / step + 1, MAX(field.h, 1)};
    int16_t order[MAX_SEATED];
    for (int32_t i = 0; i < count; i++) {
        points[i] = (spot){points[i].x * (seats.w - 1), points[i].y * (seats.h - 1)};
        order[i] = (int16_t)i;
    }
    settle(&(seating){points, step, false}, order, count, seats);
    for (int32_t i = 0; i < count; i++) {
        points[i] = (spot){field.x + step * points[i].x + 0.5, field.y + points[i].y + 0.5};
    }
}

/* How much a label here would hide: negative if it may not stand here. */
static int cover(frame *f, rect area, int x, int y, int width, int own_x)
{
    int hidden = 0;
    for (int i = -1; i <= width; i++) {
        const bool margin = i < 0 || i == width;
        const cell *here = rect_holds(area, x + i, y) ? cell_at(f, x + i, y) : NULL;
        if (margin && (!here || x + i == own_x)) {
            continue;
        }
        const int role = here ? here->ink & INK_ROLE : INK_TITLE;
        const bool line =
            here && !(here->ink & INK_BEHIND) && (role == INK_SUGGESTED || role == INK_ADDED);
        if (!here || (here->text[0] != ' ' && !(here->ink & INK_BEHIND) && !line)) {
            return -1;
        }
        hidden += margin || here->text[0] == ' ' ? 0 : (line ? 100 : 1);
    }
    return hidden;
}

bool place_label(frame *f, rect area, spot at, ink colour, const char *text)
{
    const int width = MIN(width_of(f, text), MAX_LABEL);
    const int x = (int)at.x;
    const int y = (int)at.y;
    const int centred = MAX(MIN(x - width / 2, area.x + area.w - width), area.x);
    const cell *own = cell_at(f, x, y);
    /* A symbol that is a letter would run into the name. */
    const int gap = own && isalnum((unsigned char)own->text[0]);
    const int places[][3] = {
        {x + 1 + gap, y, 0}, {x - width - gap, y, 2}, {centred, y - 1, 40}, {centred, y + 1, 40}};
    int best = -1;
    int least = 0;
    for (int i = 0; i < (int)COUNT_OF(places); i++) {
        const int hidden = cover(f, area, places[i][0], places[i][1], width, i < 2 ? x : -1);
        if (hidden >= 0 && (best < 0 || hidden + places[i][2] < least)) {
            best = i;
            least = hidden + places[i][2];
        }
    }
    if (best >= 0) {
        pen p = pen_at(f, (rect){places[best][0], places[best][1], width, 1}, 0);
        put(&p, colour, text);
        if (gap && best < 2) {
            frame_glyph(f, best ? x - 1 : x + 1, y, INK_TEXT, " ");
        }
    }
    return best >= 0;
}

pen place_words(frame *f, rect area, spot at, int width)
{
    enum { ROWS = 2, COLUMNS = 12 };
    const int centred = MAX(MIN((int)at.x - width / 2, area.x + area.w - width), area.x);
    rect best = {0};
    int least = INT32_MAX;
    for (int down = -ROWS; down <= ROWS; down++) {
        for (int across = -COLUMNS; across <= COLUMNS; across++) {
            const int hidden = cover(f, area, centred + across, (int)at.y + down, width, -1);
            const int cost = MIN(hidden, width) / 4 + across * across + 12 * down * down;
            if (hidden >= 0 && cost < least) {
                least = cost;
                best = (rect){centred + across, (int)at.y + down, width, 1};
            }
        }
    }
    return pen_at(f, best, 0);
}
