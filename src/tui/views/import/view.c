/* The import screen's commands. Each changes a draft of the source, which is then read again. */
#include "tui/views/import/import.h"

static import_state *state_of(const explorer *e)
{
    return view_state(e, &import_view);
}

static phrase *drafted(import_state *state, const char *option)
{
    return &state->draft.value[read_option_index(option)];
}

static void forget(import_state *state)
{
    fl_import_destroy(state->preview);
    state->preview = NULL;
    state->offer_count = state->column = 0;
}

static void reset(explorer *e)
{
    forget(state_of(e));
    if (e->view == &import_view) {
        show_view(e, e->views.home);
    }
}

typedef struct {
    source_copy source;
    int chosen;
    fl_import *preview;
} preview_request;

static fl_status run_preview(workspace *w, void *arguments, fl_error *error)
{
    preview_request *asked = arguments;
    const fl_source source = source_of(&asked->source);
    return fl_import_create(&source, w->progress, &asked->preview, error);
}

static void release_preview(void *arguments)
{
    fl_import_destroy(((preview_request *)arguments)->preview);
}

static fl_status look(explorer *e, const source_copy *source, int chosen);

static void previewed(explorer *e, void *arguments)
{
    preview_request *asked = arguments;
    import_state *state = state_of(e);
    fl_import_destroy(state->preview);
    const fl_import *preview = state->preview = asked->preview;
    asked->preview = NULL;
    state->draft = asked->source;
    state->chosen = asked->chosen;
    source_copy_from(&state->spelled, &preview->reading);
    state->column = MAX(MIN(state->column, preview->columns - 1), 0);
    if (preview->offer_count == 0) {
        return;
    }
    state->doubt = phrase_of("%s", preview->problem.message);
    state->offer_count = MIN(preview->offer_count, MAX_READINGS);
    for (int i = 0; i < state->offer_count; i++) {
        source_copy_from(&state->offers[i].source, &preview->offers[i].source);
        state->offers[i].words = phrase_of("%s", preview->offers[i].words);
        state->offers[i].gives = phrase_of("%s", preview->offers[i].gives);
    }
    /* Each offer settles the option that was in doubt, so this comes to an end. */
    look(e, &state->offers[0].source, 0);
}

static fl_status look(explorer *e, const source_copy *source, int chosen)
{
    return job_start(e, &(worker_job){run_preview, previewed, .release = release_preview},
                     &(preview_request){*source, chosen, NULL}, sizeof(preview_request));
}

/* The draft changes only once it has been read, so a cancel leaves screen and draft as they were.
 */
static fl_status look_at_change(explorer *e, const source_copy *before)
{
    import_state *state = state_of(e);
    const fl_status status = look(e, &state->draft, NO_READING);
    state->draft = *before;
    return status;
}

static fl_status check_open(const explorer *e, fl_error *error)
{
    return state_of(e)->preview && e->acting == &import_view
               ? FL_OK
               : FAIL(error, FL_INVALID, "that is for the import screen; %s opens it",
                      KEY_FOR(e, "import"));
}

static fl_status begin(explorer *e, fl_error *error)
{
    import_state *state = state_of(e);
    const bool doubted = e->session.in_doubt;
    const fl_source *source = e->network ? fl_network_source(e->network) : NULL;
    if (!doubted && !source) {
        return FAIL(error, FL_INVALID, "no graph is open yet");
    }
    if (!doubted && !can_read_again(source)) {
        return FAIL(error, FL_INVALID, "the graph came through a pipe, so it cannot be read again");
    }
    forget(state);
    e->session.in_doubt = false;
    state->of_open_graph = !doubted;
    state->draft = e->session.doubted;
    if (!doubted) {
        source_copy_from(&state->draft, source);
    }
    show_view(e, &import_view);
    return FL_OK;
}

/* It shows at once, so that the keys typed next are this screen's. */
static fl_status do_import(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    TRY(begin(e, error));
    submit(e, "import set", e->scripted);
    return FL_OK;
}

static fl_status do_option(explorer *e, const char *arguments, fl_error *error)
{
    import_state *state = state_of(e);
    const word name = word_take(&arguments);
    const bool weights = strcmp(name.text, "weights") == 0;
    if (name.text[0] && !weights && read_option_index(name.text) < 0) {
        return FAIL(error, FL_INVALID, "reading has no option '%.40s'; Tab lists them", name.text);
    }
    TRY(e->acting == &import_view ? FL_OK : begin(e, error));
    const source_copy before = state->draft;
    if (weights) {
        state->draft.weights = strcmp(arguments, "off") != 0;
        *drafted(state, "weight-column") =
            phrase_of("%s", state->draft.weights && strcmp(arguments, "on") != 0 ? arguments : "");
    } else if (name.text[0]) {
        *drafted(state, name.text) = phrase_of("%s", word_whole(arguments).text);
    }
    return look_at_change(e, &before);
}

static void complete_option(const explorer *e, completion *c)
{
    (void)e;
    completion_offer(c, "weights");
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        if (option->help) {
            completion_offer(c, option->name);
        }
    }
}

/* Spells out the ends, once the column under the cursor has taken or lost one of those roles. */
static fl_status draft_ends(import_state *state, fl_column_role role, fl_error *error)
{
    const fl_import *preview = state->preview;
    const fl_column_role had = preview->role[state->column];
    const char *old = import_value(state, "target-column");
    phrase targets = {""};
    int32_t source = -1;
    int32_t run = 0;
    for (int32_t c = 0; c <= preview->columns; c++) {
        fl_column_role now = c < preview->columns ? preview->role[c] : FL_COLUMN_UNUSED;
        if (c == state->column) {
            now = role == FL_COLUMN_TARGET && had == role ? FL_COLUMN_UNUSED : role;
        } else if (now == FL_COLUMN_SOURCE && role == FL_COLUMN_SOURCE) {
            now = had == FL_COLUMN_TARGET ? had : FL_COLUMN_UNUSED;
        }
        source = now == FL_COLUMN_SOURCE ? c : source;
        const bool open_ended = c == preview->columns && *old && old[strlen(old) - 1] == '-';
        if (now != FL_COLUMN_TARGET && run > 0) {
            phrase_add(&targets, ",", phrase_of("%d", c - run + 1).text);
            phrase_add(&targets, "", open_ended ? "-" : run > 1 ? phrase_of("-%d", c).text : "");
        }
        run = now == FL_COLUMN_TARGET ? run + 1 : 0;
    }
    if (!targets.text[0] && role == FL_COLUMN_TARGET) {
        return FAIL(error, FL_INVALID, "a tie needs a target; make another column one first");
    }
    const char *shape = import_value(state, "shape");
    const bool of_rows = strcmp(shape, "matrix") != 0 && strcmp(shape, "sideways") != 0;
    *drafted(state, "shape") = phrase_of("%s", of_rows ? "" : shape);
    *drafted(state, "source-column") = source < 0 ? (phrase){""} : phrase_of("%d", source + 1);
    *drafted(state, "target-column") = targets;
    return FL_OK;
}

static fl_status do_role(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_open(e, error));
    import_state *state = state_of(e);
    const source_copy before = state->draft;
    const bool table = state->preview->columns > 0;
    const fl_column_role had = table ? state->preview->role[state->column] : FL_COLUMN_SOURCE;
    const bool is_end = had == FL_COLUMN_SOURCE || had == FL_COLUMN_TARGET;
    const phrase number = phrase_of("%d", state->column + 1);
    if (strcmp(arguments, "weight") == 0) {
        /* On a column of names, it switches whatever weights the file has. */
        state->draft.weights = is_end ? !state->draft.weights : had != FL_COLUMN_WEIGHT;
        *drafted(state, "weight-column") = state->draft.weights && !is_end ? number : (phrase){""};
    } else if (!table) {
        return FAIL(error, FL_INVALID, "only a table has columns");
    } else if (strcmp(arguments, "tie") == 0) {
        if (is_end) {
            return FAIL(error, FL_INVALID, "this column holds names; move to one with zeros");
        }
        *drafted(state, "tie-column") = had == FL_COLUMN_TIE ? phrase_of("none") : number;
    } else if (strcmp(arguments, "source") == 0 || strcmp(arguments, "target") == 0) {
        TRY(draft_ends(state, arguments[0] == 's' ? FL_COLUMN_SOURCE : FL_COLUMN_TARGET, error));
    } else {
        return FAIL(error, FL_INVALID, "a role is source, target, weight or tie");
    }
    return look_at_change(e, &before);
}

static fl_status do_next(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_open(e, error));
    import_state *state = state_of(e);
    const int index = read_option_index(arguments);
    if (index < 0 || !fl_read_options()[index].choices) {
        return FAIL(error, FL_INVALID, "give an option that has words, such as shape");
    }
    const source_copy before = state->draft;
    const char *const *words = fl_read_options()[index].choices();
    const char *const *now = words;
    while (*now && strcmp(*now, import_value(state, arguments)) != 0) {
        now++;
    }
    state->draft.value[index] = phrase_of("%s", *now && now[1] ? now[1] : words[0]);
    /* What suited one shape would only get in the way of the next. */
    static const char *const of_shape[] = {"source-column", "target-column", "tie-column",
                                           "weight-column", "two-mode",      "missing"};
    for (size_t i = 0; strcmp(arguments, "shape") == 0 && i < COUNT_OF(of_shape); i++) {
        *drafted(state, of_shape[i]) = (phrase){""};
    }
    return look_at_change(e, &before);
}

/* The conditions so far, or else the start of one on the cursor's column. */
static const char *present_condition(const explorer *e, const view *in)
{
    static phrase text;
    const import_state *state = state_of(e);
    const fl_import *preview = state->preview;
    (void)in;
    const char *name = preview && preview->has_header ? preview->cell[state->column] : "";
    text = *name && !strpbrk(name, "=<>&") ? phrase_of("%s=", name)
                                           : phrase_of("%d=", state->column + 1);
    if (preview && *import_value(state, "where")) {
        text = phrase_of("%s", import_value(state, "where"));
        for (char *end = strchr(text.text, '\n'); end; end = strchr(end, '\n')) {
            *end = '&';
        }
    }
    return text.text;
}

static fl_status do_where(explorer *e, const char *arguments, fl_error *error)
{
    TRY(e->acting == &import_view ? FL_OK : begin(e, error));
    import_state *state = state_of(e);
    const source_copy before = state->draft;
    phrase *where = drafted(state, "where");
    *where = phrase_of("%s", arguments);
    /* An & starts another condition only if one follows: R&D is a value. */
    for (char *and = strchr(where->text, '&'); and; and = strchr(and+1, '&')) {
        *and = (char)(strcspn(and+1, "=<>") < strcspn(and+1, "&") ? '\n' : '&');
    }
    return look_at_change(e, &before);
}

static fl_status parse_step(const char *arguments, int32_t count, int32_t *place, fl_error *error)
{
    const int step = (strcmp(arguments, "next") == 0) - (strcmp(arguments, "previous") == 0);
    int32_t number = MAX(MIN(*place + step, count - 1), 0) + 1;
    TRY(step ? FL_OK : parse_integer(arguments, 1, MAX(count, 1), &number, error));
    *place = number - 1;
    return FL_OK;
}

static fl_status do_column(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_open(e, error));
    return parse_step(arguments, state_of(e)->preview->columns, &state_of(e)->column, error);
}

static fl_status do_offer(explorer *e, const char *arguments, fl_error *error)
{
    TRY(check_open(e, error));
    const import_state *state = state_of(e);
    int32_t chosen = state->chosen;
    TRY(parse_step(arguments, state->offer_count, &chosen, error));
    return state->offer_count > 0 && chosen != state->chosen
               ? look(e, &state->offers[chosen].source, chosen)
               : FL_OK;
}

static fl_status do_read(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    TRY(check_open(e, error));
    const import_state *state = state_of(e);
    if (state->preview->problem.status != FL_OK) {
        return FAIL(error, FL_INVALID, "this reading gives no graph; change it first");
    }
    lead_to_view(e, e->views.last_tab);
    return session_reopen(e, &state->draft, state->of_open_graph);
}

static fl_status do_close(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    queue_clear(&e->queue);
    if (e->work.task == TASK_JOB) {
        worker_cancel(&e->work.worker);
    }
    if (e->view == &import_view && (e->work.task != TASK_JOB || !state_of(e)->preview)) {
        show_view(e, e->views.last_tab);
        if (!e->plan.network) {
            (e->network ? menu_of_columns : menu_of_files)(e);
        }
    }
    return FL_OK;
}

enum { READS = WITH_WORKER | WITHOUT_PLAN };

/* clang-format off */
static const action actions[] = {
    {"import", "", "I", "see how the graph is read, and change it, keeping the plan",
     do_import, .flags = WITHOUT_PLAN, .after = "press", .section = "Import"},
    {"import set", "[OPTION VALUE]", "", "set any option of reading; without a value, leave it open",
     do_option, .flags = READS, .complete = complete_option},
    {"import offer", "N", "Up previous,k previous,Down next,j next", "try a reading that is on offer",
     do_offer, .flags = READS, .only_in = &import_view},
    {"import column", "N", "Left previous,h previous,Right next,l next", "move to a column",
     do_column, .flags = ANYWHERE, .only_in = &import_view},
    {"import role", "ROLE", "s source,t target,w weight,z tie", "give the column a role, or take it away",
     do_role, .flags = READS, .only_in = &import_view},
    {"import next", "OPTION", "m shape,H header,p two-mode,c split,f fill-down", "the option's next word",
     do_next, .flags = READS, .only_in = &import_view},
    {"import where", "[COND]", "/ ...", "keep only the rows that meet it; & joins several",
     do_where, .flags = READS, .takes = TAKES_TEXT, .present = present_condition, .only_in = &import_view},
    {"import read", "", "Enter", "read the file as shown",
     do_read, .flags = READS, .only_in = &import_view},
    {"import close", "", "Esc", "leave all as it was",
     do_close, .flags = WITHOUT_PLAN | QUIET, .only_in = &import_view},
    {0},
};
/* clang-format on */

static void draw(const explorer *e, frame *f, rect area)
{
    import_draw(e, state_of(e), f, area);
}

static const hint hints[] = {{"read it so", "import read", NULL},
                             {"column", "import column previous", "import column next"},
                             {"source", "import role source", NULL},
                             {"target", "import role target", NULL},
                             {"back", "import close", NULL},
                             {0}};

const view import_view = {
    .title = "Import",
    .whole_page = true,
    .without_plan = true,
    .state_size = sizeof(import_state),
    .actions = actions,
    .hints = hints,
    .draw = draw,
    .reset = reset,
};
