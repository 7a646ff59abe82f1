#include "generator/engines/blocks/renormalisation/reconstruction.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

/// Enough for the common series up to order 20.
constexpr std::size_t first_primes = 4;
constexpr std::size_t terms_per_task = 64;

/// The fraction with the smallest terms that has this residue, if they are below the root of modulus / 2.
std::optional<BigRational> small_fraction(const BigInteger& residue, const BigInteger& modulus) {
  fmpz_t residue_view, modulus_view;
  fmpz_init_set_readonly(residue_view, residue.get_mpz_t());
  fmpz_init_set_readonly(modulus_view, modulus.get_mpz_t());
  fmpq_t found;
  fmpq_init(found);
  std::optional<BigRational> fraction;
  if (fmpq_reconstruct_fmpz(found, residue_view, modulus_view) != 0) {
    fmpq_get_mpq(fraction.emplace().get_mpq_t(), found);
  }
  fmpq_clear(found);
  fmpz_clear_readonly(residue_view);
  fmpz_clear_readonly(modulus_view);
  return fraction;
}

/// The images of one series, with their terms lined up.
class Images {
 public:
  Images(const std::vector<PrimeField>& fields, const std::vector<SparseSeries>& images, std::size_t lanes)
      : fields_(fields), lanes_(lanes) {
    HashIndex index;
    for (std::size_t prime = 0; prime < images.size(); ++prime) {
      for (std::size_t term = 0; term < images[prime].size(); ++term) {
        const Exponents exponents = images[prime].exponents[term];
        const auto [number, is_new] = index.insert(
            hash_of(exponents), [&](std::uint32_t other) { return exponents_[other] == exponents; });
        if (is_new) exponents_.push_back(exponents);
        lanes_by_prime_.resize(exponents_.size() * images.size());
        lanes_by_prime_[number * images.size() + prime] = &images[prime].values[term * lanes];
      }
    }
    for (std::size_t prime = 0; prime + 1 < fields.size(); ++prime) modulus_ *= fields[prime].prime();
    for (std::size_t prime = 0; prime + 1 < fields.size(); ++prime) {
      const PrimeField& field = fields[prime];
      const BigInteger others = modulus_ / field.prime();
      units_.emplace_back(others * field.integer(field.over(field.of(1), field.of(others))));
    }
  }

  std::size_t size() const { return exponents_.size(); }

  /// Appends the coefficients of one term that are not zero. False if the primes are too few.
  bool lift(std::size_t term, std::vector<ExactTerm>& exact) const {
    BigInteger combined;
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      const auto residue = [&](std::size_t prime) {
        const Residue* const lanes = lanes_by_prime_[term * fields_.size() + prime];
        return lanes == nullptr ? 0 : lanes[lane];
      };
      combined = 0;
      for (std::size_t prime = 0; prime < units_.size(); ++prime) {
        mpz_addmul_ui(combined.get_mpz_t(), units_[prime].get_mpz_t(),
                      fields_[prime].integer(residue(prime)));
      }
      const Residue check = residue(units_.size());
      if (combined == 0 && check == 0) continue;
      std::optional<BigRational> fraction = small_fraction(combined % modulus_, modulus_);
      const PrimeField& spare = fields_.back();
      if (!fraction || spare.of(fraction->get_num()) != spare.times(check, spare.of(fraction->get_den()))) {
        return false;
      }
      exact.push_back({exponents_[term], lane, std::move(*fraction)});
    }
    return true;
  }

 private:
  const std::vector<PrimeField>& fields_;
  std::size_t lanes_;
  std::vector<Exponents> exponents_;
  std::vector<const Residue*> lanes_by_prime_;
  BigInteger modulus_ = 1;
  std::vector<BigInteger> units_;  ///< 1 modulo one prime, and 0 modulo the others
};

std::optional<std::vector<ExactTerm>> lifted(const Images& images, int threads) {
  std::vector<std::vector<ExactTerm>> parts((images.size() + terms_per_task - 1) / terms_per_task);
  std::atomic<bool> enough = true;
  parallel_for(parts.size(), threads, [&](std::size_t part, int) {
    const std::size_t end = std::min(images.size(), (part + 1) * terms_per_task);
    for (std::size_t term = part * terms_per_task; term < end && enough; ++term) {
      if (!images.lift(term, parts[part])) enough = false;
    }
  });
  if (!enough) return std::nullopt;
  std::vector<ExactTerm> exact;
  for (std::vector<ExactTerm>& part : parts) std::ranges::move(part, std::back_inserter(exact));
  return exact;
}

}  // namespace

std::vector<ExactTerm> exact_terms(const std::function<SparseSeries(const PrimeField&)>& image,
                                   std::size_t lanes, int threads) {
  std::vector<PrimeField> fields;
  std::vector<SparseSeries> images;
  BigInteger prime = BigInteger(1) << 62;
  for (std::size_t wanted = first_primes;; wanted += wanted / 4 * 2) {
    const std::size_t known = fields.size();
    while (fields.size() < wanted) {
      mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
      fields.emplace_back(prime.get_ui());
    }
    images.resize(wanted);
    parallel_for(wanted - known, threads,
                 [&](std::size_t index, int) { images[known + index] = image(fields[known + index]); });
    if (auto exact = lifted(Images(fields, images, lanes), threads)) return std::move(*exact);
  }
}

}  // namespace lce::blocks
