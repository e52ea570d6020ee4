/* The command that repeats the report, quoted for a shell. */
#include "frontend/report/findings.h"

#include "base/decimal.h"

#include <ctype.h>
#include <string.h>

enum { LINE_WIDTH = 78, INDENT = 4 };

typedef struct {
    FILE *out;
    const findings *f;
    size_t column;
} command_line;

static bool is_plain(const char *text, size_t length)
{
    bool plain = length > 0 && text[0] != '=';
    for (size_t i = 0; i < length; i++) {
        plain &=
            (unsigned char)text[i] < 128 && (isalnum(text[i]) || strchr("%+,-./:=@_", text[i]));
    }
    return plain;
}

/* What a page cannot show goes by its bytes, as in $'\x09'. */
static void write_quoted(FILE *out, const char *text, size_t length)
{
    const char *quote = is_plain(text, length) ? "" : "'";
    html(out, "%s", quote);
    for (size_t at = 0, bytes = 0; at < length; at += bytes) {
        if (html_replaces(text + at, &bytes)) {
            html(out, "'$'");
            for (size_t i = 0; i < bytes; i++) {
                fprintf(out, "\\x%02x", (unsigned char)text[at + i]);
            }
            html(out, "''");
        } else {
            html(out, "%s",
                 text[at] == '\'' ? "'\\''" : phrase_of("%.*s", (int)bytes, text + at).text);
        }
    }
    html(out, "%s", quote);
}

static void make_room(command_line *line, size_t width)
{
    if (line->column + 1 + width > LINE_WIDTH) {
        fprintf(line->out, " \\\n%*s", INDENT - 1, "");
        line->column = INDENT - 1;
    }
    fputc(' ', line->out);
    line->column += 1 + width;
}

/* `value` is NULL for a switch. */
static void put_part(command_line *line, const char *name, const char *value, size_t length)
{
    make_room(line, strlen(name) + length + 4);
    html(line->out, "%s%s", name[1] ? "--" : "-", name);
    if (value) {
        /* After a space, these would be taken for the next option or the graph. */
        fputc(value[0] == '-' || strcmp(name, "weights") == 0 ? '=' : ' ', line->out);
        write_quoted(line->out, value, length);
    }
}

static void put(command_line *line, const char *name, const char *value)
{
    put_part(line, name, value, value ? strlen(value) : 0);
}

/* Of the user's text, if there is any: a flag for each line if it `repeats`. An anonymous report
 * has the placeholder instead. */
static void put_text(command_line *line, const char *name, const char *text,
                     const char *placeholder, bool repeats)
{
    while (text) {
        const size_t length = strcspn(text, repeats ? "\n" : "");
        if (line->f->anonymous && placeholder) {
            put(line, name, placeholder);
        } else {
            put_part(line, name, text, length);
        }
        text = text[length] ? text + length + 1 : NULL;
    }
}

static void put_setting(command_line *line, const char *name, const char *value)
{
    const fl_setting_info *setting = fl_setting_find(name);
    if (setting->kind == FL_VALUE_SWITCH) {
        fl_settings read = fl_settings_default();
        fl_settings_set(&read, "prove", value, NULL);
        put(line, phrase_of("%s%s", name, read.prove ? "" : "=off").text, NULL);
    } else {
        put_text(line, name, value,
                 may_quote_rule(line->f, setting, value) ? NULL : setting->placeholder, false);
    }
}

static void put_reading(command_line *line, const fl_source *source)
{
    put_text(line, "groups", source->groups, "FILE", false);
    if (source->use_weights && !source->weight_column) {
        put(line, "weights", NULL);
    }
    put_text(line, "weights", source->weight_column, "NAME", false);
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        if (option->help) {
            put_text(line, option->name, fl_source_get(source, option),
                     option->choices ? NULL : option->value, option->repeats);
        }
    }
}

/* A plan file has its own settings. Without one they are spelled out, since a reader's settings
 * file may differ. */
static void put_settings(command_line *line, const report_request *asked)
{
    for (const char *const *name = fl_settings_names(); !asked->from_plan && *name; name++) {
        char value[FL_SETTING_SIZE];
        bool given = false;
        for (int32_t i = 0; i < asked->launch->flag_count; i++) {
            given |= strcmp(asked->launch->flags[i].name, *name) == 0;
        }
        if (is_worth_stating(line->f, *name, value) || given) {
            put_setting(line, *name, value);
        }
    }
    for (int32_t i = 0; i < asked->launch->flag_count; i++) {
        const launch_setting flag = asked->launch->flags[i];
        if (asked->from_plan || !fl_setting_is_field(fl_setting_find(flag.name))) {
            put_setting(line, flag.name, flag.value);
        }
    }
}

static void put_options(command_line *line, const report_request *asked)
{
    const launch_options *launch = asked->launch;
    const bool group_shown = launch->group_by && strcmp(launch->group_by, line->f->own.name) == 0;
    if (!asked->from_plan) {
        put_reading(line, &launch->source);
    }
    put_text(line, "group-by", launch->group_by, group_shown ? NULL : "NAME", false);
    put_text(line, "advantaged", launch->advantaged, "LABEL", false);
    put_text(line, "disadvantaged", launch->disadvantaged, "LABEL", false);
    put_settings(line, asked);
    put_text(line, "candidates", launch->candidates, "FILE", false);
    put_text(line, "rules-from", launch->rules_from, "PLAN", false);
    put_text(line, "without", launch->without, "NODE", true);
    put_text(line, "without-edges", launch->without_edges, "FILE", false);
    put_text(line, "add", asked->add, "EDGES", false);
    if (asked->news.chance >= 0) {
        put(line, "chance", decimal_exact(asked->news.chance).text);
    }
    if (asked->news.trials > 0) {
        put(line, "trials", phrase_of("%d", asked->news.trials).text);
    }
    if (asked->anonymous) {
        put(line, "anonymous", NULL);
    }
    put_text(line, "output", asked->path, "report.html", false);
}

fl_status write_command(FILE *out, const findings *f, fl_error *error)
{
    (void)error;
    const report_request *asked = f->asked;
    const char *input = asked->launch->source.graph;
    const bool piped = strcmp(input, "-") == 0;
    html(out,
         "<h2>To repeat this report</h2>\n<p class=\"fine\">%s fairlink " FAIRLINK_VERSION
         ", run this in the same folder%s.%s</p>\n<pre>fairlink report ",
         asked->unsaved
             ? "This plan was made in the explorer, and was not saved as it stands. Save "
               "it under the name below. Then, with"
             : "With",
         piped ? ", with the same data on standard input" : "",
         f->anonymous ? " Words in capitals stand for what is withheld." : "");
    if (f->anonymous) {
        input = asked->from_plan ? "PLAN" : "GRAPH";
    }
    html(out, "%s", input[0] == '-' && !piped ? "./" : "");
    write_quoted(out, input, strlen(input));
    command_line line = {out, f, strlen("fairlink report ") + strlen(input)};
    put_options(&line, asked);
    html(out, "</pre>\n");
    return FL_OK;
}
