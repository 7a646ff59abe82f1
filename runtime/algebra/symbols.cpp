#include "runtime/algebra/symbols.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>
#include <tuple>

namespace lce {
namespace {

/// The name without indices and species.
std::string_view stem_of(const Symbol& symbol) {
  switch (symbol.kind) {
    case Symbol::Kind::components:
      return "N";
    case Symbol::Kind::replicas:
      return "R";
    case Symbol::Kind::dimension:
      return "d";
    case Symbol::Kind::site_cumulant:
      return "v";
    case Symbol::Kind::link_cumulant:
      return "g";
    case Symbol::Kind::hopping:
      return "hopping";
    case Symbol::Kind::coupling:
      return "coupling";
    case Symbol::Kind::pair:
      return "pair";
    case Symbol::Kind::cosine:
      return "cos";
    case Symbol::Kind::reciprocal:
      return "inverse_v";
    case Symbol::Kind::states:
      return "q";
    case Symbol::Kind::link_moment:
      return "t";
    case Symbol::Kind::link_strength:
      return "J";
    case Symbol::Kind::link_presence:
      return "p";
    case Symbol::Kind::link_bias:
      return "b";
    case Symbol::Kind::occupancy:
      return "rho";
    case Symbol::Kind::parameter:
      break;
  }
  return symbol.parameter;
}

/// Takes only the spelling that `Symbol::name` gives: v02 is not v2.
std::optional<Symbol> read_indexed(Symbol::Kind kind, std::string_view name) {
  Symbol symbol{kind};
  if (!name.starts_with(stem_of(symbol))) return std::nullopt;
  for (std::string_view rest = name.substr(stem_of(symbol).size()); !rest.empty();) {
    std::string_view word = rest.substr(0, rest.find('_'));
    rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    if (kind == Symbol::Kind::site_cumulant && is_species_name(word)) {
      symbol.species = word;
      continue;
    }
    const bool is_negative = kind == Symbol::Kind::pair && word.starts_with('m');
    word.remove_prefix(is_negative ? 1 : 0);
    int index = 0;
    if (std::from_chars(word.begin(), word.end(), index).ec != std::errc() || index < 0) return std::nullopt;
    symbol.indices.push_back(is_negative ? -index : index);
  }
  if (symbol.indices.empty() || symbol.name() != name) return std::nullopt;
  return symbol;
}

}  // namespace

int Symbol::degree() const {
  return is_cumulant() ? std::accumulate(indices.begin(), indices.end(), 0) : 0;
}

std::string Symbol::name() const {
  std::string text(stem_of(*this));
  for (std::size_t place = 0; place < indices.size(); ++place) {
    if (place > 0) text += '_';
    if (indices[place] < 0) text += 'm';
    text += std::to_string(std::abs(indices[place]));
  }
  if (!species.empty()) text.append("_").append(species);
  return text;
}

std::strong_ordering Symbol::operator<=>(const Symbol& other) const {
  if (is_cumulant() != other.is_cumulant()) return is_cumulant() <=> other.is_cumulant();
  if (const auto by_stem = stem_of(*this) <=> stem_of(other); !is_cumulant() && std::is_neq(by_stem)) {
    return by_stem;
  }
  return std::tie(kind, indices, species, parameter) <=>
         std::tie(other.kind, other.indices, other.species, other.parameter);
}

char cumulant_letter(Symbol::Kind kind) {
  return stem_of(Symbol{kind}).at(0);
}

Symbol read_symbol(std::string_view name) {
  using enum Symbol::Kind;
  for (const Symbol::Kind kind : {components, replicas, dimension}) {
    if (Symbol symbol{kind}; stem_of(symbol) == name) return symbol;
  }
  for (const Symbol::Kind kind : {site_cumulant, link_cumulant}) {
    std::optional<Symbol> cumulant = read_indexed(kind, name);
    if (cumulant && cumulant->species.empty()) return std::move(*cumulant);
  }
  return parameter_symbol(std::string(name));
}

Symbol read_stored_symbol(std::string_view name) {
  using enum Symbol::Kind;
  for (const Symbol::Kind kind : {site_cumulant, hopping, coupling, pair, cosine, reciprocal}) {
    if (std::optional<Symbol> symbol = read_indexed(kind, name)) return std::move(*symbol);
  }
  return read_symbol(name);
}

Symbol read_star_symbol(std::string_view name) {
  using enum Symbol::Kind;
  for (const Symbol::Kind kind : {states, link_presence, link_bias, occupancy}) {
    if (Symbol symbol{kind}; stem_of(symbol) == name) return symbol;
  }
  std::optional<Symbol> moment = read_indexed(link_moment, name);
  return moment && moment->indices.size() == 1 ? std::move(*moment) : read_symbol(name);
}

bool is_species_name(std::string_view name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  return !name.empty() && is_letter(name.front()) &&
         std::ranges::all_of(name, [&](char c) { return is_letter(c) || (c >= '0' && c <= '9'); });
}

std::vector<std::string> names_of(const std::vector<Symbol>& symbols) {
  std::vector<std::string> names(symbols.size());
  std::ranges::transform(symbols, names.begin(), &Symbol::name);
  return names;
}

std::map<std::string, Rational> by_name(const Substitutions& values) {
  std::map<std::string, Rational> named;
  for (const auto& [symbol, value] : values) named.emplace(symbol.name(), value);
  return named;
}

}  // namespace lce
