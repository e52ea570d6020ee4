/* Numeric columns, cut into quartiles. */
#include "base/decimal.h"
#include "base/memory.h"
#include "base/order.h"
#include "graph/groupings/labelling.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

#include <math.h>

enum { BANDS = 4, MOST_TO_COMPARE = 12 };

/* NaN where it is missing, or no number. */
static double number_at(const fl_network *network, int32_t column, fl_node node)
{
    const char *text = fl_network_attribute(network, column, node);
    double number = 0;
    return text && span_number(span_of(text), &number) && isfinite(number) ? number : NAN;
}

static fl_node first_word(const fl_network *network, int32_t column, bool *has_values)
{
    *has_values = false;
    for (fl_node u = 0; u < network->nodes; u++) {
        if (fl_network_attribute(network, column, u)) {
            *has_values = true;
            if (isnan(number_at(network, column, u))) {
                return u;
            }
        }
    }
    return FL_NO_NODE;
}

bool column_is_numeric(const fl_network *network, int32_t column)
{
    bool has_values = false;
    return first_word(network, column, &has_values) == FL_NO_NODE && has_values;
}

/* "country", "dept_code", "Employee ID" */
static bool names_codes(span name)
{
    size_t start = name.length;
    while (start > 0 && is_letter(name.text[start - 1])) {
        start--;
    }
    return names_nodes(name) || names_a_grouping(name) || names_a_position(name) ||
           span_among(span_after(name, start), "id|code|no|zip|postcode|phone|target|label|class|"
                                               "country|department|dept|team|office|category|type");
}

bool column_wants_bands(const fl_network *network, int32_t column)
{
    const attribute_column *values = &network->attributes.column[column];
    if (values->offer != OFFER_IF_PLAUSIBLE ||
        names_codes(string_set_at(&network->attributes.names, column)) ||
        !column_is_numeric(network, column)) {
        return false;
    }
    const fl_grouping *plain = network_column_grouping(network, column);
    if (plain && plain->count <= (plain->plausible ? MOST_TO_COMPARE : BANDS)) {
        return false;
    }
    /* A count of the rows is no amount. */
    double low = INFINITY;
    double high = -INFINITY;
    int32_t rows = 0;
    for (fl_node u = 0; u < network->whole->nodes; u++) {
        const double number = number_at(network, column, u);
        low = fmin(low, number);
        high = fmax(high, number);
        rows += !isnan(number);
    }
    return rows != values->values.count || high - low + 1 != rows;
}

/* The highest value of each band but the last. Equal values stay together, so a band may be empty.
 * The main part's values decide, so that a node's band does not depend on who else is counted. */
static void find_tops(const fl_network *network, int32_t column, double *sorted, double *top)
{
    int64_t count = 0;
    for (fl_node u = 0; u < network->nodes && (u < network->main->nodes || count < BANDS); u++) {
        sorted[count] = number_at(network, column, u);
        count += !isnan(sorted[count]);
    }
    qsort(sorted, (size_t)count, sizeof *sorted, compare_doubles);
    for (int64_t band = 0; band < BANDS - 1; band++) {
        int64_t at = (count - 1) * (band + 1) / BANDS;
        /* Where most share the highest value, they are a band apart from the rest. */
        while (at > 0 && sorted[at] == sorted[count - 1]) {
            at--;
        }
        top[band] = sorted[at];
    }
}

fl_status labelling_quartiles(labelling *groups, int32_t column, fl_error *error)
{
    const fl_network *network = groups->network;
    bool has_values = false;
    const fl_node word = first_word(network, column, &has_values);
    if (word != FL_NO_NODE) {
        return FAIL(error, FL_INVALID, "%s cannot be cut into quartiles: %s is not a number",
                    quoted(string_set_at(&network->attributes.names, column)).text,
                    quoted(span_of(fl_network_attribute(network, column, word))).text);
    }
    if (!has_values) {
        return network_refuse_grouping(network, column, error);
    }
    double *sorted = NEW_ARRAY(double, network->nodes);
    if (!sorted) {
        return OUT_OF_MEMORY(error);
    }
    double top[BANDS - 1];
    find_tops(network, column, sorted, top);
    free(sorted);
    double low[BANDS] = {INFINITY, INFINITY, INFINITY, INFINITY};
    double high[BANDS] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (fl_node u = 0; u < network->nodes; u++) {
        const double number = number_at(network, column, u);
        if (!isnan(number)) {
            const int band = (number > top[0]) + (number > top[1]) + (number > top[2]);
            groups->of_node[u] = (int8_t)band;
            low[band] = fmin(low[band], number);
            high[band] = fmax(high[band], number);
        }
    }
    /* Short labels, unless they would make two bands seem to meet. */
    int digits = 6;
    for (int band = 1; band < BANDS; band++) {
        for (int below = 0; below < band; below++) {
            digits = low[band] - high[below] < 1e-5 * fabs(low[band]) ? 15 : digits;
        }
        digits = fabs(high[band]) >= 1e6 && isfinite(high[band]) ? 15 : digits;
    }
    for (int band = 0; band < BANDS; band++) {
        const bool range = low[band] < high[band];
        TRY(labelling_add(groups, error, "%s%s%s",
                          low[band] <= high[band] ? decimal_rounded(low[band], digits).text : "",
                          range ? " to " : "",
                          range ? decimal_rounded(high[band], digits).text : ""));
    }
    return FL_OK;
}
