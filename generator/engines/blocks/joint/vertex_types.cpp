#include "generator/engines/blocks/joint/vertex_types.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace lce::blocks {
namespace {

constexpr double most_types = 65535, most_pairs_of_types = 3e7;

using Images = std::vector<std::vector<std::uint16_t>>;

Images images_under(const MultiIndices& types, const std::vector<LineBasis::Permutation>& generators) {
  Images images;
  for (const LineBasis::Permutation& generator : generators) images.push_back(types.permuted(generator));
  return images;
}

void mark_orbit(const Images& images, std::uint16_t first, std::vector<std::uint16_t>& classes) {
  classes[first] = first;
  for (std::vector<std::uint16_t> open = {first}; !open.empty();) {
    const std::uint16_t type = open.back();
    open.pop_back();
    for (const std::vector<std::uint16_t>& image : images) {
      if (classes[image[type]] != 0) continue;
      classes[image[type]] = first;
      open.push_back(image[type]);
    }
  }
}

}  // namespace

VertexTypes::VertexTypes(const Variables& variables, int order, int wanted_legs, bool merge_alike)
    : basis(variables), types(basis.size(), order), legs(wanted_legs), classes(types.size()) {
  std::map<std::vector<int>, int> fields;
  const auto by_field = basis.charges_by_field(legs);
  for (int field = 0; field <= legs; ++field) {
    for (const std::vector<int>& charges : by_field[field]) fields[charges] = field;
  }
  for (int type = 0; type < types.size(); ++type) {
    const auto found = fields.find(basis.charges(types.indices(type)));
    least_field.push_back(found == fields.end() ? legs + 1 : found->second);
    even = even && (types.degree(type) % 2 == 0 || least_field.back() > 0);
  }

  // A permutation that keeps H relates equal vertices. Any other relates uncharged vertices that differ by
  // O(H^2), if H is charged. The sum of blocks is symmetric in them, so taking their mean errs by O(H^4).
  const Images keeping = merge_alike ? images_under(types, basis.permutations(true)) : Images();
  const Images all = merge_alike ? images_under(types, basis.permutations(false)) : Images();
  bool takes_means = legs == 0 || (legs < 4 && basis.has_charged_source());
  for (const std::vector<std::uint16_t>& image : all) {
    for (int type = 0; type < types.size(); ++type)
      takes_means = takes_means && (least_field[type] == 0) == (least_field[image[type]] == 0);
  }
  for (int type = 1; type < types.size(); ++type) {
    if (classes[type] == 0) mark_orbit(takes_means && least_field[type] == 0 ? all : keeping, type, classes);
  }
  // The symmetries may be listed in part only. What holds for one type of a class holds for all.
  for (int type = 1; type < types.size(); ++type)
    least_field[classes[type]] = std::max(least_field[classes[type]], least_field[type]);
  for (int type = 1; type < types.size(); ++type) least_field[type] = least_field[classes[type]];
}

// Only the single edge has vertices of degree 1, so the small primes go to the others.
std::optional<std::vector<std::uint32_t>> VertexTypes::primes(int site_classes) const {
  std::vector<std::uint32_t> found(static_cast<std::size_t>(types.size()) * site_classes);
  if (found.size() > UINT16_MAX) return std::nullopt;
  const int ends = types.up_to(std::min(1, types.highest()));
  ulong prime = 1;
  for (int place = 0; place < types.size(); ++place) {
    const int type = (place + ends) % types.size();
    if (type == 0 || classes[type] != type || !contributes(type)) continue;
    for (int site_class = 0; site_class < site_classes; ++site_class)
      found[site_class * types.size() + type] = prime = n_nextprime(prime, 1);
    const double bits = std::log2(static_cast<double>(prime)) * 2 * types.highest() / types.degree(type);
    if (type >= ends && bits > 127) return std::nullopt;
  }
  return found;
}

double multi_index_count(int components, int degree) {
  double count = 1;
  for (int n = 1; n <= degree; ++n) count = count * (components + n) / n;
  return count;
}

bool vertex_types_fit(int components, int order) {
  return multi_index_count(components, order) <= most_types &&
         multi_index_count(2 * components, order) <= most_pairs_of_types;
}

}  // namespace lce::blocks
