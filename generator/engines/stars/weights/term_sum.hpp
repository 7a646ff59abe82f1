#pragma once

#include <vector>

#include "generator/engines/stars/weights/lines.hpp"
#include "runtime/algebra/hash_index.hpp"

namespace lce::stars {

/// Adds up the factors of terms with equal lines.
template <class Lines, class Number>
class TermSum {
 public:
  using Term = LineTerm<Lines, Number>;

  Number& operator[](const Lines& lines) {
    const auto [place, is_new] =
        index_.insert(lines.hash(), [&](std::uint32_t known) { return terms_[known].lines == lines; });
    if (is_new) terms_.push_back({lines, 0});
    return terms_[place].factor;
  }

  /// The terms that are not 0, in the order in which they first came. The sum is empty afterwards.
  std::vector<Term> take() {
    std::erase_if(terms_, [](const Term& term) { return term.factor == 0; });
    index_ = {};
    return std::exchange(terms_, {});
  }

 private:
  HashIndex index_;
  std::vector<Term> terms_;
};

}  // namespace lce::stars
