/* Crowds as discs, by their people, with a line for the ties between two. In pixels it is as wide
 * as they are many. */
#include "tui/views/graph/graph.h"

#include "base/pair.h"

/* With more than FEW crowds, only the cursor's lines have numbers, and of the others only each
 * crowd's strongest is drawn in glyphs. */
enum { FEW = 5, MOST_ENDS = FL_MAX_CROWDS + MOST_GUESTS, NARROWEST_TITLE = 14, WIDEST_TITLE = 26 };

typedef struct {
    scene *is;
    double radius[FL_MAX_CROWDS]; /* in rows */
    int32_t added[MOST_ENDS][MOST_ENDS];
    fl_pair next; /* the shapes of the highlighted pair */
    int64_t most_ties, strongest[FL_MAX_CROWDS];
    int title_room;
} map;

static int64_t ties_between(const map *m, int32_t a, int32_t b)
{
    return m->is->picture->ties[a * m->is->picture->count + b];
}

static void survey(const frame *f, map *m)
{
    scene *s = m->is;
    const fl_picture *picture = s->picture;
    const int32_t count = picture->count;
    const double largest =
        fmin(s->field.h / (count <= 2 ? 4.0 : (count <= 6 ? 8.0 : 14.0)), s->field.w / 20.0);
    for (int32_t a = 0; a < count; a++) {
        m->title_room = MAX(m->title_room, width_of(f, picture->shapes[a].title));
    }
    m->title_room = MIN(MAX(m->title_room, NARROWEST_TITLE), MIN(s->field.w / 4, WIDEST_TITLE));
    const spot margin = {count <= 2 ? s->field.w / 5.0 : CELL_ASPECT * largest + m->title_room + 1,
                         fmax(largest, 0.5) + (s->field.h >= 16 ? 0.5 : 0)};
    int32_t most = 1;
    for (int32_t a = 0; a < count; a++) {
        most = MAX(most, picture->shapes[a].people);
        for (int32_t b = 0; b < count; b++) {
            m->strongest[a] = MAX(m->strongest[a], a == b ? 0 : ties_between(m, a, b));
        }
        m->most_ties = MAX(m->most_ties, m->strongest[a]);
    }
    for (int32_t a = 0; a < count; a++) {
        const fl_shape *shape = &picture->shapes[a];
        s->spots[a] = (spot){
            s->field.x + floor(margin.x + shape->x * (s->field.w - 1 - 2 * margin.x)) + 0.5,
            s->field.y + floor(margin.y + shape->y * (s->field.h - 0.01 - 2 * margin.y)) + 0.5};
        m->radius[a] = largest * sqrt((double)shape->people / most);
    }
    for (int32_t i = 0; i < s->plan->edge_count; i++) {
        const int32_t a = scene_index(s, s->plan->edges[i].pair.u);
        const int32_t b = scene_index(s, s->plan->edges[i].pair.v);
        if (a != FL_NO_SHAPE && b != FL_NO_SHAPE) {
            m->added[MAX(a, b)][MIN(a, b)]++;
        }
    }
}

static bool is_numbered(const map *m, int32_t a, int32_t b)
{
    return m->is->picture->count <= FEW || a == m->is->cursor || b == m->is->cursor;
}

static void draw_bands(frame *f, const map *m)
{
    const scene *s = m->is;
    const double widest = fmin(s->field.h / (s->picture->count <= FEW ? 25.0 : 50.0), 1);
    for (int32_t a = 0; a < s->picture->count; a++) {
        for (int32_t b = 0; b < a; b++) {
            const double width = widest * (double)ties_between(m, a, b) / (double)m->most_ties;
            const bool replaced = m->added[a][b] > 0 || pair_same_ends(m->next, (fl_pair){a, b});
            const bool strong = ties_between(m, a, b) >= MIN(m->strongest[a], m->strongest[b]);
            if (width > 0 && (is_numbered(m, a, b) || strong) && !replaced) {
                const bool pointed = s->picture->count > FEW && is_numbered(m, a, b);
                tie_line(f, s->spots[a], s->spots[b], pointed ? INK_TEXT : INK_EDGE);
            }
            if (width > 0) {
                canvas_stroke(f, s->spots[a], s->spots[b], width, INK_EDGE);
            }
        }
    }
}

static ink crowd_ink(const scene *s, const fl_shape *shape)
{
    return shape->kind == FL_SHAPE_CUT_OFF ? INK_WARNING : group_ink(s->plan, shape->group);
}

/* One that is too small for a disc is a symbol. */
static void draw_discs(frame *f, const map *m)
{
    const scene *s = m->is;
    for (int32_t a = 0; a < s->picture->count; a++) {
        const fl_shape *shape = &s->picture->shapes[a];
        const spot at = s->spots[a];
        const int reach = (int)m->radius[a] + 1;
        if (m->radius[a] >= 0.7 && shape->kind != FL_SHAPE_CUT_OFF) {
            fill_disc(f, at, m->radius[a], crowd_ink(s, shape));
        } else {
            frame_glyph(f, (int)at.x, (int)at.y, crowd_ink(s, shape),
                        shape->kind == FL_SHAPE_CUT_OFF ? "○"
                                                        : group_symbol(s->plan, shape->group).text);
        }
        frame_hotspot(
            f, (rect){(int)at.x - 2 * reach, (int)at.y - reach, 4 * reach + 1, 2 * reach + 1},
            "point %d", a + 1);
    }
}

static spot between(spot a, spot b, double along)
{
    return (spot){a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)};
}

/* In glyphs it takes the place of the line between two crowds. In pixels it bows away from that. */
static void join(frame *f, const map *m, int32_t a, int32_t b, ink colour)
{
    const scene *s = m->is;
    spot points[FL_MAX_CROWDS + 1] = {between(s->spots[a], s->spots[b], 0.5)};
    memcpy(points + 1, s->spots, (size_t)s->picture->count * sizeof(spot));
    edge_line(f,
              &(obstacles){s->area, points, s->picture->count + 1, colour == INK_ADDED ? 1.3 : 2.1,
                           MAX(a, b) < s->picture->count},
              s->spots[a], s->spots[b], colour);
}

/* Its title, its people and its new ties, as many rows of those as there is room for, on the side
 * that faces away from the middle. Two discs have theirs below. */
static void draw_title(frame *f, const map *m, int32_t index, bool holds_next)
{
    const scene *s = m->is;
    const fl_shape *shape = &s->picture->shapes[index];
    const int32_t added = m->added[index][index];
    /* Cut short, a community's title would lose the name that tells it apart. */
    const bool bare =
        shape->kind == FL_SHAPE_COMMUNITY && width_of(f, shape->title) > m->title_room;
    const phrase texts[] = {phrase_of("%s", bare ? name_of(s->plan, shape->node) : shape->title),
                            people_phrase(shape->people),
                            added > 0 ? phrase_of("+%s inside", number_of(added, "tie").text)
                                      : phrase_of("%s", holds_next ? "next is inside" : "")};
    const ink colours[] = {crowd_ink(s, shape) | INK_BOLD | (index == s->cursor ? INK_REVERSE : 0),
                           INK_TEXT, added > 0 ? INK_ADDED : INK_SUGGESTED};
    const bool below = s->picture->count <= 2;
    const int clear = (int)(CELL_ASPECT * m->radius[index] + 0.25) + 2;
    const int x = (int)s->spots[index].x;
    const int y = (int)s->spots[index].y + (below ? (int)(m->radius[index] + 0.25) + 1 : 0);
    const int rows = MIN(MAX(s->field.h / ((s->picture->count + 1) / 2 + 1), 1), 3);
    const int top =
        MAX(MIN(y - (!below && shape->y < 0.1F), s->field.y + s->field.h - rows), s->field.y);
    for (int row = 0; row < rows; row++) {
        const int part = row == 1 && rows == 2 && texts[2].text[0] ? 2 : row;
        const int width =
            MIN(width_of(f, texts[part].text), below ? s->field.w / 3 : m->title_room);
        const int left =
            below ? x - width / 2 : (shape->x < 0.49F ? x - clear - width + 1 : x + clear);
        pen p = pen_at(f, (rect){MAX(left, s->field.x), top + row, width, 1}, 0);
        p.end = MIN(p.end, s->area.x + s->area.w);
        put(&p, colours[part], texts[part].text);
    }
}

static void draw_numbers(frame *f, const map *m)
{
    const scene *s = m->is;
    const int32_t count = s->picture->count;
    for (int32_t a = 0; a < count; a++) {
        for (int32_t b = 0; b < a; b++) {
            const bool tied = ties_between(m, a, b) > 0 && is_numbered(m, a, b);
            const phrase ties =
                phrase_of("%s", tied ? number_count(ties_between(m, a, b)).text : "");
            const phrase added = phrase_of("%s+%d", tied ? " " : "", m->added[a][b]);
            const int width =
                width_of(f, ties.text) + (m->added[a][b] ? width_of(f, added.text) : 0);
            /* Off the middle where diagonals meet there, or where many bands leave one crowd. */
            const double along =
                count == 4 ? 0.35 : (count <= FEW ? 0.5 : (a == s->cursor ? 0.7 : 0.3));
            pen p = place_words(f, s->field, between(s->spots[a], s->spots[b], along), width);
            put(&p, INK_TITLE, ties.text);
            put(&p, INK_ADDED | INK_BOLD, m->added[a][b] ? added.text : "");
        }
    }
}

bool draw_crowds(frame *f, scene *s)
{
    map m = {s, .most_ties = 1};
    survey(f, &m);
    const int32_t count = s->picture->count;
    const int32_t u = s->candidate ? scene_index(s, s->candidate->pair.u) : FL_NO_SHAPE;
    const int32_t v = s->candidate ? scene_index(s, s->candidate->pair.v) : FL_NO_SHAPE;
    m.next = (fl_pair){u, v};
    draw_bands(f, &m);
    draw_discs(f, &m);
    for (int32_t a = 0; a < count; a++) {
        draw_title(f, &m, a, a == u && a == v);
    }
    for (int32_t a = 0; a < count + s->guest_count; a++) {
        for (int32_t b = 0; b < MIN(a, count); b++) {
            if (m.added[a][b] > 0) {
                join(f, &m, a, b, INK_ADDED);
            }
        }
    }
    if (u != FL_NO_SHAPE && v != FL_NO_SHAPE && u != v && MIN(u, v) < count) {
        join(f, &m, u, v, INK_SUGGESTED);
    }
    draw_numbers(f, &m);
    draw_discs(f, &m); /* in pixels, over the ends of the edges */
    return count <= FEW || f->pixels;
}
