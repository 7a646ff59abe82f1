#include "runtime/input/toml_file.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <set>

#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

std::string plain_key(std::string_view key) {
  std::string plain = lower_case(key);
  std::replace(plain.begin(), plain.end(), '_', '-');
  return plain;
}

}  // namespace

std::string TomlValue::where() const {
  return key.empty() ? file : place(file, line) + ": " + key;
}

void TomlValue::refuse(const std::string& cause) const {
  throw InputError(where() + ": " + cause);
}

const TomlValue* TomlValue::find(const std::string& name) const {
  const TomlValue* alike = nullptr;
  const std::string wanted = plain_key(name);
  for (const TomlValue& item : table()) {
    if (item.key == name) return &item;
    if (alike == nullptr && item.key.size() == name.size() && plain_key(item.key) == wanted) alike = &item;
  }
  return alike;
}

const TomlValue& TomlValue::at(const std::string& name) const {
  const TomlValue* item = find(name);
  if (item == nullptr) refuse("the key '" + name + "' is missing");
  return *item;
}

void TomlValue::allow_keys(const std::vector<std::string>& names) const {
  std::set<std::string> seen;
  for (const TomlValue& item : table()) {
    const std::string plain = plain_key(item.key);
    if (std::none_of(names.begin(), names.end(),
                     [&](const std::string& name) { return plain_key(name) == plain; })) {
      throw InputError(place(file, item.line) + ": " + unknown_name("key", item.key, names));
    }
    if (!seen.insert(plain).second) item.refuse("the key is given twice");
  }
}

const std::vector<TomlValue>& TomlValue::array() const {
  if (kind != Kind::array) refuse("expected a list in square brackets");
  return items;
}

const std::vector<TomlValue>& TomlValue::table() const {
  if (kind != Kind::table) refuse("expected a table of keys and values");
  return items;
}

const std::string& TomlValue::scalar() const {
  if (kind != Kind::string && kind != Kind::number) refuse("expected a number, or text in quotes");
  return text;
}

Rational TomlValue::number() const {
  return parse_number(scalar(), where());
}

long TomlValue::integer(long least, long most) const {
  const Rational value = number();
  if (!value.is_integer() || value < least || value > most) {
    refuse("expected a whole number from " + std::to_string(least) + " to " + std::to_string(most) +
           ", not " + in_quotes(text));
  }
  return to_long(value.numerator());
}

TomlValue read_toml(const std::filesystem::path& path) {
  return read_toml(LineReader(path));
}

}  // namespace lce
