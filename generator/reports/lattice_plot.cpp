#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "generator/reports/plot/plot.hpp"

namespace lce {
namespace {

/// Draws `cells` cells along each cell vector. A bond that leaves them ends at its middle.
class LatticePicture {
 public:
  explicit LatticePicture(const LatticeResult& lattice) : lattice_(lattice) {
    for (const int period : lattice.extent)
      cells_.push_back(period == 0 ? lattice.cells : std::min(period, lattice.cells));
    std::vector<int> cell(cells_.size());
    for (bool more = true; more; more = next_cell(cell)) {
      for (const LatticeResult::Bond& bond : lattice.bonds) add_bond(bond, cell);
      for (int site = 0; site < std::ssize(lattice.sites); ++site) add_site(site, cell);
    }
  }

  Panel panel() const {
    Panel drawn{lattice_.name, {}, {}, bonds_};
    drawn.curves.insert(drawn.curves.end(), sites_.begin(), sites_.end());
    drawn.shape = Panel::Shape::picture;
    for (int site = 0; lattice_.sites.size() > 1 && site < std::ssize(lattice_.sites); ++site)
      drawn.labels.emplace_back(place_of(site, std::vector<int>(cells_.size())), lattice_.sites[site].name);
    return drawn;
  }

 private:
  bool next_cell(std::vector<int>& cell) const {
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      if (++cell[axis] < cells_[axis]) return true;
      cell[axis] = 0;
    }
    return false;
  }

  /// The third and any further coordinates lead obliquely into the page, at angles that hide few sites.
  PlotPoint place_of(int site, const std::vector<int>& cell) const {
    std::complex<double> place;
    for (std::size_t entry = 0; entry < lattice_.sites[site].cartesian.size(); ++entry) {
      double coordinate = lattice_.sites[site].cartesian[entry];
      for (std::size_t axis = 0; axis < cell.size(); ++axis) coordinate += cell[axis] * lattice_.axes[axis][entry];
      const auto number = static_cast<double>(entry);
      place += coordinate * (entry < 2 ? std::complex(1 - number, number) : std::polar(0.43, 1.9 * number - 3.05));
    }
    return {place.real(), place.imag()};
  }

  static Curve& curve_for(std::vector<Curve>& curves, const std::string& label, Stroke stroke, int first_colour) {
    const auto known = std::ranges::find(curves, label, &Curve::label);
    if (known != curves.end()) return *known;
    return curves.emplace_back(Curve{label, {}, stroke, first_colour + static_cast<int>(curves.size())});
  }

  void add_site(int site, const std::vector<int>& cell) {
    const LatticeResult::Site& shown = lattice_.sites[site];
    std::string label = shown.species.empty() ? "sites" : "species " + shown.species;
    if (lattice_.alternating) label = std::reduce(cell.begin(), cell.end()) % 2 == 0 ? "species A" : "species B";
    if (shown.species.empty() && std::ranges::any_of(lattice_.sites, &LatticeResult::Site::site_class))
      label = fmt::format("sites of class {}", shown.site_class + 1);
    curve_for(sites_, label, Stroke::discs, 0).points.push_back(place_of(site, cell));
  }

  void add_bond(const LatticeResult::Bond& bond, const std::vector<int>& cell) {
    Curve& curve = curve_for(bonds_, "coupling " + bond.coupling, Stroke::line, black);
    for (const int sign : {1, -1}) {
      std::vector<int> other = cell;
      bool is_inside = true;
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        other[axis] += sign * bond.shift[axis];
        is_inside = is_inside && other[axis] >= 0 && other[axis] < cells_[axis];
      }
      if (is_inside && sign < 0) continue;
      const PlotPoint start = place_of(sign > 0 ? bond.from : bond.to, cell);
      const PlotPoint end = place_of(sign > 0 ? bond.to : bond.from, other);
      const PlotPoint middle{(start.x + end.x) / 2, (start.y + end.y) / 2};
      curve.points.insert(curve.points.end(), {start, is_inside ? end : middle, {NAN, NAN}});
    }
  }

  const LatticeResult& lattice_;
  std::vector<int> cells_;
  std::vector<Curve> bonds_, sites_;
};

}  // namespace

Plot plot(const LatticeResult& result) {
  return plot_of({LatticePicture(result).panel()});
}

}  // namespace lce
