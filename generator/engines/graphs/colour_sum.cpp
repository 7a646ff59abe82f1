#include "generator/engines/graphs/colour_sum.hpp"

#include <algorithm>
#include <numeric>

#include "generator/engines/graphs/shares.hpp"

namespace lce::graphs {
namespace {

constexpr std::size_t most_site_products = 300'000;

/// prod k! over the runs of k equal items.
template <class Range>
unsigned long repetitions(const Range& items) {
  unsigned long product = 1;
  for (std::size_t index = 1, run = 1; index < items.size(); ++index) {
    run = items[index] == items[index - 1] ? run + 1 : 1;
    product *= run;
  }
  return product;
}

void add_scaled(Polynomial& sum, const Polynomial& terms, const Rational& factor) {
  sum.resize(std::max(sum.size(), terms.size()));
  for (std::size_t power = 0; power < terms.size(); ++power) sum[power] += terms[power] * factor;
}

}  // namespace

class ColourSum::Search {
 public:
  Search(ColourSum& owner, const Outline& outline, const Polynomial& embedding)
      : owner_(owner), shares_(outline, owner.task_, owner.meter_), known_(outline.legs.size()) {
    const GraphClass& kind = owner.task_.kind;
    // The two pairs of the overlap can be exchanged, and so can their two replicas.
    Rational factor =
        kind.paired_legs ? Integer(std::ranges::max(outline.legs) == 4 ? 2 : 4) : factorial(kind.legs);
    factor /= outline.automorphisms;
    for (const OutlineEdge& edge : outline.edges) {
      factor /= repetitions(edge.ties);
      label_.ties.insert(label_.ties.end(), edge.ties.begin(), edge.ties.end());
    }
    std::ranges::sort(label_.ties);
    add_scaled(scale_, embedding, factor);
  }

  void run() {
    shares_.for_each_partition_into_replicas([&](const std::vector<const Share*>& replicas) {
      colours_.resize(replicas.size());
      choose_components(replicas, 0, repetitions(replicas));
    });
  }

 private:
  void choose_components(const std::vector<const Share*>& replicas, std::size_t next,
                         const Integer& symmetry) {
    if (next == replicas.size()) {
      add_colouring(symmetry);
      return;
    }
    shares_.for_each_partition_into_components(*replicas[next],
                                               [&](const std::vector<const Share*>& colours) {
                                                 colours_[next] = colours;
                                                 Integer product = symmetry * repetitions(colours);
                                                 for (const Share* colour : colours)
                                                   product *= colour->permutations;
                                                 choose_components(replicas, next + 1, product);
                                               });
  }

  void add_colouring(const Integer& symmetry) {
    owner_.meter_.spend_microseconds(1.5 + 0.1 * static_cast<double>(known_.size()));
    numbers_.clear();
    for (int site = 0; site < std::ssize(known_); ++site) {
      numbers_.push_back(site_cumulant(site));
      if (numbers_.back() == SiteCumulants::zero) return;
    }
    std::ranges::sort(numbers_);
    label_.replicas = static_cast<int>(colours_.size());
    label_.components.clear();
    if (traits(owner_.task_.variables.spins).polynomial_in_n) {
      for (const auto& colours : colours_)
        label_.components.emplace_back(colours.size(), colours.front()->has_legs);
      std::ranges::sort(label_.components);
    }
    const auto [entry, fresh] = owner_.by_sites_[label_].try_emplace(numbers_);
    add_scaled(entry->second, scale_, 1 / symmetry);
    if (fresh && ++owner_.products_ > most_site_products) owner_.multiply_out();
  }

  int site_cumulant(int site) {
    // The colours at the site, with a 0 after those of each replica.
    key_.clear();
    for (const auto& colours : colours_) {
      const auto start = std::ssize(key_);
      for (const Share* colour : colours) {
        if (colour->at_site[site] != 0) key_.push_back(colour->at_site[site]);
      }
      std::sort(key_.begin() + start, key_.end());
      if (std::ssize(key_) > start) key_.push_back(0);
    }
    if (known_[site].size() > most_site_products) known_[site].clear();
    const auto [entry, fresh] = known_[site].try_emplace(key_);
    if (fresh) entry->second = owner_.sites_.number_of(spin_products(shares_.ports(site)));
    return entry->second;
  }

  /// A multiple-line or pair of legs brings one product of spins, and each other leg a spin of its own.
  SpinProducts spin_products(const std::vector<Port>& ports) const {
    SpinProducts products;
    std::vector<int> digits;
    int replica = 0;
    for (const int colour : key_) {
      if (colour == 0) {
        ++replica;
      } else {
        products.replicas.push_back(replica);
        digits.push_back(colour);
      }
    }
    for (const Port& port : ports) {
      std::vector<int> powers;
      for (int& rest : digits) {
        powers.push_back(rest % (port.size + 1));
        rest /= port.size + 1;
      }
      if (port.kind != Port::Kind::legs) {
        products.powers.push_back(std::move(powers));
        continue;
      }
      for (std::size_t colour = 0; colour < powers.size(); ++colour) {
        for (int leg = 0; leg < powers[colour]; ++leg)
          products.powers.emplace_back(powers.size())[colour] = 1;
      }
    }
    return products;
  }

  ColourSum& owner_;
  Shares shares_;
  std::vector<SequenceMap<int>> known_;  ///< the cumulants met at each site
  Label label_;
  Polynomial scale_;
  std::vector<std::vector<const Share*>> colours_;  ///< of each replica
  std::vector<int> key_, numbers_;
};

void ColourSum::add(const Outline& outline, const Polynomial& embedding) {
  meter_.spend_microseconds(5);
  Search(*this, outline, embedding).run();
}

void ColourSum::multiply_out() {
  for (const auto& [label, terms] : by_sites_) {
    SequenceMap<Polynomial>& sum = by_vertices_[label];
    for (const auto& [numbers, coefficient] : terms) {
      SitePolynomial product = {{{}, 1}};
      for (const int number : numbers) {
        meter_.spend_microseconds(0.4 *
                                  static_cast<double>(product.size() * sites_.polynomial(number).size()));
        product = product * sites_.polynomial(number);
      }
      for (const auto& [monomial, factor] : product) add_scaled(sum[monomial], coefficient, factor);
    }
  }
  by_sites_.clear();
  products_ = 0;
}

// The ways to assign distinct replicas to the r parts, as a polynomial in R: (R - 1) ... (R - r + 1), since W
// is per replica. The overlap fixes two replicas, so its product starts at R - 2.
Polynomial ColourSum::replica_namings(const Label& label) const {
  Polynomial namings = {1};
  for (int named = task_.kind.paired_legs ? 2 : 1; named < label.replicas; ++named)
    multiply_by_linear(namings, -named);
  if (task_.variables.replicas) return namings;
  return {std::accumulate(namings.begin(), namings.end(), Rational(0))};
}

void ColourSum::move_to(std::vector<WeightSum>& sums, VertexFactors& numbering) {
  multiply_out();
  for (const auto& [label, terms] : by_vertices_) {
    WeightSum& sum = sums[std::reduce(label.ties.begin(), label.ties.end())];
    const Polynomial namings = replica_namings(label);
    Factors factors;
    for (const auto& [count, fixed] : label.components) {
      for (int named = fixed; named < count; ++named) multiply_by_linear(factors.internal, -named);
    }
    for (const auto& [monomial, coefficient] : terms) {
      meter_.spend_microseconds(2 + 0.4 * static_cast<double>(namings.size() * factors.internal.size()));
      factors.cumulants = numbering.product(monomial, label.ties);
      factors.embedding = coefficient;
      for (factors.replica_power = 0; factors.replica_power < std::ssize(namings); ++factors.replica_power) {
        factors.number = namings[factors.replica_power];
        sum.add(factors);
      }
    }
  }
  by_vertices_.clear();
}

}  // namespace lce::graphs
