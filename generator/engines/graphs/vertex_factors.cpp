#include "generator/engines/graphs/vertex_factors.hpp"

#include <algorithm>

namespace lce::graphs {
namespace {

constexpr int unknown = -1;

/// The bundles in an order that finishes vertices early, so that a vanishing cumulant is soon met.
std::vector<Bundle> finishing_order(const Graph& graph) {
  std::vector<Bundle> bundles = graph.bundles;
  std::vector<int> open(graph.vertices());
  for (const Bundle& bundle : bundles) {
    open[bundle.from] += bundle.lines;
    open[bundle.to] += bundle.lines;
  }
  for (auto next = bundles.begin(); next != bundles.end(); ++next) {
    const auto urgency = [&](const Bundle& bundle) { return std::min(open[bundle.from], open[bundle.to]); };
    std::iter_swap(next, std::ranges::min_element(next, bundles.end(), {}, urgency));
    open[next->from] -= next->lines;
    open[next->to] -= next->lines;
  }
  return bundles;
}

}  // namespace

/// Gives each line a colour: its component, or under matrix links an entry of U. The vertices, and after them
/// the multiple-lines, are nodes that collect the colours in a cumulant.
class VertexFactors::Colouring {
 public:
  Colouring(VertexFactors& owner, const Graph& graph, const std::vector<std::string>& species)
      : owner_(owner),
        bundles_(owner.components_ > 1 ? finishing_order(graph) : graph.bundles),
        first_tie_(graph.vertices()),
        dynamical_(owner.links_.dynamical),
        matrix_(owner.links_.matrix),
        nodes_(graph.vertices(), owner.bare_vertex_) {
    for (int vertex = 0; vertex < graph.vertices(); ++vertex) {
      if (!species.empty()) {
        const std::string& name = species[graph.sites.empty() ? vertex : graph.sites[vertex]];
        nodes_[vertex] = owner.number_of(of_species(owner.cumulant(owner.bare_vertex_), name));
      }
      for (int leg = 0; leg < graph.legs[vertex]; ++leg)
        nodes_[vertex] = owner.raised(nodes_[vertex], owner.along_);
    }
    if (dynamical_) nodes_.resize(first_tie_ + graph.ties, owner.bare_tie_);
    last_bundle_.resize(nodes_.size());
    for (std::size_t index = 0; index < bundles_.size(); ++index) {
      last_bundle_[bundles_[index].from] = last_bundle_[bundles_[index].to] = index;
      if (dynamical_) last_bundle_[first_tie_ + bundles_[index].tie] = index;
    }
  }

  CumulantSum run() {
    if (!bundles_.empty() || !vanishes(0, 0)) start_bundle(0, 1);
    return std::move(sum_);
  }

 private:
  bool vanishes(int node, std::size_t index) {
    return last_bundle_[node] == index && owner_.standard(nodes_[node]) == zero;
  }

  void start_bundle(std::size_t index, std::uint64_t ways) {
    if (index < bundles_.size()) {
      colour_line(index, 0, 0, 0, ways);
      return;
    }
    owner_.meter_.spend_microseconds(0.4);
    std::vector<int> product = nodes_;
    for (int& number : product) number = owner_.standard(number);
    std::ranges::sort(product);
    sum_[std::move(product)] += ways;
  }

  // Colours ascend within a bundle, of which `run` lines have the colour `least`, and `ways` collects the
  // multinomial coefficients. The ways of one product are orderings of its colours, so they stay below 20!.
  void colour_line(std::size_t index, int line, int least, int run, std::uint64_t ways) {
    const Bundle& bundle = bundles_[index];
    const int tie = first_tie_ + bundle.tie;
    if (line == bundle.lines) {
      if (vanishes(bundle.from, index) || vanishes(bundle.to, index)) return;
      if (!dynamical_ || !vanishes(tie, index)) start_bundle(index + 1, ways);
      return;
    }
    const int components = owner_.components_;
    const int from_before = nodes_[bundle.from];
    const int to_before = nodes_[bundle.to];
    const int tie_before = dynamical_ ? nodes_[tie] : 0;
    for (int colour = least; colour < (matrix_ ? components * components : components); ++colour) {
      owner_.meter_.spend_microseconds(0.03);
      nodes_[bundle.from] = owner_.raised(from_before, matrix_ ? colour / components : colour);
      nodes_[bundle.to] = owner_.raised(to_before, colour % components);
      if (dynamical_) nodes_[tie] = owner_.raised(tie_before, matrix_ ? colour : 0);
      const int repeats = colour == least ? run + 1 : 1;
      colour_line(index, line + 1, colour, repeats, ways * (line + 1) / repeats);
    }
    nodes_[bundle.from] = from_before;
    nodes_[bundle.to] = to_before;
    if (dynamical_) nodes_[tie] = tie_before;
  }

  VertexFactors& owner_;
  std::vector<Bundle> bundles_;
  int first_tie_;
  bool dynamical_;
  bool matrix_;
  std::vector<int> nodes_;
  std::vector<std::size_t> last_bundle_;
  CumulantSum sum_;
};

VertexFactors::VertexFactors(const Variables& variables, Vanishing vanishing, WorkMeter& meter)
    : components_(static_cast<int>(variables.site_indices())),
      along_(variables.along),
      links_(traits(variables.links)),
      vanishing_(std::move(vanishing)),
      meter_(meter),
      bare_vertex_(number_of(site_cumulant(std::vector<int>(components_)))),
      bare_tie_(number_of(link_cumulant(std::vector<int>(variables.link_indices())))) {}

CumulantSum VertexFactors::of(const Graph& graph, const std::vector<std::string>& species) {
  return Colouring(*this, graph, species).run();
}

CumulantSum VertexFactors::product(const std::vector<int>& degrees, const std::vector<int>& ties) {
  std::vector<int> numbers;
  numbers.reserve(degrees.size() + ties.size());
  for (const int degree : degrees) numbers.push_back(number_of(site_cumulant({degree})));
  for (const int lines : ties) {
    if (links_.dynamical) numbers.push_back(number_of(link_cumulant({lines})));
  }
  std::ranges::sort(numbers);
  return {{numbers, 1}};
}

int VertexFactors::number_of(const Symbol& cumulant) {
  const auto [entry, fresh] = numbers_.try_emplace(cumulant, static_cast<int>(entries_.size()));
  if (fresh) entries_.push_back({cumulant, std::vector<int>(cumulant.indices.size(), unknown), {}});
  return entry->second;
}

int VertexFactors::raised(int number, int index) {
  if (entries_[number].raised[index] == unknown) {
    meter_.spend_microseconds(1);
    Symbol higher = cumulant(number);
    ++higher.indices[index];
    const int result = number_of(higher);
    entries_[number].raised[index] = result;
  }
  return entries_[number].raised[index];
}

// Transposition leaves the distribution of U unchanged, so of two transposed cumulants the greater is
// written.
int VertexFactors::standard(int number) {
  if (const std::optional<int> known = entries_[number].standard) return *known;
  Symbol written = cumulant(number);
  if (written.is_link_cumulant() && links_.matrix) {
    std::vector<int> transposed;
    for (int row = 0; row < components_; ++row) {
      for (int column = 0; column < components_; ++column) {
        transposed.push_back(written.indices[column * components_ + row]);
      }
    }
    written.indices = std::max(written.indices, transposed);
  }
  const int result = vanishing_(written) ? zero : number_of(written);
  entries_[number].standard = result;
  return result;
}

}  // namespace lce::graphs
