#include "generator/engines/stars/weights/star_values.hpp"

namespace lce::stars {
namespace {

template <class Number>
void add_entries(std::vector<ValueEntry>& entries, std::uint32_t part, const Dense<Number>& polynomial) {
  for (std::uint32_t monomial = 1; monomial < polynomial.size(); ++monomial) {
    if (polynomial[monomial] != 0) entries.push_back({part, monomial, as_integer(polynomial[monomial])});
  }
}

template <class Lines, class Number>
std::vector<ValueEntry> value_in(const Star& star, const Problem& problem, const Monomials& monomials,
                                 Sample sample) {
  const ObservableTraits measured = traits(problem.observable);
  const Averages<Lines, Number> averages(star, disorder_of(problem), monomials, sample,
                                         measured.paired_legs ? 2 : 1);
  const auto above_degree_0 = [&](const Dense<Number>& dense) {
    return terms_of(monomials, dense, 1, monomials.order());
  };
  const Dense<Number> denominator = averages.denominator();
  const Sparse<Number> diagonal = above_degree_0(denominator);
  std::vector<ValueEntry> entries;
  if (measured.is_free_energy()) {
    add_entries(entries, 0,
                solution<Number>(monomials, {{diagonal}}, {averages.free_energy_slope()}).front());
    return entries;
  }

  // M is this matrix over the denominator.
  NearUnitMatrix<Number> matrix(star.vertices());
  Set classes = 0;
  for (int row = 0; row < star.vertices(); ++row) {
    for (int column = 0; column < row; ++column)
      matrix[row].push_back(above_degree_0(averages.correlation(row, column)));
    matrix[row].push_back(diagonal);
    classes |= only(star.classes[row]);
  }
  const Dense<Number> zero(monomials.size());
  for_each_in(classes, [&](int first) {
    std::vector<Dense<Number>> right;
    right.reserve(star.vertices());
    for (const int site_class : star.classes) right.push_back(site_class == first ? denominator : zero);
    const std::vector<Dense<Number>> solved = solution(monomials, matrix, std::move(right));
    for_each_in(classes & (2 * only(first) - 1), [&](int second) {
      Dense<Number> sum = zero;
      for (int vertex = 0; vertex < star.vertices(); ++vertex) {
        if (star.classes[vertex] != second) continue;
        for (std::size_t monomial = 0; monomial < sum.size(); ++monomial)
          sum[monomial] += solved[vertex][monomial];
      }
      add_entries(entries, part_of(first, second), sum);
    });
  });
  return entries;
}

template <class Lines>
std::vector<ValueEntry> value_with(const Star& star, const Problem& problem, const Monomials& monomials,
                                   Sample sample) {
  try {
    return value_in<Lines, Checked>(star, problem, monomials, sample);
  } catch (const Overflow&) {
    return value_in<Lines, Integer>(star, problem, monomials, sample);
  }
}

}  // namespace

std::vector<ValueEntry> star_value(const Star& star, const Problem& problem, const Monomials& monomials,
                                   Sample sample) {
  return traits(disorder_of(problem).links).one_strength
             ? value_with<StrengthLines>(star, problem, monomials, sample)
             : value_with<MomentLines>(star, problem, monomials, sample);
}

}  // namespace lce::stars
