/* Reading a YAML file. Every error names the file, the line and the key. Keys and keywords
 * may be in any case. */
#ifndef BASE_DOCUMENT_H
#define BASE_DOCUMENT_H

#include <fairlink/settings.h>

#include <stdio.h>

typedef struct document document;

typedef enum { DOCUMENT_MISSING, DOCUMENT_TEXT, DOCUMENT_LIST, DOCUMENT_MAP } document_kind;

/* A place in a document. It and its text live as long as the document does. */
typedef struct {
    const document *file;
    document_kind kind; /* an absent key, or one with no value, is missing */
    const char *key;    /* NULL at the root; an item of a list has the list's key */
    size_t line;
    const char *text; /* NULL unless it is text */
    int32_t count;    /* items or entries */
    int node;
} document_value;

fl_status document_load(const char *path, document **file, fl_error *error);
fl_status document_read(FILE *stream, const char *name, document **file, fl_error *error);
void document_destroy(document *file);

/* Whether a key or a value is that keyword. `text` may be NULL. */
bool document_same_word(const char *text, const char *word);

document_value document_root(const document *file);
document_value document_get(document_value map, const char *key);

/* An item of a list, or an entry of a map with its key. */
document_value document_item(document_value parent, int32_t index);

void document_describe(document_value value, fl_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Yields FL_INVALID, with the message "PATH, line N: KEY: ...". */
#define DOCUMENT_FAIL(value, error, ...) (document_describe(value, error, __VA_ARGS__), FL_INVALID)

/* Passes `status` on. If another layer refused the value, its message gains the value's place. */
fl_status document_blame(document_value value, fl_status status, fl_error *error);

fl_status document_expect(document_value value, document_kind kind, fl_error *error);

/* Passes a missing value, or a map with no key twice and none outside `known`, which ends in NULL.
 * With NULL for `known`, the keys are users' text: any will do, and case tells them apart. */
fl_status document_check_keys(document_value map, const char *const *known, fl_error *error);

/* Refuses a version after `newest`. A missing one counts as 1. */
fl_status document_check_version(document_value version, int newest, fl_error *error);

/* Each leaves its result as it was when the value is missing. */
fl_status document_text(document_value value, const char **text, fl_error *error);
fl_status document_number(document_value value, double *number, fl_error *error);
fl_status document_integer(document_value value, int64_t least, int64_t most, int64_t *integer,
                           fl_error *error);
fl_status document_switch(document_value value, bool *on, fl_error *error);
fl_status document_choice(document_value value, const char *const *words, int count, int *choice,
                          fl_error *error);

/* These two take fl_settings_names() and fl_settings_set(), which lie above this layer. The first
 * sets what the value's key names, unless the value is missing. The second sets a whole map. */
typedef fl_status (*document_setter)(fl_settings *, const char *, const char *, fl_error *);
fl_status document_setting(document_value value, document_setter set, fl_settings *settings,
                           fl_error *error);
fl_status document_settings(document_value map, const char *const *names, document_setter set,
                            fl_settings *settings, fl_error *error);

#endif
