#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/evaluate/compiled_package.hpp"
#include "runtime/evaluate/scan/model_inputs.hpp"
#include "runtime/models/series/certified_series.hpp"

namespace lce {

constexpr double default_tolerance = 1e-9;
constexpr double least_tolerance = 1e-15;

/// How a point was evaluated, cheapest first.
enum class Precision { doubles, double_double, certified };

struct PointSeries {
  std::vector<double> coefficients;  ///< empty where the model is undefined
  double error = 0;                  ///< the estimated relative error of the worst coefficient
  Precision precision = Precision::doubles;
  std::string failure;  ///< why it is undefined
};

/// The coefficients of a model at points of its parameters, each to a relative tolerance.
///
/// A point goes through doubles, double-doubles, a finer quadrature and certified ball arithmetic, and stops
/// at the first whose error is small enough. Its result does not depend on the other points.
class Scanner {
 public:
  /// `package` evaluates `expansion`. Construct on the main thread; then any thread may evaluate.
  Scanner(const Expansion& expansion, const Package& package, const Model& model,
          std::vector<std::string> parameters);

  /// `points` holds one value of each parameter after another, for any number of points.
  /// `least` is one of the two precisions below `certified`.
  std::vector<PointSeries> evaluate(std::span<const double> points, double tolerance,
                                    Precision least = Precision::doubles) const;

 private:
  struct Pending {
    PointSeries* result;
    std::span<const double> point;
    Inputs inputs;
  };
  /// Both remove the points that they settle.
  void find_inputs(std::vector<Pending>& pending, int parts) const;
  void try_precision(std::vector<Pending>& pending, Precision precision, double tolerance) const;
  PointSeries certify(std::span<const double> point) const;

  Model model_;
  std::vector<std::string> parameters_;
  ModelInputs inputs_;
  CertifiedSeries certified_;
  CompiledPackage compiled_;
};

}  // namespace lce
