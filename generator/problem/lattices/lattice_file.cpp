#include "generator/problem/lattices/lattice_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/problem/lattices/file_reading.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr long format_version = 1;

std::string read_name(const TomlValue& file, const std::filesystem::path& path) {
  const TomlValue* given = file.find("name");
  std::string name = given ? given->scalar() : path.stem().string();
  const bool printable = std::ranges::none_of(name, [](unsigned char letter) { return letter < ' '; });
  if (printable && !name.empty() && name.size() <= 100) {
    if (!given)
      LineReader(file.file, name).next(name);  // as UTF-8, if the file is named in an older encoding
    return name;
  }
  if (given) given->refuse("a name is one line of 1 to 100 bytes");
  return "lattice";
}

std::string species_name(const TomlValue& value) {
  constexpr std::size_t longest = 32;
  std::string name(trimmed(value.scalar()));
  if (!is_species_name(name) || name.size() > longest)
    value.refuse(
        fmt::format("the name of a species is a letter and then letters or digits, {} at most", longest));
  return name;
}

std::vector<std::string> read_species(const TomlValue& given, const SiteList& sites) {
  std::vector<std::string> species;
  if (given.kind == TomlValue::Kind::table) {
    given.allow_keys(sites.names);
    for (const std::string& site : sites.names) {
      const auto exact = std::ranges::find(given.items, site, &TomlValue::key);
      const TomlValue* value = exact != given.items.end() ? &*exact : given.find(site);
      if (!value) given.refuse("the site " + in_quotes(site) + " has no species");
      species.push_back(species_name(*value));
    }
    return species;
  }
  if (given.array().size() != sites.names.size())
    given.refuse(fmt::format("{} species for {} sites", given.items.size(), sites.names.size()));
  for (const TomlValue& value : given.items) species.push_back(species_name(value));
  return species;
}

std::optional<FileReading> reading_if_valid(const TomlValue& file, const SiteList& sites,
                                            Coordinates coordinates, bool recognise = true) {
  try {
    return file_reading(file, sites, coordinates, recognise);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Numbers that are symmetric as typed stay so, even if some of them resemble simple fractions.
FileReading symmetric_reading(const TomlValue& file, const SiteList& sites, Coordinates coordinates) {
  FileReading reading = file_reading(file, sites, coordinates, true);
  if (!reading.recognised || !reading.lattice.gram.empty()) return reading;
  std::optional<FileReading> typed = reading_if_valid(file, sites, coordinates, false);
  return typed && typed->lattice.equivalent_sites && !typed->lattice.gram.empty() ? *typed : reading;
}

/// How many lengths the bonds of a site have, if those within a quarter of a percent count as one.
std::size_t different_lengths(const Lattice& lattice) {
  std::vector<double> squares;
  for (const Bond& bond : lattice.bonds[0]) {
    const RationalVector vector = displacement(lattice.positions, 0, bond);
    squares.push_back(to_double(inner_product(shell_gram(lattice), vector, vector)));
  }
  std::ranges::sort(squares);
  const auto alike = [](double first, double second) { return second <= 1.005 * first; };
  return std::unique(squares.begin(), squares.end(), alike) - squares.begin();
}

/// Shells give more neighbours where the sites are in their right places, and listed bonds have fewer
/// lengths.
bool is_more_regular(const Lattice& first, const Lattice& second) {
  if (first.bonds[0].size() != second.bonds[0].size()) return first.bonds[0].size() > second.bonds[0].size();
  return different_lengths(first) < different_lengths(second);
}

const char* reading_text(Coordinates coordinates) {
  return coordinates == Coordinates::cartesian ? "Cartesian coordinates" : "fractions of the cell vectors";
}

std::string key_text(Coordinates coordinates) {
  return fmt::format("coordinates = \"{}\"",
                     coordinates == Coordinates::cartesian ? "cartesian" : "fractional");
}

/// Sites in the wrong kind of coordinates are often valid too, but their shells then join only pairs or
/// chains.
bool is_worth_advising(const TomlValue& file, const Lattice& lattice) {
  return file.find("bonds") || bonded_dimension(lattice) >= std::min(2, lattice.periodic_axes());
}

/// A file without the key `coordinates` is read in the `usual` way, but was perhaps meant in the `other`.
FileReading checked_reading(const TomlValue& file, const SiteList& sites, Coordinates usual,
                            Coordinates other) {
  const std::optional<FileReading> rival = reading_if_valid(file, sites, other);
  const auto advice = [&](const char* fit) {
    return fmt::format(
        "The sites were read as {}, but would {} as {}: for that, put {} at the top of the file",
        reading_text(usual), fit, reading_text(other), key_text(other));
  };
  FileReading reading;
  try {
    reading = symmetric_reading(file, sites, usual);
  } catch (const InputError& error) {
    if (!rival || !is_worth_advising(file, rival->lattice)) throw;
    throw InputError(error.what() + (". " + advice("fit")));
  }
  if (!rival || rival->lattice.positions == reading.lattice.positions) return reading;
  if (reading.lattice.equivalent_sites && !rival->lattice.equivalent_sites) return reading;
  const TomlValue& listed = file.at("sites");
  const std::string doubt = advice("fit better") + ", and otherwise " + key_text(usual);
  if (!reading.lattice.equivalent_sites && rival->lattice.equivalent_sites &&
      is_worth_advising(file, rival->lattice))
    listed.refuse("the sites are not all equivalent. " + doubt);
  const int gain = bonded_dimension(rival->lattice) - bonded_dimension(reading.lattice);
  if (usual == Coordinates::fractional && reading.lattice.open_axes > 0) {
    const std::string ways = fmt::format(
        "Put {} at the top of the file for Cartesian coordinates, or {} for fractions of the cell vectors "
        "and "
        "then heights",
        key_text(other), key_text(usual));
    if (gain > 0 || (gain == 0 && !is_more_regular(reading.lattice, rival->lattice)))
      listed.refuse("the sites have more entries than the cell vectors, and can be read in two ways. " +
                    ways);
    reading.notices.push_back(listed.where() + ": of two readings, the one with heights fits better. " +
                              ways);
    return reading;
  }
  if (gain > 0) listed.refuse("the bonds leave the lattice in separate pieces. " + doubt);
  if (gain < 0 || !is_more_regular(rival->lattice, reading.lattice)) return reading;
  reading.notices.push_back(listed.where() + ": the distances are irregular. " + doubt);
  // Listed bonds hold under both readings. That they all get one length under the other is hardly chance.
  if (file.find("bonds") && different_lengths(rival->lattice) == 1 && !reading.lattice.gram.empty()) {
    reading.lattice.shell_rule.gram = std::exchange(reading.lattice.gram, {});
    reading.lattice.why_no_distances =
        "its sites can be read in two ways, so its file needs the key coordinates";
  }
  return reading;
}

}  // namespace

Lattice read_lattice_file(const std::filesystem::path& path) {
  const TomlValue file = read_toml(path);
  if (const TomlValue* version = file.find("version"); version && version->number() != format_version) {
    version->refuse(fmt::format("this lce reads lattice files of version {} only", format_version));
  }
  file.allow_keys(
      {"version", "name", "cell", "gram", "coordinates", "exact", "sites", "bonds", "couplings", "species"});
  const std::string name = read_name(file, path);
  const SiteList sites = read_site_list(file);
  const std::vector<Coordinates> readings = possible_readings(file);
  FileReading reading = readings.size() == 1 || sites.names.size() == 1
                            ? symmetric_reading(file, sites, readings[0])
                            : checked_reading(file, sites, readings[0], readings[1]);
  for (const std::string& text : reading.notices) {
    if (is_first_in_task(text)) notice(text);
  }
  reading.lattice.name = name;
  if (const TomlValue* listed = file.find("sites"); listed && listed->kind == TomlValue::Kind::table)
    reading.lattice.site_names = sites.names;
  if (const TomlValue* species = file.find("species"))
    reading.lattice.species = read_species(*species, sites);
  return std::move(reading.lattice);
}

}  // namespace lce
