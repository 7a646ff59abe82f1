#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lce::simulation {

/// A piece of a name or a comment: a run of letters, a number, or one other sign.
struct Word {
  enum class Kind { letters, number, sign };
  Kind kind = Kind::sign;
  std::string text;        ///< in lower case, with Greek letters spelled out
  bool capital = false;    ///< whether it was typed with a capital first letter
  bool bracketed = false;  ///< whether it stands in round or square brackets
};

/// The words in the first 500 bytes of `text`. A capital starts a word, so `errChi_L16` gives err, chi, l and
/// 16. Blanks, `_`, brackets, quotes and the markup of LaTeX only separate words.
std::vector<Word> words_of(std::string_view text);

}  // namespace lce::simulation
