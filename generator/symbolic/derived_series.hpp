#pragma once

#include <lce/results.hpp>

#include <memory>

#include "runtime/algebra/expansion.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// What a DeriveResult was made from, kept so that it can be written in the other Layout: the polynomials in
/// the cumulants, and the model's closed forms for their symbols.
struct DeriveResult::Source {
  Expansion polynomials;
  Formulas values;
};

DeriveResult derive_result(Caption caption, std::shared_ptr<const DeriveResult::Source> source,
                           bool collected);

}  // namespace lce
