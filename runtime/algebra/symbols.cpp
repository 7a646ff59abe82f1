#include "runtime/algebra/symbols.hpp"

#include <charconv>
#include <tuple>

namespace lce {

std::string symbol_name(const Cumulant& cumulant) {
  std::string name(1, cumulant.letter);
  for (const int index : cumulant.indices) {
    if (name.size() > 1) name += '_';
    name += std::to_string(index);
  }
  return name;
}

std::optional<Cumulant> as_cumulant(std::string_view symbol) {
  if (!symbol.starts_with('v') && !symbol.starts_with('g')) return std::nullopt;
  Cumulant cumulant{symbol.front(), {}};
  const char* const end = symbol.data() + symbol.size();
  for (const char* separator = symbol.data(); separator != end;) {
    int index = 0;
    const auto [next, error] = std::from_chars(separator + 1, end, index);
    if (error != std::errc() || index < 0) return std::nullopt;
    cumulant.indices.push_back(index);
    separator = next;
  }
  if (symbol_name(cumulant) != symbol) return std::nullopt;
  return cumulant;
}

bool symbol_precedes(std::string_view first, std::string_view second) {
  const auto rank = [](std::string_view symbol) {
    const std::optional<Cumulant> cumulant = as_cumulant(symbol);
    if (!cumulant) return std::tuple(0, std::vector<int>(), symbol);
    return std::tuple(cumulant->letter == 'v' ? 1 : 2, cumulant->indices, symbol);
  };
  return rank(first) < rank(second);
}

}  // namespace lce
