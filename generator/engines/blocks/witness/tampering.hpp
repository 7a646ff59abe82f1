#pragma once

#include <functional>

#include "generator/engines/blocks/enumeration/skeleton.hpp"
#include "generator/engines/blocks/filling/polynomial_in_n.hpp"

namespace lce::blocks {

/// Lets the tests falsify a run, to show that its checks can fail. Each function that is set sees every value
/// of its kind before the run uses it.
struct Tampering {
  std::function<void(Family&)> family = {};
  std::function<void(WordPolynomial&)> circuit_factor = {};  ///< in `CoreFactors`
  std::function<void(Count&)> sampled_embeddings = {};
};

}  // namespace lce::blocks
