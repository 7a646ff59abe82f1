#include "generator/engines/stars/embedding/patch_search.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "generator/engines/stars/effort/meter.hpp"

namespace lce::stars {
namespace {

class PatchSearch {
 public:
  using Site = Patch::Site;
  using Group = std::vector<const Patch::Permutation*>;

  PatchSearch(const Patch& patch, const Detours& detours, const std::vector<Placement>& plan,
              bool any_will_do)
      : patch_(patch),
        detours_(detours),
        plan_(plan),
        any_will_do_(any_will_do),
        searched_(static_cast<int>(plan.size())),
        is_occupied_(patch.size()) {
    // The vertices of the last chain need no search, unless they must lie on sites of certain classes.
    if (any_will_do || patch.roots().size() > 1 || plan.back().limits.empty()) return;
    detour_end_ = plan.back().limits.front().vertex;
    while (searched_ > std::max(2, detour_end_ + 1) && plan[searched_ - 1].is_inner &&
           (searched_ == std::ssize(plan) || plan[searched_].beside == searched_ - 1) &&
           detour_steps() < detours.longest())
      --searched_;
  }

  Integer run() {
    const Patch::Root& root = patch_.roots()[plan_.front().site_class];
    Group group;
    for (const Patch::Permutation& symmetry : root.symmetries) group.push_back(&symmetry);
    sites_[0] = root.site;
    is_occupied_[root.site] = 1;
    const Integer total = count_orbits(1, group);
    account();
    return total * root.sites_in_cell;
  }

 private:
  void account() { spend(100.0 * std::exchange(nodes_, 0), Stage::embedding); }

  int detour_steps() const { return static_cast<int>(plan_.size()) - searched_ + 1; }

  template <class Visit>
  void for_each_site(int turn, const Visit& visit) {
    const Placement& step = plan_[turn];
    for (const Site site : patch_.neighbours(sites_[step.beside])) {
      const auto is_kept = [&](const Placement::Limit& limit) {
        return patch_.distances(sites_[limit.vertex])[site] <= limit.links;
      };
      if (is_occupied_[site] != 0 || !std::ranges::all_of(step.limits, is_kept) ||
          patch_.site_class(site) != step.site_class)
        continue;
      sites_[turn] = site;
      is_occupied_[site] = 1;
      const bool is_found = visit(site);
      is_occupied_[site] = 0;
      if (is_found && any_will_do_) return;
    }
  }

  /// `group` keeps all earlier sites. Of the sites that it takes to each other, only the least is tried.
  Integer count_orbits(int turn, const Group& group) {
    if (group.size() <= 1 || turn == searched_) return count(turn);
    Integer total;
    for_each_site(turn, [&](Site site) {
      Group keeping;
      for (const Patch::Permutation* symmetry : group) {
        if ((*symmetry)[site] < site) return false;
        if ((*symmetry)[site] == site) keeping.push_back(symmetry);
      }
      // A site that is too far from the root for any embedding has no images.
      if (!keeping.empty()) total += count_orbits(turn + 1, keeping) * (group.size() / keeping.size());
      return total != 0;
    });
    return total;
  }

  std::uint64_t count(int turn) {
    if (turn == std::ssize(plan_)) return 1;
    if (++nodes_ == nodes_between_checks) account();
    if (turn == searched_)
      return detours_.count(sites_[plan_[turn].beside], sites_[detour_end_], detour_steps(),
                            std::span(sites_).first(turn));
    std::uint64_t total = 0;
    for_each_site(turn, [&](Site) {
      if (__builtin_add_overflow(total, count(turn + 1), &total))
        throw std::overflow_error("a star has more than 2^64 embeddings");
      return total != 0;
    });
    return total;
  }

  static constexpr unsigned nodes_between_checks = 256;

  const Patch& patch_;
  const Detours& detours_;
  const std::vector<Placement>& plan_;
  bool any_will_do_;
  int searched_;  ///< the vertices that are placed one by one; the others make a detour
  int detour_end_ = 0;
  unsigned nodes_ = 0;
  std::array<Site, 64> sites_{};
  std::vector<std::uint8_t> is_occupied_;
};

}  // namespace

Integer placements_in_patch(const Patch& patch, const Detours& detours, const std::vector<Placement>& plan,
                            bool any_will_do) {
  return PatchSearch(patch, detours, plan, any_will_do).run();
}

}  // namespace lce::stars
