#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "generator/reports/report.hpp"
#include "generator/symbolic/notation.hpp"

namespace lce {
namespace {

/// Rounding would leave noise in the last digits, and zeros with a sign.
double to_twelve_places(double value) {
  return std::round(value * 1e12) / 1e12 + 0.0;
}

std::vector<double> rounded_vector(std::vector<double> vector) {
  std::ranges::transform(vector, vector.begin(), to_twelve_places);
  return vector;
}

std::string axes_text(const LatticeResult& result) {
  std::vector<std::vector<std::string>> rows;
  for (std::size_t axis = 0; axis < result.axes.size(); ++axis) {
    const bool is_repeated = axis < result.extent.size();
    rows.push_back(
        {is_repeated ? fmt::format("  a{}", axis + 1) : fmt::format("  h{}", axis + 1 - result.extent.size()),
         fmt::format("({:.6g})", fmt::join(rounded_vector(result.axes[axis]), ", "))});
    if (!is_repeated) rows.back().emplace_back("not repeated");
    if (is_repeated && result.extent[axis] != 0)
      rows.back().push_back(fmt::format("period {}", result.extent[axis]));
  }
  return rows.empty() ? "" : "axes, in Cartesian coordinates\n" + aligned_rows(rows);
}

std::string lattice_text(const LatticeResult& result) {
  std::vector<std::vector<std::string>> sites = {{"  site", "species", "class", "bonds", "position"}};
  for (int number = 0; number < std::ssize(result.sites); ++number) {
    const LatticeResult::Site& site = result.sites[number];
    const auto bonds = std::ranges::count(result.bonds, number, &LatticeResult::Bond::from) +
                       std::ranges::count(result.bonds, number, &LatticeResult::Bond::to);
    sites.push_back({"  " + comment_text(site.name),
                     result.alternating     ? "A, B"
                     : site.species.empty() ? "-"
                                            : site.species,
                     std::to_string(site.site_class + 1), std::to_string(bonds),
                     fmt::format("({})", fmt::join(site.position, ", "))});
  }
  std::vector<std::vector<std::string>> bonds = {{"  from", "to", "shift", "length", "coupling"}};
  for (const LatticeResult::Bond& bond : result.bonds) {
    bonds.push_back({"  " + comment_text(result.sites[bond.from].name),
                     comment_text(result.sites[bond.to].name),
                     fmt::format("({})", fmt::join(bond.shift, ", ")),
                     result.axes.empty() ? "-" : fmt::format("{:.6g}", bond.length), bond.coupling});
  }
  return fmt::format(
      "{}: {} site{} and {} bond{} in a cell, {}bipartite\n{}sites, with positions in the axes\n{}bonds\n{}",
      comment_text(result.name), result.sites.size(), result.sites.size() == 1 ? "" : "s",
      result.bonds.size(), result.bonds.size() == 1 ? "" : "s", result.bipartite ? "" : "not ",
      axes_text(result), aligned_rows(sites), aligned_rows(bonds));
}

Json lattice_json(const LatticeResult& result) {
  Json axes = Json::array(), sites = Json::array(), bonds = Json::array();
  for (const std::vector<double>& axis : result.axes) axes.push(Json::array_of(rounded_vector(axis)));
  for (const LatticeResult::Site& site : result.sites) {
    sites.push(Json::object()
                   .set("name", site.name)
                   .set("species", site.species.empty() ? Json() : Json(site.species))
                   .set("class", site.site_class + 1)
                   .set("position", Json::array_of(site.position))
                   .set("cartesian", Json::array_of(rounded_vector(site.cartesian))));
  }
  for (const LatticeResult::Bond& bond : result.bonds) {
    bonds.push(Json::object()
                   .set("from", bond.from + 1)
                   .set("to", bond.to + 1)
                   .set("shift", Json::array_of(bond.shift))
                   .set("length", to_twelve_places(bond.length))
                   .set("coupling", bond.coupling));
  }
  return json_document("lce-lattice", 1)
      .set("name", result.name)
      .set("bipartite", result.bipartite)
      .set("alternating", result.alternating)
      .set("axes", axes)
      .set("extent", Json::array_of(result.extent))
      .set("sites", sites)
      .set("bonds", bonds);
}

}  // namespace

void print(std::ostream& out, const LatticeResult& result, const std::string& format,
           const Context& context) {
  print_text_or_json(out, result, format, context, lattice_text, lattice_json);
}

}  // namespace lce
