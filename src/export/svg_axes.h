/* Axes with round ticks, for plots in SVG. */
#ifndef EXPORT_SVG_AXES_H
#define EXPORT_SVG_AXES_H

#include "export/svg.h"

typedef struct {
    const char *title;
    double low, high;  /* of the values; svg_draw_axes() adds a margin */
    double least_span; /* differences below this are rounding */
    bool whole;        /* it counts */
    bool marks_zero;
    double tick, start,
        end; /* set by svg_draw_axes(): `low` and `high` are drawn at the last two */
} svg_axis;

/* Draws both axes and their grid, between two corners. */
void svg_draw_axes(FILE *out, svg_axis *x, svg_axis *y, svg_point from, svg_point to);

svg_point svg_place(const svg_axis *x, const svg_axis *y, double across, double up);

#endif
