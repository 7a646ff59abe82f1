#include "runtime/models/quadrature/piece_rule.hpp"

#include <algorithm>

#include "runtime/models/quadrature/gauss_legendre.hpp"
#include "runtime/system/context.hpp"

namespace lce::quadrature {
namespace {

/// A number of nodes, and bounds on the errors that it leaves.
struct RuleChoice {
  long size = 0;
  std::vector<Ball> errors;
};

/// The rule with fewest nodes whose errors are below `scales` / 2^bits, by the bound of gauss_legendre.hpp
/// on ellipses with rho = 2^j. Its size is 0 if it would need too many nodes.
RuleChoice choose_rule(const LocalIntegrand& integrand, const Piece& piece, const std::vector<Ball>& scales,
                       long bits) {
  RuleChoice best;
  double least = static_cast<double>(bits) / 3 + 24;
  for (long j = 2; j < bits; j += std::max(1L, j / 2)) {
    check_cancelled();
    Ball reach;  // both half axes are below half (rho/2 + 1/8)
    arb_mul_2exp_si(reach, piece.half, j - 1);
    arb_addmul(reach, piece.half, (Real(1) / 8).ball(bound_bits), bound_bits);
    std::vector<Ball> errors = integrand.maxima(reach);
    if (errors.empty()) break;
    double wanted = 0;
    for (std::size_t k = 0; k < errors.size(); ++k) {
      arb_mul(errors[k], errors[k], piece.half, bound_bits);
      arb_mul_ui(errors[k], errors[k], 9, bound_bits);
      wanted = std::max(wanted, (log2_ratio(errors[k], scales[k]) + static_cast<double>(bits)) / (2.0 * j));
    }
    if (wanted >= least && (best.size > 0 || wanted > 4 * least)) break;
    if (wanted >= least) continue;
    least = wanted;
    best = {gauss_legendre_size(wanted), std::move(errors)};
    for (Ball& error : best.errors) arb_mul_2exp_si(error, error, -2 * j * best.size);
  }
  return best;
}

}  // namespace

std::vector<Ball> gauss_integrals(const LocalIntegrand& integrand, const Piece& piece,
                                  const std::vector<Ball>& sizes, long bits) {
  // Rounding leaves 2^(lost - precision) of error in the action. The weight needs it below 2^-bits.
  Ball rounding;
  arb_get_rad_arb(rounding, integrand.central_action());
  const double lost = log2_ratio(rounding, Ball(1)) + static_cast<double>(piece.bits);
  const long excess = static_cast<long>(std::clamp(lost - bound_bits / 2.0, 0.0, 1.0 * most_guard_bits));
  const long precision = std::max(piece.bits, bits + bound_bits + excess);

  std::vector<Ball> scales = integrand.values(piece.centre, piece.half, precision);
  for (std::size_t k = 0; k < scales.size(); ++k) {
    if (arb_is_positive(scales[k]) == 0 || is_below(scales[k], sizes[k])) scales[k] = sizes[k];
  }
  const RuleChoice rule = choose_rule(integrand, piece, scales, bits);
  if (rule.size == 0) return {};

  std::vector<Ball> sums(scales.size());
  const long node_bits =
      bits + bound_bits * (1 + (excess + bound_bits - 1) / bound_bits);  // few, to be reused
  for (const GaussNode& node : gauss_legendre_rule(rule.size, node_bits)) {
    check_cancelled();
    for (const auto move : {arb_addmul, arb_submul}) {
      Ball y = piece.centre;
      move(y, piece.half, node.position, precision);
      const std::vector<Ball> terms = integrand.values(y, node.weight, precision);
      for (std::size_t k = 0; k < sums.size(); ++k) arb_addmul(sums[k], terms[k], piece.half, precision);
    }
  }
  if (arb_is_finite(sums[0]) == 0) return {};
  for (std::size_t k = 0; k < sums.size(); ++k) arb_add_error(sums[k], rule.errors[k]);
  return sums;
}

}  // namespace lce::quadrature
