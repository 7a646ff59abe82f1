#pragma once

#include <cstddef>
#include <vector>

#include "runtime/analysis/series_file/lexer.hpp"

// In a list or a polynomial, a comma may separate entries, or group digits as in 1,769,686.
namespace lce::series_file {

/// Whether lexeme `at` is a comma between two numbers, with no blank on either side.
bool is_tight_comma(const std::vector<Lexeme>& lexemes, std::size_t at);

/// Whether it also has one to three digits before it, and three after it.
bool may_group_digits(const std::vector<Lexeme>& lexemes, std::size_t at);

/// Whether the tight commas in the closed bracket at `open` are parts of numbers. All of them must look so,
/// and either the other commas have a blank after them, or the bracket is a part of a sum or a product.
bool commas_group_digits(const std::vector<Lexeme>& lexemes, std::size_t open);

}  // namespace lce::series_file
