#pragma once

#include <string>
#include <vector>

#include "generator/engines/stars/summing/job.hpp"

namespace lce::stars {

/// The star table, from the text of every piece. Throws std::logic_error if the weights of the last stars do
/// not vanish below their onset, which tests nearly every value and the whole catalogue.
Expansion table_from_pieces(const StarJob& job, const std::vector<std::string>& pieces, int threads);

}  // namespace lce::stars
