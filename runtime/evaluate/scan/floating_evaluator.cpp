#include "runtime/evaluate/scan/floating_evaluator.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/algebra/program/running.hpp"
#include "templates/include/lce_kernels/lanes.hpp"
#include "templates/include/lce_kernels/program/floating.hpp"

namespace lce {
namespace {

using lce_kernels_1::DoubleDouble;
using lce_kernels_1::evaluate_points;
using lce_kernels_1::in_lanes;
using lce_kernels_1::LaneRing;

class FloatingProgram {
 public:
  explicit FloatingProgram(ModelProgram series)
      : series_(std::move(series)), program_(*series_.program), constants_(wide_constants(program_)) {}

  void evaluate(const double* points, std::size_t count, double* results) const {
    in_lanes([&](auto lanes) {
      run(LaneRing<decltype(lanes), false>{constants_}, points, nullptr, count, results);
    });
  }

  void evaluate_wide(const double* points, const double* remainders, std::size_t count,
                     double* results) const {
    in_lanes([&](auto) { run(lce_kernels_1::WideRing{constants_}, points, remainders, count, results); });
  }

  /// |Re v| + |Im v| in the place of each symbol bounds the terms of both parts.
  void magnitudes(const double* points, std::size_t count, double* results) const {
    const std::size_t symbols = program_.symbols.size(), width = program_.results.size();
    const std::size_t parts = series_.has_complex_symbols ? 2 : 1,
                      copies = series_.has_imaginary_part ? 2 : 1;
    std::vector<double> sizes(count * symbols), sums(count * width);
    for (std::size_t at = 0; at < count * parts * symbols; ++at)
      sizes[at / (parts * symbols) * symbols + at % symbols] += std::abs(points[at]);
    in_lanes([&](auto lanes) {
      evaluate_points<false>(program_, LaneRing<decltype(lanes), true>{constants_}, sizes.data(), nullptr,
                             count, sums.data(), watch_contraction);
    });
    for (std::size_t row = 0; row < count * copies; ++row)
      std::copy_n(&sums[row / copies * width], width, results + row * width);
  }

 private:
  template <class Ring>
  void run(const Ring& ring, const double* points, const double* remainders, std::size_t count,
           double* results) const {
    if (!series_.has_complex_symbols)
      return evaluate_points<false>(program_, ring, points, remainders, count, results, watch_contraction);
    const std::size_t width = program_.results.size(), kept = series_.has_imaginary_part ? 2 * width : width;
    std::vector<double> both(2 * width * count);
    evaluate_points<true>(program_, ring, points, remainders, count, both.data(), watch_contraction);
    for (std::size_t point = 0; point < count; ++point) {
      std::copy_n(&both[2 * width * point], kept, results + kept * point);
      if (!series_.has_real_part) std::fill_n(results + kept * point, width, 0);
    }
  }

  ModelProgram series_;
  const Program& program_;
  std::vector<DoubleDouble> constants_;
};

template <class Kernels>
FloatingEvaluator with_kernels(FloatingEvaluator evaluator, const std::shared_ptr<const Kernels>& kernels) {
  evaluator.evaluate = std::bind_front(&Kernels::evaluate, kernels);
  evaluator.magnitudes = std::bind_front(&Kernels::magnitudes, kernels);
  evaluator.evaluate_wide = std::bind_front(&Kernels::evaluate_wide, kernels);
  return evaluator;
}

}  // namespace

FloatingEvaluator floating_evaluator(const std::shared_ptr<const CompiledPackage>& package) {
  const lce_tables_1& tables = package->tables();
  // Each factor of a term is rounded as a symbol or in a product, and a few roundings of sums act together.
  const auto roundings = static_cast<double>(tables.degree + 8);
  return with_kernels({tables.symbol_count, tables.order + 1, false, roundings, {}, {}, {}}, package);
}

FloatingEvaluator floating_evaluator(const ModelProgram& series) {
  const Program& program = *series.program;
  const double roundings = (series.has_complex_symbols ? 2.0 : 1.0) * (program.roundings + 8);
  return with_kernels(
      {series.input_parts().size(), program.results.size(), series.has_imaginary_part, roundings, {}, {}, {}},
      std::make_shared<const FloatingProgram>(series));
}

bool fits_in_doubles(const Program& program) {
  constexpr std::size_t most_digits = 250;
  return std::ranges::all_of(program.constants, [](const std::string& text) {
    const std::size_t slash = std::min(text.find('/'), text.size());
    return std::max(slash, text.size() - slash) <= most_digits;
  });
}

}  // namespace lce
