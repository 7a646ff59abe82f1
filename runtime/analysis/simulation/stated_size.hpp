#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/simulation/words.hpp"

// The size of a lattice, as comments and the names of files and columns state it.
namespace lce::simulation {

struct StatedSize {
  /// From the surest to the least sure. N may be a length, a volume, or the number of something else.
  enum class Kind { length, extents, volume, n, bare_number };
  Kind kind = Kind::length;
  double value = 0;   ///< of `extents`: the one that they all share, or else their product
  double volume = 0;  ///< the number of sites, or 0 if that is unknown

  /// "L", "V", "N" or "size".
  std::string name() const;
  bool operator==(const StatedSize&) const = default;
};

/// The sizes that a run of words states, as in `L = 16`, `size: 8, 16, 32` or `16x16`.
struct SizeStatement {
  std::vector<StatedSize> sizes;
  std::size_t length = 0;  ///< in words
};

/// The statement with which `words` begin.
std::optional<SizeStatement> size_statement(std::span<const Word> words);

/// The sizes of the surest kind in `text`, each once, in their sequence there.
std::vector<StatedSize> sizes_in(std::string_view text);

/// Whether there are `sizes`, and they are of a surer kind `than` the others.
bool is_surer(const std::vector<StatedSize>& sizes, const std::vector<StatedSize>& than);

/// The whole number that is all of `text`.
std::optional<StatedSize> bare_size(std::string_view text);

/// Whether numbers that nothing names lie between 4 and 4096, and further apart than those of jobs or runs.
bool may_be_sizes(std::vector<double> numbers);

/// For each of several files, the sizes in its name or in those of its folders. The folders that all files
/// share do not count. A bare number counts if the names differ in nothing else, and if its value and the
/// words around it suit a size.
std::vector<std::vector<StatedSize>> sizes_in_paths(const std::vector<std::string>& paths);

}  // namespace lce::simulation
