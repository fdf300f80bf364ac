/* Counts the basic blocks that a C or C++ program enters. It is linked into a build made with
 * -fsanitize-coverage=trace-pc, which calls the hook at the start of every block.
 *
 * The counts, in all and for each place in the code, live in a mapped file, so the judge can read
 * them however the program ends. In a long program, a few places share a count.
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

#define PLACES 4096

struct tally {
    uint64_t count, budget;
    struct {
        uint64_t count, address;
    } places[PLACES];
};

static struct tally *tally;
static uintptr_t loaded_at;

#ifdef __ELF__
#include <link.h>
extern const ElfW(Ehdr) __ehdr_start;
#endif

/* The earliest priority, to come before the solution's own constructors. */
UNCOUNTED __attribute__((constructor(101))) static void map_tally(void) {
    int file = open(".judge-work", O_RDWR);
    void *mapped = mmap(0, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED) _exit(1);
    close(file);
    tally = (struct tally *)mapped;
#ifdef __ELF__
    if (__ehdr_start.e_type == ET_DYN) loaded_at = (uintptr_t)&__ehdr_start;
#else
    loaded_at = (uintptr_t)&map_tally;
#endif
}

#ifdef __cplusplus
extern "C"
#endif
UNCOUNTED void __sanitizer_cov_trace_pc(void) {
    if (!tally) return;
    uintptr_t address = (uintptr_t)__builtin_return_address(0) - loaded_at;
    uintptr_t place = address / 4 % PLACES;
    tally->places[place].count++;
    tally->places[place].address = address;
    if (++tally->count >= tally->budget) _exit(0);
}
