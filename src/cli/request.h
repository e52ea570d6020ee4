/* A command line, understood. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "frontend/comparison.h"
#include "frontend/launch.h"

typedef struct command_info command_info;

typedef enum { FORMAT_TABLE, FORMAT_CSV, FORMAT_JSON } output_format;

enum { EXIT_USAGE = 2, LINES_SIZE = 16384 };

typedef struct {
    const command_info *command;
    launch_options launch;
    int format; /* an output_format */
    bool quiet, inspect, anonymous, help, version;
    const char *add, *save, *export, *svg, *hull_svg, *output;
    fl_generator generator;
    fl_news news;
    const char *from;       /* the name of whoever starts the news */
    char lines[LINES_SIZE]; /* the texts of options that may be given again */
    size_t lines_used;
    comparison_grid grid; /* what `compare` is to vary */
} request;

request request_default(void);

/* Flags replace what `parsed` already holds. It points into `arguments` afterwards. */
fl_status request_parse(int count, char **arguments, request *parsed, fl_error *error);

#endif
