/* Commands that change the rules other than one whole rule at a time, which `set` does. */
#include "tui/commands/rules.h"

#include "base/condition.h"

/* Whether both are of the form COLUMN=..., for one column. */
static bool list_values_alike(const fl_setting_info *setting, const char *a, const char *b,
                              condition *first, condition *second)
{
    return setting->form == FL_FORM_CONDITION && condition_parse(a, first, NULL) == FL_OK &&
           condition_parse(b, second, NULL) == FL_OK && first->sign == IS_ONE_OF &&
           second->sign == IS_ONE_OF && strcasecmp(first->column, second->column) == 0;
}

/* The list's words but that one. Sets `had` if it was there. */
static word words_without(const char *list, const char *unwanted, bool *had)
{
    word rest = {""};
    size_t used = 0;
    *had = false;
    for (const char *next = list; next;) {
        const size_t length = strcspn(next, "|");
        if (length == strlen(unwanted) && strncasecmp(next, unwanted, length) == 0) {
            *had = true;
        } else {
            used += (size_t)snprintf(rest.text + used, sizeof rest.text - used, "|%.*s",
                                     (int)length, next);
        }
        next = next[length] ? next + length + 1 : NULL;
    }
    return rest;
}

bool has_rule(const snapshot *plan, const fl_setting_info *setting, const char *value)
{
    bool has = false;
    for (const fl_rule *rule = plan->rules; !has && rule < plan->rules + plan->rule_count; rule++) {
        condition held;
        condition asked;
        if (rule->setting == setting && strcasecmp(rule->value, value) == 0) {
            has = true;
        } else if (rule->setting == setting &&
                   list_values_alike(setting, rule->value, value, &held, &asked)) {
            words_without(held.value, asked.value, &has);
        }
    }
    return has;
}

void tell_of_cautions(explorer *e, const fl_setting_info *setting)
{
    for (const fl_rule *rule = e->plan.rules; rule < e->plan.rules + e->plan.rule_count; rule++) {
        if (rule->caution && (!setting || rule->setting == setting)) {
            warn_too(e, phrase_of("(%s: %s.)", rule->value, rule->caution).text);
        }
    }
}

typedef struct {
    const fl_setting_info *setting;
    word value;
} toggle_request;

/* The rule's value with the asked one put in or taken out; empty if nothing is left of it. False if
 * the rule is not the one for that value. */
static bool toggle_in(const fl_rule *rule, const toggle_request *asked, word *changed)
{
    condition held;
    condition wanted;
    changed->text[0] = '\0';
    if (rule->setting != asked->setting) {
        return false;
    }
    if (strcasecmp(rule->value, asked->value.text) == 0) {
        return true;
    }
    if (!list_values_alike(rule->setting, rule->value, asked->value.text, &held, &wanted)) {
        return false;
    }
    bool had = false;
    const word others = words_without(held.value, wanted.value, &had);
    if (others.text[0]) {
        snprintf(changed->text, sizeof changed->text, "%s=%s%s%s", held.column, others.text + 1,
                 had ? "" : "|", had ? "" : wanted.value);
    }
    return true;
}

static fl_status run_toggle(workspace *w, void *arguments, fl_error *error)
{
    const toggle_request *asked = arguments;
    fl_plan *plan = w->opened.plan;
    int32_t count = 0;
    while (fl_plan_rule(plan, count)) {
        count++;
    }
    word changed;
    int32_t at = 0;
    while (at < count && !toggle_in(fl_plan_rule(plan, at), asked, &changed)) {
        at++;
    }
    if (at == count) {
        return fl_plan_set(plan, asked->setting->name, asked->value.text, error);
    }
    fl_rule *rules = NEW_ARRAY(fl_rule, count);
    if (!rules) {
        return OUT_OF_MEMORY(error);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        rules[kept] = *fl_plan_rule(plan, i);
        rules[kept].value = i == at ? changed.text : rules[kept].value;
        kept += rules[kept].value[0] != '\0';
    }
    const fl_status status = fl_plan_set_rules(plan, rules, kept, error);
    free(rules);
    return status;
}

static void toggled(explorer *e, void *arguments)
{
    const fl_setting_info *setting = ((const toggle_request *)arguments)->setting;
    say(e, INK_TEXT, "%s is now %s", setting->name, snapshot_setting(&e->plan, setting).text);
    tell_of_cautions(e, setting);
}

fl_status do_toggle(explorer *e, const char *arguments, fl_error *error)
{
    const word name = word_take(&arguments);
    toggle_request asked = {fl_setting_find(name.text), word_whole(arguments)};
    if (!asked.setting || fl_setting_is_field(asked.setting)) {
        return FAIL(error, FL_INVALID, "'%s' is no rule on people, such as one-end or same",
                    name.text);
    }
    TRY(fl_setting_check(asked.setting, asked.value.text, error));
    return job_start(e, &(worker_job){run_toggle, toggled, .effect = CHANGES_START}, &asked,
                     sizeof asked);
}

/* Rules are not undone, so it says what they were. */
static void tell_of_replacement(explorer *e, const char *done, const phrase *before)
{
    say(e, INK_TEXT, "%s%s%s.", done, before->text[0] ? ". Before: " : "", before->text);
    tell_of_cautions(e, NULL);
}

static fl_status run_lift(workspace *w, void *arguments, fl_error *error)
{
    (void)arguments;
    fl_plan *plan = w->opened.plan;
    for (int32_t i = 0; fl_setting_at(i); i++) {
        if (fl_setting_at(i)->is_rule && fl_setting_is_field(fl_setting_at(i))) {
            TRY(fl_plan_set(plan, fl_setting_at(i)->name, "off", error));
        }
    }
    TRY(fl_plan_set_rules(plan, NULL, 0, error));
    return fl_plan_set_candidates(plan, NULL, 0, NULL, error);
}

static void lifted(explorer *e, void *before)
{
    tell_of_replacement(e, "The rules are lifted", before);
}

fl_status do_lift_rules(explorer *e, const char *arguments, fl_error *error)
{
    if (strcasecmp(arguments, "off") != 0) {
        return FAIL(error, FL_INVALID, "give `set rules off`; %s has the rules one by one",
                    KEY_FOR(e, "rules"));
    }
    phrase before = rules_phrase(&e->plan);
    return job_start(e, &(worker_job){run_lift, lifted, .effect = CHANGES_START}, &before,
                     sizeof before);
}

typedef struct {
    word path;
    phrase before;
} borrow_request;

static fl_status run_borrow(workspace *w, void *arguments, fl_error *error)
{
    return fl_plan_borrow_rules(w->opened.plan, ((const borrow_request *)arguments)->path.text,
                                error);
}

static void borrowed(explorer *e, void *arguments)
{
    const borrow_request *asked = arguments;
    const char *format = e->plan.ruled ? "Borrowed the rules of" : "There are no rules in";
    tell_of_replacement(e, phrase_of("%s %s", format, basename(asked->path.text)).text,
                        &asked->before);
}

fl_status do_borrow_rules(explorer *e, const char *arguments, fl_error *error)
{
    borrow_request asked = {.before = rules_phrase(&e->plan)};
    TRY(parse_file(arguments, &asked.path, error));
    TRY(check_not_pipe(e, asked.path.text, error));
    return job_start(e, &(worker_job){run_borrow, borrowed, .effect = CHANGES_START}, &asked,
                     sizeof asked);
}
