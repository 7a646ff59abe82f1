#include <lce/tasks.hpp>

#include "generator/expansion/model_series.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"

namespace lce {
namespace {

SeriesResult::Number result_number(const PrintedNumber& number) {
  return {number.text, number.text.find('e') == std::string::npos, to_double(number.value)};
}

}  // namespace

static_assert(default_series_digits == default_digits && most_series_digits == max_digits);

SeriesResult series(const SeriesRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const Model model = model_from(request);
    const Problem problem = problem_from(request, model);
    const SeriesVariable variable = variable_from(request.variable);
    const long digits = whole_number(request.digits, "digits", 1, max_digits).value_or(default_digits);

    SeriesResult result{caption_of(problem, model, variable), {}};
    for (const Coefficient& coefficient :
         model_series(problem, model, derive_options_from(request), variable, static_cast<int>(digits))) {
      result.coefficients.push_back(result_number(coefficient));
      if (coefficient.imaginary) result.imaginary.push_back(result_number(*coefficient.imaginary));
      result.certified = coefficient.certified;
    }
    return result;
  });
}

}  // namespace lce
