/* The menu of samples, lessons and nearby files. */
#include "tui/commands/commands.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_SHIPPED = 12, MAX_NEARBY = 24, MAX_LOOKED_AT = 2000 };

typedef struct {
    word file, groups;
    phrase stem, title, about, group_by;
} shipped;

typedef struct {
    const char *folder, *list, *file_key;
} shelf;

static const shelf samples = {"sample-graphs", "samples", "graph"};
static const shelf lessons = {"lessons", "lessons", "script"};

static const char *text_at(document_value map, const char *key)
{
    const char *text = document_get(map, key).text;
    return text ? text : "";
}

/* A missing or damaged index lists nothing. */
static int read_index(const shelf *from, shipped items[MAX_SHIPPED])
{
    word folder;
    word path;
    document *index = NULL;
    fl_error error;
    if (!launch_data_folder(from->folder, folder.text, sizeof folder.text)) {
        return 0;
    }
    snprintf(path.text, sizeof path.text, "%s/index.yaml", folder.text);
    if (document_load(path.text, &index, &error) != FL_OK) {
        return 0;
    }
    const document_value list = document_get(document_root(index), from->list);
    const int count = MIN(list.count, MAX_SHIPPED);
    for (int i = 0; i < count; i++) {
        const document_value entry = document_item(list, i);
        const char *file = text_at(entry, from->file_key);
        items[i] = (shipped){.stem = phrase_of("%.*s", (int)strcspn(file, "."), file),
                             .title = phrase_of("%s", text_at(entry, "title")),
                             .about = phrase_of("%s", text_at(entry, "about")),
                             .group_by = phrase_of("%s", text_at(entry, "group_by"))};
        snprintf(items[i].file.text, LINE_SIZE, "%s/%s", folder.text, file);
        if (*text_at(entry, "groups")) {
            snprintf(items[i].groups.text, LINE_SIZE, "%s/%s", folder.text,
                     text_at(entry, "groups"));
        }
    }
    document_destroy(index);
    return count;
}

static bool find_shipped(const shelf *from, const char *name, shipped *found)
{
    shipped items[MAX_SHIPPED];
    for (int i = read_index(from, items) - 1; i >= 0; i--) {
        if (strcmp(items[i].stem.text, name) == 0) {
            *found = items[i];
            return true;
        }
    }
    return false;
}

bool find_sample(const char *name, files_to_open *files)
{
    shipped found;
    if (!find_shipped(&samples, name, &found)) {
        return false;
    }
    *files = (files_to_open){found.file, found.groups, found.group_by};
    return true;
}

bool find_lesson(const char *name, word *path)
{
    shipped found;
    if (!find_shipped(&lessons, name, &found)) {
        return false;
    }
    *path = found.file;
    return true;
}

static void add_shipped(menu *m, const shelf *from, const char *heading, const char *verb)
{
    shipped items[MAX_SHIPPED];
    const int count = read_index(from, items);
    m->heading = heading;
    for (int i = 0; i < count; i++) {
        menu_add(m, items[i].title.text, items[i].about.text, false, "%s %s", verb,
                 items[i].stem.text);
    }
}

typedef struct {
    char name[256];
    time_t changed;
    off_t size;
} nearby_file;

static bool looks_openable(const char *name)
{
    static const char *const endings[] = {".csv",   ".tsv",     ".txt",  ".edges", ".edgelist",
                                          ".gml",   ".graphml", ".gexf", ".net",   ".paj",
                                          ".dl",    ".ncol",    ".lgl",  ".mtx",   ".graph",
                                          ".metis", ".json",    ".gz",   ".plan"};
    static const char *const others[] = {"groups",       "labels",        "readme",
                                         "license",      "meson_options", "cmakelists",
                                         "requirements", "package",       "compile_commands"};
    const char *ending = strrchr(name, '.');
    if (!ending || name[0] == '.') {
        return false;
    }
    if (strcmp(ending, ".yaml") == 0 || strcmp(ending, ".yml") == 0) {
        return fl_is_plan_file(name);
    }
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        known |= strcasecmp(ending, endings[i]) == 0;
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        known &= !strcasestr(name, others[i]);
    }
    return known;
}

/* The newest few in the working folder, newest first. */
static int list_nearby(nearby_file files[MAX_NEARBY + 1])
{
    DIR *folder = opendir(".");
    int count = 0;
    const struct dirent *entry = NULL;
    for (int seen = 0; folder && seen < MAX_LOOKED_AT && (entry = readdir(folder)); seen++) {
        struct stat status;
        if (stat(entry->d_name, &status) != 0 || !S_ISREG(status.st_mode) ||
            !looks_openable(entry->d_name)) {
            continue;
        }
        int place = count;
        for (; place > 0 && files[place - 1].changed < status.st_mtime; place--) {
            files[place] = files[place - 1];
        }
        files[place] = (nearby_file){.changed = status.st_mtime, .size = status.st_size};
        snprintf(files[place].name, sizeof files[place].name, "%s", entry->d_name);
        count = MIN(count + 1, MAX_NEARBY);
    }
    if (folder) {
        closedir(folder);
    }
    return count;
}

/* STEM.edges.csv goes with STEM.groups.csv. Empty if there is no such file. */
static phrase groups_beside(const char *name)
{
    const char *edges = strstr(name, "edges");
    for (int i = 0; edges && i < 2; i++) {
        const phrase groups =
            phrase_of("%.*sgroups%s", (int)(edges - name), name, i ? ".csv" : edges + 5);
        if (access(groups.text, R_OK) == 0) {
            return groups;
        }
    }
    return (phrase){""};
}

void menu_of_files(explorer *e)
{
    menu *m = &e->menu;
    menu_open(m, "Open", "");
    add_shipped(m, &samples, "Samples", "open");
    add_shipped(m, &lessons, "Lessons", "lesson");
    m->heading = "Your own";
    nearby_file files[MAX_NEARBY + 1];
    const int count = list_nearby(files);
    for (int i = 0; i < count; i++) {
        const phrase groups = groups_beside(files[i].name);
        const bool large = files[i].size >= 1000000;
        const phrase detail =
            phrase_of("%s %cB%s%s",
                      number_count(large ? files[i].size / 1000000 : files[i].size / 1000 + 1).text,
                      large ? 'M' : 'k', groups.text[0] ? ", with " : "", groups.text);
        menu_add(m, files[i].name, detail.text, false, "open %s %s",
                 word_quoted(files[i].name).text,
                 groups.text[0] ? word_quoted(groups.text).text : "");
    }
    menu_add(m, "Another file…", "Type the path of a graph or plan.", false, "open " UNFINISHED);
}

fl_status do_files(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    menu_of_files(e);
    return FL_OK;
}
