#include "generator/engines/graphs/labelled_embedding.hpp"

#include <algorithm>

#include "generator/problem/lattices/geometry.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::graphs {
namespace {

Skeleton skeleton_of(const Outline& outline) {
  Skeleton skeleton(outline.legs.size());
  for (const OutlineEdge& edge : outline.edges)
    skeleton[edge.from] |= only(edge.to), skeleton[edge.to] |= only(edge.from);
  return skeleton;
}

std::span<const int> ties_between(const Outline& outline, int first, int second) {
  return std::ranges::find_if(outline.edges,
                              [&](const OutlineEdge& edge) {
                                return std::minmax(edge.from, edge.to) == std::minmax(first, second);
                              })
      ->ties;
}

}  // namespace

bool needs_labels(const Lattice& lattice, DisplacementWeight weight) {
  return !is_uniform(lattice) || weight == DisplacementWeight::by_pair;
}

LabelledEmbedder::LabelledEmbedder(const Lattice& lattice, DisplacementWeight weight, int lines,
                                   WorkMeter& meter)
    : lattice_(lattice), weight_(weight), meter_(meter), names_(species_names(lattice)) {
  if (lattice.alternating) {
    plain_.emplace(lattice, lines, meter);
    return;
  }
  if (weight == DisplacementWeight::by_pair) symmetry_.emplace(lattice);
  for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
    species_.push_back(names_.empty() ? 0
                                      : std::ranges::find(names_, lattice.species[site]) - names_.begin());
    for (const Bond& bond : lattice.bonds[site]) {
      links_[pair_of({site, std::vector<int>(lattice.dimension)}, {bond.site, bond.shift}, lattice.extent)]
          .push_back(bond.coupling);
    }
  }
}

/// Site 0 of the outline is an A in half of the embeddings.
std::vector<LabelledCount> LabelledEmbedder::by_turns(const Outline& outline) {
  if (!plain_) return {};
  Polynomial count =
      weight_ == DisplacementWeight::one ? plain_->embedding_number(outline) : plain_->second_moment(outline);
  if (count.empty()) return {};
  for (Rational& coefficient : count) coefficient /= 2;
  const Skeleton skeleton = skeleton_of(outline);
  SiteSet side = only(0);
  for (std::size_t round = 0; round < skeleton.size(); ++round)
    side |= neighbours(skeleton, neighbours(skeleton, side));
  std::vector<LabelledCount> both(2, {{}, {}, count});
  for (int site = 0; site < std::ssize(skeleton); ++site) {
    for (const std::size_t turn : {0, 1}) both[turn].species.push_back(names_[(side >> site & 1) ^ turn]);
  }
  return both;
}

std::vector<LabelledCount> LabelledEmbedder::counts(const Outline& outline) {
  if (plain_) return by_turns(outline);
  std::optional<std::pair<int, int>> ends;
  for (int site = 0; weight_ != DisplacementWeight::one && site < std::ssize(outline.legs); ++site) {
    if (outline.legs[site] > 0) ends = {ends ? ends->first : site, site};
  }
  const std::vector<SweepStep> steps = plan_sweep(skeleton_of(outline), ends, false);
  States states;
  for (int site = 0; site < std::ssize(species_); ++site) {
    State start{{{site, std::vector<int>(lattice_.dimension)}},
                std::vector<int>(outline.legs.size()),
                std::vector<int>(lattice_.coupling_formulas.size())};
    start.species[steps.empty() ? 0 : steps.front().frontier.front()] = species_[site];
    states[start] = 1;
  }
  for (const SweepStep& step : steps) states = advanced(states, step, outline);
  std::vector<LabelledCount> all;
  for (const auto& [state, count] : states) add_counts(state, count, all);
  return all;
}

LabelledEmbedder::States LabelledEmbedder::advanced(const States& states, const SweepStep& step,
                                                    const Outline& outline) {
  States next;
  for (const auto& [state, count] : states) {
    const LatticeSite& anchor = state.frontier[step.linked.front()];
    for (auto link = links_.lower_bound({anchor.site, {}});
         link != links_.end() && link->first.from == anchor.site; ++link) {
      meter_.spend_microseconds(1.5);
      std::vector<LatticeSite> placed = state.frontier;
      LatticeSite& site = placed.emplace_back(link->first.to);
      std::ranges::transform(site.cell, anchor.cell, site.cell.begin(), std::plus());
      CouplingSum weight = {{state.powers, count}};
      for (const int position : step.linked) {
        const CouplingSum& factor = edge_weight(pair_of(placed[position], site, lattice_.extent),
                                                ties_between(outline, step.site, step.frontier[position]));
        weight = product_of(weight, factor);
      }
      State after{{}, state.species, {}};
      after.species[step.site] = species_[site.site];
      for (const int position : weight.empty() ? std::vector<int>() : step.kept)
        after.frontier.push_back(pair_of(placed[step.kept.front()], placed[position], lattice_.extent).to);
      for (const auto& [powers, factor] : weight) {
        after.powers = powers;
        next[after] += factor;
      }
    }
  }
  return next;
}

LabelledEmbedder::CouplingSum LabelledEmbedder::product_of(const CouplingSum& first,
                                                           const CouplingSum& second) {
  CouplingSum product;
  for (const auto& [left, left_factor] : first) {
    for (const auto& [right, right_factor] : second) {
      std::vector<int> powers(left.size());
      std::ranges::transform(left, right, powers.begin(), std::plus());
      product[powers] += left_factor * right_factor;
    }
  }
  return product;
}

// Where several links join two sites, each multiple-line chooses one of them for all its lines.
const LabelledEmbedder::CouplingSum& LabelledEmbedder::edge_weight(const SitePair& ends,
                                                                   std::span<const int> ties) {
  static const CouplingSum nothing;
  const auto links = links_.find(ends);
  if (links == links_.end()) return nothing;
  const auto [entry, is_new] = edge_weights_.try_emplace({ends, {ties.begin(), ties.end()}});
  if (!is_new) return entry->second;
  const std::vector<int> no_powers(lattice_.coupling_formulas.size());
  entry->second = {{no_powers, 1}};
  for (const int lines : ties) {
    CouplingSum choices;
    for (const Coupling& link : links->second) {
      std::vector<int> powers = no_powers;
      if (link.symbol != 0) powers[link.symbol - 1] = lines;
      choices[powers] += power(link.number, lines);
    }
    entry->second = product_of(entry->second, choices);
  }
  return entry->second;
}

/// The last frontier holds the sites of the legs, if their displacement matters.
void LabelledEmbedder::add_counts(const State& state, const Rational& count,
                                  std::vector<LabelledCount>& all) {
  LabelledCount labelled{{}, {}, {count / species_.size()}};
  for (const int species : names_.empty() ? std::vector<int>() : state.species)
    labelled.species.push_back(names_[species]);
  for (int symbol = 0; symbol < std::ssize(state.powers); ++symbol)
    labelled.symbols.insert(labelled.symbols.end(), state.powers[symbol], coupling_symbol(symbol + 1));
  if (weight_ == DisplacementWeight::one) return all.push_back(std::move(labelled));
  const SitePair pair{state.frontier.front().site, state.frontier.back()};
  if (!symmetry_) {
    const RationalVector vector = displacement(lattice_, pair);
    labelled.count.front() *= inner_product(lattice_.gram, vector, vector);
    if (!labelled.count.front().is_zero()) all.push_back(std::move(labelled));
    return;
  }
  // The weight of the graph counts both orderings of its legs.
  labelled.count = {count / 2};
  for (const SitePair& ordered : {pair, reversed(pair, lattice_.extent)}) {
    const auto [entry, is_new] = is_representative_.try_emplace(ordered);
    if (is_new) entry->second = symmetry_->orbit(ordered).front() == ordered;
    if (entry->second) all.emplace_back(labelled).symbols.push_back(pair_symbol(ordered));
  }
}

}  // namespace lce::graphs
