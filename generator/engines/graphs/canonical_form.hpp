#pragma once

#include <cstdint>
#include <string>

#include "generator/engines/graphs/graph.hpp"

namespace lce::graphs {

struct CanonicalForm {
  std::string code;  ///< equal exactly for isomorphic graphs
  std::uint64_t automorphisms = 1;
};

/// Of a multiple-line graph. An isomorphism keeps together the ends of tied lines that share a site.
CanonicalForm canonical_form(const Graph& graph);

}  // namespace lce::graphs
