#include "generator/engines/graphs/enumerator.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "generator/engines/graphs/canonical_form.hpp"

namespace lce::graphs {
namespace {

constexpr std::size_t most_remembered_sites = 100'000;

Graph plain_graph(const Outline& outline) {
  Graph graph;
  graph.legs = outline.legs;
  graph.automorphisms = outline.automorphisms;
  for (const OutlineEdge& edge : outline.edges) {
    graph.bundles.push_back({edge.from, edge.to, static_cast<int>(edge.ties.size()), 0});
  }
  return graph;
}

bool pairs_are_in_different_replicas(const Graph& graph) {
  if (graph.leg_pairs.empty()) return true;
  const std::vector<int> piece = pieces(graph);
  return std::ranges::none_of(graph.leg_pairs,
                              [&](const auto& pair) { return piece[pair.first] == piece[pair.second]; });
}

}  // namespace

/// Splits every site into vertices, and then fills in, for each multiple-line, the table of the lines
/// between the vertices at its two ends.
class Enumerator::Search {
 public:
  Search(Enumerator& owner, const Outline& outline, const Visit& visit)
      : meter_(owner.meter_), visit_(visit), ports_(outline.legs.size()) {
    symmetric_outline_ = outline.automorphisms > 1;
    for (const OutlineEdge& edge : outline.edges) {
      symmetric_outline_ |= std::ranges::adjacent_find(edge.ties) != edge.ties.end();
      for (const int lines : edge.ties) {
        const Port port{Port::Kind::tie, lines};
        ties_.emplace_back(add_port(edge.from, port), add_port(edge.to, port));
      }
    }
    for (int site = 0; site < sites(); ++site) {
      const std::vector<Port> legs = leg_ports(outline.legs[site], owner.kind_);
      for (const Port port : legs) add_port(site, port);
      symmetric_outline_ |= legs.size() > 1;
      choices_.push_back(&owner.splittings_of(ports_[site]));
    }
    graph_.ties = static_cast<int>(ties_.size());
  }

  void split_sites(int site) {
    if (site == sites()) {
      lay_out_vertices();
      lay_out_cells();
      fill_cells(0);
      return;
    }
    for (const Splitting& splitting : *choices_[site]) {
      chosen_[site] = &splitting;
      split_sites(site + 1);
    }
  }

 private:
  struct End {
    int site;
    int port;
  };

  /// An entry of a table. Rows and columns index `open_`.
  struct Cell {
    Bundle bundle;
    int row, column;
    int row_length;
    bool ends_row, ends_column;
  };

  int sites() const { return static_cast<int>(ports_.size()); }

  End add_port(int site, Port port) {
    ports_[site].push_back(port);
    return {site, static_cast<int>(ports_[site].size()) - 1};
  }

  void lay_out_vertices() {
    graph_.legs.clear();
    graph_.sites.clear();
    graph_.leg_pairs.clear();
    level_.clear();
    for (int site = 0; site < sites(); ++site) {
      const Splitting& vertices = *chosen_[site];
      first_vertex_[site] = graph_.vertices();
      graph_.legs.resize(graph_.legs.size() + vertices.size());
      graph_.sites.resize(graph_.legs.size(), site);
      for (std::size_t index = 0; index < vertices.size(); ++index) {
        level_.push_back(index > 0 && vertices[index] == vertices[index - 1]);
      }
      for (int port = 0; port < std::ssize(ports_[site]); ++port) {
        if (ports_[site][port].kind == Port::Kind::tie) continue;
        const auto holders = shares({site, port});
        for (const auto& [vertex, legs] : holders) graph_.legs[vertex] += legs;
        if (ports_[site][port].kind == Port::Kind::leg_pair) {
          graph_.leg_pairs.emplace_back(holders[0].first, holders[1].first);
        }
      }
    }
    symmetric_ = symmetric_outline_ || std::ranges::find(level_, true) != level_.end();
  }

  /// The vertices that have a share of a port, each with its share.
  std::vector<std::pair<int, int>> shares(End end) const {
    std::vector<std::pair<int, int>> result;
    int vertex = first_vertex_[end.site];
    for (const std::vector<int>& share : *chosen_[end.site]) {
      if (share[end.port] > 0) result.emplace_back(vertex, share[end.port]);
      ++vertex;
    }
    return result;
  }

  void lay_out_cells() {
    meter_.spend_microseconds(1);
    cells_.clear();
    open_.clear();
    for (int tie = 0; tie < graph_.ties; ++tie) {
      const auto rows = shares(ties_[tie].first);
      const auto columns = shares(ties_[tie].second);
      const int height = static_cast<int>(rows.size());
      const int width = static_cast<int>(columns.size());
      const int start = static_cast<int>(open_.size());
      for (const auto& row : rows) open_.push_back(row.second);
      for (const auto& column : columns) open_.push_back(column.second);
      for (int row = 0; row < height; ++row) {
        for (int column = 0; column < width; ++column) {
          const Bundle bundle{rows[row].first, columns[column].first, 0, tie};
          cells_.push_back(
              {bundle, start + row, start + height + column, width, column + 1 == width, row + 1 == height});
        }
      }
    }
  }

  // Exchanging two vertices with equal shares gives the same graph, so it is enough to fill in the tables
  // in which the entries of the later vertex come lexicographically after those of the earlier one.
  void fill_cells(std::size_t index) {
    meter_.spend_microseconds(0.03);
    if (index == cells_.size()) {
      visit_if_new();
      return;
    }
    Cell& cell = cells_[index];
    Bundle& bundle = cell.bundle;
    const int unbounded = most_lines + 1;
    const int above = level_[bundle.from] ? cells_[index - cell.row_length].bundle.lines : unbounded;
    const int before = level_[bundle.to] ? cells_[index - 1].bundle.lines : unbounded;
    const int most = std::min({open_[cell.row], open_[cell.column], above, before});
    const int least =
        std::max(cell.ends_row ? open_[cell.row] : 0, cell.ends_column ? open_[cell.column] : 0);
    for (int lines = most; lines >= least; --lines) {
      bundle.lines = lines;
      level_[bundle.from] = lines == above;
      level_[bundle.to] = lines == before;
      open_[cell.row] -= lines;
      open_[cell.column] -= lines;
      fill_cells(index + 1);
      open_[cell.row] += lines;
      open_[cell.column] += lines;
    }
    level_[bundle.from] = above != unbounded;
    level_[bundle.to] = before != unbounded;
  }

  void visit_if_new() {
    graph_.bundles.clear();
    for (const Cell& cell : cells_) {
      if (cell.bundle.lines > 0) graph_.bundles.push_back(cell.bundle);
    }
    meter_.spend_microseconds(0.3);
    if (!pairs_are_in_different_replicas(graph_)) return;
    graph_.automorphisms = 1;
    if (symmetric_) {
      meter_.spend_microseconds(1 + static_cast<double>(graph_.bundles.size()));
      CanonicalForm form = canonical_form(graph_);
      if (!seen_.insert(std::move(form.code)).second) return;
      graph_.automorphisms = form.automorphisms;
    }
    visit_(graph_);
  }

  WorkMeter& meter_;
  const Visit& visit_;
  std::vector<std::vector<Port>> ports_;  ///< of each site
  std::vector<std::pair<End, End>> ties_;
  std::vector<const std::vector<Splitting>*> choices_;
  std::vector<const Splitting*> chosen_ = std::vector<const Splitting*>(ports_.size());
  std::vector<int> first_vertex_ = std::vector<int>(ports_.size());
  std::vector<Cell> cells_;
  std::vector<int> open_;    ///< the lines that each row and column still lacks
  std::vector<bool> level_;  ///< whether a vertex is so far the same as the one before it
  bool symmetric_outline_ = false;
  bool symmetric_ = false;  ///< if not, no graph comes twice and none has an automorphism
  std::unordered_set<std::string> seen_;
  Graph graph_;
};

const std::vector<Splitting>& Enumerator::splittings_of(const std::vector<Port>& ports) {
  auto found = splittings_.find(ports);
  if (found == splittings_.end()) found = splittings_.emplace(ports, splittings(ports, kind_, meter_)).first;
  return found->second;
}

void Enumerator::for_each_graph(const Outline& outline, const Visit& visit) {
  meter_.spend_microseconds(0.5);
  if (kind_.plain()) {
    visit(plain_graph(outline));
    return;
  }
  if (splittings_.size() > most_remembered_sites) splittings_.clear();
  Search(*this, outline, visit).split_sites(0);
}

}  // namespace lce::graphs
