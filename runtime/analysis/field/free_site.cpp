#include "runtime/analysis/field/free_site.hpp"

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>

#include "runtime/analysis/field/free_energy.hpp"
#include "runtime/system/context.hpp"

#include LCE_ARB_HEADER(arb_poly.h)

namespace lce {
namespace {

constexpr int patch_terms = 30;
constexpr double patch_error = 1e-17;
/// The spin is saturated once its variance has fallen by this factor, and the field has settled its weights.
constexpr double saturated_variance = 1e-7;
constexpr std::size_t most_patches = 2000;

Ball sum_at(const BallSeries& terms, double e, long bits) {
  Ball sum;
  _arb_poly_evaluate_horner(sum, terms[0], std::ssize(terms), ball_of(e), bits);
  return sum;
}

}  // namespace

FreeSite::FreeSite(const Model& model, long bits) : model_(model), bits_(bits), patches_({patch_at(0)}) {}

FreeSite::Patch FreeSite::patch_at(double h) const {
  check_cancelled();
  Patch patch{h, 0, free_site_series(model_, h, patch_terms, bits_)};
  const double variance = 2 * midpoint(patch.terms[2]);
  if (!(variance > 0))
    throw InputError("the effective potential needs a spin whose variance is positive in every field");
  // A Gaussian spin has no higher terms, and a rare state shows in them only as the field brings it near.
  patch.reach = std::max(std::abs(h), 1 / std::sqrt(variance));
  for (int j = patch_terms - 4; j < patch_terms; ++j) {
    const double size =
        std::abs(midpoint(patch.terms[j])) / std::min(1.0, variance * patch.reach * patch.reach);
    patch.reach = std::min(patch.reach, std::pow(patch_error / size, 1.0 / j));
  }
  return patch;
}

const FreeSite::Patch& FreeSite::patch_for(double h) {
  while (h > patches_.back().h + patches_.back().reach || h < patches_.front().h - patches_.front().reach) {
    if (patches_.size() > most_patches) throw InputError("the spin changes too abruptly with the field");
    const bool is_up = h > patches_.back().h;
    const Patch& last = is_up ? patches_.back() : patches_.front();
    const double edge = last.h + (is_up ? last.reach : -last.reach);
    Patch next = patch_at(edge + (edge - last.h) * 0.7);
    if (std::abs(next.h - edge) > next.reach) next = patch_at(edge);
    arb_sub(next.terms[0], sum_at(last.terms, edge - last.h, bits_), sum_at(next.terms, edge - next.h, bits_),
            bits_);
    patches_.insert(is_up ? patches_.end() : patches_.begin(), std::move(next));
  }
  // The choice must not depend on which patches exist yet, so it is the first on the way out from 0.
  const auto covers = [&](const Patch& patch) {
    return patch.h * h >= 0 && std::abs(h - patch.h) <= patch.reach;
  };
  const auto distance = [&](const Patch& patch) {
    return std::pair(!covers(patch), covers(patch) ? std::abs(patch.h) : std::abs(h - patch.h));
  };
  return *std::ranges::min_element(patches_, {}, distance);
}

FreeSite::State FreeSite::at(double h) {
  const Patch& patch = patch_for(h);
  const auto [mean, variance] =
      evaluate_polynomial(series_derivative(patch.terms, bits_), h - patch.h, bits_);
  return {h, sum_at(patch.terms, h - patch.h, bits_), mean, variance};
}

std::vector<FreeSite::State> FreeSite::walk(int direction, double step, int count) {
  std::vector<State> states;
  State state = at(0);
  double largest_variance = state.variance;
  for (double covered = 0; std::ssize(states) < count;) {
    // Where the spin hardly responds, a full step could pass over the onset of a rare state.
    const double stride = std::min(step / std::sqrt(state.variance), patch_for(state.h).reach) / 4;
    covered += stride * std::sqrt(state.variance);
    state = at(state.h + direction * stride);
    largest_variance = std::max(largest_variance, state.variance);
    const bool is_saturated = state.variance < saturated_variance * largest_variance;
    if (covered > 0.99 * step || is_saturated) {
      states.push_back(state);
      covered = 0;
    }
    if (is_saturated) break;
  }
  return states;
}

std::optional<double> FreeSite::field_for(double m) {
  const State origin = at(0);
  if (m == origin.mean) return 0;
  const int direction = m < origin.mean ? -1 : 1;
  const auto is_past = [&](double h) { return direction * (at(h).mean - m) >= 0; };
  double inner = 0, outer = 0;
  for (int count = 8; !is_past(outer); count *= 2) {
    const std::vector<State> states = walk(direction, 1, count);
    if (count > 256 || states.back().h == outer) return std::nullopt;
    outer = states.back().h;
  }
  for (int halvings = 0; halvings < 80; ++halvings) {
    const double middle = (inner + outer) / 2;
    (is_past(middle) ? outer : inner) = middle;
  }
  return outer;
}

}  // namespace lce
