#pragma once

#include <doctest/doctest.h>

#include "runtime/analysis/series_file.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/refusal.hpp"

namespace lce::test {

using Texts = std::vector<std::string>;
using Shape = SeriesChoices::Shape;

/// OEIS A002913: the susceptibility of the Ising model on the simple cubic lattice, in tanh K.
inline const Texts ising = {"1",     "6",     "30",     "150",     "726",     "3510",
                            "16710", "79494", "375174", "1769686", "8306862", "38975286"};

inline SeriesFile series_in(const std::string& text, const SeriesChoices& choices = {}) {
  return read_series_text("series.txt", text, choices);
}

/// The coefficients as reduced fractions with blanks between them, or else the refusal.
inline std::string values_in(const std::string& text, const SeriesChoices& choices = {}) {
  Texts values;
  const std::string refusal = refusal_of([&] {
    for (const std::string& number : series_in(text, choices).coefficients)
      values.push_back(to_string(parse_number(number, "")));
  });
  return refusal == "accepted" ? joined(values, " ") : refusal;
}

inline void check_all_read_as(const std::string& expected, const Texts& texts) {
  for (const std::string& text : texts) CHECK_MESSAGE(values_in(text) == expected, text);
}

}  // namespace lce::test
