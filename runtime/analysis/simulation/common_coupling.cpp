#include "runtime/analysis/simulation/common_coupling.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

namespace lce::simulation {
namespace {

/// Equal for curves whose variables are the same, or are T and 1/T.
std::string variable_of(const ChiCurve& curve) {
  const std::string& name = curve.coupling_name;
  if (curve.in_units_of_j) return "T/J";
  return name == "beta" || name == "1/T" ? "T" : name;
}

std::string both_variables(const ChiCurve& first, const ChiCurve& second) {
  const auto shown = [](const ChiCurve& curve) { return curve.in_units_of_j ? "T/J" : curve.coupling_name; };
  return fmt::format("{} has {}, but {} has {}", first.where, shown(first), second.where, shown(second));
}

void invert_temperatures(std::vector<ChiCurve>& curves) {
  for (ChiCurve& curve : curves) {
    for (Measurement& row : curve.rows) {
      if (curve.temperature) row.coupling = 1 / row.coupling;
      if (!std::isfinite(row.coupling))
        throw InputError(curve.where + ": a temperature is 0, so it has no 1/T");
    }
  }
}

}  // namespace

std::string common_coupling_name(std::vector<ChiCurve>& curves, bool given,
                                 std::vector<std::string>& remarks) {
  const auto is_named = [](const ChiCurve& curve) { return !curve.coupling_name.empty(); };
  const auto named = std::ranges::find_if(curves, is_named);
  const auto unnamed = std::ranges::find_if_not(curves, is_named);
  std::string name = named != curves.end()        ? named->coupling_name
                     : curves.front().from_column ? "kappa"
                                                  : "coupling";
  if (unnamed != curves.end()) {
    remarks.push_back(fmt::format(
        "{}: no name says what column {} holds, so it is taken as {}", unnamed->where,
        unnamed->coupling_column + 1,
        named != curves.end()
            ? fmt::format("{}, as in {}", name, named->where)
            : fmt::format("a coupling{}; if it is the temperature, give @(temperature_column={})",
                          name == "kappa" ? ", called kappa" : "", unnamed->coupling_column + 1)));
  }
  const auto other = std::ranges::find_if(curves, [&](const ChiCurve& curve) {
    return is_named(curve) && variable_of(curve) != variable_of(*named);
  });
  if (other != curves.end()) {
    if (given) {
      remarks.push_back(both_variables(*named, *other) + "; they are taken as the same variable");
      return named->temperature ? "T" : "coupling";
    }
    throw InputError(fmt::format(
        "{}, and these may differ, if only by a factor: give all sizes against the same variable{}",
        both_variables(*named, *other),
        named->temperature != other->temperature
            ? ""
            : fmt::format(
                  ". If they are the same, name them alike, or give their column by its number with {}",
                  named->temperature ? "@(temperature_column)" : "@(coupling_column)")));
  }
  const auto warm = std::ranges::find_if(curves, &ChiCurve::temperature);
  const auto coupled = std::ranges::find_if(
      curves, [&](const ChiCurve& curve) { return is_named(curve) && !curve.temperature; });
  if (warm == curves.end() || coupled == curves.end()) return name;
  if (unnamed != curves.end()) {
    throw InputError(fmt::format("{}, and {} may have either: give all sizes against the same variable",
                                 both_variables(*warm, *coupled), unnamed->where));
  }
  invert_temperatures(curves);
  remarks.push_back(fmt::format("{}: T is turned into 1/T, since {} has {}", warm->where, coupled->where,
                                coupled->coupling_name));
  return coupled->coupling_name;
}

}  // namespace lce::simulation
