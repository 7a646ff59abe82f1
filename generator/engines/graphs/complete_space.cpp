#include <algorithm>
#include <stdexcept>

#include "generator/engines/graphs/space.hpp"

namespace lce::graphs {
namespace {

/// All sites are alike, so a placement numbers them in the order of their first use.
class CompleteSpace : public Space {
 public:
  explicit CompleteSpace(int sites) : sites_(sites) {}

  void for_each_step(const Placement& placement, int from, const Step& step) override {
    const int used = std::ranges::max(placement) + 1;
    Placement next = placement;
    next.push_back(0);
    for (int site = 0; site <= used && site < sites_; ++site) {
      next.back() = site;
      if (site != placement[from]) step(next, site < used ? 1 : sites_ - used);
    }
  }

  int link_class(const Placement& placement, int first, int second) override {
    return placement[first] == placement[second] ? no_link : 0;
  }

  int least_steps(const Placement&, int, int) const override { return 0; }

  void normalise(Placement& placement) const override {
    std::vector<int> met;
    for (int& site : placement) {
      if (std::ranges::find(met, site) == met.end()) met.push_back(site);
      site = static_cast<int>(std::ranges::find(met, site) - met.begin());
    }
  }

  Rational squared_distance(const Placement&, int) const override {
    throw std::logic_error("the complete graph has no distances");
  }

 private:
  int sites_;
};

}  // namespace

std::unique_ptr<Space> complete_space(int sites) {
  return std::make_unique<CompleteSpace>(sites);
}

}  // namespace lce::graphs
