/* The last part of a path, on disk or in an archive. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include <string.h>

static inline const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

#endif
