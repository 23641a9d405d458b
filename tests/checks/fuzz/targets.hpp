// The fuzz targets. Each takes any bytes, and ends the process if calc breaks a promise on them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calc/base/core/options.hpp"
#include "calc/base/core/source.hpp"

namespace calc::detail::fuzz {

void try_terms(std::string_view bytes, syntax_kind syntax);
void try_schlac(std::string_view bytes);
void try_sexprs(std::string_view bytes);
void try_decoder(std::string_view bytes);
void try_test_file(std::string_view bytes);
void try_history(std::string_view bytes);

// The inputs to start from that one of our programs gives. There may be none.
std::vector<std::string> term_seeds(const source& program, syntax_kind syntax);
std::vector<std::string> schlac_seeds(const source& program);
std::vector<std::string> file_seeds(const source& program);

// The text with a word or a bracketed group replaced, repeated or left out.
std::string rearranged(std::string_view text, unsigned seed);

}  // namespace calc::detail::fuzz
