/* The keys, the figures in plain words, and every command; and the menu of views. */
#include "tui/commands/commands.h"
#include "tui/widgets/widgets.h"

enum { KEY_COLUMN = 17, KEYS_WIDTH = 2 * KEY_COLUMN + 1 };

static const char *const meanings[][2] = {
    {"R", "How hard it is for news to get around: the network's resistance, as if ties were wires. "
          "Lower is better."},
    {"I", "A group's access: its members' mean resistance to everyone. Lower is better."},
    {"U", "Unfairness: the I of the group behind (T) less that of the one ahead (S). 0 is even."},
    {"F", "What the search lowers: R mixed with a fairness term. An edge's gain is the fall in F."},
    {"λ", "The mix, from 0 (only R) to 1 (only fairness)."},
    {"ε", "How rough Fast may be. Smaller is finer and slower."},
    {"k", "How many edges to add."},
};

static const char *const ideas[][2] = {
    {"Behind",
     "In the top line: how much higher one group's I is than the other's. Its members are "
     "so much further from everyone, on average."},
    {"Resistance",
     "Two people are close when many short paths join them, and far apart when news has "
     "one long way to go. A node's resistance is the sum of these distances to all others."},
    {"paper",
     "The objective whose fairness term is the sum of each group's I, squared. It dwarfs R, so λ "
     "matters only near 0 and steps along a ladder. Each step says how the weight is split."},
    {"gap", "The objective whose fairness term is the highest I less the lowest. An edge can widen "
            "that gap, so a gain can be negative."},
    {"Hull",
     "Each node is a point, placed so that two far points make a good edge. The hull is the "
     "points on the outside, where the farthest pair must be."},
    {"Cut off", "No path joins them to the main part. Once counted, they are a fixed distance from "
                "all whom they cannot reach, until a bridge brings them in."},
    {"ΔR ΔU", "What an edge would change. A change in U is good when it brings U nearer to 0."},
    {"░", "In the bars of R and U: where the highlighted pair would take them."},
    {"≈ ±", "An estimate, and half of its 95% interval. Changes are true even then."},
};

static const hint first_keys[] = {
    {"accept", "accept", NULL},
    {"reject", "reject", NULL},
    {"undo, redo", "undo", "redo"},
    {"run, pause", "run", NULL},
    {"runners-up", "up", "down"},
    {"other end", "left", "right"},
    {"ban a node", "ban", NULL},
    {"partners", "partners", NULL},
    {"what if", "try", NULL},
    {"if one left", "leave", NULL},
    {"skip", "skip", NULL},
    {"find", "find", NULL},
    {"note", "note", NULL},
    {"explain", "explain", NULL},
    {"views", "views", NULL},
    {"stop, back", "cancel", NULL},
    {"command", "prompt", NULL},
    {"method", "set algorithm next", "methods"},
    {"λ", "set lambda down", "set lambda up"},
    {"ε", "set epsilon down", "set epsilon up"},
    {"k", "set k down", "set k up"},
    {"objective", "set objective next", NULL},
    {"rules", "rules", NULL},
    {"everyone", "set everyone", NULL},
    {"groups", "view groups", "columns"},
    {"set S, T", "set advantaged", "set disadvantaged"},
    {"compare", "comparisons", NULL},
    {"input", "view input", NULL},
    {"report", "report", NULL},
    {"save", "save", NULL},
    {"export", "export", NULL},
    {"open", "files", NULL},
    {"help", "help", NULL},
    {"quit", "quit", NULL},
};

static void write_keys(const explorer *e, page *p)
{
    const int rows = (int)(COUNT_OF(first_keys) + 1) / 2;
    page_heading(p, "Keys");
    for (int row = 0; row < rows; row++) {
        pen line = pen_at(p->f, p->area, p->row++);
        for (int i = row; i < (int)COUNT_OF(first_keys); i += rows) {
            put_right(&line, INK_KEY | INK_BOLD, 5, hint_keys(e, &first_keys[i]).text);
            put_left(&line, INK_TEXT, KEY_COLUMN - 5, phrase_of(" %s", first_keys[i].label).text);
        }
    }
}

static void write_terms(page *p, const char *heading, const char *const terms[][2], size_t count,
                        int indent)
{
    page_heading(p, heading);
    for (size_t i = 0; i < count; i++) {
        page_entry(p, indent, terms[i][0], terms[i][1]);
    }
}

static void write_command(const explorer *e, page *p, const action *row)
{
    phrase keys = {""};
    for (int i = 0; i < e->keys.count; i++) {
        const char *arguments = NULL;
        if (action_find(&e->actions, e->keys.bindings[i].command, &arguments) == row) {
            phrase_add(&keys, " ", name_of_key(e->keys.bindings[i].key).text);
        }
    }
    const bool long_keys = width_of(p->f, keys.text) > 7;
    pen line = pen_at(p->f, p->area, p->row);
    put_left(&line, INK_KEY | INK_BOLD, 8, long_keys ? "" : keys.text);
    putf(&line, INK_TITLE, ":%s ", row->name);
    put(&line, INK_DIM, row->usage);
    const int indent = p->area.w >= 70 ? 35 : 8;
    page rest = {p->f, p->area, p->row + (indent == 8)};
    cut_left(&rest.area, indent);
    page_entry(&rest, 0, "",
               long_keys ? phrase_of("%s (%s)", row->help, keys.text).text : row->help);
    p->row = rest.row;
}

static void write_page(const explorer *e, page *p)
{
    page beside = *p;
    write_keys(e, p);
    if (p->area.w >= 72) {
        cut_left(&beside.area, KEYS_WIDTH + (p->area.w >= 100 ? 4 : 0));
    } else {
        beside.row = p->row + 1;
    }
    write_terms(&beside, "What the figures mean", meanings, COUNT_OF(meanings),
                p->f->ascii ? 8 : 3);
    if (p->area.w < 120) {
        beside = (page){p->f, p->area, MAX(p->row, beside.row)};
    }
    beside.row++;
    write_terms(&beside, "A few more words", ideas, COUNT_OF(ideas), 12);
    p->row = MAX(p->row, beside.row);
    for (const action *row = e->actions.rows; row->name; row++) {
        if (row->section) {
            p->row++;
            page_heading(p, row->section);
        }
        write_command(e, p, row);
    }
}

static void draw(const explorer *e, frame *f, rect area)
{
    draw_page(e, f, area, write_page);
}

static fl_status do_help(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    return do_view(e, "help", error);
}

static fl_status do_views(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu_open(&e->menu, "Views", "");
    for (int i = 0; i < e->views.count; i++) {
        const view *v = e->views.slots[i].is;
        if (v->about) {
            const phrase command = phrase_of("view %s", v->name);
            const phrase keyed = phrase_of("%s (%s)", v->title, KEY_FOR(e, command.text));
            menu_add(&e->menu, v->tab ? v->title : keyed.text, v->about, v == e->view, "%s",
                     command.text);
        }
    }
    return FL_OK;
}

static const hint hints[] = {
    {"back", "cancel", NULL}, {"scroll", "up", "down"}, {"page", "up page", "down page"}, {0}};

static const action actions[] = {
    {"views", "", "V", "list the views, and what each answers", do_views, .flags = QUIET,
     .after = "view"},
    {"help", "", "?,F1", "the keys, and what the figures mean", do_help,
     .flags = WITHOUT_PLAN | QUIET, .after = "redraw"},
    {0},
};

const view help_view = {
    .name = "help",
    .title = "Help",
    .whole_page = true,
    .without_plan = true,
    .actions = actions,
    .hints = hints,
    .draw = draw,
};
