/* A zip archive in memory, through libzip. Nothing is ever written to the disk. */
#ifndef IO_ARCHIVE_H
#define IO_ARCHIVE_H

#include "io/text/input.h"

enum { NO_MEMBER = -1 };

/* Zeroed when closed. */
typedef struct {
    const input *in;
    struct zip *zip;
    int64_t count;
} archive;

/* `in` must outlive it. Refuses one that expands past the limits of gzip. */
fl_status archive_open(archive *packed, const input *in);
void archive_close(archive *packed);

/* In UTF-8. A folder's ends in a slash. */
const char *archive_name(const archive *packed, int64_t member);

/* Without regard to case. */
int64_t archive_find(const archive *packed, const char *name);

/* Fills `out`, which has its name and holds nothing yet, with the member's bytes. */
fl_status archive_read(const archive *packed, int64_t member, input *out);

#endif
