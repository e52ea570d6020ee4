/* libzip brings a library of ciphers with it, and linking both would slow the start of every run.
 * So it is loaded when the first archive is opened. */
#include "io/containers/archive.h"

#include "base/memory.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>
#include <zip.h>

enum { CHUNK = 4 << 20 };

// clang-format off
#define FUNCTIONS(X)                                                                              \
    X(zip_discard) X(zip_error_code_zip) X(zip_error_fini) X(zip_error_init) X(zip_fclose)        \
    X(zip_file_get_error) X(zip_fopen_index) X(zip_fread) X(zip_get_error) X(zip_get_name)        \
    X(zip_get_num_entries) X(zip_name_locate) X(zip_open_from_source) X(zip_source_buffer_create) \
    X(zip_source_free) X(zip_stat_index)
// clang-format on

#define AS_FIELD(name) __typeof__(name) *(name);
#define AS_LOOK_UP(name) &&look_up(library, #name, (void *)&libzip.name)

static struct {
    FUNCTIONS(AS_FIELD)
    bool loaded;
} libzip;

static bool look_up(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address;
}

static void load_libzip(void)
{
    /* Debian 12 numbers it 4, and others 5. */
    static const char *const names[] = {"libzip.so.5", "libzip.so.4", "libzip.so"};
    for (size_t i = 0; i < COUNT_OF(names) && !libzip.loaded; i++) {
        void *library = dlopen(names[i], RTLD_LAZY | RTLD_LOCAL);
        libzip.loaded = library FUNCTIONS(AS_LOOK_UP);
    }
}

static fl_status refuse(const input *in, const zip_error_t *cause)
{
    switch (libzip.zip_error_code_zip(cause)) {
    case ZIP_ER_MEMORY:
        return OUT_OF_MEMORY(in->error);
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP:
        return REFUSE(in, 0, "it is locked with a password; unpack it, and open the file inside");
    case ZIP_ER_COMPNOTSUPP:
    case ZIP_ER_MULTIDISK:
        return REFUSE(
            in, 0, "it is packed in a way that is not read; unpack it, and open the file inside");
    default:
        return REFUSE(in, 0, "the zip data is damaged or cut short; get the file again");
    }
}

static uint64_t declared_size(const archive *packed, int64_t member)
{
    zip_stat_t facts;
    return libzip.zip_stat_index(packed->zip, (zip_uint64_t)member, 0, &facts) == 0 ? facts.size
                                                                                    : 0;
}

fl_status archive_open(archive *packed, const input *in)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_libzip);
    if (!libzip.loaded) {
        return FAIL(
            in->error, FL_IO,
            "%s: workbooks and archives need libzip, which cannot be loaded; install it, or "
            "give the data as CSV",
            in->name);
    }
    zip_error_t cause;
    libzip.zip_error_init(&cause);
    zip_source_t *bytes = libzip.zip_source_buffer_create(in->data, in->size, 0, &cause);
    *packed = (archive){
        .in = in, .zip = bytes ? libzip.zip_open_from_source(bytes, ZIP_RDONLY, &cause) : NULL};
    const fl_status status = packed->zip ? FL_OK : refuse(in, &cause);
    libzip.zip_error_fini(&cause);
    if (status != FL_OK) {
        libzip.zip_source_free(bytes);
        return status;
    }
    /* All together, since members may share their bytes. None may pass the size it declares. */
    double unpacked = 0;
    packed->count = libzip.zip_get_num_entries(packed->zip, 0);
    for (int64_t member = 0; member < packed->count; member++) {
        unpacked += (double)declared_size(packed, member);
    }
    return input_check_expansion(in, "zip", (double)in->size, unpacked);
}

void archive_close(archive *packed)
{
    if (packed->zip) {
        libzip.zip_discard(packed->zip);
    }
    *packed = (archive){0};
}

const char *archive_name(const archive *packed, int64_t member)
{
    const char *name = libzip.zip_get_name(packed->zip, (zip_uint64_t)member, ZIP_FL_ENC_GUESS);
    return name ? name : "";
}

int64_t archive_find(const archive *packed, const char *name)
{
    return libzip.zip_name_locate(packed->zip, name, ZIP_FL_NOCASE);
}

/* On to the end, where libzip compares the checksum. */
static fl_status read_all(zip_file_t *file, size_t size, input *out)
{
    size_t capacity = 0;
    TRY(input_make_room(out, &capacity, size + 1));
    for (;;) {
        TRY(progress_report(out->progress, "unpacking", (double)out->size / (double)(size + 1),
                            out->error));
        const zip_int64_t count =
            libzip.zip_fread(file, out->data + out->size, MIN(size + 1 - out->size, CHUNK));
        out->size += (size_t)MAX(count, 0);
        out->data[out->size] = '\0';
        if (count < 0 || out->size > size || (count == 0 && out->size < size)) {
            return refuse(out, libzip.zip_file_get_error(file));
        }
        if (count == 0) {
            return FL_OK;
        }
    }
}

fl_status archive_read(const archive *packed, int64_t member, input *out)
{
    zip_file_t *file = libzip.zip_fopen_index(packed->zip, (zip_uint64_t)member, 0);
    if (!file) {
        return refuse(out, libzip.zip_get_error(packed->zip));
    }
    const fl_status status = read_all(file, declared_size(packed, member), out);
    libzip.zip_fclose(file);
    return status;
}
