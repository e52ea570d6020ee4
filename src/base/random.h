/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_stream;

static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_bits(random_stream *stream)
{
    stream->state += 0x9e3779b97f4a7c15U;
    return random_mix(stream->state);
}

/* The engine's purposes. Each leaves room below the next for a counter. */
enum {
    RANDOM_PRECONDITIONER = 1 << 24,
    RANDOM_DIAGONAL = 2 << 24,
    RANDOM_SKETCH = 3 << 24,
    RANDOM_BASELINE = 4 << 24,
    RANDOM_EIGENVECTOR = 5 << 24,
    RANDOM_SCATTER = 6 << 24,
    RANDOM_UPTAKE = 7 << 24,
    RANDOM_VIEW = 8 << 24,
    RANDOM_SHUFFLE = 11 << 24,
    RANDOM_CASCADE = 12 << 24,
};

/* Streams of one seed and different purposes are independent. */
static inline random_stream random_start(uint64_t seed, uint64_t purpose)
{
    random_stream stream = {seed};
    return (random_stream){random_mix(random_bits(&stream) + purpose)};
}

/* What a stream would give at `index`, without drawing all before it. */
static inline uint64_t random_bits_at(random_stream stream, uint64_t index)
{
    stream.state += index * 0x9e3779b97f4a7c15U;
    return random_bits(&stream);
}

/* In [0, 1). */
static inline double random_unit(random_stream *stream)
{
    return (double)(random_bits(stream) >> 11) * 0x1p-53;
}

/* In [0, limit). */
static inline int64_t random_below(random_stream *stream, int64_t limit)
{
    return (int64_t)(random_bits(stream) % (uint64_t)limit);
}

#endif
