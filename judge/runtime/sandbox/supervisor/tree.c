/* Follow the processes and threads of a run from birth to death. */
#include "supervisor.h"

#include <elf.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/user.h>
#include <sys/wait.h>

static const long OPTIONS = PTRACE_O_EXITKILL | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK |
                            PTRACE_O_TRACEVFORKDONE | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC |
                            PTRACE_O_TRACESECCOMP;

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

/* Take over a child that has asked to be traced. False if it did not survive its exec. */
bool start_tracing(pid_t pid, int *status) {
    waitpid(pid, status, __WALL);
    if (WIFSTOPPED(*status) && WSTOPSIG(*status) == SIGTRAP &&
        !ptrace(PTRACE_SETOPTIONS, pid, 0, OPTIONS) && !ptrace(PTRACE_CONT, pid, 0, 0))
        return true;
    if (WIFSTOPPED(*status)) kill(pid, SIGKILL), waitpid(pid, NULL, __WALL);
    return false;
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

/* Several processes can peak together between two ticks, so look as each of them ends. */
static void stop_at_exit(pid_t id) {
    ptrace(PTRACE_SETOPTIONS, id, 0, OPTIONS | PTRACE_O_TRACEEXIT);
}

static void add_task(Tree *tree, pid_t id) {
    if (!tree->main) { /* The child of a warm interpreter. */
        adopt_main(tree, id);
        tree->started = now();
        allow_own_proc(tree->ruleset, id);
        if (!apply_limits(id, tree->request)) fail(tree->report, "limit", "the run");
        if (tree->stopping || tree->report->error[0]) kill(id, SIGKILL);
        return;
    }
    pid_t process = proc_number(id, "status", "\nTgid:");
    if (process == id) tree->forks++, stop_at_exit(id);
    if (tree->task_count >= MAX_TASKS || tree->forks > MAX_FORKS) stop_tree(tree, "processes");
    if (tree->stopping) kill(id, SIGKILL);
    else if (process) tree->tasks[tree->task_count++] = (Task){id, process, false};
}

static void note_fault(Tree *tree, pid_t id) {
    siginfo_t info;
    Registers registers;
    if (ptrace(PTRACE_GETSIGINFO, id, 0, &info) || info.si_code <= 0 || info.si_code == SI_KERNEL ||
        !transfer_registers(PTRACE_GETREGSET, id, &registers))
        return;
    int64_t address = (int64_t)info.si_addr, below = STACK_POINTER(registers) - address;
    /* A frame just entered may be large, and is touched above the stack pointer. */
    tree->report->fault = address >= 0 && address < 65536         ? "null"
                          : below > -(1 << 16) && below < 1 << 16 ? "stack"
                                                                  : NULL;
}

/* The calls that filter.c leaves to us: shared memory, and signals. */
static void decide_call(Tree *tree, pid_t id) {
    Registers registers;
    if (!transfer_registers(PTRACE_GETREGSET, id, &registers)) return;
    if ((int)CALL_NUMBER(registers) == SYS_mmap) {
        /* Its pages can be dropped from the resident set and still be held: charge them all. */
        uint64_t size = SECOND_ARGUMENT(registers), limit = tree->request->memory;
        tree->shared_memory += size > limit ? limit + 1 : size;
        if (tree->shared_memory > tree->request->memory) stop_tree(tree, "memory");
        return;
    }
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

static void handle_event(Tree *tree, pid_t id, int event) {
    Task *task = find_task(tree, id), *process = task ? find_task(tree, task->process) : NULL;
    unsigned long former;
    if (event == PTRACE_EVENT_SECCOMP) {
        decide_call(tree, id);
    } else if (event == PTRACE_EVENT_EXEC) { /* A thread that execs takes its process's id. */
        if (!ptrace(PTRACE_GETEVENTMSG, id, 0, &former) && (pid_t)former != id &&
            (task = find_task(tree, former)))
            forget_task(tree, task);
    } else if (event == PTRACE_EVENT_EXIT) {
        if (!tree->stopping) sample_memory(tree);
    } else if (event != PTRACE_EVENT_CLONE && process) {
        process->in_vfork = event == PTRACE_EVENT_VFORK;
        stop_at_exit(id);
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
    if (info->si_code == CLD_TRAPPED) { /* Never reap here, should it have died meanwhile. */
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
    if (usage.ru_maxrss * 1024 > tree->report->memory) tree->report->memory = usage.ru_maxrss * 1024;
    if (id == tree->main) {
        tree->main_ended = true;
        tree->report->status = status;
        tree->report->ended = now();
        /* Only the filter shows us whether the run did this to itself. */
        bool killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
        if (killed && tree->filtered && !tree->stopping && !tree->sent_kill)
            strcpy(tree->report->error, "the run was killed from outside; is memory short?");
    }
}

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
    raise(SIGCHLD);
}

void finish_tree(Tree *tree) {
    siginfo_t info;
    if (tree->task_count > 1) sample_memory(tree);
    stop_tree(tree, NULL);
    while (tree->task_count && next_event(&info, 0)) handle_one(tree, &info);
    /* A child born as its parent died is not in our list yet, but it is in the process group.
     * So is a warm interpreter: it is spared only after a run that forked nothing. */
    while (next_event(&info, WNOHANG)) handle_one(tree, &info);
    bool spared = tree->forker && tree->main && !tree->forks && !tree->report->exceeded;
    while (tree->group && !spared && !kill(-tree->group, SIGKILL) && next_event(&info, 0))
        handle_one(tree, &info);
    if (!tree->main_ended) tree->report->ended = now();
    tree->report->wall = tree->report->ended - tree->started;
    tree->report->cpu = tree->ended_cpu;
}
