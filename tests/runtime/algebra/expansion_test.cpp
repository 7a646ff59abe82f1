#include "runtime/algebra/expansion.hpp"

#include <doctest/doctest.h>

#include "tests/support/symbols.hpp"

using namespace lce;

TEST_CASE("an expansion does not depend on the order in which it was built") {
  ExpansionBuilder first(1, test::symbols_named({"v10", "v2", "N", "unused"}));
  first.add(1, 2, {{0, 1}, {1, 1}, {1, 1}});
  first.add(1, 3, {{2, 1}, {3, 0}});
  first.add(0, 1, {{3, 1}});
  first.add(0, -1, {{3, 1}});
  ExpansionBuilder second(1);
  second.add(1, 3, {{second.symbol(read_symbol("N")), 1}});
  second.add(1, 2, {{second.symbol(read_symbol("v2")), 2}, {second.symbol(read_symbol("v10")), 1}});
  CHECK(first.finish() == second.finish());
  CHECK(names_of(first.finish().symbols) == std::vector<std::string>{"N", "v2", "v10"});
  CHECK(truncated(first.finish(), 0).symbols.empty());

  const Expansion number =
      substituted(first.finish(), test::values_named({{"N", 1}, {"v2", 3}, {"v10", Rational(1) / 4}}));
  CHECK(to_string(number.orders[1].at(0).coefficient) == "15/2");
}
