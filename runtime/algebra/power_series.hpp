#pragma once

#include <map>
#include <memory>
#include <vector>

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// A truncated power series whose coefficients are polynomials with rational coefficients: an `Expansion` in
/// a form for arithmetic. The operands of an operation must come from one `SeriesRing`.
class PowerSeries {
 public:
  PowerSeries(const PowerSeries& other);
  PowerSeries(PowerSeries&& other) noexcept;
  PowerSeries& operator=(PowerSeries other) noexcept;
  ~PowerSeries();

  PowerSeries& operator+=(const PowerSeries& other);
  PowerSeries& operator-=(const PowerSeries& other);
  friend PowerSeries operator+(PowerSeries first, const PowerSeries& second) { return first += second; }
  friend PowerSeries operator-(PowerSeries first, const PowerSeries& second) { return first -= second; }
  friend PowerSeries operator*(const PowerSeries& first, const PowerSeries& second);
  friend PowerSeries operator*(const Rational& factor, PowerSeries series);

  /// sum_n f_n g_n x^n
  friend PowerSeries termwise_product(const PowerSeries& first, const PowerSeries& second);

  bool is_zero() const;
  /// Requires a number other than 0 at order 0.
  PowerSeries reciprocal() const;
  /// The series of ln(f), for an f that is 1 at order 0, and that of exp(f), for one that is 0 there.
  PowerSeries logarithm() const;
  PowerSeries exponential() const;
  /// x f'(x), and its inverse for a series that is 0 at order 0.
  PowerSeries euler_derivative() const;
  PowerSeries euler_integral() const;

  Expansion expansion() const;

 private:
  friend class SeriesRing;
  struct Ring;
  struct Coefficient;

  explicit PowerSeries(std::shared_ptr<const Ring> ring);
  /// Adds factor * sum_(k = from)^n first_k second_(n - k) to the order n.
  void add_convolution(int n, const Rational& factor, const PowerSeries& first, const PowerSeries& second,
                       int from);

  std::shared_ptr<const Ring> ring_;
  std::vector<Coefficient> orders_;
};

/// Makes the power series to one order, in one variable x, with polynomials in some symbols.
class SeriesRing {
 public:
  SeriesRing(int order, std::vector<Symbol> symbols);

  /// value x^n
  PowerSeries term(const Rational& value, int n = 0) const;
  PowerSeries symbol(const Symbol& wanted) const;
  /// Orders that `series` lacks are 0.
  PowerSeries of(const Expansion& series) const;

  /// sum_n series_n variable^n, with each of `values` in the place of its symbol. The ring needs only the
  /// other symbols.
  PowerSeries composed(const Expansion& series, const PowerSeries& variable,
                       const std::map<Symbol, PowerSeries>& values = {}) const;

 private:
  std::shared_ptr<const PowerSeries::Ring> ring_;
};

}  // namespace lce
