// Each star but the single edge is a smaller one with an *ear*: a path of new edges between two of its
// vertices. So the stars with n edges are found among those with fewer, each with every ear that fits.

#include "generator/engines/stars/graphs/catalogue.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "generator/engines/stars/effort/meter.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::stars {
namespace {

constexpr double candidate_nanoseconds = 6000;

/// A chain without which a star is still a star.
struct Removable {
  int edges;
  Set inner;
};

class Enumeration {
 public:
  Enumeration(const Habitat& habitat, const Onset& onset, int order, int threads)
      : habitat_(habitat),
        onset_(onset),
        order_(order),
        threads_(threads),
        labellings_(thread_count(threads)) {}

  std::vector<CatalogueEntry> run() {
    const int most_edges = onset_.most_edges(order_);
    Progress progress("listing star graphs", std::pow(growth, most_edges));
    for (int edges = 1; edges <= most_edges; ++edges) {
      admit(edges == 1 ? single_edges() : grown_to(edges));
      progress.reach(std::pow(growth, edges));
    }
    return std::move(entries_);
  }

 private:
  static constexpr double growth = 3;  ///< of the work with each edge, roughly

  std::vector<std::string> single_edges() {
    std::vector<std::string> codes;
    for (int first = 0; first < std::ssize(habitat_.adjacent_classes); ++first) {
      for_each_in(habitat_.adjacent_classes[first], [&](int second) {
        if (first <= second) codes.push_back(canonical_code({{2, 1}, {first, second}}, labellings_[0]));
      });
    }
    return codes;
  }

  std::vector<std::string> grown_to(int edges) {
    std::unordered_set<std::string> codes;
    std::mutex mutex;
    parallel_for(entries_.size(), threads_, [&](std::size_t parent, int worker) {
      std::vector<std::string> found;
      add_ears(parent, edges - entries_[parent].edges,
               [&](const Star& star) { found.push_back(canonical_code(star, labellings_[worker])); });
      const std::scoped_lock lock(mutex);
      for (std::string& code : found) codes.insert(std::move(code));
    });
    std::vector<std::string> list;
    list.reserve(codes.size());
    while (!codes.empty()) list.push_back(std::move(codes.extract(codes.begin()).value()));
    return list;
  }

  /// It is enough to make each star with a shortest removable chain as its ear. One of the parent's stays
  /// removable unless the ear ends inside it.
  void add_ears(std::size_t parent, int length, const std::function<void(const Star&)>& visit) const {
    std::vector<Set> must_cut;
    for (const auto& [edges, inner] : removable_[parent]) {
      if (edges == 1 && length > 1) return;
      if (edges < length) must_cut.push_back(inner);
    }
    Star star = star_of_code(entries_[parent].code);
    const std::vector<int> depths = distances_from(star, 0);
    const int odd = star.odd_vertices();
    const auto change_of_odd = [&](int vertex) { return star.degree(vertex) % 2 == 0 ? 1 : -1; };
    for (int first = 1; first < star.vertices(); ++first) {
      for (int second = 0; second < first; ++second) {
        const Set ends = only(first) | only(second);
        if ((length == 1 && (star.neighbours[first] & ends) != 0) ||
            (habitat_.is_bipartite && (depths[first] + depths[second] + length) % 2 == 1) ||
            std::ranges::any_of(must_cut, [&](Set inner) { return (inner & ends) == 0; }) ||
            onset_.at_least(entries_[parent].edges + length,
                            odd + change_of_odd(first) + change_of_odd(second)) > order_)
          continue;
        lay_path(star, first, second, length, visit);
      }
    }
  }

  /// Visits `star` with each path of new vertices whose classes are adjacent in turn, and then restores it.
  void lay_path(Star& star, int from, int to, int length,
                const std::function<void(const Star&)>& visit) const {
    const Set adjacent = habitat_.adjacent_classes[star.classes[from]];
    if (length == 1) {
      if ((adjacent & only(star.classes[to])) == 0) return;
      spend(candidate_nanoseconds, Stage::listing);
      star.toggle(from, to);
      visit(star);
      star.toggle(from, to);
      return;
    }
    for_each_in(adjacent, [&](int site_class) {
      const int next = star.add_vertex(site_class);
      star.toggle(from, next);
      lay_path(star, next, to, length - 1, visit);
      star.toggle(from, next);
      star.neighbours.pop_back();
      star.classes.pop_back();
    });
  }

  struct Examined {
    CatalogueEntry entry;
    std::vector<Removable> removable;
  };

  /// Nothing if the star has no embedding. Most often one of its parts already has none.
  std::optional<Examined> examine(const std::string& code, Labelling& labelling) const {
    const Star star = star_of_code(code);
    spend(3 * candidate_nanoseconds, Stage::listing);
    Examined found{{code, star.edges()}, {}};
    for (const Chain& chain : chains_of(star)) {
      const int length = static_cast<int>(chain.size()) - 1;
      for (const Star& part : stars_without(star, chain)) {
        const auto known = numbers_.find(canonical_code(part, labelling));
        if (known == numbers_.end()) return std::nullopt;
        found.entry.parts.push_back({known->second, static_cast<std::uint32_t>(length)});
        if (part.edges() + length < star.edges()) continue;
        Set inner = 0;
        for (int place = 1; place < length; ++place) inner |= only(chain[place]);
        found.removable.push_back({length, inner});
      }
    }
    if (!habitat_.holds(star)) return std::nullopt;
    found.entry.onset = onset_.of(star);
    return found;
  }

  void admit(std::vector<std::string> codes) {
    std::ranges::sort(codes);
    std::vector<std::optional<Examined>> examined(codes.size());
    parallel_for(codes.size(), threads_,
                 [&](std::size_t i, int worker) { examined[i] = examine(codes[i], labellings_[worker]); });
    for (std::optional<Examined>& found : examined) {
      if (!found) continue;
      numbers_.emplace(found->entry.code, entries_.size());
      entries_.push_back(std::move(found->entry));
      removable_.push_back(std::move(found->removable));
    }
  }

  const Habitat& habitat_;
  const Onset& onset_;
  int order_, threads_;
  std::vector<Labelling> labellings_;
  std::vector<CatalogueEntry> entries_;
  std::vector<std::vector<Removable>> removable_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
};

}  // namespace

std::vector<CatalogueEntry> list_stars(const Habitat& habitat, const Onset& onset, int order, int threads) {
  return Enumeration(habitat, onset, order, threads).run();
}

}  // namespace lce::stars
