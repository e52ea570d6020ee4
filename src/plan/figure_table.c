/* The figures of the whole graph. Tables, CSV, JSON and exports list whatever stands here. */
#include "base/memory.h"

#include <fairlink/describe.h>

static double R_value(const fl_figures *figures, int32_t groups)
{
    (void)groups;
    return figures->R;
}

static double R_margin(const fl_figures *figures)
{
    return figures->R_error;
}

static double U_value(const fl_figures *figures, int32_t groups)
{
    (void)groups;
    return figures->U;
}

static double U_margin(const fl_figures *figures)
{
    return figures->U_error;
}

static double F_value(const fl_figures *figures, int32_t groups)
{
    (void)groups;
    return figures->F;
}

static const fl_figure_info FIGURES[] = {
    {"R", "resistance", 0, .is_distance = true, .value = R_value, .margin = R_margin},
    {"U", "unfairness, I(T) - I(S)", 2, .is_distance = true, .value = U_value, .margin = U_margin},
    {"F", "objective", 0, .is_relative = true, .value = F_value},
};

const fl_figure_info *fl_figure_at(int32_t index, int32_t groups)
{
    for (size_t i = 0; i < COUNT_OF(FIGURES); i++) {
        if (groups >= FIGURES[i].least_groups && index-- == 0) {
            return &FIGURES[i];
        }
    }
    return NULL;
}
