#pragma once

#include "generator/engines/blocks/renormalisation/block_chains.hpp"
#include "generator/engines/blocks/renormalisation/functional.hpp"

namespace lce::blocks {

/// The series of one output modulo any prime, from a table and its `Functionals`. All arguments must outlive
/// it, and threads may share it.
class ModularSeries {
 public:
  ModularSeries(const FillingTask& task, const Job::Output& output, const BlockTable& table,
                const Functionals& functionals, const Weights& weights);

  std::size_t powers_of_n() const { return weights_.values_of_n.size(); }
  /// Each line can bring one factor d.
  std::size_t powers_of_d() const { return lattice_.parameter ? 1 : task_.order + 1; }

  /// The observable. Its lanes are the coefficients of d^i N^j, with j running fastest. Requires
  /// `weights_of`.
  SparseSeries operator()(const PrimeField& field) const;

  /// The observable at one value of the parameter p (see `LatticePlan`), with a lane for each value of N.
  SparseSeries measured(const PrimeField& field, long parameter) const;

 private:
  SparseSeries renormalised(const PrimeField& field, long parameter) const;
  /// The factor of each channel at this value of p: its Lagrange weight over `table_scale` and over the sites
  /// that the table counts for, times `spread_unit` for a spread.
  std::vector<Residue> channel_shares(const PrimeField& field, long parameter) const;
  /// For each kind of link of a labelled lattice, the powers of its coupling. They are 1 if it has a digit.
  std::vector<std::vector<Residue>> powers_of_couplings(const PrimeField& field) const;
  RowCoefficients row_coefficients(const PrimeField& field, const VertexAlgebra& algebra,
                                   long parameter) const;

  const FillingTask& task_;
  const LatticePlan& lattice_;
  std::size_t first_channel_;
  std::size_t parts_;  ///< 2 with a spread
  const BlockTable& table_;
  const Weights& weights_;
  const Functionals& functionals_;
  std::vector<ChainRoute> routes_;
};

}  // namespace lce::blocks
