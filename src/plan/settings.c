/* The settings' names, ranges and spellings, in one table. */
#include "plan/settings.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char *const ALGORITHM_NAMES[] = {"auto", "exact",     "gradient",  "fast", "random",
                                              "dp",   "ds",        "bp",        "bs",   "fiedler",
                                              "er",   "optimum-r", "optimum-u", NULL};

static const struct {
    const char *title, *summary;
} ALGORITHMS[FL_ALGORITHM_COUNT] = {
    {"Auto", "Exact while it stays interactive, else Fast"},
    {"Exact", "the pair that truly lowers F most"},
    {"Gradient", "the farthest pair in the embedding"},
    {"Fast", "a sketch and its hull, then a re-scored shortlist"},
    {"Random", "any pair across groups"},
    {"DP", "the largest product of degrees, across groups"},
    {"DS", "the largest sum of degrees, across groups"},
    {"BP", "the largest product of betweenness, across groups"},
    {"BS", "the largest sum of betweenness, across groups"},
    {"Fiedler", "the farthest apart on the Fiedler vector, across groups"},
    {"ER", "the largest resistance distance, across groups"},
    {"Optimum-R", "the k edges with the least R, by trying every set"},
    {"Optimum-U", "the k edges with the least |U|, by trying every set"},
};

static const char *const OBJECTIVE_NAMES[] = {"paper", "gap", NULL};
static const char *const SOLVER_NAMES[] = {"auto", "direct", "iterative", NULL};

typedef enum { CHOICE, FRACTION, COUNT, LIMIT, SEED, SWITCH } setting_kind;

typedef struct {
    size_t offset;
    setting_kind kind;
    bool may_be_0, may_be_1; /* a fraction */
    const char *const *choices;
} setting;

static const char *const NAMES[] = {
    "algorithm", "objective",    "lambda",   "epsilon",     "k",           "seed", "solver",
    "prove",     "max-per-node", "max-hops", "cross-group", "accept-rate", NULL};

#define FIELD(name, of_kind) .offset = offsetof(fl_settings, name), .kind = (of_kind)

/* In the order of NAMES. */
static const setting SETTINGS[COUNT_OF(NAMES) - 1] = {
    {FIELD(algorithm, CHOICE), .choices = ALGORITHM_NAMES},
    {FIELD(objective, CHOICE), .choices = OBJECTIVE_NAMES},
    {FIELD(lambda, FRACTION), .may_be_0 = true, .may_be_1 = true},
    {FIELD(epsilon, FRACTION)},
    {FIELD(k, COUNT)},
    {FIELD(seed, SEED)},
    {FIELD(solver, CHOICE), .choices = SOLVER_NAMES},
    {FIELD(prove, SWITCH)},
    {FIELD(max_per_node, LIMIT)},
    {FIELD(max_hops, LIMIT)},
    {FIELD(cross_group, SWITCH)},
    {FIELD(accept_rate, FRACTION), .may_be_1 = true},
};

_Static_assert(sizeof(fl_algorithm) == sizeof(int32_t), "choices are stored as int32_t");

fl_settings fl_settings_default(void)
{
    return (fl_settings){.lambda = 0.5, .epsilon = 0.3, .k = 10, .seed = 1, .accept_rate = 1};
}

const char *const *fl_settings_names(void)
{
    return NAMES;
}

static int32_t find_word(const char *const *words, const char *word)
{
    for (int32_t i = 0; words[i]; i++) {
        if (strcasecmp(words[i], word) == 0) {
            return i;
        }
    }
    return -1;
}

static const char *word_at(const char *const *words, int32_t index)
{
    for (int32_t i = 0; words[i]; i++) {
        if (i == index) {
            return words[i];
        }
    }
    return "?";
}

static const char *join_words(const char *const *words, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; words[i]; i++) {
        const size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%s",
                 i == 0         ? ""
                 : words[i + 1] ? ", "
                                : " or ",
                 words[i]);
    }
    return text;
}

static bool parse_whole(const char *text, uint64_t most, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == '\0' && errno == 0 && *value <= most;
}

/* Stores the value and returns NULL, or says what it must be. */
static const char *parse_value(const setting *which, const char *text, void *field, char *scratch,
                               size_t size)
{
    static const char *const ON[] = {"on", "yes", "true", "1", NULL};
    static const char *const OFF[] = {"off", "no", "false", "none", "0", NULL};
    uint64_t whole = 0;
    double fraction = 0;
    switch (which->kind) {
    case CHOICE:
        *(int32_t *)field = find_word(which->choices, text);
        return *(int32_t *)field >= 0 ? NULL : join_words(which->choices, scratch, size);
    case FRACTION:
        if (decimal_parse(text, &fraction) &&
            (fraction > 0 || (fraction == 0 && which->may_be_0)) &&
            (fraction < 1 || (fraction == 1 && which->may_be_1))) {
            *(double *)field = fraction > 0 ? fraction : 0;
            return NULL;
        }
        return which->may_be_0   ? "a number from 0 to 1"
               : which->may_be_1 ? "a number above 0 and at most 1"
                                 : "a number above 0 and below 1";
    case SEED:
        return parse_whole(text, UINT64_MAX, field) ? NULL : "a whole number, 0 or more";
    case SWITCH:
        *(bool *)field = find_word(ON, text) >= 0;
        return *(bool *)field || find_word(OFF, text) >= 0 ? NULL : "on or off";
    default:
        if ((which->kind == LIMIT && text[0] != '0' && find_word(OFF, text) >= 0) ||
            (parse_whole(text, INT32_MAX, &whole) && whole > 0)) {
            *(int32_t *)field = (int32_t)whole;
            return NULL;
        }
        return which->kind == LIMIT ? "a whole number from 1 to 2147483647, or off"
                                    : "a whole number from 1 to 2147483647";
    }
}

fl_status fl_settings_set(fl_settings *settings, const char *name, const char *value,
                          fl_error *error)
{
    char words[256];
    const int32_t index = find_word(NAMES, name);
    if (index < 0) {
        return FAIL(error, FL_INVALID, "there is no setting '%s'; try %s", name,
                    join_words(NAMES, words, sizeof words));
    }
    fl_settings changed = *settings;
    const char *wanted = parse_value(
        &SETTINGS[index], value, (char *)&changed + SETTINGS[index].offset, words, sizeof words);
    if (wanted) {
        return FAIL(error, FL_INVALID, "%s must be %s, not '%s'", NAMES[index], wanted, value);
    }
    *settings = changed;
    return FL_OK;
}

bool fl_settings_get(const fl_settings *settings, const char *name, char text[FL_SETTING_SIZE])
{
    const int32_t index = find_word(NAMES, name);
    if (index < 0) {
        return false;
    }
    const setting *which = &SETTINGS[index];
    const void *field = (const char *)settings + which->offset;
    if (which->kind == CHOICE) {
        snprintf(text, FL_SETTING_SIZE, "%s", word_at(which->choices, *(const int32_t *)field));
    } else if (which->kind == FRACTION) {
        snprintf(text, FL_SETTING_SIZE, "%s", decimal_exact(*(const double *)field).text);
    } else if (which->kind == SEED) {
        snprintf(text, FL_SETTING_SIZE, "%" PRIu64, *(const uint64_t *)field);
    } else if (which->kind == SWITCH) {
        snprintf(text, FL_SETTING_SIZE, "%s", *(const bool *)field ? "on" : "off");
    } else if (which->kind == LIMIT && *(const int32_t *)field == 0) {
        snprintf(text, FL_SETTING_SIZE, "off");
    } else {
        snprintf(text, FL_SETTING_SIZE, "%" PRId32, *(const int32_t *)field);
    }
    return true;
}

fl_status settings_check(const fl_settings *settings, fl_error *error)
{
    fl_settings copy = *settings;
    for (size_t i = 0; NAMES[i]; i++) {
        char text[FL_SETTING_SIZE] = "";
        fl_settings_get(settings, NAMES[i], text);
        TRY(fl_settings_set(&copy, NAMES[i], text, error));
    }
    return FL_OK;
}

const char *fl_algorithm_name(fl_algorithm algorithm)
{
    return word_at(ALGORITHM_NAMES, (int32_t)algorithm);
}

const char *fl_algorithm_title(fl_algorithm algorithm)
{
    return algorithm < FL_ALGORITHM_COUNT ? ALGORITHMS[algorithm].title : "?";
}

const char *fl_algorithm_summary(fl_algorithm algorithm)
{
    return algorithm < FL_ALGORITHM_COUNT ? ALGORITHMS[algorithm].summary : "?";
}

const char *fl_objective_name(fl_objective objective)
{
    return word_at(OBJECTIVE_NAMES, (int32_t)objective);
}
