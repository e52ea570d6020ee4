/* The hull with a cursor, and an inspector for the point under it. */
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

typedef struct {
    fl_node node; /* under the cursor; until that is moved, FL_NO_NODE */
} hull_state;

extern const view hull_view;

static hull_state *own(const explorer *e)
{
    return view_state(e, &hull_view);
}

static const fl_hull_point *hull_point(const fl_hull *hull, fl_node node)
{
    for (int32_t i = 0; i < hull->count; i++) {
        if (hull->points[i].node == node) {
            return &hull->points[i];
        }
    }
    return NULL;
}

/* Until it is moved, it follows the suggestion. */
static fl_node cursor(const explorer *e)
{
    const hull_picture *picture = latest(e, &hull_query);
    if (own(e)->node != FL_NO_NODE || !picture || picture->hull.count == 0) {
        return own(e)->node;
    }
    const fl_hull *hull = &picture->hull;
    const search_result *search = fresh(e, &search_query);
    if (search) {
        const fl_pair best = search->found.candidates[0].pair;
        const bool inside = snapshot_place(&e->plan, best.u) == FL_IN_MAIN;
        return hull_point(hull, best.u) || (inside && !hull_point(hull, best.v)) ? best.u : best.v;
    }
    return hull->points[0].node;
}

static bool ask_partners(const explorer *e, void *question)
{
    *(fl_node *)question = cursor(e);
    return fresh(e, &hull_query) && cursor(e) != FL_NO_NODE;
}

static const query point_query = {sizeof(fl_node), sizeof(fl_suggestion), ask_partners,
                                  .answer = answer_partners};

static pen fact(frame *f, rect *inside, const char *name)
{
    pen p = pen_next(f, inside);
    put_left(&p, INK_DIM, 13, name);
    return p;
}

static void draw_facts(const explorer *e, frame *f, rect *inside, fl_node node)
{
    const snapshot *plan = &e->plan;
    const hull_picture *picture = latest(e, &hull_query);
    const fl_hull_point *point = hull_point(&picture->hull, node);
    const resistances *measured = latest(e, &resistance_query);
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
        const double now = measured->now[node];
        const double change = now / measured->initial[node] - 1;
        put(&p, INK_TITLE, level_phrase(plan, now).text);
        put_whole(&p, change_ink(change),
                  snapshot_changed(plan)
                      ? phrase_of("  %s so far", number_percent(change).text).text
                      : "");
    }
    p = fact(f, inside, "from centre");
    const char *absent = snapshot_place(plan, node) == FL_CUT_OFF ? "cut off" : "not a hull point";
    put(&p, point ? INK_TITLE : INK_DIM, point ? number_figure(point->distance, 4).text : absent);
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
    const hull_picture *found = latest(e, &hull_query);
    const fl_node node = cursor(e);
    const int32_t place = found ? tour_place(found, node) : -1;
    rect inside =
        panel(f, area, "Inspector",
              place >= 0 ? phrase_of("point %d of %d", place + 1, found->hull.count).text : "");
    if (!found || node == FL_NO_NODE) {
        return;
    }
    draw_facts(e, f, &inside, node);
    if (inside.h >= 20) {
        rect words = cut_bottom(&inside, 7);
        panel_rule(f, &words, "");
        paragraph(
            f, &words, INK_DIM,
            "Each node is a point, and a far pair makes a good new edge. The farthest pair is "
            "always on the hull. Its points that seem to lie inside stick out in directions "
            "that the picture hides.");
    }
    draw_candidates(e, f, inside, "Partners");
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_inspector(e, f,
                   cut_right(&area, area.w >= 60 ? MAX(MIN(area.w * 36 / 100, 60),
                                                       e->plan.long_names ? 44 : 38)
                                                 : area.w));
    draw_hull_panel(e, f, area);
}

static void visit(explorer *e, fl_node node)
{
    own(e)->node = node;
    if (node != FL_NO_NODE) {
        view_select(e, &hull_view, 0);
    }
}

static void reset(explorer *e)
{
    own(e)->node = FL_NO_NODE;
}

/* A banned node has no partners to list. */
static void follow(explorer *e, const worker_job *job, int32_t done_before)
{
    const fl_decision *made = job->adds_decision ? &e->plan.decisions[done_before] : NULL;
    if (made && made->kind == FL_BAN && made->pair.u == own(e)->node) {
        reset(e);
    }
}

static void sideways(explorer *e, int step)
{
    const hull_picture *found = latest(e, &hull_query);
    const int32_t count = found ? found->hull.count : 0;
    if (count > 0) {
        const int32_t place = tour_place(found, cursor(e));
        visit(e, found->tour[place < 0 ? 0 : (place + step + count) % count]);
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
    .key = "2",
    .about = "the geometry behind the suggestions",
    .tab = true,
    .follows_plan = true,
    .shows_pair = true,
    .state_size = sizeof(hull_state),
    .needs = {&search_query, &hull_query, &point_query},
    .extras = {&resistance_query},
    .partners = &point_query,
    .picture = &hull_exporter,
    .hints = hints,
    .draw = draw,
    .sideways = sideways,
    .node = cursor,
    .visit = visit,
    .reveal = visit,
    .follow = follow,
    .reset = reset,
};
