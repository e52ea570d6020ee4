/* Shapes for the people or the crowds in a scope, the ties between them, and their places. */
#include "analysis/crowds.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "graph/layout.h"
#include "graph/parts.h"
#include "plan/plan.h"

#include <fairlink/cut_off.h>

#include <math.h>
#include <string.h>

typedef struct {
    const fl_picture_scope *scope;
    fl_picture *picture;
    gathering people;
    uint8_t *places;
} sitting;

static void number_groups(sitting *s)
{
    fl_picture *picture = s->picture;
    const fl_grouping *own = fl_plan_grouping(s->people.plan);
    const fl_grouping *all = network_grouping_like(s->people.whole, own);
    const int32_t counted = fl_network_nodes(fl_plan_network(s->people.plan));
    const int32_t nodes = fl_network_nodes(s->people.whole);
    const bool labels_withheld = s->scope->anonymous && s->scope->labels;
    int32_t number[FL_MAX_GROUPS];
    for (int32_t g = 0; own && g < own->count; g++) {
        picture->label[picture->group_count++] =
            s->scope->labels ? s->scope->labels[g] : own->label[g];
    }
    for (int32_t g = 0; all && g < all->count; g++) {
        number[g] = fl_grouping_find(own, all->label[g]);
        if (number[g] == FL_NO_GROUP && picture->group_count < FL_MAX_GROUPS && !labels_withheld) {
            number[g] = picture->group_count++;
            picture->label[number[g]] = all->label[g];
        }
    }
    /* A group that the plan measures is as large as the people whom it counts there. */
    int32_t size[FL_MAX_GROUPS] = {0};
    for (fl_node u = 0; u < nodes; u++) {
        int32_t g = own && u < counted ? own->of_node[u] : FL_NO_GROUP;
        g = all && u >= counted && all->of_node[u] != FL_NO_GROUP ? number[all->of_node[u]] : g;
        s->people.group[u] = (int8_t)g;
        if (own && g != FL_NO_GROUP && s->places[u] != FL_LEFT) {
            size[g] += u < counted || g >= own->count;
        }
    }
    for (fl_node u = 0; s->scope->anonymous && u < nodes; u++) {
        const int8_t g = s->people.group[u];
        if (g != FL_NO_GROUP && size[g] < FL_LEAST_SHOWN_GROUP) {
            picture->label[g] = NULL;
            s->people.group[u] = FL_NO_GROUP;
        }
    }
}

static void add_member(const sitting *s, fl_shape *shape, fl_node node)
{
    const fl_network *whole = s->people.whole;
    const bool first = shape->node == FL_NO_NODE;
    shape->group =
        first || shape->group == s->people.group[node] ? s->people.group[node] : FL_NO_GROUP;
    if (first || fl_network_neighbours(whole, node).count >
                     fl_network_neighbours(whole, shape->node).count) {
        shape->node = node;
    }
    shape->people += s->places[node] != FL_LEFT;
    shape->cut_off += s->places[node] == FL_CUT_OFF;
}

static void give_title(const sitting *s, fl_shape *shape)
{
    const bool anonymous = s->scope->anonymous;
    const char *name = anonymous ? "" : fl_network_display_name(s->people.whole, shape->node);
    const char *unlabelled = anonymous ? "others" : "no label";
    const char *label = shape->group < 0 ? unlabelled : s->picture->label[shape->group];
    phrase title = phrase_of("%s", name);
    switch (shape->kind) {
    case FL_SHAPE_PERSON:
        break;
    case FL_SHAPE_GROUP:
        title = phrase_of("%s%s", label[strspn(label, "0123456789")] ? "" : "group ", label);
        break;
    case FL_SHAPE_COMMUNITY:
        title = anonymous ? phrase_of("community %d", shape->crowd) : phrase_of("around %s", name);
        break;
    case FL_SHAPE_REST:
        title = phrase_of("the rest");
        break;
    case FL_SHAPE_CUT_OFF:
        title = phrase_of("cut off");
        break;
    }
    size_t length = strnlen(title.text, sizeof shape->title - 1);
    while (length > 0 && (title.text[length] & 0xc0) == 0x80) {
        length--;
    }
    snprintf(shape->title, sizeof shape->title, "%.*s", (int)length, title.text);
}

/* It has no node if it has no member. */
static fl_shape crowd_shape(const sitting *s, int32_t crowd)
{
    fl_shape shape = {.crowd = crowd, .node = FL_NO_NODE};
    for (int32_t i = 0; i < s->people.count; i++) {
        if (s->people.crowd[i] == crowd) {
            add_member(s, &shape, s->people.nodes[i]);
        }
    }
    if (shape.node != FL_NO_NODE) {
        shape.kind = s->people.kind[crowd];
        give_title(s, &shape);
    }
    return shape;
}

static fl_status go_into(sitting *s, int32_t crowd, fl_error *error)
{
    gathering *people = &s->people;
    TRY(gathering_split(people, error));
    s->picture->within = crowd_shape(s, crowd);
    int32_t kept = 0;
    for (int32_t i = 0; i < people->count; i++) {
        people->nodes[kept] = people->nodes[i];
        kept += people->crowd[i] == crowd;
    }
    people->count = kept;
    return kept > 0 ? FL_OK : FAIL(error, FL_INVALID, "the picture has no crowd %d", crowd);
}

/* The first `singly` of the people get a shape each, and the others one for each crowd. */
static fl_status make_shapes(sitting *s, int32_t singly, fl_error *error)
{
    fl_picture *picture = s->picture;
    const gathering *people = &s->people;
    picture->shapes = NEW_ZEROED(fl_shape, singly + FL_MAX_CROWDS);
    if (!picture->shapes) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < singly; i++) {
        fl_shape *shape = &picture->shapes[picture->count];
        *shape = (fl_shape){FL_SHAPE_PERSON, -1, .node = FL_NO_NODE};
        add_member(s, shape, people->nodes[i]);
        give_title(s, shape);
        people->crowd[i] = -1;
        picture->shape_of[people->nodes[i]] = picture->count++;
    }
    int32_t shape_of_crowd[FL_MAX_CROWDS];
    for (int32_t turn = 1; turn <= FL_MAX_CROWDS; turn++) { /* the cut off come last */
        const fl_shape shape = crowd_shape(s, turn % FL_MAX_CROWDS);
        shape_of_crowd[shape.crowd] = picture->count;
        picture->shapes[picture->count] = shape;
        picture->count += shape.node != FL_NO_NODE;
    }
    for (int32_t i = MAX(singly, 1), parts = 1; i < picture->count; i++) {
        fl_shape *shape = &picture->shapes[i];
        if (shape->kind == FL_SHAPE_REST && shape[-1].kind == FL_SHAPE_REST) {
            snprintf(shape->title, sizeof shape->title, "the rest (%d)", ++parts);
        }
    }
    for (int32_t i = singly; i < people->count; i++) {
        picture->shape_of[people->nodes[i]] = shape_of_crowd[people->crowd[i]];
    }
    picture->ties = NEW_ZEROED(int64_t, (size_t)picture->count * (size_t)picture->count);
    return picture->ties ? FL_OK : OUT_OF_MEMORY(error);
}

/* `left` has the counted people's ties; the others' are those of the whole. */
static void count_ties(const sitting *s, adjacency left)
{
    fl_picture *picture = s->picture;
    memset(picture->ties, 0, (size_t)picture->count * (size_t)picture->count * sizeof(int64_t));
    for (int32_t i = 0; i < s->people.count; i++) {
        const fl_node u = s->people.nodes[i];
        const adjacency graph = u < left.nodes ? left : network_adjacency(s->people.whole);
        const int32_t from = picture->shape_of[u];
        for (int64_t at = graph.start[u]; at < graph.start[u + 1]; at++) {
            const int32_t to = picture->shape_of[graph.neighbour[at]];
            if (to != FL_NO_SHAPE && (to != from || u < graph.neighbour[at])) {
                picture->ties[from * picture->count + to]++;
            }
        }
    }
}

/* Lays out the people from `first` up to `end`, between two values of x. */
static fl_status place_strip(const sitting *s, int32_t first, int32_t end, float left, float right,
                             fl_error *error)
{
    const fl_progress *progress = &s->people.plan->progress;
    const fl_node *nodes = s->people.nodes + first;
    float x[FL_MAX_PICTURED];
    float y[FL_MAX_PICTURED];
    int8_t group[FL_MAX_PICTURED];
    for (int32_t i = 0; i < end - first; i++) {
        group[i] = s->people.group[nodes[i]];
    }
    owned_graph part;
    fl_status status =
        subgraph_on(network_adjacency(s->people.whole), nodes, end - first, &part, progress, error);
    if (status == FL_OK) {
        status = layout_graph(owned_adjacency(&part), first == 0 ? group : NULL,
                              s->scope->aspect * (right - left), x, y, progress, error);
    }
    owned_graph_finish(&part);
    for (int32_t i = 0; status == FL_OK && i < end - first; i++) {
        s->picture->shapes[first + i].x = fminf(left + x[i] * (right - left), 1);
        s->picture->shapes[first + i].y = y[i];
    }
    return status;
}

static fl_status place_people(const sitting *s, int32_t inside, int32_t singly, fl_error *error)
{
    const float margin = 0.03F;
    fl_picture *picture = s->picture;
    if (inside == s->people.count) {
        return place_strip(s, 0, inside, 0, 1, error);
    }
    const float share = (float)(singly - inside) / (float)singly;
    const float from = picture->apart_from = 1 - fminf(fmaxf(share, 0.13F), 0.5F);
    picture->shapes[picture->count - 1].x = (1 + from) / 2;
    picture->shapes[picture->count - 1].y = 0.5F;
    TRY(place_strip(s, 0, inside, 0, from - margin, error));
    return place_strip(s, inside, singly, from + margin, 1, error);
}

static double tie_lengths(const fl_picture *picture, const int32_t *seat)
{
    double sum = 0;
    for (int32_t a = 0; a < picture->count; a++) {
        for (int32_t b = 0; b < a; b++) {
            sum += (double)picture->ties[a * picture->count + b] *
                   sin(M_PI * abs(seat[a] - seat[b]) / picture->count);
        }
    }
    return sum;
}

/* On a ring, where no line between two crowds meets a third, with the most tied side by side. */
static void place_crowds(fl_picture *picture)
{
    const int32_t count = picture->count;
    int32_t seat[FL_MAX_CROWDS] = {0};
    for (int32_t a = 0; a < count; a++) {
        seat[a] = a;
    }
    double least = tie_lengths(picture, seat);
    for (int32_t trial = 0; trial < 4 * count * count; trial++) {
        int32_t tried[FL_MAX_CROWDS];
        memcpy(tried, seat, sizeof seat);
        tried[trial % count] = seat[trial / count % count];
        tried[trial / count % count] = seat[trial % count];
        if (tie_lengths(picture, tried) < least * (1 - 1e-9)) {
            least = tie_lengths(picture, tried);
            memcpy(seat, tried, sizeof seat);
        }
    }
    /* The ring rests on a side, and is stretched to fill the area. */
    const double step = 2 * M_PI / count;
    const double top = count % 2 ? -1 : -cos(step / 2);
    double reach = 0;
    for (int32_t a = 0; a < count; a++) {
        reach = fmax(reach, fabs(sin((a + 0.5) * step)));
    }
    for (int32_t a = 0; a < count; a++) {
        const double angle = (seat[a] + 0.5) * step;
        const double x = count > 1 ? 0.5 - sin(angle) / (2 * reach) : 0.5;
        const double y = count > 2 ? (cos(angle) - top) / (cos(step / 2) - top) : 0.5;
        picture->shapes[a].x = (float)fmin(fmax(x, 0), 1);
        picture->shapes[a].y = (float)fmin(fmax(y, 0), 1);
    }
}

static fl_status paint(sitting *s, fl_error *error)
{
    gathering *people = &s->people;
    fl_picture *picture = s->picture;
    TRY(fl_plan_places(people->plan, true, s->places, error));
    number_groups(s);
    for (fl_node u = 0; u < fl_network_nodes(people->whole); u++) {
        people->nodes[u] = u;
        picture->shape_of[u] = FL_NO_SHAPE;
    }
    for (int32_t depth = 0; depth < s->scope->depth; depth++) {
        TRY(go_into(s, s->scope->path[depth], error));
    }
    const int32_t inside = gathering_inside(people);
    const int32_t most = s->scope->most_people;
    const int32_t singly = people->count <= most ? people->count : (inside <= most ? inside : 0);
    picture->is_map = singly == 0;
    memset(people->crowd, CUT_OFF_CROWD, (size_t)people->count);
    people->kind[CUT_OFF_CROWD] = FL_SHAPE_CUT_OFF;
    TRY(picture->is_map ? gathering_split(people, error) : FL_OK);
    TRY(make_shapes(s, singly, error));
    if (picture->is_map) {
        count_ties(s, network_adjacency(people->whole));
        place_crowds(picture);
    }
    count_ties(s, engine_graph(people->plan->core));
    return picture->is_map ? FL_OK : place_people(s, inside, singly, error);
}

fl_status fl_plan_picture(const fl_plan *plan, const fl_picture_scope *scope, fl_picture *picture,
                          fl_error *error)
{
    *picture = (fl_picture){.apart_from = 1};
    if (scope->most_people > FL_MAX_PICTURED || scope->depth < 0 || scope->depth > FL_MAX_DEPTH ||
        !(scope->aspect >= 0.01F && scope->aspect <= 100)) {
        return FAIL(error, FL_INVALID,
                    "a picture has at most %d people, a depth of 0 to %d, and an aspect of 0.01 to "
                    "100",
                    FL_MAX_PICTURED, FL_MAX_DEPTH);
    }
    const fl_network *whole = fl_network_whole(plan->network);
    const int32_t nodes = fl_network_nodes(whole);
    sitting s = {scope,
                 picture,
                 {plan, whole, NEW_ARRAY(int8_t, nodes),
                  scope->counted_only ? fl_network_nodes(plan->network) : nodes,
                  NEW_ARRAY(fl_node, nodes), .crowd = NEW_ARRAY(int8_t, nodes)},
                 NEW_ARRAY(uint8_t, nodes)};
    picture->shape_of = NEW_ARRAY(int32_t, nodes);
    const fl_status status =
        s.people.group && s.people.nodes && s.people.crowd && s.places && picture->shape_of
            ? paint(&s, error)
            : OUT_OF_MEMORY(error);
    free(s.people.group);
    free(s.people.nodes);
    free(s.people.crowd);
    free(s.places);
    if (status != FL_OK) {
        fl_picture_finish(picture);
    }
    return status;
}

void fl_picture_finish(fl_picture *picture)
{
    if (picture) {
        free(picture->shapes);
        free(picture->ties);
        free(picture->shape_of);
        *picture = (fl_picture){0};
    }
}
