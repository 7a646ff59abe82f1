#include "generator/engines/graphs/splittings.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace lce::graphs {
namespace {

class SplittingSearch {
 public:
  SplittingSearch(const std::vector<Port>& ports, const GraphClass& kind, WorkMeter& meter)
      : ports_(ports), kind_(kind), meter_(meter) {
    for (const Port& port : ports) left_.push_back(port.size);
  }

  std::vector<Splitting> run() {
    add_vertex();
    return std::move(found_);
  }

 private:
  bool all_shared_out() const {
    return std::ranges::all_of(left_, [](int count) { return count == 0; });
  }

  /// The ports that bind `vertex` to some other vertex.
  std::uint64_t bonds(const std::vector<int>& vertex) const {
    std::uint64_t result = 0;
    for (std::size_t port = 0; port < ports_.size(); ++port) {
      if (ports_[port].binds(vertex[port])) result |= std::uint64_t{1} << port;
    }
    return result;
  }

  bool held_together() const {
    std::uint64_t joined = bonds(vertices_.front());
    for (std::uint64_t before = 0; joined != before;) {
      before = joined;
      for (const auto& vertex : vertices_) {
        if ((bonds(vertex) & joined) != 0) joined |= bonds(vertex);
      }
    }
    return std::ranges::all_of(vertices_, [&](const auto& vertex) { return (bonds(vertex) & ~joined) == 0; });
  }

  void add_vertex() {
    if (all_shared_out()) {
      if (held_together()) found_.push_back(vertices_);
      return;
    }
    std::vector<int> vertex(ports_.size());
    choose_share(vertex, 0, !vertices_.empty(), false);
  }

  /// `level` says that `vertex` equals the vertex before it so far, and `begun` that it is not empty.
  void choose_share(std::vector<int>& vertex, std::size_t port, bool level, bool begun) {
    meter_.spend_microseconds(0.03);
    if (port == ports_.size()) {
      const bool alone = vertices_.empty() && all_shared_out();
      if (kind_.shortfall(std::reduce(vertex.begin(), vertex.end())) > 0) return;
      if (!alone && bonds(vertex) == 0) return;
      vertices_.push_back(vertex);
      add_vertex();
      vertices_.pop_back();
      return;
    }
    int most = ports_[port].kind == Port::Kind::leg_pair ? std::min(left_[port], 1) : left_[port];
    if (level) most = std::min(most, vertices_.back()[port]);
    // Later vertices are no greater, so they cannot take from a port that this one passes over first.
    const int least = !begun && left_[port] > 0 ? 1 : 0;
    for (int share = most; share >= least; --share) {
      vertex[port] = share;
      left_[port] -= share;
      choose_share(vertex, port + 1, level && share == vertices_.back()[port], begun || share > 0);
      left_[port] += share;
    }
  }

  const std::vector<Port>& ports_;
  const GraphClass& kind_;
  WorkMeter& meter_;
  std::vector<int> left_;
  Splitting vertices_;
  std::vector<Splitting> found_;
};

}  // namespace

std::vector<Port> leg_ports(int legs, const GraphClass& kind) {
  if (kind.paired_legs) return std::vector<Port>(legs / 2, {Port::Kind::leg_pair, 2});
  return std::vector<Port>(legs > 0 ? 1 : 0, {Port::Kind::legs, legs});
}

std::vector<Splitting> splittings(const std::vector<Port>& ports, const GraphClass& kind, WorkMeter& meter) {
  return SplittingSearch(ports, kind, meter).run();
}

}  // namespace lce::graphs
