#pragma once

#include <compare>
#include <string>
#include <vector>

namespace lce {

/// A variable of the polynomials that are the coefficients of a series.
struct Symbol {
  enum class Kind {
    parameter,      ///< of a model, such as lambda
    components,     ///< N, the number of components of an O(N) spin
    replicas,       ///< R, the number of copies of the spins that share the links
    dimension,      ///< d, of a hypercubic lattice
    site_cumulant,  ///< v4 or v2_0_1, of the spin Phi at one site
    link_cumulant,  ///< g2 or g1_0_0_1, of the variable U on one link
    hopping,        ///< hopping2, the factor of K for the component that its index names, counted from 1
    coupling,       ///< coupling2, the factor of K on some links: the second that is given as a formula
    pair,           ///< pair1_2_0_m1 marks the correlation of the site 1 with the site 2 of the cell (0, -1)
    cosine,         ///< cos1_5 is cos(2 pi 1/5), in a structure factor
    reciprocal,     ///< 1/chi2 at K = 0, in xi2 for several species; its indices are those of that cumulant
    // Of the star engine, for Ising and Potts spins:
    states,         ///< q, of a Potts spin
    link_moment,    ///< t2, a moment of the transmissivity of a link, which is tanh(K U) for Ising spins
    link_strength,  ///< J, for links that take only the values J, 0 and -J
    link_presence,  ///< p, the probability that such a link is not 0
    link_bias,      ///< b, the probability of J less that of -J
    occupancy,      ///< rho, the probability that a site is present
  };

  Kind kind = Kind::parameter;
  /// Of a cumulant: its order, or for a joint cumulant one index for each component of Phi, or for each entry
  /// of U in row-major order.
  std::vector<int> indices = {};
  std::string species = {};    ///< of a cumulant: the A of v2_A; empty where all sites or links are alike
  std::string parameter = {};  ///< the name of a parameter

  bool is_site_cumulant() const { return kind == Kind::site_cumulant; }
  bool is_link_cumulant() const { return kind == Kind::link_cumulant; }
  bool is_cumulant() const { return is_site_cumulant() || is_link_cumulant(); }
  /// The sum of the indices: the power of Phi or U in a cumulant, and 0 for any other symbol.
  int degree() const;

  /// "v4", "g1_0_0_1", "v2_A", "N", "lambda".
  std::string name() const;

  bool operator==(const Symbol&) const = default;
  /// The order in which symbols print: all but the cumulants by name, then the site cumulants, then the link
  /// cumulants, each by indices and then by species.
  std::strong_ordering operator<=>(const Symbol& other) const;
};

}  // namespace lce
