#pragma once

#include <cln/float.h>
#include <cln/rational.h>

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace lce {

class CompiledPackage;

/// A package from `lce generate`, compiled with the system compiler ($CXX, or else c++), cached and loaded.
///
/// Each function takes one value for each of `symbols()`, gives the coefficients of orders 0 to `order()`,
/// and throws InputError (lce/error.hpp) for the wrong number of values. Copies are cheap. The functions on
/// doubles are safe on threads. CLN is not: the functions on its numbers take turns with lce's own use of it,
/// but the caller must not touch any CLN number while another thread is in one of them or runs a task of lce.
class Evaluator {
 public:
  /// Throws InputError if the folder holds no package, and std::runtime_error, with the reason, if the
  /// compiler is missing or fails. It runs the package's code: load only a package that you trust.
  explicit Evaluator(const std::filesystem::path& package);

  /// Such as N, v2, v4, g1.
  std::vector<std::string> symbols() const;
  int order() const;

  std::vector<cln::cl_RA> exact(const std::vector<cln::cl_RA>& values) const;

  /// Works with `digits` decimal digits, 1 to 100000. Cancellation between the terms costs some of them.
  std::vector<cln::cl_F> long_float(const std::vector<cln::cl_R>& values, int digits) const;

  std::vector<double> doubles(const std::vector<double>& values) const;

  /// Many points in vector lanes. `points` holds one row of values after another, and so does the result.
  std::vector<double> batch(std::span<const double> points) const;

 private:
  std::shared_ptr<const CompiledPackage> package_;
};

}  // namespace lce
