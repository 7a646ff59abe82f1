#pragma once

#include <map>
#include <vector>

#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// A polynomial in the v_n, or in the moments. A monomial is the sorted list of its indices n.
using SitePolynomial = std::map<std::vector<int>, Rational>;

SitePolynomial operator*(const SitePolynomial& first, const SitePolynomial& second);

/// Several products of the spins at one site: product p is prod_c Phi_c^powers[p][c]. A colour c is one
/// component of one replica.
struct SpinProducts {
  std::vector<int> replicas;             ///< of each colour, ascending
  std::vector<std::vector<int>> powers;  ///< of each colour in each product
};

/// Joint cumulants of such products, for independent replicas of an O(N) spin. Keep one for each thread.
class SiteCumulants {
 public:
  static constexpr int zero = -1;

  /// Unless the measure is `even`, a spin has one component.
  SiteCumulants(bool even, WorkMeter& meter) : even_(even), meter_(meter) {}

  /// A number that identifies the joint cumulant of `products`, or `zero` if it vanishes. Equal cumulants get
  /// equal numbers.
  int number_of(const SpinProducts& products);

  /// The cumulant with this number, as a polynomial in the v_n.
  const SitePolynomial& polynomial(int number) const { return polynomials_[number]; }

 private:
  const SitePolynomial& in_moments(SpinProducts products);
  void subtract_parts(const SpinProducts& products, std::size_t next, SpinProducts& part, SpinProducts& rest,
                      long ways, SitePolynomial& result);
  SitePolynomial moment(const SpinProducts& products) const;
  const SitePolynomial& in_cumulants(const std::vector<int>& moments);

  bool even_;
  WorkMeter& meter_;
  SequenceMap<SitePolynomial> in_moments_;    ///< by the canonical form of the products
  SequenceMap<SitePolynomial> in_cumulants_;  ///< products of moments
  std::map<SitePolynomial, int> numbers_;     ///< by the polynomial in the moments
  std::vector<SitePolynomial> polynomials_;
};

}  // namespace lce::graphs
