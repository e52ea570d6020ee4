/* The embedding's shadow: the nodes as a density, the hull's points and outline, and its farthest
 * pair, which lies level. That and the best pair have their full length. Under it, words on what it
 * shows. */
#include "tui/widgets/widgets.h"

#include "base/pair.h"

#include <math.h>
#include <string.h>

enum { MOST_POINTS = 256, MOST_SINGLE_DOTS = 60 };

/* One scale for both axes, allowing for the shape of a cell. */
static spot spot_at(const hull_picture *picture, rect field, float x, float y)
{
    const double scale = fmin((field.w - 1.0) / CELL_ASPECT / (picture->right - picture->left),
                              (field.h - 1.0) / (picture->top - picture->bottom));
    const double across = CELL_ASPECT * scale * (x - (picture->left + picture->right) / 2);
    const double up = scale * (y - (picture->top + picture->bottom) / 2);
    /* The nudge keeps the pair's ends in one row where rounding could part them. */
    return (spot){field.x + floor(fmin(fmax(field.w / 2.0 + across, 0), field.w - 1)) + 0.5,
                  field.y + floor(fmin(fmax(field.h / 2.0 - up + 1e-3, 0), field.h - 1)) + 0.5};
}

/* The cut off have no place in the embedding. They stand in the corner away from `partner`. */
static spot spot_of(const snapshot *plan, const hull_picture *picture, rect field, fl_node node,
                    fl_node partner)
{
    if (snapshot_place(plan, node) == FL_IN_MAIN) {
        return spot_at(picture, field, picture->hull.x[node], picture->hull.y[node]);
    }
    const bool placed = partner != FL_NO_NODE && snapshot_place(plan, partner) == FL_IN_MAIN;
    const bool left = placed ? picture->hull.x[partner] > 0 : node < partner;
    field.h -= field.h > 4; /* a row for the name, clear of the line */
    return (spot){field.x + (left ? 0 : field.w - 1) + 0.5, field.y + field.h - 0.5};
}

static void name_point(const snapshot *plan, frame *f, rect inside, spot at, fl_node node)
{
    place_label(f, inside, at, INK_TITLE, name_of(plan, node));
    if (snapshot_place(plan, node) == FL_CUT_OFF) {
        place_label(f, inside, at, INK_WARNING, "cut off");
    }
}

static void draw_density(frame *f, rect field, const hull_picture *picture, ink colour)
{
    enum { SHADES = 5 };
    static const char *const shades[SHADES] = {"·", ":", "░", "▒", "▓"};
    int32_t *counts = NEW_ZEROED(int32_t, field.w * field.h);
    int32_t most = 0;
    for (int32_t i = 0; counts && i < picture->dot_count; i++) {
        const spot at = spot_at(picture, field, picture->dots[i].x, picture->dots[i].y);
        int32_t *count = &counts[((int)at.y - field.y) * field.w + (int)at.x - field.x];
        *count += picture->dots[i].count;
        most = MAX(most, *count);
    }
    const double scale = log(fmax(most, 60)) / (SHADES - 0.5);
    for (int i = 0; counts && i < field.w * field.h; i++) {
        if (counts[i] > 0) {
            const int shade = counts[i] == 1 ? 0 : MAX((int)(log(counts[i]) / scale), 1);
            const bool single = picture->dot_count <= MOST_SINGLE_DOTS;
            frame_glyph(f, field.x + i % field.w, field.y + i / field.w,
                        single ? INK_TEXT : colour | INK_BEHIND, single ? "•" : shades[shade]);
        }
    }
    free(counts);
}

static void draw_point(const explorer *e, frame *f, spot at, fl_node node, ink marks)
{
    const int32_t group = snapshot_group(&e->plan, node);
    frame_glyph(f, (int)at.x, (int)at.y, group_ink(&e->plan, group) | marks,
                group_symbol(&e->plan, group).text);
}

static void draw_outline(frame *f, rect field, const hull_picture *picture, int32_t points)
{
    spot shadows[MOST_POINTS];
    spot corners[MOST_POINTS + 1];
    points = MIN(points, MOST_POINTS);
    for (int32_t i = 0; i < points; i++) {
        const fl_node node = picture->hull.points[i].node;
        shadows[i] = (spot){picture->hull.x[node], picture->hull.y[node]};
    }
    const int32_t count = plane_outline(shadows, points, corners);
    for (int32_t i = count == 2; i < count; i++) {
        const spot next = corners[(i + 1) % count];
        tie_line(f, spot_at(picture, field, (float)corners[i].x, (float)corners[i].y),
                 spot_at(picture, field, (float)next.x, (float)next.y), INK_BAR | INK_BOLD);
    }
}

/* Dashed, since it is a distance and no edge. */
static void draw_span(frame *f, spot a, spot b)
{
    for (int x = (int)fmin(a.x, b.x) + 1; x < (int)fmax(a.x, b.x); x++) {
        const cell *here = cell_at(f, x, (int)a.y);
        if (here && (here->text[0] == ' ' || here->ink & INK_BEHIND)) {
            frame_glyph(f, x, (int)a.y, INK_TITLE | INK_BEHIND, x % 2 ? "─" : " ");
        }
    }
}

/* Whether the farthest pair is the one that wins, and if not, why. */
static phrase verdict_of(const explorer *e, const fl_hull *hull)
{
    if (hull->farthest.u == FL_NO_NODE) {
        return phrase_of("No pair on the hull is allowed.");
    }
    const search_result *search = fresh(e, &hull_query) ? fresh(e, &search_query) : NULL;
    const fl_candidate *best = search ? &search->found.candidates[0] : NULL;
    const fl_algorithm by = search ? search->found.algorithm : FL_AUTO;
    const bool by_gain = by == FL_FAST || (by == FL_EXACT && search->found.proved);
    const phrase farthest =
        phrase_of("%s%s is %s", hull->exact ? "" : "In the sketch, ",
                  pair_phrase(&e->plan, hull->farthest).text,
                  hull->outdone ? "the hull's farthest allowed pair" : "the farthest pair");
    if (best && pair_same_ends(best->pair, hull->farthest)) {
        return phrase_of("%s, and wins.", farthest.text);
    }
    const phrase winner = best ? pair_phrase(&e->plan, best->pair) : (phrase){""};
    if (by_gain || (by == FL_GRADIENT && best->brings_in > 0)) {
        return phrase_of("%s, but %s wins by true gain.", farthest.text, winner.text);
    }
    if (by == FL_GRADIENT) {
        return phrase_of("%s, but %s %swins.", farthest.text, winner.text,
                         e->plan.settings.objective == FL_GAP ? "" : "is at least as far, and ");
    }
    return phrase_of("%s.", farthest.text);
}

static phrase hidden_phrase(const fl_hull *hull, bool has_pair)
{
    const double hidden = 100 * (1 - hull->held);
    if (hidden < 1e-3) {
        return phrase_of("Flattening hides nothing, so every distance is true.");
    }
    return phrase_of("Flattening hides %s%.0f%% of the spread%s.",
                     hidden > 99 ? "over " : (hidden < 1 ? "under " : ""),
                     fmin(fmax(hidden, 1), 99),
                     hidden < 10 ? ", so distances are nearly true"
                     : has_pair  ? ", so other pairs look too close"
                                 : ", so pairs look too close");
}

/* Takes its rows off the bottom, unless that would leave too few. */
static void draw_words(frame *f, rect *inside, ink colour, phrase words)
{
    const int rows = paragraph_rows(f, inside->w, words.text);
    if (inside->h - rows >= 7) {
        rect strip = cut_bottom(inside, rows);
        paragraph(f, &strip, colour, words.text);
    }
}

static bool is_among(fl_node node, const fl_node *nodes, size_t count)
{
    while (count > 0 && nodes[count - 1] != node) {
        count--;
    }
    return count > 0;
}

void draw_embedding(const explorer *e, frame *f, rect inside, embedding_marks marks)
{
    const hull_picture *picture = latest(e, &hull_query);
    if (!picture || inside.w < 3 || inside.h < 1) {
        draw_absence(e, f, inside, &hull_query, "Sketching the embedding…");
        return;
    }
    const fl_hull *hull = &picture->hull;
    const bool spans = marks.spans && hull->farthest.u != FL_NO_NODE;
    draw_words(f, &inside, INK_DIM, hidden_phrase(hull, spans));
    if (marks.spans) {
        draw_words(f, &inside, INK_TEXT, verdict_of(e, hull));
    }
    canvas_open(f, inside);
    const rect field = inset(inside, inside.w > 30 ? 3 : 1, inside.h > 14);
    const int32_t points = MIN(marks.points, hull->count);
    const snapshot *plan = &e->plan;
    const fl_node special[] = {marks.cursor, marks.joined.u, marks.joined.v,
                               spans ? hull->farthest.u : FL_NO_NODE,
                               spans ? hull->farthest.v : FL_NO_NODE};
    spot spots[COUNT_OF(special)] = {{0, 0}};
    for (size_t i = 0; i < COUNT_OF(special); i++) {
        const fl_node partner = special[i] == marks.joined.u ? marks.joined.v : marks.joined.u;
        if (special[i] != FL_NO_NODE) {
            spots[i] = spot_of(plan, picture, field, special[i], partner);
        }
    }
    draw_density(f, field, picture, points > 0 ? INK_EDGE : INK_TITLE);
    draw_outline(f, field, picture, points);
    if (spans && !pair_same_ends(marks.joined, hull->farthest)) {
        draw_span(f, spots[3], spots[4]);
    }
    if (marks.joined.u != FL_NO_NODE) {
        thick_line(f, spots[1], spots[2], INK_SUGGESTED);
    }
    for (int32_t i = points - 1; i >= 0; i--) {
        const fl_node node = picture->hull.points[i].node;
        const spot at = spot_of(plan, picture, field, node, FL_NO_NODE);
        draw_point(e, f, at, node, 0);
        if (e->view->visit) {
            frame_hotspot(f, (rect){(int)at.x, (int)at.y, 1, 1}, "visit #%d", node);
        }
    }
    for (int i = (int)COUNT_OF(special) - 1; i >= 0; i--) {
        if (special[i] != FL_NO_NODE) {
            draw_point(e, f, spots[i], special[i], INK_BOLD);
        }
    }
    if (marks.cursor != FL_NO_NODE) {
        spot at = spots[0];
        frame_glyph(f, (int)at.x - 1, (int)at.y, INK_SELECTED, "[");
        frame_glyph(f, (int)at.x + 1, (int)at.y, INK_SELECTED, "]");
        frame_tint(f, (rect){(int)at.x - 1, (int)at.y, 3, 1}, INK_SELECTED | INK_REVERSE);
        at.x += at.x < field.x + field.w / 2.0 ? 1 : -1;
        name_point(plan, f, inside, at, marks.cursor);
    }
    for (size_t i = 1; i < COUNT_OF(special); i++) {
        if (special[i] != FL_NO_NODE && !is_among(special[i], special, i)) {
            name_point(plan, f, inside, spots[i], special[i]);
        }
    }
    /* In a crowd, a name could be anyone's. */
    for (int32_t i = 0; marks.named && i < MIN(points, MAX(field.w * field.h / 80, 8)); i++) {
        const fl_node node = hull->points[i].node;
        const spot at = spot_of(plan, picture, field, node, FL_NO_NODE);
        if (!is_among(node, special, COUNT_OF(special)) &&
            hypotf(hull->x[node], hull->y[node]) > 0.25F) {
            place_label(f, inside, at, INK_DIM, name_of(plan, node));
        }
    }
}

void draw_hull_panel(const explorer *e, frame *f, rect area)
{
    const hull_picture *found = latest(e, &hull_query);
    const fl_candidate *candidate = highlighted(e, e->view);
    phrase note = {""};
    if (found) {
        note =
            phrase_of("%d of %s", found->hull.count,
                      number_of(snapshot_people(&e->plan) - e->plan.census.counted, "point").text);
        if (width_of(f, note.text) > area.w - 10) {
            note.text[strlen(note.text) - strlen(" points")] = '\0';
        }
        note = fresh(e, &hull_query) || !(e->queries.halted || visibly_busy(e))
                   ? note
                   : phrase_of("out of date");
    }
    if (!e->view->visit) {
        frame_hotspot(f, area, "view hull");
    }
    draw_embedding(
        e, f, panel(f, area, "Hull", note.text),
        (embedding_marks){candidate ? candidate->pair : (fl_pair){FL_NO_NODE, FL_NO_NODE},
                          e->view->visit ? e->view->node(e) : FL_NO_NODE, INT32_MAX,
                          area.w >= 60 || (found && found->hull.count <= 12), true});
}
