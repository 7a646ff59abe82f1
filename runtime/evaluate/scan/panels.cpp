#include "runtime/evaluate/scan/panels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lce {
namespace {

constexpr double far_end = 0x1p100;
constexpr std::size_t most_boxes = 4000;
constexpr double negligible_depth = 42;  // e^-42 is 6e-19
/// The most that slope times width may be on a panel. The 24-point rule then integrates an exponential or a
/// Gaussian to 1e-16.
constexpr double steepest_panel = 40;
/// A panel of this relative width is accepted even with a kink, whose error goes like the width squared.
constexpr double narrowest_panel = 0x1p-30;

/// A candidate for a panel: from < |x| < to, where x has the sign `sign`.
struct Box {
  double from;
  double to;
  double sign;
  double least = 0;      ///< a lower bound on the exponent S - (components - 1) ln |x|
  double middle = 0;     ///< that exponent at the midpoint
  double steepness = 0;  ///< an upper bound on its |slope| times the width
  double log_to = 0;
  double log_width = 0;

  Interval interval() const { return sign > 0 ? Interval{from, to} : Interval{-to, -from}; }
};

class PanelSearch {
 public:
  PanelSearch(ActionBounds& action, const MomentProblem& problem)
      : action_(action), components_(problem.components), highest_(problem.highest) {
    powers_ = {0, std::min(2.0, highest_), highest_ / 4, highest_ / 2, highest_};
    log_moments_.fill(-INFINITY);
  }

  /// Bounds the exponent on `box`, and raises the lower estimates of the moments with what it finds.
  void examine(Box& box) {
    const Enclosure action = action_.on(box.interval());
    const double width = box.to - box.from, power = components_ - 1;
    const double log_middle = std::log(box.from + width / 2);
    box.log_to = std::log(box.to);
    box.log_width = std::log(width);
    box.middle = action.middle - power * log_middle;

    Interval slope = box.sign > 0 ? action.slope : Interval{-action.slope.high, -action.slope.low};
    const double action_steepness = std::max(-slope.low, slope.high) * width;
    if (power != 0) {
      slope = {slope.low - std::max(power / box.from, power / box.to),
               slope.high - std::min(power / box.from, power / box.to)};
    }
    box.steepness = std::max(-slope.low, slope.high) * width;
    if (box.from == 0) {  // x^power may be unbounded, but its mean is known
      box.least = action.value.low - power * box.log_to + std::log(components_);
    } else {
      box.least = action.value.low - power * (power >= 0 ? box.log_to : std::log(box.from));
    }
    if (!std::isfinite(box.middle)) return;
    box.least = std::max(box.least, box.middle - box.steepness / 2);
    if (box.from == 0 && is_small_integer(power)) box.steepness = action_steepness + 2 * power;

    const double log_mass = box.log_width - std::log(1 + box.steepness) - box.middle;
    for (std::size_t k = 0; k < powers_.size(); ++k) {
      log_moments_[k] = std::max(log_moments_[k], log_mass + powers_[k] * log_middle);
    }
  }

  /// A d such that the box contributes at most about e^-d of any moment.
  double depth(const Box& box) const {
    double least = INFINITY;
    for (std::size_t k = 0; k < powers_.size(); ++k) {
      const double below = log_moments_[k] - (box.log_width - box.least + powers_[k] * box.log_to);
      least = std::min(least, std::isnan(below) ? 0 : below);
    }
    return least;
  }

  /// Whether one Gauss rule suffices for the box. One of large `depth` needs fewer correct digits.
  bool is_panel(const Box& box, double depth) const {
    const double width = (box.to - box.from) / box.to;
    if (box.from > 0 && box.to > 4 * box.from) return false;
    return box.steepness + highest_ * width / 4 <= steepest_panel + 2 * std::max(depth, 0.0) ||
           width < narrowest_panel;
  }

 private:
  ActionBounds& action_;
  double components_;
  double highest_;
  std::array<double, 5> powers_{};
  std::array<double, 5> log_moments_{};
};

void split(const Box& box, std::vector<Box>& boxes) {
  const bool wide = box.from > 0 && box.to > 4 * box.from;
  const double cut = wide ? std::sqrt(box.from * box.to) : (box.from + box.to) / 2;
  boxes.push_back({box.from, cut, box.sign});
  boxes.push_back({cut, box.to, box.sign});
}

bool falls_for_ever(ActionBounds& action, double sign) {
  const auto at = [&](double x) { return action.on({sign * x, sign * x}).value.high; };
  const double far = at(far_end);
  return far < -far_end / 1e6 && far <= at(far_end / 2) && far < at(1);
}

}  // namespace

Panels find_panels(ActionBounds& action, const MomentProblem& problem) {
  if (!(problem.components > 0)) return {Outcome::declined};
  std::vector<Box> level, next, accepted;
  for (const double sign : {1, -1}) {
    if (sign < 0 && !problem.both_signs) break;
    if (falls_for_ever(action, sign)) return {Outcome::not_normalisable};
    level.insert(level.end(), {{0, 1, sign}, {1, 4, sign}, {4, 16, sign}, {16, far_end, sign}});
  }

  PanelSearch search(action, problem);
  for (std::size_t examined = 0; !level.empty(); level.swap(next), next.clear()) {
    if ((examined += level.size()) > most_boxes) return {Outcome::declined};
    for (Box& box : level) search.examine(box);
    for (const Box& box : level) {
      const double depth = search.depth(box);
      if (depth > negligible_depth) continue;
      if (!(box.middle > -INFINITY)) return {Outcome::declined};
      if (search.is_panel(box, depth)) {
        accepted.push_back(box);
      } else {
        split(box, next);
      }
    }
  }

  Panels panels{Outcome::done, {}, INFINITY};
  for (const Box& box : accepted) {
    if (search.depth(box) > negligible_depth) continue;
    if (box.to == far_end) return {Outcome::declined};
    panels.intervals.push_back(box.interval());
    panels.least_exponent = std::min(panels.least_exponent, box.middle);
  }
  return std::isfinite(panels.least_exponent) ? panels : Panels{Outcome::declined};
}

}  // namespace lce
