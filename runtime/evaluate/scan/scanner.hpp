#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/floating_series.hpp"
#include "runtime/evaluate/scan/series_inputs.hpp"
#include "runtime/models/series/certified_series.hpp"

namespace lce {

constexpr double default_tolerance = 1e-9;
constexpr double least_tolerance = 1e-15;

/// The coefficients at one point of a scan, from order 0.
struct PointSeries {
  std::vector<double> coefficients;  ///< then any imaginary parts; empty where the model is undefined
  double error = 0;                  ///< the relative error of the worst coefficient
  Precision precision = Precision::doubles;
  std::string failure;        ///< why it is undefined
  bool is_estimated = false;  ///< as in `Inputs`
};

/// Whether the numbers in the polynomials lie well within the range of a double, so that a package can serve.
bool fits_in_doubles(const Expansion& expansion);

/// Evaluates the series of a model at many values of its parameters, to a relative tolerance.
///
/// Each point is tried in doubles, in double-doubles, with a finer quadrature and in certified ball
/// arithmetic, until its error is small enough. Its result does not depend on the other points.
class Scanner {
 public:
  /// `package` must be that of `expansion`. Without one, or if the compiler's arithmetic is unsafe, which
  /// gives a notice, every point is certified. Several threads may call `evaluate` at once.
  Scanner(const Expansion& expansion, const std::optional<Package>& package, const Model& model,
          std::vector<std::string> parameters);
  Scanner(const ModelProgram& series, Model model, std::vector<std::string> parameters);

  /// `points` holds a row for each point, with one value for each parameter. `least` is the first precision
  /// to try, and must not be `certified`.
  std::vector<PointSeries> evaluate(std::span<const Coordinate> points, double tolerance,
                                    Precision least = Precision::doubles) const;

  /// The model with the exact values of the point.
  Model model_at(ScanPoint point) const;

 private:
  struct Pending {
    PointSeries* result;
    ScanPoint point;
  };
  /// Sets the results that it can, and returns the other points.
  std::vector<Pending> try_floating(const FloatingEvaluator& evaluator, const std::vector<Pending>& pending,
                                    Effort effort, double tolerance, Precision least) const;
  PointSeries certify(ScanPoint point) const;

  Model model_;
  std::vector<std::string> parameters_;
  SeriesInputs inputs_;
  CertifiedSeries certified_;
  std::optional<FloatingEvaluator> floating_;
};

}  // namespace lce
