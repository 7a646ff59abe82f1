#pragma once

#include <string>
#include <string_view>

namespace lce {

/// Any line of UTF-8 as text that LaTeX prints as it is, with no package and in any font encoding. A letter
/// that its standard fonts lack appears as its number in Unicode: "[U+7C60]".
std::string latex_words(std::string_view text);

}  // namespace lce
