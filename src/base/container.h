/* The limits that Linux's control groups, version 1 or 2, put on this process. `root` stands before
 * /proc and /sys, and is "" except in tests. Each is infinite where there is no limit. */
#ifndef BASE_CONTAINER_H
#define BASE_CONTAINER_H

/* Bytes left before the process is killed or, at memory.high, slowed to a crawl. */
double container_memory_room(const char *root);

/* The CPU quota, in processors. It need not be whole. */
double container_processors(const char *root);

/* The whole number after `key` on the first line of folder/name that starts with it, or `missing`.
 */
double system_number(const char *folder, const char *name, const char *key, double missing);

#endif
