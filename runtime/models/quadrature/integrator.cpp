// Adaptive Gauss-Legendre quadrature with rigorous errors, after Petras (J. Comput. Appl. Math. 145 (2002)
// 345). Unlike Arb's integrator it does all moments from one set of weights, and it takes the pieces in the
// order of their bounds, so that it finds a narrow peak first and can neglect the rest against it.
//
//   half_line        the action as steps          tails, growth   convergence, and bounds up to infinity
//   chart            the variable of a piece      zeros, shift    the action around a singular point
//   local_integrand  bounds and values on a piece exponentials    large exponentials taken out of logarithms
//   piece_rule       the Gauss rule on a piece    analytic        bounds in the complex plane

#include "runtime/models/quadrature/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "runtime/models/quadrature/piece_rule.hpp"
#include "runtime/system/context.hpp"

namespace lce::quadrature {
namespace {

/// A piece that is 2^-400 of its position wide and still has no bound holds a singularity.
constexpr long deepest_unbounded = 400;
/// The order of the Taylor forms for an action whose terms cancel.
constexpr int high_order = 10;

long binary_exponent(const Ball& x) {
  return arf_abs_bound_lt_2exp_si(arb_midref(x));
}

Ball radius_of(const Ball& x) {
  Ball radius;
  arb_get_rad_arb(radius, x);
  return radius;
}

class Integrator {
 public:
  Integrator(const MomentProblem& problem, long bits)
      : integrand_(problem), bits_(bits), sizes_(problem.count), integrals_(problem.count) {}

  std::vector<Ball> integrate() {
    for (int side = 0; side < integrand_.sides(); ++side) {
      const Chart* chart =
          &charts_.emplace_back(Chart{side, integrand_.action(side), integrand_.far_action(side)});
      add_piece({chart, Ball(0), Ball(1)});
      add_piece({chart, Ball(1), Ball(16)});
      add_piece({chart, Ball(16), infinity(1)});
    }
    const long steps = static_cast<long>(integrand_.action(0).steps.size());
    for (long pieces_left = 400 + 1000 * (bits_ + 64) / (10 + steps); !queue_.empty(); --pieces_left) {
      check_cancelled();
      std::ranges::pop_heap(queue_, by_priority());
      Piece piece = std::move(queue_.back());
      queue_.pop_back();
      if (is_negligible(piece.crude)) {
        accept(piece, piece.crude);
      } else if (!apply_rule(piece) && !change_chart(piece)) {
        if (pieces_left < 0) refuse_roughness(piece);
        adapt(piece);
        split(piece);
      }
    }
    return integrals_;
  }

 private:
  struct ByPriority {
    int k;
    bool operator()(const Piece& first, const Piece& second) const {
      const int order = arf_cmp(arb_midref(first.upper[k]), arb_midref(second.upper[k]));
      return order != 0 ? order < 0 : first.depth < second.depth;
    }
  };
  ByPriority by_priority() const { return {leading_}; }

  std::string place_of(const Piece& piece) const {
    return integrand_.place(piece.chart->side,
                            piece.chart->position(piece.is_tail() ? piece.from : piece.centre, bound_bits));
  }

  [[noreturn]] void refuse_roughness(const Piece& piece) const {
    throw std::domain_error("the action is too rough or too singular to integrate near " + place_of(piece));
  }

  /// The further bits that the action at the centre of a piece needs: none if it is sharp, either by itself
  /// or as a height above the least action so far.
  long missing_bits(const Ball& action) const {
    constexpr long sharp = 16;
    if (arb_is_finite(action) == 0) return 2 * bound_bits;
    if (mag_cmp_2exp_si(arb_radref(action), -sharp) <= 0) return 0;
    Ball height;
    arb_sub(height, action, least_action_, bound_bits);
    if (arb_is_positive(height) != 0 && arb_rel_accuracy_bits(height) >= sharp) return 0;
    return std::min(binary_exponent(radius_of(action)), most_guard_bits) + bound_bits;
  }

  void enclose_finite(Piece& piece) {
    arb_add(piece.centre, piece.from, piece.to, ARF_PREC_EXACT);
    arb_sub(piece.half, piece.to, piece.from, ARF_PREC_EXACT);
    arb_mul_2exp_si(piece.centre, piece.centre, -1);
    arb_mul_2exp_si(piece.half, piece.half, -1);
    piece.depth = static_cast<long>(log2_ratio(piece.centre, piece.half));
    // The exponent of a logarithmic chart has terms as large as y.
    const long extent = piece.chart->rate == 0 ? 0 : binary_exponent(piece.to);
    piece.bits = bits_ + bound_bits + 2 * std::min(piece.depth, most_guard_bits) + extent;
    for (int tries_left = 3;; --tries_left) {
      const LocalIntegrand local(integrand_, piece, order_);
      const Ball& action = local.central_action();
      if (const long missing = missing_bits(action);
          tries_left > 0 && missing > 0 && missing <= most_guard_bits) {
        piece.bits += missing;
        continue;
      }
      const bool finite = arb_is_finite(action) != 0;
      if (finite && is_below(action, least_action_)) arb_get_mid_arb(least_action_, action);
      const std::optional<BoxBounds> bounds = local.on_piece();
      piece.analytic = bounds.has_value();
      piece.crude = local.enclosures(bounds);
      return;
    }
  }

  void add_piece(Piece piece) {
    try {
      if (piece.is_tail()) {
        const double integer_bits =
            std::clamp(log2_ratio(least_action_, Ball(1)), 0.0, 1.0 * most_guard_bits);
        piece.crude = tail_enclosures(integrand_, piece, 2 * bound_bits + static_cast<long>(integer_bits));
      } else {
        enclose_finite(piece);
      }
    } catch (const NotReal&) {
      throw std::domain_error("the action is not real at " + place_of(piece) +
                              ": it has a root or logarithm of a negative number");
    }
    for (const Ball& crude : piece.crude) piece.upper.push_back(Interval(crude, crude, bound_bits).high());
    queue_.push_back(std::move(piece));
    std::ranges::push_heap(queue_, by_priority());
  }

  bool is_negligible(const std::vector<Ball>& crude) const {
    for (std::size_t k = 0; k < crude.size(); ++k) {
      if (arb_is_finite(crude[k]) == 0 ||
          log2_ratio(radius_of(crude[k]), sizes_[k]) > static_cast<double>(-bits_))
        return false;
    }
    return true;
  }

  void accept(const Piece& piece, const std::vector<Ball>& parts) {
    for (std::size_t k = 0; k < parts.size(); ++k) {
      (piece.chart->side == 1 && k % 2 == 1 ? arb_sub : arb_add)(integrals_[k], integrals_[k], parts[k],
                                                                 bits_ + bound_bits);
      arb_add(sizes_[k], sizes_[k], parts[k], bound_bits);
      mag_zero(arb_radref(sizes_[k]));
    }
  }

  bool apply_rule(const Piece& piece) {
    if (!piece.analytic || arb_is_finite(piece.crude[0]) == 0) return false;
    const std::vector<Ball> sums = gauss_integrals({integrand_, piece, order_}, piece, sizes_, bits_);
    accept(piece, sums);
    return !sums.empty();
  }

  /// Adds the piece of a logarithmic chart that runs from the point `s` to y = infinity.
  void add_chart(Chart chart, const Ball& s, const Piece& parent) {
    const long bits = std::max(parent.bits, bits_) + 4 * bound_bits;
    Ball y;
    arb_sub(y, s, chart.origin, bits);
    arb_abs(y, y);
    arb_log(y, y, bits);
    arb_abs(y, y);
    add_piece({&charts_.emplace_back(std::move(chart)), y, infinity(1)});
  }

  /// Moves an end of `piece` outwards, at the cost of its neighbour. False if that is already done with.
  bool move_end(Piece& piece, int direction) {
    Ball& end = direction < 0 ? piece.from : piece.to;
    const auto found = std::ranges::find_if(queue_, [&](const Piece& other) {
      return other.chart == piece.chart && arb_equal(direction < 0 ? other.to : other.from, end) != 0;
    });
    if (found == queue_.end()) return false;
    Piece neighbour{found->chart, found->from, found->to};
    Ball step = found->is_tail() ? piece.half : std::min(piece.half, found->half, is_below);
    queue_.erase(found);
    std::ranges::make_heap(queue_, by_priority());
    arb_mul_2exp_si(step, step, -1);
    (direction < 0 ? arb_sub : arb_add)(end, end, step, ARF_PREC_EXACT);
    (direction < 0 ? neighbour.to : neighbour.from) = end;
    add_piece(std::move(neighbour));
    return true;
  }

  /// Goes over to logarithmic charts, if the piece is a slow tail or holds a singular point.
  bool change_chart(Piece& piece) {
    const Chart& chart = *piece.chart;
    if (chart.rate != 0 || piece.analytic) return false;
    if (piece.is_tail()) {
      // A tail that has no bound may hold singular points, which only an ordinary chart finds.
      if (binary_exponent(piece.from) <= (arb_is_finite(piece.crude[0]) != 0 ? 16 : 256)) return false;
      add_chart({chart.side, chart.action, chart.tail_action, 1}, piece.from, piece);
      return true;
    }
    if (binary_exponent(piece.half) >= longest_approach) return false;
    if (arb_is_zero(piece.from) != 0) {
      std::optional<Chart> near = chart_at_zero(piece);
      if (near) add_chart(std::move(*near), piece.to, piece);
      return near.has_value();
    }
    if (piece.depth < piece.next_search) return false;
    piece.next_search = piece.depth + 1 + piece.depth / 4;
    const std::vector<Chart> charts = charts_at_singularity(integrand_, piece);
    if (charts.empty()) return false;
    const Ball& point = charts.front().origin;
    if (arb_overlaps(point, piece.from) != 0 && !move_end(piece, -1)) return false;
    if (arb_overlaps(point, piece.to) != 0 && !move_end(piece, 1)) return false;
    if (arb_lt(piece.from, point) == 0 || arb_lt(point, piece.to) == 0) return false;
    add_chart(charts.front(), piece.from, piece);
    add_chart(charts.back(), piece.to, piece);
    return true;
  }

  /// Called before each cut. The integrals take turns to order the pieces, since their peaks may lie far
  /// apart, and a piece is negligible only against the peaks that are known. Now and then it also tries
  /// whether Taylor forms of high order, which are slow, give much better bounds.
  void adapt(const Piece& piece) {
    constexpr long ordinary_cuts = 32;
    if (++cuts_ < ordinary_cuts) return;
    if (cuts_ >= next_turn_) {
      next_turn_ = cuts_ + 1 + std::ssize(queue_) / 8;
      leading_ = (leading_ + 1) % integrand_.count();
      std::ranges::make_heap(queue_, by_priority());
    }
    if (cuts_ % 16 != 0 || piece.is_tail()) return;
    const auto spread = [&](int order) {
      const std::optional<BoxBounds> bounds = LocalIntegrand(integrand_, piece, order).on_piece();
      return bounds ? radius_of(hull(bounds->real_part)) : infinity(1);
    };
    const Ball tight = spread(high_order);
    order_ = arb_is_finite(tight) != 0 && log2_ratio(spread(1), tight) > 3 ? high_order : 1;
  }

  /// Cuts a piece in two. So that many scales take few cuts, a piece that reaches 0 or infinity is cut at the
  /// square of its other end, and one with distant ends at their geometric mean.
  void split(const Piece& piece) {
    const Ball& end = piece.is_tail() ? piece.from : piece.to;
    if (arb_is_finite(piece.crude[0]) == 0 && !piece.analytic && piece.depth > deepest_unbounded) {
      throw std::domain_error("the action is not normalisable, or is too singular to integrate, at " +
                              place_of(piece));
    }
    const long exponent = binary_exponent(end);
    if (std::abs(exponent) > (piece.chart->rate == 0 ? 1L << 22 : piece.is_tail() ? 140 : 280))
      refuse_roughness(piece);
    Ball middle = piece.centre;
    if (piece.is_tail() || (arb_is_zero(piece.from) != 0 && exponent <= -3)) {
      arb_sqr(middle, end, bound_bits);
    } else if (const double gap = log2_ratio(piece.to, piece.from); gap >= 3 && std::isfinite(gap)) {
      arb_mul_2exp_si(middle, piece.from, static_cast<long>(gap / 2));
    }
    // Only the first end of a logarithmic chart is inexact.
    if (arb_is_exact(middle) == 0) arb_set_round(middle, middle, piece.depth + MAG_BITS);
    mag_zero(arb_radref(middle));
    add_piece({piece.chart, piece.from, middle, piece.next_search});
    add_piece({piece.chart, middle, piece.to, piece.next_search});
  }

  Integrand integrand_;
  long bits_;
  std::deque<Chart> charts_;
  std::vector<Piece> queue_;  ///< a heap
  int leading_ = 0;           ///< the integral whose bounds order it
  int order_ = 1;
  long cuts_ = 0;
  long next_turn_ = 0;
  Ball least_action_ = infinity(1);
  std::vector<Ball> sizes_;  ///< the integrals of the absolute values so far, roughly
  std::vector<Ball> integrals_;
};

}  // namespace

std::vector<Ball> moment_integrals(const MomentProblem& problem, long bits) {
  constexpr long bits_for_many_pieces = 8;
  return Integrator(problem, bits + bits_for_many_pieces).integrate();
}

}  // namespace lce::quadrature
