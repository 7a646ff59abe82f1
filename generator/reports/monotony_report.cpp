#include "generator/reports/monotony/forms.hpp"

namespace lce {
namespace {

MonotonyForms forms_of(const MonotonyResult& result) {
  if (result.data) return data_forms(result, *result.data);
  if (result.point) return point_forms(result, *result.point);
  return result.axes.size() == 1 ? sweep_forms(result) : line_forms(result);
}

std::string monotony_text(const MonotonyResult& result) {
  return forms_of(result).text;
}

Json monotony_json(const MonotonyResult& result) {
  return forms_of(result).json;
}

}  // namespace

void print(std::ostream& out, const MonotonyResult& result, const std::string& format,
           const Context& context) {
  print_text_or_json(out, result, format, context, monotony_text, monotony_json);
}

Plot plot(const MonotonyResult& result) {
  return plot_of(forms_of(result).panels);
}

}  // namespace lce
