#include "runtime/evaluate/scan/wide_ball.hpp"

#include "runtime/evaluate/compile/floating_environment.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {
namespace {

constexpr long wide_bits = 128;

/// Removes the nearest double from `ball`, and returns it.
double take_double(Ball& ball) {
  const double part = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
  Ball taken;
  arb_set_d(taken, part);
  arb_sub(ball, ball, taken, wide_bits);
  return part;
}

}  // namespace

WideBall wide_ball(const Real& number) {
  Ball rest = number.ball(wide_bits);
  const double high = take_double(rest);
  if (!std::isfinite(high)) return {{}, INFINITY};
  const double low = take_double(rest);
  if (arb_is_zero(rest) != 0) return {{high, low}, 0};
  arb_get_mag(arb_radref(rest), rest);
  return {{high, low}, mag_get_d(arb_radref(rest)) + underflow_error};
}

Real real_ball(const WideBall& number) {
  Ball ball, low;
  arb_set_d(ball, number.value.high);
  arb_set_d(low, number.value.low);
  mag_set_d(arb_radref(low), number.error);
  arb_add(ball, ball, low, wide_bits);
  return {ball, wide_bits};
}

bool has_standard_arithmetic() {
  const DefaultFloatingEnvironment environment;
  const volatile double one = 1, small = 0x1p-60, unknown = NAN;
  bool keeps_errors = false;
  lce_kernels_1::in_lanes([&](auto) {
    const DoubleDouble sum = DoubleDouble{one} + DoubleDouble{small}, factor{one + 0x1p-30};
    keeps_errors = sum.low == 0x1p-60 && (factor * factor).low == 0x1p-60;
  });
  return keeps_errors && std::isnan(unknown);
}

}  // namespace lce
