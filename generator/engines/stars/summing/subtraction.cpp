// c(H) = N(H) - sum_G c(G) n(H, G), where the larger star G has n(H, G) copies of H. No copy is looked for.
// One with j edges misses e - j of the e edges of G, so (e - j) n(H, G) is the sum of n(H, G less an edge)
// over all edges. That passes c(G) on to the parts of G, and from them down to H.

#include "generator/engines/stars/summing/subtraction.hpp"

#include <algorithm>
#include <map>

#include "runtime/algebra/rational.hpp"
#include "runtime/system/context.hpp"

namespace lce::stars {
namespace {

/// Finishes the entries from `first` up to `past`, which have equally many edges. All later ones are
/// finished.
void subtract_from_level(const std::vector<CatalogueEntry>& catalogue, std::size_t first, std::size_t past,
                         std::vector<Integer>& numbers) {
  const int edges = catalogue[first].edges;
  const Integer scale = factorial(catalogue.back().edges - edges);  // keeps all shares whole
  std::vector<Integer> passed(catalogue.size());
  for (std::size_t entry = catalogue.size(); entry-- > past;) {
    check_cancelled();
    passed[entry].add_product(numbers[entry], scale);
    if (passed[entry] == 0) continue;
    const Integer share = quotient(std::exchange(passed[entry], 0), catalogue[entry].edges - edges);
    for (const auto [part, removed] : catalogue[entry].parts) {
      if (part >= first) passed[part].add_product(share, removed);
    }
  }
  for (std::size_t entry = first; entry < past; ++entry) numbers[entry] -= quotient(passed[entry], scale);
}

/// Single edges are no parts, so they are counted directly.
void subtract_from_edges(const std::vector<CatalogueEntry>& catalogue, std::vector<Integer>& numbers) {
  std::map<std::pair<int, int>, std::size_t> edge_of_classes;
  for (std::size_t entry = 0; entry < catalogue.size(); ++entry) {
    if (catalogue[entry].edges > 1 && numbers[entry] == 0) continue;
    const Star star = star_of_code(catalogue[entry].code);
    for (int first = 0; first < star.vertices(); ++first) {
      for_each_in(star.neighbours[first] & (only(first) - 1), [&](int second) {
        const auto [edge, is_new] =
            edge_of_classes.emplace(std::minmax(star.classes[first], star.classes[second]), entry);
        if (!is_new) numbers[edge->second] -= numbers[entry];
      });
    }
  }
}

}  // namespace

std::vector<Integer> value_coefficients(const std::vector<CatalogueEntry>& catalogue, int order,
                                        std::vector<Integer> numbers) {
  for (std::size_t past = catalogue.size(), first = 0; past > 0; past = first) {
    const int edges = catalogue[past - 1].edges;
    first = std::ranges::lower_bound(catalogue, edges, {}, &CatalogueEntry::edges) - catalogue.begin();
    if (edges == 1) {
      subtract_from_edges(catalogue, numbers);
    } else {
      subtract_from_level(catalogue, first, past, numbers);
    }
    for (std::size_t entry = first; entry < past; ++entry) {
      if (catalogue[entry].onset > order) numbers[entry] = 0;
    }
  }
  return numbers;
}

}  // namespace lce::stars
