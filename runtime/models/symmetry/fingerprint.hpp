#pragma once

#include <map>
#include <string>

#include "runtime/models/model.hpp"

namespace lce {

/// The values of a model's formulas at one arbitrary point, in floating point. They show quickly which
/// identities are worth trying to prove, and prove nothing. Functions other than the trigonometric ones are
/// replaced by arbitrary ones of the same parity, which are defined everywhere.
class Fingerprints {
 public:
  using Bindings = std::map<std::string, double>;

  explicit Fingerprints(const Model& model) : model_(model) {}

  /// `bound` gives values to symbols of this formula alone.
  double of(const Expression& formula, const Bindings& bound = {});
  double symbol(const std::string& name);

  static bool are_close(double first, double second);

 private:
  const Model& model_;
  Bindings symbols_;
};

}  // namespace lce
