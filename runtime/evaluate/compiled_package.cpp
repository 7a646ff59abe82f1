#include "runtime/evaluate/compiled_package.hpp"

#include <new>

#include "runtime/evaluate/compile/compiler.hpp"

namespace lce {

CompiledPackage::CompiledPackage(const Package& package)
    : library_(compiled_library(package)),
      tables_(library_.function<const lce_tables_1*()>(package.name + "_tables")()),
      evaluate_(library_.function<Batch>(package.name + "_evaluate")),
      magnitudes_(library_.function<Batch>(package.name + "_magnitudes")),
      evaluate_wide_(library_.function<WideBatch>(package.name + "_evaluate_wide")),
      scalar_(*tables_) {}

std::vector<std::string> CompiledPackage::symbols() const {
  return {tables_->symbols, tables_->symbols + tables_->symbol_count};
}

void CompiledPackage::evaluate(const double* points, std::size_t count, double* results) const {
  if (evaluate_(points, count, results) != 0) throw std::bad_alloc();
}

void CompiledPackage::magnitudes(const double* points, std::size_t count, double* results) const {
  if (magnitudes_(points, count, results) != 0) throw std::bad_alloc();
}

void CompiledPackage::evaluate_wide(const double* points, const double* remainders, std::size_t count,
                                    double* results) const {
  if (evaluate_wide_(points, remainders, count, results) != 0) throw std::bad_alloc();
}

}  // namespace lce
