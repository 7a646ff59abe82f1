// The three vertex orderings and nauty on the same graphs: CPU time for one canonical form.

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <functional>
#include <numeric>
#include <random>

#include "generator/canonical/labelling.hpp"
#include "generator/canonical/maximal.hpp"

using namespace lce;

namespace {

using Sample = std::vector<IncidenceMatrix>;

constexpr int sample_size = 1000;
constexpr double most_trials = 1e9;

/// A graph of chi2 is a walk from one external line to the other. Here a walk on sc meets its old vertex at
/// a site again three times in four, and the vertices are then shuffled.
IncidenceMatrix random_graph(int lines, std::mt19937& random) {
  std::vector<std::array<int, 3>> sites = {{0, 0, 0}};
  IncidenceMatrix matrix(lines + 1);
  int vertex = 0;
  for (int line = 0; line < lines; ++line) {
    auto site = sites[vertex];
    site[random() % 3] += random() % 2 == 0 ? 1 : -1;
    auto next = std::ranges::find(sites, site) - sites.begin();
    if (next == std::ssize(sites) || random() % 4 == 0) {
      next = std::ssize(sites);
      sites.push_back(site);
    }
    matrix.set(vertex, next, matrix(vertex, next) + 1);
    vertex = static_cast<int>(next);
  }
  for (const int end : {0, vertex}) matrix.set(end, end, matrix(end, end) + 1);
  std::vector<int> order(sites.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random);
  return matrix.renumbered(order);
}

std::string microseconds(const Sample& sample, const std::function<void(const IncidenceMatrix&)>& work) {
  const std::clock_t start = std::clock();
  double count = 0;
  for (; std::clock() - start < CLOCKS_PER_SEC / 5; count += sample_size) std::ranges::for_each(sample, work);
  return fmt::format("{:.1f}", 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / count);
}

void compare_on(int lines) {
  std::mt19937 random(lines);
  Sample sample;
  std::generate_n(std::back_inserter(sample), sample_size, [&] { return random_graph(lines, random); });
  for (const Ordering ordering : all_orderings) {
    double trials = 0;
    for (const auto& matrix : sample)
      trials += to_double(permutations_left(ranked_vertices(matrix, ordering)));
    const auto by_trial = [&](const auto& matrix) { maximal_form_by_trial(matrix, ordering); };
    fmt::print("| {} | {} | {:.3g} | {} | {} |\n", lines, ordering_name(ordering), trials / sample_size,
               trials > most_trials ? "not run" : microseconds(sample, by_trial),
               microseconds(sample, [&](const auto& matrix) { maximal_form(matrix, ordering); }));
  }
  Labelling labelling;
  const auto by_nauty = [&](const auto& matrix) {
    label_multigraph(matrix.vertices(), matrix.entries(), {}, labelling);
  };
  fmt::print("| {} | nauty | | | {} |\n", lines, microseconds(sample, by_nauty));
}

}  // namespace

int main() {
  fmt::print(
      "| Lines | Ordering | Permutations left, mean | Trying each, µs | Search, µs "
      "|\n|---|---|---|---|---|\n");
  for (const int lines : {8, 12, 20}) compare_on(lines);
}
