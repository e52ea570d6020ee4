/* Places for the Graph view's nodes. A small graph is laid out once, as loaded, so that it holds
 * still. In a large one, the contacts of a pair's ends fan out to the left and to the right. */
#include "tui/explorer.h"

#include "base/error.h"
#include "base/memory.h"

enum { MOST_ROWS = 26 };

static bool ask(const explorer *e, question *asked)
{
    asked->version = 0;
    if (fl_network_nodes(e->plan.network) <= MAX_DRAWN_NODES) {
        return true;
    }
    asked->option = MIN(MAX(e->screen.height / 2 - 1, 4), MOST_ROWS);
    const fl_candidate *candidate = highlighted(e, VIEW_GRAPH);
    if (candidate) {
        asked->pair = candidate->pair;
    } else if (e->plan.edge_count > 0) {
        asked->pair = e->plan.edges[e->plan.edge_count - 1].pair;
    }
    return candidate || (e->plan.edge_count > 0 && settled(e, pair_needs(e, VIEW_GRAPH)));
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

static void add_contacts(const fl_network *network, drawing *d, int32_t parent, int most)
{
    const fl_neighbours around = fl_network_neighbours(network, d->nodes[parent]);
    for (int32_t i = 0; i < around.count && most > 0; i++) {
        if (add_node(d, around.nodes[i])) {
            d->joined[parent][d->count - 1] = true;
            most--;
        }
    }
}

static void place_column(drawing *d, int32_t first, float x, float height)
{
    for (int32_t i = first; i < d->count; i++) {
        d->x[i] = x;
        d->y[i] = 0.5F + height * (((float)(i - first) + 0.5F) / (float)(d->count - first) - 0.5F);
    }
}

static void surround(const fl_network *network, fl_pair pair, int rows, drawing *d)
{
    static const float columns[2][3] = {{0.40F, 0.22F, 0}, {0.60F, 0.78F, 1}};
    int side_of[MAX_DRAWN_NODES] = {0, 1};
    int32_t near[3] = {2};
    add_node(d, pair.u);
    place_column(d, 0, columns[0][0], 0);
    add_node(d, pair.v);
    place_column(d, 1, columns[1][0], 0);
    for (int side = 0; side < 2; side++) {
        add_contacts(network, d, side, rows / 2);
        place_column(d, near[side], columns[side][1], 1);
        near[side + 1] = d->count;
    }
    for (int side = 0; side < 2; side++) {
        const int32_t first = d->count;
        for (int32_t parent = near[side]; parent < near[side + 1]; parent++) {
            side_of[parent] = side;
            add_contacts(network, d, parent, rows / (near[side + 1] - near[side]));
        }
        place_column(d, first, columns[side][2], 1);
    }
    /* Of the other ties among them, those across say most about the pair. */
    for (int32_t i = 0; i < near[2]; i++) {
        for (int32_t j = i + 1; j < near[2]; j++) {
            d->joined[i][j] |=
                side_of[i] != side_of[j] && fl_network_joined(network, d->nodes[i], d->nodes[j]);
        }
    }
}

static fl_status lay_out(const explorer *e, bench *b, const question *asked, finding *found,
                         fl_error *error)
{
    const fl_network *network = e->plan.network;
    drawing *d = &found->drawn;
    d->whole = fl_network_nodes(network) <= MAX_DRAWN_NODES;
    if (!d->whole) {
        surround(network, asked->pair, asked->option, d);
        return FL_OK;
    }
    d->count = fl_network_nodes(network);
    for (fl_node u = 0; u < d->count; u++) {
        d->nodes[u] = u;
        for (fl_node v = u + 1; v < d->count; v++) {
            d->joined[u][v] = fl_network_joined(network, u, v);
        }
    }
    return fl_network_layout(network, d->nodes, d->count, d->x, d->y, b->progress, error);
}

const query drawing_query = {.ask = ask, .answer = lay_out};
