#pragma once

#include <optional>
#include <vector>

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
  };

  explicit ChineseRemainders(const std::vector<mp_limb_t>& primes) {
    fmpz_comb_init(comb_, primes.data(), std::ssize(primes));
    for (const mp_limb_t prime : primes) modulus_ *= prime;
  }
  ~ChineseRemainders() { fmpz_comb_clear(comb_); }
  ChineseRemainders(const ChineseRemainders&) = delete;
  ChineseRemainders& operator=(const ChineseRemainders&) = delete;

  /// The fraction p/q with these residues, one for each prime, if there is one with |p|, q <= sqrt(M / 2).
  /// M is the product of the primes.
  std::optional<Rational> small_fraction(const mp_limb_t* residues, Workspace& workspace) const {
    fmpz_multi_CRT_ui(workspace.combined_.get(), residues, comb_, workspace.scratch_, 0);
    Rational fraction;
    if (fmpq_reconstruct_fmpz(fraction.get(), workspace.combined_.get(), modulus_.get()) == 0)
      return std::nullopt;
    return fraction;
  }

 private:
  fmpz_comb_t comb_;
  Integer modulus_ = 1;
};

}  // namespace lce::blocks
