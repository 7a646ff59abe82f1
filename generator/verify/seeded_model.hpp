#pragma once

#include <cstdint>
#include <optional>

#include "runtime/algebra/disorder.hpp"
#include "runtime/models/model.hpp"

namespace lce {

/// A model with all its sites, whose star table is a special case of that of `disorder`. Its links, if it
/// `has_links`, are drawn from `seed`, so that no moment vanishes but by symmetry. So are q and R, where
/// `disorder` leaves them open.
Model seeded_model(const Disorder& disorder, bool has_links, std::uint64_t seed);

}  // namespace lce
