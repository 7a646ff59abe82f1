#include "generator/problem/lattices/surd.hpp"

#include <lce/error.hpp>
#include <vector>

namespace lce {
namespace {

constexpr long largest_radicand = 1'000'000'000;
constexpr std::size_t most_roots = 16;
constexpr std::size_t most_bits = 256;

Surd multiple_of_root(const Rational& multiple, const Integer& radicand = 1) {
  return cln::zerop(multiple) ? Surd{} : Surd{{{radicand, multiple}}};
}

Surd square_root(const Surd& value, const std::string& where) {
  const auto square = as_rational(value);
  if (!square || cln::minusp(*square)) throw InputError(where + ": sqrt needs a rational number, 0 or more");
  const Integer product = cln::numerator(*square) * cln::denominator(*square);
  if (product > largest_radicand) throw InputError(where + ": the number under sqrt has too many digits");
  long radicand = cln::cl_I_to_long(product);
  Rational multiple = Rational(1) / cln::denominator(*square);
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
      return multiple_of_root(rational_from_string(node.text));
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
    if (cln::zerop(first.multiples[radicand] += multiple)) first.multiples.erase(radicand);
  }
  return first;
}

Surd operator*(const Surd& first, const Surd& second) {
  Surd product;
  for (const auto& [radicand, multiple] : first.multiples) {
    for (const auto& [other_radicand, other_multiple] : second.multiples) {
      const Integer common = cln::gcd(radicand, other_radicand);
      product = std::move(product) + multiple_of_root(multiple * other_multiple * common,
                                                      cln::exquo(radicand * other_radicand, common * common));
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
      const Integer size = radicand * cln::numerator(multiple) * cln::denominator(multiple);
      if (values.back().multiples.size() > most_roots || cln::integer_length(size) > most_bits) {
        throw InputError(where + ": the formula has too many digits or roots");
      }
    }
  }
  return values.back();
}

}  // namespace lce
