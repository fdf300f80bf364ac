/* The supervisor starts runs for one job slot of the judge and reports what happened.
 *
 *   judge <-- socket --> supervisor --ptrace--> run (a process and all it starts)
 *                                   --ptrace--> warm interpreters, which fork runs on request
 *
 * Landlock confines a run's files and seccomp its system calls. Tracing does what cgroups would:
 * it shows every task (process or thread) as it starts and ends, and the kernel kills them all if
 * the supervisor dies. Only signals, forks and a few system calls stop a run, so tracing costs it
 * next to nothing. Limits are checked at each tick, every 10 ms, and once more at the end.
 * Verdicts are the judge's business. Our own failures go back as `error`, never as a status.
 *
 * The files are layers, declared here from the lowest up, with main.c on top. Each calls only
 * those that are declared before it.
 */
#pragma once
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MS 1000000LL /* All times are in nanoseconds, all sizes in bytes. */

enum {
    CONTROL = 0,            /* The judge's socket is our standard input. */
    MAX_TASKS = 256,        /* Processes and threads alive at once. */
    MAX_FORKS = 2048,       /* Processes ever started: unreaped ones use up process ids. */
    MAX_FILES = 4096,       /* Entries in the scratch folder. */
    INLINE_OUTPUT = 65536,  /* Longer output goes to a file. */
    STDERR_HALF = 32768,    /* This much of stderr's start is kept, and of its end. */
    CLOSE_RANGE = 436,      /* A system call that is newer than many headers. */
    ORDER_SIZE = 65536,     /* Of what a warm interpreter is told about a run. */
};

typedef struct {
    char **argv, **env, **readable;
    char **warm; /* The command of an interpreter that forks the run; empty to start it anew. */
    const char *folder, *cwd, *input_path, *spill_path;
    int input_fd, output_fd;
    int64_t cpu, wall, memory, stack, output, files;
    bool pretend_chmod;
    char *buffer; /* Owns the strings above. */
} Request;

typedef struct {
    int status;
    int64_t cpu, wall, memory, stack, ended;
    const char *exceeded, *fault;
    char error[512];
} Report;

typedef struct {
    int fd, spill_fd; /* The pipe; the file for output that outgrows `kept`. */
    char kept[INLINE_OUTPUT];
    int64_t total;
} Stream;

typedef struct {
    int landlock_abi; /* 0: no Landlock. */
    bool seccomp;
    int system_fds[64], system_count; /* The paths that every run may read. */
} Confinement;

typedef struct {
    int fd; /* -1: no Landlock. */
    int *path_fds, path_count;
} Ruleset;

typedef struct {
    pid_t id, process;
    bool in_vfork; /* It has lent its memory to a child that has yet to exec. */
} Task;

/* One run: its living tasks, and what the ended ones used. */
typedef struct {
    const Request *request;
    Report *report;
    Ruleset ruleset;
    Task tasks[MAX_TASKS + 1];
    int task_count, forks;
    pid_t main, group;
    pid_t forker;   /* The warm interpreter that was asked for this run, if any. */
    bool filtered;  /* It is under seccomp. */
    bool sent_kill; /* It sent SIGKILL to one of its own tasks. */
    bool main_ended, stopping;
    int64_t started, ended_cpu, ended_waiting;
    int64_t shared_memory, kernel_records; /* Charged when asked for, and never given back. */
    int64_t buffers_made;                  /* The capacity of all pipes and sockets ever made. */
} Tree;

/* protocol.c: messages to and from the judge; judge/runtime/sandbox/protocol.py has the format. */
typedef enum { GOT_REQUEST, GOT_CANCEL, GOT_EOF } Received;
Received receive_request(Request *request);
void free_request(Request *request);
void send_report(const Report *report, const Stream *output, const char *errors, size_t length);
bool send_with_fds(int socket, const void *data, size_t length, const int *fds, int count);
ssize_t receive_with_fds(int socket, void *data, size_t length, int fds[4], int *count);
bool write_all(int fd, const void *data, size_t length);
bool fail(Report *report, const char *action, const char *subject);

/* folder.c: scratch folders */
void make_scratch(const char *path);
bool is_untouched(const char *path);
bool remove_tree(const char *path);
bool scratch_is_full(const char *path);
void folder_usage(const char *path, int64_t *bytes, int *entries);

/* filter.c: which system calls a run may make, and why some are referred to tree.c first */
typedef enum { SENDS_SIGNAL, MAPS_SHARED, MAKES_PIPE, MAKES_SOCKETS, ADDS_RECORD } Referral;
bool install_filter(bool pretend_chmod);

/* landlock.c: which files it may use */
int landlock_abi(void);
int empty_ruleset(int abi);
Ruleset make_ruleset(const Confinement *confinement, const Request *request, int input,
                     Report *report);
void allow_own_proc(int ruleset, pid_t pid);
bool enter_ruleset(int ruleset);
void free_ruleset(Ruleset *ruleset);

/* confine.c: starting a program under both, traced */
void probe_confinement(Confinement *confinement, char **system_paths);
bool apply_limits(pid_t pid, const Request *request);
bool set_tracing(pid_t id, bool stop_at_exit);
pid_t spawn(const Confinement *confinement, const Request *request, char **argv, const int fds[3],
            int ruleset, Report *report);

/* measure.c: what a run uses */
int64_t now(void);
int64_t process_cpu(pid_t pid);
int64_t tree_cpu(const Tree *tree);
int64_t task_waiting(pid_t id);
int64_t tree_waiting(const Tree *tree);
int64_t proc_number(pid_t id, const char *file, const char *label);
int64_t buffer_capacity(bool of_socket);
void sample_memory(Tree *tree);
bool files_within_limit(const Tree *tree);

/* launcher.c: what a warm interpreter does, in a process of its own */
int serve_launches(void);
void *serve_forks(int socket, void *(*decode)(const char *, ssize_t));

/* warm.c: interpreters that fork runs */
bool request_fork(const Confinement *confinement, Tree *tree, const int fds[3]);
bool is_warm(pid_t pid);
void retire_warm(pid_t pid);

/* tree.c: following and ending the tasks of a run */
void adopt_main(Tree *tree, pid_t pid);
void handle_events(Tree *tree);
void stop_tree(Tree *tree, const char *exceeded);
void finish_tree(Tree *tree);

/* streams.c: its stdout and stderr */
size_t pump_output(Stream *stream, Tree *tree);
size_t pump_errors(Stream *stream);
size_t kept_errors(const Stream *stream, char *into);
