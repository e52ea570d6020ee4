#include "plan/timeline.h"

#include "base/error.h"
#include "base/memory.h"

int32_t find_edge(const fl_pair *edges, int32_t count, fl_pair pair)
{
    int32_t at = count - 1;
    while (at >= 0 && !pair_equal(edges[at], pair)) {
        at--;
    }
    return at;
}

static void list_edges(timeline *line, const fl_decision *decisions, int32_t count)
{
    for (int32_t d = 0; d < count; d++) {
        if (adds_edge(decisions[d].kind)) {
            line->steps[line->count].decision = d;
            line->edges[line->count++] = decisions[d].pair;
        }
        const int32_t dropped = decisions[d].kind == FL_DROP
                                    ? find_edge(line->edges, line->count, decisions[d].pair)
                                    : -1;
        if (dropped >= 0) {
            line->count--;
            for (int32_t i = dropped; i < line->count; i++) {
                line->edges[i] = line->edges[i + 1];
                line->steps[i].decision = line->steps[i + 1].decision;
            }
        }
    }
}

static void mark_standing(const timeline *line, const fl_decision *decisions, int32_t count)
{
    for (int32_t d = 0; d < count; d++) {
        line->stands[d] = rules_pair_out(decisions[d].kind);
        for (int32_t earlier = 0; decisions[d].kind == FL_LIFT && earlier < d; earlier++) {
            line->stands[earlier] &= !pair_equal(decisions[earlier].pair, decisions[d].pair);
        }
    }
    for (int32_t i = 0; i < line->count; i++) {
        line->stands[line->steps[i].decision] = true;
    }
}

static fl_status measure_edges(timeline *line, const timeline *known, engine *core, fl_error *error)
{
    const int32_t kept = pairs_in_common(line->edges, line->count, known->edges, known->count);
    for (int32_t i = 0; i < kept; i++) {
        line->steps[i].parts = known->steps[i].parts;
        line->steps[i].after = known->steps[i].after;
    }
    for (int32_t i = kept; i < line->count; i++) {
        TRY(progress_report(core->state.progress, "measuring the plan",
                            (double)(i - kept) / (line->count - kept), error));
        TRY(engine_move_to(core, line->edges, i, error));
        TRY(engine_measure(core, line->edges[i], error));
        timeline_step *step = &line->steps[i];
        step->parts = core->measured.parts;
        step->after = i > 0 ? line->steps[i - 1].after : core->initial;
        TRY(engine_step_levels(core, line->edges, i + 1, &step->parts, &step->after, error));
    }
    return FL_OK;
}

fl_status timeline_init(timeline *line, const timeline *known, engine *core,
                        const fl_decision *decisions, int32_t count, fl_error *error)
{
    *line = (timeline){NEW_ARRAY(fl_pair, count), NEW_ARRAY(timeline_step, count), 0,
                       NEW_ARRAY(bool, count)};
    fl_status status = line->edges && line->steps && line->stands ? FL_OK : OUT_OF_MEMORY(error);
    if (status == FL_OK) {
        list_edges(line, decisions, count);
        mark_standing(line, decisions, count);
        status = measure_edges(line, known, core, error);
    }
    if (status != FL_OK) {
        timeline_finish(line);
    }
    return status;
}

void timeline_finish(timeline *line)
{
    free(line->edges);
    free(line->steps);
    free(line->stands);
    *line = (timeline){0};
}
