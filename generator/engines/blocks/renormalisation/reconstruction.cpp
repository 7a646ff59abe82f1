#include "generator/engines/blocks/renormalisation/reconstruction.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "generator/engines/blocks/renormalisation/chinese_remainders.hpp"
#include "runtime/algebra/hash_index.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::blocks {
namespace {

/// Few series need more than so many primes.
constexpr int usual_primes = 4;
constexpr std::size_t terms_per_task = 64;

std::vector<mp_limb_t> primes_of(const std::vector<PrimeField>& fields) {
  std::vector<mp_limb_t> primes(fields.size());
  std::ranges::transform(fields, primes.begin(), &PrimeField::prime);
  return primes;
}

/// One series modulo several primes, with like terms lined up.
class Images {
 public:
  Images(const std::vector<PrimeField>& fields, const std::vector<SparseSeries>& images, std::size_t lanes)
      : fields_(fields), lanes_(lanes), remainders_(primes_of(fields)) {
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
  bool lift(std::size_t first, std::size_t end, const CumulantPacking* packing,
            std::vector<ExactTerm>& exact) const {
    ChineseRemainders::Workspace workspace(remainders_);
    std::vector<mp_limb_t> residues(fields_.size());
    for (std::size_t term = first; term < end; ++term) {
      const Monomial monomial = packing == nullptr ? Monomial() : packing->monomial(exponents_[term]);
      for (std::size_t lane = 0; lane < lanes_; ++lane) {
        for (std::size_t prime = 0; prime < fields_.size(); ++prime) {
          const Residue* const lanes = lanes_by_prime_[term * fields_.size() + prime];
          residues[prime] = lanes == nullptr ? 0 : fields_[prime].integer(lanes[lane]);
        }
        if (std::ranges::all_of(residues, std::logical_not())) continue;
        std::optional<Rational> fraction = remainders_.likely_fraction(residues.data(), workspace);
        if (!fraction) return false;
        ExactTerm& found = exact.emplace_back(ExactTerm{exponents_[term], lane, std::move(*fraction), {}});
        found.monomial.reserve(monomial.size() + 2);  // for N and d
        found.monomial.assign(monomial.begin(), monomial.end());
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

std::optional<std::vector<ExactTerm>> lifted(const Images& images, const CumulantPacking* packing,
                                             int threads) {
  std::vector<std::vector<ExactTerm>> parts((images.size() + terms_per_task - 1) / terms_per_task);
  std::atomic<bool> enough = true;
  parallel_for(parts.size(), threads, [&](std::size_t part, int) {
    const std::size_t end = std::min(images.size(), (part + 1) * terms_per_task);
    if (enough && !images.lift(part * terms_per_task, end, packing, parts[part])) enough = false;
  });
  if (!enough) return std::nullopt;
  std::vector<ExactTerm> exact;
  for (std::vector<ExactTerm>& part : parts) std::ranges::move(part, std::back_inserter(exact));
  return exact;
}

}  // namespace

PrimeField Reconstruction::next_field() const {
  return PrimeField(n_nextprime(fields_.empty() ? std::uint64_t{1} << 62 : fields_.back().prime(), 1));
}

std::vector<ExactTerm> Reconstruction::next_guess() {
  const auto at_once = static_cast<std::size_t>(std::min(thread_count(threads_), usual_primes));
  for (;;) {
    const std::size_t known = fields_.size();
    const std::size_t added = std::max({known == 0 ? std::size_t{2} : 1, at_once, known / 4 * 2});
    while (fields_.size() < known + added) fields_.push_back(next_field());
    images_.resize(fields_.size());
    parallel_for(added, threads_,
                 [&](std::size_t index, int) { images_[known + index] = image_(fields_[known + index]); });
    if (auto exact = lifted(Images(fields_, images_, lanes_), packing_, threads_)) return std::move(*exact);
  }
}

}  // namespace lce::blocks
