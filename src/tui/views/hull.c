/* The hull with a cursor, and an inspector for the point under it. */
#include "tui/widgets/widgets.h"

static pen fact(frame *f, rect *inside, const char *name)
{
    pen p = pen_next(f, inside);
    put_left(&p, INK_DIM, 13, name);
    return p;
}

static void draw_facts(const explorer *e, frame *f, rect *inside, fl_node node)
{
    const snapshot *plan = &e->plan;
    const fl_hull_point *point = hull_point(&latest(e, Q_HULL)->hull.hull, node);
    const finding *measured = latest(e, Q_RESISTANCE);
    const phrase attributes = attributes_phrase(f, plan, node, inside->w);
    const bool airy = inside->h >= 22;
    cut_top(inside, airy);
    pen p = pen_next(f, inside);
    put_node(&p, plan, node, INK_TITLE | INK_UNDERLINE);
    if (inside->h < 6) {
        return;
    }
    p = pen_next(f, inside);
    put(&p, INK_TEXT, standing_phrase(plan, node, pen_room(&p)).text);
    if (attributes.text[0] && inside->h >= 9) {
        p = pen_next(f, inside);
        put(&p, INK_DIM, attributes.text);
    }
    p = fact(f, inside, "resistance");
    if (measured) {
        const double now = measured->resistance.now[node];
        const double change = now / measured->resistance.initial[node] - 1;
        put(&p, INK_TITLE, level_phrase(plan, now).text);
        put_whole(&p, change_ink(change),
                  plan->edge_count ? phrase_of("  %s so far", number_percent(change).text).text
                                   : "");
    }
    p = fact(f, inside, "from centre");
    put(&p, point ? INK_TITLE : INK_DIM,
        point ? number_figure(point->distance, 4).text : "not a hull point");
    cut_top(inside, airy);
}

static int32_t tour_place(const hull_picture *picture, fl_node node)
{
    for (int32_t i = 0; i < picture->hull.count; i++) {
        if (picture->tour[i] == node) {
            return i;
        }
    }
    return -1;
}

static void draw_inspector(const explorer *e, frame *f, rect area)
{
    const finding *found = latest(e, Q_HULL);
    const fl_node node = hull_cursor(e);
    const int32_t place = found ? tour_place(&found->hull, node) : -1;
    rect inside = panel(
        f, area, "Inspector",
        place >= 0 ? phrase_of("point %d of %d", place + 1, found->hull.hull.count).text : "");
    if (!found || node == FL_NO_NODE) {
        return;
    }
    draw_facts(e, f, &inside, node);
    if (inside.h >= 20) {
        rect words = cut_bottom(&inside, 6);
        panel_rule(f, &words, "");
        paragraphf(
            f, &words, INK_DIM,
            "Each node is a point, placed so that a far pair is a good new edge. The farthest "
            "pair is always on the hull. No point is farther outside this one than %.0f%% of "
            "its diameter.",
            100 * found->hull.hull.tolerance);
    }
    draw_candidates(e, f, inside, VIEW_HULL, "Partners");
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_inspector(e, f,
                   cut_right(&area, area.w >= 60 ? MAX(MIN(area.w * 36 / 100, 60),
                                                       e->plan.long_names ? 44 : 38)
                                                 : area.w));
    draw_hull_panel(e, f, area, VIEW_HULL);
}

static int32_t rows(const explorer *e)
{
    return listed(e, VIEW_HULL).count;
}

static void sideways(explorer *e, int step)
{
    const finding *found = latest(e, Q_HULL);
    const int32_t count = found ? found->hull.hull.count : 0;
    if (count > 0) {
        const int32_t place = tour_place(&found->hull, hull_cursor(e));
        e->hull_node = found->hull.tour[place < 0 ? 0 : (place + step + count) % count];
        e->rows[VIEW_HULL] = 0;
    }
}

static const hint hints[] = {
    {"point", "left", "right"},
    {"partner", "up", "down"},
    {"accept", "accept", NULL},
    {"reject", "reject", NULL},
    {"undo", "undo", NULL},
    {"ban", "ban", NULL},
    {"pick", "pick", NULL},
    {"find", "find", NULL},
    {"ε", "set epsilon down", "set epsilon up"},
    {"run", "run", NULL},
    {"export SVG", "export", NULL},
    {0},
};

const view hull_view = {
    .name = "hull",
    .title = "Hull",
    .needs = ONLY(Q_SEARCH) | ONLY(Q_HULL) | ONLY(Q_POINT),
    .extras = ONLY(Q_RESISTANCE),
    .hints = hints,
    .draw = draw,
    .rows = rows,
    .sideways = sideways,
    .node = hull_cursor,
};
