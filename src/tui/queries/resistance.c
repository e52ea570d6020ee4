/* Every node's resistance, and how it is spread in each group. */
#include "tui/queries/queries.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>

/* The value that would stand at `rank` if they were sorted (Hoare's selection). */
static double select_rank(double *values, int32_t count, int32_t rank)
{
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = values[rank];
        int32_t i = low;
        int32_t j = high;
        while (i <= j) {
            while (values[i] < pivot) {
                i++;
            }
            while (values[j] > pivot) {
                j--;
            }
            if (i <= j) {
                const double moved = values[i];
                values[i++] = values[j];
                values[j--] = moved;
            }
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
    return values[rank];
}

static void spread_group(const snapshot *plan, resistances *all, int32_t group, double *members)
{
    resistance_spread *spread = &all->spreads[group];
    const double span = fmax(log(all->most / all->least), 1e-9);
    const int32_t nodes = fl_network_nodes(plan->network);
    int32_t count = 0;
    for (fl_node node = 0; node < nodes; node++) {
        if (snapshot_counts(plan, node) &&
            (!plan->grouping || plan->grouping->of_node[node] == group)) {
            const double value = all->now[node];
            const double place = log(value / all->least) / span * SPREAD_BINS;
            spread->bins[(int)fmin(fmax(place, 0), SPREAD_BINS - 1)]++;
            spread->worst = fmax(spread->worst, value);
            members[count++] = value;
        }
    }
    spread->median = count ? select_rank(members, count, count / 2) : 0;
}

static fl_status summarise(const snapshot *plan, const fl_progress *progress, resistances *all,
                           double *scratch, fl_error *error)
{
    int32_t nodes = 0;
    all->least = INFINITY;
    for (fl_node node = 0; node < fl_network_nodes(plan->network); node++) {
        if (snapshot_counts(plan, node)) {
            scratch[nodes++] = all->now[node];
            all->least = fmin(all->least, all->now[node]);
            all->most = fmax(all->most, all->now[node]);
        }
    }
    for (int i = 0; i < 3; i++) {
        all->quartiles[i] = select_rank(scratch, nodes, (int32_t)((i + 1.0) * nodes / 4));
    }
    const int32_t groups = plan->grouping ? plan->grouping->count : 1;
    for (int32_t group = 0; group < groups; group++) {
        TRY(progress_report(progress, "Summing up the groups", (double)group / groups, error));
        spread_group(plan, all, group, scratch);
    }
    return FL_OK;
}

static fl_status measure(workspace *w, const void *question, void *finding, fl_error *error)
{
    (void)question;
    resistances *all = finding;
    const int32_t nodes = fl_network_nodes(w->shown->network);
    all->initial = NEW_ARRAY(double, nodes);
    all->now = NEW_ARRAY(double, nodes);
    if (!all->initial || !all->now) {
        return OUT_OF_MEMORY(error);
    }
    TRY(fl_plan_node_resistance(w->opened.plan, all->initial, all->now, error));
    double *scratch = NEW_ARRAY(double, nodes);
    const fl_status status =
        scratch ? summarise(w->shown, w->progress, all, scratch, error) : OUT_OF_MEMORY(error);
    free(scratch);
    return status;
}

static void release(void *finding)
{
    resistances *found = finding;
    free(found->initial);
    free(found->now);
}

const query resistance_query = {0, sizeof(resistances), NULL, measure, .release = release};
