/* The names that people know the nodes by: finding their column, telling namesakes apart, and
 * looking one up. */
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "graph/parts.h"
#include "graph/spelling.h"

#include <stdio.h>
#include <string.h>

enum { MATCHES_LISTED = 6, HINT_BYTES = 24 };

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

const char *fl_network_plain_name(const fl_network *network, fl_node node)
{
    const char *name = network->display == NO_ATTRIBUTE
                           ? NULL
                           : fl_network_attribute(network, network->display, node);
    return name ? name : fl_network_name(network, node);
}

/* Among all that was read, so that a node is called the same whether or not everyone counts. */
static bool has_namesake(const fl_network *network, const fl_node *owners, fl_node node)
{
    const char *plain = fl_network_plain_name(network, node);
    if (plain == fl_network_name(network, node)) {
        return false;
    }
    if (owners[attribute_at(&network->attributes.column[network->display], node)] != node) {
        return true;
    }
    const fl_node other = string_set_find(&network->names, span_of(plain));
    return other != NO_STRING &&
           fl_network_plain_name(network, other) == fl_network_name(network, other);
}

static bool is_taken(const fl_network *network, span name)
{
    return string_set_find(&network->namesakes, name) != NO_STRING ||
           string_set_find(&network->names, name) != NO_STRING ||
           string_set_find(&network->attributes.column[network->display].values, name) != NO_STRING;
}

static bool add_namesake(fl_network *network, fl_node node, size_t *capacity)
{
    const char *name = fl_network_name(network, node);
    const size_t count = (size_t)network->namesakes.count;
    char *text = NULL;
    bool made = asprintf(&text, "%s (%s)", fl_network_plain_name(network, node), name) >= 0;
    while (made && is_taken(network, span_of(text))) {
        char *shorter = text;
        made = asprintf(&text, "%s (%s)", shorter, name) >= 0;
        free(shorter);
    }
    if (!made) {
        return false;
    }
    made = array_reserve(&network->namesake_nodes, capacity, count + 1, sizeof node) &&
           string_set_add(&network->namesakes, span_of(text)) != NO_STRING;
    free(text);
    if (made) {
        network->namesake_nodes[count] = node;
    }
    return made;
}

static fl_status tell_namesakes_apart(fl_network *network, fl_error *error)
{
    const attribute_column *column = &network->attributes.column[network->display];
    network->node_of_display = attribute_owners(column, network->nodes);
    fl_node *owners = attribute_owners(column, network->names.count);
    bool made = network->node_of_display && owners;
    size_t capacity = 0;
    for (fl_node node = 0; made && node < network->nodes; node++) {
        made = !has_namesake(network, owners, node) || add_namesake(network, node, &capacity);
    }
    free(owners);
    return made ? FL_OK : OUT_OF_MEMORY(error);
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
    return network->display == NO_ATTRIBUTE ? FL_OK : tell_namesakes_apart(network, error);
}

static int ascending(const void *left, const void *right)
{
    const fl_node a = *(const fl_node *)left;
    const fl_node b = *(const fl_node *)right;
    return (a > b) - (a < b);
}

const char *fl_network_display_name(const fl_network *network, fl_node node)
{
    const fl_node *nodes = network->namesake_nodes;
    const fl_node *found =
        nodes ? bsearch(&node, nodes, (size_t)network->namesakes.count, sizeof node, ascending)
              : NULL;
    return found ? string_set_at(&network->namesakes, (int32_t)(found - nodes)).text
                 : fl_network_plain_name(network, node);
}

/* The number of that plain name among its column's values, or NO_STRING. */
static int32_t find_plain(const fl_network *network, const char *name)
{
    spelling room;
    return network->display == NO_ATTRIBUTE
               ? NO_STRING
               : string_set_find(&network->attributes.column[network->display].values,
                                 spell_name(span_of(name), &room));
}

fl_node fl_network_find(const fl_network *network, const char *name)
{
    spelling room;
    const span composed = spell_name(span_of(name), &room);
    fl_node node = string_set_find(&network->names, span_of(name));
    if (node == NO_STRING) {
        node = string_set_find(&network->names, composed);
    }
    if (node == NO_STRING) {
        const int32_t plain = find_plain(network, name);
        const int32_t namesake = string_set_find(&network->namesakes, composed);
        node = plain != NO_STRING      ? network->node_of_display[plain]
               : namesake != NO_STRING ? network->namesake_nodes[namesake]
                                       : FL_NO_NODE;
    }
    return node >= 0 && node < network->nodes ? node : FL_NO_NODE;
}

/* Counts the nodes that share the plain name, and writes the first few. */
static int32_t find_matches(const fl_network *network, const char *name,
                            fl_node matches[MATCHES_LISTED])
{
    const int32_t plain = find_plain(network, name);
    int32_t count = 0;
    for (int32_t i = 0; plain != NO_STRING && i < network->namesakes.count; i++) {
        const fl_node node = network->namesake_nodes[i];
        if (attribute_at(&network->attributes.column[network->display], node) == plain &&
            count++ < MATCHES_LISTED) {
            matches[count - 1] = node;
        }
    }
    return count;
}

bool fl_network_ambiguous(const fl_network *network, const char *name)
{
    fl_node matches[MATCHES_LISTED];
    return fl_network_find(network, name) == FL_NO_NODE && find_matches(network, name, matches) > 1;
}

/* The first grouping in which they differ, or NULL. */
static const fl_grouping *telling_grouping(const fl_network *network, const fl_node *nodes,
                                           int32_t count)
{
    for (int32_t g = 0; g < network->grouping_count; g++) {
        const fl_grouping *grouping = &network->groupings[g].shown;
        for (int32_t i = 1; grouping->plausible && i < count; i++) {
            if (grouping->of_node[nodes[i]] != grouping->of_node[nodes[0]]) {
                return grouping;
            }
        }
    }
    return NULL;
}

fl_status fl_network_lookup(const fl_network *network, const char *name, fl_node *node,
                            fl_error *error)
{
    *node = fl_network_find(network, name);
    if (*node != FL_NO_NODE) {
        return FL_OK;
    }
    fl_node matches[MATCHES_LISTED];
    const int32_t count = find_matches(network, name, matches);
    if (count < 2) {
        return FAIL(error, FL_INVALID, "no node is called \"%.200s\"", name);
    }
    const int32_t shown = MIN(count, MATCHES_LISTED);
    const fl_grouping *grouping = telling_grouping(network, matches, shown);
    phrase list = {""};
    for (int32_t i = 0; i < shown; i++) {
        const char *group = grouping_label(grouping, matches[i]);
        phrase_list(&list, "%s (%.*s%s%s)", fl_network_name(network, matches[i]), HINT_BYTES,
                    group ? group : "", group ? ", " : "",
                    number_of(fl_network_neighbours(network, matches[i]).count, "tie").text);
    }
    if (count > shown) {
        phrase_add(&list, " and ", number_of(count - shown, "other").text);
    }
    return FAIL(error, FL_INVALID, "%s nodes are called \"%.200s\"; give one of their ids: %s",
                number_count(count).text, name, list.text);
}
