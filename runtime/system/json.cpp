#include "runtime/system/json.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <cmath>

namespace lce {
namespace {

constexpr std::size_t line_width = 110;

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') literal += '\\';
    if (static_cast<unsigned char>(c) < ' ') {
      literal += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      literal += c;
    }
  }
  return literal + '"';
}

}  // namespace

Json::Json(double value) {
  if (std::isfinite(value)) *this = number(fmt::format("{}", value));
}

// Out of line, so that each user of the header does not compile these recursive functions again.
Json::~Json() = default;
Json::Json(const Json&) = default;
Json::Json(Json&&) noexcept = default;
Json& Json::operator=(const Json&) = default;
Json& Json::operator=(Json&&) noexcept = default;

Json Json::number(std::string digits) {
  Json value(std::move(digits));
  value.kind_ = Kind::number;
  return value;
}

Json Json::array() {
  Json value;
  value.kind_ = Kind::array;
  return value;
}

Json Json::object() {
  Json value;
  value.kind_ = Kind::object;
  return value;
}

Json& Json::push(Json value) {
  items_.push_back(std::move(value));
  return *this;
}

Json& Json::set(std::string key, Json value) {
  keys_.push_back(std::move(key));
  return push(std::move(value));
}

const Json* Json::find(std::string_view key) const {
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    if (keys_[i] == key) return &items_[i];
  }
  return nullptr;
}

const Json& Json::at(std::string_view key) const {
  if (const Json* value = find(key)) return *value;
  throw InputError("the JSON has no key " + string_literal(key));
}

std::string Json::dump_line() const {
  if (kind_ == Kind::null) return "null";
  if (kind_ == Kind::string) return string_literal(text_);
  if (kind_ != Kind::array && kind_ != Kind::object) return text_;
  std::string line = kind_ == Kind::array ? "[" : "{";
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (i > 0) line += ", ";
    if (kind_ == Kind::object) line += string_literal(keys_[i]) + ": ";
    line += items_[i].dump_line();
  }
  return line + (kind_ == Kind::array ? ']' : '}');
}

void Json::write(std::string& out, std::size_t indent) const {
  if (items_.size() < line_width) {
    const std::string line = dump_line();
    if (items_.empty() || (indent > 0 && indent + line.size() <= line_width)) {
      out += line;
      return;
    }
  }
  out += kind_ == Kind::array ? '[' : '{';
  for (std::size_t i = 0; i < items_.size(); ++i) {
    out.append(i == 0 ? "\n" : ",\n").append(indent + 2, ' ');
    if (kind_ == Kind::object) out += string_literal(keys_[i]) + ": ";
    items_[i].write(out, indent + 2);
  }
  out.append("\n").append(indent, ' ') += kind_ == Kind::array ? ']' : '}';
}

std::string Json::dump() const {
  std::string text;
  write(text, 0);
  return text;
}

Json json_document(const std::string& name, int version) {
  return Json::object().set("format", Json::object().set("name", name).set("version", version));
}

}  // namespace lce
