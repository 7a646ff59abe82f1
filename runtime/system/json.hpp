#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace lce {

/// A JSON value whose objects keep their keys in the order of insertion.
///
///     Json document = json_document("lce-series", 1);
///     document.set("order", 3).set("coefficients", Json::array_of(texts));
///     out << document.dump() << '\n';
class Json {
 public:
  enum class Kind { null, boolean, number, string, array, object };

  Json() = default;
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(bool value) : kind_(Kind::boolean), text_(value ? "true" : "false") {}
  Json(double value);  ///< null unless finite
  template <std::integral Number>
  Json(Number value) : kind_(Kind::number), text_(std::to_string(value)) {}
  ~Json();
  Json(const Json&);
  Json(Json&&) noexcept;
  Json& operator=(const Json&);
  Json& operator=(Json&&) noexcept;

  /// A number of any size, from its JSON digits.
  static Json number(std::string digits);
  static Json array();
  static Json object();
  /// Vectors of vectors become arrays of arrays.
  template <class Value>
  static Json array_of(const std::vector<Value>& values) {
    Json result = array();
    for (const Value& value : values) {
      if constexpr (std::constructible_from<Json, Value>) {
        result.push(value);
      } else {
        result.push(array_of(value));
      }
    }
    return result;
  }

  /// Append to an array; append a new key to an object. Both return this value.
  Json& push(Json value);
  Json& set(std::string key, Json value);

  Kind kind() const { return kind_; }
  /// A string's text, a number's digits as written, "true" or "false".
  const std::string& text() const { return text_; }
  /// The elements of an array, or the values of an object in the order of `keys`.
  const std::vector<Json>& items() const { return items_; }
  const std::vector<std::string>& keys() const { return keys_; }
  const Json* find(std::string_view key) const;
  /// Throws InputError if the key is missing.
  const Json& at(std::string_view key) const;

  /// Indented text; a value that fits on a line stays on it. No final newline.
  std::string dump() const;
  /// All on one line, for streaming.
  std::string dump_line() const;

 private:
  void write(std::string& out, std::size_t indent) const;

  Kind kind_ = Kind::null;
  std::string text_;
  std::vector<Json> items_;
  std::vector<std::string> keys_;
};

/// The object {"format": {"name": name, "version": version}}.
Json json_document(const std::string& name, int version);

/// Throws InputError, with the line and column, for text that is not JSON or nests deeper than 64 levels.
Json parse_json(std::string_view text);

}  // namespace lce
