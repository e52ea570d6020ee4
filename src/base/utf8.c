#include "base/utf8.h"

#include <string.h>
#include <utf8proc.h>

static size_t valid_length(const char *text)
{
    const size_t length = strlen(text);
    size_t valid = 0;
    while (valid < length) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t step = utf8proc_iterate((const utf8proc_uint8_t *)text + valid,
                                                       (utf8proc_ssize_t)(length - valid), &code);
        if (step <= 0) {
            break;
        }
        valid += (size_t)step;
    }
    return valid;
}

bool utf8_is_valid(const char *text)
{
    return text[valid_length(text)] == '\0';
}

char *utf8_repaired(const char *text)
{
    char *copy = strdup(text);
    for (char *rest = copy; rest && *(rest += valid_length(rest));) {
        *rest = '?';
    }
    return copy;
}
