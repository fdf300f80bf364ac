/* The seccomp filter. A call that is not listed fails with ENOSYS, as on an older kernel, which
 * makes runtimes fall back: from clone3, whose flags a filter cannot see, or from io_uring. */
#include "supervisor.h"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#if defined(__x86_64__)
#define ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define ARCHITECTURE AUDIT_ARCH_AARCH64
#endif

/* Spelt out, because the headers are often older than the kernel. */
enum { FACCESSAT2 = 439, LANDLOCK_RESTRICT = 446, FCHMODAT2 = 452, CALLS = 453 };
enum { RANGE_UNSHARE = 2, SVE_SET_VL = 50, SVE_GET_VL = 51, SME_SET_VL = 63, SME_GET_VL = 64 };

static const int ALLOWED[] = {
    /* Files: Landlock decides which. */
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev,
    SYS_preadv2, SYS_pwritev2, SYS_openat, SYS_close, SYS_lseek, SYS_fstat, SYS_newfstatat,
    SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_readlinkat, SYS_getdents64, SYS_getcwd,
    SYS_chdir, SYS_fchdir, SYS_mkdirat, SYS_unlinkat, SYS_renameat, SYS_renameat2, SYS_linkat,
    SYS_ftruncate, SYS_fsync, SYS_fdatasync, SYS_fadvise64, SYS_flock, SYS_umask, SYS_dup, SYS_dup3,
    SYS_fcntl, SYS_copy_file_range,
    /* Memory. */
    SYS_brk, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_msync, SYS_mincore,
    SYS_mmap, SYS_membarrier, SYS_get_mempolicy,
    /* The run's own processes, threads and signals. */
    SYS_execve, SYS_execveat, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_futex,
    SYS_set_tid_address, SYS_set_robust_list, SYS_rseq, SYS_restart_syscall, SYS_sched_yield,
    SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler, SYS_sched_get_priority_max,
    SYS_sched_get_priority_min, SYS_getpriority, SYS_getcpu, SYS_rt_sigaction, SYS_rt_sigprocmask,
    SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigsuspend, SYS_rt_sigtimedwait, SYS_sigaltstack,
    SYS_getrlimit, SYS_setrlimit, SYS_getrusage, SYS_getpid, SYS_getppid, SYS_gettid, SYS_getuid,
    SYS_geteuid, SYS_getgid, SYS_getegid, SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget,
    SYS_getpgid, SYS_uname, SYS_sysinfo, SYS_getrandom,
    /* Time and waiting. */
    SYS_clock_gettime, SYS_clock_getres, SYS_clock_nanosleep, SYS_gettimeofday, SYS_nanosleep,
    SYS_times, SYS_getitimer, SYS_setitimer, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime,
    SYS_timer_delete, SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_ppoll,
    SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_eventfd2, SYS_signalfd4,
    /* Socket pairs within the run. Not setsockopt, which enlarges buffers, nor sendmsg, which
     * could park descriptors in a socket, where measure.c would not find them. */
    SYS_recvmsg, SYS_recvfrom, SYS_sendto, SYS_shutdown, SYS_getsockopt, SYS_getsockname,
    CLOSE_RANGE, FACCESSAT2, LANDLOCK_RESTRICT,
#ifdef __x86_64__
    SYS_open, SYS_creat, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_getdents, SYS_mkdir,
    SYS_rmdir, SYS_unlink, SYS_rename, SYS_link, SYS_dup2, SYS_fork, SYS_vfork,
    SYS_arch_prctl, SYS_getpgrp, SYS_alarm, SYS_pause, SYS_time, SYS_poll, SYS_select,
    SYS_epoll_create, SYS_epoll_wait, SYS_eventfd,
#endif
};

/* Landlock does not cover these, so they fail even in the scratch folder. */
static const int METADATA[] = {
    SYS_fchmod, SYS_fchmodat, FCHMODAT2, SYS_fchown, SYS_fchownat, SYS_utimensat,
#ifdef __x86_64__
    SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes,
#endif
};

static const int REFUSED[] = {SYS_socket,   SYS_socketpair, SYS_setsid, SYS_setpgid,
                              SYS_truncate, SYS_prlimit64,  SYS_ptrace, SYS_clone};
static const int SIGNALLING[] = {SYS_kill, SYS_tkill, SYS_tgkill};
/* They put pages in a pipe or socket by reference, so one byte there can pin a huge page. EINVAL
 * is the error on which libraries turn to read and write. */
static const int ZERO_COPY[] = {SYS_sendfile, SYS_splice};
static const int PIPES[] = {
    SYS_pipe2,
#ifdef __x86_64__
    SYS_pipe,
#endif
};

#define ALLOW SECCOMP_RET_ALLOW
#define ERROR(number) (SECCOMP_RET_ERRNO | (number))
#define REFER(reason) (SECCOMP_RET_TRACE | (reason))
#define LIST(...) (const uint32_t[]){__VA_ARGS__}, COUNT(((const uint32_t[]){__VA_ARGS__}))
#define NAMESPACES \
    (CLONE_NEWNS | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS | \
     CLONE_NEWCGROUP)
/* Before ABI 3, Landlock checks an open for reading and writing only, so O_TRUNC would empty any
 * readable file. Access mode 3 (O_ACCMODE) asks for neither, and so would open any file at all. */
#define UNCHECKED_OPENS LIST(O_RDONLY | O_TRUNC, O_ACCMODE, O_ACCMODE | O_TRUNC)

/* Exceptions to the lists above: if `argument & mask` is one of the values, the call has this
 * outcome. The first that matches holds. */
static const struct Exception {
    int call, argument;
    uint32_t mask, outcome;
    const uint32_t *values;
    size_t count;
} EXCEPTIONS[] = {
    {SYS_openat, 2, O_ACCMODE | O_TRUNC, ERROR(EACCES), UNCHECKED_OPENS},
#ifdef __x86_64__
    {SYS_open, 1, O_ACCMODE | O_TRUNC, ERROR(EACCES), UNCHECKED_OPENS},
#endif
    /* measure.c relies on one table of descriptors for each process, shared by its threads. */
    {SYS_clone, 0, CLONE_THREAD | CLONE_FILES, ERROR(EPERM), LIST(CLONE_THREAD, CLONE_FILES)},
    {CLOSE_RANGE, 2, RANGE_UNSHARE, ERROR(EINVAL), LIST(RANGE_UNSHARE)},
    {SYS_clone, 0, CLONE_UNTRACED | CLONE_PARENT | NAMESPACES, ALLOW, LIST(0)},
    {SYS_mmap, 3, MAP_SHARED | MAP_ANONYMOUS, REFER(MAPS_SHARED), LIST(MAP_SHARED | MAP_ANONYMOUS)},
    /* Not datagram sockets, which could send to any address. 0xf masks off the type's flags. */
    {SYS_socketpair, 1, 0xf, REFER(MAKES_SOCKETS), LIST(SOCK_STREAM, SOCK_SEQPACKET)},
    /* An owner gets SIGIO, and could be another process; a lease would block the judge. */
    {SYS_fcntl, 1, ~0u, ERROR(EPERM), LIST(F_SETOWN, F_SETOWN_EX, F_SETLEASE, F_NOTIFY)},
    {SYS_fcntl, 1, ~0u, ERROR(EPERM), LIST(F_SETPIPE_SZ)}, /* measure.c relies on a pipe's size. */
    {SYS_fcntl, 1, ~0u, REFER(ADDS_RECORD), LIST(F_SETLK, F_SETLKW, F_OFD_SETLK, F_OFD_SETLKW)},
    {SYS_epoll_ctl, 1, ~0u, REFER(ADDS_RECORD), LIST(EPOLL_CTL_ADD)},
    {SYS_ioctl, 1, ~0u, ALLOW, LIST(FIONREAD, FIONBIO, FIOCLEX, FIONCLEX)},
    /* On ARM64, runtimes ask for and set the length of their own vector registers. */
    {SYS_prctl, 0, ~0u, ALLOW,
     LIST(PR_SET_NAME, PR_GET_NAME, SVE_SET_VL, SVE_GET_VL, SME_SET_VL, SME_GET_VL)},
    {SYS_prlimit64, 0, ~0u, ALLOW, LIST(0)}, /* Process 0 is the caller. */
};

/* Jumps go forwards only, so the code is written from its end to its start. The kernel compiles
 * it anew for each run, so it is kept short. Each emit gives the place of its first instruction. */
enum { ROOM = 1024, NEAR = 200 };
typedef struct {
    struct sock_filter code[ROOM];
    int start;
} Filter;

static int emit(Filter *filter, int operation, uint32_t value) {
    filter->code[--filter->start] = (struct sock_filter){operation, 0, 0, value};
    return filter->start;
}

static int emit_jump(Filter *filter, int test, uint32_t value, int if_true, int if_false) {
    int place = emit(filter, BPF_JMP | test, value);
    if (if_true - place > 256 || if_false - place > 256) abort(); /* A jump has eight bits. */
    filter->code[place].jt = if_true - place - 1, filter->code[place].jf = if_false - place - 1;
    return place;
}

static int emit_load(Filter *filter, size_t offset) {
    return emit(filter, BPF_LD | BPF_W | BPF_ABS, offset);
}

static int emit_return(Filter *filter, uint32_t outcome) {
    for (int place = filter->start; place < ROOM && place < filter->start + NEAR; place++)
        if (filter->code[place].code == BPF_RET && filter->code[place].k == outcome) return place;
    return emit(filter, BPF_RET, outcome);
}

static int emit_outcome(Filter *filter, int call, uint32_t otherwise) {
    int next = emit_return(filter, otherwise);
    for (size_t index = COUNT(EXCEPTIONS); index--;) {
        const struct Exception *rule = &EXCEPTIONS[index];
        if (rule->call != call) continue;
        int matched = emit_return(filter, rule->outcome);
        for (size_t i = 0; i < rule->count; i++)
            next = emit_jump(filter, BPF_JEQ, rule->values[i], matched, next);
        if (~rule->mask) emit(filter, BPF_ALU | BPF_AND, rule->mask);
        next = emit_load(filter, offsetof(struct seccomp_data, args) + 8 * rule->argument);
    }
    return next;
}

/* A binary search over ranges of call numbers that share an outcome; `starts` has the first of
 * each. The kernel tries a filter on every number as it loads it, so a list would slow each run. */
static int emit_tree(Filter *filter, const uint32_t *outcomes, const int *starts, int count) {
    if (count == 1) return emit_outcome(filter, starts[0], outcomes[starts[0]]);
    int half = count / 2, upper = emit_tree(filter, outcomes, starts + half, count - half);
    int lower = emit_tree(filter, outcomes, starts, half);
    return emit_jump(filter, BPF_JGE, starts[half], upper, lower);
}

static void assemble(Filter *filter, bool pretend_chmod) {
    uint32_t outcomes[CALLS + 1]; /* The last covers all higher numbers, x32's among them. */
    for (int call = 0; call <= CALLS; call++) outcomes[call] = ERROR(ENOSYS);
#define SET(calls, outcome) for (size_t i = 0; i < COUNT(calls); i++) outcomes[calls[i]] = outcome
    SET(ALLOWED, ALLOW);
    SET(METADATA, ERROR(pretend_chmod ? 0 : EPERM));
    SET(REFUSED, ERROR(EPERM));
    /* fallocate could fill a disk between two ticks. Go's linker copes with this error only. */
    outcomes[SYS_fallocate] = ERROR(EOPNOTSUPP);
    outcomes[SYS_ioctl] = ERROR(ENOTTY);
    outcomes[SYS_prctl] = ERROR(EINVAL);
    /* Mono aborts unless this seems to succeed. It is not carried out. */
    outcomes[SYS_sched_setscheduler] = ERROR(0);
    SET(ZERO_COPY, ERROR(EINVAL));
    SET(SIGNALLING, REFER(SENDS_SIGNAL));
    SET(PIPES, REFER(MAKES_PIPE));

    bool excepted[CALLS + 1] = {0}; /* Such a call is a range of its own. */
    for (size_t i = 0; i < COUNT(EXCEPTIONS); i++) excepted[EXCEPTIONS[i].call] = true;
    int starts[CALLS + 1], count = 0;
    for (int call = 0; call <= CALLS; call++)
        if (!call || outcomes[call] != outcomes[call - 1] || excepted[call] || excepted[call - 1])
            starts[count++] = call;
    filter->start = ROOM;
    emit_tree(filter, outcomes, starts, count);
    int native = emit_load(filter, offsetof(struct seccomp_data, nr));
    emit_jump(filter, BPF_JEQ, ARCHITECTURE, native, emit_return(filter, SECCOMP_RET_KILL_PROCESS));
    emit_load(filter, offsetof(struct seccomp_data, arch));
}

bool install_filter(bool pretend_chmod) {
    static Filter filters[2];
    Filter *filter = &filters[pretend_chmod];
    if (!filter->start) assemble(filter, pretend_chmod);
    /* Without the flag, older kernels slow the program down against speculation attacks. */
    return !syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                    &(struct sock_fprog){ROOM - filter->start, filter->code + filter->start});
}
