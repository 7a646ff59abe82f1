#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "runtime/algebra/symbols.hpp"

// Ising and Potts spins in zero field, as the star engine sees them. A link has the weight
//
//     exp(K U Phi . Phi') = A (1 + (q - 1) t Phi . Phi'),
//
// where A = cosh(K U) and t = tanh(K U) for Ising spins, q = 2. A series depends on the links only through
// the moments t_n = <A^R t^n> / <A^R> of this *transmissivity* t. Stored tables hold the names below.
namespace lce {

enum class LinkValues { fixed, diluted, plus_minus, diluted_plus_minus, biased, diluted_biased, even, any };

/// Links of *one strength* take only the values J, 0 and -J. Then t_n is p t^n for even n and b t^n for odd
/// n, with t the transmissivity of J, p the probability of J or -J, and b that of J less that of -J.
struct LinkValueTraits {
  LinkValues kind;
  const char* name;
  bool one_strength = true;
  bool diluted = false;    ///< p is a symbol; otherwise 1
  bool symmetric = false;  ///< the odd t_n vanish, which needs Ising spins
  bool biased = false;     ///< b is a symbol, which needs Ising spins; otherwise p, or 0 if symmetric
};

/// In the order of `LinkValues`.
inline constexpr std::array<LinkValueTraits, 8> link_value_kinds = {{
    {.kind = LinkValues::fixed, .name = "fixed"},
    {.kind = LinkValues::diluted, .name = "diluted", .diluted = true},
    {.kind = LinkValues::plus_minus, .name = "plus-minus", .symmetric = true},
    {.kind = LinkValues::diluted_plus_minus,
     .name = "diluted-plus-minus",
     .diluted = true,
     .symmetric = true},
    {.kind = LinkValues::biased, .name = "biased", .biased = true},
    {.kind = LinkValues::diluted_biased, .name = "diluted-biased", .diluted = true, .biased = true},
    {.kind = LinkValues::even, .name = "even", .one_strength = false, .symmetric = true},
    {.kind = LinkValues::any, .name = "any", .one_strength = false},
}};

constexpr const LinkValueTraits& traits(LinkValues kind) {
  return link_value_kinds.at(static_cast<std::size_t>(kind));
}

/// The largest q and |R| that a table is derived for. Others are put into the polynomials in q and R.
constexpr int most_whole_value = 64;

/// All that a *star table* depends on, besides its lattice and observable. Order n of such a table is the
/// coefficient of t^n for links of one strength, and otherwise the terms t_i t_j ... with i + j + ... = n.
struct Disorder {
  std::optional<int> states = 2;  ///< q; none keeps it a symbol
  LinkValues links = LinkValues::fixed;
  std::optional<int> replicas = 0;  ///< R; none keeps it a symbol
  bool occupancy = false;           ///< each site is present with the quenched probability rho

  bool is_ising() const { return states == 2; }
  bool operator==(const Disorder&) const = default;
};

/// A series of the star engine, in the place of one in the cumulants of any spin.
struct StarSeries {
  enum class Form {
    table,  ///< the star table of `disorder`
    in_k,   ///< the observable in K, with the g_n as symbols, or J, p and b for links of one strength
    in_t,   ///< the observable with the orders of a table
  };

  Disorder disorder;
  Form form = Form::table;
  /// The value of a symbol, where the model makes it a rational number. It only saves time, and may be empty.
  std::function<std::optional<Rational>(const Symbol&)> known = {};
};

namespace star_symbols {

inline const Symbol states{Symbol::Kind::states};
inline const Symbol strength{Symbol::Kind::link_strength};
inline const Symbol presence{Symbol::Kind::link_presence};
inline const Symbol bias{Symbol::Kind::link_bias};
inline const Symbol occupancy{Symbol::Kind::occupancy};

inline Symbol moment(int n) {
  return {Symbol::Kind::link_moment, {n}};
}

/// All that a star table up to this order may have.
inline std::vector<Symbol> of_tables(int order) {
  std::vector<Symbol> all = {dimension_symbol, replicas_symbol, states, presence, bias, occupancy};
  for (int n = 1; n <= order; ++n) all.push_back(moment(n));
  return all;
}

}  // namespace star_symbols
}  // namespace lce
