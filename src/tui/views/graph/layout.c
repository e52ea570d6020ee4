/* Places for the Graph view's nodes. A whole graph is laid out once, as loaded, so that it holds
 * still. Around a pair, the contacts of its ends fan out to the left and to the right. */
#include "tui/views/graph/graph.h"

enum { MOST_ROWS = 24, MOST_HOPS = 4 };

/* With fewer cells for each node, a whole graph is only a crowd. */
enum { CELLS_FOR_A_NODE = 16, NEVER_A_CROWD = 40, ROWS_AROUND_VIEW = 10 };
_Static_assert(2 * (1 + MOST_ROWS / 2 + MOST_ROWS + (MOST_HOPS - 2) * MOST_ROWS / 3) <=
                   MAX_DRAWN_NODES,
               "room for both sides");

bool drawn_whole(const explorer *e)
{
    const int32_t nodes = fl_network_nodes(e->plan.network);
    const int cells = e->screen.width * (e->screen.height - ROWS_AROUND_VIEW);
    const bool fits = nodes <= MAX(NEVER_A_CROWD, cells / CELLS_FOR_A_NODE);
    const bool pairless = e->plan.edge_count == 0 && refusal(e, list_query(e, &graph_view));
    return nodes <= MAX_DRAWN_NODES &&
           (pairless || (own(e)->zoom == ZOOM_TO_FIT ? fits : own(e)->zoom == ZOOM_WHOLE));
}

/* All zeros for the whole graph. */
typedef struct {
    unsigned version; /* of the plan */
    fl_pair pair;
    int rows; /* for each side */
} surroundings;

static bool ask(const explorer *e, void *question)
{
    surroundings *asked = question;
    if (drawn_whole(e)) {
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

static bool add_node(drawing *d, fl_node node)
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
static void add_contacts(const snapshot *plan, drawing *d, int32_t parent, int most)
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
static column widen(const snapshot *plan, drawing *d, column from, int rows, bool first)
{
    const int32_t start = d->count;
    const int room = first ? rows / 2 : rows;
    for (int32_t parent = from.first; parent < from.end; parent++) {
        add_contacts(plan, d, parent, (room - (d->count - start)) / (from.end - parent));
    }
    return (column){start, d->count};
}

static void place_side(drawing *d, const column *columns, int depth, float outward)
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
static void surround(const snapshot *plan, fl_pair pair, int rows, drawing *d)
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

/* Lays out the nodes from `first` up to `end`, in a strip of the picture. */
static fl_status place_strip(const workspace *w, drawing *d, fl_node first, fl_node end, float left,
                             float right, fl_error *error)
{
    TRY(fl_network_layout(w->shown->network, d->nodes + first, end - first, d->x + first,
                          d->y + first, w->progress, error));
    for (fl_node u = first; u < end; u++) {
        d->x[u] = left + d->x[u] * (right - left);
    }
    return FL_OK;
}

/* The cut off stand apart, to the right. Leavers are laid out too, and then left off, so that the
 * others stay where they were. */
static fl_status place_all(const workspace *w, drawing *d, fl_error *error)
{
    const snapshot *plan = w->shown;
    const int32_t nodes = fl_network_nodes(plan->network);
    for (fl_node u = 0; u < nodes; u++) {
        d->nodes[u] = u;
    }
    const int32_t inside = fl_network_nodes(fl_network_main(plan->network));
    const float share = fminf(fmaxf((float)inside / (float)nodes, 0.5F), 0.85F);
    TRY(place_strip(w, d, 0, inside, 0, inside == nodes ? 1 : share - 0.1F, error));
    TRY(place_strip(w, d, inside, nodes, share, 1, error));
    for (fl_node u = 0; u < nodes; u++) {
        if (snapshot_counts(plan, u)) {
            d->nodes[d->count] = u;
            d->x[d->count] = d->x[u];
            d->y[d->count] = d->y[u];
            for (int32_t i = 0; i < d->count; i++) {
                d->joined[i][d->count] = snapshot_joined(plan, d->nodes[i], u);
            }
            d->count++;
        }
    }
    return FL_OK;
}

static fl_status lay_out(workspace *w, const void *question, void *finding, fl_error *error)
{
    const surroundings *asked = question;
    drawing *d = finding;
    d->whole = asked->rows == 0;
    if (d->whole) {
        return place_all(w, d, error);
    }
    surround(w->shown, asked->pair, asked->rows, d);
    return FL_OK;
}

const query drawing_query = {sizeof(surroundings), sizeof(drawing), ask, lay_out,
                             .outlasts_changes = true};
