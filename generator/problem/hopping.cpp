#include "generator/problem/hopping.hpp"

#include "runtime/system/context.hpp"

namespace lce {

Expansion with_hopping(const Expansion& series, const Variables& variables, int legs) {
  ExpansionBuilder builder(series.order(), series.symbols);
  std::vector<int> strengths(variables.site_indices());
  for (int a = 0; a < std::ssize(strengths); ++a) strengths[a] = builder.symbol(hopping_symbol(a));
  for (int n = 0; n <= series.order(); ++n) {
    for (const Term& term : series.orders[n]) {
      check_cancelled();
      std::vector<int> ends(strengths.size());
      ends.at(variables.along) = -legs;
      for (const auto [symbol, power] : term.monomial) {
        const Symbol& factor = series.symbols[symbol];
        for (std::size_t a = 0; factor.is_site_cumulant() && a < ends.size(); ++a)
          ends[a] += power * factor.indices[a];
      }
      Monomial monomial = term.monomial;
      for (std::size_t a = 0; a < ends.size(); ++a) monomial.push_back({strengths[a], ends[a] / 2});
      builder.add(n, term.coefficient, std::move(monomial));
    }
  }
  return builder.finish();
}

}  // namespace lce
