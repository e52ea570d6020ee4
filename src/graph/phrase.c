#include "graph/phrase.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { QUOTED_BYTES = 48 };

phrase figure(int64_t count)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%lld", (long long)count);
    phrase result = {""};
    char *end = result.text;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0 && digits[i - 1] != '-') {
            *end++ = ',';
        }
        *end++ = digits[i];
    }
    return result;
}

phrase counted(int64_t count, const char *noun)
{
    phrase result = figure(count);
    const size_t used = strlen(result.text);
    snprintf(result.text + used, sizeof result.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return result;
}

phrase quoted(span text)
{
    size_t length = MIN(text.length, QUOTED_BYTES);
    while (length > 0 && length < text.length && (text.text[length] & 0xc0) == 0x80) {
        length--;
    }
    phrase result;
    snprintf(result.text, sizeof result.text, "\"%.*s%s\"", (int)length, length ? text.text : "",
             length < text.length ? "..." : "");
    return result;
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
