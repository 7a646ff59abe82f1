#include "generator/engines/blocks/renormalisation/exponents.hpp"

#include <stdexcept>

namespace lce::blocks {

CumulantPacking::CumulantPacking(const Variables& variables, int order, int legs,
                                 const std::vector<std::string>& species)
    : link_(order + 1) {
  const bool has_digits = !traits(variables.spins).joint;
  const int site_step = traits(variables.spins).step(), link_step = traits(variables.links).step();
  for (const std::string& name : species.empty() ? std::vector<std::string>{""} : species) {
    std::vector<Exponents>& units = site_[name] = std::vector<Exponents>(order + legs + 1);
    for (int index = site_step; has_digits && index <= order + legs; index += site_step)
      units[index] = add_digit(of_species(site_cumulant({index}), name), (2 * order + legs) / index);
  }
  if (!has_digits || !traits(variables.links).dynamical) return;
  for (int index = link_step; index <= order; index += link_step)
    link_[index] = add_digit(link_cumulant({index}), order / index);
}

Exponents CumulantPacking::add_digit(const Symbol& symbol, int most) {
  const Exponents unit = next_unit_;
  symbols_.push_back(symbol);
  radices_.push_back(most + 1);
  if (__builtin_mul_overflow(unit, radices_.back(), &next_unit_)) {
    throw std::overflow_error("the exponents of a term do not fit 128 bits");
  }
  return unit;
}

Monomial CumulantPacking::monomial(Exponents exponents) const {
  Monomial factors;
  exponents /= grade(0, 0, 256);
  for (int symbol = 0; exponents != 0; exponents /= radices_[symbol++]) {
    if (const auto power = static_cast<int>(exponents % radices_[symbol])) factors.push_back({symbol, power});
  }
  return factors;
}

}  // namespace lce::blocks
