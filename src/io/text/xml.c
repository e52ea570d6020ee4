#include "io/text/xml.h"

#include "base/memory.h"
#include "io/text/lines.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <string.h>

enum { CHUNK = 64 << 10, LOOK_BYTES = 16 << 10, ATTRIBUTE_POINTERS = 5 };

typedef struct {
    span name; /* libxml2 keeps names until it is done */
    int64_t line;
    size_t text_start;
} open_element;

typedef struct {
    const input *in;
    const xml_handlers *handlers;
    xmlParserCtxtPtr parser;
    fl_status status;
    int64_t skipped_lines;
    open_element open[MAX_NESTING + 1]; /* the first stands for the document */
    int depth;
    char *text;
    size_t text_size, text_capacity;
} xml_walker;

static void settle(xml_walker *w, fl_status status)
{
    if (w->status == FL_OK && status != FL_OK) {
        w->status = status;
        xmlStopParser(w->parser);
    }
}

static int64_t current_line(const xml_walker *w)
{
    return w->skipped_lines + xmlSAX2GetLineNumber(w->parser);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted;
    xml_walker *w = context;
    if (w->status != FL_OK) {
        return;
    }
    if (w->depth == MAX_NESTING) {
        settle(w, REFUSE(w->in, current_line(w), "nesting is over the limit of %d levels",
                         MAX_NESTING));
        return;
    }
    const xml_element element = {.name = span_of((const char *)name),
                                 .parent = w->open[w->depth].name,
                                 .line = current_line(w),
                                 .attributes = attributes,
                                 .attribute_count = attribute_count};
    w->open[++w->depth] = (open_element){element.name, element.line, w->text_size};
    settle(w, w->handlers->start ? w->handlers->start(w->handlers->context, &element) : FL_OK);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    xml_walker *w = context;
    if (w->status != FL_OK) {
        return;
    }
    const open_element *closed = &w->open[w->depth--];
    const size_t length = w->text_size - closed->text_start;
    const span text = {length ? w->text + closed->text_start : "", length};
    const xml_element element = {.name = closed->name,
                                 .parent = w->open[w->depth].name,
                                 .line = closed->line,
                                 .text = w->handlers->keeps_spaces ? text : span_trim(text)};
    w->text_size = closed->text_start;
    settle(w, w->handlers->end ? w->handlers->end(w->handlers->context, &element) : FL_OK);
}

static void on_text(void *context, const xmlChar *characters, int length)
{
    xml_walker *w = context;
    const span text = {(const char *)characters, (size_t)length};
    if (w->status != FL_OK ||
        (!w->handlers->keeps_spaces && w->text_size == w->open[w->depth].text_start &&
         span_trim(text).length == 0)) {
        return;
    }
    if (!array_reserve(&w->text, &w->text_capacity, w->text_size + text.length + 1, 1)) {
        settle(w, OUT_OF_MEMORY(w->in->error));
        return;
    }
    memcpy(w->text + w->text_size, text.text, text.length);
    w->text_size += text.length;
}

/* libxml2 fixes this signature. NOLINTBEGIN(readability-non-const-parameter) */
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    xml_walker *w = context;
    settle(w,
           REFUSE(w->in, current_line(w),
                  "the XML declares the entity %s; entities are not read, so write their text out",
                  quoted(span_of((const char *)name)).text));
}
/* NOLINTEND(readability-non-const-parameter) */

/* An undeclared prefix is no reason to refuse a file; an undeclared entity would lose text. */
static void on_error(void *context, xmlErrorPtr fault)
{
    xml_walker *w = context;
    if (w->status != FL_OK ||
        (fault->level != XML_ERR_FATAL && fault->code != XML_WAR_UNDECLARED_ENTITY)) {
        return;
    }
    const span cause = span_trim(span_of(fault->message ? fault->message : ""));
    const bool cut_short = fault->code == XML_ERR_DOCUMENT_END && w->depth > 0;
    w->status = fault->code == XML_ERR_NO_MEMORY ? OUT_OF_MEMORY(w->in->error)
                : cut_short                      ? REFUSE(w->in, w->open[w->depth].line,
                                                          "<%s> is never closed; is the file cut short?",
                                                          w->open[w->depth].name.text)
                            : REFUSE(w->in, w->skipped_lines + fault->line, "not valid XML: %.*s",
                                     (int)strcspn(cause.text, "\n"), cause.text);
}

size_t xml_after_declaration(const input *in)
{
    const span top = first_content(in, "");
    const char *end = span_starts(top, "<?xml ") ? strstr(top.text, "?>") : NULL;
    return (size_t)((end ? end + 2 : top.text) - in->data);
}

static fl_status feed(xml_walker *w, size_t at)
{
    const input *in = w->in;
    size_t reported = 0;
    do {
        const size_t size = MIN(in->size - at, CHUNK);
        const int code = xmlParseChunk(w->parser, in->data + at, (int)size, at + size == in->size);
        TRY(w->status);
        if (code != 0 || !w->parser->wellFormed) {
            return REFUSE(in, current_line(w), "not valid XML");
        }
        at += size;
        TRY(input_progress(in, at, &reported));
    } while (at < in->size);
    return FL_OK;
}

static fl_status parse(xml_walker *w, size_t start)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);

    xmlSAXHandler events = {.initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .ignorableWhitespace = on_text,
                            .cdataBlock = on_text,
                            .entityDecl = on_entity,
                            .serror = (xmlStructuredErrorFunc)on_error};
    w->parser = xmlCreatePushParserCtxt(&events, w, NULL, 0, NULL);
    if (!w->parser) {
        return OUT_OF_MEMORY(w->in->error);
    }
    /* Only the five built-in entities can be replaced, as no other is ever defined. */
    xmlCtxtUseOptions(w->parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
    const fl_status status = feed(w, start);
    xmlFreeDoc(w->parser->myDoc);
    xmlFreeParserCtxt(w->parser);
    return status;
}

fl_status xml_walk(const input *in, const xml_handlers *handlers)
{
    const size_t start = xml_after_declaration(in);
    xml_walker w = {.in = in,
                    .handlers = handlers,
                    .skipped_lines = input_line_at(in, start) - 1,
                    .open = {{.name = {"", 0}}}};
    /* Failed allocations go to the thread's handler, not the parser's, and by default it prints. */
    const xmlStructuredErrorFunc callers_handler = xmlStructuredError;
    void *callers_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&w, (xmlStructuredErrorFunc)on_error);
    const fl_status status = parse(&w, start);
    xmlSetStructuredErrorFunc(callers_context, callers_handler);
    free(w.text);
    return status;
}

span xml_attribute(const xml_element *element, const char *name)
{
    for (size_t i = 0; i < (size_t)element->attribute_count; i++) {
        const unsigned char **attribute = element->attributes + ATTRIBUTE_POINTERS * i;
        if (strcmp((const char *)attribute[0], name) == 0) {
            return span_between((const char *)attribute[3], (const char *)attribute[4]);
        }
    }
    return (span){NULL, 0};
}

bool xml_has_root(const input *in, const char *name)
{
    const span top = first_content(in, "");
    const char *end = top.text + MIN(top.length, LOOK_BYTES);
    for (const char *at = top.text; top.text[0] == '<' && at < end; at++) {
        const span rest = span_between(at + 1, in->data + in->size);
        if ((*at == '<' || *at == ':') && span_starts(rest, name) &&
            (is_space(rest.text[strlen(name)]) || rest.text[strlen(name)] == '>')) {
            return true;
        }
    }
    return false;
}
