#include "runtime/models/fields/rule_choice.hpp"

#include <numbers>

namespace lce::fields {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;
constexpr double most_nodes = 1e15;

class RuleSearch {
 public:
  RuleSearch(Envelope& envelope, const Support& support, const Piece& piece, double depth)
      : envelope_(envelope),
        piece_(piece),
        box_(support.box),
        range_(range_of(piece.low).low, range_of(piece.high).high),
        depth_(depth),
        target_(support.log_peak - depth) {
    envelope.continue_from(piece.field, range_.middle());
  }

  ChosenRule run() {
    Trial best;
    if (is_analytic(range_, range_.width() * 0x1p-40)) {
      if ((piece_.low_cancels || piece_.low_is_cut) && (piece_.high_cancels || piece_.high_is_cut))
        best = with_ends(best_height(&RuleSearch::midpoint));
      if (best.nodes > most_nodes) best = best_height(&RuleSearch::gauss);
    }
    // Equal panels need very many nodes where there is a singular point just beyond an end.
    const bool is_hemmed_in =
        best.nodes > most_nodes || (best.nodes > 12 * depth_ &&
                                    !is_analytic(range_ + Range(-best.height, best.height), 3 * best.height));
    if (!is_hemmed_in) return best.chosen;
    const double opening = wedge_opening(best.nodes > most_nodes ? 0x1p-12 : 3 * depth_ / best.nodes);
    if (opening > 0) {
      return {{RuleChoice::Kind::tanh_sinh, piece_.low, piece_.high, 1,
               std::lround(std::max(4 / opening, depth_ / 8))}};
    }
    if (best.nodes <= most_nodes) return best.chosen;
    throw std::domain_error(
        "the integrand has a kink, a singularity, too narrow a peak or large terms that cancel near " +
        place_text(envelope_.integrand(), centre_of(obstacle_)) +
        ": choose the fields so that it lies at a limit, or where a single field has a fixed value");
  }

 private:
  struct Trial {
    double nodes = INFINITY;
    double height = 0;
    ChosenRule chosen = {};
  };

  /// Searches until the bound is known to the share `tolerance` of its distance from the target.
  double largest(Range real, Range imaginary, double tolerance, double decay = 0) {
    Box box = box_;
    box[piece_.field] = real;
    box[height_side] = imaginary;
    const auto assess = [&](const Box& part) {
      Assessment found = envelope_.on(part, piece_.field);
      found.bound -= decay * part[height_side].low;
      found.attained -= decay * part[height_side].middle();
      if (decay * part[height_side].width() > depth_ / 16 && found.attained < target_ - depth_ / 16 &&
          found.sides == 0) {
        found.sides = 1U << height_side;
      }
      return found;
    };
    const auto is_enough = [&](const Maximum& found) {
      return found.bound <= target_ ||
             (found.bound < INFINITY &&
              found.bound - found.attained <= tolerance * std::max(found.attained - target_, 1.0));
    };
    return maximum(box, assess, is_enough, search_budget(envelope_.integrand().dimension())).bound;
  }

  bool is_analytic(Range real, double height) { return largest(real, {0, height}, INFINITY) < INFINITY; }

  /// By the Abel-Plana formula, the error of the midpoint rule with the step h is an integral of f around the
  /// rectangle |Im z| <= b over the piece. The kernel is at most 1 / (exp(2 pi b / h) - 1) on the long sides,
  /// and exp(-2 pi |Im z| / h) on the ends.
  Trial midpoint(double height) {
    const double log_size = largest(range_, {0, height}, 0.08) + std::log(4.0);
    const double per_node = two_pi * height / range_.width();
    const double nodes = std::ceil(std::max(log_size - target_, 1.0) / per_node);
    if (!(nodes <= most_nodes)) return {};
    return {nodes,
            height,
            {{RuleChoice::Kind::midpoint, piece_.low, piece_.high, std::lround(nodes)},
             log_size - nodes * per_node}};
  }

  Trial with_ends(Trial trial) {
    if (trial.nodes > most_nodes) return trial;
    const double decay = two_pi * trial.nodes / range_.width();
    double worst = trial.chosen.log_error;
    for (const auto& [end, cancels] :
         {std::pair(&piece_.low, piece_.low_cancels), {&piece_.high, piece_.high_cancels}}) {
      if (cancels) continue;
      worst = std::max(worst, largest(range_of(*end), {0, trial.height}, 0.5, decay) +
                                  std::log(2 * trial.height / range_.width()));
    }
    trial.chosen.log_error = worst + std::log(3.0);
    return worst < target_ + 4 ? trial : Trial();
  }

  /// If |f| <= M in the ellipse with foci -1 and 1 whose half axes add up to rho, the rule of n nodes errs by
  /// at most (64/15) M rho^(2 - 2n) / (rho^2 - 1): Trefethen, SIAM Review 50 (2008) 67, theorem 4.5.
  Trial gauss(double height) {
    const double panels = std::ceil(range_.width() / (8 * height)), half = range_.width() / (2 * panels);
    const double beyond = 1.001 * (std::hypot(half, height) - half), log_rho = std::asinh(height / half);
    const double log_size = largest(range_ + Range(-beyond, beyond), {0, height}, 0.08) +
                            std::log(32.0 / 15 / -std::expm1(-2 * log_rho));
    const double size = 2 * std::ceil(std::max(log_size - target_, 1.0) / (4 * log_rho));
    if (!(panels * size <= most_nodes && size < 100 * depth_)) return {};
    return {panels * size,
            height,
            {{RuleChoice::Kind::gauss, piece_.low, piece_.high, std::lround(panels), std::lround(size)},
             log_size - 2 * size * log_rho}};
  }

  /// The number of nodes falls with the height of the region, until the integrand grows too fast in it.
  Trial best_height(Trial (RuleSearch::*attempt)(double)) {
    Trial best;
    const auto improves = [&](double height) {
      Trial trial = (this->*attempt)(height);
      if (trial.nodes >= best.nodes) return false;
      best = std::move(trial);
      return true;
    };
    double start = range_.width() / 4;
    while (start > range_.width() * 0x1p-44 && !improves(start)) start /= 4;
    if (best.nodes > most_nodes) return best;
    while (best.height < range_.width() && improves(2 * best.height)) {
    }
    while (best.height <= start && improves(best.height / 2)) {
    }
    if (!improves(1.4 * best.height)) improves(best.height / 1.4);
    return best;
  }

  /// The largest k = 2^-n, not below `least`, for which the envelope hardly grows where |Im z| is at most k
  /// times the distance from the nearer end; or 0. Then no peak can hide between nodes that are closer than
  /// that.
  double wedge_opening(double least) {
    Box box = box_;
    box[piece_.field] = range_;
    for (Range& side : box) {
      const double margin =
          std::min(std::max(side.width() * 0x1p-36, side.size() * 0x1p-44), side.width() / 4);
      side = {side.low + margin, side.high - margin};
    }
    box[height_side] = {0, 1};
    const double limit = target_ + depth_ + 30;
    for (int n = 1; std::ldexp(1, -n) >= least; ++n) {
      const auto assess = [&](Box part) {
        const Range x = part[piece_.field];
        const double distance = std::min({x.high - range_.low, range_.high - x.low, range_.width() / 2});
        part[height_side] = part[height_side] * std::ldexp(distance, -n);
        Assessment found = envelope_.on(part, piece_.field);
        if (found.bound > limit) obstacle_ = part;
        if (x.width() > distance / 2 && (found.sides >> piece_.field & 1) != 0)
          found.sides = 1U << piece_.field;
        return found;
      };
      const auto is_decided = [&](const Maximum& found) {
        return found.bound <= limit || found.attained > limit - 10;
      };
      if (maximum(box, assess, is_decided, search_budget(envelope_.integrand().dimension())).bound <= limit)
        return std::ldexp(1, -n);
    }
    return 0;
  }

  Envelope& envelope_;
  const Piece& piece_;
  Box box_;
  Range range_;
  double depth_;
  double target_;
  Box obstacle_ = {};  ///< the last box on which a wedge had no bound
};

}  // namespace

ChosenRule choose_rule(Envelope& envelope, const Support& support, const Piece& piece, double depth) {
  return RuleSearch(envelope, support, piece, depth).run();
}

}  // namespace lce::fields
