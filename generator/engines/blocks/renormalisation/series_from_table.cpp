#include "generator/engines/blocks/renormalisation/series_from_table.hpp"

#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"
#include "generator/engines/blocks/renormalisation/reconstruction.hpp"
#include "generator/engines/blocks/renormalisation/stationary_point.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// Multiplies by the sum of the couplings of `links`, to this power.
void multiply_by_links(std::vector<Term>& products, std::span<const Coupling> links, int power,
                       const std::function<int(const Symbol&)>& number_of) {
  const Coupling& link = links.front();
  for (const Term& product : std::exchange(products, {})) {
    for (int own = links.size() == 1 ? power : 0; own <= power; ++own) {
      std::vector<Term> part = {product};
      part[0].coefficient *= lce::binomial(power, own) * lce::power(link.number, own);
      if (link.symbol != 0) part[0].monomial.push_back({number_of(coupling_symbol(link.symbol)), own});
      if (own < power) multiply_by_links(part, links.subspan(1), power - own, number_of);
      std::ranges::move(part, std::back_inserter(products));
    }
  }
}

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
        functionals_(table, task_),
        routes_(task_.labelled ? chain_routes(*task_.labelled, task_.order) : std::vector<ChainRoute>()) {}

  std::size_t powers_of_n() const { return lane_count(task_); }
  /// Each line can bring one factor d.
  std::size_t powers_of_d() const { return lattice_.parameter ? 1 : task_.order + 1; }

  SparseSeries operator()(const PrimeField& field) const {
    const auto in_n = lagrange_basis(field, first_lane_n, static_cast<int>(powers_of_n()));
    const auto in_d = lagrange_basis(field, 0, static_cast<int>(powers_of_d()));
    const int field_power = task_.lists_pairs() ? 0 : task_.legs;
    const Residue derivatives = field.of(static_cast<long>(factorial[field_power]));
    SeriesSum sum(field, powers_of_n() * powers_of_d());
    Lanes coefficients(powers_of_n() * powers_of_d());
    for (std::size_t d = 0; d < powers_of_d(); ++d) {
      const SparseSeries sums = renormalised(field, lattice_.parameter.value_or(d));
      for (std::size_t term = 0; term < sums.size(); ++term) {
        if (term % 256 == 0) check_cancelled();
        const Exponents exponents = sums.exponents[term];
        if (grade_of(exponents) != grade(order_of(exponents), field_power, parts_ == 2 ? 1 : 0)) continue;
        for (std::size_t j = 0; j < powers_of_n(); ++j) {
          Residue at_d = 0;
          for (std::size_t lane = 0; lane < powers_of_n(); ++lane) {
            at_d = field.plus(at_d, field.times(sums.values[term * powers_of_n() + lane], in_n[lane][j]));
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
  SparseSeries renormalised(const PrimeField& field, int parameter) const {
    std::vector<DressedSite> sites;
    sites.reserve(task_.site_classes());
    for (int site_class = 0; site_class < task_.site_classes(); ++site_class) {
      sites.emplace_back(field, task_,
                         (task_.vector ? vector_algebra : bundle_algebra)(
                             field, task_, weights_, task_.species_of_class(site_class)));
    }
    const RowCoefficients rows = row_coefficients(field, sites.front().algebra(), parameter);
    if (!task_.lists_pairs())
      return stationary_free_energy(field, task_, std::move(sites), functionals_, rows);
    return stationary_correlations(field, task_, std::move(sites), functionals_, rows, routes_,
                                   weights_.orbit_unit);
  }

  /// The factor of each channel at this value of the parameter p (see `LatticePlan`): its Lagrange weight
  /// over `table_scale` and over the sites that the table counts for, times `spread_unit` for a spread.
  std::vector<Residue> channel_shares(const PrimeField& field, int parameter) const {
    const auto basis = lagrange_basis(field, 0, lattice_.nodes + 1);
    const BigInteger scale = table_scale(task_.order) * (task_.labelled ? task_.labelled->cell_sites : 1);
    std::vector<Residue> shares;
    for (int node = 1; node <= lattice_.nodes; ++node) {
      shares.push_back(field.over(value_at(field, basis[node], field.of(parameter)), field.of(scale)));
      if (parts_ == 2) shares.push_back(field.times(shares.back(), field.of(lattice_.spread_unit)));
    }
    return shares;
  }

  /// For each kind of link of a labelled lattice, the powers of its coupling. They are 1 if it has a digit.
  std::vector<std::vector<Residue>> powers_of_couplings(const PrimeField& field) const {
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

  RowCoefficients row_coefficients(const PrimeField& field, const VertexAlgebra& algebra,
                                   int parameter) const {
    const std::vector<Residue> shares = channel_shares(field, parameter);
    RowCoefficients rows{{}, parts_};
    Lanes lanes(powers_of_n()), n_of_lane;
    for (int lane = 0; lane < std::ssize(lanes); ++lane) n_of_lane.push_back(field.of(first_lane_n + lane));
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

  const FillingTask& task_;
  const LatticePlan& lattice_;
  std::size_t first_channel_;
  std::size_t parts_;  ///< 2 with a spread
  const BlockTable& table_;
  const Weights& weights_;
  Functionals functionals_;
  std::vector<ChainRoute> routes_;
};

/// Replaces the digits that `Weights` adds for a labelled lattice by the symbols that they stand for.
Expansion with_lattice_symbols(Expansion series, const LabelledLattice& lattice) {
  const std::vector<Symbol> packed = series.symbols;
  std::map<Symbol, int> numbers;
  const auto number_of = [&](const Symbol& symbol) {
    if (numbers.try_emplace(symbol, series.symbols.size()).second) series.symbols.push_back(symbol);
    return numbers.at(symbol);
  };
  for (std::vector<Term>& terms : series.orders) {
    for (const Term& term : std::exchange(terms, {})) {
      check_cancelled();
      std::vector<Term> products = {{term.coefficient, {}}};
      int orbit = 0;
      for (const auto [symbol, power] : term.monomial) {
        if (packed[symbol].kind == Symbol::Kind::pair) {
          orbit = power;
        } else if (packed[symbol].kind == Symbol::Kind::coupling) {
          multiply_by_links(products, lattice.link_kinds[packed[symbol].indices.back()], power, number_of);
        } else {
          for (Term& product : products) product.monomial.push_back({symbol, power});
        }
      }
      for (Term& product : products) {
        if (lattice.pairs)
          product.monomial.push_back(
              {number_of(pair_symbol(lattice.pairs->orbits[orbit].representative)), 1});
        terms.push_back(std::move(product));
      }
    }
  }
  return series;
}

}  // namespace

Expansion series_from_table(const Job& job, const Job::Output& output, const BlockTable& table,
                            const SymbolValues& values, int threads) {
  const Weights weights = weights_of(job.task, output, values);
  const ModularSeries series(job, output, table, weights);
  Expansion terms{weights.packing.symbols(), std::vector<std::vector<Term>>(job.task.order + 1)};
  const auto n = static_cast<int>(terms.symbols.size()), d = n + 1;
  terms.symbols.insert(terms.symbols.end(), {components_symbol, dimension_symbol});
  for (auto& [exponents, lane, coefficient] :
       exact_terms(std::cref(series), series.powers_of_n() * series.powers_of_d(), threads)) {
    check_cancelled();
    Monomial monomial = weights.packing.monomial(exponents);
    monomial.push_back({n, static_cast<int>(lane % series.powers_of_n())});
    monomial.push_back({d, static_cast<int>(lane / series.powers_of_n())});
    terms.orders.at(order_of(exponents)).push_back({std::move(coefficient), std::move(monomial)});
  }
  if (job.task.labelled) terms = with_lattice_symbols(std::move(terms), *job.task.labelled);
  return canonical_sum(std::move(terms));
}

}  // namespace lce::blocks
