#include "generator/engines/blocks/summing/ledger.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "generator/engines/blocks/summing/memory.hpp"
#include "generator/engines/running/memory_shortage.hpp"
#include "generator/engines/running/problem_text.hpp"
#include "runtime/system/files.hpp"

namespace lce::blocks {
namespace {

constexpr double seconds_between_showings = 0.1;

/// The forecast waits for a hundredth of the work, within these bounds in seconds.
constexpr double earliest_forecast = 5, latest_forecast = 20;

// `cost_exponent` overrates the single edge and the rings, so they count as 1.
double unit_cost(const Unit& unit, const SkeletonBounds& bounds) {
  return unit.topology.chain_count < 3 ? 1 : std::exp2(cost_exponent(unit, bounds) / 100.0);
}

/// `cost_exponent` has a formula for each kind.
int unit_kind(const Unit& unit) {
  if (unit.topology.chain_count < 3) return 0;
  return unit.descendants ? 1 : 2;
}

std::optional<Tally> resumed(const std::filesystem::path& checkpoint, const TallyHeader& header) {
  const std::optional<std::string> text = checkpoint.empty() ? std::nullopt : read_bytes(checkpoint);
  if (!text) return std::nullopt;
  try {
    auto [stored, tally] = read_tally(*text);
    if (stored.job != header.job || stored.shard != header.shard) throw InputError("it is from another job");
    notice("going on from the checkpoint " + checkpoint.string());
    return std::move(tally);
  } catch (const InputError& error) {
    notice(fmt::format("starting afresh, without the checkpoint {}: {}", checkpoint.string(), error.what()));
    return std::nullopt;
  }
}

}  // namespace

std::filesystem::path checkpoint_path(const TallyHeader& header, const WorkOptions& work) {
  if (work.checkpoints.empty()) return {};
  return work.checkpoints /
         fmt::format("{}-{}-of-{}.blocks", header.job, header.shard.index, header.shard.count);
}

Ledger::Ledger(const Job& job, const std::vector<Unit>& units, TallyHeader header, const WorkOptions& work)
    : job_(job),
      header_(std::move(header)),
      checkpoint_(checkpoint_path(header_, work)),
      spent_checkpoints_(work.spent_checkpoints),
      patience_(work.checkpoint_seconds),
      most_table_bytes_(memory_shares(job, work).table),
      tally_(resumed(checkpoint_, header_).value_or(Tally{job.task.empty_table()})),
      forecast_(work.forecast) {
  double total = 0, done = 0;
  std::vector<Schedule::Piece> pieces;
  for (std::uint32_t unit = header_.shard.index - 1; unit < units.size(); unit += header_.shard.count) {
    const auto begun = tally_.batches.find(unit);
    const std::uint32_t batches = begun == tally_.batches.end() ? 0 : begun->second;
    const double cost = unit_cost(units[unit], job.bounds);
    total += cost;
    if (batches == Tally::whole_unit) {
      done += cost;
    } else {
      tickets_.push_back({unit, batches});
      pieces.push_back({cost, unit_kind(units[unit])});
    }
  }
  schedule_ = Schedule(pieces);
  done_before_ = total > 0 ? done / total : 0;
  progress_.emplace("summing blocks", 1, done_before_);
}

std::optional<Ticket> Ledger::next(std::optional<std::uint32_t> finished) {
  const std::scoped_lock lock(ticket_mutex_);
  const double time = since_start_.seconds();
  if (finished) {
    schedule_.finish(std::ranges::lower_bound(tickets_, *finished, {}, &Ticket::unit) - tickets_.begin(),
                     time);
    show_progress(time);
  }
  const std::optional<std::size_t> place = schedule_.begin_next(time);
  return place ? std::optional(tickets_[*place]) : std::nullopt;
}

void Ledger::show_progress(double time) {
  if (!progress_ || time < next_showing_) return;
  next_showing_ = time + seconds_between_showings;
  const double left = schedule_.seconds_left();
  if (forecast_ && time >= std::clamp(left / 100, earliest_forecast, latest_forecast))
    std::exchange(forecast_, nullptr)(left);
  progress_->reach(done_before_ + (1 - done_before_) * time / (time + left));
}

void Ledger::hand_in(Tally& tally) {
  const std::scoped_lock lock(tally_mutex_);
  if (is_torn_) return;  // another thread is ending the run, and the checkpoint must stay
  is_torn_ = true;
  tally_.absorb(tally);
  is_torn_ = false;
  if (tally_.table.bytes() > most_table_bytes_) {
    throw MemoryShortage(
        fmt::format("the table of blocks has outgrown its {} MB, a quarter of the memory allowed{}",
                    most_table_bytes_ >> 20, save() ? ", and a checkpoint holds the work so far" : ""));
  }
  if (since_saving_.seconds() >= patience_) save();
}

Tally Ledger::finish() {
  progress_.reset();
  if (forecast_) forecast_(0);
  for (const Ticket& ticket : tickets_) {
    if (tally_.batches[ticket.unit] != Tally::whole_unit)
      throw std::logic_error("a unit was never handed in");
  }
  if (std::error_code ignored; std::filesystem::exists(checkpoint_, ignored)) {
    if (!tickets_.empty()) save();
    if (spent_checkpoints_ != nullptr) spent_checkpoints_->push_back(checkpoint_);
  }
  return std::move(tally_);
}

bool Ledger::save() {
  if (checkpoint_.empty()) return false;
  if (header_.description.empty()) header_.description = description_text({job_.problems()});
  bool is_saved = true;
  try {
    write_atomically(checkpoint_, tally_text(header_, tally_));
  } catch (const std::runtime_error& error) {
    is_saved = false;
    if (is_first_in_task("no checkpoint")) {
      notice(
          fmt::format("no checkpoint is saved: {}. The run goes on and tries again; until that succeeds, an "
                      "interruption loses the work since the last checkpoint",
                      error.what()));
    }
  }
  since_saving_ = {};
  return is_saved;
}

}  // namespace lce::blocks
