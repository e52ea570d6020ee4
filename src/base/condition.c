#include "base/condition.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

enum { NUMBER_SIZE = 64, YEAR_DIGITS = 4 };

typedef struct {
    const char *text;
    size_t length;
} piece;

static piece trimmed(const char *text, size_t length)
{
    while (length > 0 && (*text == ' ' || *text == '\t')) {
        text++;
        length--;
    }
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t')) {
        length--;
    }
    return (piece){text, length};
}

/* With a decimal point or a decimal comma. 1,500 could be either of two numbers, and so is none. */
static bool as_number(piece from, double *number)
{
    char copy[NUMBER_SIZE];
    if (from.length == 0 || from.length >= sizeof copy || !strchr("+-.0123456789", *from.text)) {
        return false;
    }
    memcpy(copy, from.text, from.length);
    copy[from.length] = '\0';
    char *comma = strchr(copy, ',');
    if (comma && (strlen(comma) != strlen(",500") || copy[0] == '0')) {
        *comma = '.';
    }
    return decimal_parse(copy, number);
}

static bool starts_like(piece text, const char *pattern)
{
    for (size_t i = 0; pattern[i]; i++) {
        const char c = (char)(i < text.length ? text.text[i] : '\0');
        if (pattern[i] == '9' ? c < '0' || c > '9' : c != '-' && c != '/') {
            return false;
        }
    }
    return true;
}

static bool is_date(piece text)
{
    return starts_like(text, "9999-99") &&
           (text.length == strlen("9999-99") || starts_like(text, "9999-99-99"));
}

/* Without case, and with one spelling for the marks within a date. */
static int plain(char c, bool date)
{
    if (date && (c == '/' || c == 'T')) {
        return c == '/' ? '-' : ' ';
    }
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : (unsigned char)c;
}

static int compare_text(piece a, piece b, bool dates)
{
    for (size_t i = 0; i < MIN(a.length, b.length); i++) {
        if (plain(a.text[i], dates) != plain(b.text[i], dates)) {
            return plain(a.text[i], dates) - plain(b.text[i], dates);
        }
    }
    return dates ? -(a.length < b.length) : (a.length > b.length) - (a.length < b.length);
}

/* False unless both are numbers or both are dates; `order` still tells whether they are equal. */
static bool compare(piece cell, piece value, int *order)
{
    double x = 0;
    double y = 0;
    if (as_number(cell, &x) && as_number(value, &y)) {
        /* Long ids can differ beyond what a double holds. */
        const bool long_ids = x == y && x > 1e15 && cell.length == value.length;
        *order = long_ids ? compare_text(cell, value, false) : (x > y) - (x < y);
        return true;
    }
    const bool year = value.length == YEAR_DIGITS && starts_like(value, "9999");
    const bool dates = is_date(cell) && (year || is_date(value));
    *order = compare_text(cell, value, dates);
    return dates;
}

fl_status condition_parse(const char *text, condition *parsed, fl_error *error)
{
    static const struct {
        const char *text;
        comparison_sign sign;
    } signs[] = {{"!=", IS_NONE_OF}, {"<=", IS_AT_MOST}, {">=", IS_AT_LEAST}, {"==", IS_ONE_OF},
                 {"=", IS_ONE_OF},   {"<", IS_BELOW},    {">", IS_ABOVE}};
    const int length = (int)strcspn(text, "\n");
    size_t at = strcspn(text, "=<>\n");
    at -= at > 0 && text[at] == '=' && text[at - 1] == '!';
    size_t s = 0;
    while (s < COUNT_OF(signs) && strncmp(text + at, signs[s].text, strlen(signs[s].text)) != 0) {
        s++;
    }
    const piece column = trimmed(text, at);
    if (s == COUNT_OF(signs) || column.length == 0) {
        return FAIL(error, FL_INVALID,
                    "\"%.*s\" is no condition; write COLUMN=A|B, COLUMN!=A, COLUMN<X or COLUMN>=X",
                    length, text);
    }
    at += strlen(signs[s].text);
    const piece value = trimmed(text + at, (size_t)length - at);
    if (column.length >= sizeof parsed->column || value.length >= sizeof parsed->value) {
        return FAIL(error, FL_INVALID, "the condition \"%.40s...\" is too long", text);
    }
    double number = 0;
    parsed->sign = signs[s].sign;
    if (parsed->sign > IS_NONE_OF && !as_number(value, &number) && !is_date(value)) {
        return FAIL(error, FL_INVALID, "in \"%.*s\", %s needs a number, or a date as in 2024-03-15",
                    length, text, signs[s].text);
    }
    snprintf(parsed->column, sizeof parsed->column, "%.*s", (int)column.length, column.text);
    snprintf(parsed->value, sizeof parsed->value, "%.*s", (int)value.length, value.text);
    return FL_OK;
}

static bool is_one_of(piece cell, const char *values)
{
    for (;;) {
        const size_t length = strcspn(values, "|");
        int order = 0;
        compare(cell, trimmed(values, length), &order);
        if (order == 0 || !values[length]) {
            return order == 0;
        }
        values += length + 1;
    }
}

condition_outcome condition_test(const condition *rule, const char *cell, size_t length)
{
    const piece text = trimmed(cell, length);
    int order = 0;
    if (rule->sign > IS_NONE_OF &&
        !compare(text, trimmed(rule->value, strlen(rule->value)), &order)) {
        return text.length == 0 ? CONDITION_FAILS : CONDITION_UNORDERED;
    }
    bool holds = false;
    switch (rule->sign) {
    case IS_ONE_OF:
    case IS_NONE_OF:
        holds = is_one_of(text, rule->value) == (rule->sign == IS_ONE_OF);
        break;
    case IS_BELOW:
    case IS_AT_LEAST:
        holds = (order < 0) == (rule->sign == IS_BELOW);
        break;
    case IS_ABOVE:
    case IS_AT_MOST:
        holds = (order > 0) == (rule->sign == IS_ABOVE);
        break;
    }
    return holds ? CONDITION_HOLDS : CONDITION_FAILS;
}
