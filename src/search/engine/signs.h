/* The sketch's random signs Ω, a row for each node.
 *
 * Seen from inside, a small group that hangs on the rest has about one potential, so its squared
 * length in the sketch rests on the sum of its rows of Ω. With independent rows that is as noisy as
 * a single sample in each column. So nodes that hang together share a set, whose rows are those of
 * a Hadamard matrix, with random signs on its rows and columns. They are orthogonal, the sum's
 * length is exact, and the estimate stays unbiased. */
#ifndef SEARCH_ENGINE_SIGNS_H
#define SEARCH_ENGINE_SIGNS_H

#include "base/random.h"
#include "base/sign_bits.h"
#include "graph/network.h"

#include <string.h>

enum { SIGN_GRAIN = 8 };

typedef struct sign_table {
    uint64_t seed;
    int32_t set_bits; /* a set has 2 to this power of rows */
    uint32_t *row;    /* of each node, through all sets */
} sign_table;

/* For `width` columns, at least SIGN_GRAIN. Destroy the table even if this fails. */
fl_status sign_table_create(adjacency graph, size_t width, uint64_t seed,
                            const fl_progress *progress, sign_table **made, fl_error *error);
void sign_table_destroy(sign_table *signs);

/* What a grain of columns draws from. `column` is its first. */
typedef struct {
    const sign_table *table;
    uint32_t column;
    random_stream of_rows, of_sets;
} sign_grain;

static inline sign_grain sign_grain_at(const sign_table *signs, size_t column)
{
    return (sign_grain){signs, (uint32_t)column, random_start(signs->seed, RANDOM_SKETCH + 1),
                        random_start(signs->seed, RANDOM_SKETCH + column)};
}

static inline void signs_of(const sign_grain *grain, fl_node u, double sign[SIGN_GRAIN])
{
    static const uint8_t HADAMARD[SIGN_GRAIN] = {0x00, 0xaa, 0xcc, 0x66, 0xf0, 0x5a, 0x3c, 0x96};
    const uint32_t row = grain->table->row[u];
    const uint32_t set = row >> grain->table->set_bits;
    const uint32_t within = row - (set << grain->table->set_bits);
    const uint64_t flip =
        random_bits_at(grain->of_rows, row) ^ (uint64_t)__builtin_parity(within & grain->column);
    const uint64_t bits =
        random_bits_at(grain->of_sets, set) ^ HADAMARD[row % SIGN_GRAIN] ^ -(flip & 1);
    for (size_t l = 0; l < SIGN_GRAIN; l += SIGNS_AT_ONCE) {
        memcpy(sign + l, signs_of_bits(bits >> l), SIGNS_AT_ONCE * sizeof(double));
    }
}

#endif
