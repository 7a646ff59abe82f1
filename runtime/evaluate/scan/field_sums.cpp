#include "runtime/evaluate/scan/field_sums.hpp"

#include <algorithm>
#include <numeric>

#include "runtime/system/context.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {
namespace {

using lce_kernels_1::WideBlock;

class FieldSummer {
 public:
  FieldSummer(const fields::Integrand& integrand, const std::vector<WideBall>& constants,
              const fields::CumulantPlan& plan, const FieldNodes& nodes)
      : integrand_(integrand),
        constants_(constants),
        plan_(plan),
        nodes_(nodes),
        values_(constants.begin(), constants.end()),
        order_(plan.moments.size()),
        strides_(integrand.spin.size(), 2),
        powers_(integrand.spin.size(), std::vector<WideBlock>(plan.degree + 2)),
        partial_(integrand.spin.size()),
        sums_(plan.moments.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, {},
                      [&](int m) { return std::tie(plan.moments[m].part, plan.moments[m].powers); });
    for (const fields::Moment& moment : plan.moments) {
      for (std::size_t a = 0; a < strides_.size(); ++a) strides_[a] = std::gcd(strides_[a], moment.powers[a]);
    }
  }

  std::vector<WideBall> run() {
    for (const FieldNodes::Batch& batch : nodes_.batches) {
      check_cancelled();
      weigh(batch);
      add_errors();
      lce_kernels_1::in_lanes([&](auto) {
        for (int first = 0; first < WideColumn::size; first += WideBlock::size) add_moments(first);
      });
    }
    std::vector<WideBall> moments;
    for (std::size_t m = 0; m < sums_.size(); ++m) {
      WideBall moment({}, 1.01 * (nodes_.error + error_));
      for (int i = 0; i < WideBlock::size; ++i) moment.value = moment.value + sums_[m].at(i);
      for (std::size_t a = 0; a < strides_.size(); ++a)
        moment.error *= std::pow(nodes_.scales[a], plan_.moments[m].powers[a]);
      moments.push_back(moment);
    }
    return moments;
  }

 private:
  WideColumn step_column(const fields::Step& step) const {
    const WideColumn& a = values_[step.left];
    if (step.exponent.value_or(0) > 0) return repeated_product(a, step.exponent.value_or(1));
    if (step.operation == Operation::divide && integrand_.steps[step.right].fields == 0)
      return a * WideColumn(1 / constants_[step.right]);
    return column_result(step.operation, a, values_[step.right < 0 ? step.left : step.right]);
  }

  void weigh(const FieldNodes::Batch& batch) {
    std::ranges::copy(batch.positions, values_.begin());
    for (std::size_t i = batch.positions.size(); i < values_.size(); ++i) {
      if (integrand_.steps[i].fields != 0) values_[i] = step_column(integrand_.steps[i]);
    }
    const WideColumn exponent = -(values_[integrand_.action] + WideColumn(nodes_.log_peak));
    weight_.real =
        column_result(Operation::exp, exponent, exponent) * values_[integrand_.density] * batch.weights;
    if (!integrand_.has_phase()) return;
    const WideColumn& phase = values_[integrand_.phase];
    weight_ = {weight_.real * column_result(Operation::cos, phase, phase),
               weight_.real * column_result(Operation::sin, phase, phase)};
  }

  /// If each |Phi_a| / scale_a is at most r >= 1 and errs by at most e, a product of n <= degree of them is
  /// at most r^degree and errs by at most degree e r^degree.
  void add_errors() {
    const auto additions = static_cast<double>(nodes_.batches.size()) * WideColumn::size / WideBlock::size;
    const double rounding = wide_rounding * (additions + WideBlock::size + 2 * plan_.degree);
    for (int i = 0; i < WideColumn::size; ++i) {
      double ratio = 1, spin_error = 0;
      for (std::size_t a = 0; a < strides_.size(); ++a) {
        const WideBall entry = values_[integrand_.spin[a]].at(i);
        ratio = std::max(ratio, (entry.size() + entry.error) / nodes_.scales[a]);
        spin_error += entry.error / nodes_.scales[a];
      }
      const WideBall real = weight_.real.at(i), imaginary = weight_.imaginary.at(i);
      error_ += repeated_product(ratio, plan_.degree) *
                (real.error + imaginary.error +
                 (real.size() + imaginary.size()) * (plan_.degree * spin_error + rounding));
    }
  }

  /// Neighbours in `order_` share the product of the weight and the powers of the first components.
  void add_moments(int first_lane) {
    const auto block = [&](const WideColumn& column) {
      return lce_kernels_1::block_of([&](int i) { return column.at(first_lane + i).value; });
    };
    for (std::size_t a = 0; a < powers_.size(); ++a) {
      WideBlock factor = block(values_[integrand_.spin[a]]);
      if (strides_[a] == 2) factor = factor * factor;
      powers_[a][0] = lce_kernels_1::block_of([](int) { return DoubleDouble{1}; });
      for (int n = strides_[a]; n <= plan_.degree; n += strides_[a])
        powers_[a][n] = powers_[a][n - strides_[a]] * factor;
    }
    const std::size_t last = powers_.size() - 1;
    const fields::Moment* previous = nullptr;
    for (const int m : order_) {
      const fields::Moment& moment = plan_.moments[m];
      std::size_t a = 0;
      if (previous != nullptr && previous->part == moment.part) {
        while (a < last && previous->powers[a] == moment.powers[a]) ++a;
      } else {
        partial_[0] = block(weight_[moment.part]);
      }
      for (; a < last; ++a) partial_[a + 1] = partial_[a] * powers_[a][moment.powers[a]];
      sums_[m] = sums_[m] + partial_[last] * powers_[last][moment.powers[last]];
      previous = &moment;
    }
  }

  const fields::Integrand& integrand_;
  const std::vector<WideBall>& constants_;
  const fields::CumulantPlan& plan_;
  const FieldNodes& nodes_;
  std::vector<WideColumn> values_;
  fields::Parts<WideColumn> weight_ = {WideColumn(0), WideColumn(0)};
  std::vector<int> order_;
  std::vector<int> strides_;  ///< 2 for a component of which only even powers are needed
  std::vector<std::vector<WideBlock>> powers_;
  std::vector<WideBlock> partial_;
  std::vector<WideBlock> sums_;
  double error_ = 0;  ///< of the roundings, over a moment's product of scales
};

}  // namespace

std::vector<WideBall> field_sums(const fields::Integrand& integrand, const std::vector<WideBall>& constants,
                                 const fields::CumulantPlan& plan, const FieldNodes& nodes) {
  return FieldSummer(integrand, constants, plan, nodes).run();
}

}  // namespace lce
