// Runs a program in FLINT's polynomials in several variables.

#include "runtime/algebra/program/program.hpp"

#include <flint/fmpq_mpoly.h>

#include "runtime/system/context.hpp"
#include "templates/include/lce_kernels/program/run.hpp"

namespace lce {
namespace {

class PolynomialRing {
 public:
  class Number {
   public:
    explicit Number(const PolynomialRing& ring) : context_(ring.context_) {
      fmpq_mpoly_init(value, context_);
    }
    Number(const Number& other) : context_(other.context_) {
      fmpq_mpoly_init(value, context_);
      fmpq_mpoly_set(value, other.value, context_);
    }
    Number& operator=(const Number&) = delete;
    Number& operator=(Number&& other) noexcept {
      fmpq_mpoly_swap(value, other.value, context_);
      return *this;
    }
    ~Number() { fmpq_mpoly_clear(value, context_); }

    mutable fmpq_mpoly_t value;  // FLINT 2 lacks some const

   private:
    const fmpq_mpoly_ctx_struct* context_;
  };

  explicit PolynomialRing(const Program& program)
      : variables_(program.symbols.size()), constants_(constants_of(program)) {
    fmpq_mpoly_ctx_init(context_, std::max<long>(variables_, 1), ORD_LEX);
  }
  PolynomialRing(const PolynomialRing&) = delete;
  PolynomialRing& operator=(const PolynomialRing&) = delete;
  ~PolynomialRing() { fmpq_mpoly_ctx_clear(context_); }

  Number zero() const { return Number(*this); }
  void set_product(Number& target, const Number& a, const Number& b) const {
    check_cancelled();
    fmpq_mpoly_mul(target.value, a.value, b.value, context_);
  }
  void add_product(Number& sum, const Number& a, const Number& b) const {
    Number term(*this);
    set_product(term, a, b);
    fmpq_mpoly_add(sum.value, sum.value, term.value, context_);
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    Number term(*this);
    fmpq_mpoly_scalar_mul_fmpq(term.value, a.value, constants_[constant].get(), context_);
    fmpq_mpoly_add(sum.value, sum.value, term.value, context_);
  }

  /// 1, the symbols, and zeros.
  std::vector<Number> first_slots(std::size_t count) const {
    std::vector<Number> slots(count, zero());
    fmpq_mpoly_one(slots[0].value, context_);
    for (long i = 0; i < variables_; ++i) fmpq_mpoly_gen(slots[1 + i].value, i, context_);
    return slots;
  }

  void add_terms(const Number& polynomial, int order, ExpansionBuilder& builder) const {
    std::vector<ulong> powers(std::max<long>(variables_, 1));
    Rational coefficient;
    for (long term = 0; term < fmpq_mpoly_length(polynomial.value, context_); ++term) {
      check_cancelled();
      fmpq_mpoly_get_term_coeff_fmpq(coefficient.get(), polynomial.value, term, context_);
      fmpq_mpoly_get_term_exp_ui(powers.data(), polynomial.value, term, context_);
      Monomial monomial;
      for (int i = 0; i < variables_; ++i) {
        if (powers[i] != 0) monomial.push_back({i, static_cast<int>(powers[i])});
      }
      builder.add(order, coefficient, std::move(monomial));
    }
  }

 private:
  long variables_;
  fmpq_mpoly_ctx_t context_;
  std::vector<Rational> constants_;
};

}  // namespace

Expansion expansion_of(const Program& program) {
  if (!program.contraction.sums.empty()) throw std::logic_error("a contraction is not multiplied out");
  const PolynomialRing ring(program);
  std::vector<PolynomialRing::Number> slots = ring.first_slots(program.slot_count);
  lce_kernels_1::run_code(program.code, ring, slots);
  lce_kernels_1::run_code(program.closing_code, ring, slots);
  const auto order = static_cast<int>(program.results.size()) - 1;
  ExpansionBuilder builder(order, symbols_of(program));
  for (int n = 0; n <= order; ++n) ring.add_terms(slots[program.results[n]], n, builder);
  return builder.finish();
}

}  // namespace lce
