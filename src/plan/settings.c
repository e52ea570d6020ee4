/* The settings' names, ranges and spellings, in one table. */
#include "plan/settings.h"

#include "base/condition.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/phrase.h"
#include "search/rules/rule.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

static const char *algorithm_choice(int32_t index)
{
    return fl_algorithm_at(index) ? fl_algorithm_at(index)->name : NULL;
}

static const char *objective_choice(int32_t index)
{
    return fl_objective_at(index) ? fl_objective_at(index)->name : NULL;
}

static const char *solver_choice(int32_t index)
{
    static const char *const names[] = {"auto", "direct", "iterative"};
    return index >= 0 && index < (int32_t)COUNT_OF(names) ? names[index] : NULL;
}

#define FIELD(field, ...)                                      \
    {                                                          \
        offsetof(fl_settings, field), &(const fl_setting_info) \
        {                                                      \
            __VA_ARGS__                                        \
        }                                                      \
    }

// clang-format off
static const struct {
    size_t offset;
    const fl_setting_info *info;
} FIELDS[] = {
    FIELD(algorithm, "algorithm", "Method", "NAME", "how edges are chosen",
          FL_VALUE_CHOICE, .choice = algorithm_choice),
    FIELD(objective, "objective", "Objective", "NAME",
          "lower each group's I, or the gap between the groups",
          FL_VALUE_CHOICE, .choice = objective_choice),
    FIELD(lambda, "lambda", "λ", "X", "the weight of fairness against R, from 0 to 1",
          FL_VALUE_FRACTION, .may_be_0 = true, .may_be_1 = true),
    FIELD(epsilon, "epsilon", "ε", "X",
          "Fast's tolerance, between 0 and 1; smaller is slower and better",
          .kind = FL_VALUE_FRACTION),
    FIELD(k, "k", "Budget", "N", "the budget of new edges", .kind = FL_VALUE_COUNT),
    FIELD(seed, "seed", "Seed", "N", "the same seed gives the same result", .kind = FL_VALUE_SEED),
    FIELD(solver, "solver", "Solver", "NAME", "how linear systems are solved",
          FL_VALUE_CHOICE, .choice = solver_choice),
    FIELD(prove, "prove", "Prove", NULL,
          "make Exact prove each pair the best, however long it takes",
          .kind = FL_VALUE_SWITCH),
    {offsetof(fl_settings, max_per_node), &max_per_node_rule.setting},
    {offsetof(fl_settings, max_hops), &max_hops_rule.setting},
    {offsetof(fl_settings, cross_group), &cross_group_rule.setting},
    FIELD(accept_rate, "accept-rate", "Accept rate", "P",
          "show the outcome if each edge forms with probability P",
          FL_VALUE_FRACTION, .may_be_1 = true),
    FIELD(everyone, "everyone", "Everyone", NULL,
          "also count the people who are cut off, and suggest bridges to them",
          .kind = FL_VALUE_SWITCH),
    FIELD(cut_off, "cut-off", "Distance apart", "X",
          "the resistance that counts between two people whom no path joins",
          .kind = FL_VALUE_DISTANCE),
    FIELD(until_gap, "until-gap", "Target", "X[%]",
          "stop once the gap between the groups is X, or X% of its start; k, if given, is the ceiling",
          .kind = FL_VALUE_TARGET),
};
// clang-format on

enum { FIELD_COUNT = COUNT_OF(FIELDS) };

_Static_assert(sizeof(fl_algorithm) == sizeof(int32_t), "choices are stored as int32_t");

fl_settings fl_settings_default(void)
{
    return (fl_settings){.lambda = 0.5, .epsilon = 0.3, .k = 10, .seed = 1, .accept_rate = 1};
}

bool fl_settings_k_binds(const fl_settings *settings)
{
    return !settings->until_gap.on || settings->until_gap.capped;
}

static const char *field_names[FIELD_COUNT + 1];

static void list_field_names(void)
{
    for (int32_t i = 0; i < FIELD_COUNT; i++) {
        field_names[i] = FIELDS[i].info->name;
    }
}

const char *const *fl_settings_names(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_field_names);
    return field_names;
}

const fl_setting_info *fl_setting_at(int32_t index)
{
    if (index < FIELD_COUNT) {
        return index < 0 ? NULL : FIELDS[index].info;
    }
    int32_t place = FIELD_COUNT;
    for (int32_t i = 0; rule_kind_at(i); i++) {
        if (rule_kind_at(i)->prepare && place++ == index) {
            return &rule_kind_at(i)->setting;
        }
    }
    return NULL;
}

static const char *setting_name(int32_t index)
{
    return fl_setting_at(index) ? fl_setting_at(index)->name : NULL;
}

typedef const char *word_list(int32_t index);

static int32_t find_word(word_list *words, const char *word)
{
    for (int32_t i = 0; words(i); i++) {
        if (strcasecmp(words(i), word) == 0) {
            return i;
        }
    }
    return -1;
}

static phrase join_words(word_list *words)
{
    phrase list = {""};
    for (int32_t i = 0; words(i); i++) {
        phrase_add(&list, words(i + 1) ? ", " : " or ", words(i));
    }
    return list;
}

const fl_setting_info *fl_setting_find(const char *name)
{
    return fl_setting_at(find_word(setting_name, name));
}

bool fl_setting_is_field(const fl_setting_info *setting)
{
    return find_word(setting_name, setting->name) < FIELD_COUNT;
}

static const char *on_word(int32_t index)
{
    static const char *const words[] = {"on", "yes", "true", "1", NULL};
    return words[index];
}

static const char *off_word(int32_t index)
{
    static const char *const words[] = {"off", "no", "false", "none", "0", NULL};
    return words[index];
}

bool setting_is_off(const fl_setting_info *setting, const char *value)
{
    /* Text may well be a column that is called "no". */
    return setting->kind == FL_VALUE_TEXT ? strcasecmp(value, "off") == 0
                                          : find_word(off_word, value) >= 0;
}

static bool parse_whole(const char *text, uint64_t most, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == '\0' && errno == 0 && *value <= most;
}

static bool parse_count(const char *text, int32_t *count)
{
    uint64_t whole = 0;
    const bool read = parse_whole(text, INT32_MAX, &whole);
    *count = read ? (int32_t)whole : 0;
    return *count > 0;
}

static bool parse_fraction(const fl_setting_info *setting, const char *text, double *fraction)
{
    if (!decimal_parse(text, fraction)) {
        return false;
    }
    *fraction = *fraction == 0 ? 0 : *fraction; /* not -0 */
    return (*fraction > 0 || (*fraction == 0 && setting->may_be_0)) &&
           (*fraction < 1 || (*fraction == 1 && setting->may_be_1));
}

static bool parse_distance(const char *text, double *distance)
{
    *distance = 0;
    return strcasecmp(text, "auto") == 0 ||
           (decimal_parse(text, distance) && *distance > 0 && *distance <= 1e9);
}

static bool parse_target(const fl_setting_info *setting, const char *text, fl_target *target)
{
    const size_t length = strcspn(text, "%");
    target->percent = strcmp(text + length, "%") == 0;
    target->on = (target->percent || !text[length]) &&
                 decimal_parse(phrase_of("%.*s", (int)length, text).text, &target->value);
    target->value = target->on ? target->value + 0.0 : 0; /* not -0 */
    return target->on ? target->value >= 0 && (!target->percent || target->value <= 100)
                      : setting_is_off(setting, text);
}

static fl_status expect(bool met, const fl_setting_info *setting, const char *wanted,
                        const char *text, fl_error *error)
{
    return met ? FL_OK
               : FAIL(error, FL_INVALID, "%s must be %s, not '%s'", setting->name, wanted, text);
}

static fl_status check_text(const fl_setting_info *setting, const char *text, fl_error *error)
{
    if (setting_is_off(setting, text)) {
        return FL_OK;
    }
    if (setting->form == FL_FORM_CONDITION) {
        fl_error cause;
        return condition_parse(text, &(condition){0}, &cause) == FL_OK
                   ? FL_OK
                   : FAIL(error, FL_INVALID, "%s: %s", setting->name, cause.message);
    }
    return setting->form == FL_FORM_TWO_LIMITS
               ? expect(parse_two_limits(text, &(end_counts){0}), setting,
                        "two limits of 1 or more, as in 1,3 or 1,off", text, error)
               : expect(text[0] != '\0', setting, "some text, or off", text, error);
}

static fl_status parse_value(const fl_setting_info *setting, const char *text, void *field,
                             fl_error *error)
{
    switch (setting->kind) {
    case FL_VALUE_CHOICE:
        *(int32_t *)field = find_word(setting->choice, text);
        return expect(*(int32_t *)field >= 0, setting, join_words(setting->choice).text, text,
                      error);
    case FL_VALUE_FRACTION:
        return expect(parse_fraction(setting, text, field), setting,
                      setting->may_be_0   ? "a number from 0 to 1"
                      : setting->may_be_1 ? "a number above 0 and at most 1"
                                          : "a number above 0 and below 1",
                      text, error);
    case FL_VALUE_COUNT:
        return expect(parse_count(text, field), setting, "a whole number from 1 to 2147483647",
                      text, error);
    case FL_VALUE_LIMIT:
        return expect(parse_count(text, field) || (text[0] != '0' && setting_is_off(setting, text)),
                      setting, "a whole number from 1 to 2147483647, or off", text, error);
    case FL_VALUE_SEED:
        return expect(parse_whole(text, UINT64_MAX, field), setting, "a whole number, 0 or more",
                      text, error);
    case FL_VALUE_SWITCH:
        *(bool *)field = find_word(on_word, text) >= 0;
        return expect(*(bool *)field || setting_is_off(setting, text), setting, "on or off", text,
                      error);
    case FL_VALUE_DISTANCE:
        return expect(parse_distance(text, field), setting,
                      "a number above 0 and at most 1e9, or auto", text, error);
    case FL_VALUE_TARGET:
        return expect(parse_target(setting, text, field), setting,
                      "a number, 0 or more, or a percentage up to 100%, or off", text, error);
    case FL_VALUE_TEXT:
        break;
    }
    return check_text(setting, text, error);
}

fl_status fl_setting_check(const fl_setting_info *setting, const char *value, fl_error *error)
{
    union {
        int32_t count;
        uint64_t seed;
        double fraction;
        bool on;
        fl_target target;
    } unused;
    return parse_value(setting, value, &unused, error);
}

fl_status fl_settings_set(fl_settings *settings, const char *name, const char *value,
                          fl_error *error)
{
    const int32_t index = find_word(setting_name, name);
    if (index < 0) {
        return FAIL(error, FL_INVALID, "there is no setting '%s'; try %s", name,
                    join_words(setting_name).text);
    }
    if (index >= FIELD_COUNT) {
        return FAIL(error, FL_INVALID, "%s is a rule of one plan, and cannot be set here", name);
    }
    fl_settings changed = *settings;
    TRY(parse_value(FIELDS[index].info, value, (char *)&changed + FIELDS[index].offset, error));
    changed.until_gap.capped |= FIELDS[index].offset == offsetof(fl_settings, k);
    *settings = changed;
    return FL_OK;
}

static phrase spell_value(const fl_setting_info *setting, const void *field)
{
    const int32_t *count = field;
    const fl_target *target = field;
    switch (setting->kind) {
    case FL_VALUE_CHOICE:
        return phrase_of("%s", setting->choice(*count) ? setting->choice(*count) : "?");
    case FL_VALUE_FRACTION:
        return phrase_of("%s", decimal_exact(*(const double *)field).text);
    case FL_VALUE_COUNT:
        return phrase_of("%" PRId32, *count);
    case FL_VALUE_LIMIT:
        return *count ? phrase_of("%" PRId32, *count) : phrase_of("off");
    case FL_VALUE_SEED:
        return phrase_of("%" PRIu64, *(const uint64_t *)field);
    case FL_VALUE_SWITCH:
        return phrase_of("%s", *(const bool *)field ? "on" : "off");
    case FL_VALUE_DISTANCE:
        return phrase_of("%s", *(const double *)field == 0
                                   ? "auto"
                                   : decimal_exact(*(const double *)field).text);
    case FL_VALUE_TARGET:
        return phrase_of("%s%s", target->on ? decimal_exact(target->value).text : "off",
                         target->on && target->percent ? "%" : "");
    case FL_VALUE_TEXT:
        break; /* fl_settings holds none */
    }
    return (phrase){""};
}

bool fl_settings_get(const fl_settings *settings, const char *name, char text[FL_SETTING_SIZE])
{
    const int32_t index = find_word(setting_name, name);
    if (index < 0 || index >= FIELD_COUNT) {
        return false;
    }
    snprintf(text, FL_SETTING_SIZE, "%s",
             spell_value(FIELDS[index].info, (const char *)settings + FIELDS[index].offset).text);
    return true;
}

fl_status settings_check(const fl_settings *settings, fl_error *error)
{
    for (int32_t i = 0; i < FIELD_COUNT; i++) {
        const phrase value = spell_value(FIELDS[i].info, (const char *)settings + FIELDS[i].offset);
        TRY(fl_setting_check(FIELDS[i].info, value.text, error));
    }
    return FL_OK;
}

fl_settings settings_with_rules_of(const fl_settings *settings, const fl_settings *other)
{
    const fl_settings from = other ? *other : fl_settings_default();
    fl_settings changed = *settings;
    for (int32_t i = 0; i < FIELD_COUNT; i++) {
        if (FIELDS[i].info->is_rule) {
            const phrase value =
                spell_value(FIELDS[i].info, (const char *)&from + FIELDS[i].offset);
            parse_value(FIELDS[i].info, value.text, (char *)&changed + FIELDS[i].offset, NULL);
        }
    }
    return changed;
}

bool settings_agree(const fl_settings *a, const fl_settings *b)
{
    bool agree = true;
    for (int32_t i = 0; i < FIELD_COUNT; i++) {
        agree &= strcmp(spell_value(FIELDS[i].info, (const char *)a + FIELDS[i].offset).text,
                        spell_value(FIELDS[i].info, (const char *)b + FIELDS[i].offset).text) == 0;
    }
    return agree;
}
