#pragma once

#include <cstdint>
#include <string>

#include "generator/engines/graphs/graph.hpp"

namespace lce::graphs {

struct CanonicalForm {
  std::string code;  ///< equal exactly for isomorphic graphs
  std::uint64_t automorphisms = 1;
};

/// For a graph with multiple-lines. An isomorphism must map each multiple-line to one, and each of its two
/// ends to an end.
CanonicalForm canonical_form(const Graph& graph);

}  // namespace lce::graphs
