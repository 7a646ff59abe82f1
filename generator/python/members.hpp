#pragma once

#include <lce/results.hpp>

// The members of each result that cross to Python and back. `visit(name, member)` is called for each, with
// the name of the field in the package's dataclass.
namespace lce::python {

#define LCE_MEMBER(name) visit(#name, value.name)

void members(Caption& value, auto visit) {
  LCE_MEMBER(observable), LCE_MEMBER(lattice), LCE_MEMBER(model), LCE_MEMBER(variable);
}

void members(SeriesResult::Number& value, auto visit) {
  LCE_MEMBER(text), LCE_MEMBER(exact), LCE_MEMBER(value);
}

void members(SeriesResult& value, auto visit) {
  members(value.caption, visit), LCE_MEMBER(coefficients), LCE_MEMBER(imaginary), LCE_MEMBER(certified);
}

void members(DeriveResult& value, auto visit) {
  members(value.caption, visit), LCE_MEMBER(coefficients), LCE_MEMBER(symbols), LCE_MEMBER(collected);
}

void members(GenerateResult& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(folder), LCE_MEMBER(inputs);
}

void members(TableResult& value, auto visit) {
  LCE_MEMBER(text);
}

void members(TableEntry& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(order), LCE_MEMBER(problem);
}

void members(Estimate& value, auto visit) {
  LCE_MEMBER(value), LCE_MEMBER(error);
}

void members(CriticalPoint& value, auto visit) {
  LCE_MEMBER(coupling), LCE_MEMBER(exponent);
}

void members(ScanResult::Axis& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(points), LCE_MEMBER(logarithmic);
}

/// Without the long arrays, which cross as buffers.
void members(ScanResult& value, auto visit) {
  members(value.caption, visit), LCE_MEMBER(order), LCE_MEMBER(tolerance), LCE_MEMBER(digits);
  LCE_MEMBER(analyzed), LCE_MEMBER(parameters), LCE_MEMBER(axes), LCE_MEMBER(causes);
  LCE_MEMBER(critical_points), LCE_MEMBER(with_nu), LCE_MEMBER(nu), LCE_MEMBER(is_complex);
}

void members(Bias& value, auto visit) {
  LCE_MEMBER(critical_coupling), LCE_MEMBER(correction_exponent);
}

void members(SingularityFit::AtOrder& value, auto visit) {
  LCE_MEMBER(order), LCE_MEMBER(critical_coupling), LCE_MEMBER(exponent);
}

void members(SingularityFit& value, auto visit) {
  LCE_MEMBER(critical_coupling), LCE_MEMBER(exponent), LCE_MEMBER(reason);
  LCE_MEMBER(approximants), LCE_MEMBER(defective), LCE_MEMBER(by_order);
  LCE_MEMBER(negative_singularity), LCE_MEMBER(warnings);
}

void members(AnalyzeResult::ByMethod& value, auto visit) {
  members(static_cast<SingularityFit&>(value), visit), LCE_MEMBER(method);
}

void members(AnalyzeResult::Against& value, auto visit) {
  members(static_cast<SingularityFit&>(value), visit), LCE_MEMBER(lattice), LCE_MEMBER(shift);
}

void members(AnalyzeResult::Ordering& value, auto visit) {
  members(static_cast<SingularityFit&>(value), visit), LCE_MEMBER(wave_vector), LCE_MEMBER(order);
}

void members(AnalyzeResult& value, auto visit) {
  members(static_cast<SingularityFit&>(value), visit), LCE_MEMBER(subject), LCE_MEMBER(lattice);
  LCE_MEMBER(variable), LCE_MEMBER(coefficients), LCE_MEMBER(bias), LCE_MEMBER(critical_K);
  LCE_MEMBER(squared_length), LCE_MEMBER(nu), LCE_MEMBER(against), LCE_MEMBER(methods);
  LCE_MEMBER(singularity), LCE_MEMBER(amplitude), LCE_MEMBER(ordering);
}

void members(EvaluateResult::Point& value, auto visit) {
  LCE_MEMBER(K), LCE_MEMBER(T), LCE_MEMBER(value), LCE_MEMBER(error), LCE_MEMBER(reason);
}

void members(EvaluateResult& value, auto visit) {
  LCE_MEMBER(subject), LCE_MEMBER(variable), LCE_MEMBER(order), LCE_MEMBER(by_temperature),
      LCE_MEMBER(values), LCE_MEMBER(warnings);
}

void members(UniversalResult::Point& value, auto visit) {
  LCE_MEMBER(value), LCE_MEMBER(effective_gamma), LCE_MEMBER(hyperscaling);
}

void members(UniversalResult& value, auto visit) {
  LCE_MEMBER(subject), LCE_MEMBER(parameter), LCE_MEMBER(orders), LCE_MEMBER(theta), LCE_MEMBER(alpha),
      LCE_MEMBER(improved), LCE_MEMBER(critical_coupling), LCE_MEMBER(gamma), LCE_MEMBER(nu), LCE_MEMBER(eta),
      LCE_MEMBER(g4), LCE_MEMBER(r6), LCE_MEMBER(r8), LCE_MEMBER(method), LCE_MEMBER(reasons),
      LCE_MEMBER(points);
}

void members(PotentialResult::Point& value, auto visit) {
  LCE_MEMBER(m), LCE_MEMBER(potential), LCE_MEMBER(field);
}

void members(PotentialResult::Minimum& value, auto visit) {
  LCE_MEMBER(m), LCE_MEMBER(potential);
}

void members(PotentialResult& value, auto visit) {
  LCE_MEMBER(subject), LCE_MEMBER(order), LCE_MEMBER(K), LCE_MEMBER(points), LCE_MEMBER(minima),
      LCE_MEMBER(warnings);
}

void members(TransitionFinding& value, auto visit) {
  LCE_MEMBER(verdict), LCE_MEMBER(reason), LCE_MEMBER(coupling), LCE_MEMBER(jump), LCE_MEMBER(singularity);
}

void members(TransitionResult::Point& value, auto visit) {
  members(static_cast<TransitionFinding&>(value), visit), LCE_MEMBER(value);
}

void members(TransitionResult& value, auto visit) {
  members(static_cast<TransitionFinding&>(value), visit), LCE_MEMBER(subject), LCE_MEMBER(order),
      LCE_MEMBER(axes), LCE_MEMBER(points), LCE_MEMBER(tricritical), LCE_MEMBER(tricritical_coupling),
      LCE_MEMBER(potential);
}

void members(MonotonyResult::Point& value, auto visit) {
  LCE_MEMBER(coupling), LCE_MEMBER(singular), LCE_MEMBER(r), LCE_MEMBER(r_by_order), LCE_MEMBER(quartic);
  LCE_MEMBER(verdict), LCE_MEMBER(reason);
}

void members(MonotonyResult::Extrapolation& value, auto visit) {
  LCE_MEMBER(powers), LCE_MEMBER(coefficients);
}

void members(MonotonyResult::Zero& value, auto visit) {
  LCE_MEMBER(tricritical), LCE_MEMBER(slope), LCE_MEMBER(orders), LCE_MEMBER(values), LCE_MEMBER(fits);
  LCE_MEMBER(coupling);
}

void members(MonotonyResult::Sweep& value, auto visit) {
  LCE_MEMBER(along), LCE_MEMBER(values), LCE_MEMBER(points), LCE_MEMBER(zeros), LCE_MEMBER(crossovers);
  LCE_MEMBER(verdict), LCE_MEMBER(reason);
}

void members(MonotonyResult::Volume::Row& value, auto visit) {
  LCE_MEMBER(coupling), LCE_MEMBER(chi);
}

void members(MonotonyResult::Volume& value, auto visit) {
  LCE_MEMBER(size), LCE_MEMBER(position), LCE_MEMBER(height), LCE_MEMBER(half_width), LCE_MEMBER(rows);
}

void members(MonotonyResult::Objection& value, auto visit) {
  LCE_MEMBER(cause), LCE_MEMBER(evidence);
}

void members(MonotonyResult::Comparison::Ratio& value, auto visit) {
  LCE_MEMBER(distance), LCE_MEMBER(r);
}

void members(MonotonyResult::Comparison& value, auto visit) {
  LCE_MEMBER(small_size), LCE_MEMBER(large_size), LCE_MEMBER(nearest), LCE_MEMBER(farthest);
  LCE_MEMBER(ratios), LCE_MEMBER(curve), LCE_MEMBER(objections), LCE_MEMBER(verdict);
}

void members(MonotonyResult::Simulated& value, auto visit) {
  LCE_MEMBER(size_name), LCE_MEMBER(coupling_name), LCE_MEMBER(has_errors), LCE_MEMBER(volumes);
  LCE_MEMBER(comparisons), LCE_MEMBER(objections);
}

void members(MonotonyResult& value, auto visit) {
  LCE_MEMBER(subject), LCE_MEMBER(verdict), LCE_MEMBER(reason), LCE_MEMBER(tricritical), LCE_MEMBER(order);
  LCE_MEMBER(wrap_order), LCE_MEMBER(crossover_exponent), LCE_MEMBER(axes), LCE_MEMBER(point);
  LCE_MEMBER(sweeps), LCE_MEMBER(data), LCE_MEMBER(tricritical_coupling);
}

void members(VerifyResult::Check& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(outcome), LCE_MEMBER(order), LCE_MEMBER(terms), LCE_MEMBER(cause);
}

void members(VerifyResult& value, auto visit) {
  LCE_MEMBER(verdict), LCE_MEMBER(observable), LCE_MEMBER(lattice), LCE_MEMBER(order), LCE_MEMBER(symbols);
  LCE_MEMBER(origin), LCE_MEMBER(checks), LCE_MEMBER(terms), LCE_MEMBER(confirmed), LCE_MEMBER(unchecked);
  LCE_MEMBER(first_unconfirmed_order);
  LCE_MEMBER(witnessed);
  LCE_MEMBER(recounted);
}

void members(ListedGraph& value, auto visit) {
  LCE_MEMBER(incidence), LCE_MEMBER(multiple_lines), LCE_MEMBER(leg_pairs), LCE_MEMBER(symmetry);
  LCE_MEMBER(leg_orderings), LCE_MEMBER(internal), LCE_MEMBER(vertices), LCE_MEMBER(weight);
  LCE_MEMBER(embedding), LCE_MEMBER(replicas);
}

void members(GraphsResult& value, auto visit) {
  LCE_MEMBER(count), LCE_MEMBER(weight), LCE_MEMBER(graphs);
}

void members(CanonicalResult& value, auto visit) {
  LCE_MEMBER(maximal), LCE_MEMBER(vertices), LCE_MEMBER(symmetry), LCE_MEMBER(permutations);
}

void members(LatticeResult::Site& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(species), LCE_MEMBER(site_class), LCE_MEMBER(position), LCE_MEMBER(cartesian);
}

void members(LatticeResult::Bond& value, auto visit) {
  visit("from_", value.from), LCE_MEMBER(to), LCE_MEMBER(shift), LCE_MEMBER(coupling), LCE_MEMBER(length);
}

void members(LatticeResult& value, auto visit) {
  LCE_MEMBER(name), LCE_MEMBER(axes), LCE_MEMBER(extent), LCE_MEMBER(sites), LCE_MEMBER(bonds);
  LCE_MEMBER(bipartite), LCE_MEMBER(alternating), LCE_MEMBER(cells);
}

void members(ZoneResult::Point& value, auto visit) {
  LCE_MEMBER(wave_vector), LCE_MEMBER(x), LCE_MEMBER(y), LCE_MEMBER(value), LCE_MEMBER(last_terms);
}

void members(ZoneResult& value, auto visit) {
  members(value.caption, visit), LCE_MEMBER(order), LCE_MEMBER(K), LCE_MEMBER(points), LCE_MEMBER(columns);
  LCE_MEMBER(corners);
}

#undef LCE_MEMBER

}  // namespace lce::python
