/* Follow the processes and threads of a run from birth to death. */
#include "supervisor.h"

#include <elf.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/user.h>
#include <sys/wait.h>

/* RECORD_SIZE: the kernel's memory for one epoll watch or file lock. */
enum { RECORD_SIZE = 256, SAMPLE_EVERY = 1 << 20 };

typedef struct user_regs_struct Registers;
#if defined(__x86_64__)
#define CALL_NUMBER(r) (r).orig_rax
#define FIRST_ARGUMENT(r) (r).rdi
#define SECOND_ARGUMENT(r) (r).rsi
#define THIRD_ARGUMENT(r) (r).rdx
#define STACK_POINTER(r) (r).rsp
#elif defined(__aarch64__)
#define CALL_NUMBER(r) (r).regs[8]
#define FIRST_ARGUMENT(r) (r).regs[0]
#define SECOND_ARGUMENT(r) (r).regs[1]
#define THIRD_ARGUMENT(r) (r).regs[2]
#define STACK_POINTER(r) (r).sp
#endif

static bool transfer_registers(int direction, pid_t id, Registers *registers) {
    return !ptrace(direction, id, NT_PRSTATUS, &(struct iovec){registers, sizeof *registers});
}

void adopt_main(Tree *tree, pid_t pid) {
    tree->main = pid;
    tree->tasks[tree->task_count++] = (Task){pid, pid, false};
}

void stop_tree(Tree *tree, const char *exceeded) {
    if (!tree->report->exceeded) tree->report->exceeded = exceeded;
    tree->stopping = true;
    for (int i = 0; i < tree->task_count; i++) kill(tree->tasks[i].process, SIGKILL);
}

static Task *find_task(Tree *tree, pid_t id) {
    for (Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (task->id == id) return task;
    return NULL;
}

static void forget_task(Tree *tree, Task *task) { *task = tree->tasks[--tree->task_count]; }

static void add_task(Tree *tree, pid_t id) {
    if (!tree->main) { /* A warm interpreter has forked the run. */
        adopt_main(tree, id);
        tree->started = now();
        allow_own_proc(tree->ruleset.fd, id);
        if (!apply_limits(id, tree->request)) fail(tree->report, "limit", "the run");
        if (tree->stopping || tree->report->error[0]) kill(id, SIGKILL);
        return;
    }
    pid_t process = proc_number(id, "status", "\nTgid:");
    if (process == id) tree->forks++, set_tracing(id, true);
    if (tree->task_count >= MAX_TASKS || tree->forks > MAX_FORKS) stop_tree(tree, "processes");
    if (tree->stopping) kill(id, SIGKILL);
    else if (process) tree->tasks[tree->task_count++] = (Task){id, process, false};
}

/* Tell a null pointer from a stack overflow, by the address that a SIGSEGV struck at. */
static void note_fault(Tree *tree, pid_t id) {
    siginfo_t info;
    Registers registers;
    if (ptrace(PTRACE_GETSIGINFO, id, 0, &info) || info.si_code <= 0 || info.si_code == SI_KERNEL ||
        !transfer_registers(PTRACE_GETREGSET, id, &registers))
        return;
    int64_t address = (int64_t)info.si_addr, below = STACK_POINTER(registers) - address;
    /* An overflow strikes below the stack pointer at a push, and above it in a new frame. */
    tree->report->fault = address >= 0 && address < 65536         ? "null"
                          : below > -(1 << 16) && below < 1 << 16 ? "stack"
                                                                  : NULL;
}

/* A run may signal only its own tasks. They share a process group, which they cannot leave. */
static void check_signal(Tree *tree, pid_t id, Registers registers) {
    pid_t target = FIRST_ARGUMENT(registers);
    if (target > 0 && getpgid(target) == tree->group && !is_warm(target)) {
        bool by_thread = (int)CALL_NUMBER(registers) == SYS_tgkill;
        int number = by_thread ? THIRD_ARGUMENT(registers) : SECOND_ARGUMENT(registers);
        tree->sent_kill |= number == SIGKILL;
        return;
    }
    FIRST_ARGUMENT(registers) = INT32_MAX; /* No such process: the call fails with ESRCH. */
    if (!transfer_registers(PTRACE_SETREGSET, id, &registers)) kill(id, SIGKILL);
}

/* The task is about to make a call that filter.c refers to us, for the reason given. */
static void handle_call(Tree *tree, pid_t id, Referral reason) {
    Registers registers;
    if (!transfer_registers(PTRACE_GETREGSET, id, &registers)) return;
    int64_t limit = tree->request->memory;
    if (reason == SENDS_SIGNAL) {
        check_signal(tree, id, registers);
    } else if (reason == MAPS_SHARED) {
        /* Its pages can be dropped from the resident set and still be held: charge them all. */
        uint64_t size = SECOND_ARGUMENT(registers);
        tree->shared_memory += size > (uint64_t)limit ? limit + 1 : (int64_t)size;
    } else if (reason == ADDS_RECORD) {
        tree->kernel_records += RECORD_SIZE;
    } else { /* Buffers fill faster than ticks come, so each further MiB of them is a sample. */
        int64_t size = reason == MAKES_PIPE ? buffer_capacity(false) : 2 * buffer_capacity(true);
        if (tree->buffers_made % SAMPLE_EVERY + size >= SAMPLE_EVERY) sample_memory(tree);
        tree->buffers_made += size;
    }
    if (tree->shared_memory > limit || tree->kernel_records > limit || tree->report->memory > limit)
        stop_tree(tree, "memory");
}

static void handle_event(Tree *tree, pid_t id, int event) {
    Task *task = find_task(tree, id), *process = task ? find_task(tree, task->process) : NULL;
    unsigned long reason, former_id;
    if (event == PTRACE_EVENT_SECCOMP) {
        if (!ptrace(PTRACE_GETEVENTMSG, id, 0, &reason)) handle_call(tree, id, reason);
    } else if (event == PTRACE_EVENT_EXEC) {
        /* A thread that execs takes its process's id, and no exit is reported for its own. */
        if (!ptrace(PTRACE_GETEVENTMSG, id, 0, &former_id) && (pid_t)former_id != id &&
            (task = find_task(tree, former_id)))
            forget_task(tree, task);
    } else if (event == PTRACE_EVENT_EXIT) {
        /* Several processes can peak together between two ticks, so once a run has forked, each
         * stops as it exits. A lone process needs no such stop: wait4 gives its peak. */
        if (!tree->stopping) sample_memory(tree);
    } else if (event != PTRACE_EVENT_CLONE && process) { /* A fork, a vfork, or a vfork's end. */
        process->in_vfork = event == PTRACE_EVENT_VFORK;
        set_tracing(id, true);
    }
}

static void handle_stop(Tree *tree, pid_t id, int status) {
    int number = WSTOPSIG(status), event = status >> 16;
    if (!is_warm(id)) {
        if (!find_task(tree, id)) add_task(tree, id);
        if (event) handle_event(tree, id, event);
        else if (number == SIGSEGV) note_fault(tree, id);
        else if (number == SIGXFSZ) stop_tree(tree, "files");
    }
    /* Signals are passed on, but for those that would pause the run. */
    bool pauses = number == SIGSTOP || number == SIGTSTP || number == SIGTTIN || number == SIGTTOU;
    ptrace(PTRACE_CONT, id, 0, event || pauses ? 0L : (long)number);
}

static void handle_one(Tree *tree, const siginfo_t *info) {
    pid_t id = info->si_pid;
    Task *task = find_task(tree, id);
    /* A zombie's clocks can be read only until it is reaped. */
    int64_t cpu = 0, waiting = 0;
    if (task && info->si_code != CLD_TRAPPED) {
        if (task->process == id) cpu = process_cpu(id);
        if (id != tree->main) waiting = task_waiting(id);
    }
    int status;
    struct rusage usage;
    if (info->si_code == CLD_TRAPPED) {
        /* Wait for the stop alone: if it has died since, it must not be reaped unmeasured. */
        siginfo_t stop = {0};
        if (!waitid(P_PID, id, &stop, WSTOPPED | WNOHANG | __WALL) && stop.si_pid)
            handle_stop(tree, id, stop.si_status << 8 | 0x7f);
        return;
    }
    if (wait4(id, &status, __WALL, &usage) != id || WIFSTOPPED(status)) return;
    if (is_warm(id)) {
        retire_warm(id);
        errno = ECHILD;
        if (id == tree->forker && !tree->stopping) fail(tree->report, "keep", "a warm interpreter");
    }
    if (!task) return;
    forget_task(tree, task);
    tree->ended_cpu += cpu;
    tree->ended_waiting += waiting;
    int64_t peak = usage.ru_maxrss * 1024;
    if (peak > tree->report->memory) tree->report->memory = peak;
    if (id == tree->main) {
        tree->main_ended = true;
        tree->report->status = status;
        tree->report->ended = now();
        /* Without seccomp we do not see the run's signals, so it may have killed itself. */
        bool killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
        if (killed && tree->filtered && !tree->stopping && !tree->sent_kill)
            strcpy(tree->report->error, "the run was killed from outside; is memory short?");
    }
}

/* Peeks: the event stays pending until handle_one takes it. */
static bool next_event(siginfo_t *info, int flags) {
    info->si_pid = 0;
    return !waitid(P_ALL, 0, info, WEXITED | WNOWAIT | __WALL | flags) && info->si_pid;
}

void handle_events(Tree *tree) {
    /* Bounded, so that a storm of signals cannot keep us from checking the limits. */
    siginfo_t info;
    for (int handled = 0; handled < 256; handled++) {
        if (!next_event(&info, WNOHANG)) return;
        handle_one(tree, &info);
    }
    raise(SIGCHLD); /* So that the poll in main.c brings us back for the rest. */
}

void finish_tree(Tree *tree) {
    siginfo_t info;
    if (tree->task_count > 1) sample_memory(tree);
    stop_tree(tree, NULL);
    while (tree->task_count && next_event(&info, 0)) handle_one(tree, &info);
    /* A child forked just as its parent was killed is not in our list, so kill the whole process
     * group. That would take the warm interpreter too, which leads the group: it is spared if the
     * run forked nothing and broke no limit. */
    while (next_event(&info, WNOHANG)) handle_one(tree, &info);
    bool spared = tree->forker && tree->main && !tree->forks && !tree->report->exceeded;
    while (tree->group && !spared && !kill(-tree->group, SIGKILL) && next_event(&info, 0))
        handle_one(tree, &info);
    if (!tree->main_ended) tree->report->ended = now();
    tree->report->wall = tree->report->ended - tree->started;
    tree->report->cpu = tree->ended_cpu;
}
