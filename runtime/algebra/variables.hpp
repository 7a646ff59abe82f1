#pragma once

#include <array>
#include <optional>
#include <vector>

#include "runtime/algebra/disorder.hpp"
#include "runtime/algebra/rational.hpp"
#include "runtime/algebra/symmetries.hpp"

// The kinds of spin Phi and of link variable U, which decide the symbols of a series. The properties of each
// kind are one row of a table here, and other code tests the property that it needs and not the kind. Stored
// results hold the names, so none may change.
namespace lce {

enum class Spins {
  vector,  ///< O(N): polynomials in N, v2, v4, ...
  scalar,  ///< N = 1, even measure: v2, v4, ...
  field,   ///< N = 1, any measure: v1, v2, v3, ...
  joint,   ///< any vectors: joint cumulants v2_0, v1_2, ... of `Variables::components`
  potts,   ///< Ising or Potts spins, as `Variables::stars` describes them and their links
};

struct SpinTraits {
  Spins kind;
  const char* name;
  bool polynomial_in_n = false;  ///< the measure is O(N) invariant, and N stays a symbol
  bool one_component = false;    ///< Phi is a number
  bool joint = false;            ///< a cumulant has an index for each of `Variables::components`
  /// The measure is unchanged by Phi -> -Phi. Joint spins state that for each component instead.
  bool even = false;
  bool odd_cumulants = false;  ///< v1, v3, ..., with a single index, are symbols

  /// The cumulants v_n with a single index occur for n = step, 2 step, ...
  constexpr int step() const { return odd_cumulants ? 1 : 2; }
};

/// In the order of `Spins`.
inline constexpr std::array<SpinTraits, 5> spin_kinds = {{
    {.kind = Spins::vector, .name = "vector", .polynomial_in_n = true, .even = true},
    {.kind = Spins::scalar, .name = "scalar", .one_component = true, .even = true},
    {.kind = Spins::field, .name = "field", .one_component = true, .odd_cumulants = true},
    {.kind = Spins::joint, .name = "joint", .joint = true},
    {.kind = Spins::potts, .name = "potts"},
}};

constexpr const SpinTraits& traits(Spins kind) {
  return spin_kinds.at(static_cast<std::size_t>(kind));
}

enum class Links {
  fixed,   ///< U = 1
  scalar,  ///< g1, g2, ...
  even,    ///< g2, g4, ..., with every odd g_n zero
  matrix,  ///< joint cumulants g1_0_0_1, ... of the entries of U; needs joint spins
};

struct LinkTraits {
  Links kind;
  const char* name;
  bool dynamical = false;      ///< U is a random variable, whose cumulants are symbols
  bool even = false;           ///< its measure is unchanged by U -> -U
  bool odd_cumulants = false;  ///< g1, g3, ..., with a single index, are symbols
  bool matrix = false;         ///< U is a matrix, and a cumulant has an index for each entry

  /// The link cumulants that can differ from 0 have the degrees step, 2 step, ...
  constexpr int step() const { return even ? 2 : 1; }
};

/// In the order of `Links`.
inline constexpr std::array<LinkTraits, 4> link_kinds = {{
    {.kind = Links::fixed, .name = "fixed"},
    {.kind = Links::scalar, .name = "scalar", .dynamical = true, .odd_cumulants = true},
    {.kind = Links::even, .name = "even", .dynamical = true, .even = true},
    {.kind = Links::matrix, .name = "matrix", .dynamical = true, .matrix = true},
}};

constexpr const LinkTraits& traits(Links kind) {
  return link_kinds.at(static_cast<std::size_t>(kind));
}

/// One component of a spin with joint cumulants. The coupling is Phi . Phi' = sum_a metric_a Phi^a Phi'^a.
/// The metric absorbs square roots, so that Potts spins have rational coordinates. It is 1 for the first
/// component, and for all under matrix links.
struct Component {
  Rational metric = 1;
  bool even = false;  ///< the measure is unchanged when this component alone changes sign
};

/// The kind of site and link variables, which decides the symbols of a series.
struct Variables {
  Spins spins = Spins::vector;
  Links links = Links::fixed;
  bool replicas = false;              ///< polynomials in R; otherwise R = 1
  std::vector<Component> components;  ///< for joint spins
  int along = 0;                      ///< the one of them that the field H couples to, counted from 0
  bool hopping = false;               ///< the series has the hopping strengths h_a as symbols
  /// If given, the series of joint spins need hold only for cumulants with these symmetries.
  std::optional<Symmetries> symmetries = {};
  std::optional<StarSeries> stars = {};  ///< exactly for `Spins::potts`

  /// The number of indices of a site cumulant, and of a link cumulant.
  std::size_t site_indices() const { return traits(spins).joint ? components.size() : 1; }
  std::size_t link_indices() const { return traits(links).matrix ? site_indices() * site_indices() : 1; }
};

inline Variables star_variables(StarSeries series) {
  return {.spins = Spins::potts, .components = {}, .stars = std::move(series)};
}

}  // namespace lce
