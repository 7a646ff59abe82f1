#include "generator/tasks/potential_points.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/analysis/zeros.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

/// The range ends where the mean-field H exceeds this many times the inverse spread of a free spin.
constexpr double outer_field = 1;
/// No value is given whose error is more than this share of the terms that cancel in it.
constexpr double widest_share = 0.01;
/// Of the reach of chi2, which a short series overestimates by a percent or two.
constexpr double surely_disordered = 0.975;
constexpr int edge_halvings = 5;
/// Just past the critical coupling the approximants of a short series agree too well: on the square lattice
/// they miss Yang's magnetisation by up to 8 errors.
constexpr double critical_window = 1.13, critical_widening = 8;
constexpr int least_critical_order = 16;

double outermost_magnetisation(EffectivePotential& potential, double coupling, int direction) {
  FreeSite& site = potential.free_site();
  const std::vector<FreeSite::State> states = site.walk(direction, 0.1, 200);
  const double spread = std::sqrt(std::ranges::max(states, {}, &FreeSite::State::variance).variance);
  const auto excess = [&](double h) {
    return direction * (h - coupling * potential.coordination() * site.at(h).mean) * spread - outer_field;
  };
  const auto last_inside =
      std::find_if(states.rbegin(), states.rend(), [&](const auto& state) { return excess(state.h) < 0; });
  if (last_inside == states.rbegin()) return last_inside->mean;
  const double inner = last_inside == states.rend() ? 0 : last_inside->h, outer = std::prev(last_inside)->h;
  return excess(inner) < 0 ? site.at(zero_between(excess, inner, excess(inner), outer, excess(outer))).mean
                           : site.at(outer).mean;
}

std::optional<Estimate> if_settled(std::optional<Estimate> estimate, double size, double widening) {
  if (estimate) estimate->error *= widening;
  return estimate && estimate->error <= widest_share * size + 1e-12 ? estimate : std::nullopt;
}

/// Whether m = 0 has H = 0 at every K, as it does for an even measure.
bool is_centred(const EffectivePotential& potential) {
  return std::ranges::all_of(potential.mean(), [](const Ball& term) { return arb_is_zero(term); });
}

bool is_negative(const std::optional<Estimate>& field) {
  return field && field->value < -field->error;
}
bool is_positive(const std::optional<Estimate>& field) {
  return field && field->value > field->error;
}

/// A node at which H has the sign opposite to that at `known`, on the way to the field `outer`, where H is
/// not settled. A metastable stretch can be narrower than the steps of m.
std::optional<FixedMagnetisation> node_of_other_sign(EffectivePotential& potential, FixedMagnetisation& known,
                                                     double outer, double coupling) {
  const double known_field = known.field.at(coupling).value_or(Estimate()).value;
  double inner = known.h;
  for (int halvings = 0; halvings < edge_halvings; ++halvings) {
    FixedMagnetisation node = std::move(potential.at({(inner + outer) / 2}).front());
    const std::optional<Estimate> field = node.field.at(coupling);
    if (known_field > 0 ? is_negative(field) : is_positive(field)) return node;
    (field && field->error < std::abs(known_field) / 10 ? inner : outer) = node.h;
  }
  return std::nullopt;
}

void add_minimum(PotentialResult& result, EffectivePotential& potential, FixedMagnetisation& low,
                 FixedMagnetisation& high) {
  if (is_centred(potential) && low.m < 0 && high.m > 0) return;
  auto minimum = potential.minimum_between(low, high, result.K);
  if (!minimum || !(minimum->m.error < high.m - low.m)) return;
  // An ordered minimum borders on the metastable states, where the series converges slowest.
  minimum->m.error *= 2;
  std::optional<Estimate> depth = minimum->nearest.potential.at(result.K);
  if (depth) depth->error += minimum->curvature * std::pow(minimum->m.error, 2) / 2;
  result.minima.push_back({minimum->m, depth});
}

/// `ascending` holds the indices of the points in that order.
void add_minima(PotentialResult& result, EffectivePotential& potential,
                std::vector<FixedMagnetisation>& nodes, const std::vector<std::size_t>& ascending) {
  // The last point with H < 0 beyond doubt, while no point with H > 0 has followed.
  FixedMagnetisation* falling = nullptr;
  for (std::size_t place = 0; place < ascending.size(); ++place) {
    const std::size_t i = ascending[place];
    const std::optional<Estimate>& field = result.points[i].field;
    if (!field && falling != nullptr) {
      if (auto high = node_of_other_sign(potential, *falling, nodes[i].h, result.K))
        add_minimum(result, potential, *falling, *high);
    }
    if (is_positive(field) && falling != nullptr) {
      add_minimum(result, potential, *falling, nodes[i]);
    } else if (is_positive(field) && place > 0 && !result.points[ascending[place - 1]].field) {
      if (auto low = node_of_other_sign(potential, nodes[i], nodes[ascending[place - 1]].h, result.K))
        add_minimum(result, potential, *low, nodes[i]);
    }
    if (!field || is_positive(field)) falling = nullptr;
    if (is_negative(field)) falling = &nodes[i];
  }
}

/// Whether H falls anywhere as m grows, which it never does in a stable phase.
bool has_falling_field(const PotentialResult& result, const std::vector<std::size_t>& ascending) {
  double highest = -HUGE_VAL;
  for (const std::size_t i : ascending) {
    const std::optional<Estimate>& field = result.points[i].field;
    if (field && field->value + field->error < highest) return true;
    if (field) highest = std::max(highest, field->value - field->error);
  }
  return false;
}

}  // namespace

std::vector<double> default_magnetisations(EffectivePotential& potential, double coupling, bool is_even,
                                           int steps) {
  const double high = outermost_magnetisation(potential, coupling, 1);
  const double low = is_even ? 0 : outermost_magnetisation(potential, coupling, -1);
  std::vector<double> values;
  for (int i = 0; i <= steps; ++i) {
    // Short decimals print well, but the ends may be within a hair of saturation.
    const int decimals =
        (i == 0 || i == steps ? 11 : 3) - static_cast<int>(std::floor(std::log10(high - low)));
    const double value = std::lerp(low, high, static_cast<double>(i) / steps);
    values.push_back(std::stod(fmt::format("{:.{}f}", value, std::max(decimals, 0))));
  }
  return values;
}

PotentialResult potential_at(EffectivePotential& potential, const std::vector<double>& magnetisations,
                             double coupling, double disordered_reach) {
  std::vector<double> fields;
  for (const double m : magnetisations) {
    const std::optional<double> h = potential.free_site().field_for(m);
    if (!h) throw InputError(fmt::format("@(magnetisation): {} is beyond the values that the spin takes", m));
    fields.push_back(*h);
  }
  std::vector<FixedMagnetisation> nodes = potential.at(fields);
  PotentialResult result;
  result.K = coupling;
  result.points.resize(nodes.size());
  const double spread = std::sqrt(potential.free_site().at(0).variance);
  const bool is_ordered = std::abs(coupling) >= disordered_reach;
  const bool is_doubtful = is_ordered && std::abs(coupling) < critical_window * disordered_reach &&
                           std::ssize(potential.mean()) <= least_critical_order;
  const double widening = is_doubtful ? critical_widening : 1;
  parallel_for(nodes.size(), task_thread_count(), [&](std::size_t i, int) {
    FixedMagnetisation& node = nodes[i];
    const double pull = std::abs(coupling * potential.coordination()),
                 size = std::max(std::abs(node.m), spread);
    PotentialResult::Point& point = result.points[i] = {magnetisations[i], std::nullopt, std::nullopt};
    if (is_ordered && node.h == 0) return;
    point.potential = if_settled(node.potential.at(coupling), pull * size * size / 2, widening);
    point.field = node.h == 0 && is_centred(potential)
                      ? Estimate()
                      : if_settled(node.field.at(coupling), pull * std::abs(node.m), widening);
    // Deep in the unstable region, the potential can seem to settle where its slope does not.
    if (is_ordered && !point.field) point.potential.reset();
  });
  std::vector<std::size_t> ascending(nodes.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::ranges::stable_sort(ascending, {}, [&](std::size_t i) { return nodes[i].m; });
  if (is_centred(potential) && std::abs(coupling) < surely_disordered * disordered_reach &&
      nodes[ascending.front()].m <= 0 && nodes[ascending.back()].m >= 0)
    result.minima.push_back({{0, 0}, potential.at({0}).front().potential.at(coupling)});
  if (is_doubtful) {
    result.warnings.push_back(fmt::format("so near the critical coupling, an ordered minimum needs order {}",
                                          least_critical_order));
  } else {
    add_minima(result, potential, nodes, ascending);
  }
  std::ranges::stable_sort(result.minima, {},
                           [](const PotentialResult::Minimum& minimum) { return minimum.m.value; });
  if (is_ordered || result.minima.size() > 1 || has_falling_field(result, ascending)) {
    result.warnings.emplace_back(
        "between two phases that coexist the true potential is a straight line. The values there continue "
        "those of a single phase, which is metastable or unstable");
  }
  return result;
}

}  // namespace lce
