#pragma once

#include <optional>

#include "runtime/models/quadrature/integrand.hpp"

namespace lce::quadrature {

/// The variable y in which a part of the integrals is done. An ordinary chart has y = s. Next to a singular
/// point, and in a slow tail, a logarithmic one has
///
///     s = origin + direction d,   d = exp(rate y),   rate = -1 or 1.
///
/// Any power of d is analytic in y, so a few pieces of growing length reach d = 0 or infinity.
struct Chart {
  int side = 0;
  HalfLine action;       ///< as a function of s, or of d
  HalfLine tail_action;  ///< as a function of s, or of exp(y), for large y
  int rate = 0;          ///< 0 for an ordinary chart
  Ball origin = {};
  int direction = 1;

  Ball position(const Ball& y, long bits) const;

  /// Integral k is that of s^power(k) exp(rate y - action) over y. This is the coefficient of y in the
  /// exponent, with that of the power if s = d.
  long slope(const Integrand& integrand, int k) const {
    return rate * (is_pure_power() ? integrand.power(k) + 1 : 1);
  }
  bool is_pure_power() const { return rate != 0 && arb_is_zero(origin) != 0; }
};

/// An interval of y, and crude enclosures of the integrals over it.
struct Piece {
  const Chart* chart = nullptr;
  Ball from;
  Ball to;
  long next_search = 3;  ///< the depth at which to look for a singular point in it
  Ball centre = {};
  Ball half = {};
  long depth = 0;  ///< about log2(centre / half)
  long bits = 0;   ///< a precision that resolves the piece
  bool analytic = false;
  std::vector<Ball> crude = {};
  std::vector<Ball> upper = {};  ///< the upper ends of `crude`

  bool is_tail() const { return arf_is_inf(arb_midref(to)) != 0; }
};

/// The longest piece for which the two functions below look for a chart is 2^this.
constexpr long longest_approach = -6;

/// The chart for a piece that starts at s = 0, once it is short enough to hold no other singular point, or
/// very short.
std::optional<Chart> chart_at_zero(const Piece& piece);

/// The charts to the left and right of a singular point that lies within `piece` or next to it, if lce can
/// show that the integrals converge there. They hold for almost half the piece's length beyond each of its
/// ends. Throws std::domain_error if the integrals diverge.
std::vector<Chart> charts_at_singularity(const Integrand& integrand, const Piece& piece);

}  // namespace lce::quadrature
