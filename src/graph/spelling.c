#include "graph/spelling.h"

#include "base/decimal.h"
#include "base/memory.h"
#include "base/utf8.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { NUMBER_SIZE = 400, MAX_COUNT_DIGITS = 18, EXACT_DIGITS = 15 };

/* From here on, a spreadsheet shortens a number. */
enum { SHORTENED_DIGITS = 11 };

static bool same_letters(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (ascii_lower(a[i]) != ascii_lower(b[i])) {
            return false;
        }
    }
    return true;
}

bool span_is(span text, const char *word)
{
    return text.length == strlen(word) && same_letters(text.text, word, text.length);
}

bool span_starts(span text, const char *prefix)
{
    return text.length >= strlen(prefix) && same_letters(text.text, prefix, strlen(prefix));
}

bool span_among(span text, const char *words)
{
    for (;;) {
        const char *end = strchrnul(words, '|');
        if ((size_t)(end - words) == text.length && same_letters(text.text, words, text.length)) {
            return true;
        }
        if (!*end) {
            return false;
        }
        words = end + 1;
    }
}

bool span_has(span text, char c)
{
    return text.length > 0 && memchr(text.text, c, text.length);
}

span span_between(const char *start, const char *end)
{
    return (span){start, (size_t)(end - start)};
}

span span_after(span text, size_t skipped)
{
    return (span){text.text + skipped, text.length - skipped};
}

/* The length of the space that `text` starts or ends with, or 0. */
static size_t space_length(span text, bool at_end)
{
    static const char *const wide[] = {"\u00a0", "\u200b", "\u200e", "\u200f",
                                       "\u202f", "\u3000", "\ufeff"};
    if (text.length == 0) {
        return 0;
    }
    const char edge = text.text[at_end ? text.length - 1 : 0];
    if (!(edge & 0x80)) {
        return is_space(edge);
    }
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        const size_t length = strlen(wide[i]);
        if (length <= text.length &&
            memcmp(text.text + (at_end ? text.length - length : 0), wide[i], length) == 0) {
            return length;
        }
    }
    return 0;
}

span span_trim(span text)
{
    for (size_t length = space_length(text, false); length; length = space_length(text, false)) {
        text = span_after(text, length);
    }
    for (size_t length = space_length(text, true); length; length = space_length(text, true)) {
        text.length -= length;
    }
    return text;
}

static size_t skip_digits(span text, size_t at)
{
    while (at < text.length && is_digit(text.text[at])) {
        at++;
    }
    return at;
}

bool span_count(span text, int64_t *count)
{
    if (text.length == 0 || text.length > MAX_COUNT_DIGITS || skip_digits(text, 0) < text.length) {
        return false;
    }
    *count = 0;
    for (size_t i = 0; i < text.length; i++) {
        *count = 10 * *count + (text.text[i] - '0');
    }
    return true;
}

bool span_number(span text, double *number)
{
    int64_t count = 0;
    if (span_count(text, &count)) {
        *number = (double)count;
        return true;
    }
    char copy[NUMBER_SIZE];
    if (text.length == 0 || text.length >= sizeof copy) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.text[i];
        if (!is_digit(c) && c != '.' && c != '-' && c != '+' && ascii_lower(c) != 'e') {
            return false;
        }
        copy[i] = c;
    }
    copy[text.length] = '\0';
    return decimal_parse(copy, number);
}

span spell_whole(span text, spelling *room)
{
    const size_t sign = text.length > 0 && text.text[0] == '-';
    const size_t point = skip_digits(text, sign);
    if (point == sign || point + 1 >= text.length) {
        return text;
    }
    const bool has_point = text.text[point] == '.' || text.text[point] == ',';
    size_t end = point + has_point;
    while (end < text.length && text.text[end] == '0') {
        end++;
    }
    if (end == text.length) {
        /* A comma and three digits may as well mark thousands. */
        return text.text[point] == ',' && end - point == 4 ? text : (span){text.text, point};
    }
    /* With an exponent, only if no digit can be lost: 1.45E+18 has lost most of them. */
    end = skip_digits(text, end);
    const size_t decimals = end - point - has_point;
    int64_t exponent = 0;
    double number = 0;
    if (!span_starts(span_after(text, end), "e+") ||
        !span_count(span_after(text, end + 2), &exponent) ||
        ((size_t)exponent > decimals && exponent >= SHORTENED_DIGITS) ||
        !span_number(text, &number) || number != floor(number) ||
        fabs(number) >= pow(10, EXACT_DIGITS)) {
        return text;
    }
    const int length = snprintf(room->text, sizeof room->text, "%lld", (long long)number);
    return (span){room->text, (size_t)length};
}

/* Text that is too long or not UTF-8 stays as it is. */
static span normalise(span text, utf8proc_option_t options, spelling *room)
{
    utf8proc_int32_t points[MAX_NAME_BYTES + 1];
    options |= UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t length =
        utf8proc_decompose((const utf8proc_uint8_t *)text.text, (utf8proc_ssize_t)text.length,
                           points, MAX_NAME_BYTES, options);
    if (length < 0 || length > MAX_NAME_BYTES) {
        return text;
    }
    length = utf8proc_reencode(points, length, options);
    if (length < 0) {
        return text;
    }
    memcpy(room->text, points, (size_t)length);
    return (span){room->text, (size_t)length};
}

span spell_composed(span text, spelling *room)
{
    return utf8_is_ascii(text.text, text.length) ? text : normalise(text, 0, room);
}

span spell_name(span text, spelling *room)
{
    return spell_composed(span_trim(text), room);
}

/* `text` may lie in `room`, as nothing grows. */
static span single_spaced(span text, spelling *room)
{
    size_t length = 0;
    while (text.length > 0) {
        const size_t space = (signed char)text.text[0] > ' ' ? 0 : space_length(text, false);
        if (!space) {
            room->text[length++] = text.text[0];
        } else if (length > 0 && room->text[length - 1] != ' ') {
            room->text[length++] = ' ';
        }
        text = span_after(text, MAX(space, 1));
    }
    return (span){room->text, length};
}

span spell_typed(span text, spelling *room)
{
    text = spell_name(text, room);
    return text.length < sizeof room->text && memmem(text.text, text.length, "\u00a0", 2)
               ? single_spaced(text, room)
               : text;
}

span spell_folded(span text, spelling *room)
{
    text = span_trim(text);
    if (text.length > MAX_NAME_BYTES) {
        return text;
    }
    text = utf8_is_ascii(text.text, text.length)
               ? spell_whole(text, room)
               : normalise(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT, room);
    text = single_spaced(text, room);
    for (size_t i = 0; i < text.length; i++) {
        room->text[i] = ascii_lower(room->text[i]);
    }
    text.length -= text.length > 1 && text.text[text.length - 1] == '.';
    return text;
}

bool same_when_folded(span a, span b)
{
    spelling a_room;
    spelling b_room;
    return span_equal(a, b) || span_equal(spell_folded(a, &a_room), spell_folded(b, &b_room));
}

bool means_missing(span text)
{
    text = span_trim(text);
    if (text.length == 0 || text.length > 7 || is_digit(text.text[0])) {
        return text.length == 0;
    }
    if (text.text[0] == '#') {
        return span_among(text, "#n/a|#nv|#null!|#ref!|#value!|#name?|#div/0!|#num!");
    }
    if (is_letter(text.text[0]) && ascii_lower(text.text[0]) != 'n') {
        return false;
    }
    const bool given_name = span_equal(text, span_of("Na")) || span_equal(text, span_of("Nan"));
    return !given_name && span_among(text, "na|n/a|n.a.|<na>|null|nan|\\n|.");
}
