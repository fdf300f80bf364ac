/* The floor: run PROGRAM on INPUT, COUNT times, with no limits, no isolation and no checking. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    for (int count = atoi(argv[3]), status; count > 0; count--) {
        if (fork() == 0) {
            dup2(open(argv[2], O_RDONLY), 0);
            dup2(open("/dev/null", O_WRONLY), 1);
            execl(argv[1], argv[1], (char *)NULL);
            _exit(127);
        }
        if (wait(&status) < 0 || status) return 1;
    }
}
