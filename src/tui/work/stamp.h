/* Tells whether a file is still the one that was seen before. */
#ifndef TUI_STAMP_H
#define TUI_STAMP_H

#include <stdbool.h>
#include <sys/stat.h>

typedef struct {
    bool exists; /* as a regular file */
    struct stat status;
} file_stamp;

file_stamp stamp_of(const char *path);

/* Whether both are of one file, unchanged in between. */
bool stamps_agree(const file_stamp *a, const file_stamp *b);

#endif
