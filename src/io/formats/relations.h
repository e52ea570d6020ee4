/* Files that give each tie a relation, such as "likes" or "dislikes": which of them are read. */
#ifndef IO_RELATIONS_H
#define IO_RELATIONS_H

#include "io/loader/loader.h"

/* Zeroed at first. */
typedef struct {
    string_set names;
    bool *wanted;
    size_t capacity;
    phrase taken, left;
    int32_t taken_count;
} relation_set;

/* Whether to read a tie of this relation. One that is `apart` is a network of its own, and so is
 * read only if it comes first, or --where asks for it. */
fl_status relations_admit(relation_set *relations, const loader *load, span name, bool apart,
                          bool *wanted);

/* Says which were read, if there are several. */
fl_status relations_note(const relation_set *relations, const loader *load);

void relations_finish(relation_set *relations);

#endif
