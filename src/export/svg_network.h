/* The picture of a network on paper: svg_network.c draws its people, and svg_map.c its crowds. */
#ifndef EXPORT_SVG_NETWORK_H
#define EXPORT_SVG_NETWORK_H

#include "export/svg.h"

#include <fairlink/picture.h>

enum { SHEET_WIDTH = 800, SHEET_HEIGHT = 540 /* above the legend */ };

#define SVG_TIE "#b8c0c9"

typedef struct {
    const fl_plan *plan;
    bool anonymous;
    fl_picture picture;
} network_sheet;

/* A file_writer for a plan, with a title. */
fl_status export_network_svg(FILE *out, const void *plan, fl_error *error);

void svg_draw_map(FILE *out, const network_sheet *sheet);

/* A disc, with its title and figures above it or below. */
void svg_draw_crowd(FILE *out, const network_sheet *sheet, int32_t index, svg_point at,
                    double radius, bool above);

/* The plan's edges between two shapes, or within one. */
int32_t sheet_added(const network_sheet *sheet, int32_t a, int32_t b);

static inline double sheet_height(const network_sheet *sheet)
{
    return sheet->picture.is_map && sheet->picture.count <= 2 ? 0.65 * SHEET_HEIGHT : SHEET_HEIGHT;
}

/* Without groups, everyone has the first group's look. */
static inline int32_t sheet_style(const network_sheet *sheet, const fl_shape *shape)
{
    return sheet->picture.group_count > 0 ? shape->group : 0;
}

#endif
