/* What a reader leaves behind when it cannot tell how a file is meant: the readings that fit. */
#ifndef IO_QUESTION_H
#define IO_QUESTION_H

#include "base/phrase.h"

#include <fairlink/read.h>

enum { MAX_FLAGS = 12, MAX_OFFERS = 6 };

/* Values for some of fl_read_options(). */
typedef struct {
    struct {
        size_t offset;
        char value[256];
    } flag[MAX_FLAGS];
    int count;
} flag_set;

void flag_set_put(flag_set *set, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define SET_FLAG(set, field, ...) flag_set_put(set, offsetof(fl_source, field), __VA_ARGS__)

/* `source` then points into `set`. */
void flag_set_apply(const flag_set *set, fl_source *source);

const char *flag_set_name(const flag_set *set, int index);

/* As they would be typed in a shell. */
phrase flag_set_words(const flag_set *set);

typedef struct {
    flag_set flags;
    char gives[96];    /* left empty, it is found by reading the same text with the flags */
    char meaning[160]; /* a few words, where the flags do not speak for themselves */
} offer;

/* A reader asks by adding offers, the likeliest first, and then refusing the file with its doubt.
 */
typedef struct {
    offer offer[MAX_OFFERS + 1];
    int count;
    bool about_groups;
} question;

/* A new, empty offer. Those past MAX_OFFERS are not kept. */
offer *question_offer(question *asked);

#endif
