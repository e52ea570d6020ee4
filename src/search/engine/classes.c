#include "search/engine/classes.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

bool classes_init(node_classes *classes, int32_t nodes, const fl_grouping *grouping,
                  const uint8_t *place)
{
    const int32_t groups = grouping ? grouping->count : 0;
    *classes = (node_classes){.nodes = nodes,
                              .groups = groups,
                              .members = NEW_ARRAY(fl_node, nodes),
                              .of_node = NEW_ARRAY(uint8_t, nodes),
                              .place = place ? NEW_ARRAY(uint8_t, nodes) : NULL};
    if (!classes->members || !classes->of_node || (place && !classes->place)) {
        classes_finish(classes);
        return false;
    }
    int32_t size[MAX_CLASSES] = {0};
    for (fl_node u = 0; u < nodes; u++) {
        const bool labelled = grouping && grouping->of_node[u] != FL_NO_GROUP;
        classes->of_node[u] = (uint8_t)(labelled ? grouping->of_node[u] : groups);
        size[classes->of_node[u]]++;
    }
    classes->count = groups + (size[groups] > 0);
    for (int32_t c = 0; c < classes->count; c++) {
        classes->start[c + 1] = classes->start[c] + size[c];
    }
    int32_t next[MAX_CLASSES];
    memcpy(next, classes->start, sizeof next);
    for (fl_node u = 0; u < nodes; u++) {
        classes->members[next[classes->of_node[u]]++] = u;
    }
    if (place) {
        memcpy(classes->place, place, (size_t)nodes);
    }
    classes_count(classes);
    return true;
}

void classes_count(node_classes *classes)
{
    classes->people = classes->inside = 0;
    for (int32_t c = 0; c < classes->count; c++) {
        classes->people_in[c] = classes->inside_in[c] = classes->start[c + 1] - classes->start[c];
        for (int32_t i = classes->start[c]; classes->place && i < classes->start[c + 1]; i++) {
            classes->people_in[c] -= classes->place[classes->members[i]] == FL_LEFT;
            classes->inside_in[c] -= classes->place[classes->members[i]] != FL_IN_MAIN;
        }
        classes->people += classes->people_in[c];
        classes->inside += classes->inside_in[c];
    }
    classes->R_share = (double)classes->inside / classes->people;
    for (int32_t g = 0; g < classes->groups; g++) {
        classes->ratio[g] = (double)classes->inside / classes->people_in[g];
        classes->share[g] = (double)classes->inside_in[g] / classes->people_in[g];
    }
}

void classes_finish(node_classes *classes)
{
    free(classes->members);
    free(classes->of_node);
    free(classes->place);
    *classes = (node_classes){0};
}

levels classes_levels(const node_classes *classes, const double *sums)
{
    levels found = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        found.R += sums[c];
    }
    for (int32_t g = 0; g < classes->groups; g++) {
        found.I[g] = classes->ratio[g] * sums[g] + classes->share[g] * found.R;
    }
    found.R *= classes->R_share;
    return found;
}

levels classes_of_totals(const node_classes *classes, const double *total)
{
    levels found = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        found.R += total[c] / (2.0 * classes->people);
    }
    for (int32_t g = 0; g < classes->groups; g++) {
        found.I[g] = total[g] / classes->people_in[g];
    }
    return found;
}

levels classes_mean(const node_classes *classes, const double *resistance)
{
    double total[MAX_CLASSES] = {0};
    for (fl_node u = 0; u < classes->nodes; u++) {
        total[classes->of_node[u]] += resistance[u];
    }
    return classes_of_totals(classes, total);
}

levels classes_fall(const node_classes *classes, const pair_parts *parts)
{
    double sums[MAX_CLASSES] = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        sums[c] = parts->square[c] / (1 + parts->resistance);
    }
    return classes_levels(classes, sums);
}

pair_parts classes_parts(const node_classes *classes, fl_pair pair, const double *x, size_t stride)
{
    pair_parts parts = {.resistance = x[(size_t)pair.u * stride] - x[(size_t)pair.v * stride]};
    for (size_t u = 0; u < (size_t)classes->nodes; u++) {
        parts.square[classes->of_node[u]] += x[u * stride] * x[u * stride];
    }
    return parts;
}

int32_t classes_extreme(const node_classes *classes, const levels *now, int sign, int32_t except)
{
    int32_t best = FL_NO_GROUP;
    for (int32_t g = 0; g < classes->groups; g++) {
        if (g != except && classes->people_in[g] > 0 &&
            (best == FL_NO_GROUP || sign * (now->I[g] - now->I[best]) > 1e-12 * fabs(now->I[g]))) {
            best = g;
        }
    }
    return best;
}
