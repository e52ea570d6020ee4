/* The graph itself: its people where they are few, else a map of crowds that one can go into; or
 * the surroundings of the highlighted pair. */
#include "tui/views/graph/graph.h"

enum { GUEST_COLUMNS = 20 };

static const fl_picture *picture_shown(const explorer *e)
{
    const drawing *found = latest(e, &drawing_query);
    return found ? &found->picture : NULL;
}

/* Where it was put, else on an end of the pair, else on the first that there is. */
static int32_t cursor_shape(const explorer *e)
{
    const fl_picture *picture = picture_shown(e);
    const fl_candidate *candidate = highlighted(e, &graph_view);
    const fl_node wanted[] = {own(e)->node, highlighted_end(e),
                              candidate ? candidate->pair.u : FL_NO_NODE,
                              candidate ? candidate->pair.v : FL_NO_NODE};
    for (size_t i = 0; picture && i < COUNT_OF(wanted); i++) {
        const int32_t shape = wanted[i] == FL_NO_NODE ? FL_NO_SHAPE : picture->shape_of[wanted[i]];
        if (shape != FL_NO_SHAPE && picture->shapes[shape].people > 0) {
            return shape;
        }
    }
    return picture && picture->is_map ? 0 : FL_NO_SHAPE;
}

static const fl_shape *under_cursor(const explorer *e)
{
    const int32_t index = cursor_shape(e);
    return index == FL_NO_SHAPE ? NULL : &picture_shown(e)->shapes[index];
}

static fl_node cursor(const explorer *e)
{
    const fl_shape *shape = under_cursor(e);
    return shape && shape->kind == FL_SHAPE_PERSON ? shape->node : highlighted_end(e);
}

static void invite(scene *s, fl_pair pair)
{
    const int32_t *shape_of = s->picture->shape_of;
    const fl_node far = shape_of[pair.u] == FL_NO_SHAPE ? pair.u : pair.v;
    if ((shape_of[pair.u] == FL_NO_SHAPE) != (shape_of[pair.v] == FL_NO_SHAPE) &&
        scene_index(s, far) == FL_NO_SHAPE && s->guest_count < MIN(MOST_GUESTS, s->area.h - 1)) {
        s->guests[s->guest_count++] = far;
    }
}

/* Inside a crowd, a strip is kept for the far ends of new edges: the latest, if not all fit. */
static void invite_guests(scene *s)
{
    cut_right(&s->field, MIN(s->plan->long_names ? GUEST_COLUMNS : 11, s->area.w / 4));
    if (s->candidate) {
        invite(s, s->candidate->pair);
    }
    for (int32_t i = s->plan->edge_count - 1; i >= 0; i--) {
        invite(s, s->plan->edges[i].pair);
    }
}

static void put_crowd(pen *p, const scene *s)
{
    const fl_picture *picture = s->picture;
    const int64_t *ties = &picture->ties[(ptrdiff_t)s->cursor * picture->count];
    int64_t out = 0;
    for (int32_t other = 0; other < picture->count; other++) {
        out += other == s->cursor ? 0 : ties[other];
    }
    put(p, INK_TITLE, picture->shapes[s->cursor].title);
    putf(p, INK_TEXT, "  %s within, %s to the others ", number_of(ties[s->cursor], "tie").text,
         number_count(out).text);
}

static void draw_legend(pen p, const scene *s)
{
    if (s->shades) {
        put_last(&p, INK_DIM, " high resistance ");
        p.end -= MIN(HEAT_INKS, pen_room(&p));
        pen scale = {p.f, p.end, p.y, p.end + (pen_room(&p) > 0 ? HEAT_INKS : 0)};
        for (int heat = 0; heat < HEAT_INKS; heat++) {
            draw_heat(&scale, heat);
        }
        put_last(&p, INK_DIM, " low ");
    } else if (pen_room(&p) >= 60) {
        put_last(&p, INK_DIM, " added ");
        put_last(&p, INK_ADDED, p.f->pixels ? " ──" : " ══");
        put_last(&p, INK_DIM, " next ");
        put_last(&p, INK_SUGGESTED, p.f->ascii ? " **" : " ━━");
    }
    if (s->cursor == FL_NO_SHAPE) {
        return;
    }
    const fl_shape *shape = &s->picture->shapes[s->cursor];
    put(&p, INK_KEY, " ▸ ");
    if (shape->kind == FL_SHAPE_PERSON) {
        put_node(&p, s->plan, shape->node, INK_TITLE);
        putf(&p, INK_TEXT, "  %s ", standing_phrase(s->plan, shape->node, pen_room(&p) - 2).text);
    } else {
        put_crowd(&p, s);
    }
}

/* The way in, with as many of its last steps as there is room for. */
static phrase title_of(const explorer *e, const frame *f, int32_t depth, int room)
{
    phrase title = phrase_of("Graph");
    for (int32_t first = 0; first < depth && (first == 0 || width_of(f, title.text) > room);
         first++) {
        title = phrase_of(first > 0 ? "Graph › …" : "Graph");
        for (int32_t i = first; i < depth; i++) {
            phrase_add(&title, " › ", own(e)->trail[i].title);
        }
    }
    return title;
}

static phrase note_of(const explorer *e, const drawing *found, bool all_ties)
{
    if (found->around_pair) {
        return phrase_of("around the pair: %d of %s; %s shows all", found->picture.count,
                         number_of(snapshot_people(&e->plan), "node").text, KEY_FOR(e, "zoom"));
    }
    phrase note = found->picture.is_map ? phrase_of(all_ties ? "ties between" : "main ties")
                                        : phrase_of("%s", all_ties ? "" : "the cursor's ties only");
    if (found->depth > 0) {
        phrase_add(&note, "; ", phrase_of("%s comes out", KEY_FOR(e, "cancel")).text);
    } else if (found->picture.is_map) {
        phrase_add(&note, "; ", phrase_of("%s goes in", KEY_FOR(e, "choose")).text);
    }
    return note;
}

static void draw(const explorer *e, frame *f, rect area)
{
    const drawing *found = latest(e, &drawing_query);
    const fl_candidate *candidate = highlighted(e, &graph_view);
    const rect inside = panel(f, area, "Graph", "");
    if (!found || inside.h < 1 || refusal(e, &drawing_query)) {
        const bool waits = own(e)->around_pair && !candidate;
        draw_absence(e, f, inside, waits ? list_query(e, &graph_view) : &drawing_query,
                     "Laying out…");
        return;
    }
    const bool shaded = own(e)->shaded && !found->picture.is_map;
    scene s = {&e->plan,
               &found->picture,
               candidate,
               shaded ? latest(e, &resistance_query) : NULL,
               cursor_shape(e),
               own(e)->node != FL_NO_NODE,
               found->around_pair,
               e->focus.picked,
               inside,
               .field = inside};
    if (found->depth > 0) {
        invite_guests(&s);
    }
    canvas_open(f, inside);
    draw_guests(f, &s);
    const bool all_ties = (found->picture.is_map ? draw_crowds : draw_people)(f, &s);
    const phrase note = note_of(e, found, all_ties);
    panel(f, area, title_of(e, f, found->depth, inside.w - 2 - width_of(f, note.text)).text,
          note.text);
    draw_legend(pen_at(f, inset(area, 1, 0), area.h - 1), &s);
}

/* People go from left to right, and crowds round their ring. */
static bool comes_before(const fl_picture *picture, int32_t i, int32_t j)
{
    const fl_shape *a = &picture->shapes[i];
    const fl_shape *b = &picture->shapes[j];
    const float first = picture->is_map ? atan2f(a->y - 0.501F, a->x - 0.5F) : a->x;
    const float second = picture->is_map ? atan2f(b->y - 0.501F, b->x - 0.5F) : b->x;
    return first != second ? first < second : i < j;
}

static void sideways(explorer *e, int step)
{
    const fl_picture *picture = picture_shown(e);
    const int32_t from = cursor_shape(e);
    int32_t next = FL_NO_SHAPE;
    int32_t wrapped = FL_NO_SHAPE;
    for (int32_t i = 0; picture && i < picture->count; i++) {
        if (picture->shapes[i].people == 0) {
            continue;
        }
        if (from >= 0 && i != from && comes_before(picture, from, i) == (step > 0) &&
            (next < 0 || comes_before(picture, i, next) == (step > 0))) {
            next = i;
        }
        wrapped = wrapped < 0 || comes_before(picture, i, wrapped) == (step > 0) ? i : wrapped;
    }
    if (wrapped >= 0) {
        own(e)->node = picture->shapes[next >= 0 ? next : wrapped].node;
    }
}

static void visit(explorer *e, fl_node node)
{
    own(e)->node = node;
}

/* Someone who is not drawn singly is shown with a partner, and their surroundings. */
static void reveal(explorer *e, fl_node node)
{
    const fl_picture *picture = picture_shown(e);
    const int32_t shape = picture ? picture->shape_of[node] : FL_NO_SHAPE;
    visit(e, node);
    own(e)->around_pair |=
        picture && (shape == FL_NO_SHAPE || picture->shapes[shape].kind != FL_SHAPE_PERSON);
    if (own(e)->around_pair) {
        focus_on(e, FOCUS_PARTNERS, (fl_pair){node, FL_NO_NODE});
    }
}

static fl_status choose(explorer *e, fl_error *error)
{
    graph_state *state = own(e);
    const fl_shape *shape = under_cursor(e);
    if (!shape || shape->kind == FL_SHAPE_PERSON) {
        return do_partners(e, "", error);
    }
    const int32_t depth = graph_depth(e);
    if (depth == FL_MAX_DEPTH) {
        return FAIL(error, FL_INVALID, "the picture goes no deeper");
    }
    state->taken_by = crowd_rule_of(&e->plan);
    state->path[depth] = shape->crowd;
    state->trail[depth] = *shape;
    state->depth = depth + 1;
    state->display = SHOW_WHAT_READS;
    state->node = FL_NO_NODE;
    return FL_OK;
}

static bool back(explorer *e)
{
    graph_state *state = own(e);
    if (graph_depth(e) == 0 || state->around_pair || e->focus.kind != FOCUS_SUGGESTED ||
        e->focus.picked != FL_NO_NODE) {
        return false;
    }
    const fl_shape *left = &state->trail[--state->depth];
    state->node = left->node;
    state->display = left->kind == FL_SHAPE_CUT_OFF ? SHOW_WHAT_READS : SHOW_CROWDS;
    return true;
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
    (void)error;
    own(e)->around_pair = !own(e)->around_pair;
    show_view(e, &graph_view);
    return FL_OK;
}

static fl_status do_picture(explorer *e, const char *arguments, fl_error *error)
{
    graph_state *state = own(e);
    const fl_picture *picture = picture_shown(e);
    const bool people = *arguments ? strcmp(arguments, "people") == 0 : picture && picture->is_map;
    if (*arguments && !people && strcmp(arguments, "map") != 0) {
        return FAIL(error, FL_INVALID, "picture takes people or map");
    }
    const int32_t depth = graph_depth(e);
    if (people &&
        (depth > 0 ? state->trail[depth - 1].people
                   : fl_network_nodes(fl_network_main(e->plan.whole))) > FL_MAX_PICTURED) {
        return FAIL(error, FL_INVALID,
                    "at most %s are drawn singly; %s goes into a part of the map",
                    people_phrase(FL_MAX_PICTURED).text, KEY_FOR(e, "choose"));
    }
    state->display = people ? SHOW_PEOPLE : SHOW_CROWDS;
    state->around_pair = false;
    lead_to_view(e, &graph_view);
    return FL_OK;
}

static void complete_picture(const explorer *e, completion *c)
{
    (void)e;
    completion_offer_each(c, "people map");
}

/* For a click, which may be on a crowd, or on someone who is not counted. */
static fl_status do_point(explorer *e, const char *arguments, fl_error *error)
{
    const fl_picture *picture = e->acting == &graph_view ? picture_shown(e) : NULL;
    int32_t number = 0;
    if (!picture) {
        return FAIL(error, FL_INVALID, "point works on the picture in Graph");
    }
    TRY(parse_integer(arguments, 1, picture->count, &number, error));
    visit(e, picture->shapes[number - 1].node);
    return FL_OK;
}

static fl_status do_pixels(explorer *e, const char *arguments, fl_error *error)
{
    if (strcmp(arguments, "on") != 0 && strcmp(arguments, "off") != 0) {
        return FAIL(error, FL_INVALID, "pixels must be on or off");
    }
    e->options.no_pixels = strcmp(arguments, "off") == 0;
    return FL_OK;
}

static const hint hints[] = {
    {"accept", "accept", NULL}, {"reject", "reject", NULL},
    {"run", "run", NULL},       {"pair", "up", "down"},
    {"node", "left", "right"},  {"map", "picture", NULL},
    {"zoom", "zoom", NULL},     {"shade", "shade", NULL},
    {"undo", "undo", NULL},     {"export SVG", "export", NULL},
    {"pick", "pick", NULL},     {"partners", "choose", NULL},
    {"find", "find", NULL},     {0},
};

static const hint map_hints[] = {
    {"choose", "left", "right"},
    {"go in", "choose", NULL},
    {"people", "picture", NULL},
    {"accept", "accept", NULL},
    {"reject", "reject", NULL},
    {"run", "run", NULL},
    {"pair", "up", "down"},
    {"zoom", "zoom", NULL},
    {"undo", "undo", NULL},
    {"export SVG", "export", NULL},
    {0},
};

static const hint *hints_now(const explorer *e)
{
    return picture_shown(e) && picture_shown(e)->is_map ? map_hints : NULL;
}

static const action actions[] = {
    {"shade", "", "z", "shade the Graph view's nodes by resistance", do_shade, .flags = QUIET,
     .after = "choose"},
    {"zoom", "", "Z", "switch Graph between the whole and the pair's surroundings", do_zoom,
     .flags = QUIET},
    {"picture", "[people | map]", "v", "in Graph, draw people singly, or a map of their groups",
     do_picture, .flags = AFTER_CURSOR | QUIET, .complete = complete_picture,
     .only_in = &graph_view},
    {"point", "N", "", "in Graph, put the cursor on the Nth person or crowd, as a click does",
     do_point, .flags = AFTER_CURSOR | QUIET},
    {"set pixels", "on | off", "", "draw lines in pixels, where the terminal has sixel", do_pixels,
     .flags = WITHOUT_PLAN | QUIET, .after = "set theme"},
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
    .hints_now = hints_now,
    .draw = draw,
    .sideways = sideways,
    .node = cursor,
    .visit = visit,
    .reveal = reveal,
    .choose = choose,
    .back = back,
    .reset = reset,
};
