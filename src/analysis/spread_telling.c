/* One draw of the cascade, to be watched. */
#include "analysis/spread_model.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

enum { MOST_AUDITIONS = 10 * BATCHES, AUDITION_THINNING = 2 };

/* `reached` is scratch. The course's `teller` may be NULL. */
static void follow(const cascade_model *model, const news_graph *graph, int32_t draw,
                   fl_node *reached, fl_course *course)
{
    memset(course->round, FL_NEVER, (size_t)model->nodes * sizeof *course->round);
    for (fl_node u = 0; course->teller && u < model->nodes; u++) {
        course->teller[u] = FL_NO_NODE;
    }
    const int32_t count = follow_news(graph, model_draws(model, draw), model->news.from,
                                      course->round, reached, course->teller);
    course->rounds = course->round[reached[count - 1]];
    course->heard = 0;
    for (int32_t i = 1; i < count; i++) {
        course->heard += model->class_of[reached[i]] != HAS_LEFT;
    }
}

typedef struct {
    int32_t draw, before, after;
} audition;

typedef struct {
    const cascade_model *model;
    audition *draws;
} casting;

static void try_draw(const void *context, int32_t trial, int32_t batch, void *scratch)
{
    (void)batch;
    const casting *cast = context;
    fl_course course = {.round = scratch};
    fl_node *reached = course.round + cast->model->nodes;
    follow(cast->model, &cast->model->before, trial, reached, &course);
    const int32_t before = course.heard;
    if (cast->model->changed) {
        follow(cast->model, &cast->model->after, trial, reached, &course);
    }
    cast->draws[trial] = (audition){trial, before, course.heard};
}

static int by_difference(const void *first, const void *second)
{
    const audition *a = first;
    const audition *b = second;
    const int32_t more = (a->after - a->before) - (b->after - b->before);
    return more ? more : a->before != b->before ? a->before - b->before : a->draw - b->draw;
}

static fl_status choose_typical(const cascade_model *model, fl_telling *telling, fl_error *error)
{
    audition draws[MOST_AUDITIONS];
    const int32_t count =
        MIN(whole_batches(model->news.trials / AUDITION_THINNING), MOST_AUDITIONS);
    TRY(run_trials(model,
                   (trial_series){try_draw, &(casting){model, draws}, count,
                                  2 * (size_t)model->nodes * sizeof(int32_t), "Spreading news"},
                   error));
    int64_t before = 0;
    int64_t after = 0;
    for (int32_t i = 0; i < count; i++) {
        before += draws[i].before;
        after += draws[i].after;
    }
    /* Where no one ever hears on one side, only the other can tell draws apart. */
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const bool far_before = before > 0 && (int64_t)draws[i].before * count >= before;
        const bool far_after = after > 0 && (int64_t)draws[i].after * count >= after;
        if (far_before || far_after) {
            draws[kept++] = draws[i];
        }
    }
    qsort(draws, (size_t)kept, sizeof *draws, by_difference);
    telling->draw = kept > 0 ? draws[kept / 2].draw : 0;
    telling->takes_off = (double)kept / count;
    return FL_OK;
}

static fl_status tell(cascade_model *model, fl_telling *telling, fl_error *error)
{
    TRY(model_set_chance(model, model->news.chance, error));
    TRY(telling->draw == FL_TYPICAL_DRAW ? choose_typical(model, telling, error) : FL_OK);
    fl_node *reached = NEW_ARRAY(fl_node, model->nodes);
    bool allocated = reached;
    for (int after = 0; allocated && after <= 1; after++) {
        fl_course *course = after ? &telling->after : &telling->before;
        course->round = NEW_ARRAY(int32_t, model->nodes);
        course->teller = NEW_ARRAY(fl_node, model->nodes);
        allocated = course->round && course->teller;
        if (allocated) {
            follow(model, after ? &model->after : &model->before, telling->draw, reached, course);
        }
    }
    free(reached);
    return allocated ? FL_OK : OUT_OF_MEMORY(error);
}

fl_status fl_plan_tell(const fl_plan *plan, fl_news news, int32_t draw, fl_telling *telling,
                       fl_error *error)
{
    *telling = (fl_telling){0};
    if (news.from == FL_NO_NODE) {
        return FAIL(error, FL_INVALID, "someone must start the news");
    }
    if (draw < FL_TYPICAL_DRAW || draw >= FL_MAX_TRIALS) {
        return FAIL(error, FL_INVALID, "there is no draw %d", draw);
    }
    TRY(fl_plan_settle_news(plan, &news, error));
    *telling = (fl_telling){.news = news, .draw = draw, .takes_off = NAN};
    cascade_model model;
    fl_status status = model_init(&model, plan, news, error);
    if (status == FL_OK) {
        status = tell(&model, telling, error);
    }
    model_finish(&model);
    if (status != FL_OK) {
        fl_telling_finish(telling);
    }
    return status;
}

void fl_telling_finish(fl_telling *telling)
{
    if (telling) {
        free(telling->before.round);
        free(telling->before.teller);
        free(telling->after.round);
        free(telling->after.teller);
        *telling = (fl_telling){0};
    }
}
