#include "generator/engines/blocks/renormalisation/reconstruction.hpp"

#include <algorithm>
#include <atomic>
#include <optional>

#include "generator/engines/blocks/renormalisation/chinese_remainders.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

/// Enough for the common series up to order 20.
constexpr std::size_t first_primes = 4;
constexpr std::size_t terms_per_task = 64;

/// All but the last, which confirms what the others give.
std::vector<mp_limb_t> lifting_primes(const std::vector<PrimeField>& fields) {
  std::vector<mp_limb_t> primes(fields.size() - 1);
  std::transform(fields.begin(), fields.end() - 1, primes.begin(), std::mem_fn(&PrimeField::prime));
  return primes;
}

/// One series modulo several primes, with like terms lined up.
class Images {
 public:
  Images(const std::vector<PrimeField>& fields, const std::vector<SparseSeries>& images, std::size_t lanes)
      : fields_(fields), lanes_(lanes), remainders_(lifting_primes(fields)) {
    HashIndex index;
    for (std::size_t prime = 0; prime < images.size(); ++prime) {
      for (std::size_t term = 0; term < images[prime].size(); ++term) {
        if (term % terms_per_task == 0) check_cancelled();
        const Exponents exponents = images[prime].exponents[term];
        const auto [number, is_new] = index.insert(
            hash_of(exponents), [&](std::uint32_t other) { return exponents_[other] == exponents; });
        if (is_new) exponents_.push_back(exponents);
        lanes_by_prime_.resize(exponents_.size() * images.size());
        lanes_by_prime_[number * images.size() + prime] = &images[prime].values[term * lanes];
      }
    }
  }

  std::size_t size() const { return exponents_.size(); }

  /// Appends the coefficients of the terms from `first` up to `end` that are not zero. False if the primes
  /// are too few.
  bool lift(std::size_t first, std::size_t end, std::vector<ExactTerm>& exact) const {
    ChineseRemainders::Workspace workspace(remainders_);
    const PrimeField& spare = fields_.back();
    std::vector<mp_limb_t> residues(fields_.size());
    for (std::size_t term = first; term < end; ++term) {
      for (std::size_t lane = 0; lane < lanes_; ++lane) {
        for (std::size_t prime = 0; prime < fields_.size(); ++prime) {
          const Residue* const lanes = lanes_by_prime_[term * fields_.size() + prime];
          residues[prime] = lanes == nullptr ? 0 : fields_[prime].integer(lanes[lane]);
        }
        if (std::ranges::all_of(residues, std::logical_not())) continue;
        std::optional<Rational> fraction = remainders_.small_fraction(residues.data(), workspace);
        if (!fraction) return false;
        const Residue check = spare.of(static_cast<long>(residues.back()));
        if (spare.of(fraction->numerator()) != spare.times(check, spare.of(fraction->denominator())))
          return false;
        exact.push_back({exponents_[term], lane, std::move(*fraction)});
      }
    }
    return true;
  }

 private:
  const std::vector<PrimeField>& fields_;
  std::size_t lanes_;
  ChineseRemainders remainders_;
  std::vector<Exponents> exponents_;
  std::vector<const Residue*> lanes_by_prime_;
};

std::optional<std::vector<ExactTerm>> lifted(const Images& images, int threads) {
  std::vector<std::vector<ExactTerm>> parts((images.size() + terms_per_task - 1) / terms_per_task);
  std::atomic<bool> enough = true;
  parallel_for(parts.size(), threads, [&](std::size_t part, int) {
    const std::size_t end = std::min(images.size(), (part + 1) * terms_per_task);
    if (enough && !images.lift(part * terms_per_task, end, parts[part])) enough = false;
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
