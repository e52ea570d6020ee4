/* Lines of rules and corners. The cheapest is found a step at a time along the longer side, with
 * free moves across it. */
#include "tui/widgets/canvas.h"

#include "base/memory.h"

#include <math.h>

enum { WEST = 1, EAST = 2, NORTH = 4, SOUTH = 8, ALL_SIDES = 15 };
typedef enum { LIGHT, DOUBLE, HEAVY, WEIGHTS } line_weight;

/* By the sides that they join. */
static const char *const joints[ALL_SIDES + 1][WEIGHTS] = {
    [WEST | EAST] = {"─", "═", "━"},
    [NORTH | SOUTH] = {"│", "║", "┃"},
    [WEST | NORTH] = {"╯", "╝", "┛"},
    [WEST | SOUTH] = {"╮", "╗", "┓"},
    [EAST | NORTH] = {"╰", "╚", "┗"},
    [EAST | SOUTH] = {"╭", "╔", "┏"},
    [WEST | EAST | NORTH] = {"┴", "╩", "┻"},
    [WEST | EAST | SOUTH] = {"┬", "╦", "┳"},
    [WEST | NORTH | SOUTH] = {"┤", "╣", "┫"},
    [EAST | NORTH | SOUTH] = {"├", "╠", "┣"},
    [ALL_SIDES] = {"┼", "╬", "╋"},
};

enum { ONWARD, RISING, FALLING, WAYS }; /* by which a line came into a cell */

/* By whether its longer side is upright. */
static const int entered[2][WAYS] = {{WEST, NORTH, SOUTH}, {NORTH, WEST, EAST}};
static const int left[2][WAYS] = {{EAST, SOUTH, NORTH}, {SOUTH, EAST, WEST}};

enum {
    DETOUR_ROWS = 4,
    LABEL_COLUMNS = 3, /* after a point */
    MOST_BENT = 1200   /* strokes in the frame, beyond which edges go straight */
};

/* A step across a column costs 1, and IN_BUNDLE of that where the line's own bundle has gone. */
static const float ON_POINT = 1000, BESIDE_POINT = 3, ALONG_LINE = 8, OVER_LINE = 0.5F, TURN = 3,
                   IN_BUNDLE = 0.4F;

typedef struct {
    frame *f;
    ink colour;
    line_weight weight;
    bool direct;
    uint16_t bundle;   /* 0 for none */
    bool upright;      /* its longer side */
    int first, length; /* along that */
    int low, breadth;  /* of the band, across it */
    int start, end;    /* within the band */
} route;

typedef struct {
    float cost[WAYS];
    float turn; /* what it costs to change the way here */
    uint8_t before[WAYS];
} waypoint;

static cell *cell_on(const route *r, int along, int across)
{
    return r->upright ? cell_at(r->f, r->low + across, r->first + along)
                      : cell_at(r->f, r->first + along, r->low + across);
}

static bool holds_line(const cell *here)
{
    const int role = here ? here->ink & INK_ROLE : INK_TEXT;
    return (role == INK_ADDED || role == INK_SUGGESTED) && !(here->ink & INK_REVERSE);
}

static bool holds_point(const cell *here)
{
    return here && here->text[0] != ' ' && !(here->ink & INK_BEHIND) && !holds_line(here);
}

static bool is_end(const route *r, int along, int across)
{
    return (along == 0 && across == r->start) || (along == r->length - 1 && across == r->end);
}

static int own_sides(const route *r, const cell *here)
{
    return here && r->bundle && here->lines.bundle == r->bundle ? here->lines.bundled : 0;
}

/* Fills in what it costs to come into the cell by each way, and returns what a turn there does. A
 * line through a point, or close by its side, would seem to end there. One that runs along another,
 * or turns on it or under a label, could not be followed. */
static float tolls_of(const route *r, int along, int across, float tolls[WAYS])
{
    const cell *here = cell_on(r, along, across);
    const bool end = is_end(r, along, across);
    const float slope = (float)(r->end - r->start) / (float)MAX(r->length - 1, 1);
    const float off = fabsf((float)(across - r->start) - slope * (float)along);
    if (r->direct || !here) {
        const bool crowds = r->weight == LIGHT && here && here->text[0] != ' ';
        const float covering = (holds_point(here) ? BESIDE_POINT : 0) + (crowds ? OVER_LINE : 0);
        tolls[ONWARD] = tolls[RISING] = tolls[FALLING] =
            off * off * (off > 2 ? ON_POINT : 1) + (end ? 0 : covering);
        return TURN / 10;
    }
    const int own = own_sides(r, here);
    const bool shared = here->lines.taken & ~own;
    float cost = 0.02F * off + (shared ? OVER_LINE : 0);
    float turn = TURN * (own ? IN_BUNDLE : 1) + (shared ? ALONG_LINE : 0);
    for (int aside = -LABEL_COLUMNS; aside <= 1; aside++) {
        const int a = along + (r->upright ? 0 : aside);
        const int b = across + (r->upright ? aside : 0);
        if (aside != 0 && holds_point(cell_on(r, a, b))) {
            cost += abs(aside) == 1 && !is_end(r, a, b) ? BESIDE_POINT : 0;
            turn += aside < 0 ? ALONG_LINE : 0;
        }
    }
    for (int way = 0; way < WAYS; way++) {
        const int side = entered[r->upright][way];
        const float step = side & (WEST | EAST) ? 1 : CELL_ASPECT;
        tolls[way] = own & side ? IN_BUNDLE * step
                                : cost + step + (here->lines.taken & side ? ALONG_LINE : 0);
        tolls[way] += holds_point(here) && !end ? ON_POINT : 0;
    }
    return turn;
}

static void arrive(waypoint *to, int way, const waypoint *from, const float tolls[WAYS])
{
    for (int before = 0; before < WAYS; before++) {
        const float cost = from->cost[before] + tolls[way] + (before == way ? 0 : from->turn);
        if (cost < to->cost[way] && before + way != RISING + FALLING) {
            to->cost[way] = cost;
            to->before[way] = (uint8_t)before;
        }
    }
}

static void survey(const route *r, waypoint *grid)
{
    for (int along = 0; along < r->length; along++) {
        waypoint *here = grid + (ptrdiff_t)along * r->breadth;
        float tolls[MAX_SIDE][WAYS];
        for (int b = 0; b < r->breadth; b++) {
            const float start = along == 0 && b == r->start ? 0 : INFINITY;
            here[b] = (waypoint){{start, start, start}, tolls_of(r, along, b, tolls[b]), {0}};
            if (along > 0) {
                arrive(&here[b], ONWARD, &here[b - r->breadth], tolls[b]);
            }
            if (b > 0) {
                arrive(&here[b], RISING, &here[b - 1], tolls[b]);
            }
        }
        for (int b = r->breadth - 2; b >= 0; b--) {
            arrive(&here[b], FALLING, &here[b + 1], tolls[b]);
        }
    }
}

static const char *glyph_of(const route *r, int sides)
{
    static const char *const plain[][WEIGHTS] = {{"-", "=", "*"}, {"|", "H", "*"}, {"+", "H", "*"}};
    return r->f->ascii
               ? plain[sides == (WEST | EAST) ? 0 : 2 - (sides == (NORTH | SOUTH))][r->weight]
               : joints[sides][r->weight];
}

/* A tie gives way to points, to the plan's edges, and unless it is bold to one that is. */
static bool gives_way(const route *r, const cell *here)
{
    if (!(r->colour & INK_BEHIND)) {
        return r->weight != LIGHT && holds_point(here);
    }
    return holds_point(here) || holds_line(here) ||
           (here->lines.shown && here->ink & ~r->colour & INK_BOLD);
}

/* Lines of one colour merge where they run together. Where they only cross, the upright one is on
 * top, as that leaves the smaller gap. */
static void lay(const route *r, int along, int across, int sides)
{
    cell *here = cell_on(r, along, across);
    if (!here) {
        return;
    }
    wiring lines = {here->lines.shown, (uint8_t)(here->lines.taken | sides),
                    (uint8_t)(own_sides(r, here) | sides), r->bundle};
    const int had = (here->ink & INK_ROLE) == (r->colour & INK_ROLE) ? lines.shown : 0;
    const bool under = had == (NORTH | SOUTH) && sides == (WEST | EAST);
    if (!is_end(r, along, across) && !gives_way(r, here) && !under) {
        const ptrdiff_t at = here - r->f->cells;
        lines.shown = (uint8_t)(sides | (had & sides ? had : 0));
        canvas_glyph(r->f, (int)(at % r->f->width), (int)(at / r->f->width), r->colour,
                     glyph_of(r, lines.shown));
    }
    here->lines = lines;
}

/* From the end back to the start. */
static void retrace(const route *r, const waypoint *grid)
{
    int along = r->length - 1;
    int across = r->end;
    const float *costs = grid[along * r->breadth + across].cost;
    int way = costs[RISING] < costs[ONWARD] ? RISING : ONWARD;
    way = costs[FALLING] < costs[way] ? FALLING : way;
    for (int exit = 0; along > 0 || across != r->start;) {
        lay(r, along, across, exit | entered[r->upright][way]);
        const int before = grid[along * r->breadth + across].before[way];
        exit = left[r->upright][way];
        along -= way == ONWARD;
        across += (way == FALLING) - (way == RISING);
        way = before;
    }
}

/* It may stray from the box around its ends as far as `area` allows. */
static void draw_route(route r, rect area, spot from, spot to)
{
    r.upright = fabs(to.x - from.x) < fabs(to.y - from.y);
    const spot ends[] = {r.upright ? (spot){from.y, from.x} : from,
                         r.upright ? (spot){to.y, to.x} : to};
    const spot a = ends[ends[1].x < ends[0].x];
    const spot b = ends[ends[1].x >= ends[0].x];
    const int detour = r.upright ? CELL_ASPECT * DETOUR_ROWS : DETOUR_ROWS;
    const int least = (int)fmin(a.y, b.y);
    const int most = (int)fmax(a.y, b.y);
    const int edge = r.upright ? area.x + area.w : area.y + area.h;
    r.first = (int)a.x;
    r.length = (int)b.x - r.first + 1;
    r.low = r.direct ? least : MIN(MAX(least - detour, r.upright ? area.x : area.y), least);
    r.breadth = (r.direct ? most : MAX(MIN(most + detour, edge - 1), most)) - r.low + 1;
    r.start = (int)a.y - r.low;
    r.end = (int)b.y - r.low;
    waypoint *grid = r.breadth <= MAX_SIDE ? NEW_ARRAY(waypoint, r.length * r.breadth) : NULL;
    if (grid) {
        survey(&r, grid);
        retrace(&r, grid);
    }
    free(grid);
}

/* ASCII has no corners. */
static void slanted_line(frame *f, spot from, int across, int down, ink colour)
{
    const int steps = MAX(abs(across), abs(down));
    const char *straight = abs(across) > abs(down) ? "─" : "│";
    const char *slanted = (across > 0) == (down > 0) ? "╲" : "╱";
    for (int i = 1; i < steps; i++) {
        const long x = lround((double)across * i / steps);
        const long y = lround((double)down * i / steps);
        const bool turns = x != lround((double)across * (i - 1) / steps) &&
                           y != lround((double)down * (i - 1) / steps);
        if (!(colour & INK_BEHIND) ||
            !holds_point(cell_at(f, (int)from.x + (int)x, (int)from.y + (int)y))) {
            canvas_glyph(f, (int)from.x + (int)x, (int)from.y + (int)y, colour,
                         turns ? slanted : straight);
        }
    }
}

static void direct_line(frame *f, spot from, spot to, ink colour)
{
    if (f->ascii) {
        slanted_line(f, from, (int)to.x - (int)from.x, (int)to.y - (int)from.y, colour);
    } else {
        const line_weight weight = colour == INK_SUGGESTED ? HEAVY : LIGHT;
        draw_route((route){f, colour, weight, .direct = true}, (rect){0}, from, to);
    }
}

void thick_line(frame *f, spot from, spot to, ink colour)
{
    canvas_stroke(f, from, to, 0.16, colour);
    direct_line(f, from, to, colour);
}

void tie_line(frame *f, spot from, spot to, ink colour)
{
    canvas_stroke(f, from, to, colour & INK_BOLD ? 0.1 : 0, colour);
    (f->braille ? thin_line : direct_line)(f, from, to, colour | INK_BEHIND);
}

void wire_line(frame *f, rect area, spot from, spot to, ink colour, uint16_t bundle)
{
    canvas_stroke(f, from, to, colour & INK_BOLD ? 0.1 : 0, colour);
    draw_route((route){f, colour | INK_BEHIND, LIGHT, .bundle = bundle}, area, from, to);
}

static spot squared_up(spot at)
{
    return (spot){at.x / CELL_ASPECT, at.y};
}

static void paint_edge(frame *f, const obstacles *around, spot from, spot to, ink colour)
{
    enum { PIECES = 16 };
    spot points[MAX_SEATED];
    const bool bent = f->stroke_count < MOST_BENT || colour == INK_SUGGESTED;
    const int32_t count = bent ? MIN(around->count, MAX_SEATED) : 0;
    for (int32_t i = 0; i < count; i++) {
        points[i] = squared_up(around->points[i]);
    }
    const rect area = around->area;
    const arc curve = arc_around(squared_up(from), squared_up(to), points, count, around->clearance,
                                 squared_up((spot){area.x, area.y + 0.1}),
                                 squared_up((spot){area.x + area.w, area.y + area.h - 0.1}));
    for (int i = 1, pieces = bent ? PIECES : 1; i <= pieces; i++) {
        const spot next = arc_at(curve, (double)i / pieces);
        to = (spot){CELL_ASPECT * next.x, next.y};
        canvas_stroke(f, from, to, colour == INK_SUGGESTED ? 0.22 : 0.14, colour);
        from = to;
    }
}

void edge_line(frame *f, const obstacles *around, spot from, spot to, ink colour)
{
    draw_route(
        (route){f, colour, colour == INK_SUGGESTED ? HEAVY : DOUBLE, .direct = around->sparse},
        around->area, from, to);
    if (f->pixels) {
        paint_edge(f, around, from, to, colour);
    }
}
