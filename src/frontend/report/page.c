/* The page as a whole. */
#include "frontend/report/findings.h"

#include "base/path.h"

#include <fairlink/page.h>

#include <string.h>

bool report_is_page(const char *path)
{
    const char *dot = strrchr(path_base(path), '.');
    return dot && (strcasecmp(dot, ".html") == 0 || strcasecmp(dot, ".htm") == 0);
}

fl_status report_check_name(const char *path, fl_error *error)
{
    return report_is_page(path) || !strchr(path_base(path), '.')
               ? FL_OK
               : FAIL(error, FL_INVALID,
                      "the report is a web page, so end the name %s in .html; a browser can print "
                      "it as a PDF",
                      path);
}

static fl_status write_page(FILE *out, const void *context, fl_error *error)
{
    static const struct {
        const char *id;
        section *write;
    } sections[] = {
        {"summary", write_summary},
        {"network", write_network},
        {"audit", write_audit},
        {"cut-off", write_cut_off},
        {"steps", write_steps},
        {"hearing", write_hearing},
        {"introductions", write_introductions},
        {"sources", write_sources},
        {"settings", write_settings},
        {"limits", write_limits},
        {"repeat", write_command},
    };
    const findings *f = context;
    html(out,
         "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" "
         "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<title>%s</title>\n",
         report_title(f).text);
    html_write_style(out);
    html(out, "</head>\n<body>\n<main>\n");
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        html(out, "<section id=\"%s\">\n", sections[i].id);
        TRY(sections[i].write(out, f, error));
        html(out, "</section>\n");
    }
    html(out, "</main>\n</body>\n</html>\n");
    return FL_OK;
}

fl_status report_write(fl_plan *plan, const report_request *asked, fl_error *error)
{
    TRY(report_check_name(asked->path, error));
    findings *f = NEW_ZEROED(findings, 1);
    if (!f) {
        return OUT_OF_MEMORY(error);
    }
    fl_status status = findings_gather(f, plan, asked, error);
    if (status == FL_OK) {
        const bool printed = strcmp(asked->path, "-") == 0;
        status = fl_export_with(plan, printed ? "/dev/stdout" : asked->path, write_page, f, error);
    }
    findings_finish(f);
    free(f);
    return status;
}
