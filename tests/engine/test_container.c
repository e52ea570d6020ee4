/* Control groups, in folders made to look like /proc and /sys. */
#include "testing.h"

#include "base/container.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *name, *text;
} mock_file;

#define LIST "proc/self/cgroup"
#define MOUNT "sys/fs/cgroup/"

/* Until a file without a name. */
static test_path mock_root(const mock_file *files)
{
    static int roots;
    char name[512];
    roots++;
    for (; files->name; files++) {
        snprintf(name, sizeof name, "root%d/%s", roots, files->name);
        for (char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
            *slash = '\0';
            mkdir(scratch_path(name).text, 0700);
            *slash = '/';
        }
        scratch_text(name, files->text);
    }
    snprintf(name, sizeof name, "root%d", roots);
    return scratch_path(name);
}

#define ROOT_WITH(...) mock_root((const mock_file[]){__VA_ARGS__, {NULL, NULL}})

static void version_2_takes_the_tightest_ancestor(void **state)
{
    (void)state;
    const test_path root = ROOT_WITH(
        {LIST, "0::/jobs/one\n"}, {MOUNT "jobs/cpu.max", "75000 50000\n"},
        {MOUNT "jobs/one/cpu.max", "400000 100000\n"}, {MOUNT "jobs/memory.max", "9000\n"},
        {MOUNT "jobs/one/memory.max", "max\n"}, {MOUNT "jobs/one/memory.high", "5000\n"},
        {MOUNT "jobs/one/memory.current", "1000\n"},
        {MOUNT "jobs/one/memory.stat", "active_file 7\ninactive_file 200\n"});
    assert_true(container_processors(root.text) == 1.5);
    assert_true(container_memory_room(root.text) == 4200);
}

static void version_1_is_found_where_a_container_sees_only_its_own_group(void **state)
{
    (void)state;
    const test_path root = ROOT_WITH(
        {LIST, "5:cpuset:/other\n4:cpuacct,cpu:/box/a:b\n3:memory:/box/a:b\n0::/\n"},
        {MOUNT "cpu/cpu.cfs_quota_us", "250000\n"}, {MOUNT "cpu/cpu.cfs_period_us", "100000\n"},
        {MOUNT "cpu/other/cpu.cfs_quota_us", "1\n"}, {MOUNT "cpu/other/cpu.cfs_period_us", "1\n"},
        {MOUNT "memory/memory.limit_in_bytes", "8000\n"},
        {MOUNT "memory/memory.usage_in_bytes", "3000\n"});
    assert_true(container_processors(root.text) == 2.5);
    assert_true(container_memory_room(root.text) == 5000);
}

static void no_limit_and_no_sense_are_infinite(void **state)
{
    (void)state;
    const test_path roots[] = {
        ROOT_WITH({LIST, "0::/\n"}, {MOUNT "cpu.max", "max 100000\n"},
                  {MOUNT "memory.high", "max\n"}),
        ROOT_WITH({LIST, "1:cpu:/\n"}, {MOUNT "cpu/cpu.cfs_quota_us", "-1\n"},
                  {MOUNT "cpu/cpu.cfs_period_us", "100000\n"}),
        ROOT_WITH({LIST, "nonsense\n1:cpu\n0::/\n"}, {MOUNT "cpu.max", "5000\n"}),
        scratch_path("absent"),
    };
    for (size_t i = 0; i < sizeof roots / sizeof roots[0]; i++) {
        assert_true(container_processors(roots[i].text) == INFINITY);
        assert_true(container_memory_room(roots[i].text) == INFINITY);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_takes_the_tightest_ancestor),
        cmocka_unit_test(version_1_is_found_where_a_container_sees_only_its_own_group),
        cmocka_unit_test(no_limit_and_no_sense_are_infinite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
