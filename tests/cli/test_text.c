#include "base/decimal.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/utf8.h"
#include "frontend/number.h"
#include "frontend/printout.h"
#include "frontend/text.h"

#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static void assert_fit(const char *text, int width, bool ascii, const char *wanted, int used)
{
    char out[64];
    assert_int_equal(text_fit(text, width, ascii, out, sizeof out), used);
    assert_string_equal(out, wanted);
}

static void text_is_clipped_by_display_width(void **state)
{
    (void)state;
    assert_fit("abcde", 5, false, "abcde", 5);
    assert_fit("abcdef", 5, false, "abcd…", 5);
    assert_fit("山田太郎", 6, false, "山田…", 5);
    assert_fit("Zoe\u0308", 3, false, "Zoe\u0308", 3);
    assert_fit("abc", 1, false, "…", 1);
    assert_fit("abc", 0, false, "", 0);
    assert_fit("Zoë Straße 山", 20, true, "Zoe Strasse ?", 13);
    assert_fit("ﬁne ½ ㎒", 20, true, "fine ? MHz", 10);
    assert_fit("a\x1b[2J\tb\xff\u202e\u202c", 20, false, "a\ufffd[2J b\ufffd\ufffd\ufffd", 10);
}

static void any_bytes_become_printable_and_fit(void **state)
{
    (void)state;
    static const char *const pieces[] = {"a",  " ",    "\x1b",   "\xc2\x9b", "\xe5",
                                         "山", "🙂", "\u0301", "\n",       "é"};
    random_stream random = random_start(1, 0);
    for (int trial = 0; trial < 5000; trial++) {
        char text[64] = "";
        char *end = text;
        for (int64_t i = random_below(&random, 12); i > 0; i--) {
            end = stpcpy(end, pieces[random_below(&random, COUNT_OF(pieces))]);
        }
        const bool ascii = trial % 2;
        const int width = (int)random_below(&random, 14);
        const size_t size = 1 + (size_t)random_below(&random, 40);
        char out[64];
        const int used = text_fit(text, width, ascii, out, size);
        assert_in_range(used, 0, width);
        assert_true(strlen(out) < size && utf8_is_valid(out));
        assert_int_equal(text_width(out, ascii), used);
        assert_null(strpbrk(out, "\x1b\n"));
        assert_null(strstr(out, "\xc2\x9b"));
    }
}

static void lines_wrap_at_spaces(void **state)
{
    (void)state;
    assert_int_equal(text_wrap("one two three", 7, false), 7);
    assert_int_equal(text_wrap("one two three", 6, false), 3);
    assert_int_equal(text_wrap("one\ntwo", 20, false), 3);
    assert_int_equal(text_wrap("unbroken", 4, false), 4);
    assert_int_equal(text_wrap("山田", 1, false), strlen("山"));
}

static void numbers_read_well(void **state)
{
    (void)state;
    assert_string_equal(number_count(-1234567).text, "-1,234,567");
    assert_string_equal(number_of(1, "edge").text, "1 edge");
    assert_string_equal(number_of(1000, "edge").text, "1,000 edges");
    assert_string_equal(number_figure(9.99996, 4).text, "10.00");
    assert_string_equal(number_figure(66909.4, 4).text, "66,909");
    assert_string_equal(number_figure(3.21e-7, 4).text, "3.21e-07");
    assert_string_equal(number_change(0.0241, 2).text, "+0.024");
    assert_string_equal(number_percent(-0.083).text, "-8.3%");
    assert_string_equal(number_percent(-0.56).text, "-56%");
    assert_string_equal(number_percent(NAN).text, "");
    assert_string_equal(number_move(4, 3).text, "-25%");
    assert_string_equal(number_move(3.41, -4.33).text, "-7.74");
    assert_string_equal(number_move(-3.41, 0.73).text, "+4.14");
    assert_string_equal(number_duration(0.04).text, "40 ms");
    assert_string_equal(number_duration(240).text, "4 min");
    assert_string_equal(aligned_figure(-0.25, 301).text, "-0.250");
    assert_string_equal(aligned_figure(-1e-9, 301).text, "0.000");
    assert_string_equal(aligned_figure(999.9999, 301).text, "1,000.000");
    assert_string_equal(aligned_figure(1234567.8, 2e6).text, "1,234,568");
}

static void decimals_are_short_and_exact(void **state)
{
    (void)state;
    assert_string_equal(decimal_exact(0.3).text, "0.3");
    random_stream random = random_start(2, 0);
    double read = 0;
    for (int trial = 0; trial < 2000; trial++) {
        const double value = ldexp(random_unit(&random), (int)random_below(&random, 200) - 100);
        assert_true(decimal_parse(decimal_exact(value).text, &read) && read == value);
    }
    assert_false(decimal_parse("", &read) || decimal_parse("1,5", &read) ||
                 decimal_parse("inf", &read));
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_clipped_by_display_width),
        cmocka_unit_test(any_bytes_become_printable_and_fit),
        cmocka_unit_test(lines_wrap_at_spaces),
        cmocka_unit_test(numbers_read_well),
        cmocka_unit_test(decimals_are_short_and_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
