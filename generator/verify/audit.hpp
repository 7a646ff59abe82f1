#pragma once

#include <functional>
#include <string>
#include <vector>

#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

struct Check {
  enum class Outcome { passed, failed, skipped };
  std::string name;
  Outcome outcome = Outcome::passed;
  int order = 0;           ///< how far it went
  long terms = 0;          ///< it fails if the coefficient of any one of these changes
  std::string cause = {};  ///< of a failure or a skip
};

/// What vouches for a term. `stored_copy` is a checksum or another of lce's tables, which may share its
/// errors.
enum Witness : unsigned { exact_relation = 1, graph_engine = 2, block_engine = 4, stored_copy = 8 };

/// "N v2^3 v4", or "1".
std::string monomial_text(const Monomial& monomial, const std::vector<Symbol>& symbols);

/// Compares term by term, as far as `expected` goes.
Check compare_tables(std::string name, const Expansion& table, const Expansion& expected);

/// A table under examination: the checks so far, and who vouches for each of its terms.
class Audit {
 public:
  using TermFilter = std::function<bool(const Monomial&)>;

  Audit(Problem problem, Expansion table);

  const Problem& problem() const { return problem_; }
  const Expansion& table() const { return table_; }
  const std::vector<Check>& checks() const { return checks_; }
  /// The sum of the witnesses of each term, in the shape of `table().orders`.
  const std::vector<std::vector<unsigned>>& witnesses() const { return witnesses_; }

  const Symbol& symbol(const Factor& factor) const { return table_.symbols[factor.symbol]; }

  /// Adds `check`. If it passed, `witness` vouches for the terms up to its order that `covered` admits.
  void record(Check check, Witness witness, const std::function<bool(int order, const Monomial&)>& covered);
  /// Adds a check that vouches for no term.
  void record(Check check) { checks_.push_back(std::move(check)); }

  /// The table with `values` put in must be `expected`. This covers the terms that `values` leave non-zero.
  void expect_table(std::string name, Witness witness, const Substitutions& values,
                    const Expansion& expected);

  /// The terms that `admitted` picks, with `values` for all symbols, must add up to `expected` in each order.
  void expect_sums(std::string name, Witness witness, const TermFilter& admitted, const SymbolValues& values,
                   const std::vector<Rational>& expected);

 private:
  Problem problem_;
  Expansion table_;
  std::vector<Check> checks_;
  std::vector<std::vector<unsigned>> witnesses_;
};

}  // namespace lce
