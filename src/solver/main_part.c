/* A part that hangs from one bridge passes its whole current to the bridge's other end, and its
 * potentials are its own, grounded there, plus that end's. So the core keeps its factorisation.
 *
 * Edges inside the core go to the core's solver, until an edge closes a loop through an attached
 * part. From then on each is a term here: P less x xᵀ / (1 + r). */
#include "solver/main_part.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* What one added edge did. An edge between two nodes outside does nothing here. */
typedef struct {
    bool in_core;
    attachment bridged; /* without nodes unless it is a bridge */
    double *x;          /* NULL unless it is a term */
    double scale;
} edge_record;

struct main_part {
    int32_t nodes, inside_count, core_count;
    bool *inside;
    int32_t *in_core; /* each node's number there, or -1 */
    fl_node *core_nodes, *order;
    subgraph core;
    const fl_progress *progress;
    edge_record *records;
    fl_pair *core_edges;
    int32_t record_count, core_edge_count, term_count;
    size_t record_capacity, core_edge_capacity;
    size_t attachment_room; /* for each lane: the most nodes and scratch that one has needed */
};

static fl_status start(main_part *self, adjacency graph, const bool *core, fl_solver wanted,
                       double *diagonal, fl_error *error)
{
    self->inside = NEW_ARRAY(bool, graph.nodes);
    self->in_core = NEW_ARRAY(int32_t, graph.nodes);
    self->core_nodes = NEW_ARRAY(fl_node, graph.nodes);
    self->order = NEW_ARRAY(fl_node, graph.nodes);
    if (!self->inside || !self->in_core || !self->core_nodes || !self->order) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0, last = graph.nodes; u < graph.nodes; u++) {
        self->inside[u] = core[u];
        self->in_core[u] = core[u] ? self->core_count : -1;
        *(core[u] ? &self->core_nodes[self->core_count++] : &self->order[--last]) = u;
    }
    self->inside_count = self->core_count;
    TRY(subgraph_init(&self->core, &(laplacian){.graph = graph}, self->in_core, self->core_count,
                      wanted, self->progress, error));
    const bool ordered = solver_is_direct(self->core.solves) && self->core_count > 1;
    for (int32_t i = 0; i < self->core_count; i++) {
        self->order[i] = self->core_nodes[ordered ? solver_order(self->core.solves)[i] : i];
    }
    for (fl_node u = 0; u < graph.nodes; u++) {
        diagonal[u] = core[u] ? self->core.diagonal[self->in_core[u]] : 0;
    }
    return FL_OK;
}

fl_status main_part_create(adjacency graph, const bool *core, fl_solver wanted, double *diagonal,
                           const fl_progress *progress, main_part **made, fl_error *error)
{
    main_part *self = NEW_ZEROED(main_part, 1);
    if (!self) {
        return OUT_OF_MEMORY(error);
    }
    self->nodes = graph.nodes;
    self->progress = progress;
    const fl_status status = start(self, graph, core, wanted, diagonal, error);
    if (status != FL_OK) {
        main_part_destroy(self);
        return status;
    }
    *made = self;
    return FL_OK;
}

static void attachment_finish(attachment *bridged)
{
    subgraph_finish(&bridged->part);
    free(bridged->nodes);
}

static void set_inside(main_part *self, const attachment *bridged, bool inside)
{
    for (int32_t i = 1; i < bridged->part.graph.nodes; i++) {
        self->inside[bridged->nodes[i]] = inside;
        self->inside_count += inside ? 1 : -1;
    }
}

static void forget_after(main_part *self, int32_t kept)
{
    while (self->record_count > kept) {
        edge_record *record = &self->records[--self->record_count];
        self->core_edge_count -= record->in_core;
        self->term_count -= record->x != NULL;
        set_inside(self, &record->bridged, false);
        attachment_finish(&record->bridged);
        free(record->x);
    }
}

void main_part_destroy(main_part *self)
{
    if (self) {
        forget_after(self, 0);
        subgraph_finish(&self->core);
        free(self->inside);
        free(self->in_core);
        free(self->core_nodes);
        free(self->order);
        free(self->records);
        free(self->core_edges);
        free(self);
    }
}

bool main_part_has(const main_part *self, fl_node node)
{
    return self->inside[node];
}

solver *main_part_core(const main_part *self, const fl_node **nodes, int32_t *count)
{
    *nodes = self->core_nodes;
    *count = self->core_count;
    return self->core.solves;
}

const fl_node *main_part_order(const main_part *self)
{
    return self->order;
}

const attachment *main_part_last_attachment(const main_part *self)
{
    return &self->records[self->record_count - 1].bridged;
}

/* `matrix` ends with the bridge, and `local` has room for each node. */
static fl_status attach(main_part *self, const laplacian *matrix, int32_t *local,
                        attachment *bridged, fl_error *error)
{
    const fl_pair bridge = matrix->added[matrix->added_count - 1];
    const fl_node anchor = self->inside[bridge.u] ? bridge.u : bridge.v;
    adjacency_components(matrix->graph, matrix->added, matrix->added_count - 1, local);
    const int32_t part = local[anchor == bridge.u ? bridge.v : bridge.u];
    int32_t count = 1;
    for (fl_node u = 0; u < self->nodes; u++) {
        local[u] = local[u] == part ? count++ : -1;
    }
    local[anchor] = 0;
    bridged->nodes = NEW_ARRAY(fl_node, count);
    if (!bridged->nodes) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < self->nodes; u++) {
        if (local[u] >= 0) {
            bridged->nodes[local[u]] = u;
        }
    }
    TRY(subgraph_init(&bridged->part, matrix, local, count, FL_SOLVER_DIRECT, self->progress,
                      error));
    set_inside(self, bridged, true);
    self->attachment_room =
        MAX(self->attachment_room, (size_t)count + solver_scratch(bridged->part.solves));
    for (int32_t r = 0; r < self->record_count; r++) {
        double *x = self->records[r].x;
        for (int32_t i = 1; x && i < count; i++) {
            x[bridged->nodes[i]] = x[anchor];
        }
    }
    return FL_OK;
}

static fl_status solve_term(main_part *self, fl_pair pair, solve_terms precise, edge_record *record,
                            fl_error *error)
{
    TRY(solver_follow(self->core.solves, self->core_edges, self->core_edge_count, error));
    TRY(memory_check(8.0 * self->nodes, "Another edge", "use fewer edges", error));
    double *scratch = NEW_ARRAY(double, main_part_scratch(self));
    double *x = record->x = NEW_ZEROED(double, self->nodes);
    fl_status status = x && scratch ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        x[pair.u] = 1;
        x[pair.v] = -1;
        status = main_part_apply(self, x, 1, scratch, precise, error);
        record->scale = 1 / (1 + x[pair.u] - x[pair.v]);
    }
    free(scratch);
    return status;
}

static fl_status add_last(main_part *self, const laplacian *matrix, solve_terms precise,
                          fl_error *error)
{
    const fl_pair pair = matrix->added[matrix->added_count - 1];
    edge_record record = {0};
    fl_status status = FL_OK;
    if (self->inside[pair.u] != self->inside[pair.v]) {
        int32_t *local = NEW_ARRAY(int32_t, self->nodes);
        status = local ? attach(self, matrix, local, &record.bridged, error) : OUT_OF_MEMORY(error);
        free(local);
    } else if (self->term_count == 0 && self->in_core[pair.u] >= 0 && self->in_core[pair.v] >= 0) {
        record.in_core = true;
        self->core_edges[self->core_edge_count++] =
            (fl_pair){self->in_core[pair.u], self->in_core[pair.v]};
    } else if (self->inside[pair.u]) {
        status = solve_term(self, pair, precise, &record, error);
    }
    if (status != FL_OK) {
        attachment_finish(&record.bridged);
        free(record.x);
        return status;
    }
    self->term_count += record.x != NULL;
    self->records[self->record_count++] = record;
    return FL_OK;
}

fl_status main_part_follow(main_part *self, const laplacian *matrix, int32_t kept,
                           solve_terms precise, fl_error *error)
{
    const size_t count = (size_t)matrix->added_count;
    forget_after(self, kept);
    if (!array_reserve(&self->records, &self->record_capacity, count, sizeof(edge_record)) ||
        !array_reserve(&self->core_edges, &self->core_edge_capacity, count, sizeof(fl_pair))) {
        return OUT_OF_MEMORY(error);
    }
    while (self->record_count < matrix->added_count) {
        const laplacian so_far = {matrix->graph, matrix->added, self->record_count + 1};
        TRY(add_last(self, &so_far, precise, error));
    }
    return solver_follow(self->core.solves, self->core_edges, self->core_edge_count, error);
}

size_t main_part_scratch(const main_part *self)
{
    const size_t core = (size_t)self->core.graph.nodes + solver_scratch(self->core.solves);
    return (size_t)self->term_count + MAX(core, self->attachment_room);
}

KERNEL_PART void centre_inside(size_t lanes, const main_part *self, double *block)
{
    double sum[MAX_LANES] = {0};
    for (size_t u = 0; u < (size_t)self->nodes; u++) {
        if (self->inside[u]) {
            add_scaled(sum, 1, block + u * lanes, lanes);
        }
    }
    const double share = 1.0 / self->inside_count;
    for (size_t u = 0; u < (size_t)self->nodes; u++) {
        double *row = block + u * lanes;
        const bool inside = self->inside[u];
        EACH_LANE (l, lanes) {
            row[l] = inside ? row[l] - share * sum[l] : 0;
        }
    }
}

/* Notes each term's share of the currents, and passes each attached part's current on. */
KERNEL_PART void fold_currents(size_t lanes, const main_part *self, double *block, double *shares)
{
    centre_inside(lanes, self, block);
    for (int32_t r = 0; r < self->record_count; r++) {
        const double *x = self->records[r].x;
        if (x) {
            double sum[MAX_LANES] = {0};
            for (size_t u = 0; u < (size_t)self->nodes; u++) {
                add_scaled(sum, x[u], block + u * lanes, lanes);
            }
            memcpy(shares, sum, lanes * sizeof(double));
            shares += lanes;
        }
    }
    for (int32_t r = self->record_count - 1; r >= 0; r--) {
        const attachment *bridged = &self->records[r].bridged;
        for (int32_t i = 1; i < bridged->part.graph.nodes; i++) {
            add_scaled(block + (size_t)bridged->nodes[0] * lanes, 1,
                       block + (size_t)bridged->nodes[i] * lanes, lanes);
        }
    }
}

KERNEL_PART void subtract_terms(size_t lanes, const main_part *self, double *block,
                                const double *shares)
{
    for (int32_t r = 0; r < self->record_count; r++) {
        const edge_record *record = &self->records[r];
        for (size_t u = 0; record->x && u < (size_t)self->nodes; u++) {
            add_scaled(block + u * lanes, -record->scale * record->x[u], shares, lanes);
        }
        shares += record->x ? lanes : 0;
    }
    centre_inside(lanes, self, block);
}

KERNEL static void before_core(const main_part *self, double *block, size_t lanes, double *shares)
{
    WITH_LANES(lanes, fold_currents, self, block, shares);
}

KERNEL static void after_core(const main_part *self, double *block, size_t lanes,
                              const double *shares)
{
    WITH_LANES(lanes, subtract_terms, self, block, shares);
}

static void gather(double *to, const double *block, const fl_node *nodes, int32_t count,
                   size_t lanes)
{
    for (size_t i = 0; i < (size_t)count; i++) {
        memcpy(to + i * lanes, block + (size_t)nodes[i] * lanes, lanes * sizeof(double));
    }
}

static void solve_attachment(const attachment *bridged, double *block, size_t lanes, double *own)
{
    const size_t count = (size_t)bridged->part.graph.nodes;
    gather(own, block, bridged->nodes, (int32_t)count, lanes);
    subgraph_solve_grounded(&bridged->part, own, lanes, own + count * lanes);
    const double *anchor = block + (size_t)bridged->nodes[0] * lanes;
    for (size_t i = 1; i < count; i++) {
        for (size_t l = 0; l < lanes; l++) {
            block[(size_t)bridged->nodes[i] * lanes + l] = own[i * lanes + l] + anchor[l];
        }
    }
}

fl_status main_part_apply(const main_part *self, double *block, size_t lanes, double *scratch,
                          solve_terms terms, fl_error *error)
{
    double *shares = scratch;
    double *own = scratch + (size_t)self->term_count * lanes;
    const size_t core_values = (size_t)self->core.graph.nodes * lanes;
    before_core(self, block, lanes, shares);
    memset(own + core_values - lanes, 0, lanes * sizeof(double)); /* a core of one has a spare */
    gather(own, block, self->core_nodes, self->core_count, lanes);
    TRY(solver_apply_block(self->core.solves, own, lanes, own + core_values, terms, error));
    for (size_t i = 0; i < (size_t)self->core_count; i++) {
        memcpy(block + (size_t)self->core_nodes[i] * lanes, own + i * lanes,
               lanes * sizeof(double));
    }
    for (int32_t r = 0; r < self->record_count; r++) {
        if (self->records[r].bridged.nodes) {
            solve_attachment(&self->records[r].bridged, block, lanes, own);
        }
    }
    after_core(self, block, lanes, shares);
    return FL_OK;
}
