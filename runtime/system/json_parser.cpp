#include <lce/error.hpp>
#include <nlohmann/json.hpp>

#include "runtime/system/json.hpp"

#include <algorithm>

namespace lce {
namespace {

constexpr std::size_t deepest_nesting = 64;

/// Takes the parser's events, because only they keep the digits of a long number.
class JsonBuilder {
 public:
  Json result;

  bool null() { return add(Json()); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double /*rounded*/, std::string digits) {
    std::ranges::replace(digits, ',', '.');  // the parser writes the decimal mark of the program's locale
    return add(Json::number(std::move(digits)));
  }
  bool string(const std::string& text) { return add(text); }
  bool binary(const nlohmann::json::binary_t& /*never in text*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(Json::array()); }
  bool start_object(std::size_t /*size*/) { return open(Json::object()); }
  bool end_array() { return close(); }
  bool end_object() { return close(); }
  bool key(const std::string& name) {
    keys_.push_back(name);
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
    const std::string message = error.what();
    throw InputError("not valid JSON: " + message.substr(message.find("] ") + 2, 200));
  }

 private:
  bool add(Json value) {
    if (open_.empty()) {
      result = std::move(value);
    } else if (open_.back().kind() == Json::Kind::array) {
      open_.back().push(std::move(value));
    } else {
      open_.back().set(std::move(keys_.back()), std::move(value));
      keys_.pop_back();
    }
    return true;
  }
  bool open(Json container) {
    if (open_.size() == deepest_nesting) {
      throw InputError("the JSON nests deeper than " + std::to_string(deepest_nesting) + " levels");
    }
    open_.push_back(std::move(container));
    return true;
  }
  bool close() {
    Json container = std::move(open_.back());
    open_.pop_back();
    return add(std::move(container));
  }

  std::vector<Json> open_;
  std::vector<std::string> keys_;
};

}  // namespace

Json parse_json(std::string_view text) {
  JsonBuilder builder;
  nlohmann::json::sax_parse(text, &builder);
  return std::move(builder.result);
}

}  // namespace lce
