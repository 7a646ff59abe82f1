#include "generator/package/fields.hpp"

#include "generator/symbolic/notation.hpp"
#include "runtime/system/suggest.hpp"
#include "runtime/system/version.hpp"

namespace lce {

TemplateFields common_fields(const std::vector<Symbol>& symbols, int order, const std::string& name,
                             const Caption& caption, const std::string& command) {
  std::vector<std::string> literals;
  literals.reserve(symbols.size());
  for (const Symbol& symbol : symbols) literals.push_back('"' + symbol.name() + "\",");
  return {{"name", "lce_" + name},
          {"version", std::string(version())},
          {"command", comment_text(command)},
          {"title", title_of(caption)},
          {"variable", variable_text(caption)},
          {"order", std::to_string(order)},
          {"symbol_count", std::to_string(symbols.size())},
          {"symbol_list", symbols.empty() ? "(none)" : joined(names_of(symbols), " ")},
          {"symbol_literals", joined(literals, " ")}};
}

}  // namespace lce
