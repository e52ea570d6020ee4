/* For a program that writes a page of its own about a plan, as `fairlink report` does. */
#ifndef FAIRLINK_PAGE_H
#define FAIRLINK_PAGE_H

#include <fairlink/plan.h>

#include <stdio.h>

/* Need not check the stream for errors. */
typedef fl_status fl_writer(FILE *out, const void *context, fl_error *error);

/* Writes the file as an export is written: whole or not at all, and never over one of the plan's
 * inputs or a saved plan. */
FL_API fl_status fl_export_with(const fl_plan *plan, const char *path, fl_writer *write,
                                const void *context, fl_error *error);

typedef struct {
    const char *label; /* for the key; or NULL */
    int32_t style;     /* a group's number gives its colour and symbol; a negative one is grey */
    bool dashed;       /* and then without symbols */
    const double *y;
} fl_curve;

typedef struct {
    const char *across, *up; /* the axes' titles */
    bool counts;             /* x is a whole number */
    bool from_zero;          /* the upright axis takes in 0 */
    int32_t points;          /* in `x` and in each curve: at least one, and all finite */
    const double *x;
    int32_t curve_count;
    const fl_curve *curves;
} fl_chart;

/* An <svg> element for half of a page's width. */
FL_API fl_status fl_write_chart(FILE *out, const fl_chart *chart, fl_error *error);

#endif
