#pragma once

#include <gmpxx.h>

#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/algebra/rational.hpp"

// The graph engine computes with GMP, which is safe on threads, and converts to CLN at the end.
namespace lce::graphs {

/// Coefficients from the power 0. Empty for zero.
using Polynomial = std::vector<mpq_class>;

inline mpq_class to_gmp(const Rational& value) {
  return mpq_class(to_string(value));
}

inline Rational to_cln(const mpq_class& value) {
  return rational_from_string(value.get_str());
}

inline mpz_class power(const mpz_class& base, int exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

/// Multiplies by x + constant.
template <class Number>
void multiply_by_linear(std::vector<Number>& polynomial, int constant) {
  polynomial.emplace_back(0);
  for (std::size_t power = polynomial.size(); power-- > 0;) {
    polynomial[power] *= constant;
    if (power > 0) polynomial[power] += polynomial[power - 1];
  }
}

struct SequenceHash {
  std::size_t operator()(const std::vector<int>& key) const {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(key.data()), key.size() * sizeof(int)});
  }
};

template <class Value>
using SequenceMap = std::unordered_map<std::vector<int>, Value, SequenceHash>;

}  // namespace lce::graphs
