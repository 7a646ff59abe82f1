#pragma once

#include <memory>
#include <vector>

#include "runtime/algebra/program/program.hpp"
#include "runtime/models/model.hpp"

namespace lce {

/// Which numbers of a series can be complex. Each flag is false only if that is proved.
struct Phases {
  bool has_complex_symbols = false;
  bool has_real_part = true, has_imaginary_part = false;  ///< of the coefficients
};

/// `legs` is the number of derivatives by the field in the observable.
Phases phases_of(const Model& model, int legs);

/// A program for the series of a model.
struct ModelProgram : Phases {
  std::shared_ptr<const Program> program;

  /// What the program takes: the real parts of its symbols and then, if they are complex, the imaginary ones.
  std::vector<Symbol> input_symbols() const;
  std::vector<Part> input_parts() const;
};

}  // namespace lce
