#include "tui/terminal/theme.h"

#include "base/error.h"
#include "base/memory.h"
#include "frontend/launch.h"

#include <dirent.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { THEME_VERSION = 1, OWN_THEMES = 0, SHIPPED_THEMES = 1 };

/* In the order of the inks. */
static const char *const role_names[] = {"text",  "dim",  "border",  "title",    "key",
                                         "good",  "bad",  "warning", "selected", "suggested",
                                         "added", "edge", "bar",     NULL};
_Static_assert(COUNT_OF(role_names) == INK_GROUP + 1, "a name for each role");

static bool parse_colour(const char *word, int *colour)
{
    static const char *const names[] = {"black", "red",     "green", "yellow",
                                        "blue",  "magenta", "cyan",  "white"};
    const size_t length = strlen(word);
    const bool bright = strncasecmp(word, "bright-", 7) == 0;
    for (int i = 0; i < (int)COUNT_OF(names); i++) {
        if (document_same_word(word + (bright ? 7 : 0), names[i])) {
            *colour = i + (bright ? 8 : 0);
            return true;
        }
    }
    if (word[0] == '#' && length == 7 && strspn(word + 1, "0123456789abcdefABCDEF") == 6) {
        const int bits = (int)strtol(word + 1, NULL, 16);
        *colour = colour_from_rgb((const int[]){bits >> 16, (bits >> 8) & 0xff, bits & 0xff});
        return true;
    }
    if (length > 0 && length <= 3 && strspn(word, "0123456789") == length) {
        *colour = (int)strtol(word, NULL, 10);
        return *colour < 256;
    }
    *colour = COLOUR_OWN;
    return document_same_word(word, "default");
}

static fl_status read_style(document_value value, style *result, fl_error *error)
{
    if (value.kind == DOCUMENT_MISSING) {
        return DOCUMENT_FAIL(value, error, "has no value; put a colour like \"#0087ff\" in quotes");
    }
    TRY(document_expect(value, DOCUMENT_TEXT, error));
    *result = (style){.colour = COLOUR_OWN};
    for (const char *at = value.text; *at; at += strspn(at, " ")) {
        char word[32];
        const size_t length = strcspn(at, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, at);
        at += length;
        if (document_same_word(word, "bold")) {
            result->bold = true;
        } else if (document_same_word(word, "dim")) {
            result->dim = true;
        } else if (document_same_word(word, "underline")) {
            result->underline = true;
        } else if (document_same_word(word, "reverse")) {
            result->reverse = true;
        } else if (!parse_colour(word, &result->colour)) {
            return DOCUMENT_FAIL(
                value, error,
                "'%s' is not a style; use default, a name such as red or "
                "bright-red, 0 to 255, \"#rrggbb\", bold, dim, underline or reverse",
                word);
        }
    }
    return FL_OK;
}

/* A short list repeats. */
static fl_status read_list(document_value list, style *styles, int count, fl_error *error)
{
    if (list.kind == DOCUMENT_MISSING) {
        return FL_OK;
    }
    TRY(document_expect(list, DOCUMENT_LIST, error));
    if (list.count < 1 || list.count > count) {
        return DOCUMENT_FAIL(list, error, "needs from 1 to %d styles", count);
    }
    for (int i = 0; i < count; i++) {
        TRY(read_style(document_item(list, i % list.count), &styles[i], error));
    }
    return FL_OK;
}

static fl_status read_theme(document_value root, theme *result, fl_error *error)
{
    static const char *const keys[] = {"version", "background", "braille", "styles",
                                       "groups",  "heat",       NULL};
    TRY(document_expect(root, DOCUMENT_MAP, error));
    TRY(document_check_version(document_get(root, "version"), THEME_VERSION, error));
    TRY(document_check_keys(root, keys, error));
    TRY(document_switch(document_get(root, "braille"), &result->braille, error));
    for (int i = 0; i < root.count; i++) {
        const document_value entry = document_item(root, i);
        if (document_same_word(entry.key, "background")) {
            style background;
            TRY(read_style(entry, &background, error));
            result->background = background.colour;
        }
    }
    const document_value styles = document_get(root, "styles");
    TRY(document_check_keys(styles, role_names, error));
    for (int i = 0; i < styles.count; i++) {
        const document_value entry = document_item(styles, i);
        for (int role = 0; role_names[role]; role++) {
            if (document_same_word(entry.key, role_names[role])) {
                TRY(read_style(entry, &result->styles[role], error));
            }
        }
    }
    TRY(read_list(document_get(root, "groups"), &result->styles[INK_GROUP], GROUP_INKS, error));
    return read_list(document_get(root, "heat"), &result->styles[INK_HEAT], HEAT_INKS, error);
}

static fl_status read_file(const char *path, theme *result, fl_error *error)
{
    document *file = NULL;
    TRY(document_load(path, &file, error));
    const fl_status status = read_theme(document_root(file), result, error);
    document_destroy(file);
    return status;
}

static bool folder_of(int place, char folder[PATH_MAX])
{
    return place == OWN_THEMES ? launch_config_path("themes", folder, PATH_MAX)
                               : launch_data_folder("themes", folder, PATH_MAX);
}

static bool find_in(int place, const char *name, char path[PATH_MAX])
{
    char folder[PATH_MAX];
    return folder_of(place, folder) &&
           snprintf(path, PATH_MAX, "%s/%s.yaml", folder, name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

static fl_status refuse_name(const char *name, fl_error *error)
{
    char names[MAX_THEMES][THEME_NAME_SIZE];
    char list[MAX_THEMES * (THEME_NAME_SIZE + 2)] = "";
    const int count = theme_names(names);
    char *end = list;
    for (int i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, names[i]), ", ");
    }
    return FAIL(error, FL_INVALID, "there is no theme '%s'; give %sor a theme file's path", name,
                list);
}

fl_status theme_load(const char *name, theme *loaded, fl_error *error)
{
    name = name ? name : "default";
    theme result = {.background = COLOUR_OWN};
    for (int i = 0; i < INK_COUNT; i++) {
        result.styles[i].colour = COLOUR_OWN;
    }
    char path[PATH_MAX];
    char names[MAX_THEMES][THEME_NAME_SIZE];
    if (!find_in(OWN_THEMES, name, path) && !find_in(SHIPPED_THEMES, name, path)) {
        for (int i = theme_names(names) - 1; i >= 0; i--) {
            name = document_same_word(name, names[i]) ? names[i] : name;
        }
    }
    snprintf(result.name, sizeof result.name, "%s", name);
    if (find_in(SHIPPED_THEMES, "default", path)) {
        TRY(read_file(path, &result, error));
    }
    if (find_in(OWN_THEMES, name, path) || find_in(SHIPPED_THEMES, name, path)) {
        TRY(read_file(path, &result, error));
    } else if (strpbrk(name, "/.")) {
        TRY(read_file(name, &result, error));
    } else if (strcmp(name, "default") != 0) {
        return refuse_name(name, error);
    }
    *loaded = result;
    return FL_OK;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

int theme_names(char names[MAX_THEMES][THEME_NAME_SIZE])
{
    int count = 0;
    for (int place = OWN_THEMES; place <= SHIPPED_THEMES; place++) {
        char path[PATH_MAX];
        DIR *folder = folder_of(place, path) ? opendir(path) : NULL;
        if (!folder) {
            continue;
        }
        for (const struct dirent *entry; count < MAX_THEMES && (entry = readdir(folder));) {
            const char *dot = strrchr(entry->d_name, '.');
            if (dot && dot > entry->d_name && strcmp(dot, ".yaml") == 0) {
                snprintf(names[count], THEME_NAME_SIZE, "%.*s", (int)(dot - entry->d_name),
                         entry->d_name);
                count += place == OWN_THEMES || !find_in(OWN_THEMES, names[count], path);
            }
        }
        closedir(folder);
    }
    qsort(names, (size_t)count, THEME_NAME_SIZE, compare_names);
    return count;
}
