/* The attribute that names the nodes for people. */
#include "base/memory.h"
#include "graph/parts.h"
#include "graph/spelling.h"

/* Lower is better; negative for a column that holds no names. */
static int naming_rank(span name)
{
    static const char *const ranks[] = {
        "display name|display_name|displayname|display-name|display",
        "name|names|full name|full_name|fullname|node name|node_name|nom|nombre|nome|naam",
        "label|nodelabel|node label|node_label",
        "screen_name|screen name|username|user_name|user name|nickname|page_name|title",
    };
    for (int rank = 0; rank < (int)COUNT_OF(ranks); rank++) {
        if (span_among(name, ranks[rank])) {
            return rank;
        }
    }
    return -1;
}

bool names_nodes(span column_name)
{
    return naming_rank(column_name) >= 0;
}

/* A column called "label" often holds classes, so names must also tell most nodes apart. */
static bool mostly_distinct(const attribute_column *column)
{
    int64_t filled = 0;
    for (size_t row = 0; row < column->rows; row++) {
        filled += column->of_row[row] != NO_STRING;
    }
    return 2 * (int64_t)column->values.count > filled;
}

static bool holds_groups(const fl_network *network, int32_t column)
{
    for (int32_t i = 0; i < network->grouping_count; i++) {
        const fl_grouping *grouping = &network->groupings[i].shown;
        if (network->groupings[i].attribute == column) {
            return grouping->plausible && grouping->count < network->nodes - grouping->unlabelled;
        }
    }
    return false;
}

fl_status network_find_display_names(fl_network *network, fl_error *error)
{
    const attribute_table *table = &network->attributes;
    int best = INT32_MAX;
    network->display = NO_ATTRIBUTE;
    for (int32_t i = 0; i < table->names.count; i++) {
        /* On a tie the later column wins, as the label table's come last. */
        const int rank = naming_rank(string_set_at(&table->names, i));
        if (rank >= 0 && rank <= best && mostly_distinct(&table->column[i]) &&
            !holds_groups(network, i)) {
            best = rank;
            network->display = i;
        }
    }
    if (network->display == NO_ATTRIBUTE) {
        return FL_OK;
    }
    network->node_of_display = attribute_owners(&table->column[network->display], network->nodes);
    return network->node_of_display ? FL_OK : OUT_OF_MEMORY(error);
}
