#include <lce/tasks.hpp>

#include "generator/canonical/matrix_file.hpp"
#include "generator/canonical/maximal.hpp"
#include "generator/tasks/field_values.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

IncidenceMatrix matrix_from(const CanonicalRequest& request) {
  const std::optional<std::string>& file = request.file.text();
  if (file.has_value() != request.matrix.empty()) throw InputError("give either @(matrix) or @(file)");
  if (file) return blaming("file", [&] { return read_matrix_file(*file); });
  return checked_matrix("@(matrix)", request.matrix);
}

}  // namespace

CanonicalResult canonical(const CanonicalRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const IncidenceMatrix matrix = matrix_from(request);
    const MaximalForm form = maximal_form(matrix);
    CanonicalResult result{form.matrix.rows(), form.order, to_string(form.symmetry), {}};
    for (const Ordering ordering : all_orderings)
      result.permutations.emplace_back(ordering_name(ordering),
                                       to_string(permutations_left(ranked_vertices(matrix, ordering))));
    return result;
  });
}

}  // namespace lce
