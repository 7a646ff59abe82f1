#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runtime/algebra/rational.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {

constexpr std::size_t max_toml_bytes = std::size_t{1} << 20;
constexpr int max_toml_depth = 32;

/// A value in a TOML file. Each accessor throws an InputError with the file, line and key.
struct TomlValue {
  enum class Kind { table, array, string, number, boolean };

  Kind kind = Kind::table;
  std::string file;
  long line = 0;
  std::string key;               ///< as typed; the entries of an array have the array's key
  std::string text;              ///< a string's contents, a number as typed, or "true" or "false"
  std::vector<TomlValue> items;  ///< of an array, or of a table in the order of the file

  /// "model.toml, line 3: weights": the start of a message about this value.
  std::string where() const;
  [[noreturn]] void refuse(const std::string& cause) const;

  /// The entry of a table, in any letter case and with `_` for `-`; null if there is none.
  const TomlValue* find(const std::string& name) const;
  /// The same for an entry that must be there.
  const TomlValue& at(const std::string& name) const;
  /// Refuses a table with any other key, and suggests the nearest.
  void allow_keys(const std::vector<std::string>& names) const;

  const std::vector<TomlValue>& array() const;
  const std::vector<TomlValue>& table() const;
  /// The text of a string or a number.
  const std::string& scalar() const;
  /// Exact as typed: `0.1`, `3` or `"1/3"`.
  Rational number() const;
  long integer(long least, long most) const;
};

/// The top table of a file.
TomlValue read_toml(LineReader reader);
TomlValue read_toml(const std::filesystem::path& path);

}  // namespace lce
