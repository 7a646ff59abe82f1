#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/expansion/derive.hpp"
#include "generator/verify/audit.hpp"

namespace lce {

/// The name of the check that compares a user's file with the series that lce has.
constexpr const char* file_check_name = "the file agrees with lce";

struct VerifyOptions {
  double seconds = 10;   ///< the estimated CPU time that each engine may take
  DeriveOptions derive;  ///< how lce's own table is obtained
};

/// A table of polynomials from the user.
struct GivenTable {
  Expansion expansion;
  std::optional<bool> checksum_holds = {};  ///< none if its format has no checksum
  /// Turns lce's table of the problem into what this one should be, for example by setting N = 3. Empty if
  /// the two should be equal as they are.
  std::function<Expansion(Expansion)> specialise = {};
};

/// The checks that were run on a table, and how many of its terms they cover.
struct Verification {
  enum class Verdict {
    passed,
    failed,
    incomplete,  ///< no check failed, but a wrong digit in some term would have gone unseen
  };

  /// The problem whose table was checked. It may be more general than the one asked for: O(N) for N = 1, or
  /// the free energy for the energy. The series asked for is computed from that table.
  Problem problem;
  std::string origin;  ///< where that table came from, for the report
  std::vector<Check> checks;
  long terms = 0;
  long confirmed = 0;  ///< terms that an exact relation fixes, or on which both engines agree
  long unchecked = 0;  ///< terms of a given table that no check covers, not even a checksum
  std::optional<int> first_unconfirmed_order = {};
  long witnessed = 0;  ///< terms from a derivation whose witness held, or equal to such terms
  long recounted = 0;  ///< embedding numbers that this derivation checked by a plain search

  Verdict verdict() const;
};

/// Checks the table of `problem`: the one given, which must end at its order, or else lce's own.
Verification verify(const Problem& problem, const std::optional<GivenTable>& given,
                    const VerifyOptions& options);

}  // namespace lce
