#include "search/engine/classes.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

bool classes_init(node_classes *classes, int32_t nodes, const fl_grouping *grouping)
{
    const int32_t groups = grouping ? grouping->count : 0;
    *classes = (node_classes){.nodes = nodes,
                              .groups = groups,
                              .members = NEW_ARRAY(fl_node, nodes),
                              .of_node = NEW_ARRAY(uint8_t, nodes)};
    if (!classes->members || !classes->of_node) {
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
        classes->ratio[c] = c < groups ? (double)nodes / size[c] : 0;
        classes->start[c + 1] = classes->start[c] + size[c];
    }
    int32_t next[MAX_CLASSES];
    memcpy(next, classes->start, sizeof next);
    for (fl_node u = 0; u < nodes; u++) {
        classes->members[next[classes->of_node[u]]++] = u;
    }
    return true;
}

void classes_finish(node_classes *classes)
{
    free(classes->members);
    free(classes->of_node);
    *classes = (node_classes){0};
}

levels classes_levels(const node_classes *classes, const double *sums)
{
    levels found = {0};
    for (int32_t c = 0; c < classes->count; c++) {
        found.R += sums[c];
    }
    for (int32_t g = 0; g < classes->groups; g++) {
        found.I[g] = classes->ratio[g] * sums[g] + found.R;
    }
    return found;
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
        if (g != except &&
            (best == FL_NO_GROUP || sign * (now->I[g] - now->I[best]) > 1e-12 * fabs(now->I[g]))) {
            best = g;
        }
    }
    return best;
}
