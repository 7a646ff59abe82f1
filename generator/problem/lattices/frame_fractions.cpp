// From the numbers as typed to the fractions that they stand for.

#include <fmt/format.h>

#include <algorithm>

#include "generator/problem/lattices/frame.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

using GramEntry = std::pair<int, int>;

/// A scalar product as a multiple of an earlier one.
struct ProductRelation {
  GramEntry base;
  Rational ratio;
};

Integer fraction_height(const Rational& fraction) {
  return std::max(abs(fraction.numerator()), fraction.denominator());
}

/// The simplest relation within the rounding. Products of two different vectors are compared only for
/// equality, as in a rhombohedral cell.
std::optional<ProductRelation> simplest_relation(const RoundedMatrix& gram, GramEntry entry,
                                                 const std::vector<GramEntry>& earlier) {
  std::optional<ProductRelation> best;
  for (const auto& [i, j] : earlier) {
    if (i != j && (may_vanish(gram[i][j]) || std::abs(gram[i][j].value.to_double()) < 1e-9)) continue;
    const std::optional<Rational> ratio =
        intended_fraction(gram[entry.first][entry.second] / gram[i][j], Recognised::ratio_of_products);
    if (!ratio || (i != j && abs(*ratio) != 1)) continue;
    if (entry.first == entry.second && *ratio <= 0) continue;
    if (!best || fraction_height(*ratio) < fraction_height(best->ratio)) best = {{i, j}, *ratio};
  }
  return best;
}

/// The cell vectors are a1, a2, ..., and the directions across the cell h1, h2, ...
std::string product_name(const TypedFrame& typed, GramEntry entry) {
  const int periodic = static_cast<int>(typed.gram.size()) - typed.open_axes;
  const auto name = [&](int axis) {
    return axis < periodic ? fmt::format("a{}", axis + 1) : fmt::format("h{}", axis - periodic + 1);
  };
  return name(entry.first) + "." + name(entry.second);
}

std::string relation_text(const TypedFrame& typed, GramEntry entry, const ProductRelation& relation) {
  const std::string left = product_name(typed, entry) + " = ";
  if (relation.ratio.is_zero()) return left + "0";
  return left + (relation.ratio == 1 ? "" : to_string(relation.ratio) + " ") +
         product_name(typed, relation.base);
}

Rational as_typed(const Rounded& number, Frame& frame) {
  if (std::optional<Rational> exact = exact_fraction(number.value)) return *exact;
  frame.rational = false;
  return close_fraction(number.value);
}

bool is_uncertain(const Rounded& number) {
  return std::ranges::any_of(number.slopes, [](const auto& slope) { return slope.second != 0; });
}

void fill_gram(const TypedFrame& typed, bool recognise, Frame& frame) {
  const int size = static_cast<int>(typed.gram.size());
  frame.gram.assign(size, RationalVector(size, 1));
  std::vector<GramEntry> earlier = {{0, 0}};
  for (int gap = 0; gap < size; ++gap) {
    for (int i = gap == 0 ? 1 : 0, j = i + gap; j < size; ++i, ++j) {
      check_cancelled();
      const Rounded& number = typed.gram[i][j];
      const auto relation =
          recognise && !number.slopes.empty() ? simplest_relation(typed.gram, {i, j}, earlier) : std::nullopt;
      frame.gram[i][j] = frame.gram[j][i] =
          relation ? relation->ratio * frame.gram[relation->base.first][relation->base.second]
                   : as_typed(number, frame);
      if (relation && frame.gram[i][j] != close_fraction(number.value))
        frame.recognitions.push_back(relation_text(typed, {i, j}, *relation));
      if (!relation && is_uncertain(number)) frame.unrecognised.push_back(product_name(typed, {i, j}));
      earlier.emplace_back(i, j);
    }
  }
}

bool is_positive_definite(RationalMatrix gram) {
  for (std::size_t i = 0; i < gram.size(); ++i) {
    if (gram[i][i] * 1'000'000'000'000'000 <= 1) return false;
    for (std::size_t j = i + 1; j < gram.size(); ++j) {
      const Rational ratio = gram[j][i] / gram[i][i];
      for (std::size_t k = i; k < gram.size(); ++k) gram[j][k] -= ratio * gram[i][k];
    }
  }
  return true;
}

/// Only the differences between sites matter, so the origin may be anywhere.
void fill_positions(const TypedFrame& typed, const SiteList& sites, bool recognise, Frame& frame) {
  std::vector<std::size_t> moved;
  for (std::size_t site = 0; site < typed.positions.size(); ++site) {
    check_cancelled();
    RationalVector& position = frame.positions.emplace_back();
    bool differs = false, uncertain = false;
    for (std::size_t axis = 0; axis < typed.gram.size(); ++axis) {
      const Rounded offset = typed.positions[site][axis] - typed.positions[0][axis];
      const auto intended = recognise && !offset.slopes.empty()
                                ? intended_fraction(offset, Recognised::coordinate)
                                : std::nullopt;
      position.push_back(intended ? *intended : as_typed(offset, frame));
      differs = differs || (intended && *intended != close_fraction(offset.value));
      uncertain = uncertain || (!intended && is_uncertain(offset));
    }
    if (uncertain) frame.unrecognised.push_back("the position of " + in_quotes(sites.names[site]));
    if (differs) moved.push_back(site);
  }
  for (std::size_t axis = 0; axis < typed.gram.size(); ++axis) {
    const Rounded& first = typed.positions[0][axis];
    const Rational origin =
        (moved.empty() ? exact_fraction(first.value) : intended_fraction(first, Recognised::coordinate))
            .value_or(0);
    for (RationalVector& position : frame.positions) position[axis] += origin;
  }
  for (const std::size_t site : moved) {
    std::vector<std::string> entries;
    for (std::size_t axis = 0; axis < typed.gram.size(); ++axis) {
      const Rational offset = frame.positions[site][axis] - frame.positions[0][axis];
      entries.push_back(offset.denominator() < 1000 ? to_string(offset)
                                                    : fmt::format("{:.6g}", to_double(offset)));
    }
    frame.recognitions.push_back(fmt::format("{} lies at ({}) from {}", in_quotes(sites.names[site]),
                                             joined(entries, ", "), in_quotes(sites.names[0])));
  }
}

}  // namespace

Frame frame_in_fractions(const TypedFrame& typed, const SiteList& sites, bool recognise) {
  Frame frame;
  fill_gram(typed, recognise, frame);
  if (recognise && !is_positive_definite(frame.gram)) return frame_in_fractions(typed, sites, false);
  fill_positions(typed, sites, recognise, frame);
  return frame;
}

}  // namespace lce
