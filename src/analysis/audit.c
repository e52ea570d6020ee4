/* Every column's gap, before and after the plan, tested and ranked. */
#include "analysis/audit_gap.h"
#include "analysis/audit_shuffles.h"
#include "base/error.h"
#include "base/memory.h"
#include "graph/groupings/labelling.h"
#include "plan/plan.h"

#include <fairlink/inspect.h>

#include <math.h>
#include <string.h>

/* Below this, p says more about the luck of the shuffles than about the gap. */
static const double CLEAREST = 0.005;

typedef struct {
    fl_plan *plan;
    audit_stage before, after;
    double *scratch;        /* a value for each node */
    level_samples *samples; /* of another grouping than the plan's */
} auditor;

static bool stage_init(audit_stage *stage, const fl_plan *plan, laplacian matrix)
{
    const int32_t nodes = fl_network_nodes(plan->network);
    *stage =
        (audit_stage){plan->network, matrix, NEW_ARRAY(double, nodes), NEW_ARRAY(double, nodes),
                      NEW_ARRAY(uint8_t, fl_network_nodes(fl_network_whole(plan->network)))};
    if (stage->degree) {
        laplacian_degrees(&matrix, stage->degree);
    }
    return stage->resistance && stage->degree && stage->place;
}

static void stage_finish(const audit_stage *stage)
{
    free(stage->resistance);
    free(stage->degree);
    free(stage->place);
}

static fl_status prepare(auditor *self, fl_error *error)
{
    fl_plan *plan = self->plan;
    const int32_t nodes = fl_network_nodes(plan->network);
    self->scratch = NEW_ARRAY(double, nodes);
    self->samples = NEW_ARRAY(level_samples, 1);
    if (!self->scratch || !self->samples ||
        !stage_init(&self->before, plan, (laplacian){.graph = engine_graph(plan->loaded)}) ||
        !stage_init(&self->after, plan,
                    (laplacian){engine_graph(plan->core), plan->line.edges, plan->line.count})) {
        return OUT_OF_MEMORY(error);
    }
    TRY(fl_plan_node_resistance(plan, self->before.resistance, self->after.resistance, error));
    TRY(fl_plan_places(plan, false, self->before.place, error));
    TRY(fl_plan_places(plan, true, self->after.place, error));
    for (fl_node u = 0; u < nodes; u++) {
        self->before.place[u] = self->after.place[u] == FL_LEFT ? FL_LEFT : self->before.place[u];
    }
    return FL_OK;
}

/* The noise of an estimate is alike in nodes that are close, so shuffling would not allow for it.
 * `samples` is NULL where the engine's levels are exact. */
static fl_status find_samples(const auditor *self, engine *core, const fl_grouping *grouping,
                              const level_samples **samples, fl_error *error)
{
    *samples = core->samples;
    if (!core->samples || grouping == self->plan->grouping) {
        return FL_OK;
    }
    node_classes classes = {0};
    const fl_status status =
        classes_init(&classes, core->state.classes.nodes, grouping, core->initial_place)
            ? engine_sample_levels(core, &classes, self->plan->settings.seed, self->scratch,
                                   self->samples, error)
            : OUT_OF_MEMORY(error);
    classes_finish(&classes);
    *samples = self->samples;
    return status;
}

static fl_status audit_gap(const auditor *self, const audit_stage *stage,
                           const fl_grouping *grouping, const node_classes *classes,
                           const level_samples *samples, fl_gap_audit *gap, fl_error *error)
{
    const fl_plan *plan = self->plan;
    TRY(gap_describe(gap, stage, grouping, classes, error));
    if (samples) {
        const int32_t edges = stage->matrix.added_count;
        const double brought_in = edges > 0 ? plan->line.steps[edges - 1].brought_in : 0;
        gap->U_error = estimate_U_error(samples, gap->advantaged, gap->disadvantaged) *
                       (1 + brought_in / plan->core->initial_inside);
    }
    const shuffle_test test = {.classes = classes,
                               .resistance = stage->resistance,
                               .low = FL_NO_GROUP,
                               .gap = gap->U,
                               .noise = gap->U_error,
                               .seed = plan->settings.seed,
                               .progress = &plan->progress};
    return shuffle_labels(&test, &gap->chance, error);
}

static fl_status add_column(const auditor *self, const fl_grouping *grouping,
                            const node_classes *classes, fl_audit *audit, fl_error *error)
{
    const fl_plan *plan = self->plan;
    int32_t peopled = 0;
    for (int32_t g = 0; g < grouping->count; g++) {
        peopled += classes->people_in[g] > 0;
    }
    if (peopled < 2) {
        return FL_OK;
    }
    fl_column_audit *column = &audit->columns[audit->count++];
    const level_samples *samples = NULL;
    column->grouping = grouping;
    TRY(find_samples(self, plan->loaded, grouping, &samples, error));
    TRY(audit_gap(self, &self->before, grouping, classes, samples, &column->before, error));
    if (!audit->changed) {
        column->after = column->before;
        return FL_OK;
    }
    if (plan->core != plan->loaded) {
        TRY(find_samples(self, plan->core, grouping, &samples, error));
    }
    return audit_gap(self, &self->after, grouping, classes, samples, &column->after, error);
}

static fl_gap_audit *gap_of(const fl_audit *audit, int32_t column, bool after)
{
    return after ? &audit->columns[column].after : &audit->columns[column].before;
}

/* Holm's: each p times the number of those that are no smaller, and never below a smaller one's. */
static void adjust(const fl_audit *audit, bool after)
{
    for (int32_t i = 0; i < audit->count; i++) {
        const double p = gap_of(audit, i, after)->chance.p;
        int32_t no_smaller = 0;
        for (int32_t j = 0; j < audit->count; j++) {
            no_smaller += gap_of(audit, j, after)->chance.p >= p;
        }
        for (int32_t j = 0; j < audit->count; j++) {
            fl_gap_audit *other = gap_of(audit, j, after);
            if (other->chance.p >= p) {
                other->p_adjusted = fmax(other->p_adjusted, fmin(1, p * no_smaller));
            }
        }
    }
}

static int compare_columns(const void *first, const void *second)
{
    const fl_column_audit *a = first;
    const fl_column_audit *b = second;
    const double p = fmax(CLEAREST, a->before.chance.p);
    const double q = fmax(CLEAREST, b->before.chance.p);
    if (p != q) {
        return p < q ? -1 : 1;
    }
    return a->before.U != b->before.U ? (a->before.U > b->before.U ? -1 : 1)
                                      : strcmp(a->grouping->name, b->grouping->name);
}

static fl_status audit_all(auditor *self, const fl_grouping *const *groupings, int32_t count,
                           fl_audit *audit, fl_error *error)
{
    const fl_plan *plan = self->plan;
    audit->changed = plan->line.count > 0 || plan->line.removed_count > 0;
    audit->estimated = plan->loaded->samples || plan->core->samples;
    audit->columns = NEW_ZEROED(fl_column_audit, count);
    TRY(audit->columns ? prepare(self, error) : OUT_OF_MEMORY(error));
    for (int32_t i = 0; i < count; i++) {
        node_classes classes = {0};
        const fl_status status =
            classes_init(&classes, fl_network_nodes(plan->network), groupings[i], self->after.place)
                ? add_column(self, groupings[i], &classes, audit, error)
                : OUT_OF_MEMORY(error);
        classes_finish(&classes);
        TRY(status);
    }
    adjust(audit, false);
    adjust(audit, true);
    qsort(audit->columns, (size_t)audit->count, sizeof *audit->columns, compare_columns);
    return FL_OK;
}

/* `listed` has room for each attribute, and one more. */
static fl_status list_groupings(const fl_plan *plan, const fl_grouping **listed, int32_t *count,
                                fl_error *error)
{
    const fl_network *network = plan->network;
    *count = 0;
    if (plan->grouping) {
        listed[(*count)++] = plan->grouping;
    }
    for (int32_t column = 0; column < fl_network_attributes(network); column++) {
        TRY(progress_report(&plan->progress, "finding groups", -1, error));
        const fl_grouping *grouping = network_column_grouping(network, column);
        if (grouping && grouping == plan->grouping) {
            continue;
        }
        if (column_wants_bands(network, column)) {
            TRY(network_band_column(network, column, &grouping, error));
        } else if (grouping && !grouping->plausible) {
            continue;
        }
        if (grouping && grouping != plan->grouping) {
            listed[(*count)++] = grouping;
        }
    }
    return FL_OK;
}

fl_status fl_plan_audit(fl_plan *plan, const fl_grouping *const *groupings, int32_t count,
                        fl_audit *audit, fl_error *error)
{
    *audit = (fl_audit){0};
    auditor self = {.plan = plan};
    const fl_grouping **listed = NULL;
    fl_status status = FL_OK;
    if (!groupings) {
        groupings = listed =
            NEW_ARRAY(const fl_grouping *, fl_network_attributes(plan->network) + 1);
        status = listed ? list_groupings(plan, listed, &count, error) : OUT_OF_MEMORY(error);
    }
    if (status == FL_OK) {
        status = audit_all(&self, groupings, count, audit, error);
    }
    if (status != FL_OK) {
        fl_audit_finish(audit);
    }
    stage_finish(&self.before);
    stage_finish(&self.after);
    free(self.scratch);
    free(self.samples);
    free(listed);
    return status;
}

void fl_audit_finish(fl_audit *audit)
{
    if (audit) {
        for (int32_t i = 0; i < audit->count; i++) {
            free(audit->columns[i].before.ties);
            free(audit->changed ? audit->columns[i].after.ties : NULL);
        }
        free(audit->columns);
        *audit = (fl_audit){0};
    }
}

fl_status fl_plan_within_chance(const fl_plan *plan, double *p, fl_error *error)
{
    *p = 0;
    if (plan->between.advantaged == FL_NO_GROUP) {
        return FL_OK;
    }
    const node_classes *classes = &plan->core->state.classes;
    const levels *at = plan->baseline.nodes ? &plan->baseline.at : &plan->loaded->initial;
    const fl_figures figures = plan_figures_at(plan, plan->loaded, at);
    const int32_t lowest = classes_extreme(classes, at, -1, FL_NO_GROUP);
    const int32_t highest = classes_extreme(classes, at, 1, lowest);
    const bool widest = fabs(figures.U) >= at->I[highest] - at->I[lowest];
    const shuffle_test test = {.classes = classes,
                               .resistance = plan->baseline.nodes ? plan->baseline.nodes
                                                                  : plan->loaded->initial_nodes,
                               .low = widest ? FL_NO_GROUP : plan->between.advantaged,
                               .high = plan->between.disadvantaged,
                               .gap = fabs(figures.U),
                               .noise = figures.U_error,
                               .seed = plan->settings.seed,
                               .progress = &plan->progress,
                               .quick = true};
    fl_chance chance;
    TRY(shuffle_labels(&test, &chance, error));
    *p = chance.p >= FL_CHANCE_LEVEL ? chance.p : 0;
    return FL_OK;
}
