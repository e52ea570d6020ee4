#include "graph/attributes.h"

#include "base/error.h"
#include "base/memory.h"
#include "graph/quoted.h"
#include "graph/spelling.h"

fl_status attributes_add(attribute_table *table, span name, int32_t *column, fl_error *error)
{
    *column = string_set_find(&table->names, name);
    if (*column != NO_STRING) {
        return FL_OK;
    }
    const int32_t count = table->names.count;
    if (count == MAX_ATTRIBUTES) {
        return FAIL(error, FL_INVALID, "more than the limit of %d node attributes", MAX_ATTRIBUTES);
    }
    if (!array_reserve(&table->column, &table->capacity, (size_t)count + 1,
                       sizeof *table->column) ||
        string_set_add(&table->names, name) == NO_STRING) {
        return OUT_OF_MEMORY(error);
    }
    table->column[count] = (attribute_column){0};
    *column = count;
    return FL_OK;
}

int32_t attributes_find(const attribute_table *table, span name)
{
    int32_t found = string_set_find(&table->names, name);
    for (int32_t i = 0; found == NO_STRING && i < table->names.count; i++) {
        if (same_when_folded(string_set_at(&table->names, i), name)) {
            found = i;
        }
    }
    return found;
}

fl_status attributes_rename(attribute_table *table, int32_t column, span name, fl_error *error)
{
    string_set names = {0};
    for (int32_t i = 0; i < table->names.count; i++) {
        const int32_t number =
            string_set_add(&names, i == column ? name : string_set_at(&table->names, i));
        if (number != i) {
            string_set_finish(&names);
            return number == NO_STRING
                       ? OUT_OF_MEMORY(error)
                       : FAIL(error, FL_INVALID, "two attributes are called %s", quoted(name).text);
        }
    }
    string_set_finish(&table->names);
    table->names = names;
    return FL_OK;
}

void attributes_finish(attribute_table *table)
{
    for (int32_t i = 0; i < table->names.count; i++) {
        string_set_finish(&table->column[i].values);
        free(table->column[i].of_row);
    }
    string_set_finish(&table->names);
    free(table->column);
    *table = (attribute_table){0};
}

static fl_status extend(attribute_column *column, size_t rows, fl_error *error)
{
    if (rows > column->capacity) {
        TRY(memory_check(2.0 * (double)rows * sizeof *column->of_row, "a node attribute",
                         "remove the attributes that you do not need", error));
        if (!array_reserve(&column->of_row, &column->capacity, rows, sizeof *column->of_row)) {
            return OUT_OF_MEMORY(error);
        }
    }
    while (column->rows < rows) {
        column->of_row[column->rows++] = NO_STRING;
    }
    return FL_OK;
}

fl_status attribute_set(attribute_column *column, int32_t row, span value, fl_error *error)
{
    spelling room;
    return attribute_set_exact(column, row, spell_name(value, &room), error);
}

fl_status attribute_set_exact(attribute_column *column, int32_t row, span value, fl_error *error)
{
    if (value.length == 0) {
        if ((size_t)row < column->rows) {
            column->of_row[row] = NO_STRING;
        }
        return FL_OK;
    }
    TRY(extend(column, (size_t)row + 1, error));
    column->of_row[row] = string_set_add(&column->values, value);
    return column->of_row[row] == NO_STRING ? OUT_OF_MEMORY(error) : FL_OK;
}

span attribute_text(const attribute_column *column, int32_t row)
{
    const int32_t value = attribute_at(column, row);
    return value == NO_STRING ? span_of("") : string_set_at(&column->values, value);
}

int32_t *attribute_owners(const attribute_column *column, int32_t rows)
{
    enum { NONE = -1, SEVERAL = -2 };
    int32_t *owner = NEW_ARRAY(int32_t, column->values.count);
    for (int32_t value = 0; owner && value < column->values.count; value++) {
        owner[value] = NONE;
    }
    for (int32_t row = 0; owner && row < rows; row++) {
        const int32_t value = attribute_at(column, row);
        if (value != NO_STRING) {
            owner[value] = owner[value] == NONE ? row : SEVERAL;
        }
    }
    return owner;
}

fl_status attribute_reorder(attribute_column *column, const int32_t *place, int32_t count,
                            fl_error *error)
{
    const size_t rows = MAX(column->rows, (size_t)count);
    int32_t *moved = NEW_ARRAY(int32_t, rows);
    if (!moved) {
        return OUT_OF_MEMORY(error);
    }
    for (size_t row = 0; row < rows; row++) {
        moved[row] = NO_STRING;
    }
    for (int32_t row = (int32_t)column->rows - 1; row >= 0; row--) {
        if (column->of_row[row] != NO_STRING) {
            moved[row < count ? place[row] : row] = column->of_row[row];
        }
    }
    free(column->of_row);
    column->of_row = moved;
    column->rows = column->capacity = rows;
    return FL_OK;
}
