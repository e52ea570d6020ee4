#include "graph/string_set.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

/* A small whole number is its own tag, so that finding one never touches the text. */
static const uint32_t NUMBER_TAG = 1U << 31;

enum { BATCH = 64, TAG_DIGITS = 9 };

span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

bool span_equal(span a, span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

/* Saved plans hold fingerprints made with this hash, so it must never change. */
uint64_t span_hash(uint64_t start, span text)
{
    uint64_t hash = start ^ 0xcbf29ce484222325U;
    for (size_t i = 0; i < text.length; i++) {
        hash = (hash ^ (unsigned char)text.text[i]) * 0x100000001b3U;
    }
    return random_mix(hash);
}

static uint32_t tag_of(span text)
{
    if (text.length > 0 && text.length <= TAG_DIGITS && (text.text[0] != '0' || text.length == 1)) {
        uint32_t number = 0;
        size_t i = 0;
        for (; i < text.length && text.text[i] >= '0' && text.text[i] <= '9'; i++) {
            number = 10 * number + (uint32_t)(text.text[i] - '0');
        }
        if (i == text.length) {
            return number | NUMBER_TAG;
        }
    }
    return (uint32_t)span_hash(0, text) & ~NUMBER_TAG;
}

static size_t home_of(uint32_t tag, size_t slot_count)
{
    return (size_t)random_mix(tag) & (slot_count - 1);
}

static int32_t number_in(uint64_t slot)
{
    return (int32_t)(uint32_t)slot - 1;
}

span string_set_at(const string_set *set, int32_t number)
{
    return (span){set->text + set->offset[number],
                  set->offset[number + 1] - set->offset[number] - 1};
}

/* The slot that holds the text, or the free one where it belongs. */
static size_t probe(const string_set *set, span text, uint32_t tag)
{
    size_t at = home_of(tag, set->slot_count);
    for (; set->slot[at]; at = (at + 1) & (set->slot_count - 1)) {
        if (set->slot[at] >> 32 == tag &&
            ((tag & NUMBER_TAG) ||
             span_equal(string_set_at(set, number_in(set->slot[at])), text))) {
            break;
        }
    }
    return at;
}

static bool reserve_slots(string_set *set, size_t extra)
{
    size_t wanted = MAX(set->slot_count, 8);
    while (3 * ((size_t)set->count + extra) > 2 * wanted) {
        wanted *= 2;
    }
    if (wanted == set->slot_count) {
        return true;
    }
    /* The text is about to double too. */
    const double bytes = (double)(wanted * sizeof *set->slot + set->text_capacity);
    uint64_t *slot =
        memory_check(bytes, "", "", NULL) == FL_OK ? NEW_ZEROED(uint64_t, wanted) : NULL;
    if (!slot) {
        return false;
    }
    for (size_t i = 0; i < set->slot_count; i++) {
        if (set->slot[i]) {
            size_t at = home_of((uint32_t)(set->slot[i] >> 32), wanted);
            while (slot[at]) {
                at = (at + 1) & (wanted - 1);
            }
            slot[at] = set->slot[i];
        }
    }
    free(set->slot);
    set->slot = slot;
    set->slot_count = wanted;
    return true;
}

static int32_t add_tagged(string_set *set, span text, uint32_t tag)
{
    const size_t at = probe(set, text, tag);
    if (set->slot[at]) {
        return number_in(set->slot[at]);
    }
    const size_t start = set->count ? set->offset[set->count] : 0;
    const size_t end = start + text.length + 1;
    if (end > UINT32_MAX || set->count == INT32_MAX - 1 ||
        !array_reserve(&set->text, &set->text_capacity, end, 1) ||
        !array_reserve(&set->offset, &set->offset_capacity, (size_t)set->count + 2,
                       sizeof *set->offset)) {
        return NO_STRING;
    }
    if (text.length > 0) {
        memcpy(set->text + start, text.text, text.length);
    }
    set->text[end - 1] = '\0';
    set->offset[set->count] = (uint32_t)start;
    set->offset[++set->count] = (uint32_t)end;
    set->slot[at] = (uint64_t)tag << 32 | (uint32_t)set->count;
    return set->count - 1;
}

int32_t string_set_add(string_set *set, span text)
{
    return reserve_slots(set, 1) ? add_tagged(set, text, tag_of(text)) : NO_STRING;
}

/* Each pass asks for the memory that the next one reads: slot, then offset, then text.
 * Unless inlined, GCC drops the whole function as having no effect. */
__attribute__((always_inline)) static inline void prefetch(const string_set *set,
                                                           const uint32_t *tags, int count)
{
    int32_t likely[BATCH];
    int found = 0;
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(&set->slot[home_of(tags[i], set->slot_count)]);
    }
    for (int i = 0; i < count; i++) {
        const uint64_t slot =
            tags[i] & NUMBER_TAG ? 0 : set->slot[home_of(tags[i], set->slot_count)];
        if (slot) {
            likely[found] = number_in(slot);
            __builtin_prefetch(&set->offset[likely[found++]]);
        }
    }
    for (int i = 0; i < found; i++) {
        __builtin_prefetch(set->text + set->offset[likely[i]]);
        __builtin_prefetch(set->text + set->offset[likely[i] + 1]);
    }
}

bool string_set_add_many(string_set *set, const span *texts, int count, int32_t *numbers)
{
    for (int first = 0; first < count; first += BATCH) {
        const int size = MIN(BATCH, count - first);
        uint32_t tags[BATCH];
        if (!reserve_slots(set, (size_t)size)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            tags[i] = tag_of(texts[first + i]);
        }
        prefetch(set, tags, size);
        for (int i = 0; i < size; i++) {
            numbers[first + i] = add_tagged(set, texts[first + i], tags[i]);
            if (numbers[first + i] == NO_STRING) {
                return false;
            }
        }
    }
    return true;
}

int32_t string_set_find(const string_set *set, span text)
{
    return set->count ? number_in(set->slot[probe(set, text, tag_of(text))]) : NO_STRING;
}

void string_set_finish(string_set *set)
{
    free(set->text);
    free(set->offset);
    free(set->slot);
    *set = (string_set){0};
}
