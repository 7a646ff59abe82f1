#pragma once

#include <vector>

#include "runtime/models/fields/range.hpp"

namespace lce::fields {

/// How one field is integrated from `low` to `high`: in equal panels that have the same nodes.
struct RuleChoice {
  enum class Kind { midpoint, gauss, tanh_sinh };

  Kind kind = Kind::midpoint;
  Ball low, high;
  long panels = 1;
  long panel_size = 1;  ///< the nodes of a Gauss rule; for tanh-sinh, those in a unit of its variable
  long end_bits = 0;    ///< the nodes of tanh-sinh come within 2^-this of the ends, relative to the length
};

/// The nodes of a RuleChoice, ascending. They are computed when asked for, since a narrow well may need only
/// a few among very many.
class Rule {
 public:
  Rule(const RuleChoice& choice, long bits);

  long size() const { return panels_ * static_cast<long>(nodes_.size()); }
  void position(Ball& result, long index) const;
  const Ball& weight(long index) const { return nodes_[index % nodes_.size()].weight; }
  /// Holds the positions from `first` to `last`.
  Range span(long first, long last) const;

 private:
  struct PanelNode {
    Ball offset;  ///< from the start of the panel
    Ball weight;
    Range rough_offset = {};
  };

  void add_gauss_nodes(long size);
  void add_tanh_sinh_nodes(long density, long end_bits);

  long bits_;
  long panels_;
  Ball low_, panel_width_;
  Range rough_low_, rough_width_;
  std::vector<PanelNode> nodes_;
};

}  // namespace lce::fields
