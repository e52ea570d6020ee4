#include "store/plan_format.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/utf8.h"
#include "plan/plan.h"
#include "store/files.h"

#include <math.h>
#include <string.h>
#include <yaml.h>

/* After the first failure, nothing more is written. */
typedef struct {
    yaml_emitter_t emitter;
    yaml_event_t event;
    bool failed;
} writer;

/* `made` is what the event's initialiser returned. */
static void emit(writer *yaml, int made)
{
    if (made && yaml->failed) {
        yaml_event_delete(&yaml->event);
    }
    yaml->failed = yaml->failed || !made || !yaml_emitter_emit(&yaml->emitter, &yaml->event);
}

static void scalar(writer *yaml, const char *text, yaml_scalar_style_t style)
{
    emit(yaml, text && yaml_scalar_event_initialize(&yaml->event, NULL, NULL,
                                                    (const yaml_char_t *)text, -1, 1, 1, style));
}

static void put_word(writer *yaml, const char *key, const char *word)
{
    scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    scalar(yaml, word, YAML_PLAIN_SCALAR_STYLE);
}

/* In quotes, so that 007, null and no stay text for every reader. */
static void put_text(writer *yaml, const char *key, const char *text)
{
    if (text) {
        char *valid = utf8_repaired(text);
        scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
        scalar(yaml, valid, YAML_DOUBLE_QUOTED_SCALAR_STYLE);
        free(valid);
    }
}

static void put_number(writer *yaml, const char *key, double number)
{
    if (!isfinite(number)) {
        return;
    }
    const decimal digits = decimal_exact(number);
    /* YAML 1.1 takes 1e-05 for text, and 1.0e-05 for a number. */
    const int whole = (int)strcspn(digits.text, ".e");
    char text[sizeof digits.text + 2];
    snprintf(text, sizeof text, "%.*s%s%s", whole, digits.text,
             digits.text[whole] == 'e' ? ".0" : "", digits.text + whole);
    put_word(yaml, key, text);
}

static void open_map(writer *yaml, const char *key, yaml_mapping_style_t style)
{
    if (key) {
        scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    }
    emit(yaml, yaml_mapping_start_event_initialize(&yaml->event, NULL, NULL, 1, style));
}

static void close_map(writer *yaml)
{
    emit(yaml, yaml_mapping_end_event_initialize(&yaml->event));
}

static void open_list(writer *yaml, const char *key)
{
    scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    emit(yaml, yaml_sequence_start_event_initialize(&yaml->event, NULL, NULL, 1,
                                                    YAML_BLOCK_SEQUENCE_STYLE));
}

static void close_list(writer *yaml)
{
    emit(yaml, yaml_sequence_end_event_initialize(&yaml->event));
}

static void put_file(writer *yaml, const plan_record *record, const char *file)
{
    char path[PATH_MAX];
    const bool placed =
        file && file_can_be_read_again(file) && path_from(record->folder, file, path);
    put_text(yaml, "file", placed ? path : file);
}

static void write_graph(writer *yaml, const plan_record *record)
{
    const fl_network *network = fl_network_main(fl_plan_network(record->plan));
    open_map(yaml, "graph", YAML_BLOCK_MAPPING_STYLE);
    put_file(yaml, record, record->source.graph);
    put_word(yaml, "weights", record->source.use_weights ? "true" : "false");
    for (const fl_read_option *option = fl_read_options(); option->name; option++) {
        put_text(yaml, option->name, fl_source_get(&record->source, option));
    }
    put_number(yaml, "nodes", fl_network_nodes(network));
    put_number(yaml, "edges", (double)fl_network_edges(network));
    put_text(yaml, "fingerprint", record->graph.text);
    close_map(yaml);
}

static void write_cut_off(writer *yaml, const fl_plan *plan)
{
    if (plan->usual_distance > 0 || plan->settings.everyone) {
        open_map(yaml, "cut-off", YAML_BLOCK_MAPPING_STYLE);
        put_number(yaml, "distance", plan->usual_distance > 0 ? plan->usual_distance : NAN);
        put_text(yaml, "fingerprint", fingerprint_cut_off(plan->network).text);
        close_map(yaml);
    }
}

static void write_groups(writer *yaml, const plan_record *record)
{
    const fl_grouping *grouping = fl_plan_grouping(record->plan);
    open_map(yaml, "groups", YAML_BLOCK_MAPPING_STYLE);
    put_file(yaml, record, record->source.groups);
    if (grouping) {
        put_text(yaml, "group-by", grouping->name);
        if (fl_plan_advantaged(record->plan) != FL_NO_GROUP) {
            put_text(yaml, "advantaged", grouping->label[fl_plan_advantaged(record->plan)]);
            put_text(yaml, "disadvantaged", grouping->label[fl_plan_disadvantaged(record->plan)]);
        }
        open_list(yaml, "sizes");
        for (int32_t g = 0; g < grouping->count; g++) {
            open_map(yaml, NULL, YAML_FLOW_MAPPING_STYLE);
            put_text(yaml, "label", grouping->label[g]);
            put_number(yaml, "nodes", grouping->size[g]);
            close_map(yaml);
        }
        close_list(yaml);
        put_text(yaml, "fingerprint", record->labels.text);
    }
    close_map(yaml);
}

static void write_settings(writer *yaml, const plan_record *record)
{
    open_map(yaml, "settings", YAML_BLOCK_MAPPING_STYLE);
    for (const char *const *name = fl_settings_names(); *name; name++) {
        char value[FL_SETTING_SIZE];
        fl_settings_get(fl_plan_settings(record->plan), *name, value);
        if (strcmp(*name, "k") != 0 || fl_settings_k_binds(fl_plan_settings(record->plan))) {
            put_word(yaml, *name, value);
        }
    }
    close_map(yaml);
    if (record->candidates) {
        open_map(yaml, "candidates", YAML_BLOCK_MAPPING_STYLE);
        put_file(yaml, record, record->candidates);
        put_number(yaml, "pairs", (double)fl_plan_candidates_count(record->plan));
        put_text(yaml, "fingerprint", fingerprint_candidates(record->plan).text);
        close_map(yaml);
    }
}

static void write_rules(writer *yaml, const fl_plan *plan)
{
    if (!fl_plan_rule(plan, 0)) {
        return;
    }
    open_list(yaml, "rules");
    for (int32_t i = 0; fl_plan_rule(plan, i); i++) {
        open_map(yaml, NULL, YAML_BLOCK_MAPPING_STYLE);
        put_text(yaml, fl_plan_rule(plan, i)->setting->name, fl_plan_rule(plan, i)->value);
        close_map(yaml);
    }
    close_list(yaml);
}

/* Dropping an earlier edge, or other groups or data, change what an edge is expected to bring. */
static void write_expected(writer *yaml, const fl_plan *plan, int32_t index)
{
    for (int32_t i = 0; i < plan->line.count; i++) {
        if (plan->line.steps[i].decision != index) {
            continue;
        }
        const fl_step step = fl_plan_step(plan, i);
        const fl_decision *then = &plan->decisions[index];
        if (fabs(step.R_change - then->R_change) + fabs(step.U_change - then->U_change) >
            1e-9 * fabs(step.R_change)) {
            put_number(yaml, "R-expected", step.R_change);
            put_number(yaml, "U-expected", step.U_change);
        }
    }
}

/* `index` is among the decisions that apply, or -1. */
static void write_decision(writer *yaml, const fl_plan *plan, const named_decision *named,
                           int32_t index)
{
    const fl_decision *decision = &named->decision;
    const fl_decision_info *kind = fl_decision_kind_at((int32_t)decision->kind);
    open_map(yaml, NULL, YAML_FLOW_MAPPING_STYLE);
    put_word(yaml, "action", kind->name);
    put_text(yaml, named->target ? "source" : "node", named->source);
    put_text(yaml, "target", named->target);
    put_text(yaml, "dormant", named->reason);
    put_text(yaml, "note", decision->note);
    put_word(yaml, "algorithm", fl_algorithm_name(decision->algorithm));
    put_word(yaml, "objective", fl_objective_name(decision->objective));
    put_number(yaml, "lambda", decision->lambda);
    put_number(yaml, "epsilon", decision->epsilon);
    if (kind->changes_figures) {
        put_number(yaml, "gain", decision->gain);
        put_number(yaml, "R-change", decision->R_change);
        put_number(yaml, "U-change", decision->U_change);
        write_expected(yaml, plan, index);
    }
    if (decision->unproved) {
        put_word(yaml, "unproved", "true");
    }
    if (decision->with_previous) {
        put_word(yaml, "with-previous", "true");
    }
    close_map(yaml);
}

static void write_decisions(writer *yaml, const fl_plan *plan)
{
    int32_t count = 0;
    named_decision *all = plan_named_decisions(plan, &count);
    yaml->failed |= !all;
    for (int undone = 0; all && undone <= 1; undone++) {
        open_list(yaml, undone ? "undone" : "decisions");
        for (int32_t i = 0, index = 0; i < count; i++) {
            if (all[i].undone == undone) {
                write_decision(yaml, plan, &all[i], all[i].reason ? -1 : index);
            }
            index += !all[i].reason;
        }
        close_list(yaml);
    }
    free(all);
}

static void write_forecast(writer *yaml, const char *figure, const fl_forecast *forecast)
{
    open_map(yaml, figure, YAML_FLOW_MAPPING_STYLE);
    put_number(yaml, "before", forecast->before);
    put_number(yaml, "predicted", forecast->predicted);
    put_number(yaml, "predicted-formed", forecast->predicted_formed);
    put_number(yaml, "came", forecast->came);
    close_map(yaml);
}

static void write_reviews(writer *yaml, const fl_plan *plan)
{
    if (plan->review_count == 0) {
        return;
    }
    open_list(yaml, "reviews");
    for (const fl_review *each = plan->reviews; each < plan->reviews + plan->review_count; each++) {
        open_map(yaml, NULL, YAML_BLOCK_MAPPING_STYLE);
        put_number(yaml, "planned", each->planned);
        put_number(yaml, "formed", each->formed);
        put_number(yaml, "nodes-before", (double)each->nodes_before);
        put_number(yaml, "nodes-after", (double)each->nodes_after);
        put_number(yaml, "edges-before", (double)each->edges_before);
        put_number(yaml, "edges-after", (double)each->edges_after);
        if (each->estimated) {
            put_word(yaml, "estimated", "true");
        }
        write_forecast(yaml, "R", &each->R);
        if (each->sides[0]) {
            put_text(yaml, "sides", each->sides);
            write_forecast(yaml, "U", &each->U);
        }
        close_map(yaml);
    }
    close_list(yaml);
}

static void write_start(writer *yaml, const fl_plan *plan)
{
    const fl_figures figures = plan_first_figures(plan, 0);
    open_map(yaml, "start", YAML_FLOW_MAPPING_STYLE);
    put_number(yaml, "R", figures.R);
    put_number(yaml, "U", fl_plan_advantaged(plan) != FL_NO_GROUP ? figures.U : NAN);
    close_map(yaml);
}

/* Comes last and is required, so that a file cut short at the end of a line is noticed. */
static void write_outcome(writer *yaml, const fl_plan *plan)
{
    const fl_figures figures = plan_first_figures(plan, fl_plan_edge_count(plan));
    open_map(yaml, "outcome", YAML_FLOW_MAPPING_STYLE);
    put_number(yaml, "edges", fl_plan_edge_count(plan));
    put_number(yaml, "R", figures.R);
    if (fl_plan_advantaged(plan) != FL_NO_GROUP) {
        put_number(yaml, "U", figures.U);
    }
    if (figures.estimated) {
        put_number(yaml, "R-error", figures.R_error);
        put_number(yaml, "U-error", figures.U_error);
    }
    close_map(yaml);
}

fl_status plan_write(FILE *out, const void *record, fl_error *error)
{
    const fl_plan *plan = ((const plan_record *)record)->plan;
    writer yaml = {.failed = false};
    if (!yaml_emitter_initialize(&yaml.emitter)) {
        return OUT_OF_MEMORY(error);
    }
    yaml_emitter_set_output_file(&yaml.emitter, out);
    yaml_emitter_set_unicode(&yaml.emitter, 1);
    yaml_emitter_set_width(&yaml.emitter, -1);
    emit(&yaml, yaml_stream_start_event_initialize(&yaml.event, YAML_UTF8_ENCODING));
    emit(&yaml, yaml_document_start_event_initialize(&yaml.event, NULL, NULL, NULL, 1));
    open_map(&yaml, NULL, YAML_BLOCK_MAPPING_STYLE);
    put_word(&yaml, "format", PLAN_FORMAT);
    put_number(&yaml, "version", PLAN_VERSION);
    write_graph(&yaml, record);
    write_cut_off(&yaml, plan);
    write_groups(&yaml, record);
    write_settings(&yaml, record);
    write_rules(&yaml, plan);
    write_decisions(&yaml, plan);
    write_reviews(&yaml, plan);
    write_start(&yaml, plan);
    write_outcome(&yaml, plan);
    close_map(&yaml);
    emit(&yaml, yaml_document_end_event_initialize(&yaml.event, 1));
    emit(&yaml, yaml_stream_end_event_initialize(&yaml.event));
    yaml_emitter_delete(&yaml.emitter);
    /* A failed write is seen in the stream, and named, by the caller. */
    return yaml.failed ? OUT_OF_MEMORY(error) : FL_OK;
}
