/* Linked into debug builds. A sanitizer calls these before its report, so that what the program had
   printed is not lost with its buffers. <iostream> would cost more compile time than all the rest. */
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __ELF__ /* std::cout and its flush in libstdc++, if the program has them. */
extern void *judge_cout __asm__("_ZSt4cout") __attribute__((weak));
void judge_flush(void *stream) __asm__("_ZNSo5flushEv") __attribute__((weak));
#endif

void __asan_on_error(void) {
#ifdef __ELF__
    if (&judge_cout && judge_flush && judge_cout) judge_flush(&judge_cout);
#endif
    fflush(stdout);
}

void __ubsan_on_report(void) { __asan_on_error(); }

#ifdef __cplusplus
}
#endif
