#include "generator/engines/blocks/renormalisation/series_from_table.hpp"

#include "generator/engines/blocks/renormalisation/reconstruction.hpp"
#include "generator/engines/blocks/renormalisation/stationary_point.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// One series modulo any prime. Its lanes are the coefficients of d^i N^j, with j running fastest.
class ModularSeries {
 public:
  ModularSeries(const Job& job, const Job::Output& output, const BlockTable& table, const Weights& weights)
      : task_(job.task),
        lattice_(output.lattice),
        first_channel_(output.first_channel),
        parts_(lattice_.channels.size() / lattice_.nodes),
        table_(table),
        weights_(weights),
        functionals_(table, task_) {}

  std::size_t powers_of_n() const { return lane_count(task_); }
  /// Each line can bring one factor d.
  std::size_t powers_of_d() const { return lattice_.parameter ? 1 : task_.order + 1; }

  SparseSeries operator()(const PrimeField& field) const {
    const auto algebra = (task_.vector ? vector_algebra : bundle_algebra)(field, task_, weights_);
    const auto in_n = lagrange_basis(field, first_lane_n, static_cast<int>(powers_of_n()));
    const auto in_d = lagrange_basis(field, 0, static_cast<int>(powers_of_d()));
    const Residue derivatives = field.of(static_cast<long>(factorial[task_.legs]));
    SeriesSum sum(field, powers_of_n() * powers_of_d());
    Lanes coefficients(powers_of_n() * powers_of_d());
    for (std::size_t d = 0; d < powers_of_d(); ++d) {
      const RowCoefficients rows = row_coefficients(field, *algebra, lattice_.parameter.value_or(d));
      const SparseSeries free_energy = stationary_free_energy(field, task_, *algebra, functionals_, rows);
      for (std::size_t term = 0; term < free_energy.size(); ++term) {
        if (term % 256 == 0) check_cancelled();
        const Exponents exponents = free_energy.exponents[term];
        if (grade_of(exponents) != grade(order_of(exponents), task_.legs, parts_ == 2 ? 1 : 0)) continue;
        for (std::size_t j = 0; j < powers_of_n(); ++j) {
          Residue at_d = 0;
          for (std::size_t lane = 0; lane < powers_of_n(); ++lane) {
            at_d =
                field.plus(at_d, field.times(free_energy.values[term * powers_of_n() + lane], in_n[lane][j]));
          }
          for (std::size_t i = 0; i < powers_of_d(); ++i)
            coefficients[i * powers_of_n() + j] = field.times(at_d, in_d[d][i]);
        }
        sum.add(exponents, coefficients.data(), derivatives);
      }
    }
    return sum.terms();
  }

 private:
  /// The factor of each channel at this value of the parameter p (see `LatticePlan`): its Lagrange weight
  /// over `table_scale`, times `spread_unit` for a spread.
  std::vector<Residue> channel_shares(const PrimeField& field, int parameter) const {
    const auto basis = lagrange_basis(field, 0, lattice_.nodes + 1);
    std::vector<Residue> shares;
    for (int node = 1; node <= lattice_.nodes; ++node) {
      shares.push_back(
          field.over(value_at(field, basis[node], field.of(parameter)), field.of(table_scale(task_.order))));
      if (parts_ == 2) shares.push_back(field.times(shares.back(), field.of(lattice_.spread_unit)));
    }
    return shares;
  }

  RowCoefficients row_coefficients(const PrimeField& field, const VertexAlgebra& algebra,
                                   int parameter) const {
    const std::vector<Residue> shares = channel_shares(field, parameter);
    RowCoefficients rows{{}, parts_};
    Lanes lanes(powers_of_n()), n_of_lane;
    for (int lane = 0; lane < std::ssize(lanes); ++lane) n_of_lane.push_back(field.of(first_lane_n + lane));
    std::vector<Residue> polynomial;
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
        const Exponents exponents = algebra.weigh_block(table_.vertices(row).listed(), lanes);
        rows.terms.append(exponents + grade(0, 0, static_cast<int>(part)), lanes);
      }
    }
    return rows;
  }

  const FillingTask& task_;
  const LatticePlan& lattice_;
  std::size_t first_channel_;
  std::size_t parts_;  ///< 2 with a spread
  const BlockTable& table_;
  const Weights& weights_;
  Functionals functionals_;
};

}  // namespace

Expansion series_from_table(const Job& job, const Job::Output& output, const BlockTable& table,
                            const SymbolValues& values, int threads) {
  const Weights weights = weights_of(job.task, output, values);
  const ModularSeries series(job, output, table, weights);
  ExpansionBuilder builder(job.task.order, weights.packing.symbols());
  const int n = builder.symbol(components_symbol), d = builder.symbol(dimension_symbol);
  for (const auto& [exponents, lane, coefficient] :
       exact_terms(std::cref(series), series.powers_of_n() * series.powers_of_d(), threads)) {
    check_cancelled();
    Monomial monomial = weights.packing.monomial(exponents);
    monomial.push_back({n, static_cast<int>(lane % series.powers_of_n())});
    monomial.push_back({d, static_cast<int>(lane / series.powers_of_n())});
    builder.add(order_of(exponents), coefficient, std::move(monomial));
  }
  return builder.finish();
}

}  // namespace lce::blocks
