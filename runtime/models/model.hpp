#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "runtime/algebra/symbols.hpp"
#include "runtime/algebra/symmetries.hpp"
#include "runtime/algebra/variables.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// A measure given by its cumulants: `values[n]` is v_n or g_n. `rest_zero` says that all others vanish.
struct CumulantList {
  std::map<int, Expression> values;
  bool rest_zero = false;
};

/// "needs v10, but the list ends at v8", if the list neither gives the cumulant nor implies that it is 0.
std::optional<std::string> missing_cumulant(const CumulantList& list, const Symbol& cumulant);

/// The weight exp(-action), on the real line or, for N other than 1, on R^N.
struct Action {
  Expression action;  ///< in `phi` for a site, in `u` for a link
};

/// Finitely many states. The weights need not add up to 1.
struct States {
  std::vector<std::vector<Expression>> states;  ///< components of Phi, or entries of U in row-major order
  std::vector<Expression> weights;
  std::vector<Expression> metric;       ///< Component::metric of each component; empty if all are 1
  std::vector<Expression> phases = {};  ///< state s weighs weights[s] exp(i phases[s]); empty if all are 0
};

/// A spin that is a function of a few variables, the *fields*, which have the weight
/// density exp(-action + i phase).
struct FieldIntegral {
  struct Field {
    std::string name;
    std::optional<Expression> low, high;  ///< none for an infinite limit; they hold no field
  };

  std::vector<Field> fields;
  std::vector<Expression> spin;
  Expression density, action, phase;
  /// If this is more than 1, the last entry of `spin` is the length of a vector of so many components, whose
  /// direction is uniformly distributed. That describes the transverse part of an O(N) spin in a field.
  int last_components = 1;

  int components() const { return static_cast<int>(spin.size()) - 1 + last_components; }
};

constexpr int max_fields = 4;

/// A named measure whose moments or cumulants have a closed form: unit vectors of N components, the
/// self-avoiding walk (N = 0), a spin S, the clock model, a link that is uniform from `low` to `high`, or a
/// Potts spin with an open q, which has only v2.
struct Family {
  enum class Kind { nvector, saw, spin, clock, uniform, potts };  // S, low, high and q are in Model::values
  Kind kind = Kind::nvector;
  int corners = 0;  ///< the number q of states of a clock
};

/// A formula that must not be negative, such as a weight.
struct Condition {
  Expression value;
  std::string refusal;  ///< the message if it fails
  bool must_be_whole = false;
};

/// The distribution of one site or link variable.
struct Measure {
  /// std::monostate leaves the cumulants open.
  std::variant<std::monostate, CumulantList, Action, States, Family, FieldIntegral> form;
  std::string origin;  ///< starts messages about it: "@(action)", "model.toml, line 2: states"
  std::string name;    ///< for people: "ising", "S0 = phi^2 + phi^4"
  std::vector<Condition> conditions = {};
  int potts_states = 0;  ///< q, if a named model is that Potts model
  bool has_magnetic_field = false;
};

/// Whether the link's list holds the moments t_n of its transmissivity (algebra/disorder.hpp) in the place of
/// the cumulants g_n. Without a list they stay open, either all or only the even ones.
enum class LinkMoments { none, all, even };

struct Species;

/// The distributions of one spin and one link, which give the symbols of a series their values. A parameter
/// in their formulas is set if it has an entry in `values`, and open otherwise.
struct Model {
  Measure site;
  std::optional<Measure> link;  ///< none for U = 1
  /// The parameters that are set, possibly in terms of others. N (components) and R (replicas) are among
  /// them.
  std::map<std::string, Expression> values;
  bool field = false;                    ///< if the site cumulants are open, the odd ones are symbols too
  bool joint = false;                    ///< the joint cumulants of the spins, and of matrix links, stay open
  std::vector<Expression> hopping = {};  ///< h_a for each component; empty if all are 1
  int along = 0;                         ///< the component that the field H couples to, counted from 0
  std::vector<Expression> couplings = {};  ///< the value of each `coupling_symbol` of the lattice
  /// If there are any, by name, each has the measure of its sites, and `site` is not used (species.hpp).
  std::vector<Species> species;
  std::optional<Expression> occupancy = {};  ///< the quenched probability that a site is present
  LinkMoments link_moments = LinkMoments::none;
};

struct Species {
  std::string name;
  Rational share;                        ///< of the sites of the lattice
  Model model;                           ///< as it was assembled: `model_of_species` brings it up to date
  std::set<std::string> own_parameters;  ///< those that it sets for itself alone
};

constexpr int max_components = 32;  ///< of listed states, and of spins under matrix links
constexpr int max_listed_potts_states = max_components + 1;

bool is_family(const Measure& measure, Family::Kind kind);

/// "phi" for the site's measure of `model`, and "u" for its link's.
std::string variable_of(const Model& model, const Measure& measure);

/// The number of components that the form of a site's measure fixes, if it does.
std::optional<int> fixed_components(const Measure& site);

/// The kind of symbol that a list of the link gives values to.
inline Symbol::Kind listed_link_kind(const Model& model) {
  return model.link_moments == LinkMoments::none ? Symbol::Kind::link_cumulant : Symbol::Kind::link_moment;
}

/// The n of links that are n x n matrices; 1 for any other link.
int link_rows(const Model& model);

/// Every parameter that the model depends on, set or not, sorted. N and R are among them where they can vary.
std::vector<std::string> parameters(const Model& model);

/// The parameters that have no value, sorted.
std::vector<std::string> open_parameters(const Model& model);

/// The model at one point of a scan. Each value counts as its shortest decimal form: 0.1 is 1/10.
Model with_parameters(Model model, const std::map<std::string, double>& point);

/// The kinds of spin and link whose polynomials hold for the model at all values of its open parameters.
/// Throws InputError where the site and link variables, N and R do not fit together.
Variables variables_of(const Model& model);

/// Whether every cumulant has a numerical value: no measure and no parameter is left open.
bool is_concrete(const Model& model);
/// Throws an InputError that says what is missing, unless `is_concrete`.
void require_concrete(const Model& model);

/// The action of a measure with the set parameters put in, or none if the measure has another form.
std::optional<Expression> action_of(const Model& model, const Measure& measure);

/// Whether the measure is known to be unchanged when the variable changes sign, for all values of the open
/// parameters. The action of a spin with N other than 1 is a function of its length, and so counts as even.
bool is_even(const Model& model, const Measure& measure);

/// The symmetries of the site measure and the hopping strengths, for spins whose N is a whole number.
Symmetries symmetries_of(const Model& model);

/// Whether the weight of a site may be other than real.
bool has_phase(const Model& model);

/// Whether the distribution of a link's listed states is unchanged when each is transposed.
bool is_unchanged_by_transposition(const Model& model);

/// For people: "phi4, lambda = 11/10, N = 3".
std::string describe(const Model& model);

/// The measure whose cumulant this is; null for any other symbol, and for a link cumulant of fixed links.
const Measure* owner_of_cumulant(const Model& model, const Symbol& symbol);

}  // namespace lce
