#include "tui/work/stamp.h"

file_stamp stamp_of(const char *path)
{
    file_stamp stamp = {0};
    stamp.exists = stat(path, &stamp.status) == 0 && S_ISREG(stamp.status.st_mode);
    return stamp;
}

bool stamps_agree(const file_stamp *a, const file_stamp *b)
{
    return a->exists && b->exists && a->status.st_dev == b->status.st_dev &&
           a->status.st_ino == b->status.st_ino && a->status.st_size == b->status.st_size &&
           a->status.st_mtim.tv_sec == b->status.st_mtim.tv_sec &&
           a->status.st_mtim.tv_nsec == b->status.st_mtim.tv_nsec;
}
