#include "export/svg.h"

#include "base/memory.h"

/* Another name, or the page's edge, counts for many points. */
enum { WIDEST_NAME = 15 /* times the size */, MANY = 100 };

static bool overlap(svg_box a, svg_box b)
{
    return a.from.x < b.to.x && b.from.x < a.to.x && a.from.y < b.to.y && b.from.y < a.to.y;
}

static int32_t covered(const svg_names *names, svg_box wanted)
{
    const svg_box page = names->page;
    const bool inside = wanted.from.x >= page.from.x && wanted.to.x <= page.to.x &&
                        wanted.from.y >= page.from.y && wanted.to.y <= page.to.y;
    int32_t count = inside ? 0 : MANY * MANY;
    for (int i = 0; i < names->count; i++) {
        count += MANY * overlap(wanted, names->taken[i]);
    }
    for (int32_t i = 0; i < names->point_count; i++) {
        const svg_point at = names->points[i];
        const double r = names->radius;
        count += overlap(wanted, (svg_box){{at.x - r, at.y - r}, {at.x + r, at.y + r}});
    }
    return count;
}

void svg_name(FILE *out, svg_names *names, svg_point at, double clear, svg_font font,
              const char *text)
{
    char name[256];
    svg_fit(text, font.size, WIDEST_NAME * font.size, name, sizeof name);
    const svg_point half = {svg_text_width(name, font.size) / 2, font.size / 2};
    const double outward = at.x < (names->page.from.x + names->page.to.x) / 2 ? -1 : 1;
    const svg_point sides[] = {{0, 0},         {outward, 0},  {0, -1},
                               {0, 1},         {outward, -1}, {outward, 1},
                               {-outward, -1}, {-outward, 1}, {-outward, 0}};
    int32_t least = INT32_MAX;
    svg_box best = {at, at};
    double side = 0;
    for (size_t i = clear > 0; i < COUNT_OF(sides) && least > 0; i++) {
        const svg_point centre = {at.x + sides[i].x *
                                             ((sides[i].y == 0 ? clear : 0.5 * clear) + half.x),
                                  at.y + sides[i].y * (clear + half.y)};
        const svg_box wanted = {{centre.x - half.x, centre.y - half.y},
                                {centre.x + half.x, centre.y + half.y}};
        if (covered(names, wanted) < least) {
            least = covered(names, wanted);
            best = wanted;
            side = sides[i].x;
        }
    }
    if (name[0] && names->count < SVG_MOST_NAMES && least < (font.bold ? MANY : 1)) {
        names->taken[names->count++] = best;
        /* The width is a guess, so the end that is near the point is the one to fix. */
        font.anchor = side == 0 ? "middle" : (side < 0 ? "end" : NULL);
        font.haloed = true;
        svg_text(out, (svg_point){best.from.x + (1 - side) * half.x, best.to.y - 0.15 * font.size},
                 font, name);
    }
}
