/* Which attributes can split the nodes into groups, and choosing one. */
#include "base/memory.h"
#include "graph/parts.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

#include <math.h>
#include <string.h>

typedef struct {
    span label; /* the commonest spelling */
    int32_t label_uses, size;
    int8_t arrival;
} group_tally;

/* One attribute's values, folded into groups. */
typedef struct {
    const attribute_column *column;
    int32_t *uses;    /* of each value, by the network's nodes */
    int8_t *of_value; /* its group, in order of arrival */
    string_set folded;
    group_tally group[FL_MAX_GROUPS];
    bool too_many;
} folding;

static fl_status fold_values(folding *fold, int32_t nodes, fl_error *error)
{
    const string_set *values = &fold->column->values;
    for (fl_node u = 0; u < nodes && (size_t)u < fold->column->rows; u++) {
        if (fold->column->of_row[u] != NO_STRING) {
            fold->uses[fold->column->of_row[u]]++;
        }
    }
    for (int32_t value = 0; value < values->count; value++) {
        const span text = string_set_at(values, value);
        fold->of_value[value] = FL_NO_GROUP;
        if (fold->uses[value] == 0 || means_missing(text)) {
            continue;
        }
        spelling room;
        const int32_t g = string_set_add(&fold->folded, spell_folded(text, &room));
        if (g == NO_STRING) {
            return OUT_OF_MEMORY(error);
        }
        if (g == FL_MAX_GROUPS) {
            fold->too_many = true;
            break;
        }
        group_tally *group = &fold->group[g];
        group->arrival = fold->of_value[value] = (int8_t)g;
        group->size += fold->uses[value];
        if (fold->uses[value] > group->label_uses) {
            group->label = text;
            group->label_uses = fold->uses[value];
        }
    }
    return FL_OK;
}

/* Numbers by value, then words without regard to case. */
static int compare_groups(const void *first, const void *second)
{
    const span a = ((const group_tally *)first)->label;
    const span b = ((const group_tally *)second)->label;
    double x = 0;
    double y = 0;
    x = span_number(a, &x) ? x : INFINITY;
    y = span_number(b, &y) ? y : INFINITY;
    if (x != y) {
        return x < y ? -1 : 1;
    }
    size_t i = 0;
    while (a.text[i] && ascii_lower(a.text[i]) == ascii_lower(b.text[i])) {
        i++;
    }
    return (unsigned char)ascii_lower(a.text[i]) - (unsigned char)ascii_lower(b.text[i]);
}

bool names_a_grouping(span column_name)
{
    return span_among(column_name, "group|groups|class|community|cluster|faction|gender|partition");
}

bool names_a_position(span column_name)
{
    return span_among(column_name, "id|x|y|z|r|g|b|size|index|lat|lon");
}

static bool is_plausible(const fl_grouping *grouping, int32_t nodes)
{
    const span name = span_of(grouping->name);
    const int64_t labelled = nodes - grouping->unlabelled;
    if (grouping->count < 2 || names_a_position(name)) {
        return false;
    }
    if (names_a_grouping(name)) {
        return true;
    }
    for (int32_t g = 0; g < grouping->count; g++) {
        double number = 0;
        if (span_number(span_of(grouping->label[g]), &number) && number != floor(number)) {
            return false;
        }
    }
    return names_nodes(name) ? 2 * (int64_t)grouping->count <= labelled
                             : 4 * (int64_t)grouping->count <= 3 * labelled;
}

static fl_status describe_spellings(const folding *fold, grouping_parts *parts, fl_error *error)
{
    phrase merged = {""};
    for (int32_t value = 0; value < fold->column->values.count; value++) {
        const span text = string_set_at(&fold->column->values, value);
        const int8_t g = fold->of_value[value];
        if (g != FL_NO_GROUP && text.text != fold->group[g].label.text) {
            phrase_list(&merged, "%s as %s (%s)", quoted(text).text,
                        quoted(fold->group[g].label).text,
                        number_of(fold->uses[value], "node").text);
        }
    }
    parts->respelled = merged.text[0] ? strdup(merged.text) : NULL;
    return merged.text[0] && !parts->respelled ? OUT_OF_MEMORY(error) : FL_OK;
}

static fl_status fill_grouping(folding *fold, int32_t nodes, grouping_parts *parts, fl_error *error)
{
    fl_grouping *shown = &parts->shown;
    TRY(describe_spellings(fold, parts, error));
    shown->count = fold->folded.count;
    qsort(fold->group, (size_t)shown->count, sizeof *fold->group, compare_groups);
    int8_t sorted[FL_MAX_GROUPS] = {0};
    for (int32_t g = 0; g < shown->count; g++) {
        spelling room;
        if (string_set_add(&parts->labels, spell_whole(fold->group[g].label, &room)) != g) {
            return OUT_OF_MEMORY(error);
        }
        sorted[fold->group[g].arrival] = (int8_t)g;
        shown->size[g] = fold->group[g].size;
    }
    for (int32_t g = 0; g < shown->count; g++) {
        shown->label[g] = string_set_at(&parts->labels, g).text;
    }
    shown->of_node = parts->of_node = NEW_ARRAY(int8_t, nodes);
    if (!parts->of_node) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < nodes; u++) {
        const int32_t value = attribute_at(fold->column, u);
        const bool labelled = value != NO_STRING && fold->of_value[value] != FL_NO_GROUP;
        parts->of_node[u] = (int8_t)(labelled ? sorted[fold->of_value[value]] : FL_NO_GROUP);
        shown->unlabelled += !labelled;
    }
    shown->plausible = fold->column->offer == OFFER_ALWAYS ||
                       (fold->column->offer == OFFER_IF_PLAUSIBLE && is_plausible(shown, nodes));
    return FL_OK;
}

void grouping_parts_finish(grouping_parts *parts)
{
    free(parts->of_node);
    string_set_finish(&parts->labels);
    free(parts->respelled);
    *parts = (grouping_parts){0};
}

static fl_status try_attribute(fl_network *network, int32_t index, fl_error *error)
{
    const attribute_column *column = &network->attributes.column[index];
    folding fold = {.column = column,
                    .uses = NEW_ZEROED(int32_t, column->values.count),
                    .of_value = NEW_ARRAY(int8_t, column->values.count)};
    fl_status status = fold.uses && fold.of_value ? fold_values(&fold, network->nodes, error)
                                                  : OUT_OF_MEMORY(error);
    if (status == FL_OK && !fold.too_many && fold.folded.count > 0) {
        grouping_parts *parts = &network->groupings[network->grouping_count++];
        parts->attribute = index;
        parts->shown.name = fl_network_attribute_name(network, index);
        status = fill_grouping(&fold, network->nodes, parts, error);
    }
    free(fold.uses);
    free(fold.of_value);
    string_set_finish(&fold.folded);
    return status;
}

fl_status network_find_groupings(fl_network *network, const fl_progress *progress, fl_error *error)
{
    const int32_t count = network->attributes.names.count;
    TRY(memory_check((double)count * network->nodes, "grouping the nodes",
                     "remove the attributes that you do not need", error));
    network->groupings = NEW_ZEROED(grouping_parts, count);
    if (!network->groupings) {
        return OUT_OF_MEMORY(error);
    }
    for (int32_t i = 0; i < count; i++) {
        TRY(progress_report(progress, "finding groups", (double)i / count, error));
        TRY(try_attribute(network, i, error));
    }
    return FL_OK;
}

int32_t fl_network_groupings(const fl_network *network)
{
    return network->grouping_count;
}

const fl_grouping *fl_network_grouping(const fl_network *network, int32_t index)
{
    return &network->groupings[index].shown;
}

int32_t fl_grouping_find(const fl_grouping *grouping, const char *label)
{
    int32_t found = FL_NO_GROUP;
    for (int32_t g = 0; grouping && g < grouping->count; g++) {
        if (strcmp(grouping->label[g], label) == 0) {
            return g;
        }
        found = same_when_folded(span_of(grouping->label[g]), span_of(label)) ? g : found;
    }
    return found;
}

const fl_grouping *network_grouping_like(const fl_network *network, const fl_grouping *like)
{
    for (int32_t i = 0; like && i < network->grouping_count; i++) {
        if (strcmp(network->groupings[i].shown.name, like->name) == 0) {
            return &network->groupings[i].shown;
        }
    }
    return like ? network_derived_grouping(network, span_of(like->name)) : NULL;
}

const fl_grouping *network_column_grouping(const fl_network *network, int32_t column)
{
    for (int32_t i = 0; i < network->grouping_count; i++) {
        if (network->groupings[i].attribute == column) {
            return &network->groupings[i].shown;
        }
    }
    return NULL;
}

static phrase list_choices(const fl_network *network, bool only_plausible)
{
    phrase choices = {""};
    for (int32_t i = 0; i < network->grouping_count; i++) {
        const fl_grouping *grouping = &network->groupings[i].shown;
        if (grouping->plausible || !only_plausible) {
            phrase_list(&choices, "%s (%s)", quoted(span_of(grouping->name)).text,
                        number_of(grouping->count, "value").text);
        }
    }
    return choices;
}

static fl_status fail_with_choices(const fl_network *network, fl_error *error)
{
    if (error && network->grouping_count > 0) {
        return FAIL(error, FL_INVALID, "%s; --group-by can name %s", error->message,
                    list_choices(network, false).text);
    }
    return FAIL(error, FL_INVALID, "%s; give a table of nodes and their groups with --groups",
                error ? error->message : "");
}

fl_status network_refuse_grouping(const fl_network *network, int32_t column, fl_error *error)
{
    const phrase name = quoted(string_set_at(&network->attributes.names, column));
    for (fl_node u = 0; u < network->nodes; u++) {
        if (fl_network_attribute(network, column, u)) {
            return FAIL(error, FL_INVALID, "%s has %s, and a grouping can have at most %d",
                        name.text,
                        number_of(network->attributes.column[column].values.count, "value").text,
                        FL_MAX_GROUPS);
        }
    }
    return FAIL(error, FL_INVALID, "%s has no value for any node of the graph's largest part",
                name.text);
}

static fl_status choose_by_name(const fl_network *network, const char *name,
                                const fl_progress *progress, const fl_grouping **grouping,
                                fl_error *error)
{
    *grouping =
        network_column_grouping(network, attributes_find(&network->attributes, span_of(name)));
    const fl_status status =
        *grouping ? FL_OK : network_derive_grouping(network, name, progress, grouping, error);
    /* An expression's own error says more than a list of columns would. */
    return status == FL_INVALID && !strchr(name, ';') ? fail_with_choices(network, error) : status;
}

fl_status fl_network_choose_grouping(const fl_network *network, const char *name,
                                     const fl_grouping **grouping, fl_error *error)
{
    return fl_network_group_by(network, name, NULL, grouping, error);
}

fl_status fl_network_group_by(const fl_network *network, const char *name,
                              const fl_progress *progress, const fl_grouping **grouping,
                              fl_error *error)
{
    *grouping = NULL;
    if (name) {
        return choose_by_name(network, name, progress, grouping, error);
    }
    int32_t plausible = 0;
    for (int32_t i = 0; i < network->grouping_count; i++) {
        const grouping_parts *parts = &network->groupings[i];
        if (parts->shown.plausible) {
            *grouping = &parts->shown;
            plausible++;
        }
        if (network->attributes.column[parts->attribute].offer == OFFER_ALWAYS) {
            return FL_OK;
        }
    }
    if (plausible <= 1) {
        return FL_OK;
    }
    *grouping = NULL;
    return FAIL(error, FL_INVALID,
                "several columns could hold the groups; choose one with --group-by: %s",
                list_choices(network, true).text);
}
