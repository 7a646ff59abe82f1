#include "runtime/models/fields/support.hpp"

#include "runtime/models/fields/rays.hpp"
#include "runtime/models/fields/tails.hpp"

namespace lce::fields {
namespace {

constexpr double singular_floor = 0x1p-24;

Box domain_of(const std::vector<Axis>& axes) {
  Box domain;
  for (std::size_t d = 0; d < axes.size(); ++d) {
    const std::optional<Ball>&low = axes[d].low, &high = axes[d].high;
    domain[d] = {low ? range_of(*low).low : -HUGE_VAL, high ? range_of(*high).high : HUGE_VAL};
  }
  return domain;
}

[[noreturn]] void refuse_valley(const std::string& where) {
  throw std::domain_error(
      "the action may not be normalisable: lce cannot show that the weight decays in the valley " + where);
}

class SupportSearch {
 public:
  SupportSearch(Envelope& envelope, const Box& domain)
      : envelope_(envelope),
        domain_(domain),
        tails_(envelope, domain),
        dimension_(envelope.integrand().dimension()) {}

  Support run(int degree, double depth) {
    if (!tails_.is_proved()) {
      envelope_.degree = degree;
      envelope_.floor = singular_floor;
      horizon_ = inspect_rays(envelope_, domain_, tails_.obstacle(), degree);
    }
    find_peak();
    find_scales(degree);
    // The *spread* max(1, |x|)^2 of a field of infinite range has an inverse whose integral is 4.
    double log_room = 0;
    for (int d = 0; d < dimension_; ++d)
      log_room += std::log(domain_[d].is_finite() ? domain_[d].width() : 4);
    const Box core = significant_box(log_peak_ - 20, 1);
    Support support{domain_, core, core, peak_, log_peak_};
    support.log_outside = log_peak_ - depth + std::min(log_volume(core), log_room);
    support.box = significant_box(support.log_outside - log_room, 0.02);
    support.is_proved = tails_.is_proved() && envelope_.floor == 0;
    return support;
  }

 private:
  /// The domain, cut off where the envelope times the spreads stays below `threshold`.
  Box within_reach(double threshold) const {
    const double reach = tails_.is_proved() ? tails_.reach(envelope_, threshold) : horizon_;
    if (std::isinf(reach)) throw std::domain_error("the weight spreads beyond 1e150: rescale the fields");
    Box box = domain_;
    for (Range& side : box) {
      if (side.is_finite()) continue;
      if (std::isinf(side.low)) side.low = std::min(-reach, side.high - 1);
      if (std::isinf(side.high)) side.high = std::max(reach, side.low + 1);
    }
    return box;
  }

  /// Sets the floor of the envelope if that, and only that, gives it a bound.
  Maximum highest(const Box& box, double tolerance) {
    const auto search = [&] {
      return maximum(
          box, [&](const Box& part) { return envelope_.on(part); },
          [&](const Maximum& found) { return found.bound <= found.attained + tolerance; },
          search_budget(dimension_));
    };
    const Maximum plain = search();
    if (plain.bound < INFINITY || envelope_.floor > 0) return plain;
    envelope_.floor = singular_floor;
    const Maximum floored = search();
    if (floored.bound == INFINITY) envelope_.floor = 0;
    return floored;
  }

  void find_peak() {
    envelope_.degree = 0;
    envelope_.floor = 0;
    Maximum peak = highest(within_reach(-20), 1);
    if (std::isfinite(peak.attained) && peak.attained < -10)
      peak = highest(within_reach(peak.attained - 10), 1);
    peak_ = centre_of(peak.place);
    envelope_.on(peak.place);
    log_peak_ = envelope_.least_at_centre();
    const std::string place = place_text(envelope_.integrand(), peak_);
    const bool is_far_out = !tails_.is_proved() &&
                            std::ranges::any_of(peak_, [&](double x) { return std::abs(x) > horizon_ / 4; });
    if (is_far_out && log_peak_ > 1000)
      throw std::domain_error("the action is not bounded below: it is still falling at " + place);
    if (is_far_out && horizon_ > 1e6) refuse_valley("through " + place);
    if (peak.attained == INFINITY) throw std::domain_error("the weight is not finite at " + place);
    if (log_peak_ == -INFINITY) throw std::domain_error("the partition function vanishes: the density is 0");
    if (peak.attained - log_peak_ > 12) {
      throw std::domain_error("the terms of the action are too large to locate its minimum, near " + place +
                              ": write it so that they do not cancel there");
    }
  }

  /// scale^degree is about the largest |weight| |Phi_a|^degree over the largest |weight|.
  void find_scales(int degree) {
    constexpr double least = -600;
    envelope_.degree = degree;
    std::ranges::fill(envelope_.log_scales, 0);
    const Box box = within_reach(log_peak_ - 20);
    std::vector<double> log_scales(envelope_.log_scales.size());
    for (std::size_t a = 0; a < log_scales.size(); ++a) {
      std::ranges::fill(envelope_.log_scales, INFINITY);
      envelope_.log_scales[a] = least;
      const Maximum found = highest(box, 1 + degree / 4.0);
      if (found.attained == INFINITY) {
        throw std::domain_error("the spin is not finite at " +
                                place_text(envelope_.integrand(), centre_of(found.place)));
      }
      log_scales[a] = least + (found.attained - log_peak_) / degree;
    }
    envelope_.log_scales = log_scales;
  }

  double log_spreads(const Box& box) const {
    double sum = 0;
    for (int d = 0; d < dimension_; ++d)
      sum += domain_[d].is_finite() ? 0 : 2 * std::log(std::max(box[d].size(), 1.0));
    return sum;
  }

  /// How far from the peak, along `sign` times `field`, the envelope times the spreads may exceed
  /// `threshold`.
  Maximum farthest(const Box& box, int field, int sign, double threshold, double tolerance) {
    const auto distance = [&](Range side) { return ((side - peak_[field]) * sign).high; };
    const auto assess = [&](const Box& part) {
      Assessment found = envelope_.on(part);
      if (found.bound + log_spreads(part) < threshold - 0.01) return Assessment{.bound = -INFINITY};
      Box centre;
      std::ranges::transform(part, centre.begin(), [](Range side) { return Range(side.middle()); });
      if (found.attained + log_spreads(centre) < threshold - 1)
        return Assessment{distance(part[field]), -INFINITY, found.sides, found.insists};
      return Assessment{distance(part[field]), distance(centre[field]), 1U << field};
    };
    const auto is_enough = [&](const Maximum& found) {
      return found.bound <= found.attained * (1 + tolerance);
    };
    return maximum(box, assess, is_enough, search_budget(dimension_));
  }

  Box significant_box(double threshold, double tolerance) {
    const Box start = within_reach(threshold);
    Box box = start;
    for (int d = 0; d < dimension_; ++d) {
      for (const int sign : {1, -1}) {
        const Maximum found = farthest(box, d, sign, threshold, tolerance);
        const Range end = Range(std::max(found.bound, 0.0)) * sign + peak_[d];
        if (sign > 0) box[d].high = std::min(box[d].high, end.high);
        if (sign < 0) box[d].low = std::max(box[d].low, end.low);
        const bool is_open_end = std::isinf(sign > 0 ? domain_[d].high : domain_[d].low);
        if (tails_.is_proved() || !is_open_end || end.size() < horizon_ / 2) continue;
        refuse_valley((found.attained > 0
                           ? "through " + place_text(envelope_.integrand(), centre_of(found.place))
                           : ray_text(envelope_.integrand(), domain_, tails_.obstacle())));
      }
    }
    return box;
  }

  Envelope& envelope_;
  Box domain_;
  Tails tails_;
  int dimension_;
  double horizon_ = 0;  ///< without a proof of the decay, how far out the weight is bounded
  std::vector<double> peak_;
  double log_peak_ = 0;
};

}  // namespace

double log_volume(const Box& box) {
  double sum = 0;
  for (const Range& side : box) sum += side.width() > 0 ? std::log(side.width()) : 0;
  return sum;
}

Support find_support(Envelope& envelope, const std::vector<Axis>& axes, int degree, double depth) {
  return SupportSearch(envelope, domain_of(axes)).run(std::max(degree, 1), depth);
}

}  // namespace lce::fields
