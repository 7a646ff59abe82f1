#include "generator/problem/lattices/rounded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>

#include "runtime/input/expression.hpp"
#include "runtime/input/number.hpp"
#include "runtime/models/operations.hpp"

namespace lce {
namespace {

constexpr long working_bits = 2048, agreeing_bits = 1800, fraction_bits = 768, close_bits = 128;
constexpr long most_typed_bits = 256;
constexpr double largest_entry = 1e60;

void add_slopes(std::map<int, double>& sum, const Rounded& part, double factor) {
  for (const auto& [key, slope] : part.slopes) sum[key] += factor * slope;
}

/// How far the rounding can have moved a number.
struct Leeway {
  double size = 0;
  int decimals = 0;  ///< that contribute to it
};

/// All decimals may be off by half a unit, or one by a whole unit, as when digits are cut off. The factor
/// 0.95 keeps apart decimals that differ by one unit, such as 3.812 and 3.813, or 1.001 and 1.
Leeway leeway_of(const Rounded& number, bool with_coarse) {
  double sum = 0, largest = 0;
  int decimals = 0;
  for (const auto& [key, slope] : number.slopes) {
    if (slope == 0 || (key < 0 && !with_coarse)) continue;
    sum += std::abs(slope);
    largest = std::max(largest, std::abs(slope));
    ++decimals;
  }
  const double size = std::max((decimals > 2 ? 1.05 : 0.95) * sum, 0.95 * 2 * largest);
  return {std::isfinite(sum) ? size : 0, decimals};
}

/// The midpoint, as a multiple of 2^-bits.
Rational fixed_point(const Real& number, long bits) {
  const Ball ball = number.ball(working_bits);
  Integer scaled;
  arf_get_fmpz_fixed_si(scaled.get(), arb_midref(ball), -bits);
  return scaled / power(Integer(2), bits);
}

/// The first convergent of the continued fraction of `number` that `accept` takes, among those with
/// denominators of at most `bits` bits.
template <class Accept>
std::optional<Rational> first_convergent(const Rational& number, long bits, const Accept& accept) {
  Integer p = 1, q = 0, earlier_p = 0, earlier_q = 1;
  for (Rational rest = number;; rest = 1 / rest) {
    const Integer whole = rounded_down(rest);
    earlier_p = std::exchange(p, whole * p + earlier_p);
    earlier_q = std::exchange(q, whole * q + earlier_q);
    if (bit_length(q) > bits) return std::nullopt;
    if (accept(p / q)) return p / q;
    if ((rest -= whole).is_zero()) return std::nullopt;
  }
}

Real entry_value(const TomlValue& entry) {
  std::vector<Real> values;
  const auto add = [&](Real value) {
    if (value.height() > most_typed_bits || !(std::abs(value.to_double()) < largest_entry))
      entry.refuse("a number here is below 1e60, and has at most 77 digits");
    values.push_back(std::move(value));
  };
  if (is_number(entry.scalar())) {
    add(Real(entry.number()));
    return values.back();
  }
  for (const Node& node : parse_expression(entry.scalar(), entry.where()).nodes) {
    if (node.operation == Operation::symbol)
      entry.refuse("only numbers may be used, as in \"sqrt(3)/2\", and no name such as '" + node.text + "'");
    const auto operand = [&](int index) { return index < 0 ? Real() : values[index]; };
    add(node.operation == Operation::number ? Real(node.exact) : with_origin(entry.where(), [&] {
      return operation_result(node.operation, operand(node.left), operand(node.right), working_bits);
    }));
  }
  if (mag_cmp_2exp_si(arb_radref(values.back().ball(working_bits)), -fraction_bits) > 0)
    entry.refuse("the formula loses too many digits");
  return values.back();
}

/// How a number with digits after the point was written.
struct DecimalDigits {
  int places = 0;       ///< up to the last digit that is not 0
  int zeros = 0;        ///< that follow it
  int significant = 0;  ///< 0 if the entry is no such number
};

DecimalDigits digits_of(const TomlValue& entry, const Real& value) {
  const std::string_view text = trimmed(entry.text);
  if (!is_number(text) || text.find('/') != text.npos || value.is_integer()) return {};
  DecimalDigits digits;
  Rational scaled = abs(value.exact());
  for (; !scaled.is_integer(); scaled *= 10) {
    if (++digits.places > most_typed_bits) return {};
  }
  digits.significant = static_cast<int>(to_string(scaled).size());
  const std::string_view mantissa = text.substr(0, text.find_first_of("eEdD"));
  digits.zeros = static_cast<int>(mantissa.size() - 1 - mantissa.find_last_not_of('0'));
  return digits;
}

/// Half a unit in the last digit, or 0 for a decimal that is meant exactly. `finest` is the most places in
/// its list: zeros beyond these only pad it.
double half_unit(const Rational& value, const DecimalDigits& digits, int finest, double scale,
                 RoundedDecimals rounded) {
  const double size = std::abs(to_double(value)), noise = 4e-15 * scale;
  if (size < noise) return noise;
  const bool is_short = digits.significant < 3 || value.denominator() <= 20;
  if ((is_short && rounded != RoundedDecimals::all) || (value * 64).is_integer()) return 0;
  const int places = is_short ? finest : std::min(digits.places + digits.zeros, finest);
  const double half = 0.5 * std::pow(10.0, -places);
  const double reach = std::min(scale, 10 * size);
  if (rounded == RoundedDecimals::noisy) return std::max(half, 5e-6 * reach);
  // A number in single precision may be printed with more digits than it has: 0.333333343 for 1/3.
  const bool single_precision =
      digits.significant >= 8 && size < 1e30 && std::abs(static_cast<float>(size) - size) <= half;
  if (single_precision) return std::max(half, 1e-7 * reach);
  return digits.significant < 14 ? half : std::max(half, noise);
}

}  // namespace

Rounded operator+(Rounded first, const Rounded& second) {
  first.value = first.value + second.value;
  add_slopes(first.slopes, second, 1);
  return first;
}

Rounded operator-(Rounded first, const Rounded& second) {
  first.value = first.value - second.value;
  add_slopes(first.slopes, second, -1);
  return first;
}

Rounded operator*(const Rounded& first, const Rounded& second) {
  Rounded product{first.value * second.value};
  add_slopes(product.slopes, first, second.value.to_double());
  add_slopes(product.slopes, second, first.value.to_double());
  return product;
}

Rounded operator/(const Rounded& first, const Rounded& second) {
  Rounded ratio{first.value / second.value};
  add_slopes(ratio.slopes, first, 1 / second.value.to_double());
  add_slopes(ratio.slopes, second, -ratio.value.to_double() / second.value.to_double());
  return ratio;
}

bool may_vanish(const Rounded& number) {
  return std::abs(number.value.to_double()) <= std::max(leeway_of(number, true).size, 1e-200);
}

std::optional<Rational> exact_fraction(const Real& number) {
  if (number.is_exact()) {
    if (bit_length(number.exact().denominator()) > fraction_bits) return std::nullopt;
    return number.exact();
  }
  if (mag_cmp_2exp_si(arb_radref(number.ball(working_bits)), -agreeing_bits) > 0) return std::nullopt;
  const Rational middle = fixed_point(number, working_bits), gap = power(Rational(2), -agreeing_bits);
  return first_convergent(middle, fraction_bits,
                          [&](const Rational& fraction) { return abs(fraction - middle) <= gap; });
}

Rational close_fraction(const Real& number) {
  const std::optional<Rational> exact = exact_fraction(number);
  return exact ? *exact : fixed_point(number, close_bits);
}

std::optional<Rational> intended_fraction(const Rounded& number, Recognised kind) {
  const Rational typed = close_fraction(number.value);
  const Leeway all = leeway_of(number, true), fine = leeway_of(number, false);
  return first_convergent(typed, 20, [&](const Rational& fraction) {
    const double miss = to_double(abs(typed - fraction)), q = to_double(fraction.denominator());
    // Symmetry fixes coordinates, and the ratios 0, 1/2 and 1. Any other ratio may be that of two measured
    // lengths, so it needs stronger evidence.
    const bool by_symmetry = kind == Recognised::coordinate || (q <= 2 && abs(fraction) <= 1);
    if (miss > (by_symmetry ? all : fine).size) return false;
    const double chance = by_symmetry || fine.decimals == 1 ? 0.0125 : 0.002;
    const bool is_common = std::fmod(by_symmetry ? 36 : 12, q) == 0;
    const double height = by_symmetry ? q : std::max(q, std::abs(to_double(fraction.numerator())));
    return height * q * miss <= (is_common ? chance : std::min(chance, 0.03 / q));
  });
}

RoundedMatrix RoundedReader::read(const std::vector<TomlValue>& rows, std::size_t width, double scale) {
  RoundedMatrix matrix;
  std::vector<DecimalDigits> written;
  int finest = 0;
  for (const TomlValue& row : rows) {
    matrix.emplace_back();
    for (const TomlValue& entry : counted_entries(row, width)) {
      const Real& value = matrix.back().emplace_back(Rounded{entry_value(entry)}).value;
      finest = std::max(finest, written.emplace_back(digits_of(entry, value)).places);
      scale = std::max(scale, std::abs(value.to_double()));
    }
  }
  met_decimals_ = met_decimals_ || finest > 0;
  for (std::size_t index = 0; index < written.size() && rounded_ != RoundedDecimals::none; ++index) {
    if (written[index].significant == 0) continue;
    Rounded& number = matrix[index / width][index % width];
    const Rational& typed = number.value.exact();
    const double half = half_unit(typed, written[index], finest, scale, rounded_);
    if (half == 0) continue;
    const int key = keys_.try_emplace(abs(typed), static_cast<int>(keys_.size()) + 1).first->second;
    number.slopes[half > 0.004 ? -key : key] = typed > 0 ? half : -half;
  }
  return matrix;
}

const std::vector<TomlValue>& counted_entries(const TomlValue& list, std::size_t count) {
  if (list.array().size() != count)
    list.refuse(fmt::format("has {} entries where {} are needed", list.array().size(), count));
  return list.array();
}

}  // namespace lce
