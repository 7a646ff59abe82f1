#pragma once

#include <fmt/format.h>

#include <cstdlib>
#include <random>

#include "tests/runtime/fields/integrals.hpp"

namespace lce::test {

/// `usual`, times the variable LCE_INTEGRAL_TRIALS if that is set.
inline int trial_count(int usual) {
  const char* factor = std::getenv("LCE_INTEGRAL_TRIALS");
  return factor != nullptr ? usual * std::stoi(factor) : usual;
}

/// Random, with polynomial and periodic parts and sometimes a kink or a phase.
inline IntegralText random_integral(std::mt19937& random) {
  const auto number = [&] { return fmt::format("({}/8)", static_cast<int>(random() % 33) - 16); };
  const auto one_of = [&](const std::vector<std::string>& options) {
    return options[random() % options.size()];
  };
  const std::vector<std::vector<std::string>> ranges = {
      {"y"}, {"y", "-1", "inf"}, {"y", "-pi", "pi"}, {"y", "0", "2*pi"}};
  const std::size_t kind = random() % ranges.size();
  const std::string y = kind < 2 ? "y" : "cos(y)";
  return {{{"x"}, ranges[kind]},
          fmt::format("x^4 + {0}^4/2 + {1}*x^2 + {2}*{3} + {4}*{5}", y, number(), number(),
                      one_of({"x*" + y, "x^2*" + y, y + "^2"}), number(),
                      one_of({"0", "x", "abs(x)", "abs(x - 1/2)", "cos(3*x)", "sqrt(4 + x^2)", "tanh(x)",
                              "1/(2 + x^2)"})),
          {one_of({"x", "x*" + y}), one_of({y, "sin(y)"})},
          one_of({"1", "1 + x^2", "2 + sin(y)"}),
          one_of({"0", "0", number() + "*x/2", "sin(y)"})};
}

}  // namespace lce::test
