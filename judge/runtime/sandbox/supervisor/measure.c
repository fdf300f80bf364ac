/* What a run's processes use, taken together. */
#include "supervisor.h"

#include <dirent.h>
#include <sys/stat.h>

static int64_t read_clock(clockid_t clock) {
    struct timespec time;
    return clock_gettime(clock, &time) ? 0 : time.tv_sec * 1000 * MS + time.tv_nsec;
}

int64_t now(void) { return read_clock(CLOCK_MONOTONIC); }

/* Unlike rusage, this is exact and leaves out children, so nothing is counted twice. */
int64_t process_cpu(pid_t pid) {
    clockid_t clock;
    return clock_getcpuclockid(pid, &clock) ? 0 : read_clock(clock);
}

static bool is_process(const Task *task) { return task->id == task->process; }

int64_t tree_cpu(const Tree *tree) {
    int64_t total = tree->ended_cpu;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (is_process(task)) total += process_cpu(task->id);
    return total;
}

static const char *proc_text(pid_t id, const char *file) {
    static char text[8192];
    snprintf(text, sizeof text, "/proc/%d/%s", id, file);
    int fd = open(text, O_RDONLY | O_CLOEXEC);
    ssize_t length = read(fd, text, sizeof text - 1);
    close(fd);
    text[length > 0 ? length : 0] = 0;
    return text;
}

static int64_t number_after(const char *text, const char *label) {
    const char *found = strstr(text, label);
    return found ? atoll(found + strlen(label)) : 0;
}

int64_t proc_number(pid_t id, const char *file, const char *label) {
    return number_after(proc_text(id, file), label);
}

int64_t task_waiting(pid_t id) { return proc_number(id, "schedstat", " "); }

int64_t tree_waiting(const Tree *tree) {
    int64_t total = tree->ended_waiting;
    for (int i = 0; i < tree->task_count; i++) total += task_waiting(tree->tasks[i].id);
    return total;
}

/* A process whose first thread has ended shows nothing in /proc, but its other threads do. */
static pid_t living_task(const Tree *tree, const Task *process) {
    if (tree->task_count == 1) return process->id;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++)
        if (task->process == process->id && proc_number(task->id, "statm", "")) return task->id;
    return process->id;
}

void sample_memory(Tree *tree) {
    pid_t holders[COUNT(tree->tasks)];
    int64_t resident = 0, hidden = 0;
    int count = 0;
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++) {
        if (!is_process(task) || task->in_vfork) continue; /* Its child shows the same pages. */
        holders[count] = living_task(tree, task);
        const char *status = proc_text(holders[count++], "status");
        resident += 1024 * number_after(status, "\nVmRSS:");
        hidden += 1024 * (number_after(status, "\nVmSwap:") + number_after(status, "\nVmPTE:"));
        int64_t stack = 1024 * number_after(status, "\nVmStk:");
        if (stack > tree->report->stack) tree->report->stack = stack;
    }
    if (resident + hidden <= tree->report->memory) return;
    if (count > 1) { /* Forked processes share pages: the slower figure counts each once. */
        resident = 0;
        for (int i = 0; i < count; i++) {
            int64_t share = proc_number(holders[i], "smaps_rollup", "\nPss:");
            resident += 1024 * (share ? share : proc_number(holders[i], "status", "\nVmRSS:"));
        }
    }
    if (resident + hidden > tree->report->memory) tree->report->memory = resident + hidden;
}

static int64_t unlinked_bytes(pid_t id) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/fd", id);
    DIR *folder = opendir(path);
    if (!folder) return 0;
    int64_t bytes = 0;
    struct stat status;
    for (struct dirent *entry; (entry = readdir(folder));)
        if (!fstatat(dirfd(folder), entry->d_name, &status, 0) && S_ISREG(status.st_mode) &&
            !status.st_nlink && (status.st_mode & 0777) != 0777) /* 0777: the input's memfd. */
            bytes += status.st_blocks * 512;
    closedir(folder);
    return bytes;
}

bool files_within_limit(const Tree *tree) {
    int64_t bytes = 0, written = 0, limit = tree->request->files;
    int entries = 0;
    folder_usage(tree->request->folder, &bytes, &entries);
    for (const Task *task = tree->tasks; task < tree->tasks + tree->task_count; task++) {
        if (!is_process(task)) continue;
        pid_t id = living_task(tree, task);
        bytes += unlinked_bytes(id);
        /* A deleted file that is only mapped is in neither list, but writing it was counted. */
        written += proc_number(id, "io", "\nwrite_bytes:");
    }
    return entries <= MAX_FILES && bytes <= limit && written <= 8 * limit;
}
