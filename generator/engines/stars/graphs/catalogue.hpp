#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "generator/engines/stars/graphs/onset.hpp"

namespace lce::stars {

struct CatalogueEntry {
  /// A star that is left if any one of so many edges is removed (`stars_without`).
  struct Part {
    std::uint32_t entry, edges;
  };

  std::string code;  ///< `canonical_code`
  int edges = 0, onset = 0;
  std::vector<Part> parts = {};
};

/// What the enumeration needs to know of a lattice.
struct Habitat {
  std::vector<Set> adjacent_classes;  ///< for each class of sites
  bool is_bipartite = false;
  std::function<bool(const Star&)> holds;  ///< whether the star has an embedding; any thread may ask
};

/// The stars that have an embedding, and for which `Onset::at_least` is at most `order`, by ascending edges.
/// The list holds every star within one of them.
std::vector<CatalogueEntry> list_stars(const Habitat& habitat, const Onset& onset, int order, int threads);

}  // namespace lce::stars
