#include <algorithm>

#include "generator/reports/report.hpp"
#include "generator/reports/series/latex_math.hpp"
#include "generator/reports/series/output.hpp"
#include "generator/symbolic/derived_series.hpp"
#include "generator/symbolic/notation.hpp"

namespace lce {

bool is_collected(const std::string& format) {
  return run_task({}, [&] {
    check_format("derive", format);
    return layout_of(format_from_name(format)) == Layout::collected;
  });
}

DeriveResult laid_out(const DeriveResult& result, bool collected, const Context& context) {
  if (result.collected == collected || result.source == nullptr) return result;
  return run_task(context, [&] { return derive_result(result.caption, result.source, collected); });
}

std::string plain_text(const Formula& formula) {
  return formula_text(formula, Notation::plain);
}

std::vector<std::string> latex_text(const Formula& formula, double width) {
  return latex_lines(formula, width);
}

void print(std::ostream& out, const SeriesResult& result, const std::string& format, const Context& context) {
  run_task(context, [&] {
    check_format("series", format);
    if (!result.imaginary.empty() && result.imaginary.size() != result.coefficients.size())
      throw InputError("the series needs an imaginary part for each coefficient, or none");
    const auto texts_of = [](const std::vector<SeriesResult::Number>& numbers) {
      std::vector<std::string> texts(numbers.size());
      std::ranges::transform(numbers, texts.begin(), &SeriesResult::Number::text);
      return texts;
    };
    print_numbers(out, format_from_name(format), result.caption, texts_of(result.coefficients),
                  {texts_of(result.imaginary), result.certified});
  });
}

void print(std::ostream& out, const DeriveResult& result, const std::string& format, const Context& context) {
  run_task(context, [&] {
    check_format("derive", format);
    const auto print_laid_out = [&](const DeriveResult& shown) {
      print_formulas(out, format_from_name(format), shown.caption, shown.coefficients);
    };
    if (result.collected == is_collected(format)) return print_laid_out(result);
    print_laid_out(laid_out(result, !result.collected, context));
  });
}

}  // namespace lce
