#include "generator/engines/stars/weights/monomials.hpp"

#include <algorithm>
#include <utility>

#include "generator/engines/stars/effort/meter.hpp"

namespace lce::stars {

Monomials::Monomials(const Disorder& disorder, int order)
    : step_(traits(disorder.links).symmetric ? 2 : 1),
      one_strength_(traits(disorder.links).one_strength),
      moment_keys_(order + 1) {
  // No power of p, b or rho is above the number of edges.
  const auto next_digit = [&] { return std::exchange(extras_, extras_ * (order / step_ + 1)); };
  if (traits(disorder.links).diluted) presence = next_digit();
  if (traits(disorder.links).biased) bias = next_digit();
  if (disorder.occupancy) occupancy = next_digit();

  std::uint64_t place = 1;
  for (int n = step_; n <= order; n += step_)
    moment_keys_[n] = one_strength_ ? n : std::exchange(place, place * (order / n + 1));
  for (int n = 0; n <= order; ++n) {
    first_shapes_.push_back(keys_.size());
    if (one_strength_) {
      add_partitions(n, 0, 0, n);
    } else if (n % step_ == 0) {
      add_partitions(n, n, n, 0);
    }
  }
  first_shapes_.push_back(keys_.size());
  for (std::size_t shape = 0; shape < keys_.size(); ++shape) {
    spend(15.0 * first_shapes_[order - degrees_[shape] + 1]);
    product_rows_.push_back(products_.size());
    for (std::uint32_t other = 0; other < first_shapes_[order - degrees_[shape] + 1]; ++other)
      products_.push_back(shape_of(keys_[shape] + keys_[other]));
  }
}

void Monomials::add_partitions(int degree, int rest, int largest, std::uint64_t key) {
  if (rest == 0) {
    shapes_.emplace(key, keys_.size());
    keys_.push_back(key);
    degrees_.push_back(degree);
  }
  for (int part = step_; part <= std::min(rest, largest); part += step_)
    add_partitions(degree, rest - part, part, key + moment_keys_[part]);
}

Monomial Monomials::monomial(std::uint32_t number, ExpansionBuilder& builder) const {
  Monomial factors;
  const auto take_digit = [&](auto& rest, auto unit, const Symbol& symbol) {
    if (unit == 0 || rest < unit) return;
    factors.push_back({builder.symbol(symbol), static_cast<int>(rest / unit)});
    rest %= unit;
  };
  std::uint32_t extra = number % extras_;
  take_digit(extra, occupancy, star_symbols::occupancy);
  take_digit(extra, bias, star_symbols::bias);
  take_digit(extra, presence, star_symbols::presence);
  std::uint64_t key = one_strength_ ? 0 : keys_[number / extras_];
  for (int n = order(); key != 0; --n) take_digit(key, moment_keys_[n], star_symbols::moment(n));
  return factors;
}

}  // namespace lce::stars
