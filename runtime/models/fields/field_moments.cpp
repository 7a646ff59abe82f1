#include "runtime/models/fields/field_moments.hpp"

#include <fmt/format.h>

#include <map>

#include "runtime/models/fields/moment_sums.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::fields {
namespace {

/// Limits on `MomentSums::seconds`: for any sum, for one that refines an estimate, and for one that may only
/// confirm that the partition function vanishes or that an integral diverges.
constexpr double most_seconds = 900, most_refining_seconds = 200, most_doubting_seconds = 0.3;
constexpr long most_lost_bits = 2000;
constexpr double digits_per_bit = 0.30103;

class Integration {
 public:
  Integration(const Integrand& integrand, const CumulantPlan& plan, long bits)
      : integrand_(integrand), plan_(plan), summer_(integrand, plan.moments), bits_(bits) {}

  /// Plans for more bits if the weight cancels, or fills less of its support than a single peak does.
  MomentValues run() {
    for (long lost = 0;;) {
      Cubature cubature = plan_cubature(integrand_, {}, plan_.degree, bits_ + lost);
      GridSums sums = cubature.has_tanh_sinh() ? refined_sums(cubature, bits_ + lost)
                                               : summed(cubature, bits_ + lost, most_seconds);
      MomentValues found{{}, cubature.support.is_proved && !cubature.has_tanh_sinh()};
      for (std::size_t m = 0; m < sums.moments.size(); ++m) {
        Ball error = ball_of((Range(cubature.log_error) + log_scale(cubature, m)).high);
        arb_exp(error, error, 64);
        arb_add_error(sums.moments[m], error);
        found.values.emplace_back(sums.moments[m], bits_ + lost + 64);
      }
      const Parts<int> total = plan_.entries.front().moment;
      long accuracy = found.values[total.real].accuracy();
      if (total.imaginary >= 0) accuracy = std::max(accuracy, found.values[total.imaginary].accuracy());
      if (accuracy >= bits_ - 12) return found;
      double log_total = log_size(sums.moments[total.real]).high;
      if (total.imaginary >= 0) log_total = std::max(log_total, log_size(sums.moments[total.imaginary]).high);
      const double log_cancelled = log_total - log_size(sums.mass).high;
      if (accuracy < 2 && log_cancelled < -20 && (seconds_ > most_doubting_seconds || lost > 300)) {
        throw std::domain_error(fmt::format(
            "the partition function vanishes: it is below 1e{:.0f} of the integral of the weight's modulus",
            std::ceil(log_cancelled / M_LN10) + 1));
      }
      lost += accuracy < 2 ? std::max(lost, 64L) : bits_ - accuracy + 4;
      if (lost > most_lost_bits) throw std::domain_error("the integrals over the fields cannot be certified");
    }
  }

 private:
  double log_scale(const Cubature& cubature, std::size_t moment) const {
    Range sum;
    const std::vector<int>& powers = plan_.moments[moment].powers;
    for (std::size_t a = 0; a < powers.size(); ++a)
      sum = sum + Range(cubature.envelope.log_scales[a]) * powers[a];
    return sum.high;
  }

  [[noreturn]] void refuse_cost(long bits, double limit) const {
    // The nodes of each field grow about as the bits do, and so does the cost of a node.
    const double digits = digits_per_bit * static_cast<double>(bits);
    const double affordable = digits * std::pow(limit / seconds_, 1.0 / (integrand_.dimension() + 1));
    throw std::domain_error(fmt::format(
        "the integrals over the fields would take about {:.0f} minutes with the {:.0f} digits that the "
        "series needs "
        "inside, and about {:.0f} are affordable: lower @(digits) or @(order), or choose fields in which the "
        "weight is even, or has no thin ridge",
        seconds_ / 60, digits, std::floor(0.9 * affordable)));
  }

  GridSums summed(const Cubature& cubature, long bits, double limit) {
    long working = bits + 24 + std::lround(std::log2(1 + std::abs(cubature.support.log_peak)));
    for (const auto& pieces : cubature.rules) {
      for (const RuleChoice& rule : pieces) working = std::max(working, rule.end_bits + 64);
    }
    // With more bits, 1 - cos(x) is still seen to be positive at the nodes next to x = 0.
    for (const long precision : {working, 2 * working}) {
      seconds_ = summer_.seconds(Grid(cubature, 64), precision);
      if (seconds_ > limit) refuse_cost(bits, limit);
      GridSums sums =
          summer_.over(Grid(cubature, precision), precision, seconds_ > 1 ? task_thread_count() : 1);
      if (std::ranges::all_of(sums.moments, [](const Ball& sum) { return arb_is_finite(sum) != 0; }))
        return sums;
    }
    throw std::domain_error(
        "the integrand is not a finite real number everywhere in the ranges of the fields");
  }

  /// Makes the tanh-sinh rules finer and longer until two results agree. The digits of such a rule grow about
  /// as its nodes do, so the difference overstates the error of the finer result by far.
  GridSums refined_sums(Cubature& cubature, long bits) {
    constexpr double growth = 1.3, log_margin = 3;
    const bool is_singular = cubature.envelope.floor > 0;
    double end_bits = static_cast<double>(bits + 16) * (is_singular ? 2 : 1), last_change = INFINITY;
    std::vector<Ball> coarser;
    for (int level = 0, stalls = 0; stalls < 2 && end_bits < static_cast<double>(14 * bits) && level < 14;
         ++level) {
      for (auto& pieces : cubature.rules) {
        for (RuleChoice& rule : pieces) {
          if (rule.kind != RuleChoice::Kind::tanh_sinh) continue;
          rule.end_bits = std::lround(end_bits);
          if (level > 0) rule.panel_size = std::lround(growth * static_cast<double>(rule.panel_size));
        }
      }
      end_bits = is_singular ? growth * end_bits : end_bits + 16;
      GridSums sums = summed(cubature, bits, most_refining_seconds);
      if (level > 0) {
        double log_change = -INFINITY;
        for (std::size_t m = 0; m < coarser.size(); ++m) {
          arb_sub(coarser[m], coarser[m], sums.moments[m], 64);
          mag_zero(arb_radref(coarser[m]));
          log_change = std::max(log_change, log_size(coarser[m]).high - log_scale(cubature, m));
        }
        const double change = log_change - log_size(sums.mass).high;
        if (change < -static_cast<double>(bits) * M_LN2 || log_change < cubature.log_error) {
          cubature.log_error = std::max(cubature.log_error, log_change + log_margin) + M_LN2;
          return sums;
        }
        if (change > std::exchange(last_change, change) - 1.5 && seconds_ > most_doubting_seconds) ++stalls;
      }
      coarser = std::move(sums.moments);
    }
    throw std::domain_error(
        "the integrals do not converge: the weight or a moment is not integrable, or only barely, at a limit "
        "or a "
        "singular point of the fields");
  }

  const Integrand& integrand_;
  const CumulantPlan& plan_;
  MomentSums summer_;
  long bits_;
  double seconds_ = 0;  ///< of the last sum
};

/// The last result of a thread, so that none depends on what other threads did.
struct LastMoments {
  Integrand integrand;
  long bits = 0;
  std::map<Moment, Real> values;
  bool certified = true;
};

}  // namespace

MomentValues field_moments(const Integrand& integrand, const CumulantPlan& plan, long bits) {
  thread_local LastMoments last;
  if (bits > last.bits || integrand != last.integrand ||
      !std::ranges::all_of(plan.moments,
                           [&](const Moment& moment) { return last.values.contains(moment); })) {
    MomentValues found = Integration(integrand, plan, bits).run();
    last = {integrand, bits, {}, found.certified};
    for (std::size_t m = 0; m < plan.moments.size(); ++m) last.values[plan.moments[m]] = found.values[m];
    return found;
  }
  MomentValues known{{}, last.certified};
  for (const Moment& moment : plan.moments) known.values.push_back(last.values.at(moment));
  return known;
}

}  // namespace lce::fields
