/* The graph itself: whole where it fits, else around the highlighted pair. */
#include "tui/views/graph/graph.h"

typedef struct {
    const drawing *drawn;
    rect area;
    spot spots[MAX_DRAWN_NODES];
} scene;

static int32_t index_of(const drawing *d, fl_node node)
{
    for (int32_t i = 0; i < d->count; i++) {
        if (d->nodes[i] == node) {
            return i;
        }
    }
    return -1;
}

static fl_node cursor(const explorer *e)
{
    const drawing *found = latest(e, &drawing_query);
    return found && index_of(found, own(e)->node) >= 0 ? own(e)->node : highlighted_end(e);
}

static bool crowded(const scene *s, int32_t count, int x, int y, int gap)
{
    for (int32_t i = 0; i < count; i++) {
        if ((int)s->spots[i].y == y && abs((int)s->spots[i].x - x) < gap) {
            return true;
        }
    }
    return false;
}

/* Each node takes the nearest cell that leaves room beside it for a short name. */
static void place_nodes(scene *s)
{
    const drawing *d = s->drawn;
    const rect field = inset(s->area, d->whole ? MIN(s->area.w / 20, 6) : MIN(s->area.w / 10, 14),
                             s->area.h >= 24);
    const int gap = MAX(MIN(field.w * field.h / (4 * MAX(d->count, 1)), 5), 1);
    for (int32_t i = 0; i < d->count; i++) {
        const int x = field.x + (int)lroundf(d->x[i] * (float)(field.w - 1));
        const int y = field.y + (int)lroundf(d->y[i] * (float)(field.h - 1));
        int least = INT32_MAX;
        s->spots[i] = (spot){x + 0.5, y + 0.5};
        for (int down = -2; down <= 2; down++) {
            for (int across = -6; across <= 6; across++) {
                const int distance = across * across + 5 * down * down;
                if (distance < least && rect_holds(field, x + across, y + down) &&
                    !crowded(s, i, x + across, y + down, gap)) {
                    least = distance;
                    s->spots[i] = (spot){x + across + 0.5, y + down + 0.5};
                }
            }
        }
    }
}

static void join(frame *f, const scene *s, fl_pair pair, ink colour)
{
    const int32_t u = index_of(s->drawn, pair.u);
    const int32_t v = index_of(s->drawn, pair.v);
    if (u >= 0 && v >= 0) {
        thick_line(f, s->spots[u], s->spots[v], colour,
                   colour == INK_SUGGESTED ? LINE_HEAVY_EDGE : LINE_EDGE);
    }
}

static void draw_edges(const explorer *e, frame *f, const scene *s, const fl_candidate *candidate)
{
    const fl_node focus = own(e)->node;
    for (int32_t i = 0; i < s->drawn->count; i++) {
        for (int32_t j = i + 1; j < s->drawn->count; j++) {
            if (s->drawn->joined[i][j]) {
                const bool focused = s->drawn->nodes[i] == focus || s->drawn->nodes[j] == focus;
                const int32_t group = snapshot_group(&e->plan, s->drawn->nodes[i]);
                const bool within =
                    group != FL_NO_GROUP && group == snapshot_group(&e->plan, s->drawn->nodes[j]);
                const ink usual = within && !own(e)->shaded && focus == FL_NO_NODE
                                      ? group_ink(&e->plan, group)
                                      : INK_EDGE;
                thin_line(f, s->spots[i], s->spots[j], focused ? INK_TITLE | INK_BOLD : usual);
            }
        }
    }
    for (int32_t i = 0; i < e->plan.edge_count; i++) {
        join(f, s, e->plan.edges[i].pair, INK_ADDED);
    }
    if (candidate) {
        join(f, s, candidate->pair, INK_SUGGESTED);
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

static const char *const heat_glyphs[HEAT_INKS] = {"░", "▒", "▓", "█"};

static void draw_nodes(const explorer *e, frame *f, const scene *s, const resistances *shades)
{
    const snapshot *plan = &e->plan;
    for (int32_t i = 0; i < s->drawn->count; i++) {
        const fl_node node = s->drawn->nodes[i];
        const int32_t group = snapshot_group(plan, node);
        const int x = (int)s->spots[i].x;
        const int y = (int)s->spots[i].y;
        const ink colour = shades ? INK_HEAT + (ink)heat_of(shades, node) : group_ink(plan, group);
        if (shades && x > s->area.x) {
            frame_glyph(f, x - 1, y, colour, heat_glyphs[heat_of(shades, node)]);
        }
        frame_glyph(f, x, y,
                    node == cursor(e) || node == e->focus.picked ? INK_SELECTED | INK_REVERSE
                                                                 : colour,
                    group_symbol(plan, group).text);
        frame_hotspot(f, (rect){x - 1, y, 3, 1}, "visit #%d", node);
    }
}

typedef enum { IN_FOCUS, IN_PLAN, BYSTANDER } prominence;

static prominence prominence_of(const explorer *e, const fl_candidate *candidate, fl_node node)
{
    if (node == cursor(e) ||
        (candidate && (node == candidate->pair.u || node == candidate->pair.v))) {
        return IN_FOCUS;
    }
    return snapshot_added_at(&e->plan, node) ? IN_PLAN : BYSTANDER;
}

/* Bystanders are named only where their names would not bury the graph. */
static void draw_names(const explorer *e, frame *f, const scene *s, const fl_candidate *candidate)
{
    const int cells = s->drawn->whole && e->plan.long_names ? 80 : 20;
    const prominence last = s->drawn->count * cells <= s->area.w * s->area.h ? BYSTANDER : IN_PLAN;
    for (prominence turn = IN_FOCUS; turn <= last; turn++) {
        for (int32_t i = 0; i < s->drawn->count; i++) {
            const fl_node node = s->drawn->nodes[i];
            if (prominence_of(e, candidate, node) == turn) {
                place_label(f, s->area, s->spots[i],
                            turn == IN_FOCUS ? INK_TITLE | (node == cursor(e) ? INK_UNDERLINE : 0)
                                             : INK_TEXT,
                            name_of(&e->plan, node));
            }
        }
    }
}

static void draw_legend(const explorer *e, pen p, const resistances *shades)
{
    const fl_node node = cursor(e);
    if (shades) {
        put_last(&p, INK_DIM, " high resistance ");
        for (int heat = HEAT_INKS - 1; heat >= 0; heat--) {
            put_last(&p, INK_HEAT + (ink)heat, heat_glyphs[heat]);
        }
        put_last(&p, INK_DIM, " low ");
    } else if (pen_room(&p) >= 60) {
        put_last(&p, INK_DIM, " added ");
        put_last(&p, INK_ADDED, p.f->ascii ? " ••" : " ──");
        put_last(&p, INK_DIM, " next ");
        put_last(&p, INK_SUGGESTED, p.f->ascii ? " ──" : " ━━");
    }
    if (node != FL_NO_NODE) {
        put(&p, INK_KEY, " ▸ ");
        put_node(&p, &e->plan, node, INK_TITLE);
        putf(&p, INK_TEXT, "  %s ", standing_phrase(&e->plan, node, pen_room(&p) - 2).text);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    const drawing *found = latest(e, &drawing_query);
    const resistances *shades = own(e)->shaded ? latest(e, &resistance_query) : NULL;
    const fl_candidate *candidate = highlighted(e, &graph_view);
    phrase note = found && !found->whole
                      ? phrase_of("around the pair: %d of %s", found->count,
                                  number_of(snapshot_people(&e->plan), "node").text)
                      : (phrase){""};
    if (note.text[0] && fl_network_nodes(e->plan.network) <= MAX_DRAWN_NODES) {
        phrase_add(&note, "; ", phrase_of("%s shows all", KEY_FOR(e, "zoom")).text);
    }
    scene s = {found, panel(f, area, "Graph", note.text), {{0, 0}}};
    if (!found || s.area.h < 1) {
        draw_absence(e, f, s.area, candidate ? &drawing_query : list_query(e, &graph_view),
                     "Laying out…");
        return;
    }
    place_nodes(&s);
    draw_nodes(e, f, &s, shades); /* for the edges to steer round */
    draw_edges(e, f, &s, candidate);
    draw_nodes(e, f, &s, shades);
    draw_names(e, f, &s, candidate);
    draw_legend(e, pen_at(f, inset(area, 1, 0), area.h - 1), shades);
}

static bool left_of(const drawing *d, int32_t i, int32_t j)
{
    return d->x[i] != d->x[j] ? d->x[i] < d->x[j] : i < j;
}

static void sideways(explorer *e, int step)
{
    const drawing *d = latest(e, &drawing_query);
    if (!d) {
        return;
    }
    const int32_t from = index_of(d, cursor(e));
    int32_t next = -1;
    int32_t wrapped = 0;
    for (int32_t i = 0; i < d->count; i++) {
        if (from >= 0 && i != from && left_of(d, from, i) == (step > 0) &&
            (next < 0 || left_of(d, i, next) == (step > 0))) {
            next = i;
        }
        wrapped = left_of(d, i, wrapped) == (step > 0) ? i : wrapped;
    }
    own(e)->node = d->nodes[next >= 0 ? next : wrapped];
}

static void visit(explorer *e, fl_node node)
{
    own(e)->node = node;
}

static void reveal(explorer *e, fl_node node)
{
    visit(e, node);
    if (!drawn_whole(e)) {
        focus_on(e, FOCUS_PARTNERS, (fl_pair){node, FL_NO_NODE});
    }
}

static void reset(explorer *e)
{
    *own(e) = (graph_state){.node = FL_NO_NODE};
}

static bool shaded(const explorer *e)
{
    return own(e)->shaded;
}

static fl_status do_shade(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    own(e)->shaded = e->view != &graph_view || !own(e)->shaded;
    show_view(e, &graph_view);
    return FL_OK;
}

static fl_status do_zoom(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    if (fl_network_nodes(e->network) > MAX_DRAWN_NODES) {
        return FAIL(error, FL_INVALID, "only a graph of up to %d nodes can be drawn whole",
                    MAX_DRAWN_NODES);
    }
    own(e)->zoom = drawn_whole(e) ? ZOOM_PAIR : ZOOM_WHOLE;
    show_view(e, &graph_view);
    return FL_OK;
}

static const hint hints[] = {
    {"accept", "accept", NULL},   {"reject", "reject", NULL}, {"run", "run", NULL},
    {"pair", "up", "down"},       {"node", "left", "right"},  {"shade", "shade", NULL},
    {"zoom", "zoom", NULL},       {"undo", "undo", NULL},     {"pick", "pick", NULL},
    {"partners", "choose", NULL}, {"find", "find", NULL},     {0},
};

static const action actions[] = {
    {"shade", "", "z", "shade the Graph view's nodes by resistance", do_shade, .flags = QUIET,
     .after = "choose"},
    {"zoom", "", "Z", "switch Graph between the whole and the pair's surroundings", do_zoom,
     .flags = QUIET},
    {0},
};

const view graph_view = {
    .name = "graph",
    .title = "Graph",
    .key = "3",
    .about = "the network, with the new edges",
    .prominence = 4,
    .tab = true,
    .follows_list = true,
    .state_size = sizeof(graph_state),
    .actions = actions,
    .needs = {&drawing_query},
    .extras = {&resistance_query},
    .wants_extras = shaded,
    .picture = &graph_exporter,
    .hints = hints,
    .draw = draw,
    .sideways = sideways,
    .node = cursor,
    .visit = visit,
    .reveal = reveal,
    .reset = reset,
};
