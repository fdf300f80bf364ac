// The floor under any matcher: parse the input with fastest.cpp's own routines, and print as many
// of its edges as the argument says.
#define main matcher_main
#include "../solutions/matching/fastest.cpp"
#undef main

int main(int, char** argv) {
    input.number(), input.number();
    const int edges = input.number(), size = std::atoi(argv[1]);
    output.number(size, '\n');
    for (int i = 0; i < edges; ++i) {
        const int a = input.number(), b = input.number();
        if (i < size) output.number(a, ' '), output.number(b, '\n');
    }
    output.flush();
}
