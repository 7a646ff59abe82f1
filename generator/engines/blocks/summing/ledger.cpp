#include "generator/engines/blocks/summing/ledger.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <cmath>

#include "generator/engines/blocks/summing/memory.hpp"
#include "generator/engines/running/problem_text.hpp"
#include "runtime/system/files.hpp"

namespace lce::blocks {
namespace {

// For the progress display. `cost_exponent` overrates the single edge and the rings, so they count as 1.
double unit_cost(const Unit& unit, const SkeletonBounds& bounds) {
  return unit.topology.chain_count < 3 ? 1 : std::exp2(cost_exponent(unit, bounds) / 100.0);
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

std::filesystem::path checkpoint_path(const TallyHeader& header, const WorkOptions& work) {
  if (work.checkpoints.empty()) return {};
  return work.checkpoints /
         fmt::format("{}-{}-of-{}.blocks", header.job, header.shard.index, header.shard.count);
}

}  // namespace

Ledger::Ledger(const Job& job, const std::vector<Unit>& units, TallyHeader header, const WorkOptions& work)
    : job_(job),
      units_(units),
      header_(std::move(header)),
      checkpoint_(checkpoint_path(header_, work)),
      spent_checkpoints_(work.spent_checkpoints),
      patience_(work.checkpoint_seconds),
      most_table_bytes_(memory_shares(job, work).table),
      tally_(resumed(checkpoint_, header_).value_or(Tally{job.task.empty_table()})) {
  double total = 0, done = 0;
  for (std::uint32_t unit = header_.shard.index - 1; unit < units.size(); unit += header_.shard.count) {
    const auto begun = tally_.batches.find(unit);
    const std::uint32_t batches = begun == tally_.batches.end() ? 0 : begun->second;
    const double cost = unit_cost(units[unit], job.bounds);
    total += cost;
    if (batches == Tally::whole_unit) {
      done += cost;
    } else {
      tickets_.push_back({unit, batches});
    }
  }
  progress_.emplace("summing blocks", total, done);
}

std::optional<Ticket> Ledger::next() {
  const std::scoped_lock lock(ticket_mutex_);
  if (handed_out_ == tickets_.size()) return std::nullopt;
  if (progress_) progress_->advance(unit_cost(units_[tickets_[handed_out_].unit], job_.bounds));
  return tickets_[handed_out_++];
}

void Ledger::hand_in(Tally& tally) {
  const std::scoped_lock lock(tally_mutex_);
  if (is_torn_) return;  // another thread is ending the run, and the checkpoint must stay
  is_torn_ = true;
  tally_.absorb(tally);
  is_torn_ = false;
  if (tally_.table.bytes() > most_table_bytes_) {
    save();
    throw std::runtime_error(
        fmt::format("the table of blocks needs more than {} MB, a quarter of the memory allowed: "
                    "give more with @(memory), and the run goes on from here",
                    most_table_bytes_ >> 20));
  }
  if (since_saving_.seconds() >= patience_) save();
}

Tally Ledger::finish() {
  progress_.reset();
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

void Ledger::save() {
  if (checkpoint_.empty()) return;
  if (header_.description.empty()) header_.description = description_text({job_.problems()});
  try {
    write_atomically(checkpoint_, tally_text(header_, tally_));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format(
        "{}; once that is mended, the same command goes on from its last checkpoint", error.what()));
  }
  since_saving_ = {};
}

}  // namespace lce::blocks
