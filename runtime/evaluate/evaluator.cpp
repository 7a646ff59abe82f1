#include <cln/integer.h>
#include <cln/integer_io.h>
#include <cln/real.h>
#include <fmt/format.h>
#include <lce/error.hpp>
#include <lce/evaluator.hpp>

#include <string_view>

#include "runtime/evaluate/compiled_package.hpp"
#include "runtime/system/algebra_lock.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int most_float_digits = 100000;

[[noreturn]] void refuse_count(const CompiledPackage& package, std::size_t count) {
  throw InputError(fmt::format("a point has {} values ({}), but {} were given", package.symbol_count(),
                               joined(package.symbols(), ", "), count));
}

void check_count(const CompiledPackage& package, std::size_t count) {
  if (count != package.symbol_count()) refuse_count(package, count);
}

/// From a coefficient of a package, such as "-244/45".
cln::cl_RA exact_number(std::string_view text) {
  const auto integer = [](std::string_view digits) {
    const bool negative = digits.starts_with('-');
    return cln::read_integer(10, negative ? -1 : 0, digits.data(), negative ? 1 : 0, digits.size());
  };
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return integer(text);
  return integer(text.substr(0, slash)) / integer(text.substr(slash + 1));
}

}  // namespace

Evaluator::Evaluator(const std::filesystem::path& package)
    : package_(std::make_shared<const CompiledPackage>(read_package(package))) {}

std::vector<std::string> Evaluator::symbols() const {
  return package_->symbols();
}

int Evaluator::order() const {
  return package_->order();
}

std::vector<cln::cl_RA> Evaluator::exact(const std::vector<cln::cl_RA>& values) const {
  check_count(*package_, values.size());
  const AlgebraLock lock;
  return package_->evaluate_in(values, exact_number);
}

std::vector<cln::cl_F> Evaluator::long_float(const std::vector<cln::cl_R>& values, int digits) const {
  check_count(*package_, values.size());
  if (digits < 1 || digits > most_float_digits) {
    throw InputError(fmt::format("a long float has 1 to {} digits, not {}", most_float_digits, digits));
  }
  const AlgebraLock lock;
  // For fewer digits CLN would choose a machine float, whose exponent can overflow.
  const cln::float_format_t format = std::max(cln::float_format(digits), cln::float_format_lfloat_min);
  std::vector<cln::cl_F> floats;
  floats.reserve(values.size());
  for (const cln::cl_R& value : values) floats.push_back(cln::cl_float(value, format));
  const auto convert = [format](const char* text) { return cln::cl_float(exact_number(text), format); };
  return package_->evaluate_in(floats, convert);
}

std::vector<double> Evaluator::doubles(const std::vector<double>& values) const {
  check_count(*package_, values.size());
  return package_->evaluate_point(values);
}

std::vector<double> Evaluator::batch(std::span<const double> points) const {
  const std::size_t width = package_->symbol_count(), count = width == 0 ? 0 : points.size() / width;
  if (count * width != points.size()) refuse_count(*package_, points.size());
  std::vector<double> results(count * (order() + 1));
  package_->evaluate(points.data(), count, results.data());
  return results;
}

}  // namespace lce
