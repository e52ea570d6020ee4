/* The evidence on which a container's parts are told apart: their names, their columns, and what
 * each gives when read as ties. */
#ifndef IO_PART_SURVEY_H
#define IO_PART_SURVEY_H

#include "io/containers/container.h"
#include "io/loader/loader.h"
#include "io/text/sample.h"

enum { MAX_SURVEYED = 40, NO_PART = -1 };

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

/* A container and what is known of its parts. Zeroed when the file is no container. */
typedef struct {
    container box;
    surveyed_part *part;
    int32_t count;
    bool surveyed;
} shelf;

/* Reads the parts in view, or all if none is, except `but`; only the first call does anything.
 * `flag` is the way out when there are too many. */
fl_status shelf_survey(const loader *load, shelf *parts, int32_t but, const char *flag);
void shelf_finish(shelf *parts);

/* `groups` may be NULL. Fails only when cancelled or out of memory. */
fl_status trial_run(const loader *load, const input *ties, const input *groups, trial *result);

/* Whether a column of the part lists the nodes of `network`, each once. */
bool part_describes(const surveyed_part *part, const fl_network *network);

/* Whether the part is a network by its content. Any table with two columns gives edges, but a list
 * of people gives only stars. */
bool part_holds_ties(const surveyed_part *part);

#endif
