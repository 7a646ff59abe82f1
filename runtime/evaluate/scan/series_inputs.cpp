#include "runtime/evaluate/scan/series_inputs.hpp"

#include <algorithm>

namespace lce {

SeriesInputs::SeriesInputs(const Model& model, const std::vector<Symbol>& symbols,
                           const std::vector<std::string>& parameters, const std::vector<Part>& parts)
    : wanted_(model, symbols, parts) {
  for (SpeciesSymbols& group : by_species(model, wanted_.symbols, wanted_.parts))
    groups_.push_back(
        {ModelInputs(group.model, group.symbols, parameters, group.parts), std::move(group.places)});
}

Inputs SeriesInputs::at(ScanPoint point, Effort effort) const {
  if (groups_.size() == 1 && wanted_.reciprocals.empty()) return groups_.front().inputs.at(point, effort);
  Inputs all;
  all.values.resize(wanted_.symbols.size());
  for (const auto& [inputs, places] : groups_) {
    Inputs own = inputs.at(point, effort);
    if (own.outcome != Outcome::done) return own;
    if (!own.shifts.empty()) all.shifts.resize(all.values.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      all.values[places[i]] = own.values[i];
      if (!own.shifts.empty()) all.shifts[places[i]] = own.shifts[i];
    }
    all.weight_error += own.weight_error;
    all.is_estimated = all.is_estimated || own.is_estimated;
  }
  add_reciprocal(all);
  if (!std::ranges::all_of(all.values, &WideBall::is_finite)) all.outcome = Outcome::declined;
  return all;
}

bool SeriesInputs::has_quadrature() const {
  return std::ranges::any_of(groups_, [](const Group& group) { return group.inputs.has_quadrature(); });
}

// The reciprocal r = a + ib of the mean m changes by -r^2 dm, and only real cumulants have probes.
void SeriesInputs::add_reciprocal(Inputs& inputs) const {
  wanted_.complete(inputs.values, [](const Rational& share) { return wide_ball(Real(share)); });
  double real = 0, imaginary = 0;
  for (const std::size_t place : wanted_.reciprocals)
    (wanted_.parts[place] == Part::real ? real : imaginary) = inputs.values[place].value.high;
  for (const std::size_t place : inputs.shifts.empty() ? std::vector<std::size_t>() : wanted_.reciprocals) {
    const double slope =
        wanted_.parts[place] == Part::real ? imaginary * imaginary - real * real : -2 * real * imaginary;
    for (std::size_t term = 0; term < wanted_.shares.size(); ++term) {
      for (int probe = 0; probe < probe_count; ++probe) {
        inputs.shifts[place][probe] +=
            slope * to_double(wanted_.shares[term]) * inputs.shifts[wanted_.first_term + 2 * term][probe];
      }
    }
  }
  inputs.values.resize(wanted_.first_term);
  if (!inputs.shifts.empty()) inputs.shifts.resize(wanted_.first_term);
}

}  // namespace lce
