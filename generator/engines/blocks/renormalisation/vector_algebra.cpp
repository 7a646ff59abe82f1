// O(N) vertices in a field H along the unit vector e.
//
// A dressed vertex of degree n is a symmetric tensor that rotations about e leave unchanged. With z a
// Gaussian vector and Y_k the harmonic polynomial of rank k about e, it is sum_k M_k <z...z Y_k(z)>, where
//
//   M_k = Y_k(d) Laplacian^((n-k)/2) W / (k! Y_k(e) (N+2k) (N+2k+2) ... (N+n+k-2)).
//
// The table instead has vertices <z...z (z.e)^legs>, a sum over pairings, and expanding Y_k relates the two.

#include <algorithm>

#include "generator/engines/blocks/renormalisation/vertex_algebra.hpp"

namespace lce::blocks {
namespace {

constexpr char16_t along_field = 0, laplacian = 1;

class VectorAlgebra : public VertexAlgebra {
 public:
  VectorAlgebra(const PrimeField& field, const FillingTask& task, const Weights& weights, std::string species)
      : field_(field),
        task_(task),
        legs_(task.legs),
        lanes_(static_cast<int>(weights.values_of_n.size())),
        weights_(weights),
        species_(std::move(species)) {
    for (int legs = 0; legs <= legs_; legs += 2) {
      Lanes& factor = leg_factors_.emplace_back();
      for (const long n : weights_.values_of_n) {
        factor.push_back(field_.over(field_.of(n), rising(n, legs / 2)));
      }
    }
    const Residue line = field_.of(weights.lines.front());
    line_powers_.assign(1, field_.of(1));
    while (std::ssize(line_powers_) <= task.order)
      line_powers_.push_back(field_.times(line_powers_.back(), line));
  }

  VertexOperator vertex_operator(int type) const override {
    const int lines = task_.degree(type), legs = task_.legs_through(type);
    VertexOperator result;
    for (int rank = legs; rank <= most_legs_at(lines, legs_); rank += 2) {
      const int pairs = (lines - rank) / 2, traced = (rank - legs) / 2;
      for (int lane = 0; lane < lanes_; ++lane) {
        const long n = weights_.values_of_n[lane];
        Residue at_e = 0;
        for (int term = 0; 2 * term <= rank; ++term) at_e = field_.plus(at_e, harmonic(n, rank, term));
        const Residue norm =
            field_.times(field_.times(factorial_of(rank), at_e), rising(n + 2L * rank, pairs));
        const Residue share =
            field_.over(field_.times(harmonic(n, rank, traced), rising(n + lines + legs, traced)), norm);
        for (int term = 0; 2 * term <= rank; ++term) {
          Lanes& lanes =
              result[Derivative(rank - 2 * term, along_field) + Derivative(pairs + term, laplacian)];
          lanes.resize(lanes_);
          lanes[lane] = field_.plus(lanes[lane], field_.times(share, harmonic(n, rank, term)));
        }
      }
    }
    return result;
  }

  VertexOperator self_loop(int order) const override {
    if (order != 1) return {};
    return {{Derivative(1, laplacian), Lanes(lanes_, field_.over(line_powers_[1], field_.of(2)))}};
  }

  // W0 depends on H^2 alone, so a Laplacian turns v_(m+2) / (m+1)!! into (N + m) times that.
  SparseSeries bare_vertex(const Derivative& derivative) override {
    const auto along = static_cast<int>(std::ranges::count(derivative, along_field));
    const int laplacians = static_cast<int>(derivative.size()) - along;
    SparseSeries series;
    for (int field = along % 2; field <= legs_; field += 2) {
      const int index = along + field + 2 * laplacians;
      if (index == 0) continue;
      const Exponents symbol = weights_.packing.site(index, species_);
      const Residue scale = field_.over(
          symbol != 0 ? field_.of(1) : field_.of(weights_.cumulant(species_, Derivative(index, 0))),
          field_.times(factorial_of(field), rising(along + field + 1, laplacians)));
      Lanes lanes;
      for (const long n : weights_.values_of_n) {
        lanes.push_back(field_.times(scale, rising(n + along + field, laplacians)));
      }
      series.append(symbol + grade(0, field), lanes);
    }
    return series;
  }

  // The table's O(N) factor pairs the legs at one extra vertex, and is divided by N. For legs along e,
  // multiply it by N / (N (N + 2) ... (N + legs - 2)).
  Exponents weigh_block(std::span<const std::uint16_t> types, std::span<Residue> lanes) const override {
    int ends = 0, legs = 0;
    for (const int type : types) ends += task_.degree(type), legs += task_.legs_through(type);
    for (int lane = 0; lane < lanes_; ++lane) {
      lanes[lane] =
          field_.times(lanes[lane], field_.times(leg_factors_[legs / 2][lane], line_powers_[ends / 2]));
    }
    return grade(ends / 2);
  }

 private:
  Residue factorial_of(int n) const { return field_.of(static_cast<long>(factorial[n])); }

  /// start (start + 2) ..., with `count` factors.
  Residue rising(long start, int count) const {
    Residue result = field_.of(1);
    for (int factor = 0; factor < count; ++factor)
      result = field_.times(result, field_.of(start + 2L * factor));
    return result;
  }

  /// The coefficient of (z.e)^(rank - 2 term) (z.z)^term in Y_rank.
  Residue harmonic(long n, int rank, int term) const {
    if (term == 0) return field_.of(1);
    const auto pairings =
        static_cast<long>(factorial[rank] / factorial[term] / factorial[rank - 2 * term] >> term);
    return field_.over(field_.of(term % 2 == 0 ? pairings : -pairings),
                       rising(n + 2L * (rank - 1 - term), term));
  }

  PrimeField field_;
  const FillingTask& task_;
  int legs_, lanes_;
  const Weights& weights_;
  std::string species_;
  std::vector<Lanes> leg_factors_;
  std::vector<Residue> line_powers_;
};

}  // namespace

std::unique_ptr<VertexAlgebra> vector_algebra(const PrimeField& field, const FillingTask& task,
                                              const Weights& weights, const std::string& species) {
  return std::make_unique<VectorAlgebra>(field, task, weights, species);
}

}  // namespace lce::blocks
