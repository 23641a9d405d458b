// The plain stage 4, to be timed against stage4.ml. Its argument is a term in the ocaml syntax.
#include <iostream>

#include "calc/course/student/harness/answer.hpp"
#include "calc/stages/recursion.hpp"

using namespace calc::recursion;

int main(int argc, char** argv) try {
    if (argc != 2) throw std::invalid_argument("usage: stage4 TERM");
    namespace helper = calc::helpers::detail;
    term t;
    helper::word_reader{helper::words_in(argv[1])}.fill(t);
    std::cout << as<Int>(eval(t, {})).value << '\n';
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
