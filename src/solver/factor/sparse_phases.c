/* Eliminating a node joins each two of its neighbours with weight w_a w_b / Σw. Only positive
 * numbers are ever added (Grassmann, Taksar and Heyman), so weights of very different sizes lose no
 * digits, and the work can stop between any two panels: CHOLMOD's numeric phase offers neither.
 *
 * Takahashi's recurrence then gives Q on a step's entries from Q among its neighbours:
 *
 *     Q_ja = Σ_b share_b Q_ba          Q_jj = 1 / pivot + Σ_a share_a Q_ja
 *
 * In both, rows[b][l] belongs to the pair of place b and the panel's l-th place. */
#include "solver/factor/sparse_phases.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* A step's entries from its first in the panel: up to `beyond` they lie inside it. */
typedef struct {
    int64_t from, beyond, end;
    panel_row share; /* by lane; 0 where it has no neighbour */
} visit_entries;

KERNEL_PART visit_entries entries_of(const elimination *sparse, panel_visit visit, panel_span span)
{
    const int64_t from = sparse->start[visit.step] + visit.offset;
    visit_entries found = {.from = from, .beyond = from, .end = sparse->start[visit.step + 1]};
    for (; found.beyond < found.end && sparse->neighbour[found.beyond] < span.end; found.beyond++) {
        found.share[sparse->neighbour[found.beyond] - span.first] = sparse->share[found.beyond];
    }
    return found;
}

/* ---- Elimination ---- */

/* Takes all the fill that has gathered in its lane. */
KERNEL_PART void finish_step(const elimination *sparse, int32_t j, int32_t lane, panel_row *rows)
{
    double pivot = 0;
    for (int64_t e = sparse->start[j]; e < sparse->start[j + 1]; e++) {
        double *fill = &rows[sparse->neighbour[e]][lane];
        sparse->share[e] += *fill;
        *fill = 0;
        pivot += sparse->share[e];
    }
    sparse->pivot[j] = pivot;
    for (int64_t e = sparse->start[j]; e < sparse->start[j + 1]; e++) {
        sparse->share[e] /= pivot;
    }
}

KERNEL_PART void move_fill_to_core(const factorisation *factor, panel_span span, panel_row *rows)
{
    const int32_t steps = factor->sparse.steps;
    for (fl_node b = span.first; b < steps + factor->core; b++) {
        for (fl_node a = span.first; a < MIN(b, span.end); a++) {
            core_row(factor, a)[b - steps] += rows[b][a - span.first];
        }
        memset(rows[b], 0, sizeof rows[b]);
    }
}

KERNEL static void eliminate_panel(const panel_set *panels, int32_t panel, panel_row *rows,
                                   void *context)
{
    (void)context;
    const elimination *sparse = &panels->factor->sparse;
    const fl_node *neighbour = sparse->neighbour;
    const double *share = sparse->share;
    const panel_span span = panel_places(panels, panel);
    int32_t next = span.first;
    for (int64_t v = panels->start[panel]; v < panels->start[panel + 1]; v++) {
        const panel_visit visit = panels->visits[v];
        for (; next <= visit.step; next++) {
            finish_step(sparse, next, next - span.first, rows);
        }
        const visit_entries own = entries_of(sparse, visit, span);
        panel_row weight = {0};
        add_scaled(weight, sparse->pivot[visit.step], own.share, PANEL);
        for (int64_t e = own.from + 1; e < own.end; e++) {
            add_scaled(rows[neighbour[e]], share[e], weight, PANEL);
        }
    }
    for (; next < MIN(span.end, sparse->steps); next++) {
        finish_step(sparse, next, next - span.first, rows);
    }
    if (panel >= panels->sparse) {
        move_fill_to_core(panels->factor, span, rows);
    }
}

fl_status eliminate_sparse(const panel_set *panels, const fl_progress *progress, fl_error *error)
{
    return panels_run(panels, false, eliminate_panel, NULL, "factorising", progress, error);
}

/* ---- Selected inversion ---- */

typedef struct {
    double *inverse; /* Q on the entries */
    double *diagonal;
} selection;

/* Its entries are whole by now. They go into its lane, and inside the panel into its row too. */
KERNEL_PART void finish_inverse(const elimination *sparse, const selection *found, int32_t j,
                                panel_span span, panel_row *rows)
{
    double own = 1 / sparse->pivot[j];
    for (int64_t e = sparse->start[j]; e < sparse->start[j + 1]; e++) {
        const fl_node b = sparse->neighbour[e];
        own += sparse->share[e] * found->inverse[e];
        rows[b][j - span.first] = found->inverse[e];
        if (b < span.end) {
            rows[j][b - span.first] = found->inverse[e];
        }
    }
    rows[j][j - span.first] = found->diagonal[sparse->order[j]] = own;
}

KERNEL_PART void invert_sparse_panel(const panel_set *panels, int32_t panel, panel_row *rows,
                                     const selection *found)
{
    const elimination *sparse = &panels->factor->sparse;
    const fl_node *neighbour = sparse->neighbour;
    const double *share = sparse->share;
    double *inverse = found->inverse;
    const panel_span span = panel_places(panels, panel);
    int32_t next = span.end - 1;
    for (int64_t v = panels->start[panel + 1] - 1; v >= panels->start[panel]; v--) {
        for (; next >= span.first && next > panels->visits[v].step; next--) {
            finish_inverse(sparse, found, next, span, rows);
        }
        const visit_entries own = entries_of(sparse, panels->visits[v], span);
        panel_row sum = {0};
        for (int64_t e = own.from; e < own.beyond; e++) {
            add_scaled(sum, share[e], rows[neighbour[e]], PANEL);
        }
        for (int64_t e = own.beyond; e < own.end; e++) {
            const double *row = rows[neighbour[e]];
            add_scaled(sum, share[e], row, PANEL);
            double half[PANEL / 2];
            EACH_LANE (l, PANEL / 2) {
                half[l] = own.share[l] * row[l] + own.share[l + PANEL / 2] * row[l + PANEL / 2];
            }
            inverse[e] += (half[0] + half[2]) + (half[1] + half[3]);
        }
        for (int64_t e = own.from; e < own.beyond; e++) {
            inverse[e] += sum[neighbour[e] - span.first];
        }
    }
    for (; next >= span.first; next--) {
        finish_inverse(sparse, found, next, span, rows);
    }
}

/* Whole rows of the core are at hand, so a panel writes only its own entries. */
KERNEL_PART void invert_core_panel(const panel_set *panels, int32_t panel, panel_row *rows,
                                   const selection *found)
{
    const factorisation *factor = panels->factor;
    const elimination *sparse = &factor->sparse;
    const fl_node *neighbour = sparse->neighbour;
    const double *share = sparse->share;
    const int32_t steps = sparse->steps;
    const panel_span span = panel_places(panels, panel);
    for (int32_t b = 0; b < factor->core; b++) {
        for (fl_node a = span.first; a < span.end; a++) {
            rows[steps + b][a - span.first] = core_row(factor, a)[b];
        }
    }
    for (fl_node a = span.first; a < span.end; a++) {
        found->diagonal[sparse->order[a]] = rows[a][a - span.first];
    }
    for (int64_t v = panels->start[panel]; v < panels->start[panel + 1]; v++) {
        const visit_entries own = entries_of(sparse, panels->visits[v], span);
        const int64_t first = sparse->start[panels->visits[v].step];
        /* Two sums, so that an addition need not wait for the one before. */
        panel_row even = {0};
        panel_row odd = {0};
        int64_t e = own.end - 1;
        for (; e > first && neighbour[e - 1] >= steps; e -= 2) {
            add_scaled(even, share[e], rows[neighbour[e]], PANEL);
            add_scaled(odd, share[e - 1], rows[neighbour[e - 1]], PANEL);
        }
        if (e >= first && neighbour[e] >= steps) {
            add_scaled(even, share[e], rows[neighbour[e]], PANEL);
        }
        for (e = own.from; e < own.beyond; e++) {
            found->inverse[e] = even[neighbour[e] - span.first] + odd[neighbour[e] - span.first];
        }
    }
}

KERNEL static void invert_panel(const panel_set *panels, int32_t panel, panel_row *rows,
                                void *context)
{
    if (panel < panels->sparse) {
        invert_sparse_panel(panels, panel, rows, context);
    } else {
        invert_core_panel(panels, panel, rows, context);
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): written through `found` */
fl_status invert_selected(const panel_set *panels, double *diagonal, const fl_progress *progress,
                          fl_error *error)
{
    const elimination *sparse = &panels->factor->sparse;
    selection found = {NEW_ZEROED(double, sparse->start[sparse->steps]), diagonal};
    const fl_status status = found.inverse ? panels_run(panels, true, invert_panel, &found,
                                                        "measuring each node", progress, error)
                                           : OUT_OF_MEMORY(error);
    free(found.inverse);
    return status;
}
