#pragma once

#include <string>
#include <vector>

namespace lce {

/// "3/2 v2^2 v4" as "3/2 v₂² v₄".
std::string unicode_formula(const std::string& text);

/// The same for LaTeX's math mode, with words upright.
std::string latex_formula(const std::string& text);

/// The number of characters in UTF-8 text.
int character_count(const std::string& text);

/// Breaks `text` at blanks into rows of about `width` characters.
std::vector<std::string> wrapped_rows(const std::string& text, int width);

}  // namespace lce
