#include "generator/problem/lattices/lattice_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <map>

#include "generator/problem/lattices/equivalence.hpp"
#include "generator/problem/lattices/geometry.hpp"
#include "generator/problem/lattices/surd.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/toml_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr long format_version = 1;
constexpr int widest_length_ratio = 1000;

/// The sites as the file names them.
struct SiteList {
  std::vector<std::string> names;
  std::vector<const TomlValue*> sources;
};

const std::vector<TomlValue>& entries(const TomlValue& vector, std::size_t count) {
  if (vector.array().size() != count) {
    vector.refuse(fmt::format("has {} entries where {} are needed", vector.array().size(), count));
  }
  return vector.array();
}

Surd surd_entry(const TomlValue& entry) {
  const std::string& text = entry.scalar();
  return surd_value(parse_expression(is_number(text) ? to_string(entry.number()) : text, entry.where()),
                    entry.where());
}

RationalMatrix gram_of_vectors(const TomlValue& cell) {
  const auto& rows = cell.array();
  const std::size_t components = rows[0].array().size();
  if (components > most_file_dimensions) {
    rows[0].refuse(fmt::format("a vector has at most {} components", most_file_dimensions));
  }
  std::vector<std::vector<Surd>> vectors(rows.size());
  RationalMatrix gram(rows.size(), RationalVector(rows.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const TomlValue& entry : entries(rows[i], components)) vectors[i].push_back(surd_entry(entry));
    for (std::size_t j = 0; j <= i; ++j) {
      Surd sum;
      for (std::size_t k = 0; k < components; ++k) sum = std::move(sum) + vectors[i][k] * vectors[j][k];
      const auto product = as_rational(sum);
      if (!product) {
        rows[i].refuse(fmt::format("the scalar product of vectors {} and {} is not rational", j + 1, i + 1));
      }
      gram[i][j] = gram[j][i] = *product;
    }
  }
  return gram;
}

RationalMatrix gram_as_listed(const TomlValue& matrix) {
  RationalMatrix gram;
  for (const TomlValue& row : matrix.array()) {
    gram.emplace_back();
    for (const TomlValue& entry : entries(row, matrix.array().size())) gram.back().push_back(entry.number());
    for (std::size_t i = 0; i + 1 < gram.size(); ++i) {
      if (gram.back()[i] != gram[i][gram.size() - 1]) row.refuse("the matrix is not symmetric");
    }
  }
  return gram;
}

/// The Gram matrix, scaled so that its first entry is 1.
RationalMatrix read_cell(const TomlValue& file) {
  const TomlValue* listed = file.find("gram");
  if (listed && file.find("cell")) listed->refuse("give either cell or gram, not both");
  const TomlValue& source = listed ? *listed : file.at("cell");
  if (source.array().empty() || source.array().size() > most_file_dimensions) {
    source.refuse(fmt::format("a cell has 1 to {} vectors", most_file_dimensions));
  }
  auto gram = listed ? gram_as_listed(source) : gram_of_vectors(source);
  // The pivots of a symmetric elimination are the squared heights of the cell.
  auto reduced = gram;
  const Rational unit = gram[0][0];
  const int bound = widest_length_ratio * widest_length_ratio;
  for (std::size_t i = 0; i < gram.size(); ++i) {
    if (reduced[i][i] <= 0) source.refuse("the cell has no volume: its vectors are not independent");
    if (reduced[i][i] * bound < unit || gram[i][i] > unit * bound) {
      source.refuse(
          fmt::format("the lengths of the cell differ by more than a factor {}", widest_length_ratio));
    }
    for (std::size_t j = i + 1; j < gram.size(); ++j) {
      const Rational ratio = reduced[j][i] / reduced[i][i];
      for (std::size_t k = i; k < gram.size(); ++k) reduced[j][k] -= ratio * reduced[i][k];
    }
    for (Rational& entry : gram[i]) entry /= unit;
  }
  return gram;
}

SiteList read_sites(const TomlValue& file, Lattice& lattice) {
  const TomlValue* sites = file.find("sites");
  if (!sites) {
    lattice.positions = {RationalVector(lattice.dimension, 0)};
    return {{"0"}, {&file}};
  }
  const bool named = sites->kind == TomlValue::Kind::table;
  const auto& items = named ? sites->table() : sites->array();
  if (items.empty() || items.size() > most_cell_sites) {
    sites->refuse(fmt::format("a cell has 1 to {} sites", most_cell_sites));
  }
  SiteList list;
  for (const TomlValue& site : items) {
    list.names.push_back(named ? site.key : std::to_string(list.names.size()));
    list.sources.push_back(&site);
    lattice.positions.emplace_back();
    for (const TomlValue& entry : entries(site, lattice.dimension)) {
      const Rational coordinate = entry.number();
      if (abs(coordinate) > longest_shift || bit_length(coordinate.denominator()) > 64) {
        entry.refuse(
            fmt::format("a coordinate lies within {} cells and has at most 19 decimals", longest_shift));
      }
      lattice.positions.back().push_back(coordinate);
    }
  }
  return list;
}

int site_number(const TomlValue& bond, const std::string& end, const SiteList& sites) {
  if (sites.names.size() == 1 && !bond.find(end)) return 0;
  const TomlValue& name = bond.at(end);
  auto found = std::ranges::find(sites.names, name.scalar());
  if (found == sites.names.end())
    found = std::ranges::find(sites.names, lower_case(name.scalar()), lower_case);
  if (found == sites.names.end()) name.refuse(unknown_name("site", name.scalar(), sites.names));
  return static_cast<int>(found - sites.names.begin());
}

Rational coupling_of(const TomlValue& bond, const TomlValue* couplings) {
  const TomlValue* coupling = bond.find("coupling");
  if (!coupling) return 1;
  if (!couplings || is_number(coupling->scalar())) return coupling->number();
  if (const TomlValue* value = couplings->find(coupling->scalar())) return value->number();
  std::vector<std::string> names;
  for (const TomlValue& named : couplings->table()) names.push_back(named.key);
  coupling->refuse(unknown_name("coupling", coupling->scalar(), names));
}

void read_bonds(const TomlValue& bonds, const TomlValue* couplings, const SiteList& sites, Lattice& lattice) {
  if (couplings && couplings->kind != TomlValue::Kind::table) {
    couplings->refuse("a list by shells of neighbours replaces bonds; with bonds, use a table of names");
  }
  lattice.bonds.resize(lattice.positions.size());
  std::map<std::tuple<int, int, std::vector<int>>, long> lines;
  for (const TomlValue& bond : bonds.array()) {
    bond.allow_keys({"from", "to", "shift", "coupling"});
    const int from = site_number(bond, "from", sites);
    const int to = site_number(bond, "to", sites);
    std::vector<int> shift(lattice.dimension), back(lattice.dimension);
    if (const TomlValue* given = bond.find("shift")) {
      for (int axis = 0; axis < lattice.dimension; ++axis) {
        shift[axis] =
            static_cast<int>(entries(*given, shift.size())[axis].integer(-longest_shift, longest_shift));
        back[axis] = -shift[axis];
      }
    }
    if (from == to && shift == back) bond.refuse("this bond joins a site to itself; it needs a shift");
    const auto [earlier, is_new] =
        lines.emplace(std::min(std::tuple(from, to, shift), std::tuple(to, from, back)), bond.line);
    if (!is_new) {
      bond.refuse(fmt::format("this bond is listed twice, first on line {}; list each in one direction only",
                              earlier->second));
    }
    const Rational coupling = coupling_of(bond, couplings);
    if (coupling.is_zero()) continue;
    lattice.bonds[from].push_back({to, shift, coupling});
    lattice.bonds[to].push_back({from, back, coupling});
    if (std::max(lattice.bonds[from].size(), lattice.bonds[to].size()) > most_neighbours) {
      bond.refuse(fmt::format("a site has at most {} bonds", most_neighbours));
    }
  }
}

/// Bonds between all neighbours in the first shells, which must be unmistakable and alike for all sites.
void read_shells(const TomlValue& source, const RationalVector& couplings, const SiteList& sites,
                 Lattice& lattice) {
  const int shells = static_cast<int>(couplings.size());
  try {
    lattice.bonds = with_couplings(lattice, couplings).bonds;
  } catch (const InputError& error) {
    source.refuse(error.what());
  }
  const RationalVector squares = squared_shell_radii(lattice, 0, shells);
  for (int site = 0; site < static_cast<int>(sites.names.size()); ++site) {
    if (squared_shell_radii(lattice, site, shells) != squares) {
      sites.sources[site]->refuse(fmt::format(
          "the sites are not all equivalent: {} and {} have their neighbours at different distances",
          in_quotes(sites.names[0]), in_quotes(sites.names[site])));
    }
    for (int other = 0; other < site; ++other) {
      const auto whole = [](const Rational& a, const Rational& b) { return (a - b).is_integer(); };
      if (std::ranges::equal(lattice.positions[site], lattice.positions[other], whole)) {
        sites.sources[site]->refuse("this site lies on " + in_quotes(sites.names[other]) +
                                    ", so distances cannot decide the bonds: list them");
      }
    }
  }
}

void require_equivalent_sites(const Lattice& lattice, const SiteList& sites) {
  const auto site = inequivalent_site(lattice);
  if (!site) return;
  const std::string first = in_quotes(sites.names[0]), other = in_quotes(sites.names[*site]);
  const std::size_t expected = lattice.bonds[0].size(), found = lattice.bonds[*site].size();
  sites.sources[*site]->refuse(
      "the sites are not all equivalent: " +
      (expected == found ? fmt::format("no symmetry of the bonds and couplings takes {} to {}", first, other)
                         : fmt::format("{} has {} bonds and {} has {}", first, expected, other, found)));
}

void scale_to_nearest_neighbours(Lattice& lattice) {
  const Rational unit = squared_shell_radii(lattice, 0, 1)[0];
  for (auto& row : lattice.gram) {
    for (Rational& entry : row) entry /= unit;
  }
}

std::string read_name(const TomlValue& file, const std::filesystem::path& path) {
  const TomlValue* given = file.find("name");
  std::string name = given ? given->scalar() : path.stem().string();
  const bool printable = std::ranges::none_of(name, [](unsigned char letter) { return letter < ' '; });
  if (printable && !name.empty() && name.size() <= 100) return name;
  if (given) given->refuse("a name is one line of 1 to 100 bytes");
  return "lattice";
}

}  // namespace

Lattice read_lattice_file(const std::filesystem::path& path) {
  const TomlValue file = read_toml(path);
  if (const TomlValue* version = file.find("version"); version && version->number() != format_version) {
    version->refuse(fmt::format("this lce reads lattice files of version {} only", format_version));
  }
  file.allow_keys({"version", "name", "cell", "gram", "sites", "bonds", "couplings"});

  Lattice lattice;
  lattice.name = read_name(file, path);
  lattice.gram = read_cell(file);
  lattice.dimension = static_cast<int>(lattice.gram.size());
  lattice.extent.assign(lattice.dimension, 0);
  const SiteList sites = read_sites(file, lattice);

  const TomlValue* couplings = file.find("couplings");
  const bool by_shells = !file.find("bonds") && couplings && couplings->kind == TomlValue::Kind::array;
  const TomlValue& bonds = by_shells ? *couplings : file.at("bonds");
  if (by_shells) {
    RationalVector values;
    for (const TomlValue& value : bonds.array()) values.push_back(value.number());
    while (!values.empty() && values.back().is_zero()) values.pop_back();
    read_shells(bonds, values, sites, lattice);
  } else {
    read_bonds(bonds, couplings, sites, lattice);
  }

  if (const auto site = detached_site(lattice)) {
    sites.sources[*site]->refuse(fmt::format("no chain of bonds leads from {} to {}",
                                             in_quotes(sites.names[0]), in_quotes(sites.names[*site])));
  }
  if (!bonds_span_space(lattice)) bonds.refuse("the bonds do not connect the cells in every direction");
  require_equivalent_sites(lattice, sites);
  if (sites_are_congruent(lattice)) {
    scale_to_nearest_neighbours(lattice);
  } else {
    lattice.gram.clear();
  }
  return lattice;
}

}  // namespace lce
