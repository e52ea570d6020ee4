#include "base/decimal.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The C library keeps this locale ready, so asking for it neither allocates nor fails. */
static locale_t plain_locale(void)
{
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

decimal decimal_rounded(double value, int digits)
{
    decimal number;
    locale_t plain = plain_locale();
    locale_t before = uselocale(plain);
    snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    uselocale(before);
    freelocale(plain);
    return number;
}

decimal decimal_exact(double value)
{
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        const decimal number = decimal_rounded(value, digits);
        double read = 0;
        if (decimal_parse(number.text, &read) && read == value) {
            return number;
        }
    }
    return decimal_rounded(value, DBL_DECIMAL_DIG);
}

bool decimal_parse(const char *text, double *value)
{
    char *end = NULL;
    locale_t plain = plain_locale();
    *value = strtod_l(text, &end, plain);
    freelocale(plain);
    return end != text && *end == '\0' && isfinite(*value);
}
