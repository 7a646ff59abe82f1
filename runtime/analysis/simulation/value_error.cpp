#include "runtime/analysis/simulation/value_error.hpp"

#include <algorithm>

#include "runtime/input/cells.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::simulation {
namespace {

constexpr std::string_view plus_minus = "±";
constexpr std::size_t nowhere = std::string_view::npos;

std::size_t plus_minus_length(std::string_view text) {
  for (const std::string_view sign : {"±", "+/-", "+-", "\\pm"}) {
    if (text.starts_with(sign)) return sign.size();
  }
  return 0;
}

/// The length of `(68)` or `(0.068)` at the start of `text`, or 0.
std::size_t bracket_length(std::string_view text) {
  if (text.size() < 3 || text.front() != '(' || !is_digit(text[1])) return 0;
  const std::size_t end = text.find_first_not_of("0123456789.,eE+-", 1);
  return end != nowhere && text[end] == ')' ? end + 1 : 0;
}

/// The length of the number that starts `text`. A comma is part of it only after a value with a decimal
/// comma.
std::size_t error_length(std::string_view text, bool with_comma) {
  return std::min(text.find_first_of(with_comma ? " \t;|\")" : " \t;|\"),"), text.size());
}

}  // namespace

std::string with_errors_attached(std::string_view line) {
  constexpr std::string_view padding = " \t,;|\"";
  std::string attached;
  while (!line.empty()) {
    const std::size_t sign = plus_minus_length(line);
    const bool bracket = bracket_length(line) > 0;
    if (sign > 0 || bracket) {
      const std::size_t last = attached.find_last_not_of(sign > 0 ? padding : " ");
      const std::size_t next = sign > 0 ? line.find_first_not_of(padding, sign) : 0;
      if (last != nowhere && is_digit(attached[last]) && next != nowhere) {
        attached.resize(last + 1);
        attached += sign > 0 ? plus_minus : "(";
        line.remove_prefix(sign > 0 ? next : 1);
        continue;
      }
    }
    attached += line.front();
    line.remove_prefix(1);
  }
  return attached;
}

std::string without_errors(std::string_view line) {
  const bool decimal_commas = line.find('.') == nowhere;
  std::string values;
  while (!line.empty()) {
    const bool after_digit = !values.empty() && is_digit(values.back());
    if (after_digit && line.starts_with(plus_minus)) {
      line.remove_prefix(error_length(line, decimal_commas));
      if (const std::size_t open =
              line.starts_with(')') ? values.find_last_not_of("0123456789.,+-") : nowhere;
          open != nowhere && values[open] == '(') {
        values.erase(open, 1);
        line.remove_prefix(1);
      }
    } else if (const std::size_t length = after_digit ? bracket_length(line) : 0; length > 0) {
      line.remove_prefix(length);
    } else {
      values += line.front();
      line.remove_prefix(1);
    }
  }
  return values;
}

std::optional<ValueAndError> value_and_error(std::string_view cell) {
  const std::size_t close = cell.find(')');
  const std::string power(close == nowhere ? "" : cell.substr(close + 1));
  if (!power.empty() && power.find_first_of("eEdD") != 0) return std::nullopt;
  const std::size_t sign = cell.find(plus_minus);
  const std::size_t open = cell.find('(');
  if (sign != nowhere && (open == nowhere ? close == nowhere : open == 0 && sign < close)) {
    const std::string_view inner = open == nowhere ? cell : cell.substr(1, close - 1);
    const std::size_t at = inner.find(plus_minus);
    return ValueAndError{std::string(inner.substr(0, at)) + power,
                         std::string(inner.substr(at + plus_minus.size())) + power};
  }
  if (open == nowhere || open == 0 || close != open + bracket_length(cell.substr(open)) - 1)
    return std::nullopt;
  const std::string value(cell.substr(0, open));
  std::string error(cell.substr(open + 1, close - open - 1));
  if (!is_local_number(value) || error.empty()) return std::nullopt;
  if (!std::ranges::all_of(error, is_digit)) return ValueAndError{value + power, error + power};
  // The digits in brackets count in units of the last digit of the value.
  const std::size_t exponent = std::min(value.find_first_of("eEdD"), value.size());
  if (const std::size_t mark = value.find_last_of(".,"); mark < exponent) {
    const std::size_t places = exponent - mark - 1;
    error.insert(0, std::max(places + 1, error.size()) - error.size(), '0');
    error.insert(error.size() - places, 1, value[mark]);
  }
  return ValueAndError{value + power, error + value.substr(exponent) + power};
}

}  // namespace lce::simulation
