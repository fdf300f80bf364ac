// printing KIND: a million values, one on each line, as a plain solution prints them.
#include <iomanip>
#include <iostream>
#include <random>
#include <string>

int main(int, char **argv) {
    std::ios::sync_with_stdio(false);
    std::string kind = argv[1];
    std::minstd_rand next;
    const char *words[] = {"Yes", "No", "Alice", "Bob", "Draw", "Impossible", "Possible", "First"};
    std::cout << std::fixed << std::setprecision(9);
    if (kind == "reals")
        for (int i = 0; i < 1000000; i++) std::cout << next() / 2147483.647 << '\n';
    if (kind == "ints")
        for (int i = 0; i < 1000000; i++) std::cout << (next() >> next() % 16) << '\n';
    if (kind == "words")
        for (int i = 0; i < 1000000; i++) std::cout << words[next() % 8] << '\n';
}
