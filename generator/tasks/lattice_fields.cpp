#include "generator/tasks/lattice_fields.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <sstream>

#include "generator/problem/lattices/lattice_file.hpp"
#include "generator/problem/lattices/pieces.hpp"
#include "generator/tasks/field_values.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/models/model_request.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

bool is_infinite_length(std::string_view text) {
  const std::string word = lower_case(text);
  return word == "inf" || word == "infinity" || word == "∞";
}

/// `field` belongs to the lattice `owner` alone, which needs it.
void check_size_field(const Value& size, const char* field, const std::string& name, const char* owner,
                      const char* example) {
  if (name == owner && !size.is_given())
    throw InputError(
        fmt::format("@(?{1})@(lattice={0}) needs @({1}), as in @({1}={2})", owner, field, example));
  if (name != owner && size.is_given())
    throw InputError(fmt::format("@({}) goes with @(lattice={}) only, not with {}", field, owner, name));
}

/// 0 for a symbolic dimension.
int dimension_from(const Value& dimension) {
  if (dimension.text() == "d") return 0;
  try {
    return static_cast<int>(whole_number(dimension, "dimension", 1, most_dimensions).value_or(0));
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + "; the letter d keeps it symbolic");
  }
}

Lattice lattice_in_file(const std::string& path) {
  TaskScope* const task = TaskScope::current();
  if (task == nullptr) return read_lattice_file(path);
  std::any& known = task->inputs["lattice file " + path];
  if (!known.has_value()) known = read_lattice_file(path);
  return std::any_cast<Lattice>(known);
}

Lattice infinite_lattice(const LatticeFields& fields) {
  const std::optional<std::string>& file = fields.lattice_file.text();
  if (file && fields.lattice.is_given())
    throw InputError("@(lattice) and @(lattice_file) contradict each other: give one");
  const std::string name = file ? "@(lattice_file)" : fields.lattice.text().value_or("sc");
  const std::vector<std::string> names = choices("lattice");
  if (!file && std::ranges::count(names, name) == 0)
    throw InputError("@(lattice): " + unknown_name("lattice", name, names));
  check_size_field(fields.dimension, "dimension", name, "hypercubic", "4");
  check_size_field(fields.sites, "sites", name, "complete", "7");
  if (file) return blaming("lattice_file", [&] { return lattice_in_file(*file); });
  if (fields.dimension.is_given()) return hypercubic_lattice(dimension_from(fields.dimension));
  if (const auto sites = whole_number(fields.sites, "sites", 2, most_complete_sites))
    return complete_lattice(*sites);
  return named_lattice(name);
}

/// Reads "4,inf,inf" as {4, 0, 0}.
std::vector<int> extent_from_text(const std::string& field, const std::string& text) {
  std::vector<int> extent;
  for (const std::string_view part : separated(text, ',')) {
    int length = 0;
    if (!is_infinite_length(part)) {
      const auto [end, error] = std::from_chars(part.begin(), part.end(), length);
      if (error != std::errc() || end != part.end() || length < 2 || length > longest_period) {
        throw InputError(fmt::format(
            "@({}): a length of {} is refused{}: each is from 2 to {}, or inf, as in 4,inf,inf", field,
            in_quotes(part), part == "1" ? ", since it links a site to itself" : "", longest_period));
      }
    }
    extent.push_back(length);
  }
  return extent;
}

/// A forgotten bond looks the same.
void mention_pieces(const Lattice& lattice) {
  if (hangs_together(lattice) || !is_first_in_task("pieces of the lattice")) return;
  constexpr std::array kinds = {"clusters", "chains", "layers", "sublattices"};
  notice(fmt::format("{} consists of {} that no bond joins", lattice.name,
                     kinds.at(std::min(bonded_dimension(lattice), 3))));
}

}  // namespace

Lattice lattice_from(const LatticeFields& fields, const std::vector<int>& extent) {
  Lattice lattice = infinite_lattice(fields);
  if (fields.couplings.is_given() && fields.anisotropy.is_given()) {
    throw InputError("@(couplings) and @(anisotropy) contradict each other: give one, or use a lattice file");
  }
  const bool by_axis = fields.anisotropy.is_given();
  if (const std::optional<std::string>& text = (by_axis ? fields.anisotropy : fields.couplings).text()) {
    const char* const field = by_axis ? "anisotropy" : "couplings";
    std::vector<Coupling> couplings;
    std::vector<Expression> formulas;
    for (const std::string_view part : list_entries(*text))
      couplings.push_back(parse_coupling(part, formulas, mark_of(field)));
    lattice = blaming(field, [&] {
      return (by_axis ? with_anisotropy : with_couplings)(std::move(lattice), couplings, formulas);
    });
  }
  if (fields.lattice_file.is_given()) mention_pieces(lattice);
  const bool were_equivalent = lattice.equivalent_sites;
  lattice = blaming("extent", [&] { return with_extent(std::move(lattice), extent); });
  if (were_equivalent && !lattice.equivalent_sites && is_first_in_task(lattice.name + " tells sites apart"))
    notice("the periods of " + lattice.name +
           " tell its sites apart, and observables are averages over the cell");
  return lattice;
}

Lattice lattice_from(const LatticeFields& fields) {
  const std::optional<std::string>& extent = fields.extent.text();
  return lattice_from(fields, extent ? extent_from_text("extent", *extent) : std::vector<int>());
}

Lattice lattice_against(const LatticeFields& fields, const std::string& extent) {
  const std::vector<int> periods = extent_from_text("against", extent);
  return blaming("against", [&] {
    return lattice_from(fields, periods == std::vector{0} ? std::vector<int>() : periods);
  });
}

Lattice companion_lattice(const LatticeFields& fields, const std::string& text) {
  std::istringstream words(text);
  std::string name, size, extent;
  words >> name;
  const std::string_view first = separated(name, ',').front();
  const bool is_extent =
      is_infinite_length(first) || first.find_first_not_of("0123456789") == std::string::npos;
  try {
    if (is_extent) return lattice_from(fields, extent_from_text("extent", text));
    LatticeFields other;
    other.lattice = name;
    if ((name == "hypercubic" || name == "complete") && words >> size)
      (name == "complete" ? other.sites : other.dimension) = size;
    if (std::getline(words >> std::ws, extent)) other.extent = extent;
    return lattice_from(other);
  } catch (const InputError& error) {
    throw InputError(fmt::format("@(also) {}: {}", in_quotes(text), error.what()));
  }
}

}  // namespace lce
