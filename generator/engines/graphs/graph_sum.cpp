#include "generator/engines/graphs/graph_sum.hpp"

#include <deque>

#include "generator/engines/graphs/outlines.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::graphs {
namespace {

struct alignas(64) Worker {
  explicit Worker(const Task& task) : sum(task, meter) {}

  WorkMeter meter;
  PartialSum sum;
};

struct Portion {
  Skeleton skeleton;
  int hand;
  int hands;
};

/// The pieces of work for the threads. Most multiple-line graphs have one of the few smallest skeletons, so
/// each of those is split into several.
std::vector<Portion> portions(const Task& task) {
  constexpr int most_hands = 32;
  std::vector<Portion> result;
  WorkMeter unlimited;
  for_each_skeleton(task.kind, task.lines, unlimited, [&](const Skeleton& skeleton) {
    const int hands = !task.kind.plain() && skeleton.size() <= 5 ? most_hands : 1;
    for (int hand = 0; hand < hands; ++hand) result.push_back({skeleton, hand, hands});
  });
  return result;
}

}  // namespace

PartialSum::PartialSum(const Task& task, WorkMeter& meter)
    : task_(task), meter_(meter), weigher_(task, meter), sums_(task.lines + 1) {
  if (!task.kind.plain() && !traits(task.variables.spins).joint && !weigher_.has_labels())
    colour_sum_.emplace(task, meter);
}

void PartialSum::add(const Skeleton& skeleton, int lines, int hand, int hands) {
  long dealt = 0;
  for_each_outline(skeleton, task_.kind, lines, meter_, [&](const Outline& outline) {
    if (dealt++ % hands != hand) return;
    if (!colour_sum_) {
      weigher_.for_each_graph(outline,
                              [&](const Graph&, const Factors& factors) { sums_[lines].add(factors); });
    } else if (const Polynomial embedding = weigher_.embedding(outline); !embedding.empty()) {
      colour_sum_->add(outline, embedding);
    }
  });
}

void PartialSum::finish() {
  if (colour_sum_) colour_sum_->move_to(sums_, weigher_.numbering());
}

void PartialSum::write(ExpansionBuilder& builder) {
  for (int lines = 0; lines <= task_.lines; ++lines) {
    sums_[lines].write(weigher_.numbering(), task_.variables, lines, builder);
  }
}

Expansion sum_of_graphs(const Task& task, int threads) {
  const std::vector<Portion> all = portions(task);
  std::deque<Worker> workers;
  for (int index = 0; index < thread_count(threads); ++index) workers.emplace_back(task);

  Progress progress("graphs", static_cast<double>(all.size()));
  // Neighbouring portions cost about the same, so a stride through the list makes the progress even.
  constexpr std::size_t prime_stride = 2'147'483'647;
  parallel_for(all.size(), threads, [&](std::size_t index, int worker) {
    const auto& [skeleton, hand, hands] = all[index * prime_stride % all.size()];
    for (int lines = 0; lines <= task.lines; ++lines) workers[worker].sum.add(skeleton, lines, hand, hands);
    progress.advance();
  });
  parallel_for(workers.size(), threads, [&](std::size_t index, int) { workers[index].sum.finish(); });

  ExpansionBuilder builder(task.lines);
  for (Worker& worker : workers) worker.sum.write(builder);
  return builder.finish();
}

}  // namespace lce::graphs
