#include "runtime/evaluate/compiled_package.hpp"

#include <new>
#include <stdexcept>

#include "runtime/evaluate/compile/compiler.hpp"
#include "runtime/evaluate/compile/floating_environment.hpp"

namespace lce {
namespace {

constexpr int unsafe_arithmetic_status = 2;

void check_package_status(int status) {
  if (status == unsafe_arithmetic_status) {
    throw std::runtime_error(
        "the evaluator does not round as IEEE 754 says: take options such as -ffast-math out of the variable "
        "CXX");
  }
  if (status != 0) throw std::bad_alloc();
}

}  // namespace

CompiledPackage::CompiledPackage(const Package& package)
    : library_(compiled_library(package)),
      evaluate_(library_.function<Batch>(package.name + "_evaluate")),
      magnitudes_(library_.function<Batch>(package.name + "_magnitudes")),
      evaluate_wide_(library_.function<WideBatch>(package.name + "_evaluate_wide")),
      has_full_tables_(evaluate_(nullptr, 0, nullptr) != unsafe_arithmetic_status) {
  if (package.has_program()) {
    program_ =
        lce_kernels_1::program_from(library_.function<const char* const*()>(package.name + "_program")());
  } else {
    tables_ = library_.function<const lce_tables_1*()>(package.name + "_tables")();
    scalar_.emplace(*tables_);
  }
}

int CompiledPackage::order() const {
  return static_cast<int>(program_ ? program_->results.size() - 1 : tables_->order);
}

bool CompiledPackage::has_exact_rounding() const {
  const DefaultFloatingEnvironment environment;
  return evaluate_wide_(nullptr, nullptr, 0, nullptr) == 0;
}

std::vector<double> CompiledPackage::evaluate_point(const std::vector<double>& values) const {
  check_package_status(has_full_tables_ ? 0 : unsafe_arithmetic_status);
  if (scalar_) return (*scalar_)(values);
  std::vector<double> results(order() + 1);
  evaluate(values.data(), 1, results.data());
  return results;
}

std::vector<std::string> CompiledPackage::symbols() const {
  if (program_) return program_->symbols;
  return {tables_->symbols, tables_->symbols + tables_->symbol_count};
}

void CompiledPackage::evaluate(const double* points, std::size_t count, double* results) const {
  check_package_status(evaluate_(points, count, results));
}

void CompiledPackage::magnitudes(const double* points, std::size_t count, double* results) const {
  check_package_status(magnitudes_(points, count, results));
}

void CompiledPackage::evaluate_wide(const double* points, const double* remainders, std::size_t count,
                                    double* results) const {
  check_package_status(evaluate_wide_(points, remainders, count, results));
}

}  // namespace lce
