#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "generator/symbolic/caption.hpp"
#include "runtime/algebra/symbols.hpp"

// The text that both kinds of package put into their templates.
namespace lce {

using TemplateFields = std::map<std::string, std::string>;

/// The entries of an initialiser, each followed by a comma, in indented lines.
class Initialiser {
 public:
  void add(const std::string& entry) {
    if (!line_.empty() && line_.size() + entry.size() > line_width) lines_ += std::exchange(line_, "") + '\n';
    line_.append(line_.empty() ? "    " : " ").append(entry) += ',';
  }
  std::string text() const { return line_.empty() ? lines_ : lines_ + line_ + '\n'; }

 private:
  static constexpr std::size_t line_width = 108;
  std::string lines_;
  std::string line_;
};

inline std::string string_literal(const Rational& value) {
  return '"' + to_string(value) + '"';
}

/// The value of a symbol in the self-test, by its place. It is exact in binary.
inline Rational self_test_value(int index) {
  return Integer((index % 3 == 2 ? -1 : 1) * (769 + 14 * (index % 50))) / Integer(1024);
}

/// The name, the origin, the order and the symbols of a package.
TemplateFields common_fields(const std::vector<Symbol>& symbols, int order, const std::string& name,
                             const Caption& caption, const std::string& command);

}  // namespace lce
