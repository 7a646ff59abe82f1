#include <doctest/doctest.h>

#include "tests/runtime/fields/integrals.hpp"
#include "tests/support/refusal.hpp"

namespace lce::test {
namespace {

SymbolParts low_cumulants(const IntegralText& text, long bits = 64, int degree = 2) {
  const Model model = integral_model(text);
  return parts_of(model, cumulants_up_to(std::get<FieldIntegral>(model.site.form).components(), degree),
                  bits);
}

TEST_CASE("an action that does not grow in some direction is refused with that direction") {
  CHECK_REFUSAL(low_cumulants({plane, "x^4 + y^4 - 3*x^2*y^2"}),
                "site: the action is not bounded below: it falls without limit along x = t, y = t");
  CHECK_REFUSAL(low_cumulants({plane, "(x^2 + y^2)^2 - 1e-500*x^3*y^3"}), "not bounded below");
  CHECK_REFUSAL(low_cumulants({plane, "(x - 7*y)^2"}),
                "not normalisable: it does not grow along x = 7 t, y = t");
  CHECK_REFUSAL(low_cumulants({plane, "(x + y)^4"}), "along x = -t, y = t");
  CHECK_REFUSAL(low_cumulants({plane, "x^4"}), "y = t");
  CHECK_REFUSAL(low_cumulants({plane, "(y - x^2)^2"}), "valley");
  CHECK_REFUSAL(low_cumulants({{{"r", "0", "inf"}, {"t", "0", "pi"}}, "r^2*cos(t)"}), "not bounded below");
  CHECK_REFUSAL(low_cumulants({plane, "3*log(1 + x^2 + y^2)"}, 64, 8),
                "the moments of degree 8 are infinite");
}

TEST_CASE("a partition function that vanishes is refused") {
  CHECK_REFUSAL(low_cumulants({{{"t", "0", "2*pi"}}, "0", {"cos(t)"}, "1", "t"}),
                "site: the partition function vanishes");
  CHECK_REFUSAL(low_cumulants({plane, "x^4 + y^4", {}, "x"}), "the partition function vanishes");
  CHECK_REFUSAL(low_cumulants({plane, "x^4 + y^4", {}, "0"}), "the partition function vanishes");
  CHECK_REFUSAL(parts_of(phased_model({{"0", "1", "0"}, {"1", "1", "2*pi/3"}, {"2", "1", "4*pi/3"}}),
                         {site_cumulant({1})}, 64),
                "site: the partition function vanishes");
}

TEST_CASE("other bad integrals are refused with the cause") {
  CHECK_REFUSAL(low_cumulants({{{"x", "1", "0"}, {"y"}}, "y^2"}), "the range of x is empty");
  CHECK_REFUSAL(low_cumulants({plane, "x^2 + y^2 + sqrt(x)"}), "not real");
  CHECK_REFUSAL(low_cumulants({{{"x", "0", "2"}}, "0", {}, "sqrt(1 - x^2)"}), "not real");
  CHECK_REFUSAL(low_cumulants({plane, "x^2 + y^2 + abs(x - y)"}), "kink");
  CHECK_REFUSAL(low_cumulants({{{"x", "0", "1"}}, "0", {}, "1/x"}), "not integrable at x = 0");
  CHECK_REFUSAL(low_cumulants({plane, "x^2 + y^2", {}, "1/(x - 30)^2"}), "not integrable at x = 30");
  CHECK_REFUSAL(low_cumulants({plane, "x^2 + y^2 + sqrt(1000 - x)"}), "not real");
  CHECK_REFUSAL(low_cumulants({plane, "x^2 + y^2", {}, "1/(x - y - 60)^2"}), "infinite");
  CHECK_REFUSAL(low_cumulants({{{"x"}, {"y"}, {"z"}}, "x^4 + y^4 + z^4 + x*y*z"}, 3400), "are affordable");
}

}  // namespace
}  // namespace lce::test
