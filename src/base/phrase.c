#include "base/phrase.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

phrase phrase_of(const char *format, ...)
{
    phrase made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

void phrase_add(phrase *whole, const char *separator, const char *part)
{
    const size_t length = strlen(whole->text);
    snprintf(whole->text + length, sizeof whole->text - length, "%s%s", length ? separator : "",
             part);
}

void phrase_list(phrase *list, const char *format, ...)
{
    static const char more[] = ", ...";
    const size_t used = strlen(list->text);
    if (used >= strlen(more) && strcmp(list->text + used - strlen(more), more) == 0) {
        return;
    }
    phrase item;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(item.text, sizeof item.text, format, arguments);
    va_end(arguments);
    const bool fits = used + strlen(item.text) + 2 + sizeof more <= sizeof list->text;
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "",
             fits ? item.text : "...");
}

number_text number_grouped(const char *plain)
{
    number_text number = {""};
    const size_t start = strspn(plain, "+-");
    const size_t end = start + strspn(plain + start, "0123456789");
    size_t length = 0;
    for (size_t i = 0; plain[i] && length + 2 < sizeof number.text; i++) {
        if (i > start && i < end && (end - i) % 3 == 0) {
            number.text[length++] = ',';
        }
        number.text[length++] = plain[i];
    }
    return number;
}

number_text number_count(int64_t count)
{
    number_text plain;
    snprintf(plain.text, sizeof plain.text, "%" PRId64, count);
    return number_grouped(plain.text);
}

number_text number_of(int64_t count, const char *noun)
{
    number_text number;
    snprintf(number.text, sizeof number.text, "%s %s%s", number_count(count).text, noun,
             count == 1 ? "" : "s");
    return number;
}
