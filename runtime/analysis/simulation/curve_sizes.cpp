#include "runtime/analysis/simulation/curve_sizes.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <functional>
#include <utility>

namespace lce::simulation {
namespace {

/// Where a curve is cut, from the surest sign that another size starts to the least sure.
enum class Cut { nowhere, restart_after_gap, restart, gap };

/// The first row of each run.
std::vector<std::size_t> run_starts(const ChiCurve& curve, Cut cut) {
  std::vector<std::size_t> starts = {0};
  if (cut == Cut::nowhere) return starts;
  std::vector<double> couplings(curve.rows.size());
  std::ranges::transform(curve.rows, couplings.begin(), &Measurement::coupling);
  const std::vector<std::size_t> restarts = restarts_of(couplings);
  for (std::size_t row = 1; row < couplings.size(); ++row) {
    if ((cut == Cut::gap || std::ranges::binary_search(restarts, row)) &&
        (cut == Cut::restart || curve.after_gap[row]))
      starts.push_back(row);
  }
  return starts;
}

std::size_t count_runs(const std::vector<ChiCurve>& curves, Cut cut) {
  std::size_t runs = 0;
  for (const ChiCurve& curve : curves) runs += run_starts(curve, cut).size();
  return runs;
}

std::vector<ChiCurve> cut_into_runs(std::vector<ChiCurve> curves, Cut cut) {
  std::vector<ChiCurve> runs;
  for (ChiCurve& curve : curves) {
    std::vector<std::size_t> starts = run_starts(curve, cut);
    const std::vector<Measurement> rows = std::exchange(curve.rows, {});
    const std::vector<bool> gaps = std::exchange(curve.after_gap, {});
    starts.push_back(rows.size());
    for (std::size_t i = 1; i < starts.size(); ++i) {
      const auto from = static_cast<long>(starts[i - 1]), to = static_cast<long>(starts[i]);
      runs.push_back(curve);
      runs.back().rows.assign(rows.begin() + from, rows.begin() + to);
      runs.back().after_gap.assign(gaps.begin() + from, gaps.begin() + to);
    }
  }
  return runs;
}

/// How many sizes the user must give.
std::size_t likely_runs(const std::vector<ChiCurve>& curves) {
  const std::size_t at_gaps = count_runs(curves, Cut::restart_after_gap);
  return at_gaps > 1 ? at_gaps : count_runs(curves, Cut::restart);
}

/// Gives the user's sizes to the curves that are `open`, if their numbers match.
template <class Predicate>
bool share_among(const std::vector<StatedSize>& sizes, std::vector<ChiCurve>& curves, const Predicate& open) {
  std::vector<ChiCurve> chosen;
  std::ranges::copy_if(curves, std::back_inserter(chosen), open);
  if (!share_out(sizes, "@(sizes)", chosen)) return false;
  std::erase_if(curves, open);
  std::ranges::move(chosen, std::back_inserter(curves));
  return true;
}

std::string size_name_of(const ChiCurve& curve) {
  return curve.from_column ? curve.size_name : curve.sizes.front().name();
}

}  // namespace

bool share_out(const std::vector<StatedSize>& sizes, const std::string& source,
               std::vector<ChiCurve>& curves) {
  for (const Cut cut : {Cut::nowhere, Cut::restart_after_gap, Cut::restart, Cut::gap}) {
    if (count_runs(curves, cut) != sizes.size()) continue;
    curves = cut_into_runs(std::move(curves), cut);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      curves[i].sizes = {sizes[i]};
      curves[i].size_source = source;
    }
    return true;
  }
  return false;
}

void settle_sizes(const std::vector<double>& given, std::vector<ChiCurve>& curves) {
  const auto is_unknown = [](const ChiCurve& curve) { return curve.sizes.size() != 1; };
  const auto is_open = [](const ChiCurve& curve) { return !curve.from_column; };
  std::vector<StatedSize> sizes(given.size());
  std::ranges::transform(given, sizes.begin(), [](double value) { return StatedSize{.value = value}; });
  if (!given.empty()) {
    if (share_among(sizes, curves, is_open) || share_among(sizes, curves, is_unknown)) return;
    if (std::ranges::none_of(curves, is_open))
      throw InputError(
          fmt::format("@(sizes) is not needed, since {} gives the sizes", curves.front().size_source));
    std::erase_if(curves, std::not_fn(is_open));
    throw InputError(fmt::format("@(sizes) has {}, but the files, blocks or columns of the data need {}",
                                 given.size(), likely_runs(curves)));
  }
  const auto unknown = std::ranges::find_if(curves, is_unknown);
  if (unknown == curves.end()) return;
  const std::size_t runs = likely_runs(curves);
  std::string cause =
      "no column, comment or name of a file gives the size of the lattice, as L16 or 16x16 would";
  if (!unknown->sizes.empty()) {
    cause = fmt::format("the size may be {} or {}, by {}", unknown->sizes[0].value, unknown->sizes[1].value,
                        unknown->size_source);
  }
  throw InputError(fmt::format(
      "{}: {}. {}", unknown->where, cause,
      runs > 1
          ? fmt::format(
                "Give the sizes of the {} files, blocks or columns with @(sizes), or their column with "
                "@(size_column)",
                runs)
          : "The criterion compares two sizes: give their column with @(size_column), or a file for each"));
}

std::string common_size_name(std::vector<ChiCurve>& curves) {
  const auto is_named = [](std::string name) {
    return [name = std::move(name)](const ChiCurve& curve) { return size_name_of(curve) == name; };
  };
  if (std::ranges::any_of(curves, is_named("V"))) {
    for (ChiCurve& curve : curves) {
      StatedSize& size = curve.sizes.front();
      if (size.volume > 0) size.value = size.volume;
    }
  }
  const auto named = std::ranges::find_if_not(curves, is_named("size"));
  if (named == curves.end()) return "size";
  std::string name = size_name_of(*named);
  for (const ChiCurve& curve : curves) {
    if (size_name_of(curve) == name || (size_name_of(curve) == "size" && name == "L")) continue;
    throw InputError(
        fmt::format("{} has {} = {}, but {} has {} = {}, and one may be a length and the other a number of "
                    "sites. Give all "
                    "sizes alike, or with @(sizes)",
                    named->where, name, named->sizes.front().value, curve.where, size_name_of(curve),
                    curve.sizes.front().value));
  }
  return name;
}

}  // namespace lce::simulation
