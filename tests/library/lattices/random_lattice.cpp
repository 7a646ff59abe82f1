#include "tests/library/lattices/random_lattice.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace lce::test {

Series series_for(const std::string& fields) {
  Series coefficients;
  for (const SeriesResult::Number& number : series(request_of<SeriesRequest>(fields)).coefficients) {
    REQUIRE(number.exact);
    coefficients.push_back(rational_from_string(number.text));
  }
  return coefficients;
}

std::string listed(const Vector& vector) {
  std::string text;
  for (const Rational& entry : vector) text += (text.empty() ? "" : ",") + to_string(entry);
  return text;
}

RandomLattice::RandomLattice(unsigned seed) : dimension(1 + static_cast<int>(seed % 5 + 1) / 2) {
  std::mt19937 random(seed);
  const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
  const int sites = 1 + below(dimension == 3 ? 2 : 3);
  for (int site = 0; site < sites; ++site) {
    Vector& position = positions.emplace_back(1, Rational(site) / 4);
    while (std::ssize(position) < dimension) position.push_back(site == 0 ? 0 : Rational(below(3)) / 3);
    if (sites > 1) species.emplace_back(site == 0 || (site == 2 && below(2) == 0) ? "A" : "B");
  }
  const std::vector<std::string> couplings = {"1", "1", "-1/2", "x", "x"};
  std::set<std::tuple<int, int, std::vector<int>>> taken;
  for (int attempt = 0; attempt < 40 && std::ssize(links) < sites + dimension + 1; ++attempt) {
    Link link{
        below(sites), below(sites), {}, links.size() < 2 ? couplings[links.size() * 3] : couplings[below(5)]};
    std::vector<int> back;
    for (int axis = 0; axis < dimension; ++axis) {
      link.shift.push_back(dimension == 1 ? below(5) - 2 : below(3) - 1);
      back.push_back(-link.shift.back());
    }
    if ((link.from == link.to && link.shift == back) || !taken.emplace(link.from, link.to, link.shift).second)
      continue;
    taken.emplace(link.to, link.from, back);
    links.push_back(link);
  }
}

std::string RandomLattice::toml() const {
  std::string text = "coordinates = 'fractional'\ncell = [";
  for (int axis = 0; axis < dimension; ++axis) {
    std::vector<int> unit(dimension);
    unit[axis] = 1;
    text += fmt::format("{},", unit);
  }
  text += "]\nsites = [";
  for (const Vector& position : positions) {
    text += '[';
    for (const Rational& entry : position) text += "'" + to_string(entry) + "',";
    text += "],";
  }
  text += "]\nbonds = [";
  for (const auto& [from, to, shift, coupling] : links)
    text += fmt::format("{{from = {}, to = {}, shift = {}, coupling = '{}'}},", from, to, shift, coupling);
  return text + (species.empty() ? "]" : fmt::format("]\nspecies = ['{}']", fmt::join(species, "', '")));
}

std::string RandomLattice::field(const TemporaryFolder& folder) const {
  return "lattice_file=" + write_file(folder, "lattice.toml", toml());
}

std::set<Vector> RandomLattice::displacements(int steps) const {
  std::set<std::pair<int, Vector>> ends;
  for (int site = 0; site < std::ssize(positions); ++site) ends.emplace(site, Vector(dimension, 0));
  for (int step = 0; step < steps; ++step) {
    for (const auto& [site, way] : std::set(ends)) {
      for (const Link& link : links) {
        for (const int sign : {1, -1}) {
          if (site != (sign > 0 ? link.from : link.to)) continue;
          Vector further = way;
          for (int axis = 0; axis < dimension; ++axis)
            further[axis] +=
                sign * (positions[link.to][axis] - positions[link.from][axis] + link.shift[axis]);
          ends.emplace(sign > 0 ? link.to : link.from, further);
        }
      }
    }
  }
  std::set<Vector> ways;
  for (const auto& [site, way] : ends) ways.insert(way);
  return ways;
}

Rational RandomLattice::least_squared_distance() const {
  Rational least = 1;
  for (std::size_t first = 0; first < positions.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      Rational square = 0;
      for (int axis = 0; axis < dimension; ++axis) {
        const Rational gap = positions[first][axis] - positions[second][axis];
        square += std::min({gap * gap, (gap - 1) * (gap - 1), (gap + 1) * (gap + 1)});
      }
      least = std::min(least, square);
    }
  }
  return least;
}

}  // namespace lce::test
