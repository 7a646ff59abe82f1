#pragma once

#include <functional>
#include <string>
#include <vector>

#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// The result of one check of a table, which is one line of the report.
struct Check {
  enum class Outcome { passed, failed, skipped };
  std::string name;
  Outcome outcome = Outcome::passed;
  int order = 0;           ///< the last order checked, or an order at which it failed
  long terms = 0;          ///< how many terms it covers: a wrong coefficient in any one would fail it
  std::string cause = {};  ///< of a failure or a skip
};

/// The kinds of evidence that a term's coefficient is right, as bits. `exact_relation` is an identity of
/// exact_limits.hpp. `stored_copy` is a checksum or another of lce's tables, which may have the same error.
/// `witnessed` says that the term equals one from a derivation with a `WitnessRecord`.
enum Evidence : unsigned {
  exact_relation = 1,
  graph_engine = 2,
  block_engine = 4,
  stored_copy = 8,
  star_engine = 16,
  witnessed = 32
};

/// For `Audit::record`.
inline bool every_term(int /*order*/, const Monomial& /*monomial*/) {
  return true;
}

/// "N v2^3 v4", or "1".
std::string monomial_text(const Monomial& monomial, const std::vector<Symbol>& symbols);

/// Compares term by term, as far as `expected` goes.
Check compare_tables(std::string name, const Expansion& table, const Expansion& expected);

/// A table that is being verified, the checks run on it so far, and the evidence that each term has gained.
class Audit {
 public:
  using TermFilter = std::function<bool(const Monomial&)>;

  Audit(Problem problem, Expansion table);

  const Problem& problem() const { return problem_; }
  const Expansion& table() const { return table_; }
  const std::vector<Check>& checks() const { return checks_; }
  /// For each term of `table().orders`, the bitwise or of its evidence.
  const std::vector<std::vector<unsigned>>& evidence() const { return evidence_; }

  const Symbol& symbol(const Factor& factor) const { return table_.symbols[factor.symbol]; }

  /// Adds `check`. If it passed, each term up to its order for which `covered` is true gains `evidence`.
  void record(Check check, Evidence evidence, const std::function<bool(int order, const Monomial&)>& covered);
  /// Adds a check that gives no term any evidence.
  void record(Check check) { checks_.push_back(std::move(check)); }

  /// Compares with a table of the same series, which may be shorter, and takes over its witness.
  void expect_equal(std::string name, Evidence evidence, const SeriesTable& expected);
  /// The most embedding numbers that any derivation behind a `witnessed` term has recounted.
  std::uint64_t recounted() const { return recounted_; }

  /// Checks that substituting `values` in the table gives `expected`. This covers the terms in which no
  /// symbol is set to 0.
  void expect_table(std::string name, Evidence evidence, const Substitutions& values,
                    const Expansion& expected);

  /// Checks that the terms of order n for which `admitted` is true, evaluated at `values`, add up to
  /// `expected[n]`. This covers those in which no symbol is set to 0.
  void expect_sums(std::string name, Evidence evidence, const TermFilter& admitted,
                   const SymbolValues& values, const std::vector<Rational>& expected);

 private:
  Problem problem_;
  Expansion table_;
  std::vector<Check> checks_;
  std::vector<std::vector<unsigned>> evidence_;
  std::uint64_t recounted_ = 0;
};

}  // namespace lce
