/* Counts the basic blocks that a C or C++ program enters. It is linked into a build made with
 * -fsanitize-coverage=trace-pc, which calls the hook at the start of every block.
 *
 * The count lives in a mapped file, so the judge can read it however the program ends.
 * This file is compiled as C or as C++, with the solution's own flags. */
#include <fcntl.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __clang__
#define UNCOUNTED __attribute__((no_sanitize("coverage")))
#elif __GNUC__ >= 12
#define UNCOUNTED __attribute__((no_sanitize_coverage))
#else
#error "counting work needs GCC 12 or Clang 13"
#endif

struct tally {
    uint64_t count, budget;
};

static struct tally unmapped = {0, UINT64_MAX};
static struct tally *tally = &unmapped;

/* The earliest priority, to come before the solution's own constructors. */
UNCOUNTED __attribute__((constructor(101))) static void map_tally(void) {
    int file = open(".judge-work", O_RDWR);
    void *mapped = mmap(0, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED) _exit(1);
    close(file);
    tally = (struct tally *)mapped;
}

#ifdef __cplusplus
extern "C"
#endif
UNCOUNTED void __sanitizer_cov_trace_pc(void) {
    if (++tally->count >= tally->budget) _exit(0);
}
