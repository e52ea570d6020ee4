/* GML, with what writers add to it: ids that are strings or long, entities, and \" in strings. */
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/text/entities.h"
#include "io/writers/write_graph.h"

#include <string.h>

enum { LOOK_BYTES = 1 << 16 };

typedef enum { END, OPEN, CLOSE, WORD, STRING } token_kind;

typedef struct {
    token_kind kind;
    span text;
    int64_t line;
} token;

typedef struct {
    loader *load;
    const input *in;
    size_t at, reported;
    int64_t line;
    bool ours;
    token group_by;
    entity_room decoded;
} gml_reader;

/* A key and its value. At the end of a list, `value.kind` is CLOSE or END. */
typedef struct {
    span key;
    token value;
} member;

static void advance(gml_reader *r, size_t to)
{
    const char *data = r->in->data;
    for (; r->at < to; r->at++) {
        r->line += data[r->at] == '\n' || (data[r->at] == '\r' && data[r->at + 1] != '\n');
    }
}

/* Is this \" inside its string, or does the string end in a backslash? The quotes that are left on
 * the line tell. */
static bool is_escaped(const char *quote)
{
    bool odd = false;
    for (size_t i = 1;
         quote[-1] == '\\' && i < MAX_NAME_BYTES && quote[i] && !is_line_end(quote[i]); i++) {
        odd ^= quote[i] == '"' && quote[i - 1] != '\\';
    }
    return odd;
}

static fl_status next_token(gml_reader *r, token *next)
{
    const char *data = r->in->data;
    for (;;) {
        advance(r, r->at + strspn(data + r->at, " \t\r\n"));
        if (data[r->at] != '#') {
            break;
        }
        r->at += strcspn(data + r->at, "\r\n");
    }
    const char *start = data + r->at;
    *next = (token){WORD, {start, strcspn(start, " \t\r\n[]\"")}, r->line};
    if (*start == '"') {
        const char *close = strchr(start + 1, '"');
        while (close && is_escaped(close)) {
            close = strchr(close + 1, '"');
        }
        if (!close) {
            return REFUSE(r->in, r->line, "the quote that opens here is never closed");
        }
        *next = (token){STRING, span_between(start + 1, close), r->line};
        advance(r, (size_t)(close + 1 - data));
    } else if (next->text.length == 0) {
        next->kind = *start == '[' ? OPEN : *start == ']' ? CLOSE : END;
        r->at += next->kind != END;
    } else {
        r->at += next->text.length;
    }
    return input_progress(r->in, r->at, &r->reported);
}

static fl_status next_member(gml_reader *r, member *next)
{
    TRY(next_token(r, &next->value));
    const token key = next->value;
    next->key = key.text;
    if (key.kind == CLOSE || key.kind == END) {
        return FL_OK;
    }
    if (key.kind != WORD || is_digit(key.text.text[0])) {
        return REFUSE(r->in, key.line, "GML needs a key here, such as id or label, but there is %s",
                      key.kind == OPEN ? "a [" : quoted(key.text).text);
    }
    TRY(next_token(r, &next->value));
    if (next->value.kind == CLOSE || next->value.kind == END) {
        return REFUSE(r->in, key.line, "%s has no value; text with spaces needs double quotes",
                      quoted(key.text).text);
    }
    return FL_OK;
}

/* The next member of the list that opened on `line`; `*more` is false at its end. */
static fl_status next_in_list(gml_reader *r, int64_t line, member *next, bool *more)
{
    TRY(next_member(r, next));
    *more = next->value.kind != CLOSE;
    return next->value.kind != END
               ? FL_OK
               : REFUSE(r->in, line, "the [ here is never closed; is the file cut short?");
}

static fl_status skip_value(gml_reader *r, token value)
{
    for (int depth = value.kind == OPEN; depth > 0;) {
        member inner;
        bool more = false;
        TRY(next_in_list(r, value.line, &inner, &more));
        depth += (inner.value.kind == OPEN) - !more;
        if (depth > MAX_NESTING) {
            return REFUSE(r->in, r->line, "nesting is over the limit of %d levels", MAX_NESTING);
        }
    }
    return FL_OK;
}

/* The text lasts until the next call. */
static fl_status text_of(gml_reader *r, token value, span *text)
{
    *text = value.text;
    return value.kind == STRING ? entities_decode(text, true, &r->decoded, r->in->error) : FL_OK;
}

/* The id may come after the attributes, so the list is read up to it and then again. */
static fl_status declare_node(gml_reader *r, int64_t line, fl_node *node)
{
    const size_t start = r->at;
    member m;
    bool more = true;
    for (;;) {
        TRY(next_in_list(r, line, &m, &more));
        if (!more) {
            return REFUSE(r->in, line, "this node has no id");
        }
        if (span_is(m.key, "id") && m.value.kind != OPEN) {
            break;
        }
        TRY(skip_value(r, m.value));
    }
    r->at = start;
    r->line = line;
    span id;
    TRY(text_of(r, m.value, &id));
    return loader_declare(r->load, id, m.value.line, node);
}

static fl_status read_node(gml_reader *r, int64_t line)
{
    fl_node node = 0;
    member m;
    bool more = false;
    TRY(declare_node(r, line, &node));
    TRY(next_in_list(r, line, &m, &more));
    while (more) {
        span text;
        if (m.value.kind == OPEN) {
            TRY(skip_value(r, m.value));
        } else if (!span_equal(m.key, span_of("id"))) {
            TRY(text_of(r, m.value, &text));
            TRY(r->ours && span_is(m.key, "label") ? loader_exact_label(r->load, node, text)
                                                   : loader_attribute(r->load, node, m.key, text));
        }
        TRY(next_in_list(r, line, &m, &more));
    }
    return FL_OK;
}

static fl_status read_edge(gml_reader *r, int64_t line)
{
    fl_pair pair = {FL_NO_NODE, FL_NO_NODE};
    member m;
    bool more = false;
    TRY(next_in_list(r, line, &m, &more));
    while (more) {
        span text;
        TRY(text_of(r, m.value, &text));
        if (m.value.kind == OPEN) {
            TRY(skip_value(r, m.value));
        } else if (span_among(m.key, "source|target")) {
            TRY(loader_node(r->load, text, m.value.line,
                            span_is(m.key, "source") ? &pair.u : &pair.v));
        } else if (!span_among(m.key, "id|key")) {
            TRY(loader_offer_weight(r->load, m.key, text, m.value.line));
        }
        TRY(next_in_list(r, line, &m, &more));
    }
    if (pair.u == FL_NO_NODE || pair.v == FL_NO_NODE) {
        return REFUSE(r->in, line, "this edge has no %s",
                      pair.u == FL_NO_NODE ? "source" : "target");
    }
    return loader_edge_as_offered(r->load, pair);
}

static fl_status read_graph(gml_reader *r, int64_t line)
{
    member m;
    bool more = false;
    TRY(next_in_list(r, line, &m, &more));
    while (more) {
        if (m.value.kind == OPEN && span_is(m.key, "node")) {
            TRY(read_node(r, m.value.line));
        } else if (m.value.kind == OPEN && span_is(m.key, "edge")) {
            TRY(read_edge(r, m.value.line));
        } else {
            r->load->directed |= span_is(m.key, "directed") && span_is(m.value.text, "1");
            r->group_by = span_is(m.key, GROUP_BY_KEY) ? m.value : r->group_by;
            TRY(skip_value(r, m.value));
        }
        TRY(next_in_list(r, line, &m, &more));
    }
    return FL_OK;
}

static fl_status read_file(gml_reader *r)
{
    int64_t graphs = 0;
    member m;
    TRY(next_member(r, &m));
    while (m.value.kind != END) {
        if (m.value.kind == CLOSE) {
            return REFUSE(r->in, m.value.line, "this ] closes nothing");
        }
        r->ours |= span_is(m.key, "creator") && span_is(m.value.text, "fairlink");
        const bool first_graph = m.value.kind == OPEN && span_is(m.key, "graph") && graphs++ == 0;
        TRY(first_graph ? read_graph(r, m.value.line) : skip_value(r, m.value));
        TRY(next_member(r, &m));
    }
    if (graphs == 0) {
        return REFUSE(r->in, 0, "there is no \"graph [\", with which GML starts");
    }
    TRY(loader_note_graphs(r->load, graphs));
    TRY(loader_note_undeclared(r->load));
    loader_group_by(r->load, r->group_by.text);
    bool renamed = false;
    TRY(loader_name_by(r->load, "label", &renamed));
    /* igraph calls the names "name". */
    return renamed ? FL_OK : loader_name_by(r->load, "name", NULL);
}

fl_status read_gml(loader *load)
{
    gml_reader reader = {.load = load, .in = load->in, .line = 1};
    const fl_status status = read_file(&reader);
    free(reader.decoded.text);
    return status;
}

fl_status is_gml(const input *in, bool *found)
{
    fl_error ignored;
    input quiet = *in;
    quiet.error = &ignored;
    quiet.progress = NULL;
    gml_reader reader = {.in = &quiet};
    member m = {.value.kind = WORD};
    while (reader.at < LOOK_BYTES && m.value.kind >= WORD && next_member(&reader, &m) == FL_OK) {
        *found = m.value.kind == OPEN && span_is(m.key, "graph");
    }
    return FL_OK;
}
