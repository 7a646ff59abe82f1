#include "runtime/analysis/series_file/trend.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "runtime/input/number.hpp"

namespace lce::series_file {
namespace {

struct Size {
  std::size_t index;
  double log;
};

/// Of the numbers that are not 0.
std::vector<Size> sizes_of(const Texts& numbers) {
  std::vector<Size> sizes;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (const std::optional<double> size = log_size(numbers[i])) sizes.push_back({i, *size});
  }
  return sizes;
}

/// The change of ln |a| for each order.
double slope(const Size& from, const Size& to) {
  return (to.log - from.log) / static_cast<double>(to.index - from.index);
}

double log_of(const Integer& value) {
  slong exponent = 0;
  const double mantissa = fmpz_get_d_2exp(&exponent, value.get());
  return std::log(std::abs(mantissa)) + static_cast<double>(exponent) * std::log(2.0);
}

/// A double has 53 bits. A larger integer that fits one is rounded, unless it is mostly a power of 2.
bool is_rounded_to_double(const Integer& value) {
  const long bits = bit_length(value);
  const long significant = bits == 0 ? 0 : bits - static_cast<long>(fmpz_val2(value.get()));
  return bits > 53 && significant <= 53 && significant > 40;
}

}  // namespace

std::optional<double> log_size(const std::string& number) {
  try {
    if (!is_number(number)) return std::nullopt;
    const Rational value = parse_number(number, "");
    if (!value.is_zero()) return log_of(value.numerator()) - log_of(value.denominator());
  } catch (const InputError&) {  // such as 1/0, which is refused with its place later
  }
  return std::nullopt;
}

bool continues_across_rows(const std::vector<Row>& rows) {
  long ends = 0, breaks = 0;
  for (std::size_t r = 1; r < rows.size(); ++r) {
    Texts both = rows[r - 1].cells;
    const std::size_t boundary = both.size();
    both.insert(both.end(), rows[r].cells.begin(), rows[r].cells.end());
    const std::vector<Size> sizes = sizes_of(both);
    std::optional<double> across;
    std::vector<double> within;
    for (std::size_t i = 1; i < sizes.size(); ++i) {
      const double step = slope(sizes[i - 1], sizes[i]);
      if (sizes[i - 1].index < boundary && sizes[i].index >= boundary) {
        across = step;
      } else {
        within.push_back(step);
      }
    }
    if (!across || within.empty()) continue;
    ++ends;
    const auto [least, most] = std::ranges::minmax(within);
    // Two long rows of different series differ by far more than their irregularity.
    const double margin = std::log(1.5) + (within.size() > 4 ? most - least : 0);
    if (*across < least - margin || *across > most + margin) ++breaks;
  }
  return breaks == 0 || 2 * breaks < ends;
}

std::optional<std::size_t> restart_in(const Texts& numbers) {
  constexpr std::size_t before = 5, after = 3;
  const std::vector<Size> sizes = sizes_of(numbers);
  for (std::size_t i = before; i + after <= sizes.size(); ++i) {
    const double sign = sizes[i].log < sizes[i - 1].log ? 1 : -1;
    const auto rise = [&](std::size_t from, std::size_t to) {
      return sign * (sizes[to].log - sizes[from].log);
    };
    bool steady = rise(i, i - 1) > std::log(100.0) && rise(i + after - 1, i - 1) > 0;
    for (std::size_t k = i - before + 1; k < i + after; ++k)
      steady = steady && (k == i || rise(k - 1, k) > 0);
    if (steady) return sizes[i].index;
  }
  return std::nullopt;
}

bool grows_strictly(const Texts& numbers) {
  const std::vector<Size> sizes = sizes_of(numbers);
  return sizes.size() == numbers.size() &&
         std::ranges::adjacent_find(sizes, std::greater_equal(), &Size::log) == sizes.end();
}

// Integers cannot fall for ever, and a series that ends in exactly 1 more likely starts with it.
bool looks_reversed(const Texts& numbers) {
  const std::vector<Size> sizes = sizes_of(numbers);
  if (sizes.size() < 4 || sizes.front().log - sizes.back().log < std::log(50.0)) return false;
  if (!std::ranges::is_sorted(sizes, std::greater(), &Size::log)) return false;
  return whole_value(numbers[sizes.back().index]) == 1 ||
         std::ranges::all_of(numbers, [](const std::string& a) { return parse_number(a, "").is_integer(); });
}

// Steps over two coefficients are compared, since those over one alternate on many lattices.
bool last_breaks_trend(const Texts& numbers) {
  constexpr std::size_t steps = 4;
  const std::vector<Size> sizes = sizes_of(numbers);
  if (sizes.size() < steps + 3 || sizes.back().index + 1 != numbers.size()) return false;
  std::vector<double> earlier;
  for (std::size_t i = sizes.size() - 1 - steps; i + 1 < sizes.size(); ++i)
    earlier.push_back(sizes[i].log - sizes[i - 2].log);
  const auto [least, most] = std::ranges::minmax(earlier);
  const double last = sizes.back().log - sizes[sizes.size() - 3].log;
  return most - least < std::log(1.5) && std::abs(last - earlier.back()) > std::log(5.0);
}

std::optional<std::size_t> padding_in(const Texts& numbers) {
  constexpr std::size_t fewest = 4, most_compared = 7;
  const std::vector<Size> sizes = sizes_of(numbers);
  if (sizes.size() < fewest) return std::nullopt;
  // The first gap is left out, since it is often wider, as in 1 + 3 x^4 + 22 x^6.
  std::size_t widest_gap = 1;
  for (std::size_t i = sizes.size() - std::min(sizes.size() - 2, most_compared); i < sizes.size(); ++i)
    widest_gap = std::max(widest_gap, sizes[i].index - sizes[i - 1].index);
  const std::size_t last = sizes.back().index;
  return last + widest_gap < numbers.size() ? std::optional(last + 1) : std::nullopt;
}

std::optional<std::string> remark_on_overflow(const Texts& coefficients) {
  const std::vector<Size> sizes = sizes_of(coefficients);
  if (sizes.empty()) return std::nullopt;
  const double largest = std::ranges::max(sizes, {}, &Size::log).log;
  const int bits = largest < 32 * std::log(2.0) ? 32 : 64;
  if (largest > bits * std::log(2.0)) return std::nullopt;
  const auto rise = [&](std::size_t to) { return sizes[to].log - sizes[to - 2].log; };
  const auto is_whole = [](const std::string& a) { return a.find_first_of("./eE") == std::string::npos; };
  for (std::size_t i = 5; i < sizes.size(); ++i) {
    const auto [least, most] = std::minmax({rise(i - 3), rise(i - 2), rise(i - 1)});
    const double expected = sizes[i - 2].log + rise(i - 1);
    if (most - least > std::log(1.5) || expected < (bits - 1) * std::log(2.0)) continue;
    if (expected - sizes[i].log < std::log(1.5)) continue;
    if (!std::ranges::all_of(coefficients, is_whole)) break;
    return fmt::format("from order {} on, the integers may have overflowed {} bits", sizes[i].index, bits);
  }
  return std::nullopt;
}

std::optional<std::string> remark_on_rounding(const Texts& coefficients) {
  std::optional<std::size_t> first;
  long doubles = 0;
  bool is_certain = false;
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    const Rational value = parse_number(coefficients[n], "");
    if (!value.is_integer()) return std::nullopt;
    const Rational unit = last_place(coefficients[n]);
    const bool is_double = is_rounded_to_double(value.numerator());
    if (unit > 1 || is_double) first = first.value_or(n);
    is_certain = is_certain || unit > 1 || (is_double && !unit.is_zero());
    doubles += is_double ? bit_length(value.numerator()) - 53 : 0;
    if (unit.is_zero() && !is_double && bit_length(value.numerator()) > 53 && !is_even(value.numerator()))
      return std::nullopt;
  }
  // By chance, k trailing bits are all 0 once in 2^k times.
  if (!first || (!is_certain && doubles < 16)) return std::nullopt;
  return fmt::format("from order {} on, the integers seem to have been rounded to floating point", *first);
}

}  // namespace lce::series_file
