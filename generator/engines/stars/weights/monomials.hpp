#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "runtime/algebra/disorder.hpp"
#include "runtime/algebra/expansion.hpp"

namespace lce::stars {

/// The highest order for links of several strengths: `Monomials::shape_of` needs 64 bits there. Symmetric
/// links reach twice that.
constexpr int most_moment_order = 32;

/// Numbers the monomials of a star table up to an order, as shape * extras() + extra.
///
/// The *shape* is the product t_i t_j ... of moments, or t^n for links of one strength. Shapes ascend in
/// degree. The *extra* holds the powers of p, b and rho as digits, so the extras of two monomials add in
/// their product.
class Monomials {
 public:
  Monomials(const Disorder& disorder, int order);

  int order() const { return static_cast<int>(first_shapes_.size()) - 2; }
  std::uint32_t extras() const { return extras_; }
  std::uint32_t size() const { return first_shapes_.back() * extras_; }
  /// The first shape of a degree, which may be one past the order.
  std::uint32_t first_shape(int degree) const { return first_shapes_[degree]; }
  int degree(std::uint32_t shape) const { return degrees_[shape]; }

  /// The product of `shape` with each shape, as far as the order allows.
  const std::uint32_t* products(std::uint32_t shape) const { return &products_[product_rows_[shape]]; }

  /// The shape of a product of moments, from the sum of their keys. `moment_key(0)` is 0.
  std::uint64_t moment_key(int n) const { return moment_keys_[n]; }
  std::uint32_t shape_of(std::uint64_t key) const { return shapes_.find(key)->second; }

  /// What one power of p, of b and of rho adds to the extra; 0 if it is no symbol.
  std::uint32_t presence = 0, bias = 0, occupancy = 0;

  /// The monomial with this number, in the symbols of `builder`.
  Monomial monomial(std::uint32_t number, ExpansionBuilder& builder) const;

 private:
  void add_partitions(int degree, int rest, int largest, std::uint64_t key);

  int step_;  ///< between the degrees that occur
  bool one_strength_;
  std::uint32_t extras_ = 1;
  std::vector<std::uint32_t> first_shapes_, products_;
  std::vector<std::size_t> product_rows_;
  std::vector<int> degrees_;
  std::vector<std::uint64_t> moment_keys_, keys_;
  std::unordered_map<std::uint64_t, std::uint32_t> shapes_;
};

}  // namespace lce::stars
