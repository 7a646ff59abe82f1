#include "runtime/algebra/expansion.hpp"

#include <doctest/doctest.h>
#include <lce/error.hpp>

#include "runtime/algebra/symbols.hpp"

using namespace lce;

TEST_CASE("an expansion does not depend on the order in which it was built") {
  ExpansionBuilder first(1, {"v10", "v2", "N", "unused"});
  first.add(1, 2, {{0, 1}, {1, 1}, {1, 1}});
  first.add(1, 3, {{2, 1}, {3, 0}});
  first.add(0, 1, {{3, 1}});
  first.add(0, -1, {{3, 1}});
  ExpansionBuilder second(1);
  second.add(1, 3, {{second.symbol("N"), 1}});
  second.add(1, 2, {{second.symbol("v2"), 2}, {second.symbol("v10"), 1}});
  CHECK(first.finish() == second.finish());
  CHECK(first.finish().symbols == std::vector<std::string>{"N", "v2", "v10"});
  CHECK(truncated(first.finish(), 0).symbols.empty());

  const Expansion number = substituted(first.finish(), {{"N", 1}, {"v2", 3}, {"v10", Rational(1) / 4}});
  CHECK(to_string(number.orders[1].at(0).coefficient) == "15/2");
}

TEST_CASE("rationals and cumulants read back from their text") {
  CHECK(to_string(rational_from_string("-488/90")) == "-244/45");
  for (const char* bad : {"", "-", "1/0", "1/", "1.5", "1/-2"}) {
    CHECK_THROWS_AS(rational_from_string(bad), InputError);
  }
  CHECK(as_cumulant("v2_0_11")->indices == std::vector{2, 0, 11});
  for (const char* other : {"v", "v02", "v2_", "v2x1", "gamma", "N"}) CHECK_FALSE(as_cumulant(other));
}
