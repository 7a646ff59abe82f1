#pragma once

#include "runtime/evaluate/scan/model_inputs.hpp"
#include "runtime/models/reciprocal.hpp"

namespace lce {

/// `ModelInputs` for any series: it asks the model of each species for its own symbols, and computes the
/// reciprocal of xi2. Thread-safe.
class SeriesInputs {
 public:
  SeriesInputs(const Model& model, const std::vector<Symbol>& symbols,
               const std::vector<std::string>& parameters, const std::vector<Part>& parts = {});

  Inputs at(ScanPoint point, Effort effort) const;
  bool has_quadrature() const;

 private:
  struct Group {
    ModelInputs inputs;
    std::vector<std::size_t> places;
  };

  void add_reciprocal(Inputs& inputs) const;

  ReciprocalInputs wanted_;
  std::vector<Group> groups_;
};

}  // namespace lce
