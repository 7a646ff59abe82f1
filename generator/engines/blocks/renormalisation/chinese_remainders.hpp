#pragma once

#include <optional>
#include <vector>

#include "generator/engines/blocks/integers.hpp"
#include "runtime/algebra/rational.hpp"

namespace lce::blocks {

/// Finds fractions from their residues modulo a fixed list of distinct primes, with FLINT.
/// Threads may share one, if each has its own Workspace.
class ChineseRemainders {
 public:
  class Workspace {
   public:
    explicit Workspace(const ChineseRemainders& owner) { fmpz_comb_temp_init(scratch_, owner.comb_); }
    ~Workspace() { fmpz_comb_temp_clear(scratch_); }
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

   private:
    friend class ChineseRemainders;
    fmpz_comb_temp_t scratch_;
    Integer combined_;
    BigInteger above_, next_above_, below_, next_below_, quotient_, best_above_, best_below_;
  };

  explicit ChineseRemainders(const std::vector<mp_limb_t>& primes) {
    fmpz_comb_init(comb_, primes.data(), std::ssize(primes));
    for (const mp_limb_t prime : primes) modulus_ *= prime;
  }
  ~ChineseRemainders() { fmpz_comb_clear(comb_); }
  ChineseRemainders(const ChineseRemainders&) = delete;
  ChineseRemainders& operator=(const ChineseRemainders&) = delete;

  /// The fraction p/q with these residues, one for each prime, if |p q| is far below the product M of the
  /// primes. Euclid's algorithm then meets a quotient near M / |p q| (Monagan, ISSAC 2004, 243). This needs
  /// fewer primes than bounds on both p and q would, but it may give a wrong fraction if they are too few.
  std::optional<Rational> likely_fraction(const mp_limb_t* residues, Workspace& own) const {
    constexpr std::size_t least_bits = 10, sure_bits = 32;
    fmpz_multi_CRT_ui(own.combined_.get(), residues, comb_, own.scratch_, 0);
    fmpz_get_mpz(own.next_above_.get_mpz_t(), own.combined_.get());
    own.above_ = modulus_, own.below_ = 0, own.next_below_ = 1;
    std::size_t best_bits = 0;
    while (own.next_above_ != 0 && best_bits < sure_bits) {
      mpz_tdiv_qr(own.quotient_.get_mpz_t(), own.above_.get_mpz_t(), own.above_.get_mpz_t(),
                  own.next_above_.get_mpz_t());
      const std::size_t bits = mpz_sizeinbase(own.quotient_.get_mpz_t(), 2);
      if (bits >= least_bits && bits > best_bits)
        best_bits = bits, own.best_above_ = own.next_above_, own.best_below_ = own.next_below_;
      mpz_submul(own.below_.get_mpz_t(), own.quotient_.get_mpz_t(), own.next_below_.get_mpz_t());
      own.above_.swap(own.next_above_), own.below_.swap(own.next_below_);
    }
    if (best_bits == 0) return std::nullopt;
    return integer_of(own.best_above_) / integer_of(own.best_below_);
  }

 private:
  fmpz_comb_t comb_;
  BigInteger modulus_ = 1;
};

}  // namespace lce::blocks
