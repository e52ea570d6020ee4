/* The hull, with the main part gathered into a bounded number of dots. */
#include "tui/queries/queries.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/core/explorer.h"

#include <math.h>

enum { BINS_ACROSS = 384, BINS_UP = 192, BINS = BINS_ACROSS * BINS_UP };

static bool ask(const explorer *e, void *question)
{
    const search_result *search = fresh(e, &search_query);
    *(fl_pair *)question =
        search ? search->found.candidates[0].pair : (fl_pair){FL_NO_NODE, FL_NO_NODE};
    const fl_error *failure = refusal(e, &search_query);
    const bool stuck = search_held(e) || (failure && failure->status == FL_NO_MEMORY);
    return !stuck || cursor_needs(e, e->view) & query_only(e, &hull_query);
}

static void find_bounds(hull_picture *picture, const snapshot *plan)
{
    const float least = 1e-6F;
    picture->left = picture->bottom = -least;
    picture->right = picture->top = least;
    for (fl_node node = 0; node < fl_network_nodes(plan->network); node++) {
        if (snapshot_place(plan, node) != FL_IN_MAIN) {
            continue;
        }
        picture->left = fminf(picture->left, picture->hull.x[node]);
        picture->right = fmaxf(picture->right, picture->hull.x[node]);
        picture->bottom = fminf(picture->bottom, picture->hull.y[node]);
        picture->top = fmaxf(picture->top, picture->hull.y[node]);
    }
}

static int bin_of(float value, float low, float high, int bins)
{
    return (int)fminf(fmaxf((value - low) / (high - low) * (float)bins, 0), (float)bins - 1);
}

static void gather_dots(hull_picture *picture, const snapshot *plan, int32_t *dot_of_bin)
{
    for (fl_node node = 0; node < fl_network_nodes(plan->network); node++) {
        if (snapshot_place(plan, node) != FL_IN_MAIN) {
            continue;
        }
        const float x = picture->hull.x[node];
        const float y = picture->hull.y[node];
        const int row = bin_of(y, picture->bottom, picture->top, BINS_UP);
        int32_t *dot =
            &dot_of_bin[row * BINS_ACROSS + bin_of(x, picture->left, picture->right, BINS_ACROSS)];
        if (*dot == 0) {
            picture->dots[picture->dot_count] = (hull_dot){x, y, 0};
            *dot = ++picture->dot_count;
        }
        picture->dots[*dot - 1].count++;
    }
}

static int compare_angles(const void *a, const void *b, void *context)
{
    const fl_hull *hull = context;
    const fl_node u = *(const fl_node *)a;
    const fl_node v = *(const fl_node *)b;
    const float first = atan2f(hull->y[u], hull->x[u]);
    const float second = atan2f(hull->y[v], hull->x[v]);
    return first != second ? (first < second) - (first > second) : (u > v) - (u < v);
}

static fl_status picture_hull(workspace *w, const void *question, void *finding, fl_error *error)
{
    hull_picture *picture = finding;
    TRY(fl_plan_hull_showing(w->opened.plan, *(const fl_pair *)question, &picture->hull, error));
    const int32_t nodes = fl_network_nodes(w->shown->network);
    picture->tour = NEW_ARRAY(fl_node, picture->hull.count);
    picture->dots = NEW_ARRAY(hull_dot, MIN(nodes, BINS));
    int32_t *dot_of_bin = NEW_ZEROED(int32_t, BINS);
    if (!picture->tour || !picture->dots || !dot_of_bin) {
        free(dot_of_bin);
        return OUT_OF_MEMORY(error);
    }
    find_bounds(picture, w->shown);
    gather_dots(picture, w->shown, dot_of_bin);
    free(dot_of_bin);
    for (int32_t i = 0; i < picture->hull.count; i++) {
        picture->tour[i] = picture->hull.points[i].node;
    }
    qsort_r(picture->tour, (size_t)picture->hull.count, sizeof(fl_node), compare_angles,
            &picture->hull);
    return FL_OK;
}

static void release(void *finding)
{
    hull_picture *found = finding;
    fl_hull_finish(&found->hull);
    free(found->tour);
    free(found->dots);
}

const query hull_query = {sizeof(fl_pair), sizeof(hull_picture), ask, picture_hull,
                          .release = release};
