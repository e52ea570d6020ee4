/* A picture of a network: its people where they are few, and else a map of crowds, which are its
 * groups or its communities, with the ties between them. Each crowd has a picture of its own.
 *
 * Places follow from the graph as loaded, so they hold still while a plan grows. The plan's edges
 * are no part of a picture: `shape_of` says where their ends are. */
#ifndef FAIRLINK_PICTURE_H
#define FAIRLINK_PICTURE_H

#include <fairlink/plan.h>

#include <stdio.h>

enum { FL_MAX_PICTURED = 1000, FL_MAX_CROWDS = 12, FL_MAX_DEPTH = 16, FL_NO_SHAPE = -1 };

/* An anonymous picture counts the members of a smaller group as unlabelled. */
enum { FL_LEAST_SHOWN_GROUP = 5 };

typedef struct {
    int32_t most_people;       /* more than these make a map; FL_MAX_PICTURED at most */
    float aspect;              /* the width of the area that it is meant for, over its height */
    bool counted_only;         /* without the cut off whom the plan does not count */
    bool anonymous;            /* no title holds a person's name */
    const char *const *labels; /* in place of those of the plan's groups, or NULL */
    int32_t depth;
    int32_t path[FL_MAX_DEPTH]; /* the `crowd` gone into at each depth */
} fl_picture_scope;

typedef enum {
    FL_SHAPE_PERSON,
    FL_SHAPE_GROUP,
    FL_SHAPE_COMMUNITY,
    FL_SHAPE_REST,    /* groups or communities that are too small for shapes of their own */
    FL_SHAPE_CUT_OFF, /* those who were outside the main part as it was loaded */
} fl_shape_kind;

typedef struct {
    fl_shape_kind kind;
    int32_t crowd;   /* for a scope's path; -1 for a person */
    fl_node node;    /* the person, or the member with the most ties */
    int32_t group;   /* that all are in, or FL_NO_GROUP */
    int32_t people;  /* who stay, so 0 for a person who has left */
    int32_t cut_off; /* of those, with the plan's edges */
    float x, y;      /* within [0, 1], from the top left */
    char title[128];
} fl_shape;

typedef struct {
    int32_t count;
    fl_shape *shapes;  /* people in the order of their nodes, then crowds */
    int64_t *ties;     /* that are left, `count` by `count`; the diagonal has those within */
    int32_t *shape_of; /* for each node of the whole; FL_NO_SHAPE outside the scope */
    bool is_map;       /* it shows no one singly */
    float apart_from;  /* the x beyond which the cut off stand; 1 without such a strip */
    fl_shape within;   /* the crowd that the path ends in, if there is one */
    /* The plan's groups, under its numbers, then those in which it counts no one. A label is NULL
     * where it is withheld, and lives as long as the network. */
    int32_t group_count;
    const char *label[FL_MAX_GROUPS];
} fl_picture;

/* The same grouping, sides and scope give the same shapes. Finding communities takes seconds on a
 * large graph, and is done anew for each depth that needs them. */
FL_API fl_status fl_plan_picture(const fl_plan *plan, const fl_picture_scope *scope,
                                 fl_picture *picture, fl_error *error);
FL_API void fl_picture_finish(fl_picture *picture);

/* The picture of everyone, with the plan's edges, as an <svg> element for an HTML page: it has a
 * legend, but no title, id or style sheet. With `anonymous` it has no name, and no figure of a
 * group under FL_LEAST_SHOWN_GROUP. `labels` is as in a scope. `is_map`, unless NULL, gets the
 * picture's. The caller checks the stream for errors. */
FL_API fl_status fl_write_network_svg(FILE *out, const fl_plan *plan, bool anonymous,
                                      const char *const *labels, bool *is_map, fl_error *error);

#endif
