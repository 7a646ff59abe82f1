#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "generator/reports/plot/plot.hpp"

namespace lce {
namespace {

/// The first two coordinates lie in the page. The third leads along `depth`, and any further ones at other
/// angles.
std::complex<double> projected(const std::vector<double>& vector, std::complex<double> depth) {
  std::complex<double> place;
  for (std::size_t entry = 0; entry < vector.size(); ++entry) {
    const auto number = static_cast<double>(entry);
    place += vector[entry] *
             (entry < 2 ? std::complex(1 - number, number) : depth * std::polar(1.0, 1.9 * (number - 2)));
  }
  return place;
}

std::vector<double> cartesian_place(const LatticeResult& lattice, int site, const std::vector<int>& cell) {
  std::vector<double> place = lattice.sites[site].cartesian;
  for (std::size_t entry = 0; entry < place.size(); ++entry) {
    for (std::size_t axis = 0; axis < cell.size(); ++axis)
      place[entry] += cell[axis] * lattice.axes[axis][entry];
  }
  return place;
}

/// The view in which the two bonds that come closest to hiding each other are farthest from it.
std::complex<double> clearest_depth(const LatticeResult& lattice) {
  constexpr std::size_t most_compared = 60;
  std::vector<std::vector<double>> vectors;
  for (const LatticeResult::Bond& bond : lattice.bonds) {
    if (vectors.size() == most_compared) break;
    std::vector<double>& vector = vectors.emplace_back(cartesian_place(lattice, bond.to, bond.shift));
    std::ranges::transform(vector, lattice.sites[bond.from].cartesian, vector.begin(), std::minus());
  }
  std::pair<double, std::complex<double>> best{-1, 0};
  for (int step = 0; step < 60; ++step) {
    const std::complex<double> depth = std::polar(step % 2 == 0 ? 0.43 : 0.33, 0.3 + 0.043 * step);
    double least = INFINITY;
    for (const std::vector<double>& first : vectors) {
      for (const std::vector<double>& second : vectors) {
        const double area = std::abs((std::conj(projected(first, depth)) * projected(second, depth)).imag());
        if (area > 1e-9) least = std::min(least, area);  // parallel bonds stay so in every view
      }
    }
    if (least > best.first * (1 + 1e-9)) best = {least, depth};
  }
  return best.second;
}

/// Draws `cells` cells along each cell vector. A bond that leaves them ends at its middle.
class LatticePicture {
 public:
  explicit LatticePicture(const LatticeResult& lattice) : lattice_(lattice), depth_(clearest_depth(lattice)) {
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

  PlotPoint place_of(int site, const std::vector<int>& cell) const {
    const std::complex<double> place = projected(cartesian_place(lattice_, site, cell), depth_);
    return {place.real(), place.imag()};
  }

  static Curve& curve_for(std::vector<Curve>& curves, const std::string& label, Stroke stroke) {
    const auto known = std::ranges::find(curves, label, &Curve::label);
    if (known != curves.end()) return *known;
    // Bonds take the colours from the last one down and sites from the first up, so that the two seldom
    // agree.
    const auto number = static_cast<int>(curves.size() % (black + 1));
    return curves.emplace_back(Curve{label, {}, stroke, stroke == Stroke::line ? black - number : number});
  }

  void add_site(int site, const std::vector<int>& cell) {
    const LatticeResult::Site& shown = lattice_.sites[site];
    std::string label = shown.species.empty() ? "sites" : "species " + shown.species;
    if (lattice_.alternating)
      label = std::reduce(cell.begin(), cell.end()) % 2 == 0 ? "species A" : "species B";
    if (shown.species.empty() && std::ranges::any_of(lattice_.sites, &LatticeResult::Site::site_class))
      label = fmt::format("sites of class {}", shown.site_class + 1);
    curve_for(sites_, label, Stroke::discs).points.push_back(place_of(site, cell));
  }

  void add_bond(const LatticeResult::Bond& bond, const std::vector<int>& cell) {
    Curve& curve = curve_for(bonds_, "coupling " + bond.coupling, Stroke::line);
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
  std::complex<double> depth_;
  std::vector<int> cells_;
  std::vector<Curve> bonds_, sites_;
};

}  // namespace

Plot plot(const LatticeResult& result) {
  return plot_of({LatticePicture(result).panel()});
}

}  // namespace lce
