/* What fairlink knows of its settings, rules, algorithms, objectives, decisions and figures, a
 * descriptor each. Flags, menus, help and files are all made from these. Descriptors are constant,
 * and may grow at their ends. Each function gives NULL for an index or a name that has none, so a
 * loop from 0 lists them all. */
#ifndef FAIRLINK_DESCRIBE_H
#define FAIRLINK_DESCRIBE_H

#include <fairlink/plan.h>

/* ---- Settings and rules ---- */

typedef enum {
    FL_VALUE_CHOICE,
    FL_VALUE_FRACTION,
    FL_VALUE_COUNT,
    FL_VALUE_LIMIT, /* a count, or off */
    FL_VALUE_SEED,
    FL_VALUE_SWITCH,
    FL_VALUE_TEXT,
    FL_VALUE_DISTANCE, /* a number above 0, or auto */
    FL_VALUE_TARGET,   /* a number or a percentage, or off */
} fl_value_kind;

/* What a text must be, and so what a menu can offer for it. */
typedef enum {
    FL_FORM_ANY,
    FL_FORM_CONDITION,
    FL_FORM_COLUMN,
    FL_FORM_COLUMN_OF_COUNTS,
    FL_FORM_TWO_LIMITS, /* "1,3" */
} fl_text_form;

typedef struct {
    const char *name;        /* of the flag, in `set` and in files: "max-hops" */
    const char *title;       /* for a menu: "Hops apart" */
    const char *placeholder; /* for the value, as the help uses it; NULL for a switch */
    const char *help;
    fl_value_kind kind;
    bool is_rule;
    bool repeatable;                      /* a rule that can be given twice, and then needs both */
    bool may_be_0, may_be_1;              /* a fraction */
    const char *(*choice)(int32_t index); /* a choice's words, then NULL */
    const char *stated; /* a rule in force, with # for its value: "within # hops"; or NULL */
    fl_text_form form;
} fl_setting_info;

/* The fields of fl_settings, then the rules that a plan holds as text. */
FL_API const fl_setting_info *fl_setting_at(int32_t index);
FL_API const fl_setting_info *fl_setting_find(const char *name);

/* Whether fl_settings has it. If not, it is a rule for fl_plan_set(). */
FL_API bool fl_setting_is_field(const fl_setting_info *setting);

/* Checks the value's form, which needs no graph. */
FL_API fl_status fl_setting_check(const fl_setting_info *setting, const char *value,
                                  fl_error *error);

/* Changes a setting or a rule by name. "off" lifts a rule. A repeatable rule gains the value beside
 * those that it has. */
FL_API fl_status fl_plan_set(fl_plan *plan, const char *name, const char *value, fl_error *error);

typedef struct {
    const fl_setting_info *setting;
    const char *value;
    const char *caution; /* what may be a slip, such as a value that no one has; or NULL */
} fl_rule;

/* The plan's rules that are no field of fl_settings, in the order given. */
FL_API const fl_rule *fl_plan_rule(const fl_plan *plan, int32_t index);

/* ---- Algorithms and objectives ---- */

typedef enum {
    FL_FAMILY_AUTO,
    FL_FAMILY_GREEDY,   /* lowers F */
    FL_FAMILY_BASELINE, /* ignores F, and joins two groups */
    FL_FAMILY_OPTIMUM,  /* tries every set of edges */
} fl_family;

typedef struct {
    const char *name, *title, *summary;
    fl_family family;
    bool pays_each_step; /* fl_plan_forecast() holds for every edge, not just the first */
} fl_algorithm_info;

FL_API const fl_algorithm_info *fl_algorithm_at(int32_t algorithm);

typedef struct {
    const char *name;
    const char *fairness; /* what F weighs R against */
    int32_t least_groups; /* with fewer, F is R */
    const char *brief;    /* `fairness` in two words */
} fl_objective_info;

FL_API const fl_objective_info *fl_objective_at(int32_t objective);

/* ---- Decisions ---- */

typedef enum {
    FL_ADDS_EDGE,
    FL_RULES_OUT,
    FL_TAKES_BACK_EDGE,
    FL_TAKES_BACK_RULING,
    FL_TAKES_AWAY,
    FL_FOLLOWS_UP, /* on an edge that stays in the plan */
} fl_decision_role;

typedef struct {
    const char *name; /* as a command, and in files: "reject" */
    const char *past; /* "rejected" */
    fl_decision_role role;
    bool of_node, of_pair; /* what it can be about */
    bool changes_figures;
    bool manual; /* it adds a pair that no algorithm chose */
    bool sets_status;
    fl_edge_status status;
    int32_t lasts; /* it rules out until so many more edges have been added; 0 for good */
} fl_decision_info;

FL_API const fl_decision_info *fl_decision_kind_at(int32_t kind);

/* ---- Figures ---- */

typedef struct {
    const char *name;    /* its symbol, and its key in JSON and CSV: "R" */
    const char *meaning; /* "resistance" */
    int32_t least_groups;
    bool is_distance; /* in R's units, and so shown with R's decimals */
    bool is_relative; /* depends on the settings, so that runs do not start from one value */
    double (*value)(const fl_figures *figures, int32_t groups);
    double (*margin)(const fl_figures *figures); /* when estimated; NULL if it has none */
} fl_figure_info;

/* The figures of the whole graph that have a meaning with this many groups. */
FL_API const fl_figure_info *fl_figure_at(int32_t index, int32_t groups);

#endif
