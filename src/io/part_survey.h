/* The evidence on which a container's parts are told apart: their names, their columns, and what
 * each gives when read as ties. */
#ifndef IO_PART_SURVEY_H
#define IO_PART_SURVEY_H

#include "io/containers/container.h"
#include "io/loader/loader.h"
#include "io/text/sample.h"

typedef enum { NAMED_NEITHER, NAMED_PEOPLE, NAMED_TIES, NAMED_JUST_TIES } part_naming;

/* What came of reading on trial. */
typedef struct {
    fl_network *network; /* NULL if it failed; if it asked, by the likeliest reading */
    bool asks;
    fl_error cause;
} trial;

/* Zeroed at first; it must not move once read. */
typedef struct {
    input text;
    int32_t index; /* in the container */
    const char *name;
    part_naming naming;
    bool readable, empty;
    bool announced;     /* a format of graphs, rather than a table */
    sample *first_rows; /* NULL unless it is a table */
    bool keyed;         /* some column tells the rows apart */
    bool nominates;     /* and other cells name the same people */
    trial as_ties;
} surveyed_part;

/* Reads the part's text. A fault in it is kept in `as_ties`, and is no failure. */
fl_status part_read(surveyed_part *part, const container *box, int32_t index, const loader *load);
void part_finish(surveyed_part *part);

/* `groups` may be NULL. Likewise fails only when cancelled or out of memory. */
fl_status trial_run(const loader *load, const input *ties, const input *groups, trial *result);

/* Whether a column of the part lists the nodes of `network`, each once. */
bool part_describes(const surveyed_part *part, const fl_network *network);

/* Whether the part is a network by its content. Any table with two columns gives edges, but a list
 * of people gives only stars. */
bool part_holds_ties(const surveyed_part *part);

#endif
