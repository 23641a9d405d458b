// The plain stage 4, to be timed against stage4.ml. Its argument is a term in the ocaml syntax.
#include <iostream>
#include <iterator>
#include <sstream>

#include "calc/stages/recursion.hpp"

using namespace calc::recursion;

int main(int argc, char** argv) try {
    if (argc != 2) throw std::invalid_argument("usage: stage4 TERM");
    // Without its brackets, commas and quotes, the term is what calc::read's own reader takes.
    std::string text = argv[1];
    for (char& c : text) c = std::string_view("(),'").find(c) == std::string::npos ? c : ' ';
    std::istringstream words(text);
    term t;
    calc::helpers::detail::word_reader{{std::istream_iterator<std::string>(words), {}}}.fill(t);
    std::cout << as<Int>(eval(t, {})).value << '\n';
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
