#include "runtime/analysis/series_file/value.hpp"

#include <fmt/format.h>

#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr long most_amount_bits = 1 << 20;

long bits_of(const Rational& value) {
  return bit_length(value.numerator()) + bit_length(value.denominator());
}

Amount negated(Amount amount) {
  amount.exact = -amount.exact;
  if (amount.decimal.starts_with('-')) {
    amount.decimal.erase(0, 1);
  } else if (!amount.decimal.empty()) {
    amount.decimal.insert(0, 1, '-');
  }
  return amount;
}

/// A decimal stays as typed when it is only multiplied by 1 or -1.
Amount times(const Amount& first, const Amount& second) {
  for (const auto& [kept, unit] : {std::pair(&first, &second), std::pair(&second, &first)}) {
    if (unit->decimal.empty() && abs(unit->exact) == 1) return unit->exact == 1 ? *kept : negated(*kept);
  }
  return {first.exact * second.exact};
}

}  // namespace

Arithmetic::Arithmetic(const Source& source, std::size_t file_bytes)
    : source_(source), bits_left_((1L << 25) + 128 * static_cast<long>(file_bytes)) {}

void Arithmetic::charge(long bits, long line) {
  bits_left_ -= bits + 64;
  if (bits > most_amount_bits || bits_left_ < 0)
    source_.refuse(line, "the numbers grow too large: write the coefficients out");
}

void Arithmetic::require_polynomial(const Parsed& value) const {
  if (value.is_list()) source_.refuse(value.line, "lce does no arithmetic on a list: save the result");
  if (value.kind == Parsed::Kind::string)
    source_.refuse(value.line, in_quotes(value.text) + " is not a number");
}

long Arithmetic::checked_power(long exponent, long line) const {
  if (std::abs(exponent) > highest_listed_order)
    source_.refuse(line, fmt::format("a power is past the limit of {}", highest_listed_order));
  return exponent;
}

Parsed Arithmetic::number(std::string typed, long line) {
  std::erase_if(typed, [](char c) { return c == '\'' || c == ' '; });
  if (typed.starts_with('+')) typed.erase(0, 1);
  Amount amount{parse_number(typed, source_.at(line))};
  charge(bits_of(amount.exact), line);
  if (typed.find_first_of(".eEdD") != std::string::npos) amount.decimal = std::move(typed);
  return {.line = line, .terms = {{0, std::move(amount)}}};
}

Parsed Arithmetic::monomial(long exponent, long line) const {
  return {.line = line, .terms = {{checked_power(exponent, line), {1}}}};
}

long Arithmetic::whole(const Parsed& value) const {
  const auto number = value.is_number() ? whole_value(value.terms.begin()->second.text()) : std::nullopt;
  if (!number) source_.refuse(value.line, "a power must be a whole number");
  return checked_power(*number, value.line);
}

void Arithmetic::add(Parsed& sum, Parsed more) const {
  require_polynomial(sum);
  require_polynomial(more);
  if (sum.unknown_from && more.unknown_from) source_.refuse(more.line, "this is a second O term");
  if (more.unknown_from) sum.unknown_from = more.unknown_from;
  sum.terms.merge(more.terms);
  if (more.terms.empty()) return;
  source_.refuse(more.line,
                 fmt::format("this is a second term of order {}: the file may be cut off, or lack a "
                             "comma, or have its powers in a line of their own",
                             more.terms.begin()->first));
}

void Arithmetic::negate(Parsed& value) {
  require_polynomial(value);
  for (auto& term : value.terms) {
    charge(0, value.line);
    term.second = negated(std::move(term.second));
  }
}

Parsed Arithmetic::product(Parsed first, Parsed second) {
  require_polynomial(first);
  require_polynomial(second);
  Parsed result{.line = first.line};
  if (!second.is_term()) std::swap(first, second);
  if (!second.is_term()) source_.refuse(first.line, "this is a product of two sums: expand it first");
  const auto& [shift, factor] = *second.terms.begin();
  if (first.unknown_from) result.unknown_from = checked_power(*first.unknown_from + shift, result.line);
  for (const auto& [exponent, amount] : first.terms) {
    charge(bits_of(amount.exact) + bits_of(factor.exact), result.line);
    result.terms.emplace(checked_power(exponent + shift, result.line), times(amount, factor));
  }
  return result;
}

Parsed Arithmetic::raised(Parsed base, long exponent) {
  require_polynomial(base);
  if (base.terms.empty() && base.unknown_from && exponent > 0) {
    base.unknown_from = checked_power(*base.unknown_from * exponent, base.line);
    return base;
  }
  if (!base.is_term()) {
    source_.refuse(base.line,
                   "this is a power of a sum, or a division by one, but a series is a sum of powers "
                   "of its variable: expand it about 0 first");
  }
  const auto& [degree, amount] = *base.terms.begin();
  if (amount.exact.is_zero() && exponent < 0) source_.refuse(base.line, "this divides by zero");
  charge(abs(amount.exact) == 1 ? 0 : bits_of(amount.exact) * std::abs(exponent), base.line);
  Parsed result = monomial(degree * exponent, base.line);
  result.terms.begin()->second = {power(amount.exact, exponent)};
  return result;
}

}  // namespace lce::series_file
