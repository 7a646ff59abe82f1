#include "runtime/models/fields/cubature.hpp"

#include "runtime/models/fields/kinks.hpp"
#include "runtime/models/fields/rule_choice.hpp"
#include "runtime/models/fields/singular_ends.hpp"

namespace lce::fields {
namespace {

constexpr std::size_t most_pieces = 64;

double log_sum(double first, double second) {
  const auto [smaller, larger] = std::minmax(first, second);
  return larger + std::log1p(std::exp(smaller - larger));
}

/// Where the weight is infinite somewhere, it may fail to be integrable at a limit or a kink that looks
/// negligible. So the box is widened to hold these.
void include_singular_points(Support& support, int field, const std::vector<Ball>& kinks) {
  Range& side = support.box[field];
  const Range& domain = support.domain[field];
  for (const Ball& kink : kinks) {
    const double x = range_of(kink).middle(), margin = side.width() / 8;
    if (x > domain.low && x < domain.high)
      side = {std::min(side.low, x - margin), std::max(side.high, x + margin)};
  }
  if (std::isfinite(domain.low)) side.low = domain.low;
  if (std::isfinite(domain.high)) side.high = domain.high;
}

std::vector<Piece> pieces_of(const Support& support, const Axis& axis, int field, std::vector<Ball> kinks) {
  const Range side = support.box[field];
  Piece whole{field, ball_of(side.low), ball_of(side.high)};
  whole.low_is_cut = !axis.low || arb_gt(whole.low, *axis.low) != 0;
  whole.high_is_cut = !axis.high || arb_lt(whole.high, *axis.high) != 0;
  if (!whole.low_is_cut) whole.low = axis.low.value_or(whole.low);
  if (!whole.high_is_cut) whole.high = axis.high.value_or(whole.high);

  std::ranges::sort(kinks,
                    [](const Ball& a, const Ball& b) { return arf_cmp(arb_midref(a), arb_midref(b)) < 0; });
  std::vector<Piece> pieces = {whole};
  bool has_kink_at_low = false;
  for (const Ball& kink : kinks) {
    has_kink_at_low = has_kink_at_low || arb_overlaps(kink, whole.low) != 0;
    if (arb_gt(kink, pieces.back().low) == 0 || arb_lt(kink, whole.high) == 0) continue;
    pieces.push_back({.field = field, .low = kink, .high = whole.high, .high_is_cut = whole.high_is_cut});
    pieces.end()[-2].high = kink;
    pieces.end()[-2].high_is_cut = false;
  }
  if (axis.is_folded) {
    pieces.front().low_cancels = !whole.low_is_cut && !has_kink_at_low;
    pieces.back().high_cancels = !whole.high_is_cut && axis.is_periodic;
  } else if (axis.is_periodic && pieces.size() == 1 && !whole.low_is_cut && !whole.high_is_cut) {
    pieces.front().low_cancels = pieces.front().high_cancels = true;
  }
  return pieces;
}

}  // namespace

bool Cubature::has_tanh_sinh() const {
  return std::ranges::any_of(rules, [](const auto& pieces) {
    return std::ranges::count(pieces, RuleChoice::Kind::tanh_sinh, &RuleChoice::kind) > 0;
  });
}

/// The error of a product rule is a sum over the fields: that of the rule for one field, integrated or summed
/// with positive weights over the others.
Cubature plan_cubature(const Integrand& integrand, const std::vector<Range>& parameters, int degree,
                       long bits) {
  const int dimension = integrand.dimension();
  // A single peak fills about a tenth of each side of the support.
  double depth = static_cast<double>(bits) * M_LN2 + 2.5 * dimension + 3;
  const std::vector<Axis> axes = axes_of(integrand, limit_bits(bits));
  Envelope envelope(integrand, parameters);
  Support support = find_support(envelope, axes, degree, depth);
  std::vector<std::vector<Piece>> pieces;
  for (int d = 0; d < dimension; ++d) {
    std::vector<Ball> kinks = kinks_of(integrand, d, support.box[d], limit_bits(bits));
    if (envelope.floor > 0) include_singular_points(support, d, kinks);
    // A tail that falls like a power needs nodes that thin out, as those of tanh-sinh do from the end of a
    // piece.
    if (!support.is_proved && !axes[d].is_folded && support.box[d].width() > 30 * support.core[d].width())
      kinks.push_back(ball_of(support.peak[d]));
    pieces.push_back(pieces_of(support, axes[d], d, kinks));
    if (pieces.back().size() > most_pieces) {
      throw std::domain_error("the integrand has more than " + std::to_string(most_pieces) + " kinks in " +
                              integrand.fields[d].name);
    }
  }
  depth += std::max(log_volume(support.box) - log_volume(support.core) - dimension, 0.0);  // for slow tails
  Cubature cubature{envelope, support};
  if (envelope.floor == 0) cubature.log_negligible = support.log_peak - depth;
  cubature.log_error = log_sum(support.log_outside, cubature.log_negligible + log_volume(support.box));
  for (const std::vector<Piece>& of_field : pieces) {
    cubature.rules.emplace_back();
    double worst = -INFINITY;
    for (const Piece& piece : of_field) {
      if (envelope.floor > 0) require_integrable_ends(envelope, support, piece);
      ChosenRule chosen = choose_rule(envelope, support, piece, depth);
      worst = std::max(worst, chosen.log_error);
      cubature.rules.back().push_back(std::move(chosen.rule));
    }
    cubature.log_error = log_sum(cubature.log_error, worst + log_volume(support.box));
  }
  if (envelope.floor > 0 && !cubature.has_tanh_sinh()) {
    throw std::domain_error(
        "the integrand is infinite somewhere far from the peak of the weight, and may not be integrable "
        "there: "
        "give the fields ranges that end before that place");
  }
  cubature.log_error += 0.1 + 0x1p-44 * std::abs(support.log_peak);  // for the roundings in these logarithms
  return cubature;
}

}  // namespace lce::fields
