#include "generator/engines/blocks/renormalisation/modular_series.hpp"

#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"
#include "generator/engines/blocks/renormalisation/stationary_point.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {

ModularSeries::ModularSeries(const FillingTask& task, const Job::Output& output, const BlockTable& table,
                             const Functionals& functionals, const Weights& weights)
    : task_(task),
      lattice_(output.lattice),
      first_channel_(output.first_channel),
      parts_(lattice_.channels.size() / lattice_.nodes),
      table_(table),
      weights_(weights),
      functionals_(functionals),
      routes_(task_.labelled ? chain_routes(*task_.labelled, task_.order) : std::vector<ChainRoute>()) {}

SparseSeries ModularSeries::operator()(const PrimeField& field) const {
  if (powers_of_n() * powers_of_d() == 1) return measured(field, lattice_.parameter.value_or(0));
  const auto in_n = lagrange_basis(field, first_lane_n, static_cast<int>(powers_of_n()));
  const auto in_d = lagrange_basis(field, 0, static_cast<int>(powers_of_d()));
  SeriesSum sum(field, powers_of_n() * powers_of_d());
  Lanes coefficients(powers_of_n() * powers_of_d());
  for (std::size_t d = 0; d < powers_of_d(); ++d) {
    const SparseSeries sums = measured(field, lattice_.parameter.value_or(static_cast<int>(d)));
    for (std::size_t term = 0; term < sums.size(); ++term) {
      if (term % 256 == 0) check_cancelled();
      const Exponents exponents = sums.exponents[term];
      for (std::size_t j = 0; j < powers_of_n(); ++j) {
        Residue at_d = 0;
        for (std::size_t lane = 0; lane < powers_of_n(); ++lane) {
          at_d = field.plus(at_d, field.times(sums.values[term * powers_of_n() + lane], in_n[lane][j]));
        }
        for (std::size_t i = 0; i < powers_of_d(); ++i)
          coefficients[i * powers_of_n() + j] = field.times(at_d, in_d[d][i]);
      }
      sum.add(exponents, coefficients.data(), field.of(1));
    }
  }
  return sum.terms();
}

SparseSeries ModularSeries::measured(const PrimeField& field, long parameter) const {
  const int field_power = task_.lists_pairs() ? 0 : task_.legs;
  const Residue derivatives = field.of(static_cast<long>(factorial[field_power]));
  const SparseSeries all = renormalised(field, parameter);
  SparseSeries kept;
  for (std::size_t term = 0; term < all.size(); ++term) {
    const Exponents exponents = all.exponents[term];
    if (grade_of(exponents) == grade(order_of(exponents), field_power, parts_ == 2 ? 1 : 0))
      kept.append(exponents, std::span(all.values).subspan(term * powers_of_n(), powers_of_n()));
  }
  for (Residue& value : kept.values) value = field.times(value, derivatives);
  return kept;
}

SparseSeries ModularSeries::renormalised(const PrimeField& field, long parameter) const {
  std::vector<DressedSite> sites;
  sites.reserve(task_.site_classes());
  for (int site_class = 0; site_class < task_.site_classes(); ++site_class) {
    sites.emplace_back(field, task_, weights_,
                       (task_.vector ? vector_algebra : bundle_algebra)(field, task_, weights_,
                                                                        task_.species_of_class(site_class)));
  }
  const RowCoefficients rows = row_coefficients(field, sites.front().algebra(), parameter);
  if (!task_.lists_pairs()) return stationary_free_energy(field, task_, std::move(sites), functionals_, rows);
  return stationary_correlations(field, task_, std::move(sites), functionals_, rows, routes_,
                                 weights_.orbit_unit);
}

std::vector<Residue> ModularSeries::channel_shares(const PrimeField& field, long parameter) const {
  const auto basis = lagrange_basis(field, 0, lattice_.nodes + 1);
  const BigInteger scale = table_scale(task_.order) * (task_.labelled ? task_.labelled->cell_sites : 1);
  std::vector<Residue> shares;
  for (int node = 1; node <= lattice_.nodes; ++node) {
    shares.push_back(field.over(value_at(field, basis[node], field.of(parameter)), field.of(scale)));
    if (parts_ == 2) shares.push_back(field.times(shares.back(), field.of(lattice_.spread_unit)));
  }
  return shares;
}

std::vector<std::vector<Residue>> ModularSeries::powers_of_couplings(const PrimeField& field) const {
  std::vector<std::vector<Residue>> all;
  for (std::size_t kind = 0; kind < weights_.kind_units.size(); ++kind) {
    Rational coupling = 0;
    for (const Coupling& link : task_.labelled->link_kinds[kind]) coupling += link.number;
    const Residue factor = weights_.kind_units[kind] != 0 ? field.of(1) : field.of(coupling);
    std::vector<Residue>& powers = all.emplace_back(1, field.of(1));
    while (std::ssize(powers) <= task_.order) powers.push_back(field.times(powers.back(), factor));
  }
  return all;
}

RowCoefficients ModularSeries::row_coefficients(const PrimeField& field, const VertexAlgebra& algebra,
                                                long parameter) const {
  const std::vector<Residue> shares = channel_shares(field, parameter);
  RowCoefficients rows{{}, parts_};
  Lanes lanes(powers_of_n()), n_of_lane;
  for (const long n : weights_.values_of_n) n_of_lane.push_back(field.of(n));
  std::vector<Residue> polynomial;
  const std::vector<std::vector<Residue>> couplings = powers_of_couplings(field);
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    if (row % 256 == 0) check_cancelled();
    for (std::size_t part = 0; part < parts_; ++part) {
      polynomial.clear();
      for (std::size_t channel = part; channel < shares.size(); channel += parts_) {
        const auto entries =
            table_.entries(row).subspan((first_channel_ + channel) * table_.powers(), table_.powers());
        for (std::size_t power = 0; power < entries.size(); ++power) {
          if (entries[power] == 0) continue;
          if (polynomial.size() <= power) polynomial.resize(power + 1);
          polynomial[power] =
              field.plus(polynomial[power], field.times(shares[channel], field.of(entries[power])));
        }
      }
      for (std::size_t lane = 0; lane < lanes.size(); ++lane)
        lanes[lane] = value_at(field, polynomial, n_of_lane[lane]);
      const RowLabel label = table_.label(row);
      Exponents exponents =
          algebra.weigh_block(with_marked_vertices(table_.vertices(row), label).listed(), lanes);
      for (int kind = 0; kind < std::ssize(couplings); ++kind) {
        const int lines = lines_on(label.lines, kind);
        exponents += lines * weights_.kind_units[kind];
        for (Residue& value : lanes) value = field.times(value, couplings[kind].at(lines));
      }
      rows.terms.append(exponents + grade(0, 0, static_cast<int>(part)), lanes);
    }
  }
  return rows;
}

}  // namespace lce::blocks
