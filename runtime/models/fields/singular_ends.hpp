#pragma once

#include "runtime/models/fields/rule_choice.hpp"

namespace lce::fields {

/// Throws std::domain_error if, at an end of the piece, the weight or a moment grows like 1/distance
/// or faster. The sums would not show that where the weight has a tiny factor.
void require_integrable_ends(const Envelope& envelope, const Support& support, const Piece& piece);

}  // namespace lce::fields
