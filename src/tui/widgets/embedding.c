/* The embedding on two axes: the nodes as a density, and the hull's points by their symbols. */
#include "tui/widgets/widgets.h"

#include <math.h>
#include <string.h>

static spot spot_at(const hull_picture *picture, rect field, float x, float y)
{
    const double across = fmin(fmax((x - picture->left) / (picture->right - picture->left), 0), 1);
    const double down = fmin(fmax((picture->top - y) / (picture->top - picture->bottom), 0), 1);
    return (spot){field.x + 0.5 + across * (field.w - 1), field.y + 0.5 + down * (field.h - 1)};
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
    return spot_at(picture, field, left ? picture->left : picture->right, picture->bottom);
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
            frame_glyph(f, field.x + i % field.w, field.y + i / field.w, colour | INK_BEHIND,
                        shades[shade]);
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

void draw_embedding(const explorer *e, frame *f, rect inside, embedding_marks marks)
{
    const hull_picture *picture = latest(e, &hull_query);
    if (!picture || inside.w < 3 || inside.h < 1) {
        draw_absence(e, f, inside, &hull_query, "Sketching the embedding…");
        return;
    }
    const rect field = inset(inside, inside.w > 20 ? 2 : 1, inside.h > 20);
    const int32_t points = MIN(marks.points, picture->hull.count);
    const snapshot *plan = &e->plan;
    const fl_node special[] = {marks.cursor, marks.joined.u, marks.joined.v};
    spot spots[COUNT_OF(special)] = {{0, 0}};
    for (size_t i = 0; i < COUNT_OF(special); i++) {
        const fl_node partner = special[i] == marks.joined.u ? marks.joined.v : marks.joined.u;
        if (special[i] != FL_NO_NODE) {
            spots[i] = spot_of(plan, picture, field, special[i], partner);
        }
    }
    draw_density(f, field, picture, points > 0 ? INK_EDGE : INK_TITLE);
    if (marks.joined.u != FL_NO_NODE) {
        thick_line(f, spots[1], spots[2], INK_SUGGESTED, LINE_DIRECT);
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
        if (special[i] != FL_NO_NODE && special[i] != marks.cursor) {
            name_point(plan, f, inside, spots[i], special[i]);
        }
    }
    for (int32_t i = 0; marks.named && i < MIN(points, MAX(field.w * field.h / 50, 12)); i++) {
        const fl_node node = picture->hull.points[i].node;
        if (node != special[0] && node != special[1] && node != special[2]) {
            place_label(f, inside, spot_of(plan, picture, field, node, FL_NO_NODE), INK_DIM,
                        name_of(&e->plan, node));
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
        } else if (area.w >= 70) {
            phrase_add(&note, ", ",
                       phrase_of("%d dimensions shown as 2", found->hull.dimension).text);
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
                          area.w >= 60 || (found && found->hull.count <= 12)});
}
