#pragma once

#include <vector>

#include "runtime/algebra/real.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/algebra/symmetries.hpp"

namespace lce::fields {

/// One part of the integral of the weight times powers of the entries of the spin. It is not normalised.
struct Moment {
  std::vector<int> powers;
  Part part = Part::real;
  auto operator<=>(const Moment&) const = default;
};

/// A complex number whose parts can each be exact.
template <class Number>
struct Parts {
  Number real = 0;
  Number imaginary = 0;

  const Number& operator[](Part part) const { return part == Part::real ? real : imaginary; }
};

/// The way from moments to some joint cumulants. With a_n the normalised moment over n!, for a multi-index n,
/// and c_n likewise for the cumulant, sum c_n z^n = ln sum a_n z^n. A derivative by z_e gives
///
///     n_e c_n = n_e a_n - sum_(0 < k < n) k_e c_k a_(n-k).
struct CumulantPlan {
  struct Term {
    int cumulant;  ///< the entry of k
    int moment;    ///< and of n - k
    int factor;    ///< k_e
  };
  struct Entry {
    Parts<int> moment;  ///< its places in `moments`, or -1 for a part that vanishes
    Real share;         ///< a_n over the normalised moment
    Real factorial;     ///< n!
    int factor = 1;     ///< n_e
    std::vector<Term> terms = {};
  };

  /// `last_components` is that of a FieldIntegral. What vanishes by the `symmetries` is left out.
  CumulantPlan(const std::vector<std::vector<int>>& wanted, const Symmetries& symmetries,
               int last_components);

  std::vector<Moment> moments;  ///< those that are needed; the first is the real part of the total weight
  std::vector<Entry> entries;   ///< by rising degree, from n = 0
  std::vector<int> places;      ///< the entry of each wanted cumulant, or -1 if it vanishes
  int degree = 0;
};

/// The wanted cumulants from the values of `plan.moments`, in any arithmetic. `number(real)` converts a Real.
template <class Number, class Convert>
std::vector<Parts<Number>> planned_cumulants(const CumulantPlan& plan, const std::vector<Number>& moments,
                                             const Convert& number) {
  using Value = Parts<Number>;
  const auto times = [](const Value& x, const Value& y) -> Value {
    if (x.imaginary.is_zero() && y.imaginary.is_zero()) return {x.real * y.real};
    return {x.real * y.real - x.imaginary * y.imaginary, x.real * y.imaginary + x.imaginary * y.real};
  };
  const auto moment = [&](const CumulantPlan::Entry& entry) -> Value {
    const auto at = [&](int place) { return place < 0 ? Number(0) : moments[place]; };
    return {at(entry.moment.real), at(entry.moment.imaginary)};
  };
  const Value total = moment(plan.entries.front());
  const Number norm = total.real * total.real + total.imaginary * total.imaginary;
  const Value inverse = total.imaginary.is_zero() ? Value{Number(1) / total.real}
                                                  : Value{total.real / norm, -total.imaginary / norm};
  std::vector<Value> a(plan.entries.size()), c(a.size()), results;
  for (std::size_t n = 1; n < a.size(); ++n) {
    const CumulantPlan::Entry& entry = plan.entries[n];
    a[n] = times(times(moment(entry), inverse), {number(entry.share)});
    Value sum;
    for (const CumulantPlan::Term& term : entry.terms) {
      const Value product = times(c[term.cumulant], a[term.moment]);
      if (!product.real.is_zero()) sum.real = sum.real + product.real * Number(term.factor);
      if (!product.imaginary.is_zero())
        sum.imaginary = sum.imaginary + product.imaginary * Number(term.factor);
    }
    c[n] = {a[n].real - sum.real / Number(entry.factor),
            a[n].imaginary - sum.imaginary / Number(entry.factor)};
  }
  for (const int place : plan.places)
    results.push_back(place < 0 ? Value() : times(c[place], {number(plan.entries[place].factorial)}));
  return results;
}

}  // namespace lce::fields
