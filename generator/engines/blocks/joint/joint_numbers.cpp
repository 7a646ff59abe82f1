#include "generator/engines/blocks/joint/joint_numbers.hpp"

#include <flint/ulong_extras.h>

#include <map>

#include "generator/engines/blocks/renormalisation/reconstruction.hpp"
#include "runtime/algebra/program/running.hpp"

namespace lce::blocks {
namespace {

/// Arithmetic modulo several primes at once, which share the work of finding the states of a contraction.
struct ModularRing {
  static constexpr std::size_t primes = 6;
  using Number = std::array<Residue, primes>;

  std::vector<PrimeField> fields;
  std::vector<Number> constants;

  /// With the primes from `first` on.
  ModularRing(const Program& program, std::uint64_t first) {
    for (; fields.size() < primes; first = n_nextprime(first, 1)) fields.emplace_back(first);
    for (const Rational& constant : constants_of(program)) constants.push_back(of(constant));
  }

  Number of(const Rational& value) const {
    Number number{};
    for (std::size_t i = 0; i < primes; ++i) number[i] = fields[i].of(value);
    return number;
  }
  static Number zero() { return {}; }
  Number one() const { return constants[0]; }
  static bool is_zero(const Number& number) { return number == zero(); }
  void set_product(Number& target, const Number& a, const Number& b) const {
    for (std::size_t i = 0; i < primes; ++i) target[i] = fields[i].times(a[i], b[i]);
  }
  void add_product(Number& sum, const Number& a, const Number& b) const {
    for (std::size_t i = 0; i < primes; ++i) sum[i] = fields[i].plus(sum[i], fields[i].times(a[i], b[i]));
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    add_product(sum, constants[constant], a);
  }
};

/// A contraction has billions of products, which are far quicker modulo a few primes than in fractions.
std::vector<Rational> by_residues(const Program& program, const std::vector<Rational>& inputs, int threads) {
  std::map<std::uint64_t, Lanes> images;  // by prime
  const auto image = [&](const PrimeField& field) {
    if (!images.contains(field.prime())) {
      const ModularRing ring(program, field.prime());
      std::vector slots = {ring.one()};
      for (const Rational& input : inputs) slots.push_back(ring.of(input));
      for (const auto& result : run_on_threads(program, ring, slots, {.threads = threads})) {
        for (std::size_t i = 0; i < ModularRing::primes; ++i)
          images[ring.fields[i].prime()].push_back(result[i]);
      }
    }
    return SparseSeries::term(0, images.at(field.prime()));
  };
  for (Reconstruction reconstruction(image, program.results.size(), nullptr, 1);;) {
    std::vector<Rational> results(program.results.size());
    for (ExactTerm& term : reconstruction.next_guess()) results[term.lane] = std::move(term.coefficient);
    const PrimeField spare = reconstruction.next_field();
    if (std::ranges::equal(results, image(spare).values, {},
                           [&](const Rational& result) { return spare.of(result); }))
      return results;
  }
}

}  // namespace

std::vector<Rational> exact_results(const Program& program, const SymbolValues& values, int threads) {
  std::vector<Rational> inputs;
  for (const Symbol& symbol : symbols_of(program)) inputs.push_back(values(symbol));
  if (!program.contraction.sums.empty()) return by_residues(program, inputs, threads);
  std::vector<Rational> results;
  for (const Real& result :
       run_certified(program, std::vector<Real>(inputs.begin(), inputs.end()), false, {}))
    results.push_back(result.exact());
  return results;
}

}  // namespace lce::blocks
