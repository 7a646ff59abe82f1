// The plain evaluator of a program, for any type of number.
#ifndef LCE_KERNELS_1_PROGRAM_EVALUATOR_HPP
#define LCE_KERNELS_1_PROGRAM_EVALUATOR_HPP

#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "../evaluator.hpp"
#include "run.hpp"

namespace lce_kernels_1 {

/// From the pieces of its text, which end in a null pointer.
inline Program program_from(const char* const* pieces) {
  std::string text;
  for (; *pieces != nullptr; ++pieces) text += *pieces;
  return ProgramReader::read(text);
}

/// Evaluates a series in `Number`, as `Evaluator` does. The program must outlive this.
template <class Number>
class ProgramEvaluator {
 public:
  explicit ProgramEvaluator(const Program& program) : ProgramEvaluator(program, from_fraction<Number>) {}

  /// `convert` makes a Number from text such as "-244/45".
  template <class Convert>
  ProgramEvaluator(const Program& program, Convert convert) : program_(&program), ring_{convert("0"), {}} {
    ring_.constants.reserve(program.constants.size());
    for (const std::string& text : program.constants) ring_.constants.push_back(convert(text.c_str()));
  }

  /// The coefficients from order 0, for one value of each symbol. Throws std::invalid_argument otherwise.
  std::vector<Number> operator()(const std::vector<Number>& values) const {
    if (values.size() != program_->symbols.size()) {
      throw std::invalid_argument("the series has " + std::to_string(program_->symbols.size()) +
                                  " symbols, not " + std::to_string(values.size()));
    }
    std::vector<Number> slots = {ring_.one()}, orders;
    slots.insert(slots.end(), values.begin(), values.end());
    run_program(*program_, ring_, slots, no_poll);
    orders.reserve(program_->results.size());
    for (const std::uint32_t slot : program_->results) orders.push_back(slots[slot]);
    return orders;
  }

 private:
  const Program* program_;
  PlainRing<Number> ring_;
};

}  // namespace lce_kernels_1

#endif
