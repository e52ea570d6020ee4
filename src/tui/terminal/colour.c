/* From a theme's colours to those that a terminal has. */
#include "tui/terminal/theme.h"

#include "base/memory.h"

#include <limits.h>

enum { FIRST_CUBE = 16, FIRST_GREY = 232, COLOURS = 256, BLACK = 0, WHITE = 7, BRIGHT_BLACK = 8 };

void colour_to_rgb(int colour, int rgb[3])
{
    if (colour < FIRST_CUBE) { /* the terminal's own, at a guess */
        for (int i = 0; i < 3; i++) {
            rgb[i] =
                colour == COLOUR_OWN || colour == BRIGHT_BLACK ? 140 : (colour >> i & 1 ? 205 : 60);
        }
        return;
    }
    const int cube = colour - FIRST_CUBE;
    const int levels[3] = {cube / 36, cube / 6 % 6, cube % 6};
    for (int i = 0; i < 3; i++) {
        const int in_cube = levels[i] ? 55 + 40 * levels[i] : 0;
        rgb[i] = colour >= FIRST_GREY ? 8 + 10 * (colour - FIRST_GREY) : in_cube;
    }
}

int colour_from_rgb(const int rgb[3])
{
    int nearest = FIRST_CUBE;
    int least = INT_MAX;
    for (int colour = FIRST_CUBE; colour < COLOURS; colour++) {
        int other[3];
        colour_to_rgb(colour, other);
        int distance = 0;
        for (int i = 0; i < 3; i++) {
            distance += (rgb[i] - other[i]) * (rgb[i] - other[i]);
        }
        if (distance < least) {
            least = distance;
            nearest = colour;
        }
    }
    return nearest;
}

style style_for_terminal(style wanted, int colours)
{
    if (wanted.colour < MIN(colours, COLOURS) || wanted.colour == COLOUR_OWN) {
        return wanted;
    }
    int basic = wanted.colour % 8;
    bool grey = wanted.colour == BRIGHT_BLACK;
    if (wanted.colour >= FIRST_CUBE) {
        int rgb[3];
        colour_to_rgb(wanted.colour, rgb);
        const int most = MAX(rgb[0], MAX(rgb[1], rgb[2]));
        const int least = MIN(rgb[0], MIN(rgb[1], rgb[2]));
        basic = 0;
        for (int i = 0; i < 3; i++) { /* blue needs more, or greens would be cyan like the blues */
            basic |= (5 * (rgb[i] - least) > (i == 2 ? 3 : 2) * (most - least)) << i;
        }
        grey = most == least && most > 60 && most < 200;
        basic = most == least ? COLOUR_OWN : basic;
    }
    wanted.dim |= grey;
    wanted.colour = grey || colours < 8 ? COLOUR_OWN : basic;
    return wanted;
}

int background_for_terminal(int wanted, int colours)
{
    if (wanted < colours || wanted == COLOUR_OWN) {
        return wanted;
    }
    if (colours < 8 || wanted < FIRST_CUBE) {
        return colours < 8 ? COLOUR_OWN : wanted % 8;
    }
    int rgb[3];
    colour_to_rgb(wanted, rgb);
    return rgb[0] + rgb[1] + rgb[2] > 3 * 128 ? WHITE : BLACK;
}
