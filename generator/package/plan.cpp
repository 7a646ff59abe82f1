#include "generator/package/plan.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace lce {
namespace {

/// Keeps the often used tails in a first-level cache of 32 kB, at 256 bytes a slot in the batch evaluator.
constexpr std::size_t most_tails = 200;

/// A monomial with each symbol repeated as often as its power, highest symbol first.
using Word = std::vector<uint32_t>;

Word word_of(const Monomial& monomial, const std::vector<bool>& in_tail, bool tail) {
  Word word;
  for (auto factor = monomial.rbegin(); factor != monomial.rend(); ++factor) {
    if (in_tail[factor->symbol] == tail) word.insert(word.end(), factor->power, factor->symbol);
  }
  return word;
}

bool has_few_tails(const Expansion& expansion, const std::vector<bool>& in_tail) {
  std::set<Word> tails;
  for (const auto& terms : expansion.orders) {
    for (const Term& term : terms) {
      tails.insert(word_of(term.monomial, in_tail, true));
      if (tails.size() > most_tails) return false;
    }
  }
  return true;
}

std::vector<bool> tail_symbols(const Expansion& expansion) {
  std::vector<std::size_t> uses(expansion.symbols.size()), symbols(uses.size());
  for (const auto& terms : expansion.orders) {
    for (const Term& term : terms) {
      for (const Factor& factor : term.monomial) ++uses[factor.symbol];
    }
  }
  std::iota(symbols.begin(), symbols.end(), 0);
  std::stable_sort(symbols.begin(), symbols.end(),
                   [&](std::size_t a, std::size_t b) { return uses[a] > uses[b]; });
  std::vector<bool> in_tail(symbols.size());
  for (const std::size_t symbol : symbols) {
    in_tail[symbol] = true;
    if (has_few_tails(expansion, in_tail)) continue;
    in_tail[symbol] = false;
    break;
  }
  return in_tail;
}

/// The slot of a tail. The products that lead to it join the plan when it is first asked for.
uint32_t tail_slot(const Word& tail, std::map<Word, uint32_t>& known, Plan& plan) {
  if (tail.size() <= 1) return tail.empty() ? 0 : 1 + tail.front();
  if (const auto found = known.find(tail); found != known.end()) return found->second;
  const uint32_t shorter = tail_slot({tail.begin(), tail.end() - 1}, known, plan);
  const auto slot = static_cast<uint32_t>(plan.slot_count++);
  plan.products.push_back({slot, shorter, 1 + tail.back(), 0});
  return known[tail] = slot;
}

}  // namespace

Plan plan_evaluation(const Expansion& expansion) {
  Plan plan;
  plan.slot_count = 1 + expansion.symbols.size();
  const std::vector<bool> in_tail = tail_symbols(expansion);
  std::map<Word, uint32_t> tails;
  std::map<Word, std::map<int, std::vector<PlannedTerm>>> heads;
  for (int order = 0; order <= expansion.order(); ++order) {
    for (const Term& term : expansion.orders[order]) {
      const uint32_t slot = tail_slot(word_of(term.monomial, in_tail, true), tails, plan);
      heads[word_of(term.monomial, in_tail, false)][order].push_back({&term, order, slot});
    }
  }

  const auto stack = static_cast<uint32_t>(plan.slot_count);
  Word previous;
  for (const auto& [head, orders] : heads) {
    if (head.empty()) plan.products.push_back({0, 0, 0, 0});
    auto depth = static_cast<uint32_t>(
        std::mismatch(head.begin(), head.end(), previous.begin(), previous.end()).first - head.begin());
    for (; depth < head.size(); ++depth) {
      plan.products.push_back({stack + depth, depth == 0 ? 0 : stack + depth - 1, 1 + head[depth], 0});
    }
    plan.slot_count = std::max(plan.slot_count, stack + head.size());
    plan.products.back().sums = orders.size();
    for (const auto& [order, terms] : orders) {
      plan.sums.push_back({static_cast<uint32_t>(order), static_cast<uint32_t>(terms.size())});
      plan.terms.insert(plan.terms.end(), terms.begin(), terms.end());
    }
    previous = head;
  }
  return plan;
}

}  // namespace lce
