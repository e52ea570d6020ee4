/* The graph's real columns and values, as choices for a rule. */
#include "tui/commands/rules.h"

#include "base/decimal.h"
#include "base/order.h"

#include <math.h>

/* Menus are filled between two keys, so a column of numbers is judged by a sample. */
enum { SAMPLE = 2048, FEW_VALUES = 8, TIES = -1 };

typedef struct {
    const char *name;
    const fl_grouping *grouping; /* if it has few enough values */
    double numbers[SAMPLE];      /* ascending */
    int32_t count;               /* of those; 0 unless every cell seen is a number */
    int32_t seen;
    bool counts; /* all are whole, and 0 or more */
    const char *example;
} column_survey;

static void survey(const fl_network *network, int32_t attribute, column_survey *column)
{
    const int32_t nodes = fl_network_nodes(network);
    *column = (column_survey){
        .name = attribute == TIES ? "ties" : fl_network_attribute_name(network, attribute),
        .seen = MIN(nodes, SAMPLE),
        .counts = true};
    for (int32_t i = 0; attribute != TIES && i < fl_network_groupings(network); i++) {
        if (strcmp(fl_network_grouping(network, i)->name, column->name) == 0) {
            column->grouping = fl_network_grouping(network, i);
        }
    }
    for (int64_t i = 0; i < column->seen; i++) {
        const fl_node node = (fl_node)(i * nodes / column->seen);
        const char *text =
            attribute == TIES ? NULL : fl_network_attribute(network, attribute, node);
        const bool missing = attribute != TIES &&
                             (!text || (column->grouping && column->grouping->of_node[node] < 0));
        double number = fl_network_neighbours(network, node).count;
        if (!missing && text && !decimal_parse(text, &number)) {
            column->example = text;
            column->count = 0;
            return;
        }
        if (!missing) {
            column->numbers[column->count++] = number;
            column->counts &= number >= 0 && number == floor(number);
        }
    }
    qsort(column->numbers, (size_t)column->count, sizeof(double), compare_doubles);
}

static bool is_scale(const column_survey *column)
{
    return column->count > 0 && (!column->grouping || column->grouping->count > FEW_VALUES);
}

static phrase describe(const column_survey *column)
{
    if (is_scale(column)) {
        return phrase_of("%s to %s", decimal_rounded(column->numbers[0], 6).text,
                         decimal_rounded(column->numbers[column->count - 1], 6).text);
    }
    if (!column->grouping) {
        return phrase_of("many values, such as %.30s", column->example);
    }
    phrase values = {""};
    for (int32_t g = 0; g < column->grouping->count; g++) {
        if (strlen(values.text) + strlen(column->grouping->label[g]) > 44 && g > 0) {
            phrase_add(&values, ", ", "…");
            break;
        }
        phrase_add(&values, ", ", column->grouping->label[g]);
    }
    return values;
}

/* `ties` comes last, unless a real column has that name. */
static int32_t attribute_at(const fl_network *network, int32_t place)
{
    return place < fl_network_attributes(network) ? place : TIES;
}

static int32_t column_count(const fl_network *network)
{
    const int32_t count = MIN(fl_network_attributes(network), 4 * MAX_MENU_ITEMS);
    bool with_ties = count == fl_network_attributes(network);
    for (int32_t a = 0; a < count; a++) {
        with_ties &= strcasecmp(fl_network_attribute_name(network, a), "ties") != 0;
    }
    return count + with_ties;
}

void each_column(explorer *e, fl_text_form form, choice_taker *take, const void *context)
{
    const int32_t count = column_count(e->network);
    for (int likely = 1; likely >= 0; likely--) {
        for (int32_t place = 0; place < count && e->menu.count < MAX_MENU_ITEMS - 1; place++) {
            const int32_t attribute = attribute_at(e->network, place);
            column_survey column;
            survey(e->network, attribute, &column);
            const bool suits =
                form == FL_FORM_COLUMN_OF_COUNTS
                    ? column.count > 0 && column.counts
                    : (column.count > 0 || column.example) &&
                          (form != FL_FORM_CONDITION || !strpbrk(column.name, "=<>"));
            if (suits && (column.grouping || column.count > 0) == likely) {
                take(e,
                     &(rule_choice){phrase_of("%s", column.name), column.name, describe(&column)},
                     context);
            }
        }
    }
}

static phrase how_many(const explorer *e, int32_t count, int32_t of)
{
    const int32_t nodes = fl_network_nodes(e->network);
    const int64_t people = llround((double)count * nodes / of);
    return phrase_of("%s%s %s", of < nodes ? "about " : "", number_count(people).text,
                     people == 1 ? "person" : "people");
}

/* At most, and more than, each quartile. */
static void each_threshold(explorer *e, const column_survey *column, choice_taker *take,
                           const void *context)
{
    for (int above = 0; above <= 1; above++) {
        int32_t last = 0;
        for (int quartile = 1; quartile <= 3; quartile++) {
            int32_t below = (column->count - 1) * quartile / 4;
            const double limit = column->numbers[below];
            while (below < column->count && column->numbers[below] == limit) {
                below++;
            }
            if (below > last && below < column->count) {
                const decimal value = decimal_exact(limit);
                const phrase label = phrase_of(above ? "more than %s" : "at most %s", value.text);
                take(e,
                     &(rule_choice){
                         phrase_of("%s%s%s", column->name, above ? ">" : "<=", value.text),
                         label.text,
                         how_many(e, above ? column->count - below : below, column->seen)},
                     context);
            }
            last = below;
        }
    }
}

void each_condition(explorer *e, const char *name, choice_taker *take, const void *context)
{
    int32_t place = 0;
    while (place < fl_network_attributes(e->network) &&
           strcasecmp(fl_network_attribute_name(e->network, place), name) != 0) {
        place++;
    }
    if (place == fl_network_attributes(e->network) && strcasecmp(name, "ties") != 0) {
        return;
    }
    column_survey column;
    survey(e->network, attribute_at(e->network, place), &column);
    if (is_scale(&column)) {
        each_threshold(e, &column, take, context);
        return;
    }
    for (int32_t g = 0; column.grouping && g < column.grouping->count; g++) {
        const char *label = column.grouping->label[g];
        if (!strpbrk(label, "|\n") && label[0] != '=') {
            take(
                e,
                &(rule_choice){phrase_of("%s=%s", column.name, label), label,
                               how_many(e, column.grouping->size[g], fl_network_nodes(e->network))},
                context);
        }
    }
}
