#include "runtime/models/fields/grid.hpp"

namespace lce::fields {

Grid::Grid(const Cubature& cubature, long bits) : cubature_(cubature) {
  for (const std::vector<RuleChoice>& choices : cubature.rules) {
    rules_.emplace_back();
    for (const RuleChoice& choice : choices) rules_.back().emplace_back(choice, bits);
  }
}

std::vector<Grid::Run> Grid::runs(Envelope& envelope, Box box, int field) const {
  constexpr std::size_t most_open = 256;
  constexpr long shortest = 4;
  std::vector<Run> kept, open;
  for (const Rule& rule : rules_[field]) open.push_back({&rule, 0, rule.size() - 1});
  while (!open.empty() && open.size() <= most_open && cubature_.log_negligible > -INFINITY) {
    std::vector<Run> halves;
    for (const Run& run : open) {
      box[field] = run.rule->span(run.first, run.last);
      const double excess = envelope.on(box).bound - cubature_.log_negligible;
      if (excess < 0) continue;
      const long middle = (run.first + run.last) / 2;
      if (run.last - run.first < shortest || excess > envelope.action().width()) {
        kept.push_back(run);
      } else {
        halves.insert(halves.end(), {{run.rule, run.first, middle}, {run.rule, middle + 1, run.last}});
      }
    }
    open = std::move(halves);
  }
  kept.insert(kept.end(), open.begin(), open.end());
  std::ranges::sort(kept, std::less(), [](const Run& run) { return std::pair(run.rule, run.first); });
  return kept;
}

long Grid::count(const std::vector<Run>& runs) {
  long total = 0;
  for (const Run& run : runs) total += run.last - run.first + 1;
  return total;
}

void Grid::count_visits(Envelope& envelope, Box box, int field, double share,
                        std::vector<double>& counts) const {
  const std::vector<Run> found = runs(envelope, box, field);
  const long total = count(found);
  counts[field] += share * static_cast<double>(total);
  if (field + 1 == std::ssize(counts)) return;
  const long stride = total / (counts.size() == 2 ? 32 : 6) + 1;
  long next = stride / 2;  // counted from the start of the run
  for (const Run& run : found) {
    for (; run.first + next <= run.last; next += stride) {
      box[field] = run.rule->span(run.first + next, run.first + next);
      count_visits(envelope, box, field + 1, share * static_cast<double>(stride), counts);
    }
    next -= run.last - run.first + 1;
  }
}

std::vector<double> Grid::visits() const {
  std::vector<double> counts(rules_.size());
  Envelope envelope = cubature_.envelope;
  count_visits(envelope, cubature_.support.box, 0, 1, counts);
  return counts;
}

}  // namespace lce::fields
