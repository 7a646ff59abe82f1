#include "runtime/input/number.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// digits * 10^(exponent - places)
struct Decimal {
  std::string digits = "1";
  long places = 0;
  long exponent = 0;
};

struct Numeral {
  bool negative = false;
  Decimal above;
  Decimal below;
};

bool take_one_of(std::string_view& text, std::string_view letters) {
  if (text.empty() || letters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool take_sign(std::string_view& text) {
  return !take_one_of(text, "+") && take_one_of(text, "-");
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<Decimal> as_decimal(std::string_view text) {
  Decimal decimal{std::string(take_digits(text))};
  if (take_one_of(text, ".")) {
    const std::string_view fraction = take_digits(text);
    decimal.digits += fraction;
    decimal.places = static_cast<long>(fraction.size());
  }
  if (take_one_of(text, "eEdD")) {
    const bool negative = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    for (const char digit : digits) {
      decimal.exponent = std::min(10 * decimal.exponent + (digit - '0'), max_decimal_exponent + 1L);
    }
    if (negative) decimal.exponent = -decimal.exponent;
  }
  if (decimal.digits.empty() || !text.empty()) return std::nullopt;
  return decimal;
}

std::optional<Numeral> as_numeral(std::string_view typed) {
  const std::string plain = plain_punctuation(typed);
  std::string_view text = trimmed(plain);
  const bool negative = take_sign(text);
  const std::size_t slash = text.find('/');
  const std::optional<Decimal> above = as_decimal(trimmed(text.substr(0, slash)));
  const std::optional<Decimal> below =
      slash == std::string_view::npos ? Decimal() : as_decimal(trimmed(text.substr(slash + 1)));
  if (!above || !below) return std::nullopt;
  return Numeral{negative, *above, *below};
}

Numeral checked_numeral(std::string_view text, const std::string& where) {
  const auto refusal = [&](const std::string& cause) {
    return InputError(where + ": " + in_quotes(text) + cause);
  };
  const std::optional<Numeral> numeral = as_numeral(text);
  if (!numeral) throw refusal(" is not a number such as -3, 1.25, 1e-3 or 2/3");
  for (const Decimal* part : {&numeral->above, &numeral->below}) {
    if (part->digits.size() > max_number_digits) {
      throw refusal(" has more than the limit of " + std::to_string(max_number_digits) + " digits");
    }
    if (std::abs(part->exponent) > max_decimal_exponent) {
      throw refusal(" has an exponent past the limit of " + std::to_string(max_decimal_exponent));
    }
  }
  if (numeral->below.digits.find_first_not_of('0') == std::string::npos) throw refusal(" divides by zero");
  return *numeral;
}

Rational value_of(const Decimal& decimal) {
  return rational_from_string(decimal.digits) * power(Rational(10), decimal.exponent - decimal.places);
}

}  // namespace

bool is_number(std::string_view text) {
  return as_numeral(text).has_value();
}

Rational parse_number(std::string_view text, const std::string& where) {
  const Numeral numeral = checked_numeral(text, where);
  return (numeral.negative ? -1 : 1) * value_of(numeral.above) / value_of(numeral.below);
}

double nearest_double(std::string_view text, const std::string& where) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc() && end == text.end() && std::isnormal(value)) return value;
  return to_double(parse_number(text, where));
}

double parse_double(std::string_view text, const std::string& where) {
  const double value = nearest_double(text, where);
  if (!std::isfinite(value))
    throw InputError(where + ": " + in_quotes(text) + " is too large: the limit is 1e308");
  return value;
}

std::optional<long> whole_value(std::string_view cell) {
  constexpr std::size_t longest = 40;
  if (cell.size() > longest || !is_number(cell)) return std::nullopt;
  try {
    const double value = nearest_double(cell, "");
    if (std::abs(value) >= 1e15 || value != std::floor(value)) return std::nullopt;
    const long whole = static_cast<long>(value);
    const bool is_plain = cell.find_first_of(".eEdD/") == std::string_view::npos;
    if (is_plain || parse_number(cell, "") == whole) return whole;
  } catch (const InputError&) {  // such as 1/0, which is refused with its place later
  }
  return std::nullopt;
}

}  // namespace lce
