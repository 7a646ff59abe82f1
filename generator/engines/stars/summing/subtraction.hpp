#pragma once

#include <vector>

#include "generator/engines/stars/graphs/catalogue.hpp"
#include "runtime/algebra/integer.hpp"

namespace lce::stars {

/// The *weight* of a star is its value less the weights of all stars within it. Given a number N(G) for each
/// entry of the catalogue, this finds the c(G) with
///
///     sum_G N(G) weight(G) = sum_G c(G) value(G)    up to `order`.
///
/// So values are never subtracted from each other, and each can be computed by itself. Stars whose onset is
/// past the order get c = 0.
std::vector<Integer> value_coefficients(const std::vector<CatalogueEntry>& catalogue, int order,
                                        std::vector<Integer> numbers);

}  // namespace lce::stars
