#pragma once

#include <lce/results.hpp>

#include <memory>

#include "runtime/algebra/expansion.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// A series before it is laid out: its polynomials, and the closed forms to put for their symbols.
struct DeriveResult::Source {
  Expansion polynomials;
  Formulas values;
};

DeriveResult derive_result(Caption caption, std::shared_ptr<const DeriveResult::Source> source,
                           bool collected);

}  // namespace lce
