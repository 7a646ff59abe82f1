#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/problem/identities.hpp"

// Which star tables exist (runtime/algebra/disorder.hpp), and how one follows from another.
namespace lce {

/// For a problem with `Spins::potts`: why there is no such series at any order, if there is none.
std::optional<std::string> why_no_star_series(const Problem& problem);

/// The coupling of all links, if they have one number.
std::optional<Rational> common_coupling(const Lattice& lattice);

/// "spins potts 2; links diluted; replicas 0; sites full": the part of `problem_key` for a star table.
std::string disorder_text(const Disorder& disorder);
/// The inverse, for any text that contains it. Throws InputError.
Disorder disorder_in(const std::string& text);

/// Whether each value of `narrow` is a special case of `wide`.
bool includes(const Disorder& wide, const Disorder& narrow);

/// The star table for `narrow`, from one for a `wide` that includes it.
Expansion narrowed(const Expansion& table, const Disorder& wide, const Disorder& narrow);

/// The star tables on the same lattice of which that of `problem` is a special case, itself first.
std::vector<Source> wider_star_tables(const Problem& problem);

}  // namespace lce
