// Runs a program in any arithmetic. An arithmetic, or `Ring`, has a type `Number` and the functions of
// `PlainRing`. Its `is_zero` only saves work, and may always say no.
#ifndef LCE_KERNELS_1_RUN_HPP
#define LCE_KERNELS_1_RUN_HPP

#include <utility>
#include <vector>

#include "contraction.hpp"
#include "program.hpp"

namespace lce_kernels_1 {

/// For a `Value` with + and *.
template <class Value>
struct PlainRing {
  using Number = Value;

  Number zero_value;
  std::vector<Number> constants;  ///< those of the program

  const Number& zero() const { return zero_value; }
  const Number& one() const { return constants[0]; }
  bool is_zero(const Number& /*number*/) const { return false; }
  void set_product(Number& target, const Number& a, const Number& b) const { target = a * b; }
  void add_product(Number& sum, const Number& a, const Number& b) const { sum = sum + a * b; }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    sum = sum + constants[constant] * a;
  }
};

/// Complex numbers over a real arithmetic that has `subtract_product` too.
template <class Ring>
struct ComplexRing {
  struct Number {
    typename Ring::Number real, imaginary;
  };

  const Ring& ring;

  Number zero() const { return {ring.zero(), ring.zero()}; }
  Number one() const { return {ring.one(), ring.zero()}; }
  bool is_zero(const Number& a) const { return ring.is_zero(a.real) && ring.is_zero(a.imaginary); }
  void set_product(Number& target, const Number& a, const Number& b) const {
    const bool is_real = ring.is_zero(a.imaginary);
    ring.set_product(target.real, a.real, b.real);
    ring.set_product(target.imaginary, a.real, b.imaginary);
    if (is_real) return;
    ring.subtract_product(target.real, a.imaginary, b.imaginary);
    ring.add_product(target.imaginary, a.imaginary, b.real);
  }
  void add_product(Number& sum, const Number& a, const Number& b) const {
    ring.add_product(sum.real, a.real, b.real);
    ring.subtract_product(sum.real, a.imaginary, b.imaginary);
    ring.add_product(sum.imaginary, a.real, b.imaginary);
    ring.add_product(sum.imaginary, a.imaginary, b.real);
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    ring.add_scaled(sum.real, constant, a.real);
    ring.add_scaled(sum.imaginary, constant, a.imaginary);
  }
};

template <class Ring>
void run_code(const Words& code, const Ring& ring, std::vector<typename Ring::Number>& slots) {
  typename Ring::Number product = ring.zero();
  for (const std::uint32_t *word = code.data(), *end = word + code.size(); word != end;) {
    const std::uint32_t target = word[0], *last = word + 2 + 3 * std::size_t{word[1]};
    typename Ring::Number sum = ring.zero();
    for (word += 2; word != last; word += 3) {
      if (word[2] == 0) {
        ring.add_scaled(sum, word[0], slots[word[1]]);
      } else if (word[0] == 0) {
        ring.add_product(sum, slots[word[1]], slots[word[2]]);
      } else {
        ring.set_product(product, slots[word[1]], slots[word[2]]);
        ring.add_scaled(sum, word[0], product);
      }
    }
    slots[target] = std::move(sum);
  }
}

/// Runs `program` on `slots`, which start with 1 and the symbols. `contract(contractor)` gives the sum of all
/// skeletons. Orders of the contraction above `order` are left out.
template <class Ring, class Contract>
void run_program(const Program& program, const Ring& ring, std::vector<typename Ring::Number>& slots,
                 std::uint32_t order, const Contract& contract) {
  const Contraction& contraction = program.contraction;
  lengthen(slots, ring, program.slot_count);
  run_code(program.code, ring, slots);
  if (!contraction.sums.empty()) {
    const auto sums =
        contract(Contractor<Ring>(contraction, ring, slots, std::min(order, contraction.order)));
    for (std::size_t n = 0; n < contraction.sums.size(); ++n)
      slots[contraction.sums[n]] = n < sums.size() ? sums[n] : ring.zero();
  }
  run_code(program.closing_code, ring, slots);
}

/// The same in full, on this thread. It calls `poll` as `Contractor::sum` does.
template <class Ring, class Poll>
void run_program(const Program& program, const Ring& ring, std::vector<typename Ring::Number>& slots,
                 const Poll& poll) {
  run_program(program, ring, slots, program.contraction.order,
              [&](const Contractor<Ring>& contractor) { return contractor.sum(0, 1, poll); });
}

inline void no_poll(std::size_t /*states*/) {}

}  // namespace lce_kernels_1

#endif
