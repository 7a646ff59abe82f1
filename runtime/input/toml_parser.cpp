#include <toml++/toml.h>
#include <lce/error.hpp>

#include <algorithm>
#include <utility>

#include "runtime/input/toml_file.hpp"
#include "runtime/input/toml_numbers.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t max_key_bytes = 100;
constexpr std::string_view word_letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+";

[[noreturn]] void refuse_depth(const std::string& file, long line) {
  throw InputError(place(file, line) + ": nested deeper than the limit of " + std::to_string(max_toml_depth));
}

/// The length of the longest chain a.b.c that could be in `line`. toml++ does not limit it, and recurses.
int dotted_keys(std::string_view line) {
  int count = 0;
  for (std::size_t dot = line.find('.'); dot != std::string_view::npos; dot = line.find('.', dot + 1)) {
    const std::size_t word = line.find_first_not_of(" \t", dot + 1);
    const std::size_t after = line.find_first_not_of(" \t", line.find_first_not_of(word_letters, word));
    if (after == std::string_view::npos) break;
    if (after == word ? line[word] == '"' || line[word] == '\'' : line[after] == '.') ++count;
  }
  return count;
}

/// The text that toml++ sees. It keeps numbers as typed, which toml++ would round.
class Source {
 public:
  Source(std::string file, std::string text) : file_(std::move(file)), text_(std::move(text)) {
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (i == 0 || text_[i - 1] == '\n') line_starts_.push_back(letters_.size());
      if (!continues_letter(text_[i])) letters_.push_back(i);
    }
  }

  TomlValue parse() const { return convert(toml::parse(with_long_numbers_masked(text_)), "", 0); }

  std::string_view word_at(toml::source_position position) const {
    if (position.line == 0 || position.line > line_starts_.size()) return {};
    const std::size_t letter = line_starts_[position.line - 1] + position.column - 1;
    if (letter >= letters_.size()) return {};
    const std::string_view rest = std::string_view(text_).substr(letters_[letter]);
    return rest.substr(0, rest.find_first_of(" \t\n,]}#"));
  }

 private:
  TomlValue convert(const toml::node& node, const std::string& key, int depth) const {
    TomlValue value{TomlValue::Kind::table, file_, node.source().begin.line, key, "", {}};
    if (depth > max_toml_depth) refuse_depth(file_, value.line);
    if (const toml::table* table = node.as_table()) {
      convert_table(*table, value, depth);
    } else if (const toml::array* array = node.as_array()) {
      value.kind = TomlValue::Kind::array;
      value.items.reserve(array->size());
      for (const toml::node& item : *array) value.items.push_back(convert(item, key, depth + 1));
    } else if (const auto* string = node.as_string()) {
      value.kind = TomlValue::Kind::string;
      value.text = string->get();
    } else if (const auto* boolean = node.as_boolean()) {
      value.kind = TomlValue::Kind::boolean;
      value.text = boolean->get() ? "true" : "false";
    } else if (const auto* integer = node.as_integer()) {
      value.kind = TomlValue::Kind::number;
      value.text = std::to_string(integer->get());
    } else if (node.is_floating_point()) {
      value.kind = TomlValue::Kind::number;
      value.text = word_at(node.source().begin);
      std::erase(value.text, '_');
    } else {
      value.refuse("expected a number or text, not a date or a time");
    }
    return value;
  }

  void convert_table(const toml::table& table, TomlValue& value, int depth) const {
    std::vector<std::pair<toml::source_position, std::string>> keys;
    for (const auto& [key, item] : table) keys.emplace_back(key.source().begin, key.str());
    std::sort(keys.begin(), keys.end());
    for (const auto& [position, key] : keys) {
      const bool has_control = std::any_of(key.begin(), key.end(), [](unsigned char c) { return c < ' '; });
      if (key.empty() || key.size() > max_key_bytes || has_control) {
        throw InputError(place(file_, position.line) + ": the key " + in_quotes(key) + " should be 1 to " +
                         std::to_string(max_key_bytes) + " visible characters");
      }
      value.items.push_back(convert(*table.get(key), key, depth + 1));
    }
  }

  std::string file_;
  std::string text_;
  std::vector<std::size_t> letters_;      ///< the offset of each letter: toml++ counts columns in letters
  std::vector<std::size_t> line_starts_;  ///< indices into letters_
};

TomlValue parse_or_refuse(const std::string& file, const std::string& text) {
  const Source source(file, text);
  try {
    return source.parse();
  } catch (const toml::parse_error& error) {
    const toml::source_position position = error.source().begin;
    std::string cause(error.description());
    if (cause.find("nested value depth") != std::string::npos) refuse_depth(file, position.line);
    if (cause.starts_with("Error while parsing ")) cause.replace(0, 19, "cannot read the");
    std::replace_if(
        cause.begin(), cause.end(), [](unsigned char c) { return c < ' '; }, ' ');
    const bool needs_quotes =
        cause.find("'/'") != std::string::npos || cause.find("value type") != std::string::npos;
    if (cause.find("representable") != std::string::npos) cause += ". Write it in decimal digits";
    if (needs_quotes) cause += ". Names, fractions and formulas need quotes, as in \"1/3\"";
    throw InputError(place(file, position.line) + ", column " + std::to_string(position.column) + ": " +
                     cause);
  }
}

}  // namespace

TomlValue read_toml(LineReader reader) {
  std::string text;
  bool warned = false;
  for (std::string line; reader.next(line);) {
    reader.require_within(max_toml_bytes);
    const std::string plain = plain_punctuation(line);
    const bool comment = trimmed(plain).starts_with('#');
    if (!comment && dotted_keys(plain) > max_toml_depth) refuse_depth(reader.name(), reader.line_number());
    if (reader.guessed_letters() && !comment && !std::exchange(warned, true)) {
      notice(place(reader.name(), reader.line_number()) +
             " is read as Windows-1252: if its letters come out wrong, save the file as UTF-8");
    }
    if (!line.starts_with("```")) text += line;
    text += '\n';
  }
  // Typographic quotes and spaces are text inside a string, and stand for the plain ones elsewhere.
  const std::string plain = plain_punctuation(text);
  if (plain != text) {
    try {
      return parse_or_refuse(reader.name(), text);
    } catch (const InputError&) {
      return parse_or_refuse(reader.name(), plain);
    }
  }
  return parse_or_refuse(reader.name(), text);
}

}  // namespace lce
