#include "generator/engines/blocks/joint/line_basis.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace lce::blocks {
namespace {

/// The coefficient of x^(p + q - j) y^j in (x + iy)^p (x - iy)^q, for even j.
Rational real_coefficient(int p, int q, int j) {
  Integer sum = 0;
  for (int s = std::max(0, j - q); s <= std::min(p, j); ++s)
    sum += lce::binomial(p, s) * lce::binomial(q, j - s) * ((j - s + j / 2) % 2 == 0 ? 1 : -1);
  return sum;
}

}  // namespace

LineBasis::LineBasis(const Variables& variables)
    : partners_(variables.components.size()), source_{{variables.along, 1}}, along_(variables.along) {
  const Symmetries symmetries = variables.symmetries.value_or(Symmetries());
  std::iota(partners_.begin(), partners_.end(), 0);
  representatives_ = partners_;
  for (const Component& component : variables.components) metrics_.push_back(component.metric);
  for (const Symmetries::Rotation& plane : symmetries.rotations) {
    const auto [x, y, order] = plane;
    if (order == 4) continue;  // changes of sign prune as much, without the cancellations of a new basis
    planes_.push_back(plane);
    std::swap(partners_[x], partners_[y]);
    representatives_[x] = representatives_[y] = std::min(x, y);
    metrics_[y] = metrics_[x] /= 2;
    Charge& charge = charges_.emplace_back(Charge{order, std::vector<int>(size())});
    charge.values[x] = 1, charge.values[y] = -1;
    if (along_ == x || along_ == y) source_ = {{x, Rational(1) / 2}, {y, Rational(along_ == x ? 1 : -1) / 2}};
    source_is_imaginary_ = source_is_imaginary_ || along_ == y;
  }
  for (const std::uint32_t set : symmetries.sign_changes) add_sign_change(set);
  for (int a = 0; a < size(); ++a) {
    if (variables.components[a].even) add_sign_change(1U << a);
  }
  for (const std::uint32_t set : symmetries.exchanges) {
    std::vector<int>& members = exchanges_.emplace_back();
    for (int a = 0; a < size(); ++a) {
      if ((set >> a & 1) == 0 || partners_[a] != a) continue;
      members.push_back(a);
      representatives_[a] = members.front();
    }
  }
}

// In a plane, y alone may change its sign. So it can be made to follow x, and z then changes its sign too.
void LineBasis::add_sign_change(std::uint32_t set) {
  Charge charge{2, std::vector<int>(size())};
  for (int a = 0; a < size(); ++a) charge.values[a] = static_cast<int>(set >> a & 1);
  for (const Symmetries::Rotation& plane : planes_) charge.values[plane.second] = charge.values[plane.first];
  charges_.push_back(std::move(charge));
}

int LineBasis::source_phase(int legs) const {
  if (!source_is_imaginary_) return 1;
  return legs % 2 == 1 ? 0 : legs % 4 == 0 ? 1 : -1;
}

bool LineBasis::has_charged_source() const {
  return std::ranges::any_of(charges_, [&](const Charge& charge) { return charge.values[along_] != 0; });
}

std::vector<int> LineBasis::charges(const Indices& indices) const {
  std::vector<int> totals;
  totals.reserve(charges_.size());
  for (const auto& [modulus, values] : charges_) {
    const int total = std::inner_product(values.begin(), values.end(), indices.begin(), 0);
    totals.push_back(modulus == 0 ? total : (total % modulus + modulus) % modulus);
  }
  return totals;
}

std::vector<std::vector<std::vector<int>>> LineBasis::charges_by_field(int legs) const {
  std::vector<std::vector<std::vector<int>>> by_field(legs + 1);
  std::set<std::vector<int>> seen;
  for (int field = 0; field <= legs; ++field) {
    for (int first = 0; first <= field; ++first) {
      Indices missing(size());
      missing[source_.front().first] -= first;
      missing[source_.back().first] -= field - first;
      if (seen.insert(charges(missing)).second) by_field[field].push_back(charges(missing));
    }
  }
  return by_field;
}

std::vector<LineBasis::Permutation> LineBasis::permutations(bool keep_source) const {
  std::vector<Permutation> generators;
  const auto add_swap = [&](int first, int second) {
    Permutation& images = generators.emplace_back(size());
    std::iota(images.begin(), images.end(), 0);
    std::swap(images[first], images[second]);
  };
  for (const Symmetries::Rotation& plane : planes_) {
    if (!keep_source || along_ != plane.second) add_swap(plane.first, plane.second);
  }
  for (std::vector<int> members : exchanges_) {
    if (keep_source) std::erase(members, along_);
    for (std::size_t next = 1; next < members.size(); ++next) add_swap(members[next - 1], members[next]);
  }
  return generators;
}

LineBasis::Indices LineBasis::in_standard_order(Indices indices) const {
  for (const std::vector<int>& members : exchanges_) {
    std::vector<int> sorted(members.size());
    std::ranges::transform(members, sorted.begin(), [&](int a) { return indices[a]; });
    std::ranges::sort(sorted, std::greater());
    for (std::size_t i = 0; i < members.size(); ++i) indices[members[i]] = sorted[i];
  }
  return indices;
}

std::vector<std::pair<Symbol, Rational>> LineBasis::cumulant(const Indices& indices) const {
  const auto is_zero = [](int number) { return number == 0; };
  if (std::ranges::all_of(indices, is_zero) || !std::ranges::all_of(charges(indices), is_zero)) return {};
  std::vector<std::pair<Symbol, Rational>> terms = {{site_cumulant(in_standard_order(indices)), 1}};
  for (const auto [x, y, order] : planes_) {
    const int p = indices[x], q = indices[y];
    // Below the order of the rotation, (z z*)^p is all that is left of x^2p = ((z + z*) / 2)^2p.
    const bool is_round = order == 0 || p + q < order;
    std::vector<std::pair<Symbol, Rational>> expanded;
    for (int j = 0; j <= (is_round ? 0 : p + q); j += 2) {
      const Rational factor =
          is_round ? power(Integer(4), p) / lce::binomial(2L * p, p) : real_coefficient(p, q, j);
      for (auto [symbol, coefficient] : terms) {
        symbol.indices[x] = p + q - j, symbol.indices[y] = j;
        if (!factor.is_zero()) expanded.emplace_back(std::move(symbol), coefficient * factor);
      }
    }
    terms = std::move(expanded);
  }
  return terms;
}

}  // namespace lce::blocks
