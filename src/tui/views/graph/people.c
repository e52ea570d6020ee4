/* People as their groups' symbols, with their ties, the plan's edges and the next one. */
#include "tui/views/graph/graph.h"

/* Cells for each person, from which bystanders get short names and long ones. */
enum { ROOM_FOR_NUMBERS = 20, ROOM_FOR_NAMES = 80 };

/* In glyphs, ties bury the picture once their lengths sum to this share of its cells. */
static const double MOST_INK = 1.4;
enum { MOST_PAINTED_TIES = 3000 };

/* More straight lines than these merge around a person. */
enum { MOST_STRAIGHT = 5 };

int32_t scene_index(const scene *s, fl_node node)
{
    for (int32_t i = 0; i < s->guest_count; i++) {
        if (s->guests[i] == node) {
            return s->picture->count + i;
        }
    }
    return s->picture->shape_of[node];
}

static int64_t ties_between(const scene *s, int32_t a, int32_t b)
{
    return s->picture->ties[a * s->picture->count + b];
}

static void seat_people(scene *s)
{
    const int32_t count = s->picture->count;
    const bool grouped = s->picture->group_count > 1 && s->field.h >= 12;
    rect field =
        inset(s->field, MIN(s->field.w / (s->around_pair ? 10 : 25), 14), s->field.h >= 24);
    cut_top(&field, grouped && s->field.h < 24); /* for the groups' names */
    for (int32_t i = 0; i < count; i++) {
        s->spots[i] = (spot){s->picture->shapes[i].x, s->picture->shapes[i].y};
    }
    const int room = field.w * field.h / count;
    seat_points(s->spots, count, field, room >= 20 ? 3 : (room >= 4 ? 2 : 1));
}

/* How the ties that are not the cursor's can be drawn. */
typedef enum { IN_GLYPHS, IN_PIXELS_ALONE, NOT_AT_ALL } tie_room;

static tie_room room_for_ties(const frame *f, const scene *s)
{
    double length = 0;
    int32_t count = 0;
    for (int32_t a = 0; a < s->picture->count; a++) {
        for (int32_t b = 0; b < a; b++) {
            if (ties_between(s, a, b) > 0) {
                length += fabs(s->spots[a].x - s->spots[b].x) + fabs(s->spots[a].y - s->spots[b].y);
                count++;
            }
        }
    }
    if (s->around_pair || length <= MOST_INK * s->field.w * s->field.h) {
        return IN_GLYPHS;
    }
    return f->pixels && count <= MOST_PAINTED_TIES ? IN_PIXELS_ALONE : NOT_AT_ALL;
}

/* One within a group has its colour, and shares a trunk with the others of `hub`. A bridge between
 * groups is bright, and runs alone. All step back for those of a cursor that has been moved. */
static void draw_tie(frame *f, const scene *s, int32_t hub, int32_t other, tie_room room,
                     bool straight)
{
    const int32_t group = s->picture->shapes[hub].group;
    const bool bridge = group != s->picture->shapes[other].group;
    const bool pointed =
        (s->cursor_moved || room == NOT_AT_ALL) && (hub == s->cursor || other == s->cursor);
    const ink usual = bridge ? INK_TEXT | INK_BOLD : group_ink(s->plan, group);
    const ink colour =
        pointed ? INK_KEY | INK_BOLD : (s->cursor_moved || s->shades ? INK_EDGE : usual);
    if (!pointed && room == IN_PIXELS_ALONE) {
        canvas_stroke(f, s->spots[hub], s->spots[other], 0, INK_EDGE | INK_BEHIND);
    } else if (room == IN_GLYPHS && !straight && !f->braille) {
        wire_line(f, s->field, s->spots[hub], s->spots[other], colour,
                  bridge ? 0 : (uint16_t)(hub + 1));
    } else if (room == IN_GLYPHS || pointed) {
        tie_line(f, s->spots[hub], s->spots[other], colour);
    }
}

/* Bridges choose their lanes first. A tie is drawn from the end that has more. */
static void draw_ties(frame *f, const scene *s, tie_room room)
{
    const fl_shape *shapes = s->picture->shapes;
    const int32_t count = s->picture->count;
    int degree[MAX_SEATED] = {0};
    bool straight = true;
    for (int32_t a = 0; a < count; a++) {
        for (int32_t b = 0; b < count; b++) {
            degree[a] += a != b && ties_between(s, a, b) > 0;
        }
        straight &= degree[a] <= MOST_STRAIGHT;
    }
    for (int within = 0; within <= 1; within++) {
        for (int32_t a = 0; a < count; a++) {
            for (int32_t b = 0; b < count; b++) {
                if (ties_between(s, a, b) > 0 && (shapes[a].group == shapes[b].group) == within &&
                    (degree[a] != degree[b] ? degree[a] > degree[b] : a < b)) {
                    draw_tie(f, s, a, b, room, straight);
                }
            }
        }
    }
}

static void join(frame *f, const scene *s, fl_pair pair, ink colour)
{
    const int32_t a = scene_index(s, pair.u);
    const int32_t b = scene_index(s, pair.v);
    if (MIN(a, b) != FL_NO_SHAPE && MIN(a, b) < s->picture->count) {
        edge_line(f,
                  &(obstacles){s->area, s->spots, s->picture->count + s->guest_count, 0.8, false},
                  s->spots[a], s->spots[b], colour);
    }
}

static int heat_of(const resistances *all, fl_node node)
{
    int heat = 0;
    while (heat < HEAT_INKS - 1 && all->now[node] >= all->quartiles[heat]) {
        heat++;
    }
    return heat;
}

void draw_heat(pen *p, int heat)
{
    static const char *const glyphs[HEAT_INKS] = {"░", "▒", "▓", "█"};
    put(p, INK_HEAT + (ink)heat, glyphs[heat]);
}

static void draw_symbols(frame *f, const scene *s)
{
    for (int32_t i = 0; i < s->picture->count; i++) {
        const fl_shape *shape = &s->picture->shapes[i];
        const int x = (int)s->spots[i].x;
        const int y = (int)s->spots[i].y;
        if (shape->people == 0) {
            continue;
        }
        const bool person = shape->kind == FL_SHAPE_PERSON;
        const int32_t group = snapshot_group(s->plan, shape->node);
        ink colour = person ? group_ink(s->plan, group) : INK_WARNING;
        if (s->shades && person && snapshot_counts(s->plan, shape->node)) {
            colour = INK_HEAT + (ink)heat_of(s->shades, shape->node);
            const cell *beside = x > s->area.x ? cell_at(f, x - 1, y) : NULL;
            if (beside && beside->text[0] == ' ') {
                pen p = pen_at(f, (rect){x - 1, y, 1, 1}, 0);
                draw_heat(&p, heat_of(s->shades, shape->node));
            }
        }
        const bool marked = i == s->cursor || (person && shape->node == s->picked);
        frame_glyph(f, x, y, marked ? INK_SELECTED | INK_REVERSE : colour,
                    person ? group_symbol(s->plan, group).text : "○");
        frame_hotspot(f, (rect){x - 1, y, 3, 1}, "point %d", i + 1);
    }
}

void draw_guests(frame *f, scene *s)
{
    const rect strip = {s->field.x + s->field.w + 2, s->area.y, s->area.w - s->field.w - 2,
                        s->area.h};
    for (int32_t i = 0; i < s->guest_count; i++) {
        const int row = 1 + (2 * i + 1) * (strip.h - 1) / (2 * s->guest_count);
        s->spots[s->picture->count + i] = (spot){strip.x + 0.5, strip.y + row + 0.5};
        pen p = pen_at(f, strip, row);
        put_node(&p, s->plan, s->guests[i], INK_TEXT);
    }
    pen p = pen_at(f, strip, 0);
    put(&p, INK_DIM, s->guest_count > 0 ? "elsewhere" : "");
}

/* Above each group, and above the cut off. */
static void draw_headings(frame *f, const scene *s)
{
    const fl_picture *picture = s->picture;
    spot sum[FL_MAX_GROUPS + 1] = {{0, 0}};
    int32_t count[FL_MAX_GROUPS + 1] = {0};
    int32_t present = 0;
    for (int32_t i = 0; i < picture->count; i++) {
        const fl_shape *shape = &picture->shapes[i];
        const int32_t g = shape->x > picture->apart_from ? FL_MAX_GROUPS : shape->group;
        if (g != FL_NO_GROUP && shape->people > 0) {
            sum[g] = (spot){sum[g].x + s->spots[i].x,
                            count[g] ? fmin(sum[g].y, s->spots[i].y) : s->spots[i].y};
            present += count[g]++ == 0 && g < FL_MAX_GROUPS;
        }
    }
    for (int32_t g = FL_MAX_GROUPS; g >= 0; g--) {
        const bool apart = g == FL_MAX_GROUPS;
        if (count[g] > 0 &&
            (apart || (present > 1 && present <= GROUP_INKS && picture->label[g]))) {
            const phrase title = apart ? phrase_of("cut off") : label_phrase(picture->label[g]);
            pen p = place_words(f, s->field, (spot){sum[g].x / count[g], sum[g].y - 1},
                                MIN(width_of(f, title.text), 20));
            put(&p, apart ? INK_WARNING : group_ink(s->plan, g) | INK_BOLD, title.text);
        }
    }
}

typedef enum { IN_FOCUS, INVOLVED, BYSTANDER } prominence;

static prominence prominence_of(const scene *s, int32_t index)
{
    const fl_shape *shape = &s->picture->shapes[index];
    if (index == s->cursor || shape->kind != FL_SHAPE_PERSON ||
        (s->candidate &&
         (shape->node == s->candidate->pair.u || shape->node == s->candidate->pair.v))) {
        return IN_FOCUS;
    }
    const bool contact = s->cursor != FL_NO_SHAPE && ties_between(s, s->cursor, index) > 0;
    return contact || snapshot_added_at(s->plan, shape->node) ? INVOLVED : BYSTANDER;
}

static void draw_names(frame *f, const scene *s, prominence turn)
{
    for (int32_t i = 0; i < s->picture->count; i++) {
        const fl_shape *shape = &s->picture->shapes[i];
        if (shape->people > 0 && prominence_of(s, i) == turn) {
            const ink colour = turn == IN_FOCUS ? INK_TITLE : INK_TEXT;
            place_label(f, s->field, s->spots[i], colour | (i == s->cursor ? INK_UNDERLINE : 0),
                        shape->kind == FL_SHAPE_PERSON ? name_of(s->plan, shape->node)
                                                       : people_phrase(shape->people).text);
        }
    }
}

bool draw_people(frame *f, scene *s)
{
    seat_people(s);
    draw_symbols(f, s);
    const tie_room for_ties = room_for_ties(f, s);
    draw_ties(f, s, for_ties);
    draw_headings(f, s);
    for (int32_t i = 0; i < s->plan->edge_count; i++) {
        join(f, s, s->plan->edges[i].pair, INK_ADDED);
    }
    if (s->candidate) {
        join(f, s, s->candidate->pair, INK_SUGGESTED);
    }
    /* Names only where they would not bury the graph. */
    const int room = s->field.w * s->field.h / s->picture->count;
    const bool long_names = s->plan->long_names && !s->around_pair;
    draw_names(f, s, IN_FOCUS);
    if (!long_names || room >= ROOM_FOR_NUMBERS) {
        draw_names(f, s, INVOLVED);
    }
    if (room >= (long_names ? ROOM_FOR_NAMES : ROOM_FOR_NUMBERS)) {
        draw_names(f, s, BYSTANDER);
    }
    return for_ties != NOT_AT_ALL;
}
