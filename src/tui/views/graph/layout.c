/* The Graph view's picture: the library's, which holds still while the plan grows, or else the
 * surroundings of a pair, where the contacts of its ends fan out to the left and to the right. */
#include "tui/views/graph/graph.h"

#include "base/random.h"

enum { MOST_READABLE = 150, ROWS_AROUND_VIEW = 10 };
enum { MOST_ROWS = 24, MOST_HOPS = 4 };
enum { MOST_AROUND = 2 * (1 + MOST_ROWS / 2 + MOST_ROWS + (MOST_HOPS - 2) * MOST_ROWS / 3) };

typedef struct {
    const fl_network *network;
    crowd_rule crowds;
    uint64_t version; /* of the plan around a pair, and else of what it takes away */
    fl_picture_scope scope;
    fl_pair pair;
    int rows; /* for each side of the pair; 0 without one */
} subject;

static void ask_for_scope(const explorer *e, subject *asked)
{
    static const int32_t most[] = {MOST_READABLE, FL_MAX_PICTURED, 0};
    const float rows = (float)MAX(e->screen.height - ROWS_AROUND_VIEW, 1);
    asked->scope.most_people = most[own(e)->display];
    asked->scope.aspect = fminf(fmaxf(roundf((float)e->screen.width / CELL_ASPECT / rows), 1), 3);
    asked->scope.depth = graph_depth(e);
    memcpy(asked->scope.path, own(e)->path, (size_t)graph_depth(e) * sizeof *own(e)->path);
    for (int32_t i = 0; i < e->plan.removed_count; i++) {
        const fl_pair gone = e->plan.removed[i];
        asked->version += random_mix((uint64_t)(gone.u + 1) << 32 | (uint32_t)gone.v);
    }
}

static bool ask(const explorer *e, void *question)
{
    subject *asked = question;
    asked->network = e->plan.network;
    asked->crowds = crowd_rule_of(&e->plan);
    if (!own(e)->around_pair ||
        (e->plan.edge_count == 0 && refusal(e, list_query(e, &graph_view)))) {
        ask_for_scope(e, asked);
        return true;
    }
    asked->version = e->queries.version;
    asked->rows = MIN(MAX(e->screen.height / 2 - 1, 4), MOST_ROWS);
    const fl_candidate *candidate = highlighted(e, &graph_view);
    if (candidate) {
        asked->pair = candidate->pair;
    } else if (e->plan.edge_count > 0) {
        asked->pair = e->plan.edges[e->plan.edge_count - 1].pair;
    }
    return candidate || (e->plan.edge_count > 0 && settled(e, pair_needs(e, &graph_view)));
}

typedef struct {
    int32_t count;
    fl_node nodes[MOST_AROUND];
    float x[MOST_AROUND], y[MOST_AROUND];
    bool joined[MOST_AROUND][MOST_AROUND]; /* without the plan's edges, lower index first */
} fan;

static bool add_node(fan *d, fl_node node)
{
    for (int32_t i = 0; i < d->count; i++) {
        if (d->nodes[i] == node) {
            return false;
        }
    }
    d->nodes[d->count++] = node;
    return true;
}

/* The plan's edges come first. They are drawn from the plan, and so not marked as joined. */
static void add_contacts(const snapshot *plan, fan *d, int32_t parent, int most)
{
    const fl_node node = d->nodes[parent];
    for (int32_t i = 0; i < plan->edge_count && most > 0; i++) {
        const fl_pair edge = plan->edges[i].pair;
        most -= (edge.u == node || edge.v == node) && add_node(d, edge.u == node ? edge.v : edge.u);
    }
    const fl_neighbours around = fl_network_neighbours(plan->network, node);
    for (int32_t i = 0; i < around.count && most > 0; i++) {
        if (snapshot_joined(plan, node, around.nodes[i]) && add_node(d, around.nodes[i])) {
            d->joined[parent][d->count - 1] = true;
            most--;
        }
    }
}

typedef struct {
    int32_t first, end;
} column;

/* The next column out. The first takes half the rows, to leave its members room for their own. */
static column widen(const snapshot *plan, fan *d, column from, int rows, bool first)
{
    const int32_t start = d->count;
    const int room = first ? rows / 2 : rows;
    for (int32_t parent = from.first; parent < from.end; parent++) {
        add_contacts(plan, d, parent, (room - (d->count - start)) / (from.end - parent));
    }
    return (column){start, d->count};
}

static void place_side(fan *d, const column *columns, int depth, float outward)
{
    for (int level = 0; level <= depth; level++) {
        const column c = columns[level];
        for (int32_t i = c.first; i < c.end; i++) {
            d->x[i] = 0.5F + outward * (0.08F + 0.42F * (float)level / (float)MAX(depth, 2));
            d->y[i] = ((float)(i - c.first) + 0.5F) / (float)(c.end - c.first);
        }
    }
}

/* Each side goes two hops out, and further while it is still a thin chain. */
static void surround(const snapshot *plan, fl_pair pair, int rows, fan *d)
{
    column columns[2][MOST_HOPS + 1] = {{{0, 1}}, {{1, 2}}};
    int depths[2] = {0, 0};
    add_node(d, pair.u);
    add_node(d, pair.v);
    for (int level = 1; level <= MOST_HOPS; level++) {
        for (int side = 0; side < 2; side++) {
            const column last = columns[side][depths[side]];
            if (depths[side] == level - 1 && (level <= 2 || last.end - last.first <= rows / 3)) {
                columns[side][level] = widen(plan, d, last, rows, level == 1);
                depths[side] += columns[side][level].end > columns[side][level].first;
            }
        }
    }
    place_side(d, columns[0], depths[0], -1);
    place_side(d, columns[1], depths[1], 1);
    /* Of their other ties, those across say most about the pair. */
    const int32_t near = MAX(MAX(columns[0][1].end, columns[1][1].end), 2);
    for (int32_t i = 0; i < near; i++) {
        for (int32_t j = i + 1; j < near; j++) {
            d->joined[i][j] |= (d->x[i] < 0.5F) != (d->x[j] < 0.5F) &&
                               snapshot_joined(plan, d->nodes[i], d->nodes[j]);
        }
    }
}

static fl_status picture_fan(const snapshot *plan, const fan *d, fl_picture *picture,
                             fl_error *error)
{
    const int32_t nodes = fl_network_nodes(plan->whole);
    *picture = (fl_picture){d->count, NEW_ARRAY(fl_shape, d->count),
                            NEW_ARRAY(int64_t, d->count * d->count), NEW_ARRAY(int32_t, nodes),
                            .apart_from = 1};
    if (!picture->shapes || !picture->ties || !picture->shape_of) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < nodes; u++) {
        picture->shape_of[u] = FL_NO_SHAPE;
    }
    for (int32_t i = 0; i < d->count; i++) {
        const fl_node node = d->nodes[i];
        picture->shapes[i] = (fl_shape){
            FL_SHAPE_PERSON, -1, node, snapshot_group(plan, node), 1, .x = d->x[i], .y = d->y[i]};
        picture->shape_of[node] = i;
        for (int32_t j = 0; j < d->count; j++) {
            picture->ties[i * d->count + j] = d->joined[MIN(i, j)][MAX(i, j)];
        }
    }
    return FL_OK;
}

static fl_status lay_out(workspace *w, const void *question, void *finding, fl_error *error)
{
    const subject *asked = question;
    drawing *found = finding;
    found->around_pair = asked->rows > 0;
    found->depth = asked->scope.depth;
    if (!found->around_pair) {
        return fl_plan_picture(w->opened.plan, &asked->scope, &found->picture, error);
    }
    fan around = {0};
    surround(w->shown, asked->pair, asked->rows, &around);
    return picture_fan(w->shown, &around, &found->picture, error);
}

static void release(void *finding)
{
    fl_picture_finish(&((drawing *)finding)->picture);
}

const query drawing_query = {sizeof(subject), sizeof(drawing), ask,
                             lay_out,         release,         .outlasts_changes = true};
