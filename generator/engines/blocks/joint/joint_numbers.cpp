#include "generator/engines/blocks/joint/joint_numbers.hpp"

#include "generator/engines/blocks/renormalisation/reconstruction.hpp"
#include "runtime/algebra/program/running.hpp"

namespace lce::blocks {
namespace {

struct ModularRing {
  using Number = Residue;

  PrimeField field;
  std::vector<Residue> constants;

  static Number zero() { return 0; }
  Number one() const { return constants[0]; }
  static bool is_zero(Number number) { return number == 0; }
  void set_product(Number& target, Number a, Number b) const { target = field.times(a, b); }
  void add_product(Number& sum, Number a, Number b) const { sum = field.plus(sum, field.times(a, b)); }
  void add_scaled(Number& sum, std::uint32_t constant, Number a) const { add_product(sum, constants[constant], a); }
};

/// A contraction has billions of products, which are far quicker modulo a few primes than in fractions.
std::vector<Rational> by_residues(const Program& program, const std::vector<Rational>& inputs, int threads) {
  const std::vector<Rational> constants = constants_of(program);
  const auto image = [&](const PrimeField& field) {
    ModularRing ring{field, {}};
    for (const Rational& constant : constants) ring.constants.push_back(field.of(constant));
    std::vector<Residue> slots = {ring.one()};
    for (const Rational& input : inputs) slots.push_back(field.of(input));
    return SparseSeries::term(0, run_on_threads(program, ring, std::move(slots), program.contraction.order, 1));
  };
  std::vector<Rational> results(program.results.size());
  for (ExactTerm& term : exact_terms(image, results.size(), threads)) results[term.lane] = std::move(term.coefficient);
  return results;
}

}  // namespace

std::vector<Rational> exact_results(const Program& program, const SymbolValues& values, int threads) {
  std::vector<Rational> inputs;
  for (const Symbol& symbol : symbols_of(program)) inputs.push_back(values(symbol));
  if (!program.contraction.sums.empty()) return by_residues(program, inputs, threads);
  std::vector<Rational> results;
  for (const Real& result : run_in_reals(program, std::vector<Real>(inputs.begin(), inputs.end())))
    results.push_back(result.exact());
  return results;
}

}  // namespace lce::blocks
