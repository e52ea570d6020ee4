#include "graph/groupings/labelling.h"

#include "base/memory.h"
#include "graph/quoted.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

fl_status labelling_init(labelling *groups, const fl_network *network, fl_error *error)
{
    *groups = (labelling){.network = network, .of_node = NEW_ARRAY(int8_t, network->nodes)};
    if (!groups->of_node) {
        return OUT_OF_MEMORY(error);
    }
    memset(groups->of_node, FL_NO_GROUP, (size_t)network->nodes);
    return FL_OK;
}

void labelling_finish(labelling *groups)
{
    for (int32_t g = 0; g < groups->count; g++) {
        free(groups->label[g]);
    }
    free(groups->of_node);
    *groups = (labelling){0};
}

fl_status labelling_add(labelling *groups, fl_error *error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int length = vasprintf(&groups->label[groups->count], format, values);
    va_end(values);
    groups->count += length >= 0;
    return length >= 0 ? FL_OK : OUT_OF_MEMORY(error);
}

fl_status labelling_copy(labelling *groups, const fl_grouping *from, int32_t nodes, fl_error *error)
{
    memcpy(groups->of_node, from->of_node, (size_t)MIN(nodes, groups->network->nodes));
    groups->follows_ties = fl_grouping_follows_ties(from);
    for (int32_t g = 0; g < from->count; g++) {
        TRY(labelling_add(groups, error, "%s", from->label[g]));
    }
    return FL_OK;
}

static fl_status cross_into(labelling *crossed, const labelling *a, const labelling *b,
                            fl_error *error)
{
    int8_t cell[FL_MAX_GROUPS][FL_MAX_GROUPS] = {{0}}; /* whether it occurs, and then its group */
    int32_t count = 0;
    for (fl_node u = 0; u < a->network->nodes; u++) {
        if (a->of_node[u] != FL_NO_GROUP && b->of_node[u] != FL_NO_GROUP) {
            count += !cell[a->of_node[u]][b->of_node[u]];
            cell[a->of_node[u]][b->of_node[u]] = 1;
        }
    }
    if (count > FL_MAX_GROUPS) {
        return FAIL(error, FL_INVALID,
                    "crossing those columns gives %s, and a grouping can have at most %d; cross "
                    "fewer, or band a numeric one as in NAME:quartiles",
                    number_of(count, "group").text, FL_MAX_GROUPS);
    }
    for (int32_t g = 0; g < a->count; g++) {
        for (int32_t h = 0; h < b->count; h++) {
            if (cell[g][h]) {
                cell[g][h] = (int8_t)crossed->count;
                TRY(labelling_add(crossed, error, "%s+%s", a->label[g], b->label[h]));
            }
        }
    }
    for (fl_node u = 0; u < a->network->nodes; u++) {
        if (a->of_node[u] != FL_NO_GROUP && b->of_node[u] != FL_NO_GROUP) {
            crossed->of_node[u] = cell[a->of_node[u]][b->of_node[u]];
        }
    }
    crossed->follows_ties = a->follows_ties || b->follows_ties;
    return FL_OK;
}

fl_status labelling_cross(labelling *groups, const labelling *other, fl_error *error)
{
    labelling former = *groups;
    fl_status status = labelling_init(groups, former.network, error);
    if (status == FL_OK) {
        status = cross_into(groups, &former, other, error);
    }
    labelling_finish(&former);
    return status;
}

static void relabel(labelling *groups, uint64_t chosen, int8_t group)
{
    for (fl_node u = 0; u < groups->network->nodes; u++) {
        if (groups->of_node[u] != FL_NO_GROUP && (chosen >> groups->of_node[u] & 1)) {
            groups->of_node[u] = group;
        }
    }
    /* No label is empty, so a later step cannot name the groups that have gone. */
    for (int32_t g = 0; g < groups->count; g++) {
        if (g != group && (chosen >> g & 1)) {
            groups->label[g][0] = '\0';
        }
    }
}

fl_status labelling_merge(labelling *groups, uint64_t chosen, fl_error *error)
{
    const int first = __builtin_ctzll(chosen);
    for (int32_t g = first + 1; g < groups->count; g++) {
        if (chosen >> g & 1) {
            char *both = NULL;
            if (asprintf(&both, "%s & %s", groups->label[first], groups->label[g]) < 0) {
                return OUT_OF_MEMORY(error);
            }
            free(groups->label[first]);
            groups->label[first] = both;
        }
    }
    relabel(groups, chosen, (int8_t)first);
    return FL_OK;
}

void labelling_ignore(labelling *groups, uint64_t chosen)
{
    relabel(groups, chosen, FL_NO_GROUP);
}

fl_status labelling_publish(const labelling *groups, const fl_network *view, grouping_parts *parts,
                            fl_error *error)
{
    fl_grouping *shown = &parts->shown;
    int32_t size[FL_MAX_GROUPS] = {0};
    int8_t number[FL_MAX_GROUPS] = {0};
    for (fl_node u = 0; u < view->nodes; u++) {
        ++*(groups->of_node[u] == FL_NO_GROUP ? &shown->unlabelled : &size[groups->of_node[u]]);
    }
    for (int32_t g = 0; g < groups->count; g++) {
        if (size[g] == 0) {
            continue;
        }
        const span label = span_of(groups->label[g]);
        const int32_t added = string_set_add(&parts->labels, label);
        if (added != shown->count) {
            return added == NO_STRING ? OUT_OF_MEMORY(error)
                                      : FAIL(error, FL_INVALID, "two groups would be called %s",
                                             quoted(label).text);
        }
        number[g] = (int8_t)added;
        shown->size[shown->count++] = size[g];
    }
    for (int32_t g = 0; g < shown->count; g++) {
        shown->label[g] = string_set_at(&parts->labels, g).text;
    }
    shown->of_node = parts->of_node = NEW_ARRAY(int8_t, view->nodes);
    if (!parts->of_node) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < view->nodes; u++) {
        parts->of_node[u] =
            (int8_t)(groups->of_node[u] == FL_NO_GROUP ? FL_NO_GROUP : number[groups->of_node[u]]);
    }
    parts->attribute = NO_ATTRIBUTE;
    parts->follows_ties = groups->follows_ties;
    return FL_OK;
}
