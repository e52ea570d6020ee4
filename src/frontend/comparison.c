#include "frontend/comparison.h"

#include "base/clock.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "frontend/gap_words.h"

#include <string.h>

enum { ALGORITHM, OBJECTIVE, LAMBDA, NO_AXIS = -1 };

static const struct {
    const char *setting, *usual;
} AXES[COMPARISON_AXES] = {
    [ALGORITHM] = {"algorithm", "methods"},
    [OBJECTIVE] = {"objective", "all"},
    [LAMBDA] = {"lambda", "sweep"},
};

static const char METHODS[] = "exact,gradient,fast,random,dp,er";

static int find_axis(const char *setting)
{
    int axis = COMPARISON_AXES - 1;
    while (axis != NO_AXIS && strcmp(AXES[axis].setting, setting) != 0) {
        axis--;
    }
    return axis;
}

static bool is_listed(const comparison_axis *axis)
{
    return axis->count > 0 || axis->sweep;
}

bool grid_can_vary(const char *setting)
{
    return find_axis(setting) != NO_AXIS;
}

bool grid_varies(const comparison_grid *grid, const char *setting)
{
    return grid_can_vary(setting) && is_listed(&grid->axes[find_axis(setting)]);
}

int32_t grid_values(const comparison_grid *grid, const char *setting)
{
    return grid_varies(grid, setting) ? grid->axes[find_axis(setting)].count : 1;
}

static fl_status add_value(comparison_grid *grid, int which, const char *value, fl_error *error)
{
    comparison_axis *axis = &grid->axes[which];
    fl_settings parsed = fl_settings_default();
    TRY(fl_settings_set(&parsed, AXES[which].setting, value, error));
    if (axis->count == MAX_LISTED) {
        return FAIL(error, FL_INVALID, "a comparison takes at most %d values of %s", MAX_LISTED,
                    AXES[which].setting);
    }
    fl_settings_get(&parsed, AXES[which].setting, axis->values[axis->count++]);
    return FL_OK;
}

/* Auto would repeat another run, and Optimum suits only tiny graphs. */
static fl_status add_all(comparison_grid *grid, int which, fl_error *error)
{
    const fl_setting_info *setting = fl_setting_find(AXES[which].setting);
    for (int32_t i = 0; setting->choice(i); i++) {
        if (which != ALGORITHM || fl_algorithm_at(i)->family == FL_FAMILY_GREEDY ||
            fl_algorithm_at(i)->family == FL_FAMILY_BASELINE) {
            TRY(add_value(grid, which, setting->choice(i), error));
        }
    }
    return FL_OK;
}

static fl_status add_word(comparison_grid *grid, int which, const char *word, fl_error *error)
{
    if (which == LAMBDA && strcmp(word, "sweep") == 0) {
        grid->axes[LAMBDA].sweep = true;
        return FL_OK;
    }
    if (which == ALGORITHM && strcmp(word, "methods") == 0) {
        return grid_add(grid, AXES[ALGORITHM].setting, METHODS, error);
    }
    return which != LAMBDA && strcmp(word, "all") == 0 ? add_all(grid, which, error)
                                                       : add_value(grid, which, word, error);
}

fl_status grid_add(comparison_grid *grid, const char *setting, const char *list, fl_error *error)
{
    for (const char *rest = list; rest;) {
        rest += strspn(rest, " ");
        const size_t length = strcspn(rest, ",");
        TRY(add_word(grid, find_axis(setting), phrase_of("%.*s", (int)length, rest).text, error));
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return FL_OK;
}

/* No two settings share a value, so the word tells which it is for. */
static fl_status add_to_any(comparison_grid *grid, int likeliest, const char *word, fl_error *error)
{
    fl_status status = add_word(grid, likeliest, word, error);
    for (int axis = 0; status != FL_OK && axis < COMPARISON_AXES; axis++) {
        if (axis != likeliest && strcmp(word, "all") != 0) {
            status = add_word(grid, axis, word, NULL);
        }
    }
    return status;
}

fl_status grid_add_words(comparison_grid *grid, const char *words, fl_error *error)
{
    bool named[COMPARISON_AXES] = {[ALGORITHM] = words[strspn(words, ", ")] == '\0'};
    int axis = ALGORITHM;
    for (words += strspn(words, ", "); *words; words += strspn(words, ", ")) {
        const size_t length = strcspn(words, ", ");
        const phrase word = phrase_of("%.*s", (int)length, words);
        words += length;
        if (grid_can_vary(word.text)) {
            axis = find_axis(word.text);
            named[axis] = true;
        } else {
            TRY(add_to_any(grid, axis, word.text, error));
        }
    }
    for (axis = 0; axis < COMPARISON_AXES; axis++) {
        if (named[axis] && !is_listed(&grid->axes[axis])) {
            TRY(add_word(grid, axis, AXES[axis].usual, error));
        }
    }
    return FL_OK;
}

void grid_complete(comparison_grid *grid, const double *sweep, int32_t count)
{
    comparison_axis *axis = &grid->axes[LAMBDA];
    if (axis->sweep) {
        memmove(axis->values[count], axis->values[0], (size_t)axis->count * FL_SETTING_SIZE);
        for (int32_t i = 0; i < count; i++) {
            snprintf(axis->values[i], FL_SETTING_SIZE, "%s", decimal_exact(sweep[i]).text);
        }
        axis->count += count;
        axis->sweep = false;
    }
}

int32_t grid_size(const comparison_grid *grid)
{
    int32_t size = 1;
    for (int axis = 0; axis < COMPARISON_AXES; axis++) {
        size *= MAX(grid->axes[axis].count, 1);
    }
    return size;
}

fl_settings grid_settings(const comparison_grid *grid, const fl_settings *base, int32_t run)
{
    fl_settings settings = *base;
    for (int which = COMPARISON_AXES - 1; which >= 0; which--) {
        const comparison_axis *axis = &grid->axes[which];
        if (axis->count > 0) {
            fl_settings_set(&settings, AXES[which].setting, axis->values[run % axis->count], NULL);
            run /= axis->count;
        }
    }
    return settings;
}

const char *algorithm_in_words(fl_algorithm algorithm)
{
    static const char *const words[FL_ALGORITHM_COUNT] = {
        [FL_DEGREE_PRODUCT] = "Degree product",           [FL_DEGREE_SUM] = "Degree sum",
        [FL_BETWEENNESS_PRODUCT] = "Betweenness product", [FL_BETWEENNESS_SUM] = "Betweenness sum",
        [FL_RESISTANCE] = "Effective resistance",
    };
    return words[algorithm] ? words[algorithm] : fl_algorithm_title(algorithm);
}

phrase grid_label(const comparison_grid *grid, const fl_settings *run, bool in_words)
{
    phrase label = {""};
    if (is_listed(&grid->axes[ALGORITHM])) {
        phrase_list(&label, "%s",
                    (in_words ? algorithm_in_words : fl_algorithm_title)(run->algorithm));
    }
    if (is_listed(&grid->axes[OBJECTIVE])) {
        phrase_list(&label, "%s", fl_objective_name(run->objective));
    }
    if (is_listed(&grid->axes[LAMBDA])) {
        phrase_list(&label, "λ %s", decimal_rounded(run->lambda, 3).text);
    }
    return label;
}

fl_status timed_run_start(timed_run *run, const fl_plan *base, const fl_settings *settings,
                          fl_error *error)
{
    const double start = clock_seconds();
    *run = (timed_run){0};
    const fl_status status = fl_plan_branch(base, settings, &run->plan, error);
    run->seconds = clock_seconds() - start;
    return status;
}

bool timed_run_complete(const timed_run *run)
{
    return fl_plan_complete(run->plan);
}

static fl_status give_up(const timed_run *run, fl_error *error)
{
    const int32_t tried = fl_plan_edge_count(run->plan);
    TRY(fl_plan_keep_nearest(run->plan, run->from, error));
    return FAIL(error, FL_EXHAUSTED, "%s",
                stall_phrase(tried - fl_plan_edge_count(run->plan)).text);
}

fl_status timed_run_continue(timed_run *run, double slice, fl_error *error)
{
    const double start = clock_seconds();
    fl_status status = FL_OK;
    double spent = -1;
    while (status == FL_OK && spent < slice && !timed_run_complete(run)) {
        status = fl_plan_advance(run->plan, error);
        if (status == FL_OK && fl_plan_stalled(run->plan, run->from)) {
            status = give_up(run, error);
        }
        spent = clock_seconds() - start;
    }
    run->seconds += clock_seconds() - start;
    return status;
}
