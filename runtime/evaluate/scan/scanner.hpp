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

/// The coefficients at one point of a scan, from order 0.
struct PointSeries {
  std::vector<double> coefficients;  ///< empty where the model is undefined
  double error = 0;                  ///< the estimated relative error of the worst coefficient
  Precision precision = Precision::doubles;
  std::string failure;  ///< why it is undefined
};

/// Evaluates the series of a model at many values of its parameters, to a relative tolerance.
///
/// Each point is tried in doubles, in double-doubles, with a finer quadrature and in certified ball
/// arithmetic, until its error is small enough. Its result does not depend on the other points.
class Scanner {
 public:
  /// `package` must be that of `expansion`. Several threads may call `evaluate` at once.
  Scanner(const Expansion& expansion, const Package& package, const Model& model,
          std::vector<std::string> parameters);

  /// `points` holds a row for each point, with one value for each parameter. `least` is the first precision
  /// to try, and must not be `certified`.
  std::vector<PointSeries> evaluate(std::span<const double> points, double tolerance,
                                    Precision least = Precision::doubles) const;

 private:
  struct Pending {
    PointSeries* result;
    std::span<const double> point;
    Inputs inputs;
  };
  /// Both remove from `pending` the points whose result they have set.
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
