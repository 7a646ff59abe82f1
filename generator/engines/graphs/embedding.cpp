#include "generator/engines/graphs/embedding.hpp"

#include <algorithm>
#include <numeric>

#include "generator/canonical/labelling.hpp"
#include "generator/engines/graphs/sweep.hpp"

namespace lce::graphs {
namespace {

constexpr std::size_t most_recent = 10'000;
constexpr std::size_t most_inseparable = 500'000;

std::unique_ptr<Space> space_of(const Lattice& lattice, int lines, WorkMeter& meter) {
  if (lattice.family == LatticeFamily::hypercubic) return hypercubic_space(lattice, lines);
  if (lattice.family == LatticeFamily::complete) return complete_space(lattice.sites);
  return periodic_space(lattice, meter);
}

/// The polynomial in d that has this `value` at d = 2^symbolic_dimension_bits: its signed digits to that
/// base.
Polynomial coefficients_in_dimension(Integer value) {
  static const Integer base = power(Integer(2), symbolic_dimension_bits), half = quotient(base, 2);
  Polynomial result;
  while (value != 0) {
    Integer rest = Integer::result_of(fmpz_fdiv_q, value + half, base);
    result.emplace_back(value - rest * base);
    value = std::move(rest);
  }
  return result;
}

}  // namespace

Embedder::Embedder(const Lattice& lattice, int lines, WorkMeter& meter)
    : meter_(meter), space_(space_of(lattice, lines, meter)), symbolic_(lattice.symbolic_dimension()) {}

Polynomial Embedder::embedding_number(const Outline& outline) {
  return embed(outline, 0);
}

Polynomial Embedder::second_moment(const Outline& outline) {
  SiteSet marked = 0;
  for (int site = 0; site < std::ssize(outline.legs); ++site) {
    if (outline.legs[site] == 1) marked |= only(site);
  }
  return marked == 0 ? Polynomial() : embed(outline, marked);
}

// Where several links join two sites, each multiple-line chooses one of them for all its lines.
int Embedder::edge_kind(std::span<const int> ties) {
  const auto [entry, fresh] = kind_of_ties_.try_emplace({ties.begin(), ties.end()});
  if (!fresh) return entry->second;
  std::vector<Integer> weights;
  for (const std::vector<Integer>& couplings : space_->link_classes) {
    Integer& product = weights.emplace_back(1);
    for (const int lines : ties) {
      Integer sum = 0;
      for (const Integer& coupling : couplings) sum += power(coupling, lines);
      product *= sum;
    }
  }
  const auto index = std::ranges::find(edge_weights_, weights) - edge_weights_.begin();
  if (index == std::ssize(edge_weights_)) edge_weights_.push_back(weights);
  return entry->second = static_cast<int>(index) + 1;
}

Polynomial Embedder::embed(const Outline& outline, SiteSet marked) {
  meter_.spend_microseconds(1);
  const int sites = static_cast<int>(outline.legs.size());
  Shape shape{Skeleton(sites), std::vector<int>(sites * sites), marked};
  std::vector<int> key = {static_cast<int>(marked)};
  int lines = 0;
  for (const auto& [from, to, ties] : outline.edges) {
    const int kind = edge_kind(ties);
    shape.skeleton[from] |= only(to);
    shape.skeleton[to] |= only(from);
    shape.kinds[from * sites + to] = shape.kinds[to * sites + from] = kind;
    key.insert(key.end(), {from, to, kind});
    lines += std::reduce(ties.begin(), ties.end());
  }
  if (recent_.size() > most_recent) recent_.clear();
  auto found = recent_.find(key);
  if (found == recent_.end()) found = recent_.emplace(key, count(shape, first_sites(sites), marked)).first;
  if (symbolic_) return coefficients_in_dimension(found->second.numerator());
  if (found->second == 0) return {};
  return {found->second / power(space_->denominator, lines)};
}

// All lattice sites are equivalent, so a branch that hangs on one site contributes a factor of its own.
Rational Embedder::count(const Shape& shape, SiteSet sites, SiteSet marked) {
  meter_.spend_microseconds(0.5);
  if (std::has_single_bit(sites)) return 1;
  for (SiteSet joints = sites; joints != 0; joints &= joints - 1) {
    const SiteSet joint = only(first_of(joints));
    const SiteSet rest = sites & ~joint;
    for (SiteSet left = rest; left != 0;) {
      const SiteSet branch = reachable(shape.skeleton, first_of(left), rest);
      if (branch != rest && (branch & marked) == 0) {
        return count(shape, branch | joint, 0) * count(shape, sites & ~branch, marked);
      }
      left &= ~branch;
    }
  }
  return count_inseparable(shape, sites, marked);
}

Rational Embedder::count_inseparable(const Shape& shape, SiteSet sites, SiteSet marked) {
  meter_.spend_microseconds(1.5);
  std::vector<int> members;
  for (; sites != 0; sites &= sites - 1) members.push_back(first_of(sites));
  const int size = static_cast<int>(members.size());
  const auto matrix_in_order = [&](const std::vector<int>& order) {
    std::vector<int> matrix;
    for (const int row : order) {
      for (const int column : order) {
        matrix.push_back(row == column ? static_cast<int>(marked >> row & 1)
                                       : shape.kinds[row * shape.skeleton.size() + column]);
      }
    }
    return matrix;
  };
  thread_local Labelling labelling;
  label_multigraph(size, matrix_in_order(members), {}, labelling);
  std::vector<int> order = labelling.order;
  for (int& site : order) site = members[site];

  Shape part{Skeleton(size), matrix_in_order(order)};
  if (const auto found = inseparable_.find(part.kinds); found != inseparable_.end()) return found->second;
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      if (part.kinds[row * size + column] != 0)
        (row == column ? part.marked : part.skeleton[row]) |= only(column);
    }
  }
  if (inseparable_.size() > most_inseparable) inseparable_.clear();
  return inseparable_.emplace(part.kinds, sweep(part)).first->second;
}

// Places the sites one by one, and merges partial embeddings that agree on the frontier.
Rational Embedder::sweep(const Shape& shape) {
  std::optional<std::pair<int, int>> ends;
  if (shape.marked != 0) ends = {first_of(shape.marked), std::bit_width(shape.marked) - 1};
  const int width = space_->width;
  SequenceMap<Integer> ways = {{Placement(width), 1}};
  Placement kept;
  Integer product;
  for (const SweepStep& step : plan_sweep(shape.skeleton, ends)) {
    const int last = static_cast<int>(step.frontier.size());
    SequenceMap<Integer> next;
    const Integer* before = nullptr;
    const Space::Step extend = [&](const Placement& placement, const Integer& sites) {
      meter_.spend_microseconds(0.1);
      for (int position = 0; position < last; ++position) {
        if (space_->least_steps(placement, position, last) > step.distance[position]) return;
      }
      product = *before;
      for (const int position : step.linked) {
        const int link = space_->link_class(placement, position, last);
        if (link == Space::no_link) return;
        const int kind = shape.kinds[step.site * shape.skeleton.size() + step.frontier[position]];
        product *= edge_weights_[kind - 1][link];
      }
      kept.clear();
      for (const int position : step.kept) {
        kept.insert(kept.end(), placement.begin() + position * width,
                    placement.begin() + (position + 1) * width);
      }
      space_->normalise(kept);
      next[kept].add_product(product, sites);
    };
    for (const auto& [placement, number] : ways) {
      before = &number;
      space_->for_each_step(placement, step.linked.front(), extend);
    }
    ways = std::move(next);
  }
  Rational total = 0;
  for (const auto& [placement, number] : ways) {
    total += number * (ends ? space_->squared_distance(placement, 1) : Rational(1));
  }
  return total;
}

}  // namespace lce::graphs
