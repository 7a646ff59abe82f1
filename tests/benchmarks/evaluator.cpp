// The batch evaluator on one core (chi2 on sc, N = 1, all orders to 20), beside its scalar version, GiNaC's
// substitution and the core's peak rate of multiply-adds.

#include <fmt/format.h>
#include <ginac/add.h>
#include <ginac/numeric.h>
#include <ginac/operators.h>
#include <ginac/power.h>
#include <ginac/symbol.h>

#include <algorithm>
#include <ctime>
#include <random>

#include "generator/expansion/derive.hpp"
#include "generator/package/package.hpp"
#include "runtime/evaluate/compiled_package.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace {

constexpr int order = 20;
constexpr std::size_t batch_size = 1024;

/// The calls a second, in CPU time: the best of several spells.
template <class Work>
double rate_of(const Work& work) {
  double best = 0;
  for (int spell = 0; spell < 15; ++spell) {
    const std::clock_t start = std::clock();
    int calls = 0;
    for (; std::clock() - start < CLOCKS_PER_SEC / 50; ++calls) work();
    best = std::max(best,
                    calls * static_cast<double>(CLOCKS_PER_SEC) / static_cast<double>(std::clock() - start));
  }
  return best;
}

/// Independent chains in registers: more than the latency times the units of any current core.
double peak_multiply_adds() {
  constexpr int chains = 12, steps = 200000;
  volatile double input = 0.5;
  int lane_count = 0;
  const auto kernel = [&](auto lanes) {
    lane_count = decltype(lanes)::count;
    typename decltype(lanes)::Vector sums[chains] = {};
    const double factor = input;
#pragma GCC unroll 12
    for (int chain = 0; chain < chains; ++chain) sums[chain] += chain * factor;
    for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 12
      for (auto& sum : sums) sum = sum * factor + factor;
    }
#pragma GCC unroll 12
    for (int chain = 1; chain < chains; ++chain) sums[0] += sums[chain];
    for (int lane = 0; lane < lane_count; ++lane) input = sums[0][lane] / (2 * chains);
  };
  const double calls = rate_of([&] { lce_kernels_1::in_lanes(kernel); });
  return calls * chains * steps * lane_count;
}

double ginac_rate(const lce::Expansion& expansion, const std::vector<double>& point) {
  const std::vector<GiNaC::symbol> symbols(point.size());
  GiNaC::exmap values;
  for (std::size_t i = 0; i < point.size(); ++i) values[symbols[i]] = point[i];
  GiNaC::exvector polynomials;
  for (const auto& terms : expansion.orders) {
    GiNaC::exvector products;
    for (const lce::Term& term : terms) {
      GiNaC::ex& product = products.emplace_back(GiNaC::numeric(to_string(term.coefficient).c_str()));
      for (const auto& [symbol, power] : term.monomial) product *= GiNaC::pow(symbols[symbol], power);
    }
    polynomials.emplace_back(GiNaC::add(products));
  }
  return rate_of([&] {
    for (const GiNaC::ex& polynomial : polynomials) polynomial.subs(values, GiNaC::subs_options::no_pattern);
  });
}

}  // namespace

int main() try {
  const lce::Problem problem = {
      lce::named_lattice("sc"), {}, {.spins = lce::Spins::scalar, .components = {}}, order};
  const lce::Expansion expansion = lce::derive(problem, {});
  const lce::CompiledPackage package(lce::make_package(expansion, "benchmark", {}, "benchmark"));
  const lce_tables_1& tables = package.tables();

  std::mt19937 random(1);
  std::vector<double> points(batch_size * tables.symbol_count), results(batch_size * (order + 1));
  for (double& value : points) value = std::uniform_real_distribution(0.5, 1.5)(random);
  const std::vector<double> point(points.data(), points.data() + tables.symbol_count);

  const double batch =
      batch_size * rate_of([&] { package.evaluate(points.data(), batch_size, results.data()); });
  const double peak = peak_multiply_adds();
  const double wide = batch_size * rate_of([&] {
                        package.evaluate_wide(points.data(), nullptr, batch_size, results.data());
                      });
  const double scalar = batch_size * rate_of([&] {
                          for (std::size_t i = 0; i < batch_size; ++i)
                            results[i] = package.evaluate_point(point).back();
                        });
  const std::size_t operations = tables.product_count + tables.sum_count + tables.term_count;
  const double rate = batch * static_cast<double>(operations), share = rate / peak;

  fmt::print("| Evaluator | Points a second |\n|---|--:|\n");
  fmt::print("| batch, {} | {:.3g} |\n", name_of(lce_kernels_1::best_instructions()), batch);
  fmt::print("| batch, double-double | {:.3g} |\n| scalar | {:.3g} |\n", wide, scalar);
  fmt::print("| GiNaC's subs | {:.3g} |\n\n", ginac_rate(expansion, point));
  fmt::print("{} terms take {} multiplications or multiply-adds a point.\n", tables.term_count, operations);
  fmt::print("The batch does {:.3g} a second: {:.0f}% of the peak of {:.3g}.\n", rate, 100 * share, peak);
  return batch >= 1e6 && share >= 0.4 ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
