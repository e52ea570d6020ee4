/* Who has heard by a round, and how each is shown. */
#include "tui/views/spread/spread.h"

int32_t lane_size(const watched *draw, int32_t lane)
{
    return lane < 0 ? draw->lane_start[UNLABELLED_LANE + 1]
                    : draw->lane_start[lane + 1] - draw->lane_start[lane];
}

int32_t heard_in(const moment *at, int32_t lane, bool after)
{
    const seat *seats = at->draw->seats + at->draw->lane_start[MAX(lane, 0)];
    int32_t heard = 0;
    for (int32_t i = lane_size(at->draw, lane) - 1; i >= 0; i--) {
        heard += seats[i].round[after] <= (uint32_t)at->round;
    }
    return heard;
}

mark mark_of(const frame *f, const moment *at, seat who, bool after, bool trails)
{
    const uint32_t now = (uint32_t)at->round;
    const int32_t group = who.lane == UNLABELLED_LANE ? FL_NO_GROUP : who.lane;
    mark made = {{""}, INK_DIM};
    const char *glyph = !trails ? "·" : f->ascii ? "o" : "○";
    const symbol own = group_symbol(at->plan, group);
    if (who.round[after] <= now) {
        const bool gained = after && at->draw->few_gain && who.round[0] == (uint32_t)FL_NEVER;
        /* Letters, and the ring of the unlabelled, would not look filled in. */
        const bool solid = own.text[1] && (group != FL_NO_GROUP || !at->plan->grouping);
        glyph = gained ? "+" : f->ascii && trails ? "#" : solid ? own.text : trails ? "•" : "●";
        made.colour = gained ? INK_TITLE | INK_BOLD | INK_REVERSE : group_ink(at->plan, group);
        made.colour |= who.round[after] == now && !at->finished ? INK_BOLD | INK_REVERSE : 0;
    } else if (after && who.round[1] == (uint32_t)FL_NEVER && who.round[0] <= now) {
        glyph = "x";
        made.colour = INK_BAD | INK_BOLD;
    }
    snprintf(made.glyph.text, sizeof made.glyph.text, "%s", glyph);
    return made;
}

int32_t group_in_row(const snapshot *plan, int32_t row, int32_t rows)
{
    const int32_t hidden = MAX(plan->groups - rows, 0);
    return group_at_row(plan, row < (rows + 1) / 2 ? row : row + hidden);
}
