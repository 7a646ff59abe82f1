#include "generator/symbolic/derived_series.hpp"

#include "generator/symbolic/closed_forms.hpp"

namespace lce {

DeriveResult derive_result(Caption caption, std::shared_ptr<const DeriveResult::Source> source,
                           bool collected) {
  std::vector<Formula> coefficients = closed_form_series(source->polynomials, source->values,
                                                         collected ? Layout::collected : Layout::expanded);
  std::vector<std::string> symbols = names_of(symbols_in(coefficients));
  return {std::move(caption), std::move(coefficients), std::move(symbols), collected, std::move(source)};
}

}  // namespace lce
