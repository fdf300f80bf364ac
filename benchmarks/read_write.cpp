// The floor under any matcher: parse the input with fastest.cpp's own routines, and print as many
// of its edges as the argument says.
#define main matcher_main
#include "../solutions/matching/fastest.cpp"
#undef main

int main(int, char** argv) {
    const std::vector<int> numbers = read_numbers();
    const int size = std::atoi(argv[1]);
    output.number(size, '\n');
    for (int i = 0; i < 2 * size; ++i) output.number(numbers[3 + i], i % 2 ? '\n' : ' ');
    output.flush();
}
