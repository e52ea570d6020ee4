/* Random bits as signs, four at a time, which a vector register takes at once. */
#ifndef BASE_SIGN_BITS_H
#define BASE_SIGN_BITS_H

#include <stdint.h>

enum { SIGNS_AT_ONCE = 4 };

/* -1 or 1 for each of the lowest four bits. */
static inline const double *signs_of_bits(uint64_t bits)
{
    static const double SIGNS[1 << SIGNS_AT_ONCE][SIGNS_AT_ONCE] = {
        {-1, -1, -1, -1}, {1, -1, -1, -1}, {-1, 1, -1, -1}, {1, 1, -1, -1},
        {-1, -1, 1, -1},  {1, -1, 1, -1},  {-1, 1, 1, -1},  {1, 1, 1, -1},
        {-1, -1, -1, 1},  {1, -1, -1, 1},  {-1, 1, -1, 1},  {1, 1, -1, 1},
        {-1, -1, 1, 1},   {1, -1, 1, 1},   {-1, 1, 1, 1},   {1, 1, 1, 1},
    };
    return SIGNS[bits % (1 << SIGNS_AT_ONCE)];
}

#endif
