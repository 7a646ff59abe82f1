#include "runtime/algebra/symbols.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <tuple>

#include "tests/support/symbols.hpp"

namespace lce::test {
namespace {

Symbol random_symbol(std::mt19937& random) {
  Symbol symbol{static_cast<Symbol::Kind>(random() % 6)};
  const std::vector<std::string> parameters = {"A", "Na", "S", "delta", "g", "gamma", "v", "v02", "x1"};
  if (symbol.kind == Symbol::Kind::parameter) symbol.parameter = parameters[random() % parameters.size()];
  if (symbol.is_cumulant()) symbol.indices.resize(1 + random() % 3);
  for (int& index : symbol.indices) index = static_cast<int>(random() % 12);
  return symbol;
}

TEST_CASE("symbols read back from their names, and sort by group, indices and name") {
  const auto rank = [](const Symbol& symbol) {
    return std::tuple(symbol.is_site_cumulant() + 2 * symbol.is_link_cumulant(), symbol.indices,
                      symbol.name());
  };
  std::mt19937 random(4);
  for (int trial = 0; trial < 3000; ++trial) {
    const Symbol first = random_symbol(random), second = random_symbol(random);
    CAPTURE(first.name());
    CAPTURE(second.name());
    REQUIRE((read_symbol(first.name()) == first));
    REQUIRE(((first <=> second) == (rank(first) <=> rank(second))));
    REQUIRE((first == second) == (first.name() == second.name()));
  }
  CHECK(std::ranges::is_sorted(symbols_named({"N", "R", "S", "d", "lambda", "v2", "v2_0", "v10", "g1"})));
}

TEST_CASE("only the exact spelling of a cumulant is one") {
  CHECK((read_symbol("v2_0_11") == site_cumulant({2, 0, 11})));
  CHECK(read_symbol("g1_0_0_2").degree() == 3);
  for (const char* other : {"", "v", "v02", "v2_", "v2x1", "v-2", "v99999999999", "gamma", "N"}) {
    CHECK_FALSE(read_symbol(other).is_cumulant());
    CHECK(read_symbol(other).name() == other);
  }
}

TEST_CASE("a species follows the indices") {
  const Symbol on_a{Symbol::Kind::site_cumulant, {2}, "A"};
  CHECK(on_a.name() == "v2_A");
  CHECK((site_cumulant({2}) < on_a && on_a < site_cumulant({4})));
}

TEST_CASE("files list values in the order of their names") {
  std::string order;
  for (const auto& entry : by_name(values_named({{"v2", 1}, {"v10", 1}, {"g1", 1}, {"R", 1}})))
    order += entry.first;
  CHECK(order == "Rg1v10v2");
}

}  // namespace
}  // namespace lce::test
