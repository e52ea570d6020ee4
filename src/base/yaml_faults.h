/* Why libyaml stopped, in words for someone who edited the file by hand. */
#ifndef BASE_YAML_FAULTS_H
#define BASE_YAML_FAULTS_H

#include <fairlink/status.h>

#include <yaml.h>

/* `bytes` is what the parser has read of the file. */
fl_status yaml_fault(const yaml_parser_t *parser, const char *bytes, size_t size, const char *path,
                     fl_error *error);

#endif
