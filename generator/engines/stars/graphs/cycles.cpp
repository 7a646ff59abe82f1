#include "generator/engines/stars/graphs/cycles.hpp"

namespace lce::stars {

CycleSpace::CycleSpace(const Star& star)
    : numbers_(star.vertices() * star.vertices(), -1),
      ends_(star.edges()),
      paths_(star.vertices()),
      cycles_{0} {
  const auto number = [&](int first, int second, int index) {
    numbers_[first * star.vertices() + second] = numbers_[second * star.vertices() + first] = index;
    ends_[index] = only(first) | only(second);
  };
  std::vector<int> reached = {0};
  Set seen = only(0);
  int last = star.edges();
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const int parent = reached[next];
    for_each_in(star.neighbours[parent] & ~seen, [&](int child) {
      number(parent, child, --last);
      paths_[child] = paths_[parent] | only(last);
      reached.push_back(child);
    });
    seen |= star.neighbours[parent];
  }
  int chord = 0;
  for (int first = 0; first < star.vertices(); ++first) {
    for_each_in(star.neighbours[first], [&](int second) {
      if (edge(first, second) >= 0) return;
      const Set loop = path(first, second) | only(chord);
      number(first, second, chord++);
      for (std::size_t i = 0, count = cycles_.size(); i < count; ++i) cycles_.push_back(cycles_[i] ^ loop);
    });
  }
}

Set CycleSpace::vertices_of(Set edges) const {
  Set vertices = 0;
  for_each_in(edges, [&](int index) { vertices |= ends_[index]; });
  return vertices;
}

}  // namespace lce::stars
