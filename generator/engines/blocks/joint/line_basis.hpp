#pragma once

#include <utility>
#include <vector>

#include "runtime/algebra/symbols.hpp"
#include "runtime/algebra/variables.hpp"

namespace lce::blocks {

/// The components that the lines of joint spins carry, chosen so that the symmetries of the measure make as
/// many vertices vanish as they can.
///
/// In the plane of a rotation these are z = x + iy and its conjugate, since x x' + y y' = (z z'* + z* z')
/// / 2. Such a line has z at one end and z* at the other. Each symmetry then multiplies each component by a
/// phase, and a cumulant vanishes unless the *charges* of its components, which are those phases, add up to
/// 0.
class LineBasis {
 public:
  using Indices = std::vector<int>;
  using Permutation = std::vector<int>;

  explicit LineBasis(const Variables& variables);

  int size() const { return static_cast<int>(partners_.size()); }
  /// For each component, the one at the other end of its lines.
  const std::vector<int>& partners() const { return partners_; }
  /// The factor of a line, without its hopping strength.
  const Rational& metric(int component) const { return metrics_[component]; }
  /// The first component that a symmetry relates to this one. The two have equal hopping strengths.
  int representative(int component) const { return representatives_[component]; }

  /// The field H couples to the sum of these components with these factors, and the derivative of order
  /// `legs` by H gains the factor `source_phase(legs)`.
  const std::vector<std::pair<int, Rational>>& source() const { return source_; }
  int source_phase(int legs) const;
  /// Whether a symmetry changes the component that H couples to.
  bool has_charged_source() const;

  /// The charge of a cumulant under each symmetry.
  std::vector<int> charges(const Indices& indices) const;
  /// Entry h holds the charges that h factors H can make up for, and fewer cannot.
  std::vector<std::vector<std::vector<int>>> charges_by_field(int legs) const;

  /// Generators of the permutations of the components that leave the measure unchanged; with `keep_source`,
  /// of those that leave the term of H unchanged too.
  std::vector<Permutation> permutations(bool keep_source) const;

  /// A cumulant in this basis, as a sum of those of the spin's own components.
  std::vector<std::pair<Symbol, Rational>> cumulant(const Indices& indices) const;

 private:
  /// The phase of the component a is exp(2 pi i values[a] / modulus); modulus 0 stands for all angles.
  struct Charge {
    int modulus;
    std::vector<int> values;
  };

  void add_sign_change(std::uint32_t set);
  Indices in_standard_order(Indices indices) const;

  std::vector<Symmetries::Rotation> planes_;
  std::vector<std::vector<int>> exchanges_;  ///< without the components in planes
  std::vector<Charge> charges_;
  std::vector<int> partners_, representatives_;
  std::vector<Rational> metrics_;
  std::vector<std::pair<int, Rational>> source_;
  int along_;
  bool source_is_imaginary_ = false;  ///< it is y = (z - z*) / 2i
};

}  // namespace lce::blocks
