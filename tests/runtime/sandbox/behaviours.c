/* Reads "BEHAVIOUR AMOUNT" and behaves so. Prints `ok` if it gets to the end. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MIB = 1 << 20 };
static char behaviour[64];
static long amount;
static void *volatile kept;

static double cpu_ms(void) { return clock() * 1000.0 / CLOCKS_PER_SEC; }

static void spin(double ms) {
    for (double start = cpu_ms(); cpu_ms() - start < ms;)
        for (volatile int i = 0; i < 20000; i++) {}
}

static void hold(long mebibytes) { kept = memset(malloc(mebibytes * MIB), 1, mebibytes * MIB); }

static long recurse(long depth) {
    volatile char frame[1000];
    frame[0] = frame[999] = 1;
    return depth ? recurse(depth - 1) + frame[0] : 0;
}

static void *recurse_in_thread(void *unused) { return recurse(amount), unused; }

static void report_own_usage(void) {
    char line[256];
    long kib = 0;
    for (FILE *status = fopen("/proc/self/status", "r"); fgets(line, sizeof line, status);)
        sscanf(line, "VmHWM: %ld", &kib);
    fprintf(stderr, "#stat own_ms=%.3f own_kib=%ld\n", cpu_ms(), kib);
}

/* Three children hold memory at the same moment, and nobody collects their status. */
static void children(long ms, long mebibytes) {
    int ready[2], release[2];
    char byte;
    signal(SIGCHLD, SIG_IGN);
    if (pipe(ready) || pipe(release)) abort();
    for (int i = 0; i < 3; i++) {
        if (fork()) continue;
        close(release[1]);
        hold(mebibytes), spin(ms);
        _exit(write(ready[1], "x", 1) + read(release[0], &byte, 1));
    }
    for (int i = 0; i < 3; i++)
        if (read(ready[0], &byte, 1) != 1) abort();
    close(release[1]);
    wait(NULL);
}

static void expect_a_clean_start(void) {
    sigset_t blocked;
    struct rlimit core;
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    getrlimit(RLIMIT_CORE, &core);
    if (!sigisemptyset(&blocked) || core.rlim_cur > 1) abort();
    for (int number = 1; number < 32; number++)
        if (signal(number, SIG_DFL) == SIG_IGN) abort();
    for (int fd = 3; fd < 100; fd++)
        if (fcntl(fd, F_GETFD) >= 0) abort();
}

static void use_scratch(void) {
    char word[8] = "";
    FILE *file = mkdir("folder", 0700) ? NULL : fopen("folder/a", "w");
    fputs("kept", file), fclose(file);
    if (rename("folder/a", "b") || fscanf(fopen("b", "r"), "%7s", word) != 1 || word[0] != 'k') abort();
}

/* One after another, so that they never hold much. */
static void use_pipes_and_pairs(void) {
    int ends[2];
    char byte;
    for (int i = 0; i < amount; i++, close(ends[0]), close(ends[1]))
        if ((i % 2 ? pipe(ends) : socketpair(AF_UNIX, SOCK_STREAM, 0, ends)) ||
            write(ends[1], "x", 1) != 1 || read(ends[0], &byte, 1) != 1)
            abort();
}

static void share_pipes(void) {
    for (int i = 0, ends[2]; i < amount; i++)
        if (pipe(ends)) abort();
    children(30, 1);
}

int main(void) {
#define WHEN(name) if (!strcmp(behaviour, name))
    pthread_t thread;
    pthread_attr_t large;
    int status;
    if (scanf("%63s %ld", behaviour, &amount) != 2) abort();
    WHEN("spin") spin(amount), report_own_usage();
    WHEN("sleep") usleep(amount * 1000);
    WHEN("hold") hold(amount), report_own_usage();
    WHEN("burst") munmap(mmap(0, amount * MIB, 3, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0), amount * MIB);
    WHEN("reserve") if (mmap(0, amount * MIB, 3, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0) == MAP_FAILED) abort();
    WHEN("recurse") recurse(amount);
    WHEN("recurse_in_thread") {
        pthread_attr_init(&large);
        pthread_attr_setstacksize(&large, 512L * MIB);
        if (pthread_create(&thread, &large, recurse_in_thread, NULL)) abort();
        pthread_join(thread, NULL);
    }
    WHEN("children_spin") children(amount, 1);
    WHEN("children_hold") children(0, amount);
    WHEN("share_by_fork") hold(amount), children(30, 1);
    WHEN("pipes_in_turn") use_pipes_and_pairs();
    WHEN("pipes_shared") share_pipes();
    WHEN("own_group") if (getpgid(0) != getpgrp()) abort();
    WHEN("orphan") if (fork() == 0) sleep(amount), _exit(0);
    WHEN("family") fork(), fork(), sleep(amount);
    WHEN("kill_child") {
        pid_t child = fork();
        if (child == 0) sleep(20), _exit(0);
        if (kill(child, SIGTERM) || wait(&status) < 0 || WTERMSIG(status) != SIGTERM) abort();
    }
    WHEN("deep_folders") for (int i = 0; i < amount; i++) if (mkdir("d", 0700) || chdir("d")) abort();
    WHEN("read_all") while (getchar() != EOF) {}
    WHEN("print") for (long i = 0; i < amount; i++) printf("%1023s\n", "");
    WHEN("debug") for (long i = 0; i < amount; i++) fprintf(stderr, "%1023ld\n", i);
    WHEN("null") *(volatile int *)kept = 1;
    WHEN("divide") printf("%ld", 7 / (volatile long){amount});
    WHEN("raise") raise(amount);
    WHEN("exit") exit(amount);
    WHEN("clean") expect_a_clean_start();
    WHEN("scratch") use_scratch();
    WHEN("fill_scratch") if (hold(amount), write(creat("a", 0600), kept, amount * MIB) != amount * MIB) abort();
    puts("ok");
}
