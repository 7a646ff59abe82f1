#include "runtime/models/fields/singular_ends.hpp"

#include <fmt/format.h>

#include "runtime/models/fields/ball_values.hpp"

namespace lce::fields {
namespace {

constexpr long probe_bits = 1000;

/// ln(distance |weight| max(1, |Phi_a|)^degree), at the share 2^-twos of the way from `end` to `other`. The
/// other fields are at the peak.
Range log_mass_near(const Envelope& envelope, const Support& support, int field, const Ball& end,
                    const Ball& other, long twos) {
  const Integrand& integrand = envelope.integrand();
  Ball x;
  arb_sub(x, other, end, probe_bits);
  arb_mul_2exp_si(x, x, -twos);
  arb_add(x, x, end, probe_bits);
  BallValues values(integrand, probe_bits);
  for (int d = 0; d < integrand.dimension(); ++d) values.set(d, d == field ? x : ball_of(support.peak[d]));
  Range spin = 0;
  for (const int step : integrand.spin) {
    const Range size = log_size(values[step]);
    spin = {std::max(spin.low, size.low), std::max(spin.high, size.high)};
  }
  return log_size(values[integrand.density]) - range_of(values[integrand.action]) + spin * envelope.degree -
         static_cast<double>(twos) * M_LN2;
}

}  // namespace

void require_integrable_ends(const Envelope& envelope, const Support& support, const Piece& piece) {
  for (const auto& [end, other] : {std::pair(&piece.low, &piece.high), {&piece.high, &piece.low}}) {
    const Range nearer = log_mass_near(envelope, support, piece.field, *end, *other, 200);
    const Range farther = log_mass_near(envelope, support, piece.field, *end, *other, 100);
    if (nearer.low == -INFINITY || nearer.low < farther.high - 1) continue;
    throw std::domain_error(fmt::format("the weight or a moment is not integrable at {} = {:.4g}",
                                        envelope.integrand().fields[piece.field].name,
                                        range_of(*end).middle()));
  }
}

}  // namespace lce::fields
