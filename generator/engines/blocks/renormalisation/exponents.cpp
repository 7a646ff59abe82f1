#include "generator/engines/blocks/renormalisation/exponents.hpp"

#include <stdexcept>

namespace lce::blocks {

CumulantPacking::CumulantPacking(const Variables& variables, int order, int legs)
    : site_(order + legs + 1), link_(order + 1) {
  if (traits(variables.spins).joint) return;
  const int site_step = traits(variables.spins).step();
  for (int index = site_step; index <= order + legs; index += site_step) {
    site_[index] = add_digit(site_cumulant({index}), 2 * order + legs);
  }
  if (!traits(variables.links).dynamical) return;
  const int link_step = traits(variables.links).step();
  for (int index = link_step; index <= order; index += link_step)
    link_[index] = add_digit(link_cumulant({index}), order);
}

Exponents CumulantPacking::add_digit(const Symbol& cumulant, int total) {
  const Exponents unit = next_unit_;
  symbols_.push_back(cumulant);
  radices_.push_back(total / cumulant.degree() + 1);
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
