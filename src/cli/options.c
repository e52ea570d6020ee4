#include "cli/options.h"

#include "base/decimal.h"
#include "base/memory.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

static const char *const FORMATS[] = {"table", "csv", "json", NULL};

#define STORES(kind_, field) .kind = (kind_), .offset = offsetof(request, field)

// clang-format off
/* A row without a name stands for options that the library describes. */
static const option OWN_OPTIONS[] = {
    {.section = "Groups",
     .name = "groups", .value = "FILE", STORES(TAKES_FILE, launch.source.groups),
     .set = READING_OPTIONS,
     .help = "a table of nodes and their groups; without it, the graph's own node attributes"},
    {.name = "group-by", .value = "NAME", STORES(TAKES_TEXT, launch.group_by),
     .set = READING_OPTIONS,
     .help = "the column or attribute that holds the group; or A+B to cross two, A:quartiles, "
             "communities, and then \"; merge X|Y\" or \"; ignore X\""},
    {.name = "advantaged", .value = "LABEL", STORES(TAKES_TEXT, launch.advantaged),
     .set = READING_OPTIONS, .help = "S in U = I(T) - I(S); without it, the lowest I"},
    {.name = "disadvantaged", .value = "LABEL", STORES(TAKES_TEXT, launch.disadvantaged),
     .set = READING_OPTIONS, .help = "T; without it, the highest I"},

    {.section = "Method", .kind = TAKES_SETTING},

    {.section = "Rules", .kind = TAKES_SETTING},
    {.name = "candidates", .value = "FILE", STORES(TAKES_FILE, launch.candidates),
     .set = READING_OPTIONS, .help = "only the pairs in this edge list"},
    {.name = "rules-from", .value = "PLAN", STORES(TAKES_FILE, launch.rules_from),
     .set = READING_OPTIONS, .help = "borrow the rules of a saved plan; other rule flags win over them"},

    {.section = "What if",
     .name = "without", .value = "NODE", STORES(TAKES_LINES, launch.without),
     .set = READING_OPTIONS, .help = "take this node away, with its ties; may be given again"},
    {.name = "without-edges", .value = "FILE", STORES(TAKES_FILE, launch.without_edges),
     .set = READING_OPTIONS, .help = "take away the ties in this edge list"},

    {.section = "Reading the graph",
     .name = "weights", .kind = TAKES_WEIGHTS, .set = READING_OPTIONS,
     .help = "use edge weights as conductances; a new edge weighs 1"},
    {.kind = TAKES_READING},

    {.section = "Results",
     .name = "format", .value = "NAME", STORES(TAKES_CHOICE, format), .set = FORMAT_OPTION,
     .choices = FORMATS, .help = "how results are printed"},
    {.name = "output", .value = "FILE", STORES(TAKES_FILE, output), .set = OUTPUT_OPTION,
     .help = "the report's page; for generate, a STEM for STEM.edges.csv and STEM.groups.csv"},
    {.name = "anonymous", STORES(TAKES_SWITCH, anonymous), .owner = &report_command,
     .help = "leave every name, id and note out of the report, and groups under five people"},
    {.name = "add", .value = "EDGES", STORES(TAKES_FILE, add), .set = ADD_OPTION,
     .help = "also measure the graph with the new edges in this file"},
    {.name = "save", .value = "PLAN", STORES(TAKES_FILE, save), .set = PLAN_OPTIONS,
     .help = "save the plan, to open or continue later"},
    {.name = "export", .value = "FILE", STORES(TAKES_FILE, export),
     .set = PLAN_OPTIONS,
     .help = "write the new edges (.csv, .json) or the graph with them (.graphml, .gml), or draw that (.svg)"},
    {.name = "svg", .value = "FILE", STORES(TAKES_FILE, svg), .set = SVG_OPTION,
     .help = "plot U against R, and each against the step; for spread, who hears by chance"},
    {.name = "hull-svg", .value = "FILE", STORES(TAKES_FILE, hull_svg), .owner = &suggest_command,
     .help = "draw the hull, with the first suggestion"},
    {.name = "inspect", STORES(TAKES_SWITCH, inspect), .set = PLAN_OPTIONS,
     .help = "also report the starting hull, and how well the gradient predicts the gain"},

    {.section = "Who hears news",
     .name = "chance", .value = "P", STORES(TAKES_SHARE, news.chance), .set = NEWS_OPTIONS,
     .help = "the chance that a tie passes news on; without it, where about half hear"},
    {.name = "from", .value = "NODE", STORES(TAKES_TEXT, from), .owner = &spread_command,
     .help = "who starts the news; without it, anyone at random"},
    {.name = "trials", .value = "N", STORES(TAKES_COUNT, news.trials), .set = NEWS_OPTIONS,
     .help = "how many times to spread it; without it, 100 to 10,000 by the graph's size"},

    {.section = "Explorer",
     .name = "theme", .value = "NAME", STORES(TAKES_TEXT, launch.theme), .owner = &explore_command,
     .help = "a theme's name or file"},
    {.name = "mouse", STORES(TAKES_SWITCH, launch.mouse), .owner = &explore_command,
     .help = "take clicks and the wheel"},
    {.name = "script", .value = "FILE", STORES(TAKES_FILE, launch.script),
     .owner = &explore_command, .help = "run the explorer's commands from a file, one a line"},

    {.section = "Generating",
     .name = "nodes", .value = "N", STORES(TAKES_COUNT, generator.nodes),
     .owner = &generate_command, .help = "how many nodes"},
    {.name = "degree", .value = "N", STORES(TAKES_COUNT, generator.degree),
     .owner = &generate_command, .help = "the edges that each new node brings"},
    {.name = "leaves", .value = "P", STORES(TAKES_SHARE, generator.leaves),
     .owner = &generate_command, .help = "the chance that a new node brings only one edge"},
    {.name = "communities", .value = "N", STORES(TAKES_COUNT, generator.communities),
     .owner = &generate_command, .help = "of unequal sizes; one edge in twenty goes outside its own"},
    {.name = "minority", .value = "P", STORES(TAKES_SHARE, generator.minority),
     .owner = &generate_command, .help = "the chance that a node is in the minority"},
    {.name = "homophily", .value = "P", STORES(TAKES_SHARE, generator.homophily),
     .owner = &generate_command,
     .help = "how much nodes prefer their own group, where 0.5 is not at all"},

    {.section = "General",
     .name = "threads", .value = "N", STORES(TAKES_COUNT, launch.threads),
     .help = "how many threads to use; without it, one for each core"},
    {.name = "ascii", STORES(TAKES_SWITCH, launch.ascii),
     .help = "show only ASCII characters"},
    {.name = "quiet", .letter = 'q', STORES(TAKES_SWITCH, quiet),
     .set = QUIET_OPTION, .help = "leave out notices and progress"},
    {.name = "help", .letter = 'h', STORES(TAKES_SWITCH, help),
     .help = "print the options; after a command, only its own"},
    {.name = "version", STORES(TAKES_SWITCH, version),
     .help = "print the version"},
};
// clang-format on

enum { MAX_OPTIONS = 160, MAX_WORDS = 128 };

typedef struct {
    option options[MAX_OPTIONS + 1];
    const char *words[MAX_WORDS]; /* the settings' choices, with NULL after each list */
    int option_count, word_count;
} option_list;

static void add_option(option_list *list, option entry)
{
    assert(list->option_count < MAX_OPTIONS);
    list->options[list->option_count++] = entry;
}

static void add_reading_options(option_list *list)
{
    for (const fl_read_option *read = fl_read_options(); read->name; read++) {
        if (read->help) {
            add_option(list, (option){.name = read->name,
                                      .value = read->value,
                                      .help = read->help,
                                      .choices = read->choices ? read->choices() : NULL,
                                      .offset = offsetof(request, launch.source) + read->offset,
                                      .kind = read->repeats   ? TAKES_LINES
                                              : read->choices ? TAKES_WORD
                                                              : TAKES_TEXT,
                                      .set = READING_OPTIONS});
        }
    }
}

static const char *const *list_choices(option_list *list, const fl_setting_info *setting)
{
    const char **words = list->words + list->word_count;
    for (int32_t i = 0; i == 0 || words[i - 1]; i++, list->word_count++) {
        assert(list->word_count < MAX_WORDS);
        words[i] = setting->choice(i);
    }
    return words;
}

static void add_settings(option_list *list, bool rules)
{
    const fl_setting_info *setting = NULL;
    for (int32_t i = 0; (setting = fl_setting_at(i)); i++) {
        if (setting->is_rule == rules) {
            add_option(list,
                       (option){.name = setting->name,
                                .letter = (char)(setting->name[1] ? '\0' : setting->name[0]),
                                .value = setting->placeholder,
                                .help = setting->help,
                                .choices = setting->choice ? list_choices(list, setting) : NULL,
                                .kind = TAKES_SETTING,
                                .set = setting->kind == FL_VALUE_SEED ? 0 : READING_OPTIONS});
        }
    }
}

const option *all_options(void)
{
    static option_list list;
    if (list.option_count > 0) {
        return list.options;
    }
    for (const option *own = OWN_OPTIONS; own < OWN_OPTIONS + COUNT_OF(OWN_OPTIONS); own++) {
        option *first = list.options + list.option_count;
        if (own->name) {
            add_option(&list, *own);
        } else if (own->kind == TAKES_READING) {
            add_reading_options(&list);
        } else {
            add_settings(&list, strcmp(own->section, "Rules") == 0);
        }
        first->section = own->section;
    }
    return list.options;
}

request request_default(void)
{
    return (request){
        .command = &explore_command,
        .launch.defaults = fl_settings_default(),
        .news = fl_news_default(),
        .generator = {.degree = 3, .minority = 0.3, .homophily = 0.7, .communities = 1},
    };
}

bool option_applies(const option *entry, const command_info *command)
{
    return entry->owner ? entry->owner == command : (entry->set & ~command->takes) == 0;
}

phrase option_synopsis(const option *entry)
{
    const char letter[] = {'-', entry->letter, '\0'};
    const bool both = entry->letter && entry->name[1];
    return phrase_of("%s%s%s%s%s%s", both ? letter : "", both ? ", " : "",
                     entry->name[1] ? "--" : "-", entry->name,
                     entry->kind == TAKES_WEIGHTS ? "[=NAME]" : (entry->value ? " " : ""),
                     entry->value ? entry->value : "");
}

phrase option_choices(const option *entry, const char *between)
{
    phrase list = {""};
    for (const char *const *word = entry->choices; word && *word; word++) {
        phrase_add(&list, between, *word);
    }
    return list;
}

/* Empty where there is none worth saying. */
static void default_of(const option *entry, char text[FL_SETTING_SIZE])
{
    const request defaults = request_default();
    const void *field = (const char *)&defaults + entry->offset;
    text[0] = '\0';
    if (entry->kind == TAKES_SETTING && entry->value) {
        fl_settings_get(&defaults.launch.defaults, entry->name, text);
    } else if (entry->kind == TAKES_CHOICE) {
        snprintf(text, FL_SETTING_SIZE, "%s", entry->choices[*(const int *)field]);
    } else if (entry->kind == TAKES_SHARE && *(const double *)field >= 0) {
        snprintf(text, FL_SETTING_SIZE, "%s", decimal_exact(*(const double *)field).text);
    } else if (entry->kind == TAKES_COUNT && *(const int32_t *)field > 0) {
        snprintf(text, FL_SETTING_SIZE, "%d", *(const int32_t *)field);
    }
}

phrase option_describe(const option *entry)
{
    char usual[FL_SETTING_SIZE];
    default_of(entry, usual);
    const char *lists = !grid_can_vary(entry->name) ? ""
                        : entry->choices            ? "; for compare, a list with commas or all"
                                                    : "; for compare, a list with commas or sweep";
    return phrase_of("%s%s%s%s%s%s%s", entry->help, entry->choices ? ": " : "",
                     option_choices(entry, ", ").text, lists, usual[0] ? " (default " : "", usual,
                     usual[0] ? ")" : "");
}
