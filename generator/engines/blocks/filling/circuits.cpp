#include "generator/engines/blocks/filling/circuits.hpp"

#include <sys/mman.h>

#include <bit>
#include <memory>
#include <numeric>
#include <type_traits>
#include <utility>

namespace lce::blocks {
namespace {

/// Look-ups are scattered, so with small pages each would also miss the TLB.
template <class Entry>
void resize_in_large_pages(std::vector<Entry>& entries, std::size_t size) {
  entries.reserve(size);
  constexpr std::size_t page = 2 << 20;
  void* start = entries.data();
  std::size_t bytes = size * sizeof(Entry);
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes / page * page, MADV_HUGEPAGE);
  entries.resize(size);
}

/// (degree - 1)!!, by half the degree.
constexpr auto pairings = [] {
  std::array<std::uint64_t, capacity / 2 + 1> table{1};
  for (std::size_t half = 1; half < table.size(); ++half) table[half] = table[half - 1] * (2 * half - 1);
  return table;
}();

using Peeled = Circuits::Peeled;

// Closes two lines of a vertex into a loop. The other k - 2 lines give it the factor N + k - 2.
void close_loops(LineGraph& graph, int vertex, int loops, Peeled& peeled) {
  for (int loop = 0; loop < loops; ++loop) peeled.shift[peeled.shifts++] = graph.degree[vertex] + 2 * loop;
}

/// Removes each vertex whose lines can pair in essentially one way: all go to one neighbour, or all but
/// one. Only vertices that have `changed` can be such. Gives the vertices that are left.
std::uint32_t peel(LineGraph& graph, std::uint32_t vertices, std::uint32_t changed, Peeled& peeled) {
  std::uint32_t with_few_neighbours = 0;
  for (int vertex = 0; vertex < graph.vertices; ++vertex)
    with_few_neighbours |= std::uint32_t{std::popcount(graph.neighbours[vertex]) <= 2} << vertex;
  changed &= with_few_neighbours;
  while ((changed &= vertices) != 0) {
    const int vertex = std::countr_zero(changed);
    changed &= changed - 1;
    const std::uint32_t neighbours = graph.neighbours[vertex], but_first = neighbours & (neighbours - 1);
    if ((but_first & (but_first - 1)) != 0) continue;
    if (neighbours != 0) {
      int many = std::countr_zero(neighbours), single = std::bit_width(neighbours) - 1;
      if (graph.lines[vertex][many] == 1) std::swap(many, single);
      if (many != single && graph.lines[vertex][single] != 1) continue;
      const int half = graph.degree[vertex] / 2;
      peeled.scale *= pairings[half];
      graph.join(vertex, many, -graph.lines[vertex][many]);
      if (many != single) {
        graph.join(vertex, single, -1);
        graph.join(many, single, 1);
      }
      close_loops(graph, many, many == single ? half : half - 1, peeled);
      changed |= neighbours;
    }
    vertices &= ~(1U << vertex);
  }
  return vertices;
}

/// Whether the coefficients fit 32 bits, with at most 11 loops.
bool is_narrow(const LineGraph& graph, std::uint32_t vertices) {
  const int ends = std::accumulate(graph.degree.begin(), graph.degree.end(), std::uint8_t{0});
  return ends / 4 <= 11 && all_pairings(graph, vertices) <= UINT32_MAX;
}

/// Splitting a vertex with few neighbours makes few graphs, and one of low degree soon leaves.
int vertex_to_split(const LineGraph& graph, std::uint32_t vertices) {
  int best = INT32_MAX;
  for (; vertices != 0; vertices &= vertices - 1) {
    const int vertex = std::countr_zero(vertices);
    best = std::min(best,
                    (graph.degree[vertex] + 2 * std::popcount(graph.neighbours[vertex])) * capacity + vertex);
  }
  return best % capacity;
}

}  // namespace

double all_pairings(const LineGraph& graph, std::uint32_t vertices) {
  double product = 1;
  for (; vertices != 0; vertices &= vertices - 1) {
    product *= static_cast<std::int64_t>(pairings[graph.degree[std::countr_zero(vertices)] / 2]);
  }
  return product;
}

// Each split takes a line away, and has a part for each neighbour of a vertex.
Circuits::Circuits(std::size_t bytes) : stack_(capacity * capacity / 2) {
  const std::size_t entries = std::bit_floor(std::max<std::size_t>(1, bytes * 4 / 5 / sizeof(Entry<Narrow>)));
  resize_in_large_pages(narrow_, entries);
  resize_in_large_pages(wide_, std::max<std::size_t>(1, entries / 32));
}

CircuitPolynomial Circuits::over_n(const LineGraph& graph) {
  Question question;
  question.graph = graph;
  pose(question);
  return answer<CircuitPolynomial>(question);
}

void Circuits::pose(Question& question) {
  question.is_narrow = false;
  pose(question, question.graph.all_vertices(), question.graph.all_vertices());
}

// The parts of a narrow graph are narrow.
void Circuits::pose(Question& question, std::uint32_t vertices, std::uint32_t changed) {
  question.peeled.scale = 1;
  question.peeled.shifts = 0;
  question.vertices = peel(question.graph, vertices, changed, question.peeled);
  if (question.vertices == 0) return;
  question.is_narrow = question.is_narrow || is_narrow(question.graph, question.vertices);
  question.key = graph_key(question.graph, question.vertices);
  const auto locate = [&](const auto& memo) {
    question.place = question.key.hash() & (memo.size() - 1);
    const auto* const bytes = reinterpret_cast<const char*>(&memo[question.place]);
    for (std::size_t line = 0; line < sizeof memo[0]; line += 64) __builtin_prefetch(bytes + line);
  };
  question.is_narrow ? locate(narrow_) : locate(wide_);
}

template <class Polynomial>
Polynomial Circuits::answer(Question& question) {
  using Word = typename decltype(Polynomial::coefficient)::value_type;
  Peeled& peeled = question.peeled;
  const auto scale = static_cast<Word>(peeled.scale);
  Polynomial result;
  const auto take = [&](const auto& coefficients) {
    const int size = static_cast<int>(coefficients.size());
    result.size = 0;
#pragma GCC unroll 16
    for (int power = 0; power < size; ++power) {
      result.coefficient[power] = scale * static_cast<Word>(coefficients[power]);
      result.size = coefficients[power] != 0 ? power + 1 : result.size;
    }
  };
  if (question.vertices == 0) {
    take(std::array{1});
    *std::min_element(peeled.shift.begin(), peeled.shift.begin() + peeled.shifts) =
        peeled.shift[peeled.shifts - 1];  // the last loop gave the N that is divided out
    --peeled.shifts;
  } else if (std::is_same_v<Polynomial, Narrow> || question.is_narrow) {
    take(recall(question, narrow_).coefficient);
  } else if constexpr (!std::is_same_v<Polynomial, Narrow>) {
    take(recall(question, wide_).coefficient);
  }
  for (int index = 0; index < peeled.shifts; ++index) result.multiply_by_n_plus(peeled.shift[index]);
  return result;
}

template WordPolynomial Circuits::answer(Question& question);

template <class Polynomial>
const Circuits::Entry<Polynomial>& Circuits::recall(Question& question,
                                                    std::vector<Entry<Polynomial>>& memo) {
  Entry<Polynomial>& entry = memo[question.place];
  if (entry.key != question.key) {
    entry = {question.key, split<Polynomial>(question.graph, question.vertices).coefficient};
  }
  return entry;
}

// One line of one vertex pairs with each of the others in turn, and the two become one line.
template <class Polynomial>
Polynomial Circuits::split(LineGraph& graph, std::uint32_t vertices) {
  const int vertex = vertex_to_split(graph, vertices);
  const std::uint32_t changed = graph.neighbours[vertex] | 1U << vertex;
  const int first = std::countr_zero(graph.neighbours[vertex]);
  graph.join(vertex, first, -1);
  const std::size_t bottom = stack_size_;
  for (std::uint32_t rest = graph.neighbours[vertex]; rest != 0; rest &= rest - 1) {
    const int second = std::countr_zero(rest);
    Question& part = stack_[stack_size_++];
    part.graph = graph;
    part.graph.join(vertex, second, -1);
    if (second != first) part.graph.join(first, second, 1);
    part.is_narrow = std::is_same_v<Polynomial, Narrow>;
    pose(part, vertices, changed);
  }
  Polynomial sum{};
  std::size_t next = bottom;
  for (std::uint32_t rest = graph.neighbours[vertex]; rest != 0; rest &= rest - 1) {
    const int second = std::countr_zero(rest), ways = graph.lines[vertex][second];
    auto part = answer<Polynomial>(stack_[next++]);
    if (second == first) part.multiply_by_n_plus(graph.degree[first] - 1);
    for (int power = 0; power < part.size; ++power) sum.coefficient[power] += ways * part.coefficient[power];
  }
  stack_size_ = bottom;
  return sum;
}

}  // namespace lce::blocks
