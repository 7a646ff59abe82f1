#include "generator/engines/graphs/site_cumulants.hpp"

#include <algorithm>

#include "generator/canonical/labelling.hpp"

namespace lce::graphs {
namespace {

constexpr std::size_t most_site_cumulants = 300'000;

void add_multiple(SitePolynomial& sum, const SitePolynomial& terms, const Rational& factor) {
  for (const auto& [monomial, coefficient] : terms) {
    const auto entry = sum.try_emplace(monomial).first;
    entry->second += coefficient * factor;
    if (entry->second == 0) sum.erase(entry);
  }
}

/// The ways to pair an even number of ends.
Integer pairings_of(int ends) {
  Integer result = 1;
  for (int partners = ends - 1; partners > 1; partners -= 2) result *= partners;
  return result;
}

/// The same for any order of the products, the replicas, and the components of each replica.
std::vector<int> canonical_key(const SpinProducts& products) {
  const int rows = static_cast<int>(products.powers.size());
  std::vector<int> used;
  for (int colour = 0; colour < std::ssize(products.replicas); ++colour) {
    if (std::ranges::any_of(products.powers, [&](const auto& row) { return row[colour] > 0; })) {
      used.push_back(colour);
    }
  }
  // Products and colours are the nodes. Edges carry the powers, and join the colours of a replica.
  const int size = rows + static_cast<int>(used.size());
  std::vector<int> matrix(size * size);
  for (int node = rows; node < size; ++node) {
    const int colour = used[node - rows];
    for (int other = 0; other <= node; ++other) {
      matrix[node * size + other] = matrix[other * size + node] =
          other < rows ? products.powers[other][colour]
                       : static_cast<int>(products.replicas[used[other - rows]] == products.replicas[colour]);
    }
  }
  thread_local Labelling labelling;
  label_multigraph(size, matrix, {}, labelling);
  std::vector<int> key = {rows};
  for (int node = rows; node < size; ++node) {
    for (int other = 0; other < node; ++other) {
      key.push_back(matrix[labelling.order[node] * size + labelling.order[other]]);
    }
  }
  return key;
}

}  // namespace

SitePolynomial operator*(const SitePolynomial& first, const SitePolynomial& second) {
  SitePolynomial product;
  std::vector<int> monomial;
  for (const auto& [left, left_coefficient] : first) {
    for (const auto& [right, right_coefficient] : second) {
      monomial.clear();
      std::ranges::merge(left, right, std::back_inserter(monomial));
      product[monomial] += left_coefficient * right_coefficient;
    }
  }
  return product;
}

// By rotational symmetry, <prod_i (Phi^i)^(n_i)> = <(Phi^1)^n> prod_i (n_i - 1)!! / (n - 1)!!.
SitePolynomial SiteCumulants::moment(const SpinProducts& products) const {
  std::vector<int> totals(products.replicas.back() + 1);
  std::vector<int> powers(products.replicas.size());
  for (std::size_t colour = 0; colour < powers.size(); ++colour) {
    for (const std::vector<int>& row : products.powers) powers[colour] += row[colour];
    if (even_ && powers[colour] % 2 != 0) return {};
    totals[products.replicas[colour]] += powers[colour];
  }
  Rational factor = 1;
  if (totals.size() < powers.size()) {
    for (const int ends : powers) factor *= pairings_of(ends);
    for (const int ends : totals) factor /= pairings_of(ends);
  }
  std::erase(totals, 0);
  std::ranges::sort(totals);
  return {{totals, factor}};
}

// A moment is the sum, over the parts that hold the first product, of their cumulant times the rest's moment.
const SitePolynomial& SiteCumulants::in_moments(SpinProducts products) {
  meter_.spend_microseconds(3 + static_cast<double>(products.powers.size()));
  std::vector<int> key = canonical_key(products);
  if (const auto found = in_moments_.find(key); found != in_moments_.end()) return found->second;
  std::ranges::sort(products.powers);
  SitePolynomial result = moment(products);
  SpinProducts part{products.replicas, {products.powers.front()}};
  SpinProducts rest{products.replicas, {}};
  subtract_parts(products, 1, part, rest, 1, result);
  return in_moments_.emplace(std::move(key), std::move(result)).first->second;
}

void SiteCumulants::subtract_parts(const SpinProducts& products, std::size_t next, SpinProducts& part,
                                   SpinProducts& rest, long ways, SitePolynomial& result) {
  meter_.spend_microseconds(0.2);
  if (next == products.powers.size()) {
    if (rest.powers.empty()) return;
    const SitePolynomial outside = moment(rest);
    if (outside.empty()) return;
    const SitePolynomial terms = in_moments(part) * outside;
    meter_.spend_microseconds(static_cast<double>(terms.size()));
    add_multiple(result, terms, -ways);
    return;
  }
  const std::vector<int>& row = products.powers[next];
  const long copies = std::count(products.powers.begin() + next, products.powers.end(), row);
  for (long inside = 0; inside <= copies; ++inside) {
    part.powers.insert(part.powers.end(), inside, row);
    rest.powers.insert(rest.powers.end(), copies - inside, row);
    subtract_parts(products, next + copies, part, rest, ways, result);
    part.powers.resize(part.powers.size() - inside);
    rest.powers.resize(rest.powers.size() - (copies - inside));
    ways = ways * (copies - inside) / (inside + 1);
  }
}

// m_n = sum_k binomial(n - 1, k - 1) v_k m_(n - k).
const SitePolynomial& SiteCumulants::in_cumulants(const std::vector<int>& moments) {
  if (const auto found = in_cumulants_.find(moments); found != in_cumulants_.end()) return found->second;
  SitePolynomial result;
  if (moments.size() > 1) {
    result = in_cumulants({moments.begin(), moments.end() - 1}) * in_cumulants({moments.back()});
  } else {
    const int n = moments.front();
    result[moments] = 1;
    for (int k = 1; k < n; ++k) {
      if (!even_ || k % 2 == 0)
        add_multiple(result, in_cumulants({n - k}) * SitePolynomial{{{k}, 1}}, binomial(n - 1, k - 1));
    }
  }
  return in_cumulants_.emplace(moments, std::move(result)).first->second;
}

int SiteCumulants::number_of(const SpinProducts& products) {
  if (in_moments_.size() > most_site_cumulants) in_moments_.clear();
  const SitePolynomial& cumulant = in_moments(products);
  if (cumulant.empty()) return zero;
  const auto [entry, fresh] = numbers_.try_emplace(cumulant, static_cast<int>(polynomials_.size()));
  if (fresh) {
    SitePolynomial& converted = polynomials_.emplace_back();
    for (const auto& [moments, coefficient] : cumulant) {
      const SitePolynomial& terms = in_cumulants(moments);
      meter_.spend_microseconds(0.3 * static_cast<double>(terms.size()));
      add_multiple(converted, terms, coefficient);
    }
  }
  return entry->second;
}

}  // namespace lce::graphs
