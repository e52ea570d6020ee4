/* libFuzzer's entry. FUZZ_TARGET names the reader. */
#include "fuzz.h"

#include <stdbool.h>
#include <stdlib.h>

/* A count of 5 to 7 digits is allowed, but naming so many nodes would take all our time. */
static bool has_slow_count(const uint8_t *bytes, size_t size)
{
    size_t digits = 0;
    for (size_t i = 0; i <= size; i++) {
        const bool is_digit = i < size && bytes[i] >= '0' && bytes[i] <= '9';
        if (!is_digit && digits >= 5 && digits <= 7) {
            return true;
        }
        digits = is_digit ? digits + (digits > 0 || bytes[i] != '0') : 0;
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    if (!has_slow_count(bytes, size)) {
        fuzz_reader(target ? target : "auto", bytes, size);
    }
    return 0;
}
