#include "generator/problem/lattices/surd.hpp"

#include <lce/error.hpp>
#include <vector>

namespace lce {
namespace {

constexpr long largest_radicand = 1'000'000'000;
constexpr std::size_t most_roots = 16;
constexpr long most_bits = 256;

Surd multiple_of_root(const Rational& multiple, const Integer& radicand = 1) {
  return multiple.is_zero() ? Surd{} : Surd{{{radicand, multiple}}};
}

Surd square_root(const Surd& value, const std::string& where) {
  const auto square = as_rational(value);
  if (!square || *square < 0) throw InputError(where + ": sqrt needs a rational number, 0 or more");
  const Integer product = square->numerator() * square->denominator();
  if (product > largest_radicand) throw InputError(where + ": the number under sqrt has too many digits");
  long radicand = to_long(product);
  Rational multiple = Rational(1) / square->denominator();
  if (radicand == 0) return {};
  for (long factor = 2; factor * factor <= radicand; ++factor) {
    for (; radicand % (factor * factor) == 0; radicand /= factor * factor) multiple *= Integer(factor);
  }
  return multiple_of_root(multiple, radicand);
}

Surd inverse(const Surd& value, const std::string& where) {
  if (value.multiples.size() != 1) {
    throw InputError(where +
                     (value.multiples.empty() ? ": division by 0" : ": cannot divide by a sum of roots"));
  }
  const auto& [radicand, multiple] = *value.multiples.begin();
  return multiple_of_root(1 / (multiple * radicand), radicand);
}

Surd node_value(const Node& node, const std::vector<Surd>& values, const std::string& where) {
  switch (node.operation) {
    case Operation::number:
      return multiple_of_root(node.exact);
    case Operation::add:
      return values[node.left] + values[node.right];
    case Operation::subtract:
      return values[node.left] + multiple_of_root(-1) * values[node.right];
    case Operation::negate:
      return multiple_of_root(-1) * values[node.left];
    case Operation::multiply:
      return values[node.left] * values[node.right];
    case Operation::divide:
      return values[node.left] * inverse(values[node.right], where);
    case Operation::sqrt:
      return square_root(values[node.left], where);
    default:
      throw InputError(where + ": only numbers, + - * / and sqrt may be used, as in \"sqrt(3)/2\"");
  }
}

}  // namespace

Surd operator+(Surd first, const Surd& second) {
  for (const auto& [radicand, multiple] : second.multiples) {
    if ((first.multiples[radicand] += multiple).is_zero()) first.multiples.erase(radicand);
  }
  return first;
}

Surd operator*(const Surd& first, const Surd& second) {
  Surd product;
  for (const auto& [radicand, multiple] : first.multiples) {
    for (const auto& [other_radicand, other_multiple] : second.multiples) {
      const Integer common = gcd(radicand, other_radicand);
      product = std::move(product) + multiple_of_root(multiple * other_multiple * common,
                                                      quotient(radicand * other_radicand, common * common));
    }
  }
  return product;
}

std::optional<Rational> as_rational(const Surd& value) {
  if (value.multiples.empty()) return Rational(0);
  if (value.multiples.rbegin()->first != 1) return std::nullopt;
  return value.multiples.begin()->second;
}

Surd surd_value(const Expression& formula, const std::string& where) {
  std::vector<Surd> values;
  for (const Node& node : formula.nodes) {
    values.push_back(node_value(node, values, where));
    for (const auto& [radicand, multiple] : values.back().multiples) {
      const Integer size = radicand * multiple.numerator() * multiple.denominator();
      if (values.back().multiples.size() > most_roots || bit_length(size) > most_bits) {
        throw InputError(where + ": the formula has too many digits or roots");
      }
    }
  }
  return values.back();
}

}  // namespace lce
