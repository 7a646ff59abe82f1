#include "generator/tasks/series_file_fields.hpp"

#include <lce/error.hpp>

#include "generator/tasks/field_values.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {

SeriesChoices series_choices_from(const Value& shape, const Value& column, bool has_file) {
  if (!has_file && (shape.is_given() || column.is_given())) {
    throw InputError(mark_of(shape.is_given() ? "shape" : "column") +
                     " says how a file of numbers is read, but there is none: give one with @(input)");
  }
  using Shape = SeriesChoices::Shape;
  const std::optional<std::string> name = one_of(shape, "shape", choices("shape"));
  return {!name                ? Shape::any
          : *name == "list"    ? Shape::list
          : *name == "columns" ? Shape::columns
                               : Shape::rows,
          column.text().value_or("")};
}

}  // namespace lce
