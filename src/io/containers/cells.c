#include "io/containers/cells.h"

#include "graph/spelling.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <utf8proc.h>

enum {
    DAY_SECONDS = 24 * 60 * 60,
    DAY_OF_1970 = 25569, /* counted from 1900 */
    DAY_OF_1904 = 1462,
    DAY_OF_10000 = 2958466,
    FALSE_LEAP_DAY = 60, /* Excel counts a 29 February in 1900 */
    ESCAPE_LENGTH = 7,
};

bool cell_format_is_date(int64_t number)
{
    return (number >= 14 && number <= 22) || (number >= 27 && number <= 36) ||
           (number >= 50 && number <= 58) || (number >= 71 && number <= 81);
}

bool cell_code_is_date(span code)
{
    for (size_t i = 0; i < code.length; i++) {
        const char c = ascii_lower(code.text[i]);
        const span rest = span_after(code, i + 1);
        if (c == '[' && (span_starts(rest, "h]") || span_starts(rest, "hh]") ||
                         span_starts(rest, "m]") || span_starts(rest, "mm]"))) {
            return false; /* a duration */
        }
        if (c == '"' || c == '[') {
            const char *close = memchr(rest.text, c == '"' ? '"' : ']', rest.length);
            i = close ? (size_t)(close - code.text) : code.length;
        } else if (c == '\\' || c == '_' || c == '*') {
            i++;
        } else if (c == 'y' || c == 'd' || c == 'h' || c == 'm') {
            return true;
        }
    }
    return false;
}

bool cell_date(double days, bool from_1904, decimal *text)
{
    const bool time_only = days < 1;
    if (!(days >= 0) || days + DAY_OF_1904 * from_1904 >= DAY_OF_10000) {
        return false;
    }
    days += from_1904 ? DAY_OF_1904 : days < FALSE_LEAP_DAY;
    const time_t seconds = (time_t)llround((days - DAY_OF_1970) * DAY_SECONDS);
    struct tm when;
    if (!gmtime_r(&seconds, &when)) {
        return false;
    }
    return (time_only               ? strftime(text->text, sizeof text->text, "%T", &when)
            : seconds % DAY_SECONDS ? strftime(text->text, sizeof text->text, "%F %T", &when)
                                    : strftime(text->text, sizeof text->text, "%F", &when)) > 0;
}

size_t cell_unescape(char *text, size_t length)
{
    size_t used = 0;
    for (size_t at = 0; at < length;) {
        int32_t point = 0;
        if (text[at] == '_' && length - at >= ESCAPE_LENGTH && text[at + 1] == 'x' &&
            text[at + ESCAPE_LENGTH - 1] == '_' &&
            strspn(text + at + 2, "0123456789ABCDEFabcdef") == 4) {
            point = (int32_t)strtol(text + at + 2, NULL, 16);
        }
        if (point > 0 && utf8proc_codepoint_valid(point)) {
            used += (size_t)utf8proc_encode_char(point, (utf8proc_uint8_t *)text + used);
            at += ESCAPE_LENGTH;
        } else {
            text[used++] = text[at++];
        }
    }
    return used;
}
