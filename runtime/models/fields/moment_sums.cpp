#include "runtime/models/fields/moment_sums.hpp"

#include <bit>
#include <map>
#include <memory>

#include "runtime/models/fields/ball_values.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce::fields {
namespace {

/// The first table holds the real and the imaginary part of the weight, and its modulus.
constexpr int modulus_entry = 2;

int loop_of(const Step& step) {
  return std::max(static_cast<int>(std::bit_width(step.fields)) - 1, 0);
}

}  // namespace

/// The state of one thread.
class MomentSums::Summer {
 public:
  Summer(const MomentSums& plan, const Grid& grid, long bits)
      : plan_(plan),
        grid_(grid),
        bits_(bits),
        values_(plan.integrand_, bits),
        envelope_(grid.cubature().envelope),
        box_(grid.cubature().support.box),
        batches_(plan.stages_.size()) {}

  /// The sums over `field` and all later ones. `others` share the nodes of this field, if there are any.
  std::vector<Ball> sums(int field, const std::vector<std::unique_ptr<Summer>>& others = {}) {
    std::vector<Ball> totals(plan_.stages_[field].back().entries.size());
    for (int d = field; d < plan_.integrand_.dimension(); ++d) box_[d] = grid_.cubature().support.box[d];
    std::vector<std::pair<const Rule*, long>> nodes;
    const std::vector<Grid::Run> runs = grid_.runs(envelope_, box_, field);
    std::optional<Progress> progress;
    if (!others.empty())
      progress.emplace("integrating over the fields", static_cast<double>(Grid::count(runs)));
    const auto add_batch = [&] {
      check_cancelled();
      Batch& batch = prepared_batch(field);
      if (others.empty()) {
        for (std::size_t k = 0; k < nodes.size(); ++k)
          visit(field, *nodes[k].first, nodes[k].second, batch, k);
      } else {
        parallel_for(nodes.size(), static_cast<int>(others.size()), [&](std::size_t k, int worker) {
          others[worker]->visit(field, *nodes[k].first, nodes[k].second, batch, k);
          if (progress) progress->advance();
        });
      }
      contract(plan_.stages_[field], batch, std::ssize(nodes), totals);
      nodes.clear();
    };
    for (const Grid::Run& run : runs) {
      for (long index = run.first; index <= run.last; ++index) {
        nodes.emplace_back(run.rule, index);
        if (nodes.size() == batch_size) add_batch();
      }
    }
    if (!nodes.empty()) add_batch();
    return totals;
  }

 private:
  static constexpr std::size_t batch_size = 64;
  using Columns = std::vector<std::array<Ball, batch_size>>;

  /// For each stage of a loop, and each of some nodes: the table that it starts from, and its component's
  /// powers. Those of the last stage include the weight of the rule.
  struct Batch {
    std::vector<Columns> tables, powers;
  };

  Batch& prepared_batch(int field) {
    Batch& batch = batches_[field];
    if (!batch.tables.empty()) return batch;
    const bool is_innermost = field + 1 == plan_.integrand_.dimension();
    std::size_t size = is_innermost ? modulus_entry + 1 : plan_.stages_[field + 1].back().entries.size();
    for (const Stage& stage : plan_.stages_[field]) {
      batch.tables.emplace_back(std::exchange(size, stage.entries.size()));
      batch.powers.emplace_back(stage.highest + 1);
    }
    return batch;
  }

  void visit(int field, const Rule& rule, long index, Batch& batch, std::size_t k) {
    rule.position(scratch_, index);
    values_.set(field, scratch_);
    const std::vector<Stage>& stages = plan_.stages_[field];
    for (std::size_t s = 0; s < stages.size(); ++s) {
      const Stage& stage = stages[s];
      Columns& powers = batch.powers[s];
      arb_one(powers[0][k]);
      if (s + 1 == stages.size()) arb_set(powers[0][k], rule.weight(index));
      if (stage.highest > 0) arb_pow_ui(scratch_, values_[stage.step], stage.stride, bits_);
      for (int n = stage.stride; n <= stage.highest; n += stage.stride)
        arb_mul(powers[n][k], powers[n - stage.stride][k], scratch_, bits_);
    }
    Columns& table = batch.tables.front();
    if (field + 1 == plan_.integrand_.dimension())
      return weigh(table[0][k], table[1][k], table[modulus_entry][k]);
    box_[field] = rule.span(index, index);
    std::vector<Ball> inner = sums(field + 1);
    for (std::size_t entry = 0; entry < inner.size(); ++entry) arb_swap(table[entry][k], inner[entry]);
  }

  void weigh(Ball& real, Ball& imaginary, Ball& modulus) {
    const Integrand& integrand = plan_.integrand_;
    arb_neg(real, values_[integrand.action]);
    arb_exp(real, real, bits_);
    if (arb_is_one(values_[integrand.density]) == 0) arb_mul(real, real, values_[integrand.density], bits_);
    arb_abs(modulus, real);
    if (!integrand.has_phase()) return;
    arb_sin_cos(imaginary, scratch_, values_[integrand.phase], bits_);
    arb_mul(imaginary, imaginary, real, bits_);
    arb_mul(real, real, scratch_, bits_);
  }

  void contract(const std::vector<Stage>& stages, Batch& batch, long count, std::vector<Ball>& totals) {
    for (std::size_t s = 0; s < stages.size(); ++s) {
      for (std::size_t e = 0; e < stages[s].entries.size(); ++e) {
        const auto& parent = batch.tables[s][stages[s].entries[e].parent];
        const auto& power = batch.powers[s][stages[s].entries[e].power];
        if (s + 1 == stages.size()) {
          arb_dot(scratch_, totals[e], 0, parent.front(), 1, power.front(), 1, count, bits_);
          arb_swap(scratch_, totals[e]);
        } else {
          for (long k = 0; k < count; ++k) arb_mul(batch.tables[s + 1][e][k], parent[k], power[k], bits_);
        }
      }
    }
  }

  const MomentSums& plan_;
  const Grid& grid_;
  long bits_;
  BallValues values_;
  Envelope envelope_;
  Box box_;
  std::vector<Batch> batches_;
  Ball scratch_;
};

MomentSums::MomentSums(const Integrand& integrand, const std::vector<Moment>& moments)
    : integrand_(integrand), stages_(integrand.fields.size()) {
  for (const Moment& moment : moments) places_.push_back(moment.part == Part::real ? 0 : 1);
  places_.push_back(modulus_entry);
  const auto add_stage = [&](int field, int component) {
    Stage stage{component < 0 ? -1 : integrand.spin[component]};
    std::map<std::pair<int, int>, int> known;
    for (std::size_t m = 0; m < places_.size(); ++m) {
      const int power = component < 0 || m == moments.size() ? 0 : moments[m].powers[component];
      const auto [entry, is_new] = known.try_emplace({places_[m], power}, stage.entries.size());
      if (is_new) stage.entries.push_back({places_[m], power});
      places_[m] = entry->second;
      stage.highest = std::max(stage.highest, power);
      if (power % 2 == 1) stage.stride = 1;
    }
    stages_[field].push_back(std::move(stage));
  };
  for (int field = integrand.dimension() - 1; field >= 0; --field) {
    for (int a = 0; a < std::ssize(integrand.spin); ++a) {
      if (loop_of(integrand.steps[integrand.spin[a]]) == field) add_stage(field, a);
    }
    if (stages_[field].empty()) add_stage(field, -1);
  }
}

double MomentSums::seconds(const Grid& grid, long bits) const {
  constexpr double function_cost = 20, line_cost = 4e-5;  // in products, and in seconds
  const double product = 8e-8 * (0.5 + 0.5 * std::pow(static_cast<double>(bits) / 256, 1.6));
  std::vector<double> products(stages_.size(), 4);
  products.back() += function_cost * (integrand_.has_phase() ? 2 : 1);
  for (const Step& step : integrand_.steps) {
    const bool is_function =
        step.operation > Operation::sqrt || (step.operation == Operation::power && !step.exponent);
    if (step.fields != 0) products[loop_of(step)] += is_function ? function_cost : 1;
  }
  const std::vector<double> visits = grid.visits();
  double total = 0;
  for (std::size_t field = 0; field < stages_.size(); ++field) {
    for (const Stage& stage : stages_[field]) {
      products[field] +=
          static_cast<double>(stage.highest) / stage.stride +
          static_cast<double>(stage.entries.size()) * (&stage == &stages_[field].back() ? 0.6 : 1);
    }
    total += visits[field] * (products[field] * product + (field + 1 < stages_.size() ? line_cost : 0));
  }
  return total;
}

GridSums MomentSums::over(const Grid& grid, long bits, int threads) const {
  std::vector<std::unique_ptr<Summer>> others(threads > 1 ? threads : 0);
  for (auto& other : others) other = std::make_unique<Summer>(*this, grid, bits);
  const std::vector<Ball> totals = Summer(*this, grid, bits).sums(0, others);
  GridSums sums{{}, totals[places_.back()]};
  for (std::size_t m = 0; m + 1 < places_.size(); ++m) sums.moments.push_back(totals[places_[m]]);
  return sums;
}

}  // namespace lce::fields
