#include "graph/column.h"

#include "base/condition.h"
#include "base/memory.h"
#include "graph/parts.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

#include <fairlink/rules.h>

#include <string.h>

enum { NAMED_VALUES = 12 };

/* Each degree, and each node's name, is numbered as it stands. */
static fl_status make_column(node_column *column, const fl_network *network, bool ties,
                             fl_error *error)
{
    const int32_t nodes = fl_network_nodes(network);
    *column = (node_column){.name = ties ? "ties" : "id", .own_rows = NEW_ARRAY(int32_t, nodes)};
    string_set *degrees = &column->own_values;
    bool made = column->own_rows;
    for (fl_node u = 0; made && u < nodes; u++) {
        column->own_rows[u] = ties ? fl_network_neighbours(network, u).count : u;
        while (made && ties && degrees->count <= column->own_rows[u]) {
            made =
                string_set_add(degrees, span_of(phrase_of("%d", degrees->count).text)) != NO_STRING;
        }
    }
    if (!made) {
        column_finish(column);
        return OUT_OF_MEMORY(error);
    }
    column->cells = (attribute_column){.values = ties ? *degrees : network->names,
                                       .of_row = column->own_rows,
                                       .rows = (size_t)nodes};
    return FL_OK;
}

fl_status column_init(node_column *column, const fl_network *network, const char *name,
                      fl_error *error)
{
    spelling room;
    const span wanted = spell_name(span_of(name), &room);
    const int32_t found = attributes_find(&network->attributes, wanted);
    if (found != NO_ATTRIBUTE) {
        *column = (node_column){.name = fl_network_attribute_name(network, found),
                                .cells = network->attributes.column[found]};
        return FL_OK;
    }
    if (span_among(wanted, "ties|id")) {
        return make_column(column, network, span_is(wanted, "ties"), error);
    }
    phrase names = {"id, ties"};
    for (int32_t a = 0; a < fl_network_attributes(network); a++) {
        phrase_list(&names, "%s", fl_network_attribute_name(network, a));
    }
    return FAIL(error, FL_INVALID, "no column is called %s; there are %s", quoted(wanted).text,
                names.text);
}

void column_finish(node_column *column)
{
    string_set_finish(&column->own_values);
    free(column->own_rows);
}

fl_status column_keys(const node_column *column, int32_t nodes, int32_t *key, fl_error *error)
{
    const attribute_column *cells = &column->cells;
    int32_t *of_value = NEW_ARRAY(int32_t, cells->values.count);
    string_set folded = {0};
    bool numbered = of_value;
    for (int32_t value = 0; numbered && value < cells->values.count; value++) {
        const span text = string_set_at(&cells->values, value);
        spelling room;
        const bool missing = means_missing(text);
        of_value[value] = missing ? -1 : string_set_add(&folded, spell_folded(text, &room));
        numbered = missing || of_value[value] != NO_STRING;
    }
    for (fl_node u = 0; numbered && u < nodes; u++) {
        key[u] = attribute_at(cells, u) == NO_STRING ? -1 : of_value[attribute_at(cells, u)];
    }
    string_set_finish(&folded);
    free(of_value);
    return numbered ? FL_OK : OUT_OF_MEMORY(error);
}

/* One condition, tested once for each distinct value. The last stands for the empty cell. */
typedef struct {
    condition asked;
    node_column column;
    int32_t values;
    int32_t *uses; /* by the network's nodes */
    bool *holds;
    phrase *caution;
} value_test;

static span value_at(const value_test *test, int32_t value)
{
    const string_set *values = &test->column.cells.values;
    return value < values->count ? string_set_at(values, value) : span_of("");
}

static int32_t value_of(const value_test *test, fl_node u)
{
    const int32_t value = attribute_at(&test->column.cells, u);
    return value == NO_STRING ? test->values - 1 : value;
}

static phrase some_values(const value_test *test)
{
    phrase list = {""};
    for (int32_t value = 0, named = 0; value + 1 < test->values && named <= NAMED_VALUES; value++) {
        if (test->uses[value] > 0) {
            phrase_list(&list, "%s", named++ < NAMED_VALUES ? value_at(test, value).text : "...");
        }
    }
    return list.text[0] ? list : phrase_of("all empty");
}

/* Marks the values that are `word`, in any spelling that a group's label could have. */
static void mark_word(const value_test *test, span word)
{
    condition single = {.sign = IS_ONE_OF};
    memcpy(single.value, word.text, word.length);
    bool found = false;
    for (int32_t value = 0; value < test->values; value++) {
        const span cell = value_at(test, value);
        if (test->uses[value] > 0 &&
            (condition_test(&single, cell.text, cell.length) == CONDITION_HOLDS ||
             (word.length ? same_when_folded(cell, word) : means_missing(cell)))) {
            found = test->holds[value] = true;
        }
    }
    if (!found && !test->caution->text[0]) {
        *test->caution = phrase_of("no one has %s as their %s; the values are %s",
                                   quoted(word).text, test->column.name, some_values(test).text);
    }
}

static void test_equality(const value_test *test)
{
    for (const char *rest = test->asked.value; rest;) {
        const size_t length = strcspn(rest, "|");
        mark_word(test, span_trim((span){rest, length}));
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    for (int32_t value = 0; value < test->values; value++) {
        test->holds[value] ^= test->asked.sign == IS_NONE_OF;
    }
}

static fl_status test_order(const value_test *test, fl_error *error)
{
    int32_t ordered = 0;
    int32_t unordered = 0;
    span example = {0};
    for (int32_t value = 0; value < test->values; value++) {
        const span cell = value_at(test, value);
        if (test->uses[value] == 0 || means_missing(cell)) {
            continue;
        }
        const condition_outcome outcome = condition_test(&test->asked, cell.text, cell.length);
        test->holds[value] = outcome == CONDITION_HOLDS;
        *(outcome == CONDITION_UNORDERED ? &unordered : &ordered) += test->uses[value];
        example = outcome == CONDITION_UNORDERED && !example.text ? cell : example;
    }
    if (unordered > 0 && ordered == 0) {
        return FAIL(error, FL_INVALID, "%s cannot be compared with %s; use = with its values: %s",
                    test->column.name, test->asked.value, some_values(test).text);
    }
    if (unordered > 0) {
        *test->caution =
            phrase_of("it leaves out %s whose %s, such as %s, cannot be compared with %s",
                      number_of(unordered, "node").text, test->column.name, quoted(example).text,
                      test->asked.value);
    }
    return FL_OK;
}

static fl_status narrow(value_test *test, int32_t nodes, bool *fits, fl_error *error)
{
    if (!test->uses || !test->holds) {
        return OUT_OF_MEMORY(error);
    }
    for (fl_node u = 0; u < nodes; u++) {
        test->uses[value_of(test, u)]++;
    }
    if (test->asked.sign == IS_ONE_OF || test->asked.sign == IS_NONE_OF) {
        test_equality(test);
    } else {
        TRY(test_order(test, error));
    }
    for (fl_node u = 0; u < nodes; u++) {
        fits[u] &= test->holds[value_of(test, u)];
    }
    return FL_OK;
}

fl_status network_select(const fl_network *network, const char *conditions, bool *fits,
                         phrase *caution, fl_error *error)
{
    const int32_t nodes = fl_network_nodes(network);
    memset(fits, true, (size_t)nodes);
    for (const char *line = conditions + strspn(conditions, "\n"); *line;
         line += strcspn(line, "\n"), line += strspn(line, "\n")) {
        value_test test = {.caution = caution};
        TRY(condition_parse(line, &test.asked, error));
        TRY(column_init(&test.column, network, test.asked.column, error));
        test.values = test.column.cells.values.count + 1;
        test.uses = NEW_ZEROED(int32_t, test.values);
        test.holds = NEW_ZEROED(bool, test.values);
        const fl_status status = narrow(&test, nodes, fits, error);
        free(test.uses);
        free(test.holds);
        column_finish(&test.column);
        TRY(status);
    }
    return FL_OK;
}

fl_status fl_network_select(const fl_network *network, const char *conditions, bool *fits,
                            fl_error *error)
{
    return network_select(network, conditions, fits, &(phrase){""}, error);
}
