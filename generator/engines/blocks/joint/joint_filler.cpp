#include "generator/engines/blocks/joint/joint_filler.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "generator/engines/running/memory_shortage.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

using lce_kernels_1::excess_of;
using lce_kernels_1::Move;
using lce_kernels_1::Step;

/// The monomials that a filler keeps before it moves them to the table, which the run watches for its size.
constexpr std::size_t most_kept_monomials = 1 << 19;
/// In two lists with their indices, and with room to grow.
constexpr std::size_t bytes_of_a_state = 200;

void require_no_overflow(bool overflows) {
  if (overflows) throw std::overflow_error("the weight of a filling does not fit 128 bits");
}

BlockVertices factorised(Unsigned128 monomial, const JointMoves& shared) {
  BlockVertices vertices;
  int count = 0;
  for (auto entry = shared.classes_by_prime.begin(); monomial > 1;) {
    const std::uint64_t prime = entry->first;
    if (monomial < prime * prime && monomial != prime) {
      entry = std::ranges::lower_bound(shared.classes_by_prime, monomial, {},
                                       [](const auto& known) { return Unsigned128{known.first}; });
    } else if (monomial % prime == 0) {
      monomial /= prime;
      vertices.insert(entry->second, count++);
    } else {
      ++entry;
    }
  }
  return vertices;
}

}  // namespace

JointMoves::JointMoves(const Variables& variables, int order, int legs, bool merge_alike)
    : vertices(variables, order, legs, merge_alike),
      moves(vertices.types, vertices.basis.partners(), legs, vertices.even),
      line_weights(order) {
  const MultiIndices& types = vertices.types;
  const std::vector<std::uint32_t> primes = vertices.primes().value_or(std::vector<std::uint32_t>());
  const auto move = [&](int lines, int field, std::uint32_t prime) {
    return Move{static_cast<std::uint16_t>(lines),
                static_cast<std::uint8_t>(std::max(0, types.degree(lines) - 1)),
                static_cast<std::uint8_t>(field), prime};
  };
  for (int type = 0; type < types.size(); ++type) {
    if (primes.at(type) != 0) classes_by_prime.emplace_back(primes[type], type);
    if (type > 0) moves.list(Step::fill, 0).push_back(move(type, 0, 1));
    const std::vector<std::uint16_t>& totals = moves.sums_with(type);
    for (int lines = 0; lines < std::ssize(totals); ++lines) {
      const int total = totals[lines];
      if (total == 0 || !vertices.contributes(total)) continue;
      moves.list(lines == 0 ? Step::close : Step::fill_and_close, type)
          .push_back(move(lines, vertices.least_field[total], primes[vertices.classes[total]]));
    }
    Unsigned128 repeats = 1;
    for (const int count : types.indices(type)) repeats *= factorial[count];
    const int extra = std::max(0, types.degree(type) - 1);
    for (int excess = 0; excess + extra < order; ++excess)
      line_weights[excess].push_back(filling_scale[excess + extra] / filling_scale[excess] / repeats);
  }
  std::ranges::sort(classes_by_prime);
}

JointFiller::JointFiller(const FillingTask& task, BlockTable& table, std::size_t bytes)
    : most_states_(bytes / bytes_of_a_state),
      task_(task),
      shared_(*task.joint),
      table_(table),
      embeddings_(task.channels),
      needs_lines_(is_weighted(task.channels.front())),
      needs_charged_(task.channels.back().spread),
      scales_(task.order) {
  monomials_.restart(0);
}

void JointFiller::add(const Family& family) {
  for (const Skeleton& skeleton : family.skeletons) {
    embeddings_.select(family.topology, skeleton);
    bool embeds = needs_lines_;
    for (int channel = 0; channel < table_.channels(); ++channel)
      embeds = embeds || embeddings_.sum(channel, 0) != 0;
    if (!embeds) continue;

    const int spare = task_.order - skeleton.edges;
    const std::vector<PlannedStep> steps = plan_elimination(family.topology, skeleton, spare);
    states_.numbers.restart(1);
    states_.numbers.number({0, 1, 0, 0}, 0);
    states_.weights = {1};
    for (const PlannedStep& step : steps) advance(step, spare);
    if (states_.weights.empty()) continue;
    for (int excess = 0; excess <= spare; ++excess)
      scales_[excess] = remaining_scale(task_.order, family.symmetry, excess) * skeleton.copies;
    record(steps);
  }
  if (monomials_.keys().size() > most_kept_monomials) flush();
}

void JointFiller::advance(const PlannedStep& step, int spare) {
  const std::vector<State>& states = states_.numbers.keys();
  if (states.size() > most_states_) throw MemoryShortage("a block has too many fillings for the memory");
  check_cancelled();
  next_.numbers.restart(states.size());
  next_.weights.clear();
  for (std::size_t i = 0; i < states.size(); ++i) {
    const State& state = states[i];
    const Unsigned128* const line_weights = shared_.line_weights[excess_of(state.frontier)].data();
    shared_.moves.apply(step.step, state.frontier, spare, [&](Unsigned128 frontier, const Move& move) {
      State after{frontier, state.monomial * move.factor, state.lines, state.charged};
      if (needs_lines_ && move.lines != 0) after.lines = (2 * after.lines + 1) << move.excess;
      if (needs_charged_ && move.field != 0) after.charged |= 1U << step.vertex;
      Unsigned128 weight = states_.weights[i];
      if (move.excess != 0)
        require_no_overflow(__builtin_mul_overflow(weight, line_weights[move.lines], &weight));
      const Unsigned128 marks = std::uint64_t{after.lines} << 32 | after.charged;
      const std::uint32_t number = next_.numbers.number(
          after,
          lce_kernels_1::frontier_hash(frontier + (after.monomial + (marks << 64)) * 0xa0761d6478bd642f));
      if (number == next_.weights.size()) return next_.weights.push_back(weight);
      require_no_overflow(__builtin_add_overflow(next_.weights[number], weight, &next_.weights[number]));
    });
  }
  std::swap(states_, next_);
}

void JointFiller::record(const std::vector<PlannedStep>& steps) {
  const int channels = table_.channels();
  std::array<int, capacity> on_edge{};
  shapes_.restart(0);
  for (std::size_t i = 0; i < states_.weights.size(); ++i) {
    const State& state = states_.numbers.keys()[i];
    const int excess = excess_of(state.frontier);
    const Unsigned128 key = Unsigned128{std::uint64_t{state.lines} << 32 | state.charged} << 8 | excess;
    const std::size_t known = shapes_.keys().size(), shape = shapes_.number(key, hash_of(key));
    if (shape == known) {
      std::uint32_t lines = state.lines;
      for (auto step = steps.rbegin(); lines != 0; ++step) {
        if (step->edge >= 0) lines >>= on_edge[step->edge] = std::countr_zero(lines) + 1;
      }
      shape_weights_.resize(std::max(shape_weights_.size(), (shape + 1) * channels));
      for (int channel = 0; channel < channels; ++channel)
        multiply(shape_weights_[shape * channels + channel], scales_[excess],
                 embeddings_.sum(channel, state.charged, on_edge));
    }
    const std::size_t row = monomials_.number(state.monomial, hash_of(state.monomial));
    sums_.resize(monomials_.keys().size() * channels);
    for (int channel = 0; channel < channels; ++channel)
      add_product(sums_[row * channels + channel], shape_weights_[shape * channels + channel],
                  states_.weights[i]);
  }
}

void JointFiller::flush() {
  for (std::size_t row = 0; row < monomials_.keys().size(); ++row) {
    const std::span<BigInteger> entries = table_.entries(factorised(monomials_.keys()[row], shared_));
    for (std::size_t channel = 0; channel < entries.size(); ++channel)
      entries[channel] += sums_[row * entries.size() + channel];
  }
  monomials_.restart(0);
  sums_.clear();
}

}  // namespace lce::blocks
