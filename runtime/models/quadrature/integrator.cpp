// Adaptive Gauss-Legendre quadrature with rigorous errors, after Petras (J. Comput. Appl. Math. 145 (2002)
// 345). Unlike Arb's integrator it does all moments from one set of weights, and it takes the pieces in the
// order of their bounds, so that it finds a narrow peak first and can neglect the rest against it.

#include "runtime/models/quadrature/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/models/quadrature/analytic.hpp"
#include "runtime/models/quadrature/gauss_legendre.hpp"
#include "runtime/system/context.hpp"

namespace lce::quadrature {
namespace {

constexpr long bound_bits = 64;
/// A piece that is 2^-400 of its position wide and still has no bound holds a singularity.
constexpr long deepest_unbounded = 400;

/// An interval of s, with exact ends, and crude enclosures of the integrals over it.
struct Piece {
  int side = 0;
  Ball from;
  Ball to;
  Ball centre = {};
  Ball half = {};
  long depth = 0;  ///< about log2(centre / half)
  long bits = 0;   ///< a precision that resolves the piece
  std::vector<Ball> crude = {};
  Ball priority = {};  ///< an upper bound on the first integral

  bool is_tail() const { return arf_is_inf(arb_midref(to)) != 0; }
};

bool has_lower_priority(const Piece& first, const Piece& second) {
  return is_below(first.priority, second.priority);
}

/// log2 |first / second| to within 1, from the midpoints.
double log2_ratio(const Ball& first, const Ball& second) {
  constexpr double huge = std::numeric_limits<double>::infinity();
  if (arb_is_finite(first) == 0 || arf_is_zero(arb_midref(second)) != 0) return huge;
  if (arf_is_zero(arb_midref(first)) != 0) return -huge;
  Ball ratio;
  arb_div(ratio, first, second, bound_bits);
  return arb_is_finite(ratio) != 0 ? fmpz_get_d(ARF_EXPREF(arb_midref(ratio))) : huge;
}

Ball upper_bound(const Ball& ball) {
  return Interval(ball, ball, bound_bits).high();
}

Ball hull(const Interval& interval) {
  Ball ball;
  arb_union(ball, interval.low(), interval.high(), interval.bits());
  if (!interval.is_finite()) arb_zero_pm_inf(ball);
  return ball;
}

/// exp(-S), for S in `action`.
Ball weight_of(const Interval& action) {
  const auto at_end = [&](const Ball& end) {
    Ball weight;
    if (!is_below(end, infinity(1))) return weight;
    arb_neg(weight, end);
    arb_exp(weight, weight, action.bits());
    return weight;
  };
  return hull({at_end(action.high()), at_end(action.low()), action.bits()});
}

class Integrator {
 public:
  Integrator(const MomentProblem& problem, long bits)
      : integrand_(problem), bits_(bits), sizes_(problem.count), integrals_(problem.count) {}

  std::vector<Ball> integrate() {
    for (int side = 0; side < integrand_.sides(); ++side) {
      add_piece({side, Ball(0), Ball(1)});
      add_piece({side, Ball(1), Ball(16)});
      add_piece({side, Ball(16), infinity(1)});
    }
    const long steps = static_cast<long>(integrand_.action(0).steps.size());
    for (long pieces_left = 400 + 1000 * (bits_ + 64) / (10 + steps); !queue_.empty(); --pieces_left) {
      check_cancelled();
      std::pop_heap(queue_.begin(), queue_.end(), has_lower_priority);
      const Piece piece = std::move(queue_.back());
      queue_.pop_back();
      if (is_negligible(piece.crude)) {
        accept(piece.side, piece.crude);
      } else if (piece.is_tail() || !apply_rule(piece)) {
        split(piece, pieces_left);
      }
    }
    return integrals_;
  }

 private:
  /// factor * s^power(k) for each k.
  std::vector<Ball> times_powers(Ball factor, const Ball& s, long bits) const {
    Ball step;
    arb_pow_ui(step, s, integrand_.power(0), bits);
    arb_mul(factor, factor, step, bits);
    arb_pow_ui(step, s, integrand_.power(1) - integrand_.power(0), bits);
    std::vector<Ball> terms(integrand_.count());
    terms[0] = std::move(factor);
    for (std::size_t k = 1; k < terms.size(); ++k) arb_mul(terms[k], terms[k - 1], step, bits);
    return terms;
  }

  Continuation continuation(const Piece& piece, std::vector<Interval>& ranges) const {
    ranges = step_ranges(integrand_.action(piece.side), {piece.from, piece.to, piece.bits});
    return {integrand_.action(piece.side), ranges};
  }

  void enclose_finite(Piece& piece) const {
    arb_add(piece.centre, piece.from, piece.to, ARF_PREC_EXACT);
    arb_sub(piece.half, piece.to, piece.from, ARF_PREC_EXACT);
    arb_mul_2exp_si(piece.centre, piece.centre, -1);
    arb_mul_2exp_si(piece.half, piece.half, -1);
    piece.depth = static_cast<long>(log2_ratio(piece.centre, piece.half));
    piece.bits = bits_ + bound_bits + 2 * std::min(piece.depth, bits_ + deepest_unbounded);
    std::vector<Interval> ranges;
    const Continuation action = continuation(piece, ranges);
    Interval range = ranges.back();
    if (const std::optional<Interval> centred = action.on_box(piece.centre, piece.half, Ball(), piece.bits)) {
      range = {std::max(range.low(), centred->low(), is_below),
               std::min(range.high(), centred->high(), is_below), piece.bits};
    }
    Ball mass = weight_of(range);
    arb_mul(mass, mass, piece.half, piece.bits);
    arb_mul_2exp_si(mass, mass, 1);
    piece.crude = times_powers(mass, hull({piece.from, piece.to, piece.bits}), piece.bits);
  }

  void add_piece(Piece piece) {
    try {
      if (!piece.is_tail()) enclose_finite(piece);
      const bool singular_start = arb_is_zero(piece.from) != 0 && arb_is_finite(piece.crude[0]) == 0 &&
                                  arf_cmp_2exp_si(arb_midref(piece.to), -4) <= 0;
      if (piece.is_tail() || singular_start) {
        piece.crude = singular_start ? integrand_.bounds_before(piece.side, piece.to)
                                     : integrand_.bounds_beyond(piece.side, piece.from);
        for (Ball& bound : piece.crude) bound = hull({Ball(), bound, bound_bits});
      }
    } catch (const NotReal&) {
      throw std::domain_error("the action is not real at " +
                              integrand_.place(piece.side, piece.is_tail() ? piece.from : piece.centre) +
                              ": it has a root or logarithm of a negative number");
    }
    piece.priority = upper_bound(piece.crude[0]);
    queue_.push_back(std::move(piece));
    std::push_heap(queue_.begin(), queue_.end(), has_lower_priority);
  }

  bool is_negligible(const std::vector<Ball>& crude) const {
    for (std::size_t k = 0; k < crude.size(); ++k) {
      Ball radius;
      arb_get_rad_arb(radius, crude[k]);
      if (arb_is_finite(crude[k]) == 0 || log2_ratio(radius, sizes_[k]) > static_cast<double>(-bits_))
        return false;
    }
    return true;
  }

  void accept(int side, const std::vector<Ball>& parts) {
    for (std::size_t k = 0; k < parts.size(); ++k) {
      (side == 1 && k % 2 == 1 ? arb_sub : arb_add)(integrals_[k], integrals_[k], parts[k],
                                                    bits_ + bound_bits);
      arb_add(sizes_[k], sizes_[k], parts[k], bound_bits);
      mag_zero(arb_radref(sizes_[k]));
    }
  }

  /// A number of nodes, and bounds on the errors that it leaves.
  struct Rule {
    long size = 0;
    std::vector<Ball> errors;
  };

  /// The rule with fewest nodes whose errors are below `scales` / 2^bits, by the bound of gauss_legendre.hpp
  /// on ellipses with rho = 2^j. Its size is 0 if it would need too many nodes.
  Rule choose_rule(const Piece& piece, const Continuation& action, const std::vector<Ball>& scales) const {
    Rule best;
    double least = static_cast<double>(bits_) / 3 + 24;
    for (long j = 2; j < bits_; j += std::max(1L, j / 2)) {
      check_cancelled();
      Ball reach;  // both half axes are below half (rho/2 + 1/8)
      arb_mul_2exp_si(reach, piece.half, j - 1);
      arb_addmul(reach, piece.half, (Real(1) / 8).ball(bound_bits), bound_bits);
      const std::optional<Interval> on_box = action.on_box(piece.centre, reach, reach, piece.bits);
      if (!on_box) break;
      Ball factor = upper_bound(weight_of(*on_box));
      arb_mul(factor, factor, piece.half, bound_bits);
      arb_mul_ui(factor, factor, 9, bound_bits);
      arb_add(reach, reach, piece.centre, bound_bits);
      std::vector<Ball> errors = times_powers(factor, reach, bound_bits);
      double wanted = 0;
      for (std::size_t k = 0; k < errors.size(); ++k) {
        wanted =
            std::max(wanted, (log2_ratio(errors[k], scales[k]) + static_cast<double>(bits_)) / (2.0 * j));
      }
      if (wanted >= least && (best.size > 0 || wanted > 4 * least)) break;
      if (wanted >= least) continue;
      least = wanted;
      best = {gauss_legendre_size(wanted), std::move(errors)};
      for (Ball& error : best.errors) arb_mul_2exp_si(error, error, -2 * j * best.size);
    }
    return best;
  }

  /// factor * s^power(k) exp(-S(s)) for each k.
  std::vector<Ball> terms_at(const Continuation& action, const Ball& s, const Ball& factor, long bits) const {
    Ball weight = action.at(s, bits);
    arb_neg(weight, weight);
    arb_exp(weight, weight, bits);
    arb_mul(weight, weight, factor, bits);
    return times_powers(std::move(weight), s, bits);
  }

  bool apply_rule(const Piece& piece) {
    if (arb_is_finite(piece.crude[0]) == 0) return false;
    std::vector<Interval> ranges;
    const Continuation action = continuation(piece, ranges);
    // A large action needs its integer part on top of the bits of the weight.
    const double integer_bits = log2_ratio(action.at(piece.centre, piece.bits), Ball(1));
    const long bits = piece.bits + static_cast<long>(std::clamp(integer_bits, 0.0, 2.0 * deepest_unbounded));
    std::vector<Ball> scales = terms_at(action, piece.centre, piece.half, bits);
    for (std::size_t k = 0; k < scales.size(); ++k) {
      if (arb_is_positive(scales[k]) == 0 || is_below(scales[k], sizes_[k])) scales[k] = sizes_[k];
    }
    const Rule rule = choose_rule(piece, action, scales);
    if (rule.size == 0) return false;

    std::vector<Ball> sums(scales.size());
    for (const GaussNode& node : gauss_legendre_rule(rule.size, bits_ + bound_bits)) {
      check_cancelled();
      for (const auto move : {arb_addmul, arb_submul}) {
        Ball s = piece.centre;
        move(s, piece.half, node.position, bits);
        const std::vector<Ball> terms = terms_at(action, s, node.weight, bits);
        for (std::size_t k = 0; k < sums.size(); ++k) arb_addmul(sums[k], terms[k], piece.half, bits);
      }
    }
    if (arb_is_finite(sums[0]) == 0) return false;
    for (std::size_t k = 0; k < sums.size(); ++k) arb_add_error(sums[k], rule.errors[k]);
    accept(piece.side, sums);
    return true;
  }

  /// Cuts a piece in two. So that many scales take few cuts, a piece that reaches 0 or infinity is cut at the
  /// square of its other end, and one with distant ends at their geometric mean.
  void split(const Piece& piece, long pieces_left) {
    constexpr long farthest_exponent = 1L << 22;
    const Ball& end = piece.is_tail() ? piece.from : piece.to;
    const bool unbounded = arb_is_finite(piece.crude[0]) == 0;
    if (unbounded && piece.depth > deepest_unbounded) {
      throw std::domain_error("the action is not normalisable, or is too singular to integrate, at " +
                              integrand_.place(piece.side, piece.centre));
    }
    const long exponent = arf_abs_bound_lt_2exp_si(arb_midref(end));
    if (pieces_left < 0 || std::abs(exponent) > farthest_exponent) {
      throw std::domain_error("the action is too rough or too singular to integrate near " +
                              integrand_.place(piece.side, end));
    }
    Ball middle = piece.centre;
    if (piece.is_tail() || (arb_is_zero(piece.from) != 0 && exponent <= -3)) {
      arb_sqr(middle, end, ARF_PREC_EXACT);
    } else if (const double gap = log2_ratio(piece.to, piece.from); gap >= 3 && std::isfinite(gap)) {
      arb_mul_2exp_si(middle, piece.from, static_cast<long>(gap / 2));
    }
    add_piece({piece.side, piece.from, middle});
    add_piece({piece.side, middle, piece.to});
  }

  Integrand integrand_;
  long bits_;
  std::vector<Piece> queue_;  ///< a heap
  std::vector<Ball> sizes_;   ///< the integrals of the absolute values so far, roughly
  std::vector<Ball> integrals_;
};

}  // namespace

std::vector<Ball> moment_integrals(const MomentProblem& problem, long bits) {
  constexpr long bits_for_many_pieces = 8;
  return Integrator(problem, bits + bits_for_many_pieces).integrate();
}

}  // namespace lce::quadrature
