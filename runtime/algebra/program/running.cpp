#include "runtime/algebra/program/running.hpp"

#include "runtime/system/checksum.hpp"
#include "runtime/system/machine.hpp"

namespace lce {
namespace {

/// In two lists of complex balls, and with a second thread at a large block too.
constexpr std::size_t bytes_of_a_state = 800;
constexpr long most_exact_bits = 1L << 20;

struct RealRing {
  using Number = Real;

  std::vector<Real> constants;

  explicit RealRing(const Program& program) {
    for (Rational& constant : constants_of(program)) constants.emplace_back(std::move(constant));
  }
  static Number zero() { return 0; }
  static bool is_zero(const Number& number) { return number.is_zero(); }
  static void set_product(Number& target, const Number& a, const Number& b) {
    check_cancelled();
    if (a.height() + b.height() > most_exact_bits) {
      throw InputError("the products of the cumulants are too long: the limit is " +
                       std::to_string(most_exact_bits) + " bits");
    }
    target = a.is_zero() || b.is_zero() ? 0 : a * b;
  }
  static void add_product(Number& sum, const Number& a, const Number& b) {
    Real product;
    set_product(product, a, b);
    if (!product.is_zero()) sum = sum + product;
  }
  static void subtract_product(Number& sum, const Number& a, const Number& b) { add_product(sum, -a, b); }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    add_product(sum, constants[constant], a);
  }
  static Number from(const Real& value) { return value; }
  static Real real_of(const Number& value) { return value; }
};

struct BallRing {
  using Number = Ball;

  long bits;
  std::vector<Ball> constants;

  BallRing(const Program& program, long precision) : bits(precision) {
    for (Rational& constant : constants_of(program))
      constants.push_back(Real(std::move(constant)).ball(bits));
  }
  static Number zero() { return {}; }
  static Number one() { return Ball(1); }
  static bool is_zero(const Number& number) { return arb_is_zero(number) != 0; }
  void set_product(Number& target, const Number& a, const Number& b) const {
    if (!is_zero(a) && !is_zero(b)) return arb_mul(target, a, b, bits);
    if (!is_zero(target)) arb_zero(target);
  }
  void add_product(Number& sum, const Number& a, const Number& b) const {
    if (!is_zero(a) && !is_zero(b)) arb_addmul(sum, a, b, bits);
  }
  void subtract_product(Number& sum, const Number& a, const Number& b) const {
    if (!is_zero(a) && !is_zero(b)) arb_submul(sum, a, b, bits);
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    add_product(sum, constants[constant], a);
  }
  Number from(const Real& value) const { return value.ball(bits); }
  Real real_of(const Number& value) const { return is_zero(value) ? Real() : Real(value, bits); }
};

template <class Ring>
std::vector<typename Ring::Number> results_without_contraction(const Program& program, const Ring& ring,
                                                               std::vector<typename Ring::Number> slots) {
  slots.resize(program.slot_count, ring.zero());
  lce_kernels_1::run_code(program.code, ring, slots);
  lce_kernels_1::run_code(program.closing_code, ring, slots);
  std::vector<typename Ring::Number> results;
  results.reserve(program.results.size());
  for (const std::uint32_t slot : program.results) results.push_back(slots[slot]);
  return results;
}

/// `run(ring, slots)` gives the results in `ring`, which is `real_ring` or the complex numbers over it.
template <class Ring, class Run>
std::vector<Real> run_in_parts(const Ring& real_ring, const std::vector<Real>& values, bool is_complex,
                               const Run& run) {
  std::vector<Real> parts;
  if (!is_complex) {
    std::vector slots = {real_ring.from(1)};
    for (const Real& value : values) slots.push_back(real_ring.from(value));
    for (const auto& result : run(real_ring, std::move(slots))) parts.push_back(real_ring.real_of(result));
    return parts;
  }
  const lce_kernels_1::ComplexRing<Ring> ring{real_ring};
  std::vector<typename lce_kernels_1::ComplexRing<Ring>::Number> slots = {
      {real_ring.from(1), real_ring.zero()}};
  for (std::size_t i = 0, count = values.size() / 2; i < count; ++i)
    slots.push_back({real_ring.from(values[i]), real_ring.from(values[count + i])});
  const auto results = run(ring, std::move(slots));
  for (const auto& result : results) parts.push_back(real_ring.real_of(result.real));
  for (const auto& result : results) parts.push_back(real_ring.real_of(result.imaginary));
  return parts;
}

}  // namespace

void watch_contraction(std::size_t states) {
  check_cancelled();
  static const std::size_t most_states = usable_memory() / bytes_of_a_state;
  if (states > most_states)
    throw InputError("@(?order)a block of this order has too many fillings for the memory");
}

std::string contraction_identity(const Program& program, const ContractionOptions& options) {
  const int order = std::min<int>(options.order, program.contraction.order);
  return checksum(program_text(program)) + " order " + std::to_string(order) + " bits " +
         std::to_string(options.bits) + ' ';
}

std::vector<Real> run_certified(const Program& program, const std::vector<Real>& values, bool is_complex,
                                const ContractionOptions& options) {
  if (program.contraction.sums.empty()) {
    return run_in_parts(RealRing(program), values, is_complex, [&](const auto& ring, auto slots) {
      return results_without_contraction(program, ring, std::move(slots));
    });
  }
  return run_in_parts(BallRing(program, options.bits), values, is_complex, [&](const auto& ring, auto slots) {
    return run_on_threads(program, ring, std::move(slots), options);
  });
}

}  // namespace lce
