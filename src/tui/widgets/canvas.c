/* Lines and labels among cells. */
#include "tui/widgets/widgets.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_LABEL = 20 };

static cell *cell_at(frame *f, int x, int y)
{
    return rect_holds((rect){0, 0, f->width, f->height}, x, y) ? &f->cells[y * f->width + x] : NULL;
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
        frame_glyph(f, (int)x, (int)y, colour, glyph);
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

/* ASCII has no corners. */
static void slanted_line(frame *f, spot from, int across, int down, ink colour, const char *glyph)
{
    const int steps = MAX(abs(across), abs(down));
    const char *straight = abs(across) > abs(down) ? "─" : "│";
    const char *slanted = (across > 0) == (down > 0) ? "╲" : "╱";
    for (int i = 1; i < steps; i++) {
        const long x = lround((double)across * i / steps);
        const long y = lround((double)down * i / steps);
        const bool turns = x != lround((double)across * (i - 1) / steps) &&
                           y != lround((double)down * (i - 1) / steps);
        frame_glyph(f, (int)from.x + (int)x, (int)from.y + (int)y, colour,
                    glyph ? glyph : (turns ? slanted : straight));
    }
}

typedef struct {
    spot from; /* the left end */
    int across, down;
    ink colour;
    line_kind kind;
    double delay; /* from 0 to 1: how late it takes each step */
    int detour;   /* rows by which it runs below the direct line */
} stair;

typedef struct {
    frame *f;
    const stair *line;
    bool drawn;
    int x, y;
    int entry; /* the side by which it came into this cell; 0 at the start */
    int obstacles;
} walker;

enum { WEST = 1, EAST = 2, NORTH = 4, SOUTH = 8, WALL = 100 };

/* By the sides that they join: light, then heavy. Only light lines merge where they meet. */
static const char *const joints[16][2] = {
    [WEST | EAST] = {"─", "━"},
    [NORTH | SOUTH] = {"│", "┃"},
    [WEST | NORTH] = {"╯", "┛"},
    [WEST | SOUTH] = {"╮", "┓"},
    [EAST | NORTH] = {"╰", "┗"},
    [EAST | SOUTH] = {"╭", "┏"},
    [WEST | EAST | NORTH] = {"┴"},
    [WEST | EAST | SOUTH] = {"┬"},
    [WEST | NORTH | SOUTH] = {"┤"},
    [EAST | NORTH | SOUTH] = {"├"},
    [WEST | EAST | NORTH | SOUTH] = {"┼"},
};

static int sides_of(const cell *here)
{
    int sides = (int)COUNT_OF(joints) - 1;
    while (sides > 0 && !(joints[sides][0] && strcmp(joints[sides][0], here->text) == 0)) {
        sides--;
    }
    return sides;
}

static void walk(walker *w, int way)
{
    if (w->entry) {
        const cell *here = cell_at(w->f, w->x, w->y);
        const int role = here && !(here->ink & INK_BEHIND) ? here->ink & INK_ROLE : INK_TEXT;
        const bool framing = !here || role == INK_BORDER || role == INK_TITLE || role == INK_DIM;
        w->obstacles += framing || w->entry == way ? WALL : role >= INK_GROUP;
        if (w->drawn && w->entry != way) {
            const bool heavy = w->line->kind == LINE_HEAVY_EDGE;
            const int sides =
                w->entry | way | (here && role == INK_ADDED && !heavy ? sides_of(here) : 0);
            frame_glyph(w->f, w->x, w->y, w->line->colour, joints[sides][heavy]);
        }
    }
    w->x += way == EAST;
    w->y += (way == SOUTH) - (way == NORTH);
    w->entry = way == EAST ? WEST : NORTH + SOUTH - way;
}

/* An unbroken line of rules and corners. Returns how much lies in its way. */
static int climb(frame *f, const stair *s, bool drawn)
{
    walker w = {f, s, drawn, (int)s->from.x, (int)s->from.y, 0, 0};
    const int rise = abs(s->down);
    for (int i = 0; i < abs(s->detour); i++) {
        walk(&w, s->detour > 0 ? SOUTH : NORTH);
    }
    for (int x = 0, y = 0; x < s->across || y < rise;) {
        const bool upright =
            y < rise && (x == s->across || (y + s->delay) * s->across < (x + 1 - s->delay) * rise);
        walk(&w, upright ? (s->down > 0 ? SOUTH : NORTH) : EAST);
        x += !upright;
        y += upright;
    }
    for (int i = 0; i < abs(s->detour); i++) {
        walk(&w, s->detour > 0 ? NORTH : SOUTH);
    }
    return w.obstacles;
}

/* A line through a point would seem to end there. */
static void stepped_line(frame *f, stair best)
{
    static const double delays[] = {0.5, 0.3, 0.7, 0.1, 0.9, 0, 1};
    static const int detours[] = {0, -1, 1, -2, 2, -3, 3};
    int least = INT32_MAX;
    stair trial = best;
    const bool shallow = best.across > 8 * (abs(best.down) + 1);
    const size_t routes =
        (shallow && best.kind != LINE_DIRECT ? COUNT_OF(detours) : 1) * COUNT_OF(delays);
    for (size_t i = 0; i < routes && least > 0; i++) {
        trial.delay = delays[i % COUNT_OF(delays)];
        trial.detour = detours[i / COUNT_OF(delays)];
        const int obstacles = climb(f, &trial, false);
        best = obstacles < least ? trial : best;
        least = MIN(least, obstacles);
    }
    climb(f, &best, true);
}

void thick_line(frame *f, spot from, spot to, ink colour, line_kind kind)
{
    const spot left = from.x <= to.x ? from : to;
    const spot right = from.x <= to.x ? to : from;
    const int across = (int)right.x - (int)left.x;
    const int down = (int)right.y - (int)left.y;
    if (f->ascii) {
        slanted_line(f, left, across, down, colour, colour == INK_ADDED ? "•" : NULL);
    } else {
        stepped_line(f, (stair){left, across, down, colour, kind, 0, 0});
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
