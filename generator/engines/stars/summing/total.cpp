#include "generator/engines/stars/summing/total.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "generator/engines/stars/summing/subtraction.hpp"
#include "runtime/algebra/power_series.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::stars {
namespace {

/// The factors of the monomials, for each part of a value that occurs.
using PartSums = std::map<std::uint32_t, std::vector<Integer>>;

int latest_onset(const StarJob& job) {
  int latest = 0;
  for (const std::uint32_t entry : job.counted) latest = std::max(latest, job.catalogue[entry].onset);
  return latest;
}

/// The sum of the weights, for each column and sample. A last column has the stars of the latest onset, each
/// with an arbitrary factor so that errors do not cancel.
std::vector<std::vector<PartSums>> weight_sums(const StarJob& job, const std::vector<std::string>& pieces,
                                               int threads) {
  const int latest = latest_onset(job);
  std::vector numbers(job.space.columns() + 1, std::vector<Integer>(job.catalogue.size()));
  parallel_for(pieces.size(), threads, [&](std::size_t piece, int) {
    read_piece(job, piece, pieces[piece], [&](std::uint32_t entry, const StarRecord& record) {
      for (std::size_t column = 0; column < record.copies.size(); ++column)
        numbers[column][entry] = record.copies[column];
      if (job.catalogue[entry].onset == latest) numbers.back()[entry] = 1 + mixed_bits(entry) % 1024;
    });
  });
  std::vector sums(numbers.size(), std::vector<PartSums>(job.samples()));
  parallel_for(numbers.size(), threads, [&](std::size_t column, int) {
    const std::vector<Integer> coefficients =
        value_coefficients(job.catalogue, job.problem.order, std::move(numbers[column]));
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
      check_cancelled();
      read_piece(job, piece, pieces[piece], [&](std::uint32_t entry, const StarRecord& record) {
        for (std::size_t sample = 0; sample < job.samples(); ++sample) {
          for (const auto& [part, monomial, factor] : record.values[sample]) {
            std::vector<Integer>& sum =
                sums[column][sample].try_emplace(part, job.monomials.size()).first->second;
            sum[monomial].add_product(coefficients[entry], factor);
          }
        }
      });
    }
  });
  return sums;
}

void check_onset(const StarJob& job, const std::vector<PartSums>& last_stars) {
  const std::size_t early =
      std::size_t{job.monomials.first_shape(latest_onset(job))} * job.monomials.extras();
  for (const PartSums& parts : last_stars) {
    for (const auto& [part, sum] : parts) {
      if (std::any_of(sum.begin(), sum.begin() + early, [](const Integer& factor) { return factor != 0; }))
        throw std::logic_error("the weight of a star graph starts too early");
    }
  }
}

/// The polynomial in `symbol` that is 1 at one of the points and 0 at the others.
PowerSeries lagrange_basis(const SeriesRing& ring, const Symbol& symbol, const std::vector<int>& points,
                           int chosen) {
  PowerSeries basis = ring.term(1);
  for (const int point : points) {
    if (point != chosen)
      basis = 1 / Rational(chosen - point) * basis * (ring.symbol(symbol) - ring.term(point));
  }
  return basis;
}

Expansion expansion_of(const Monomials& monomials, const std::vector<Integer>& factors) {
  ExpansionBuilder builder(monomials.order());
  for (std::uint32_t number = 0; number < factors.size(); ++number) {
    if (factors[number] != 0)
      builder.add(monomials.degree(number / monomials.extras()), factors[number],
                  monomials.monomial(number, builder));
  }
  return builder.finish();
}

/// The sum of the weights in a cell, for each part.
std::vector<PowerSeries> lattice_sums(const StarJob& job, const SeriesRing& ring,
                                      const std::vector<std::vector<PartSums>>& sums) {
  std::vector totals(part_of(static_cast<int>(job.space.class_sizes().size()), 0), ring.term(0));
  for (int column = 0; column < job.space.columns(); ++column) {
    PowerSeries factor = ring.term(0);
    const std::vector<Rational> polynomial = job.space.factor(column);
    for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient)
      factor = factor * ring.symbol(dimension_symbol) + ring.term(*coefficient);
    for (std::size_t index = 0; index < job.samples(); ++index) {
      const auto [states, replicas] = job.sample(index);
      const PowerSeries basis = factor * lagrange_basis(ring, star_symbols::states, job.states, states) *
                                lagrange_basis(ring, replicas_symbol, job.replicas, replicas);
      for (const auto& [part, sum] : sums[column][index])
        totals[part] += basis * ring.of(expansion_of(job.monomials, sum));
    }
  }
  return totals;
}

/// n . B^-1 n, where n has the sizes of the classes, and B = diag(n) + `sums` is the inverse of the lattice's
/// matrix of correlations, summed over pairs of classes. That is the sum of the correlations of a cell's
/// sites.
PowerSeries summed_correlations(const SeriesRing& ring, const std::vector<int>& sizes,
                                std::vector<PowerSeries> sums) {
  std::vector<PowerSeries> right;
  for (int first = 0; first < std::ssize(sizes); ++first) {
    right.push_back(ring.term(sizes[first]));
    sums[part_of(first, first)] += right.back();
  }
  PowerSeries total = ring.term(0);
  for (int last = static_cast<int>(sizes.size()) - 1; last >= 0; --last) {
    const PowerSeries inverse = sums[part_of(last, last)].reciprocal();
    total += right[last] * right[last] * inverse;
    for (int first = 0; first < last; ++first) {
      const PowerSeries ratio = sums[part_of(last, first)] * inverse;
      right[first] -= ratio * right[last];
      for (int second = 0; second <= first; ++second)
        sums[part_of(first, second)] -= ratio * sums[part_of(last, second)];
    }
  }
  return total;
}

}  // namespace

Expansion table_from_pieces(const StarJob& job, const std::vector<std::string>& pieces, int threads) {
  const std::vector<std::vector<PartSums>> sums = weight_sums(job, pieces, threads);
  check_onset(job, sums.back());

  const SeriesRing ring(job.problem.order, star_symbols::of_tables(job.problem.order));
  const std::vector<int> sizes = job.space.class_sizes();
  const Rational per_site = 1 / Rational(std::accumulate(sizes.begin(), sizes.end(), 0));
  std::vector<PowerSeries> totals = lattice_sums(job, ring, sums);
  if (traits(job.problem.observable).is_free_energy())
    return (per_site * totals[0].euler_integral()).expansion();
  const PowerSeries own =
      disorder_of(job.problem).occupancy ? ring.symbol(star_symbols::occupancy) : ring.term(1);
  return (per_site * own * summed_correlations(ring, sizes, std::move(totals))).expansion();
}

}  // namespace lce::stars
