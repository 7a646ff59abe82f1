#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/algebra/rational.hpp"

// What a series measures. Each kind states its traits in one row of the table in observable.cpp, and other
// code asks for the trait that it depends on.
namespace lce {

enum class ObservableKind {
  free_energy,
  energy,
  specific_heat,
  susceptibility,
  mu2,
  link,
  overlap,
  correlation,
  structure_factor,
  mu4,
  mu6,
  xi2
};

struct Observable {
  ObservableKind kind = ObservableKind::susceptibility;
  int derivatives = 2;  ///< the n of chi_n and link_n; otherwise 0
  /// The x of G(x) in cell vectors, or the q of S(q) in reciprocal ones. G without it is the pair series
  /// (correlations.hpp).
  std::vector<Rational> vector = {};
  std::optional<int> from = {};  ///< the site of the cell that G is measured from; otherwise their mean
  bool operator==(const Observable&) const = default;
};

/// The factor w(x) in sum_x w(x) <Phi_0 Phi_x>, where x is the displacement between two legs.
enum class DisplacementWeight {
  one,             ///< w = 1, which serves any number of legs
  squared_length,  ///< w = x^2
  by_pair,         ///< any other, which needs the correlation of each pair of sites
};

/// An observable is a derivative of W = ln Z per site. A derivative by the field at some site is a leg: an
/// external line of each graph. The sites of the legs are summed over, with a weight.
struct ObservableTraits {
  int legs = 0;
  DisplacementWeight weight = DisplacementWeight::one;
  bool paired_legs = false;  ///< the legs come in pairs that share a site, but not a replica
  int link_derivatives = 0;  ///< by a source J that couples to the link variable U
  /// The observable is K^coupling_power (d/dK)^coupling_derivatives W.
  int coupling_derivatives = 0;
  int coupling_power = 0;
  int moment = 0;         ///< the n of w = |x|^n
  bool is_ratio = false;  ///< the sum is divided by 2 d chi2

  bool is_weighted() const { return weight != DisplacementWeight::one; }
  bool is_link_derivative() const { return link_derivatives > 0; }
  bool is_coupling_derivative() const { return coupling_derivatives > 0; }
  /// Whether it is (d/dH)^legs W for a uniform field H, with legs > 0.
  bool is_field_derivative() const { return legs > 0 && !paired_legs && !is_weighted(); }
  /// Whether it is W itself.
  bool is_free_energy() const { return legs == 0 && !is_link_derivative() && !is_coupling_derivative(); }
  /// Its order n comes from order n + order_shift() of W.
  int order_shift() const { return coupling_derivatives - coupling_power; }
};

ObservableTraits traits(const Observable& observable);

/// "chi2", "free-energy", ...
std::string observable_name(const Observable& observable);
/// With its vector and site: "correlation at 2,1,0 from 1".
std::string observable_text(const Observable& observable);
Observable observable_from_name(const std::string& name);
/// The inverse of `observable_text`.
Observable observable_from_text(const std::string& text);
/// Whether it is the pair series itself.
bool lists_pairs(const Observable& observable);
std::vector<std::string> observable_names();

}  // namespace lce
