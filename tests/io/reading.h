/* Tests of reading, each a small file and what must come of it. */
#ifndef TESTS_READING_H
#define TESTS_READING_H

#include "testing.h"

/* A triangle with a tail, as described by describe_edges(). */
#define PAW "a-b a-c b-c c-d"
#define PAW_NUMBERED "1-2 1-3 2-3 3-4"
#define PAW_WEIGHTED "a-b:2 a-c:1 b-c:3 c-d:0.5"
#define PAW_TEXT "a b\nb c\nc a\nc d\n"
#define PAW_NUMBERED_TEXT "1 2\n2 3\n3 1\n3 4\n"
#define PAW_GROUPS "a=x b=x c=y d=y"

typedef struct {
    const char *what;
    const char *graph;  /* the file's text */
    const char *labels; /* likewise, or NULL */
    const char *name;   /* of the graph's file; one with no extension if NULL */
    fl_source source;   /* the flags */
    const char *group_by;

    const char *edges;   /* unchecked if NULL */
    const char *groups;  /* likewise */
    const char *display; /* of the first node; likewise */
    const char *notice;  /* part of one; if NULL there must be none */
    const char *error;   /* part of it; if NULL there must be none */
} reading;

/* Runs each as a test of its own. With FAIRLINK_SEEDS set, also saves their files in that folder,
 * for fuzzing. */
int run_readings(const reading *cases, size_t count);

/* Sorted by name, whatever the nodes' order: "a-b:2 a-c:1" and "a=x b=y". free() them. */
char *describe_edges(const fl_network *network);
char *describe_groups(const fl_network *network, const fl_grouping *grouping);

/* One a line; free() it. */
char *describe_notices(const fl_network *network, const fl_grouping *grouping);

/* Fail the test unless the network can be read, or cannot and the message holds `part`. */
fl_network *must_read(fl_source source);
void must_refuse(fl_source source, const char *part);

const fl_grouping *must_group(const fl_network *network, const char *name);

#endif
