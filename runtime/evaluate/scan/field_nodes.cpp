#include "runtime/evaluate/scan/field_nodes.hpp"

#include "runtime/models/fields/grid.hpp"

namespace lce {
namespace {

constexpr long node_bits = 128;
/// Of one cell, and of all that are kept: 100 MB and 200 MB for four fields.
constexpr std::size_t most_batches = 13000, most_known_batches = 2 * most_batches;
constexpr int cell_levels = 5;

/// Level 0 has cells of width 1/2 below 1, and like level 1 beyond. Levels 1 to 3 divide each octave into 2,
/// 16 and 128 cells, and level 4 is the point itself.
fields::Range cell_side(const WideBall& parameter, int level) {
  const double x = parameter.value.high, error = parameter.double_error();
  if (level + 1 == cell_levels || (level > 0 && std::abs(x) < 1e-300))
    return fields::outwards(x - error, x + error);
  const double width =
      level == 0 && std::abs(x) < 1 ? 0.5 : std::ldexp(1, std::ilogb(x) - std::max(3 * level - 2, 1));
  const double low = std::floor(x / width) * width;
  const fields::Range side = fields::outwards(low, low + width);
  return {std::min(side.low, x - error), std::max(side.high, x + error)};
}

class NodeLister {
 public:
  NodeLister(const fields::Cubature& cubature, FieldNodes& nodes)
      : grid_(cubature, node_bits),
        envelope_(cubature.envelope),
        nodes_(nodes),
        point_(cubature.rules.size()) {}

  /// Returns false if there are too many nodes.
  bool add_nodes(fields::Box box, std::size_t field, const WideBall& weight) {
    Ball position;
    for (const fields::Grid::Run& run : grid_.runs(envelope_, box, static_cast<int>(field))) {
      for (long index = run.first; index <= run.last; ++index) {
        run.rule->position(position, index);
        point_[field] = wide_ball(Real(position, node_bits));
        box[field] = run.rule->span(index, index);
        const WideBall product = weight * wide_ball(Real(run.rule->weight(index), node_bits));
        if (!(field + 1 == point_.size() ? add_point(product) : add_nodes(box, field + 1, product)))
          return false;
      }
    }
    return true;
  }

  bool is_affordable() const { return grid_.visits().back() < most_batches * WideColumn::size; }

 private:
  bool add_point(const WideBall& weight) {
    if (lane_ == 0) nodes_.batches.push_back({{point_.begin(), point_.end()}, WideColumn(0)});
    FieldNodes::Batch& batch = nodes_.batches.back();
    for (std::size_t d = 0; d < point_.size(); ++d) batch.positions[d].set(lane_, point_[d]);
    batch.weights.set(lane_, weight);
    lane_ = (lane_ + 1) % WideColumn::size;
    return nodes_.batches.size() <= most_batches;
  }

  fields::Grid grid_;
  fields::Envelope envelope_;
  FieldNodes& nodes_;
  std::vector<WideBall> point_;
  int lane_ = 0;
};

std::shared_ptr<const FieldNodes> planned_nodes(const fields::Integrand& integrand,
                                                const std::vector<fields::Range>& cell, int degree,
                                                long bits) {
  const fields::Cubature cubature = fields::plan_cubature(integrand, cell, degree, bits);
  if (cubature.has_tanh_sinh()) return nullptr;
  auto nodes = std::make_shared<FieldNodes>();
  const double volume = std::exp(fields::log_volume(cubature.support.box));
  nodes->log_peak = cubature.support.log_peak;
  nodes->error = std::exp(cubature.log_error - nodes->log_peak) / volume;
  nodes->is_estimated = !cubature.support.is_proved;
  for (const double log_scale : cubature.envelope.log_scales) {
    if (std::abs(log_scale) * degree > 250) return nullptr;  // a power of the spin might underflow
    nodes->scales.push_back(std::exp(log_scale) * (1 + 0x1p-40));
  }
  NodeLister lister(cubature, *nodes);
  return lister.is_affordable() && lister.add_nodes(cubature.support.box, 0, 1 / volume) ? nodes : nullptr;
}

}  // namespace

std::shared_ptr<const FieldNodes> FieldNodeCache::of_cell(const std::vector<fields::Range>& cell,
                                                          Effort effort) const {
  std::pair<Effort, std::vector<double>> key = {effort, {}};
  for (const fields::Range& side : cell) key.second.insert(key.second.end(), {side.low, side.high});
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
  }
  std::shared_ptr<const FieldNodes> nodes;
  try {
    nodes = planned_nodes(integrand_, cell, degree_, effort == Effort::usual ? 78 : 98);
  } catch (const std::domain_error&) {
    nodes = nullptr;  // a smaller cell may do, and the certified route names the cause
  }
  const std::scoped_lock lock(mutex_);
  const std::size_t batches = nodes ? nodes->batches.size() + 1 : 1;
  if ((known_batches_ += batches) > most_known_batches) {
    known_.clear();
    known_batches_ = batches;
  }
  return known_[key] = nodes;
}

std::shared_ptr<const FieldNodes> FieldNodeCache::at(const std::vector<WideBall>& parameters,
                                                     Effort effort) const {
  for (int level = effort == Effort::usual ? 0 : 2; level < cell_levels; ++level) {
    std::vector<fields::Range> cell(parameters.size());  // 0 for a parameter of the hopping alone
    for (const fields::Step& step : integrand_.steps) {
      if (step.parameter >= 0) cell[step.parameter] = cell_side(parameters[step.parameter], level);
    }
    if (std::shared_ptr<const FieldNodes> nodes = of_cell(cell, effort)) return nodes;
  }
  return nullptr;
}

}  // namespace lce
