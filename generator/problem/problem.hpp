#pragma once

#include <string>
#include <vector>

#include "generator/problem/lattices/lattice.hpp"
#include "runtime/algebra/variables.hpp"

namespace lce {

enum class ObservableKind { free_energy, energy, specific_heat, susceptibility, mu2, link, overlap };

struct Observable {
  ObservableKind kind = ObservableKind::susceptibility;
  int derivatives = 2;  ///< the n of chi_n and link_n; otherwise 0
  bool operator==(const Observable&) const = default;
};

/// "chi2", "free-energy", ...
std::string observable_name(const Observable& observable);
Observable observable_from_name(const std::string& name);
std::vector<std::string> observable_names();

/// The external lines of each graph of the observable.
int external_lines(const Observable& observable);

/// No order past this is accepted. Each engine states a lower reach for each problem.
constexpr int max_order = 60;

/// Everything that fixes a derived polynomial series.
struct Problem {
  Lattice lattice;
  Observable observable;
  Variables variables;
  int order = 0;
};

/// Throws InputError if the order is past `max_order`, or the lattice and variables do not define the
/// observable.
void check_defined(const Problem& problem);

/// Text that is equal for two problems only if their series agree as far as both reach.
std::string problem_key(const Problem& problem);

}  // namespace lce
