#include "runtime/analysis/simulation/json_table.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "runtime/analysis/simulation/stated_size.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

constexpr std::size_t most_json_bytes = std::size_t{16} << 20;
constexpr std::size_t longest_json_cell = 100;
constexpr std::size_t shortest_json_column = 3;  ///< a pair is rather two extents, or a value and its error

bool is_scalar(const Json& value) {
  return value.kind() != Json::Kind::array && value.kind() != Json::Kind::object;
}

bool is_json_index(std::string_view key) {
  return !key.empty() && std::ranges::all_of(key, is_digit);
}

/// A list of values, or an object with one for each number of a row, as pandas writes it.
bool is_json_column(const Json& value) {
  return !is_scalar(value) && std::ranges::all_of(value.items(), is_scalar) &&
         std::ranges::all_of(value.keys(), is_json_index);
}

/// Without the signs that mean something in a table.
std::string as_cell(std::string text) {
  std::ranges::replace_if(
      text,
      [](char c) {
        return static_cast<unsigned char>(c) < 0x20 || c == ';' || c == '"' || c == '#' || c == '|';
      },
      ' ');
  return text;
}

std::string json_cell(const Json& value) {
  if (!is_scalar(value)) return "[...]";
  if (value.kind() == Json::Kind::null) return "null";
  const std::string& text = value.text();
  return !text.empty() && text.size() <= longest_json_cell && is_value(text) ? as_cell(text) : "n/a";
}

/// Gathers the rows of a document. Each also gets the values of the objects around it.
class JsonRows {
 public:
  using Fields = std::map<std::size_t, const Json*>;  ///< by column

  void add(const Json& value, const Fields& around) {
    check_cancelled();
    if (value.kind() == Json::Kind::object) return add_object(value, around);
    for (const Json& item : value.items()) {
      if (item.kind() != Json::Kind::object)
        throw InputError("this JSON has lists without names. Save it as records, as columns or as CSV");
      add_object(item, around);
    }
  }

  /// Rows that are lists, under the names in `columns` if there are any.
  void add_lists(const Json& rows, const std::vector<Json>& columns, const Fields& around) {
    for (const Json& row : rows.items()) {
      Fields fields;
      for (std::size_t i = 0; i < row.items().size(); ++i)
        set_once(fields, columns.empty() ? i : column(i < columns.size() ? columns[i].text() : ""),
                 row.items()[i]);
      fields.insert(around.begin(), around.end());
      add_row(fields, nullptr, 0);
    }
  }

  std::string table() const {
    if (rows_.empty()) throw InputError("this JSON has no records or columns of numbers");
    return joined(names_, ";") + (names_.empty() ? "" : "\n") + rows_;
  }

 private:
  using Parts = std::vector<std::pair<std::string_view, const Json*>>;

  std::size_t column(std::string_view name) {
    const auto [entry, is_new] = columns_.emplace(name.substr(0, longest_json_cell), names_.size());
    if (is_new) names_.push_back(as_cell(entry->first));
    return entry->second;
  }

  void set_once(Fields& fields, std::size_t index, const Json& value) const {
    const auto [entry, is_new] = fields.emplace(index, &value);
    if (!is_new && (!is_scalar(value) || entry->second->text() != value.text()))
      throw InputError(fmt::format("a record has two values for {}: rename one", in_quotes(names_[index])));
  }

  void count(std::size_t cells) {
    cells_ += cells + 1;
    if (cells_ > 2 * max_table_cells || rows_.size() > max_file_bytes)
      throw InputError(fmt::format("this makes more than the limit of {} cells", max_table_cells));
  }

  /// Sorts the members into `fields`, and `parts` that have rows of their own. {"chi": {"err": 1}} gives the
  /// field "chi err".
  void sort_members(const Json& object, const std::string& lead, Fields& fields, Parts& parts) {
    for (std::size_t i = 0; i < object.keys().size(); ++i) {
      const std::string& key = object.keys()[i];
      const Json& member = object.items()[i];
      if (key == "schema") continue;
      if (is_scalar(member) || is_json_column(member)) {
        set_once(fields, column(lead + key), member);
      } else if (member.kind() == Json::Kind::array || is_json_index(key) || !sizes_in(key).empty()) {
        parts.emplace_back(key, &member);
      } else {
        const bool wraps = is_one_of(lower_case(key), {"params", "parameters", "meta", "metadata", "config",
                                                       "settings", "results", "observables", "data"});
        sort_members(member, wraps ? lead : (lead + key).substr(0, longest_json_cell) + ' ', fields, parts);
      }
    }
  }

  void add_object(const Json& object, const Fields& around) {
    count(around.size());
    const Json *names = object.find("columns"), *data = object.find("data");
    Fields own;
    Parts parts;
    sort_members(object, "", own, parts);
    Fields fields = own;
    fields.insert(around.begin(), around.end());
    if (parts.empty()) return add_rows(own, fields);
    for (const auto& [key, part] : parts) {
      count(fields.size());
      Fields inner = fields;
      // The key of a single record is the number of its row.
      const bool is_record = std::ranges::all_of(part->items(), is_scalar);
      const std::vector<StatedSize> stated = sizes_in(key);
      const std::optional<StatedSize> size = stated.size() == 1 ? stated.front() : bare_size(key);
      Json value;
      if (size && (!stated.empty() || (!is_record && may_be_sizes({size->value})))) {
        value = size->value;
        inner[column(stated.empty() ? "lattice" : size->name())] = &value;
      }
      if (names != nullptr && !names->items().empty() && part == data && !part->items().empty() &&
          part->items().front().kind() == Json::Kind::array) {
        add_lists(*part, names->items(), inner);
      } else {
        add(*part, inner);
      }
    }
  }

  /// One row for each entry of the lists among the object's `own` fields, or else a single one.
  void add_rows(const Fields& own, const Fields& fields) {
    const Fields::value_type* first = nullptr;
    for (const auto& field : own) {
      const Json& list = *field.second;
      if (list.items().size() < shortest_json_column) continue;
      if (first == nullptr) first = &field;
      if (!same_rows(list, *first->second)) {
        throw InputError(fmt::format("the lists {} and {} do not have the same rows",
                                     in_quotes(names_[first->first]), in_quotes(names_[field.first])));
      }
    }
    if (first == nullptr) return add_row(fields, nullptr, 0);
    for (std::size_t row = 0; row < first->second->items().size(); ++row) add_row(fields, first->second, row);
  }

  static bool same_rows(const Json& list, const Json& other) {
    return list.items().size() == other.items().size() && list.keys() == other.keys();
  }

  /// Takes entry `row` of the fields that are lists as long as `list`.
  void add_row(const Fields& fields, const Json* list, std::size_t row) {
    if (fields.empty()) return;
    count(fields.rbegin()->first);
    std::size_t at = 0;
    for (const auto& [index, value] : fields) {
      const bool is_list = list != nullptr && value->items().size() == list->items().size();
      rows_.append(index - at, ';');
      at = index;
      rows_ += json_cell(is_list ? value->items()[row] : *value);
    }
    rows_ += '\n';
  }

  std::map<std::string, std::size_t> columns_;
  std::vector<std::string> names_;
  std::string rows_;
  std::size_t cells_ = 0;
};

}  // namespace

bool opens_json(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('{') && !line.starts_with('[')) return false;
  const std::string_view rest = trimmed(line.substr(1));
  return rest.empty() || (line[0] == '{' ? rest[0] == '"' : rest[0] == '{' || rest[0] == '[');
}

std::optional<std::string> table_of_json(std::string_view text, const std::string& file) {
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  const std::size_t start = std::min(text.find_first_of("{["), text.size());
  const std::string_view first = trimmed(text.substr(start, text.find('\n', start) - start));
  const bool by_lines = first.starts_with('{') && first.ends_with('}') &&
                        std::ranges::count(first, '{') == std::ranges::count(first, '}');
  if (by_lines && !trimmed(text.substr(text.rfind('\n') + 1)).starts_with('{')) return std::nullopt;
  if (text.size() > most_json_bytes) throw InputError(file + ": the limit for JSON is 16 MB. Save it as CSV");
  JsonRows rows;
  long line = 0;
  try {
    if (by_lines) {
      for (const std::string_view record : separated(text, '\n')) {
        ++line;
        if (!trimmed(record).empty()) rows.add(parse_json(record), {});
      }
    } else if (const Json all = parse_json(text);
               all.kind() == Json::Kind::array && std::ranges::all_of(all.items(), is_json_column)) {
      rows.add_lists(all, {}, {});
    } else {
      rows.add(all, {});
    }
    return rows.table();
  } catch (const InputError& fault) {
    throw InputError((line > 0 ? place(file, line) : file) + ": " + fault.what());
  }
}

}  // namespace lce::simulation
