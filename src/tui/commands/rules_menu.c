/* The Rules menu. It stays open while its rows change the rules, and counts what they leave.
 *
 * `rules PAGE COMMAND` shows a page, and gives the command. A page is "all", a setting's name, or
 * that and a column; "mentors" before it guides from one end to the other. */
#include "tui/commands/rules.h"
#include "tui/widgets/advice.h"

#include <glob.h>

static const char MAIN[] = "all";
static const char MENTORS[] = "mentors";
static const char BORROW[] = "rules-from";

typedef struct {
    const fl_setting_info *setting;
    const char *column; /* empty until one is chosen */
    bool mentoring;
} rule_page;

/* A row that leads to `next`, and gives `command` unless that is empty. */
static void add_row(explorer *e, const char *label, const char *detail, bool current,
                    const char *next, const char *command)
{
    menu_add(&e->menu, label, detail, current, "rules %s %s", word_quoted(next).text, command);
}

static phrase toggling(const fl_setting_info *setting, const char *value)
{
    return phrase_of("toggle %s %s", setting->name, word_quoted(value).text);
}

/* ---- The first page ---- */

/* A switch is turned at once, a number is asked for, and any other value has a page. */
static void add_setting(explorer *e, const char *name, const char *help)
{
    const fl_setting_info *setting = fl_setting_find(name);
    const phrase value = snapshot_setting(&e->plan, setting);
    const bool off = strcmp(value.text, "off") == 0;
    const bool paged = !fl_setting_is_field(setting) || setting->kind == FL_VALUE_TARGET;
    const phrase detail = strlen(value.text) > 5 ? value : phrase_of("%-5s %s", value.text, help);
    if (paged) {
        add_row(e, setting->title, detail.text, false, name, "");
    } else {
        menu_add(&e->menu, setting->title, detail.text, false, "set %s %s", name,
                 setting->kind != FL_VALUE_SWITCH ? UNFINISHED : (off ? "on" : "off"));
    }
}

/* A row holds less than the help. */
static void add_rules(explorer *e, bool fields)
{
    static const char *const briefs[] = {
        [FL_FORM_CONDITION] = "who may be this end of a pair",
        [FL_FORM_TWO_LIMITS] = "a limit as the one end, and as the other",
    };
    const fl_setting_info *setting = NULL;
    for (int32_t i = 0; (setting = fl_setting_at(i)); i++) {
        if (setting->is_rule && fl_setting_is_field(setting) == fields) {
            const phrase help = phrase_of("%.*s", (int)strcspn(setting->help, ";"), setting->help);
            add_setting(e, setting->name,
                        briefs[setting->form] ? briefs[setting->form] : help.text);
        }
    }
}

static void fill_main(explorer *e)
{
    const snapshot *plan = &e->plan;
    menu *m = &e->menu;
    menu_open(m, "Rules", "");
    add_rules(e, true);
    menu_add(
        m, "Candidates",
        phrase_of("%-5s only the pairs in a file, or off", plan->candidates_path[0] ? "on" : "off")
            .text,
        false, "set candidates " UNFINISHED);
    menu_add(m, "Ban a node", phrase_of("%-5d never suggest it", plan->banned).text, false,
             "ban " UNFINISHED);
    add_setting(e, "accept-rate", "the chance that a planned edge forms");
    add_setting(e, "until-gap", "add edges until the gap is this small");
    m->heading = "Starting points";
    const fl_setting_info *shared = fl_setting_find("min-shared");
    add_row(e, "Friends of friends", "only people whom a shared contact can introduce",
            has_rule(plan, shared, "1"), MAIN, toggling(shared, "1").text);
    add_row(e, "Mentors", "one mentor for each, three people for each mentor", false, MENTORS, "");
    add_row(e, "Another plan's", "borrow the rules of a saved plan", false, BORROW, "");
    m->heading = "Who meets whom";
    add_rules(e, false);
    if (plan->ruled) {
        add_row(e, "Lift all rules", "bans and rejections stay", false, MAIN, "set rules off");
    }
}

/* ---- A rule's pages ---- */

static phrase page_name(const rule_page *at, const char *setting, const char *column)
{
    return phrase_of("%s%s%s%s%s", at->mentoring ? MENTORS : "", at->mentoring ? " " : "", setting,
                     *column ? " " : "", column);
}

static void add_value(explorer *e, const rule_choice *choice, const void *context)
{
    const rule_page *at = context;
    add_row(e, choice->label, choice->detail.text,
            has_rule(&e->plan, at->setting, choice->value.text),
            at->setting->repeatable ? page_name(at, at->setting->name, at->column).text : MAIN,
            toggling(at->setting, choice->value.text).text);
}

static void add_column(explorer *e, const rule_choice *choice, const void *context)
{
    const rule_page *at = context;
    add_row(e, choice->label, choice->detail.text, false,
            page_name(at, at->setting->name, choice->value.text).text, "");
}

static bool is_one_end(const rule_page *at)
{
    return strcmp(at->setting->name, "one-end") == 0;
}

static void fill_conditions(explorer *e, const rule_page *at)
{
    if (!at->mentoring) {
        add_row(e, "Done", "", false, MAIN, "");
    } else if (is_one_end(at)) {
        add_row(e, "Next", "who can be a mentor", false,
                page_name(at, "other-end", at->column).text, "");
    } else {
        add_row(e, "Done", "one mentor for each, three people for each mentor", false, MAIN,
                "set max-per-end 1,3");
    }
    e->menu.heading = "Tick one or more";
    each_condition(e, at->column, add_value, at);
    e->menu.heading = "Or";
    add_row(e, "Another column", "a second condition must hold too", false,
            page_name(at, at->setting->name, "").text, "");
    menu_add(&e->menu, "Type it…", "with = != < <= > or >=", false, "set %s %s" UNFINISHED,
             at->setting->name, at->column);
}

static void fill_columns(explorer *e, const rule_page *at)
{
    const bool conditions = at->setting->form == FL_FORM_CONDITION;
    if (at->setting->repeatable && !conditions) {
        add_row(e, "Done", "", false, MAIN, "");
        e->menu.heading = "Tick one or more";
    }
    each_column(e, at->setting->form, conditions ? add_column : add_value, at);
    e->menu.heading = "In force";
    for (int32_t i = 0; conditions && i < e->plan.rule_count; i++) {
        const fl_rule *rule = &e->plan.rules[i];
        if (rule->setting == at->setting) {
            add_row(e, rule->value, "lift it", true, page_name(at, at->setting->name, "").text,
                    toggling(rule->setting, rule->value).text);
        }
    }
    e->menu.heading = NULL;
}

static phrase usual_detail(const explorer *e, const fl_setting_info *setting, const char *value)
{
    const long number = strtol(value, NULL, 10);
    if (setting->kind == FL_VALUE_TARGET) {
        return phrase_of("of its start: from %s to %s", number_figure(e->plan.gap.start, 4).text,
                         number_figure(e->plan.gap.start * (double)number / 100, 4).text);
    }
    return setting->form == FL_FORM_TWO_LIMITS
               ? phrase_of("%ld as the one end, and %s as the other", number,
                           strchr(value, ',') + 1)
               : phrase_of("or more");
}

static void fill_usual_values(explorer *e, const fl_setting_info *setting)
{
    const char *values = setting->kind == FL_VALUE_TARGET      ? "75% 50% 25% 10% 1%"
                         : setting->form == FL_FORM_TWO_LIMITS ? "1,1 1,2 1,3 1,5 2,2 2,5"
                                                               : "1 2 3 5";
    const phrase now = snapshot_setting(&e->plan, setting);
    while (*values) {
        const word value = word_take(&values);
        /* After a target comes a run, whose key the menu would take. */
        menu_add(&e->menu, value.text, usual_detail(e, setting, value.text).text,
                 strcmp(now.text, value.text) == 0, "%sset %s %s",
                 setting->is_rule ? phrase_of("rules %s ", MAIN).text : "", setting->name,
                 value.text);
    }
    menu_add(&e->menu, "Type it…", "", false, "set %s " UNFINISHED, setting->name);
}

static void fill_rule(explorer *e, const rule_page *at)
{
    const fl_setting_info *setting = at->setting;
    const fl_text_form form = setting->form;
    const char *question = is_one_end(at) ? "Who gets a mentor?" : "Who can be a mentor?";
    const phrase intro = form != FL_FORM_CONDITION ? (phrase){""}
                         : *at->column             ? phrase_of("By %s:", at->column)
                                                   : phrase_of("By which column?");
    menu_open(&e->menu, at->mentoring ? question : setting->title, intro.text);
    if (form == FL_FORM_CONDITION && *at->column) {
        fill_conditions(e, at);
        return;
    }
    if (form == FL_FORM_ANY || form == FL_FORM_TWO_LIMITS) {
        fill_usual_values(e, setting);
    } else {
        fill_columns(e, at);
    }
    if (!at->mentoring) {
        add_row(e, "off", "", false, MAIN, phrase_of("set %s off", setting->name).text);
    }
}

static void fill_plans(explorer *e)
{
    menu_open(&e->menu, "Another plan's rules", "They replace the rules of this one.");
    glob_t found = {0};
    glob("*.{yaml,yml}", GLOB_BRACE, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc && e->menu.count < MAX_MENU_ITEMS - 1; i++) {
        if (fl_is_plan_file(found.gl_pathv[i])) {
            add_row(e, found.gl_pathv[i], "", false, MAIN,
                    phrase_of("set %s %s", BORROW, word_quoted(found.gl_pathv[i]).text).text);
        }
    }
    globfree(&found);
    menu_add(&e->menu, "A file…", "", false, "set %s " UNFINISHED, BORROW);
}

/* ---- Showing a page ---- */

static phrase status_of(const explorer *e)
{
    const fl_allowed *allowed = fresh(e, &allowed_query);
    const fl_error *failure = refusal(e, allowed ? &search_query : &allowed_query);
    if (!allowed || (failure && allowed->pairs == 0)) {
        return failure ? phrase_of("%s%s.", allowed ? "0 people: " : "", failure->message)
                       : phrase_of("Counting…");
    }
    const char *about = allowed->estimated ? "about " : "";
    const phrase cost = rules_cost_phrase(e);
    return phrase_of("Left to choose from: %s%s people, in %s%s. %.*s", about,
                     number_count(allowed->people).text, about,
                     number_of(allowed->pairs, "pair").text, (int)strcspn(cost.text, "("),
                     cost.text);
}

static void refill(explorer *e);

static const live_menu rules_menu = {refill, &allowed_query, status_of};

/* False if there is no such page. */
static bool show_page(explorer *e, const word *name)
{
    const char *rest = name->text;
    word first = word_take(&rest);
    rule_page at = {.mentoring = strcmp(first.text, MENTORS) == 0};
    if (at.mentoring) {
        first = *rest ? word_take(&rest) : (word){"one-end"};
    }
    at.setting = fl_setting_find(first.text);
    at.column = rest;
    if (strcmp(first.text, MAIN) == 0) {
        fill_main(e);
    } else if (strcmp(first.text, BORROW) == 0) {
        fill_plans(e);
    } else if (at.setting &&
               (!fl_setting_is_field(at.setting) || at.setting->kind == FL_VALUE_TARGET)) {
        fill_rule(e, &at);
    } else {
        return false;
    }
    e->menu.live = &rules_menu;
    e->menu.page = *name;
    return true;
}

static void refill(explorer *e)
{
    const int cursor = e->menu.cursor;
    const word name = e->menu.page;
    show_page(e, &name);
    e->menu.cursor = MIN(cursor, e->menu.count - 1);
}

/* Back on the first page, the cursor is on the row that led away from it. */
static int row_leading_to(const menu *m, const char *name)
{
    const phrase command = phrase_of("rules %s ", word_take(&name).text);
    int row = m->count - 1;
    while (row > 0 && strcmp(m->items[row].command, command.text) != 0) {
        row--;
    }
    return row;
}

fl_status do_rules(explorer *e, const char *arguments, fl_error *error)
{
    const bool from_row = *arguments && e->menu.live == &rules_menu;
    const word former = e->menu.page;
    const int cursor = e->menu.cursor;
    const word name = *arguments ? word_take(&arguments) : word_whole(MAIN);
    if (!show_page(e, &name)) {
        return FAIL(error, FL_INVALID, "the Rules menu has no page '%s'; try %s, or one-end",
                    name.text, MENTORS);
    }
    if (from_row && strcmp(former.text, name.text) == 0) {
        e->menu.cursor = MIN(cursor, e->menu.count - 1);
    } else {
        const bool back = from_row && strcmp(name.text, MAIN) == 0;
        e->menu.cursor = back ? row_leading_to(&e->menu, former.text) : 0;
    }
    if (*arguments) {
        submit(e, arguments, e->scripted);
    }
    return FL_OK;
}
