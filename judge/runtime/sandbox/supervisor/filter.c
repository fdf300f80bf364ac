/* The seccomp filter. A call that is not listed fails with ENOSYS, as on an older kernel, which
 * makes runtimes fall back: from clone3, whose flags a filter cannot see, or from io_uring. */
#include "supervisor.h"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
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

enum { CLOSE_RANGE = 436, FACCESSAT2 = 439, LANDLOCK_RESTRICT = 446, FCHMODAT2 = 452, CALLS = 453 };

static const int ALLOWED[] = {
    /* Files: Landlock decides which. */
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev,
    SYS_preadv2, SYS_pwritev2, SYS_openat, SYS_close, SYS_lseek, SYS_fstat, SYS_newfstatat,
    SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_readlinkat, SYS_getdents64, SYS_getcwd,
    SYS_chdir, SYS_fchdir, SYS_mkdirat, SYS_unlinkat, SYS_renameat, SYS_renameat2, SYS_linkat,
    SYS_ftruncate, SYS_fsync, SYS_fdatasync, SYS_fadvise64, SYS_flock, SYS_umask, SYS_dup, SYS_dup3,
    SYS_pipe2, SYS_sendfile, SYS_splice, SYS_copy_file_range,
    /* Memory. */
    SYS_brk, SYS_munmap, SYS_mremap, SYS_mprotect, SYS_madvise, SYS_msync, SYS_mincore,
    SYS_membarrier, SYS_get_mempolicy,
    /* The run's own processes, threads and signals. */
    SYS_execve, SYS_execveat, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_futex,
    SYS_set_tid_address, SYS_set_robust_list, SYS_rseq, SYS_restart_syscall, SYS_sched_yield,
    SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler, SYS_sched_get_priority_max,
    SYS_sched_get_priority_min, SYS_getpriority, SYS_getcpu, SYS_rt_sigaction, SYS_rt_sigprocmask,
    SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigsuspend, SYS_rt_sigtimedwait, SYS_sigaltstack,
    SYS_getrlimit, SYS_setrlimit, SYS_getrusage, SYS_getpid, SYS_getppid, SYS_gettid, SYS_getuid,
    SYS_geteuid, SYS_getgid, SYS_getegid, SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget,
    SYS_uname, SYS_sysinfo, SYS_getrandom,
    /* Time and waiting. */
    SYS_clock_gettime, SYS_clock_getres, SYS_clock_nanosleep, SYS_gettimeofday, SYS_nanosleep,
    SYS_times, SYS_getitimer, SYS_setitimer, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime,
    SYS_timer_delete, SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_ppoll,
    SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_eventfd2, SYS_signalfd4,
    /* Socket pairs within the run. */
    SYS_recvmsg, SYS_recvfrom, SYS_sendto, SYS_shutdown, SYS_getsockopt, SYS_getsockname,
    CLOSE_RANGE, FACCESSAT2, LANDLOCK_RESTRICT,
#ifdef __x86_64__
    SYS_open, SYS_creat, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_getdents, SYS_mkdir,
    SYS_rmdir, SYS_unlink, SYS_rename, SYS_link, SYS_dup2, SYS_pipe, SYS_fork, SYS_vfork,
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

static const int REFUSED[] = {SYS_socket, SYS_setsid, SYS_setpgid, SYS_ptrace, SYS_truncate};
static const int SIGNALLING[] = {SYS_kill, SYS_tkill, SYS_tgkill};

#define ALLOW SECCOMP_RET_ALLOW
#define ERROR(number) (SECCOMP_RET_ERRNO | (number))
#define LIST(...) (const uint32_t[]){__VA_ARGS__}, COUNT(((const uint32_t[]){__VA_ARGS__}))

/* The outcome is `match` if argument & mask is one of the values, else `otherwise`. */
static const struct Condition {
    int call, argument;
    uint32_t mask, match, otherwise;
    const uint32_t *values;
    size_t count;
} CONDITIONS[] = {
    {SYS_clone, 0,
     CLONE_UNTRACED | CLONE_PARENT | CLONE_NEWNS | CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET |
         CLONE_NEWIPC | CLONE_NEWUTS | CLONE_NEWCGROUP,
     ALLOW, ERROR(EPERM), LIST(0)},
    {SYS_mmap, 3, MAP_SHARED | MAP_ANONYMOUS, SECCOMP_RET_TRACE, ALLOW,
     LIST(MAP_SHARED | MAP_ANONYMOUS)},
    /* A datagram socket could send to any address. */
    {SYS_socketpair, 1, 0xf, ALLOW, ERROR(EPERM), LIST(SOCK_STREAM, SOCK_SEQPACKET)},
    /* The first two aim SIGIO at another process; a lease would block the judge. */
    {SYS_fcntl, 1, ~0u, ERROR(EPERM), ALLOW, LIST(F_SETOWN, F_SETOWN_EX, F_SETLEASE, F_NOTIFY)},
    {SYS_ioctl, 1, ~0u, ALLOW, ERROR(ENOTTY), LIST(FIONREAD, FIONBIO, FIOCLEX, FIONCLEX)},
    {SYS_prctl, 0, ~0u, ALLOW, ERROR(EINVAL), LIST(PR_SET_NAME, PR_GET_NAME)},
    {SYS_prlimit64, 0, ~0u, ALLOW, ERROR(EPERM), LIST(0)},
};

typedef struct {
    struct sock_filter code[1024];
    unsigned short length;
} Filter;

static void emit(Filter *filter, int operation, uint32_t value, int if_true, int if_false) {
    filter->code[filter->length++] = (struct sock_filter){operation, if_true, if_false, value};
}

static void emit_return(Filter *filter, uint32_t outcome) { emit(filter, BPF_RET, outcome, 0, 0); }

static void emit_load(Filter *filter, size_t offset) {
    emit(filter, BPF_LD | BPF_W | BPF_ABS, offset, 0, 0);
}

/* Outcomes 1, 2, ... stand for the entries of CONDITIONS. */
static void emit_outcome(Filter *filter, uint32_t outcome) {
    if (outcome > COUNT(CONDITIONS)) return emit_return(filter, outcome);
    const struct Condition *condition = &CONDITIONS[outcome - 1];
    emit_load(filter, offsetof(struct seccomp_data, args) + 8 * condition->argument);
    emit(filter, BPF_ALU | BPF_AND, condition->mask, 0, 0);
    for (size_t i = 0; i < condition->count; i++)
        emit(filter, BPF_JMP | BPF_JEQ, condition->values[i], condition->count - i, 0);
    emit_return(filter, condition->otherwise);
    emit_return(filter, condition->match);
}

/* A search tree over runs of calls that share an outcome. The kernel tries the filter on every
 * call number as it loads it, so its depth is paid for at each start. */
static void emit_tree(Filter *filter, const uint32_t *outcomes, const int *starts, int count) {
    if (count == 1) return emit_outcome(filter, outcomes[starts[0]]);
    int half = count / 2, branch = filter->length;
    emit(filter, BPF_JMP | BPF_JGE, starts[half], 0, 0);
    emit_tree(filter, outcomes, starts, half);
    if (filter->length - branch > 256) abort(); /* A jump has eight bits. */
    filter->code[branch].jt = filter->length - branch - 1;
    emit_tree(filter, outcomes, starts + half, count - half);
}

static void assemble(Filter *filter, bool pretend_chmod) {
    uint32_t outcomes[CALLS + 1]; /* The last covers all higher numbers, x32's among them. */
    for (int call = 0; call <= CALLS; call++) outcomes[call] = ERROR(ENOSYS);
#define SET(calls, outcome) for (size_t i = 0; i < COUNT(calls); i++) outcomes[calls[i]] = outcome
    SET(ALLOWED, ALLOW);
    SET(METADATA, ERROR(pretend_chmod ? 0 : EPERM));
    SET(REFUSED, ERROR(EPERM));
    /* It fills a disk faster than we can look. Go's linker would give up at ENOSYS. */
    outcomes[SYS_fallocate] = ERROR(EOPNOTSUPP);
    /* Mono aborts unless this seems to succeed. It is not carried out. */
    outcomes[SYS_sched_setscheduler] = ERROR(0);
    SET(SIGNALLING, SECCOMP_RET_TRACE);
    for (size_t i = 0; i < COUNT(CONDITIONS); i++) outcomes[CONDITIONS[i].call] = i + 1;

    int starts[CALLS + 1], count = 0;
    for (int call = 0; call <= CALLS; call++)
        if (!call || outcomes[call] != outcomes[call - 1]) starts[count++] = call;
    emit_load(filter, offsetof(struct seccomp_data, arch));
    emit(filter, BPF_JMP | BPF_JEQ, ARCHITECTURE, 1, 0);
    emit_return(filter, SECCOMP_RET_KILL_PROCESS);
    emit_load(filter, offsetof(struct seccomp_data, nr));
    emit_tree(filter, outcomes, starts, count);
}

bool install_filter(bool pretend_chmod) {
    static Filter filters[2];
    Filter *filter = &filters[pretend_chmod];
    if (!filter->length) assemble(filter, pretend_chmod);
    /* Without the flag, older kernels slow the program down against speculation attacks. */
    return !syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW,
                    &(struct sock_fprog){filter->length, filter->code});
}
