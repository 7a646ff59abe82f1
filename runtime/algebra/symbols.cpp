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
    case Symbol::Kind::parameter:
      break;
  }
  return symbol.parameter;
}

/// Takes only the spelling that `Symbol::name` gives: v02 is not v2.
std::optional<Symbol> read_cumulant(Symbol::Kind kind, std::string_view name) {
  if (!name.starts_with(cumulant_letter(kind))) return std::nullopt;
  Symbol cumulant{kind};
  const char* const end = name.data() + name.size();
  for (const char* separator = name.data(); separator != end;) {
    int index = 0;
    const auto [next, error] = std::from_chars(separator + 1, end, index);
    if (error != std::errc() || index < 0) return std::nullopt;
    cumulant.indices.push_back(index);
    separator = next;
  }
  if (cumulant.name() != name) return std::nullopt;
  return cumulant;
}

}  // namespace

int Symbol::degree() const {
  return is_cumulant() ? std::accumulate(indices.begin(), indices.end(), 0) : 0;
}

std::string Symbol::name() const {
  std::string text(stem_of(*this));
  for (std::size_t place = 0; place < indices.size(); ++place) {
    if (place > 0) text += '_';
    text += std::to_string(indices[place]);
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
    if (std::optional<Symbol> cumulant = read_cumulant(kind, name)) return std::move(*cumulant);
  }
  return parameter_symbol(std::string(name));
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
