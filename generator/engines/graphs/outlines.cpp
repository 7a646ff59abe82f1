#include "generator/engines/graphs/outlines.hpp"

#include <algorithm>
#include <unordered_set>

#include "generator/canonical/labelling.hpp"
#include "generator/engines/graphs/numbers.hpp"

namespace lce::graphs {
namespace {

using Partition = std::vector<int>;

/// The partitions of each number of lines into ties. The first leaves every line alone.
const std::vector<Partition>& partitions_of(int lines) {
  static const auto table = [] {
    std::vector<std::vector<Partition>> partitions(most_lines + 1);
    partitions[0].emplace_back();
    for (int total = 1; total <= most_lines; ++total) {
      for (int last = 1; last <= total; ++last) {
        for (Partition partition : partitions[total - last]) {
          if (!partition.empty() && partition.back() < last) continue;
          partition.push_back(last);
          partitions[total].push_back(std::move(partition));
        }
      }
    }
    return partitions;
  }();
  return table[lines];
}

/// Puts lines on the edges and legs on the sites in all ways, and keeps the least of each orbit of the
/// skeleton's automorphism group.
class OutlineSearch {
 public:
  OutlineSearch(const Skeleton& skeleton, const GraphClass& kind, WorkMeter& meter,
                const std::function<void(const Outline&)>& visit)
      : kind_(kind), meter_(meter), visit_(visit), sites_(static_cast<int>(skeleton.size())) {
    for (int from = 0; from < sites_; ++from) {
      for (int to = 0; to < from; ++to) {
        if ((skeleton[from] & only(to)) != 0) add_edge(skeleton, from, to);
      }
    }
    labels_.resize(sites_ + outline_.edges.size());
    find_symmetries(skeleton);
  }

  void run(int lines) { fill_edges(0, lines - edges(), kind_.odd_ties, kind_.single_legs()); }

 private:
  int edges() const { return static_cast<int>(outline_.edges.size()); }

  void add_edge(const Skeleton& skeleton, int from, int to) {
    last_edge_[from] = last_edge_[to] = edges();
    outline_.edges.push_back({from, to, {}});
    Skeleton cut = skeleton;
    cut[from] &= ~only(to);
    const bool bridge = kind_.irreducible && (reachable(cut, from, first_sites(sites_)) & only(to)) == 0;
    least_extra_.push_back(bridge ? 1 : 0);
  }

  void find_symmetries(const Skeleton& skeleton) {
    Labelling labelling;
    label_graph(skeleton, {}, labelling);
    group_order_ = labelling.group_order();
    std::vector<int> place(sites_ * sites_);
    for (int edge = 0; edge < edges(); ++edge) {
      const OutlineEdge& ends = outline_.edges[edge];
      place[ends.from * sites_ + ends.to] = place[ends.to * sites_ + ends.from] = sites_ + edge;
    }
    for (int index = 0; index < labelling.generator_count(); ++index) {
      const auto image = labelling.generator(index);
      auto& generator = generators_.emplace_back(image.begin(), image.end());
      for (const OutlineEdge& ends : outline_.edges) {
        generator.push_back(place[image[ends.from] * sites_ + image[ends.to]]);
      }
    }
  }

  /// `spare` lines remain beyond one for each edge, and `legs` that no finished site has claimed.
  void fill_edges(int edge, int spare, int odd_ties, int legs) {
    meter_.spend_microseconds(0.03);
    if (edge == edges()) {
      if (spare == 0) place_legs(0, kind_.paired_legs ? kind_.legs : legs);
      return;
    }
    const OutlineEdge& ends = outline_.edges[edge];
    for (int extra = std::max(least_extra_[edge], edge + 1 == edges() ? spare : 0); extra <= spare; ++extra) {
      int unclaimed = legs;
      for (const int site : {ends.from, ends.to}) {
        degree_[site] += extra + 1;
        if (last_edge_[site] == edge) unclaimed -= kind_.shortfall(degree_[site]);
      }
      if (unclaimed >= 0) tie_lines(edge, extra + 1, spare - extra, odd_ties, unclaimed);
      for (const int site : {ends.from, ends.to}) degree_[site] -= extra + 1;
    }
  }

  void tie_lines(int edge, int lines, int spare, int odd_ties, int legs) {
    const std::vector<Partition>& partitions = partitions_of(lines);
    const int choices = kind_.ties == Ties::none ? 1 : static_cast<int>(partitions.size());
    for (int choice = 0; choice < choices; ++choice) {
      int odd_left = odd_ties;
      if (kind_.ties == Ties::even) {
        for (const int size : partitions[choice]) odd_left -= size % 2;
      }
      if (odd_left < 0) continue;
      outline_.edges[edge].ties = partitions[choice];
      labels_[sites_ + edge] = choice * (most_lines + 1) + lines;
      fill_edges(edge + 1, spare, odd_left, legs);
    }
  }

  void place_legs(int site, int legs) {
    const int step = kind_.even ? 2 : 1;
    if (legs % step != 0) return;
    if (site == sites_) {
      visit_if_least();
      return;
    }
    for (int here = site + 1 == sites_ ? legs : 0; here <= legs; here += step) {
      labels_[site] = kind_.shortfall(degree_[site]) + here;
      place_legs(site + 1, legs - here);
    }
  }

  void visit_if_least() {
    const std::size_t size = orbit_size_if_least();
    if (size == 0) return;
    outline_.legs.assign(labels_.begin(), labels_.begin() + sites_);
    outline_.automorphisms = group_order_ / size;
    visit_(outline_);
  }

  /// 0 if some automorphism takes the labels to lesser ones.
  std::size_t orbit_size_if_least() {
    if (generators_.empty()) return 1;
    std::unordered_set<std::vector<int>, SequenceHash> others;
    std::vector<const std::vector<int>*> unexplored = {&labels_};
    std::vector<int> image(labels_.size());
    while (!unexplored.empty()) {
      const std::vector<int>& member = *unexplored.back();
      unexplored.pop_back();
      for (const std::vector<int>& generator : generators_) {
        meter_.spend_microseconds(0.15);
        for (std::size_t place = 0; place < image.size(); ++place) image[place] = member[generator[place]];
        if (image < labels_) return 0;
        if (image == labels_) continue;
        if (const auto [stored, fresh] = others.insert(image); fresh) unexplored.push_back(&*stored);
      }
    }
    return others.size() + 1;
  }

  const GraphClass& kind_;
  WorkMeter& meter_;
  const std::function<void(const Outline&)>& visit_;
  int sites_;
  std::vector<int> last_edge_ = std::vector<int>(sites_);
  std::vector<int> degree_ = std::vector<int>(sites_);
  std::vector<int> least_extra_;
  std::vector<int> labels_;                   ///< the legs of each site, then a code for each edge's ties
  std::vector<std::vector<int>> generators_;  ///< as permutations of `labels_`
  std::uint64_t group_order_ = 1;
  Outline outline_;
};

}  // namespace

void for_each_outline(const Skeleton& skeleton, const GraphClass& kind, int lines, WorkMeter& meter,
                      const std::function<void(const Outline&)>& visit) {
  // The bare site without legs is the constant W(0).
  if (least_lines(skeleton, kind) > lines || (lines == 0 && kind.legs == 0)) return;
  meter.spend_microseconds(5);
  OutlineSearch(skeleton, kind, meter, visit).run(lines);
}

}  // namespace lce::graphs
