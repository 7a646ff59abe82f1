#pragma once

#include <algorithm>
#include <string_view>

#include "runtime/input/text_file.hpp"

namespace lce {

/// The bytes in the UTF-8 letter beyond ASCII that starts `text`, or 0 if it is not well-formed by table 3-7
/// of the Unicode standard. iconv cannot judge this, as glibc's accepts values past U+10FFFF.
inline std::size_t utf8_letter_bytes(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return 0;
  const auto second = static_cast<unsigned char>(text[1]);
  if (second < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)) return 0;
  if (second > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)) return 0;
  return std::all_of(text.begin() + 2, text.begin() + size, continues_letter) ? size : 0;
}

}  // namespace lce
