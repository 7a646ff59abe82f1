#pragma once

#include <pybind11/pybind11.h>
#include <lce/results.hpp>

#include <memory>

// The parts of the extension lce._core, which lce/_core.pyi describes.
namespace lce::python {

/// A DeriveResult without its coefficients: all that it takes to lay them out anew.
struct Derived {
  std::shared_ptr<const DeriveResult> result;
};

void define_tasks(pybind11::module_& module);
void define_reports(pybind11::module_& module);

}  // namespace lce::python
