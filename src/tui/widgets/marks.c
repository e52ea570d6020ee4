#include "tui/widgets/widgets.h"

#include <math.h>
#include <string.h>

symbol group_symbol(const snapshot *plan, int32_t group)
{
    static const char *const shapes[] = {"●", "▲", "■", "◆", "▼", "★"};
    static const char letters[] = "ABCDEFGHIJKLMNOPQRUVWXYZabcdefghijkmnpqrstuwxyz23456789&$+";
    _Static_assert(COUNT_OF(shapes) + sizeof letters - 1 == FL_MAX_GROUPS, "one for each group");
    symbol made = {""};
    if (group >= (int32_t)COUNT_OF(shapes)) {
        made.text[0] = letters[group - (int32_t)COUNT_OF(shapes)];
    } else {
        const char *unlabelled = plan->grouping ? "○" : shapes[0];
        snprintf(made.text, sizeof made.text, "%s", group < 0 ? unlabelled : shapes[group]);
    }
    return made;
}

ink group_ink(const snapshot *plan, int32_t group)
{
    return group >= 0 ? INK_GROUP + (ink)group % GROUP_INKS
                      : (plan->grouping ? INK_TEXT : INK_GROUP);
}

ink change_ink(double change)
{
    return fabs(change) < 1e-9 ? INK_DIM : (change < 0 ? INK_GOOD : INK_BAD);
}

ink unfairness_ink(double before, double change)
{
    return change_ink(fabs(before + change) - fabs(before));
}

void put_node(pen *p, const snapshot *plan, fl_node node, ink colour)
{
    const int32_t group = snapshot_group(plan, node);
    putf(p, group_ink(plan, group), "%s ", group_symbol(plan, group).text);
    const char *name = name_of(plan, node);
    const char *plain = fl_network_plain_name(plan->whole, node);
    if (strcmp(name, plain) != 0 && width_of(p->f, name) > pen_room(p)) {
        /* What tells namesakes apart is the last to be cut. */
        const char *id = name + strlen(plain);
        put_left(p, colour, pen_room(p) - width_of(p->f, id), plain);
        name = width_of(p->f, id) <= pen_room(p) ? id : fl_network_name(plan->whole, node);
    }
    put(p, colour, name);
}

void put_ends(pen *p, const snapshot *plan, fl_pair ends, int width, fl_node underlined)
{
    for (int end = 0; end < 2; end++) {
        const fl_node node = end ? ends.v : ends.u;
        pen name = pen_column(p, width);
        name.end--;
        if (node != FL_NO_NODE) {
            put_node(&name, plan, node, node == underlined ? INK_UNDERLINE : INK_TEXT);
        }
    }
}

void put_group(pen *p, const snapshot *plan, int32_t group)
{
    putf(p, group_ink(plan, group), "%s ", group_symbol(plan, group).text);
    if (group == plan->advantaged || group == plan->disadvantaged) {
        put(p, group_ink(plan, group) | INK_BOLD, group == plan->advantaged ? "S " : "T ");
    }
    put(p, INK_TEXT, group_phrase(plan, group).text);
}

void put_bar(pen *p, ink colour, int width, double share)
{
    pen bar = pen_column(p, width);
    const int halves = (int)lround(2 * width * fmin(fmax(share, 0), 1));
    put_repeated(&bar, colour, halves / 2, "━");
    put_repeated(&bar, colour, halves % 2 || (halves == 0 && share > 0), "╸");
}

const char *block_of(int eighths)
{
    static const char *const blocks[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    return blocks[MAX(MIN(eighths, 8), 0)];
}
