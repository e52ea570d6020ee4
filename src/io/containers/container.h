/* A workbook or a zip archive, as a list of parts that can each be read as a file of its own. */
#ifndef IO_CONTAINER_H
#define IO_CONTAINER_H

#include "io/containers/workbook.h"

typedef struct {
    const char *name;
    int64_t number; /* among the workbook's sheets, or the archive's members */
    bool aside;     /* hidden, or no data by its name; read only when asked for */
} container_part;

/* Zeroed at first; it must not move once open. */
typedef struct {
    input bytes;
    archive packed;
    workbook book;
    bool is_workbook;
    container_part *part;
    int32_t count;
} container;

/* Takes the bytes of `in`, a zip. Other kinds of document that are zips are refused by name. */
fl_status container_open(container *box, input *in);
void container_finish(container *box);

/* "sheet" or "file" */
const char *container_noun(const container *box);

/* By its name, without regard to case or folders, or by its number from 1. `flag` gave it. */
fl_status container_find(const container *box, const char *flag, const char *name, int32_t *part);

/* How many parts are not set aside. */
int32_t container_in_view(const container *box);

/* The parts' names, for a message. */
phrase container_list(const container *box);

/* Fills and names `out`, which holds nothing yet, with the part as text, which may be empty. */
fl_status container_read(const container *box, int32_t part, const char *encoding, input *out);

#endif
