#pragma once

#include "runtime/models/fields/envelope.hpp"

namespace lce::fields {

/// Looks far out along the axes, the diagonals and the direction `obstacle` (tails.hpp), for an integrand
/// whose decay is not proved. Throws std::domain_error, with the direction, if the weight or a moment of
/// `degree` does not decay there. Otherwise returns the largest t, up to 2^100, at which doubles can still
/// bound the envelope on these rays.
double inspect_rays(Envelope& envelope, const Box& domain, const std::vector<double>& obstacle, int degree);

/// "along x = t, y = -2 t". The fields that have a finite range in `domain` keep their value in `direction`.
std::string ray_text(const Integrand& integrand, const Box& domain, const std::vector<double>& direction);

}  // namespace lce::fields
