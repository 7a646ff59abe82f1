#include "runtime/evaluate/scan/panels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/evaluate/scan/box.hpp"

namespace lce {
namespace {

constexpr double nearest_tail = 16, farthest_tail = 0x1p256, smallest_box = 0x1p-800;
constexpr std::size_t most_boxes = 4000;
/// A panel of this relative width is accepted with whatever error it has, since its nodes would soon merge.
constexpr double narrowest_panel = 0x1p-40;
/// `integrate_moments` does not resolve weights below e^this.
constexpr double least_log_weight = -690;

/// Rough lower estimates of some of the moments. They steer the search, and enter no error bound.
class MomentScales {
 public:
  explicit MomentScales(double highest)
      : powers_{0, std::min(2.0, highest), highest / 4, highest / 2, highest} {
    logarithms_.fill(-INFINITY);
  }

  void add(const MomentShare& share) {
    for (std::size_t k = 0; k < powers_.size(); ++k)
      logarithms_[k] = std::max(logarithms_[k], share.at(powers_[k]));
  }

  /// A d such that `share` is at most about e^-d of any moment.
  double depth(const MomentShare& share) const {
    if (!(share.log_size < INFINITY)) return -INFINITY;
    double least = INFINITY;
    for (std::size_t k = 0; k < powers_.size(); ++k)
      least = std::min(least, logarithms_[k] - share.at(powers_[k]));
    return least;
  }

 private:
  std::array<double, 5> powers_;
  std::array<double, 5> logarithms_{};
};

void split(const PanelBox& box, std::vector<PanelBox>& boxes) {
  const double cut = box.is_tail()                           ? box.from * box.from
                     : box.from > 0 && box.to > 4 * box.from ? std::sqrt(box.from * box.to)
                                                             : (box.from + box.to) / 2;
  boxes.push_back({box.from, cut, box.sign});
  boxes.push_back({cut, box.to, box.sign});
}

/// Adds `share` times e^shift to each of `errors`. It starts from the larger end, so underflow loses nothing.
void add_share(std::vector<double>& errors, const MomentShare& share, double shift, int stride) {
  const int last = static_cast<int>(errors.size()) - 1;
  const bool rising = share.log_reach > 0;
  const double largest = shift + share.at(rising ? last * stride : 0);
  if (largest < least_log_weight) return;  // `underflow_error` covers it
  const double ratio = std::exp(-stride * std::abs(share.log_reach));
  double term = std::exp(largest);
  for (int k = 0; k <= last && term > underflow_error / most_boxes; ++k, term *= ratio)
    errors[rising ? last - k : k] += term;
}

Panels with_errors(const std::vector<PanelBox>& accepted, std::vector<MomentShare> errors,
                   const MomentProblem& problem) {
  Panels panels{Outcome::done, {}, INFINITY, std::vector<double>(problem.count(), 2 * underflow_error)};
  panels.intervals.reserve(accepted.size());
  double farthest = 1;
  for (const PanelBox& box : accepted) {
    panels.intervals.push_back(box.interval());
    panels.least_exponent = std::min(panels.least_exponent, box.middle);
    farthest = std::max(farthest, box.to);
    errors.push_back(box.rule_error);
  }
  if (!std::isfinite(panels.least_exponent)) return {Outcome::declined};
  const double log_farthest = std::log(farthest);
  add_share(panels.errors, {least_log_weight + log_farthest, log_farthest}, 0, problem.stride());
  for (const MomentShare& error : errors)
    add_share(panels.errors, error, panels.least_exponent, problem.stride());
  return panels;
}

}  // namespace

Panels find_panels(ActionBounds& action, const MomentProblem& problem, Effort effort) {
  if (!(interval_of(problem.components).low > 0)) return {Outcome::declined};
  const double aim = effort == Effort::usual ? 45 : 66;
  const BoxBounds bounds(action, problem, effort == Effort::usual ? 4 : 6);
  std::vector<PanelBox> level, next, accepted;
  std::vector<MomentShare> omitted;
  for (std::vector<PanelBox>* boxes : {&level, &next, &accepted}) boxes->reserve(16);
  omitted.reserve(64);
  for (const double sign : {1, -1}) {
    if (sign < 0 && !problem.both_signs) break;
    level.insert(level.end(), {{0, 1, sign}, {1, 4, sign}, {4, nearest_tail, sign}});
    for (PanelBox tail{nearest_tail, INFINITY, sign};; tail.from *= tail.from) {
      if (tail.from > farthest_tail) return {Outcome::declined};
      const Growth growth = action.beyond(sign * tail.from);
      if (growth.falls_for_ever()) return {Outcome::not_normalisable};
      if (tail.mass = bounds.tail_mass(growth, tail.from); !(tail.mass.log_size < INFINITY)) continue;
      if (tail.from > nearest_tail) level.push_back({nearest_tail, tail.from, sign});
      level.push_back(tail);
      break;
    }
  }

  MomentScales scales(problem.highest);
  for (std::size_t examined = 0; !level.empty(); level.swap(next), next.clear()) {
    if ((examined += level.size()) > most_boxes) return {Outcome::declined};
    for (PanelBox& box : level) scales.add(bounds.examine(box));
    for (const PanelBox& box : level) {
      const bool is_narrowest = box.to - box.from < narrowest_panel * box.from;
      if (scales.depth(box.mass) > aim) {
        omitted.push_back(box.mass);
      } else if (scales.depth(box.rule_error) > aim || (is_narrowest && box.rule_error.log_size < INFINITY)) {
        accepted.push_back(box);
      } else if (is_narrowest || box.from >= farthest_tail || box.to < smallest_box) {
        return {Outcome::declined};
      } else {
        split(box, next);
      }
    }
  }

  std::erase_if(accepted, [&](const PanelBox& box) {
    const bool is_negligible = scales.depth(box.mass) > aim;
    if (is_negligible) omitted.push_back(box.mass);
    return is_negligible;
  });
  return with_errors(accepted, std::move(omitted), problem);
}

}  // namespace lce
