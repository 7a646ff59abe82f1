#pragma once

#include <map>
#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "templates/include/lce_kernels/program/program.hpp"

namespace lce {

using lce_kernels_1::Program;

/// Records arithmetic as a `Program`.
class ProgramBuilder {
 public:
  /// `factor` times the result of a statement. Statement 0 gives 1, so a rational is a value too.
  struct Value {
    Rational factor = 0;
    std::uint32_t statement = 0;

    bool is_zero() const { return factor.is_zero(); }
    Value operator*(const Rational& number) const { return {factor * number, statement}; }
  };

  /// Collects the terms of a statement.
  class Sum {
   public:
    void add(const Value& value) { add(value, {1}); }
    void add(const Value& first, const Value& second);

   private:
    friend class ProgramBuilder;
    struct Product {
      Rational factor;
      std::uint32_t first, second;
    };
    Rational number_;
    std::vector<Product> products_;
  };

  Value symbol(const Symbol& wanted);

  /// The value of `sum`, which is left empty.
  Value total(Sum& sum);
  Value product(const Value& first, const Value& second);

  /// The number of a constant, and that of a statement with just this value: what a contraction refers to.
  std::uint32_t constant(const Rational& value);
  std::uint32_t statement(const Value& value);

  /// The program for `results`, without the statements that it does not need, and in as few slots as can hold
  /// what is needed at one time. A `contraction` has statements where it will have slots. If it has any
  /// skeleton, its sums are added to the results.
  Program finish(const std::vector<Value>& results, lce_kernels_1::Contraction contraction = {});

 private:
  struct Product {
    std::uint32_t constant, first, second;
  };

  std::uint32_t end_statement();
  std::vector<std::uint32_t> last_uses(const std::vector<std::uint32_t>& kept) const;
  std::vector<std::uint32_t> write_code(const std::vector<std::uint32_t>& kept, Program& program) const;

  std::vector<Product> products_;
  std::vector<std::size_t> ends_ = {0};  ///< of the products of each statement; a symbol has none
  std::map<Symbol, std::uint32_t> symbols_;
  std::map<Rational, std::uint32_t> constants_ = {{1, 0}};
};

}  // namespace lce
