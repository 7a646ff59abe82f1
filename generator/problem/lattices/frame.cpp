#include "generator/problem/lattices/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>

#include "generator/problem/lattices/lattice_file.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr double widest_length_ratio = 1000, widest_height_ratio = 1e6;

double size_of(const Rounded& number) {
  return std::abs(number.value.to_double());
}

Rounded dot(const RoundedVector& first, const RoundedVector& second) {
  Rounded sum;
  for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i)
    sum = std::move(sum) + first[i] * second[i];
  return sum;
}

RoundedMatrix dot_products(const RoundedMatrix& vectors) {
  RoundedMatrix gram;
  for (const RoundedVector& first : vectors) {
    gram.emplace_back();
    for (const RoundedVector& second : vectors) gram.back().push_back(dot(first, second));
  }
  return gram;
}

/// A vector as multiples of a basis, and a rest at right angles to it.
struct Projection {
  RoundedVector multiples, rest;
};

/// Solves gram . multiples = (basis . vector) for each vector, by elimination.
std::vector<Projection> projections(const RoundedMatrix& vectors, const RoundedMatrix& basis) {
  const std::size_t size = basis.size();
  RoundedMatrix rows = dot_products(basis);
  for (std::size_t i = 0; i < size; ++i) {
    for (const RoundedVector& vector : vectors) rows[i].push_back(dot(basis[i], vector));
  }
  for (std::size_t i = 0; i < size; ++i) {
    check_cancelled();
    const Rounded pivot = rows[i][i];
    for (Rounded& entry : rows[i]) entry = entry / pivot;
    for (std::size_t j = 0; j < size; ++j) {
      const Rounded factor = rows[j][i];
      for (std::size_t k = i; j != i && k < rows[j].size(); ++k)
        rows[j][k] = std::move(rows[j][k]) - factor * rows[i][k];
    }
  }
  std::vector<Projection> result;
  for (const RoundedVector& vector : vectors) {
    Projection part{{}, vector};
    for (std::size_t i = 0; i < size; ++i) {
      part.multiples.push_back(rows[i][size + result.size()]);
      for (std::size_t k = 0; k < basis[i].size(); ++k)
        part.rest[k] = std::move(part.rest[k]) - part.multiples[i] * basis[i][k];
    }
    result.push_back(std::move(part));
  }
  return result;
}

/// The key `cell` or `gram`, and its shape. A finite cluster has neither, or an empty cell.
struct CellSource {
  const TomlValue* value = nullptr;
  bool is_gram = false;
  std::size_t vectors = 0, components = 0;
};

CellSource cell_source(const TomlValue& file) {
  const TomlValue *gram = file.find("gram"), *cell = file.find("cell");
  if (gram && cell) gram->refuse("give either cell or gram, not both");
  if (!gram && !cell && !file.find("sites")) file.at("cell");
  CellSource source{gram ? gram : cell, gram != nullptr};
  if (!source.value) return source;
  source.vectors = source.value->array().size();
  if (source.vectors > most_file_dimensions || (source.vectors == 0 && !file.find("sites")))
    source.value->refuse(fmt::format("a cell has 1 to {} vectors", most_file_dimensions));
  if (source.vectors == 0) return source;
  source.components = gram ? source.vectors : cell->array()[0].array().size();
  if (source.components > most_file_dimensions)
    cell->array()[0].refuse(fmt::format("a vector has at most {} components", most_file_dimensions));
  return source;
}

/// The pivots of a symmetric elimination are the squared heights of the cell.
void check_volume(const TomlValue& source, RoundedMatrix reduced) {
  const double unit = size_of(reduced[0][0]), bound = widest_length_ratio * widest_length_ratio;
  const RoundedMatrix gram = reduced;
  for (std::size_t i = 0; i < gram.size(); ++i) {
    if (!reduced[i][i].value.is_positive() || may_vanish(reduced[i][i]))
      source.refuse("the cell has no volume: its vectors are not independent");
    if (size_of(reduced[i][i]) * bound < unit || size_of(gram[i][i]) > unit * bound)
      source.refuse(
          fmt::format("the lengths of the cell differ by more than a factor {}", widest_length_ratio));
    for (std::size_t j = i + 1; j < gram.size(); ++j) {
      const Rounded ratio = reduced[j][i] / reduced[i][i];
      for (std::size_t k = i; k < gram.size(); ++k)
        reduced[j][k] = std::move(reduced[j][k]) - ratio * reduced[i][k];
    }
  }
}

/// Mirrored entries may differ by their rounding.
void make_symmetric(const TomlValue& source, RoundedMatrix& gram) {
  for (std::size_t i = 0; i < gram.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!may_vanish(gram[i][j] - gram[j][i])) source.array()[i].refuse("the matrix is not symmetric");
      gram[i][j] = gram[j][i];
    }
  }
}

/// Adds the directions in which `heights`, the parts of the sites at right angles to the cell, differ. Each
/// is the difference between two sites, so that coordinates along it are rational if the distances are.
void add_open_axes(TypedFrame& frame, RoundedMatrix heights, std::size_t most, const SiteList& sites) {
  const RoundedVector origin = heights[0];
  for (RoundedVector& height : heights) {
    for (std::size_t k = 0; k < height.size(); ++k) height[k] = std::move(height[k]) - origin[k];
  }
  RoundedMatrix axes;
  double unit = frame.gram.empty() ? 0 : size_of(frame.gram[0][0]);
  std::vector<Projection> parts = projections(heights, axes);
  while (axes.size() < most) {
    std::vector<double> squares;
    squares.reserve(parts.size());
    for (const Projection& part : parts)
      squares.push_back(std::ranges::all_of(part.rest, may_vanish) ? 0 : size_of(dot(part.rest, part.rest)));
    const double largest = std::ranges::max(squares);
    if (largest == 0) break;
    const auto site =
        std::ranges::find_if(squares, [&](double square) { return square * 99 > largest; }) - squares.begin();
    if (unit == 0) unit = squares[site];
    const double bound = widest_height_ratio * widest_height_ratio;
    if (squares[site] * bound < unit || largest > unit * bound) {
      sites.sources[site]->refuse(
          fmt::format("the lengths in this lattice differ by more than a factor {}", widest_height_ratio));
    }
    axes.push_back(heights[site]);
    parts = projections(heights, axes);
  }
  const std::size_t periodic = frame.gram.size();
  for (RoundedVector& row : frame.gram) row.resize(periodic + axes.size());
  for (RoundedVector& row : dot_products(axes)) {
    row.insert(row.begin(), periodic, Rounded());
    frame.gram.push_back(std::move(row));
  }
  for (std::size_t site = 0; site < parts.size(); ++site)
    std::ranges::move(parts[site].multiples, std::back_inserter(frame.positions[site]));
  frame.open_axes = static_cast<int>(axes.size());
}

/// The number of entries of each site.
std::size_t site_width(const TomlValue& file, const CellSource& cell) {
  const TomlValue* sites = file.find("sites");
  return sites ? sites->items[0].array().size() : cell.vectors;
}

}  // namespace

SiteList read_site_list(const TomlValue& file) {
  const TomlValue* sites = file.find("sites");
  if (!sites) return {{"0"}, {&file}};
  const bool named = sites->kind == TomlValue::Kind::table;
  const auto& items = named ? sites->table() : sites->array();
  if (items.empty() || items.size() > most_cell_sites)
    sites->refuse(fmt::format("a cell has 1 to {} sites", most_cell_sites));
  SiteList list;
  for (const TomlValue& site : items) {
    if (named && site.kind != TomlValue::Kind::array)
      site.refuse("below [sites], this names a site, which needs a list of coordinates; other keys go above");
    if (site.array().size() > most_file_dimensions)
      site.refuse(fmt::format("a site has at most {} coordinates", most_file_dimensions));
    list.names.push_back(named ? site.key : std::to_string(list.names.size()));
    list.sources.push_back(&site);
  }
  return list;
}

std::vector<Coordinates> possible_readings(const TomlValue& file) {
  using enum Coordinates;
  const CellSource cell = cell_source(file);
  if (const TomlValue* key = file.find("coordinates")) {
    const std::string word = lower_case(key->scalar());
    if (word == "fractional") return {fractional};
    if (word != "cartesian")
      key->refuse(unknown_name("kind of coordinates", word, {"fractional", "cartesian"}));
    if (cell.is_gram) key->refuse("Cartesian sites need the cell vectors: give cell, not gram");
    return {cartesian};
  }
  const std::size_t width = site_width(file, cell);
  if (cell.vectors == 0) return {cartesian};
  if (cell.is_gram || !file.find("sites") || width < cell.components) return {fractional};
  if (cell.components > cell.vectors) return {cartesian, fractional};
  return {fractional, cartesian};
}

TypedFrame read_frame(const TomlValue& file, const SiteList& sites, Coordinates reading,
                      RoundedDecimals rounded) {
  const CellSource cell = cell_source(file);
  RoundedReader reader(rounded);
  TypedFrame frame;
  RoundedMatrix vectors;
  if (cell.vectors > 0) {
    vectors = reader.read(cell.value->array(), cell.components, 0);
    if (cell.is_gram) make_symmetric(*cell.value, vectors);
    frame.gram = cell.is_gram ? vectors : dot_products(vectors);
    check_volume(*cell.value, frame.gram);
  }
  frame.positions = {RoundedVector(cell.vectors)};
  if (const TomlValue* listed = file.find("sites")) {
    const bool cartesian = reading == Coordinates::cartesian;
    const std::size_t width = std::max(site_width(file, cell), cartesian ? cell.components : cell.vectors);
    const double scale = !cartesian ? 1 : cell.vectors == 0 ? 0 : std::sqrt(size_of(frame.gram[0][0]));
    frame.positions = reader.read(listed->items, width, scale);
    RoundedMatrix heights;
    if (cartesian) {
      for (Projection& part : projections(std::exchange(frame.positions, {}), vectors)) {
        frame.positions.push_back(std::move(part.multiples));
        heights.push_back(std::move(part.rest));
      }
    } else {
      for (RoundedVector& position : frame.positions) {
        heights.emplace_back(position.begin() + static_cast<long>(cell.vectors), position.end());
        position.resize(cell.vectors);
      }
    }
    for (std::size_t site = 0; site < heights.size(); ++site) {
      if (std::ranges::any_of(frame.positions[site],
                              [](const Rounded& x) { return size_of(x) > longest_shift; }))
        sites.sources[site]->refuse(fmt::format("a site lies within {} cells of the origin", longest_shift));
    }
    add_open_axes(frame, std::move(heights), width - cell.vectors, sites);
    if (frame.gram.empty()) listed->refuse("without a cell, the sites must lie at two places or more");
  }
  const Rounded unit = frame.gram[0][0];
  for (RoundedVector& row : frame.gram) {
    for (Rounded& entry : row) entry = entry / unit;
  }
  frame.has_decimals = reader.met_decimals();
  return frame;
}

Rounded typed_square(const TypedFrame& typed, int from, const Bond& bond) {
  RoundedVector vector;
  for (std::size_t axis = 0; axis < typed.gram.size(); ++axis)
    vector.push_back(Rounded{bond.shift[axis]} + typed.positions[bond.site][axis] -
                     typed.positions[from][axis]);
  Rounded square;
  for (std::size_t axis = 0; axis < vector.size(); ++axis)
    square = std::move(square) + vector[axis] * dot(typed.gram[axis], vector);
  return square;
}

}  // namespace lce
