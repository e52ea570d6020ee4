/* A tool for man/update, not installed: prints one part of the man page, or a shell's completions,
 * from the program's own tables. */
#include "cli/options.h"
#include "tui/tui.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

static void put_roff(const char *text)
{
    for (; *text; text++) {
        printf(*text == '-' ? "\\%c" : "%c", *text);
    }
}

static void write_synopsis(void)
{
    for (const command_info *const *c = commands; *c; c++) {
        printf("%s\\fBfairlink%s%s\\fR ", c == commands ? "" : ".br\n", (*c)->name[0] ? " " : "",
               (*c)->name);
        put_roff((*c)->operands);
        puts(" [\\fIoptions\\fR]");
    }
}

/* Names the commands that take an option, unless all that read a graph do. */
static void write_scope(const option *entry)
{
    if (!entry->owner && (entry->set & ~READING_OPTIONS) == 0) {
        return;
    }
    const char *before = "For ";
    for (const command_info *const *c = commands; *c; c++) {
        if (option_applies(entry, *c)) {
            printf(c == commands ? "%sthe explorer%s" : "%s\\fB%s\\fR", before, (*c)->name);
            before = ", ";
        }
    }
    puts(".");
}

static void write_options(void)
{
    for (const option *entry = all_options(); entry->name; entry++) {
        if (entry->section) {
            printf(".SS %s\n", entry->section);
        }
        fputs(".TP\n.B ", stdout);
        put_roff(option_synopsis(entry).text);
        phrase help = option_describe(entry);
        help.text[0] = (char)toupper(help.text[0]);
        putchar('\n');
        put_roff(help.text);
        puts(".");
        write_scope(entry);
    }
}

static void write_keys(void)
{
    tui_write_manual(stdout);
}

static const char *dashes(const option *entry)
{
    return entry->name[1] ? "--" : "-";
}

static void write_bash_words(const char *pattern, const command_info *command)
{
    printf("        %s) words='", pattern);
    for (const option *entry = all_options(); entry->name; entry++) {
        if (option_applies(entry, command)) {
            printf(" %s%s", dashes(entry), entry->name);
        }
    }
    puts("' ;;");
}

static void write_bash(void)
{
    puts("    case $previous in");
    for (const option *entry = all_options(); entry->name; entry++) {
        if (entry->value) {
            printf("    %s%s) %s'%s' ;;\n", dashes(entry), entry->name,
                   entry->kind == TAKES_FILE ? "files=true words=" : "words=",
                   option_choices(entry, " ").text);
        }
    }
    puts("    *)\n        operand=true\n        case ${COMP_WORDS[1]} in");
    for (const command_info *const *c = commands + 1; *c; c++) {
        write_bash_words((*c)->name, *c);
    }
    write_bash_words("*", &explore_command);
    fputs("        esac\n        ;;\n    esac\n    local commands='", stdout);
    for (const command_info *const *c = commands + 1; *c; c++) {
        printf(" %s", (*c)->name);
    }
    puts("'");
}

/* Inside single quotes, and inside the brackets of _arguments. */
static void put_zsh(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'') {
            fputs("'\\''", stdout);
        } else {
            printf(strchr("[]:", *text) ? "\\%c" : "%c", *text);
        }
    }
}

static void write_zsh_option(const option *entry)
{
    const bool optional = entry->kind == TAKES_WEIGHTS;
    printf("'%s%s%s[", dashes(entry), entry->name,
           optional ? "=-" : (entry->value && entry->name[1] ? "=" : ""));
    put_zsh(entry->help);
    fputs(optional ? "]::NAME: " : "]", stdout);
    if (entry->choices) {
        printf(":%s:(%s)", entry->value, option_choices(entry, " ").text);
    } else if (entry->value) {
        printf(":%s:%s", entry->value, entry->kind == TAKES_FILE ? "_files" : " ");
    }
    putchar('\'');
}

static void write_zsh(void)
{
    puts("local -a subcommands=(");
    for (const command_info *const *c = commands + 1; *c; c++) {
        printf("    '%s:", (*c)->name);
        put_zsh((*c)->summary);
        puts("'");
    }
    puts(")\nlocal command=${subcommands[(r)${(b)words[2]}:*]%%:*}\nlocal -a specs");
    for (const option *entry = all_options(); entry->name; entry++) {
        const char *before = "[[ :$command == (";
        for (const command_info *const *c = commands; *c; c++) {
            if (option_applies(entry, *c)) {
                printf("%s:%s", before, (*c)->name);
                before = "|";
            }
        }
        fputs(") ]] && specs+=(", stdout);
        write_zsh_option(entry);
        puts(")");
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*write)(void);
    } parts[] = {{"synopsis", write_synopsis},
                 {"options", write_options},
                 {"keys", write_keys},
                 {"bash", write_bash},
                 {"zsh", write_zsh}};
    for (size_t i = 0; argc == 2 && i < COUNT_OF(parts); i++) {
        if (strcmp(argv[1], parts[i].name) == 0) {
            parts[i].write();
            return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
        }
    }
    fputs("usage: write-manual synopsis|options|keys|bash|zsh\n", stderr);
    return EXIT_USAGE;
}
