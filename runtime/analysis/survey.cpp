#include "runtime/analysis/survey.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/evidence.hpp"
#include "runtime/analysis/prediction.hpp"

namespace lce {
namespace {

constexpr double suspect_spread = 5e-3;
constexpr double clear_scatter = 0.02;  ///< of the exponent
constexpr double exact_scatter = 1e-8;
constexpr double far_sharper = 100;  ///< a ratio of scatters

/// Spurious roots crowd around a branch point, and most approximants may have one there.
bool is_satellite(const SharedRoot& root, const std::vector<SharedRoot>& all) {
  return root.spread > sharp_scatter && std::ranges::any_of(all, [&](const SharedRoot& other) {
           return 3 * other.spread < root.spread && !looks_like_zero(other, 0.01) &&
                  std::abs(other.place / root.place - 1.0) < 5 * same_place;
         });
}

bool may_be_zero(const SharedRoot& root, const std::vector<SharedRoot>& all) {
  const auto follows_closely = [&](const SharedRoot& other) {
    return other.place != root.place && std::abs(other.place / root.place - 1.0) < 0.5;
  };
  return looks_like_zero(root, 0.01) ||
         (looks_like_zero(root, 0.25) && std::ranges::any_of(all, follows_closely));
}

/// Whether the known terms cannot tell an apparent singularity at `root` from a true one next to it.
bool is_overshadowed(const SharedRoot& root, const std::vector<SharedRoot>& all) {
  return root.is_sharp() && may_be_apparent(root, sharp_scatter) &&
         std::ranges::any_of(all, [&](const SharedRoot& other) {
           return other.is_sharp() && !may_be_apparent(other, sharp_scatter) &&
                  std::abs(other.place / root.place - 1.0) < 5 * same_place;
         });
}

/// Whether `root` might be a singularity that is too weak to show in the known terms. First-order
/// approximants see such a one as a root with an exponent near 0.
bool is_suspect(const SharedRoot& root, const std::vector<SharedRoot>& all) {
  return root.is_positive() && root.spread < suspect_spread && !is_satellite(root, all) &&
         !looks_like_zero(root, 0.25) && !may_be_apparent(root, 1e-9);
}

bool is_just_beyond(const SharedRoot& root, const SharedRoot& positive) {
  const double gap = root.place.real() / positive.place.real() - 1;
  return root.is_real() && root.is_well_defined() && positive.is_well_defined() &&
         gap > far_sharper * (root.spread + positive.spread) && gap < 5 * same_place;
}

/// Whether `root` is well defined, and nearer to 0 than `other` beyond doubt.
bool clearly_precedes(const SharedRoot& root, const SharedRoot& other) {
  return root.is_well_defined() && root.place.real() < (1 - same_place) * other.place.real();
}

/// How much nearer to 0 `root` is than `positive`, in units of what the approximants can tell apart.
double lead(const SharedRoot& root, const SharedRoot& positive) {
  const double resolution = std::min(1e-6 + 10 * (root.spread + positive.spread), 2 * same_place);
  return (1 - std::abs(root.place / positive.place)) / resolution;
}

bool leads(const SharedRoot& root, const SharedRoot& positive) {
  if (lead(root, positive) > 1) return true;
  return root.is_real() && lead(root, positive) > -1 && root.exponent > positive.exponent + 0.25;
}

}  // namespace

bool Survey::is_sharp() const {
  return positive && positive->is_sharp();
}

bool Survey::is_exact() const {
  return positive && std::max(positive->spread, positive->exponent_scatter) < exact_scatter;
}

std::optional<double> likely_place(const ReducedSeries& series) {
  const std::vector<SharedRoot> roots = shared_roots(UnbiasedFits(series).last(Method::first_order));
  for (const SharedRoot& root : roots) {
    if (!root.is_positive() || is_satellite(root, roots) || !terms_allow(series, root)) continue;
    if (!looks_like_zero(root, 0.01) || is_singular(series, root, true)) return root.place.real();
  }
  return std::nullopt;
}

Survey survey(UnbiasedFits& fits, Method method) {
  const std::vector<SharedRoot> roots = shared_roots(fits.last(method));
  const auto holds = [&](const SharedRoot& root) {
    if (is_satellite(root, roots)) return false;
    const bool overshadowed = is_overshadowed(root, roots);
    if (!overshadowed && is_singular(fits.series(), root, may_be_zero(root, roots))) return true;
    // A neighbour at the relative distance d hides a singularity to an order of some 20/d. Zeros are common,
    // and get less time.
    const int last_order = looks_like_zero(root, 0.01) && !overshadowed ? 400 : 12000;
    return root.is_positive() && root.is_well_defined() &&
           predicted_terms_follow(fits.series(), fits.last(method), root, last_order);
  };
  Survey result;
  result.method = method;
  for (const SharedRoot& root : roots) {
    if (root.place.real() <= 0) continue;
    if (root.is_real() && holds(root)) {
      result.positive = root;
      break;
    }
    if (looks_like_zero(root, 0.25)) result.zeros.push_back(root);
    if (is_suspect(root, roots)) result.unconfirmed.push_back(root);
  }
  for (const SharedRoot& root : roots) {
    if (result.positive && is_just_beyond(root, *result.positive)) result.beyond.push_back(root);
    std::optional<SharedRoot>& nearest = root.is_real() ? result.negative : result.pair;
    if (root.is_positive() || nearest) continue;
    // Without a positive singularity to compare with, a nearer one may have escaped the approximants.
    if (result.positive ? leads(root, *result.positive) : explains_growth(fits.series(), root)) {
      if (holds(root)) nearest = root;
    }
  }
  return result;
}

Survey best_survey(UnbiasedFits& fits) {
  Survey best = survey(fits, Method::first_order);
  std::vector<SharedRoot> higher_orders;
  std::vector<SharedRoot> unconfirmed = best.unconfirmed;
  for (const Method method : {Method::second_order, Method::third_order}) {
    if (method == Method::third_order && best.is_exact() && unconfirmed.empty()) break;
    if (fits.last(method).size() < 3) continue;
    Survey other = survey(fits, method);
    if (other.positive) higher_orders.push_back(*other.positive);
    unconfirmed.insert(unconfirmed.end(), other.unconfirmed.begin(), other.unconfirmed.end());
    const bool is_sharper =
        other.is_sharp() &&
        (!best.positive || far_sharper * other.positive->exponent_scatter < best.positive->exponent_scatter);
    const bool sees_more =
        method == Method::second_order && !best.positive &&
        (other.positive ? other.positive->exponent_scatter < clear_scatter : !best.negative && !best.pair);
    const bool have_both = best.positive && other.positive;
    if (have_both && clearly_precedes(*best.positive, *other.positive)) continue;
    if (is_sharper || sees_more || (have_both && clearly_precedes(*other.positive, *best.positive)))
      best = std::move(other);
  }
  std::erase_if(higher_orders, [&](const SharedRoot& root) {
    return !best.positive || std::abs(root.place / best.positive->place - 1.0) > same_place;
  });
  best.higher_orders = std::move(higher_orders);
  // An exact fit has the last word on the rough roots of the others.
  std::erase_if(unconfirmed, [&](const SharedRoot& root) {
    return !best.positive || lead(root, *best.positive) < 1 || (best.is_exact() && !root.is_well_defined());
  });
  std::ranges::stable_sort(unconfirmed, {}, &SharedRoot::spread);
  best.unconfirmed = std::move(unconfirmed);
  return best;
}

std::optional<ReducedSeries> sharp_beginning(const ReducedSeries& series, const Survey& found) {
  if (!found.positive || found.is_sharp()) return std::nullopt;
  const auto hint = std::ranges::min_element(found.higher_orders, {}, &SharedRoot::exponent_scatter);
  if (hint == found.higher_orders.end() ||
      3 * hint->exponent_scatter > std::min(0.03, std::abs(hint->exponent - found.positive->exponent))) {
    return std::nullopt;
  }
  for (int order = 12; order < std::min(series.order(), 22); order += 3) {
    ReducedSeries shorter = truncated(series, order);
    UnbiasedFits fits(shorter);
    const Survey early = best_survey(fits);
    if (early.is_sharp() && std::abs(early.positive->exponent - hint->exponent) < 3 * hint->exponent_scatter)
      return shorter;
  }
  return std::nullopt;
}

}  // namespace lce
