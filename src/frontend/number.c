#include "frontend/number.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static number_text rounded(const char *sign, double value, int digits)
{
    if (value == 0) {
        return (number_text){"0"};
    }
    number_text plain;
    snprintf(plain.text, sizeof plain.text, "%s%.*e", sign, digits - 1, value);
    /* The exponent after rounding, so that 9.9996 is "10.00". */
    const char *exponent = strchr(plain.text, 'e');
    const int magnitude = exponent ? (int)strtol(exponent + 1, NULL, 10) : 0;
    if (magnitude >= 12 || magnitude < -4) {
        snprintf(plain.text, sizeof plain.text, "%s%.*e", sign, MIN(digits - 1, 2), value);
    } else {
        snprintf(plain.text, sizeof plain.text, "%s%.*f", sign, MAX(digits - 1 - magnitude, 0),
                 value);
    }
    return number_grouped(plain.text);
}

number_text number_figure(double value, int digits)
{
    return rounded("", value, digits);
}

number_text number_change(double value, int digits)
{
    return rounded(value > 0 ? "+" : "", value, digits);
}

number_text number_percent(double share)
{
    number_text number = {""};
    const double size = fabs(100 * share);
    if (size < 0.005) {
        return (number_text){"0%"};
    }
    if (isfinite(size)) {
        const int decimals = (size < 9.95) + (size < 0.095);
        snprintf(number.text, sizeof number.text, "%+.*f%%", decimals, 100 * share);
    }
    return number;
}

number_text number_move(double before, double after)
{
    return before > 0 && after >= 0 ? number_percent(after / before - 1)
                                    : number_change(after - before, 3);
}

number_text number_duration(double seconds)
{
    static const struct {
        double below, unit;
        int decimals;
        const char *name;
    } scales[] = {
        {0.9995, 1e-3, 0, "ms"}, {9.95, 1, 1, "s"},      {90, 1, 0, "s"},
        {5400, 60, 0, "min"},    {172800, 3600, 0, "h"}, {INFINITY, 86400, 0, "days"},
    };
    size_t scale = 0;
    while (scale + 1 < COUNT_OF(scales) && seconds >= scales[scale].below) {
        scale++;
    }
    number_text number;
    snprintf(number.text, sizeof number.text, "%.*f %s", scales[scale].decimals,
             seconds / scales[scale].unit, scales[scale].name);
    return number;
}
