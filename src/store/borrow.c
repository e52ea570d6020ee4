/* Another plan's rules, without its graph. */
#include "store/plan_format.h"

#include "base/error.h"
#include "plan/plan.h"
#include "plan/settings.h"
#include "store/files.h"

static fl_status borrow(fl_plan *plan, const char *path, document_value root, fl_error *error)
{
    char folder[PATH_MAX];
    fl_settings theirs = fl_settings_default();
    TRY(document_settings(document_get(root, "settings"), fl_settings_names(), fl_settings_set,
                          &theirs, error));
    TRY(plan_read_rules(&(plan_replay){.root = root}, plan, error));
    const document_value candidates = document_get(root, "candidates");
    if (candidates.kind == DOCUMENT_MISSING) {
        TRY(fl_plan_set_candidates(plan, NULL, 0, NULL, error));
    } else {
        char file[PATH_MAX];
        TRY(plan_read_path(document_get(candidates, "file"),
                           path_folder(path, folder) ? folder : ".", file, error));
        /* A pipe would be waited on for ever. */
        TRY(file_can_be_read_again(file)
                ? fl_plan_read_candidates(plan, file, NULL, error)
                : DOCUMENT_FAIL(candidates, error, "there is no file %s", file));
    }
    plan->settings = settings_with_rules_of(&plan->settings, &theirs);
    return FL_OK;
}

fl_status fl_plan_borrow_rules(fl_plan *plan, const char *path, fl_error *error)
{
    if (file_can_be_read_again(path) && !fl_is_plan_file(path)) {
        return FAIL(error, FL_INVALID, "%s is not a plan, so it has no rules to borrow", path);
    }
    document *file = NULL;
    TRY(plan_load(path, &file, error));
    given_rules own = plan->given;
    plan->given = (given_rules){0};
    const fl_status status = borrow(plan, path, document_root(file), error);
    document_destroy(file);
    given_rules_finish(status == FL_OK ? &own : &plan->given);
    if (status != FL_OK) {
        plan->given = own;
    }
    plan_assign_ends(plan);
    return status;
}
