#include <doctest/doctest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <functional>
#include <new>
#include <utility>

#include "generator/engines/blocks/summing/ledger.hpp"
#include "generator/engines/blocks/summing/run.hpp"
#include "generator/engines/running/problem_text.hpp"
#include "tests/support/run_lce.hpp"

namespace {

/// While this is set, the thread's next allocation fails.
thread_local bool is_out_of_memory = false;

}  // namespace

void* operator new(std::size_t bytes) {
  void* const block = std::exchange(is_out_of_memory, false) ? nullptr : std::malloc(bytes + 1);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}
void operator delete(void* block) noexcept {
  std::free(block);
}
void operator delete(void* block, std::size_t) noexcept {
  std::free(block);
}

namespace lce::blocks {
namespace {

/// A job that saves a checkpoint after every batch.
struct SavingRun {
  Job job = plan_jobs({{named_lattice("sc"), observable_from_name("chi2"), {}, 13}}).front();
  TemporaryFolder folder;
  WorkOptions work{1, 0, folder.path(), 0};

  std::string table(const WorkOptions& options) const {
    PartialHeader header;
    return tally_text({}, sum_blocks(job, header, options));
  }

  std::filesystem::path checkpoint() const {
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
      if (entry.path().extension() == ".blocks") return entry.path();
    }
    return {};
  }

  std::size_t units_begun() const {
    const std::optional<std::string> text = read_bytes(checkpoint());
    return text ? read_tally(*text).second.batches.size() : 0;
  }
};

/// Stops the process, as a crash would, after a number of hand-ins.
class Crashing : public Dispatcher {
 public:
  Crashing(Ledger& ledger, int hand_ins) : ledger_(ledger), hand_ins_(hand_ins) {}
  std::optional<Ticket> next(std::optional<std::uint32_t> finished) override {
    return ledger_.next(finished);
  }
  void hand_in(Tally& tally) override {
    if (hand_ins_-- == 0) std::raise(SIGKILL);
    ledger_.hand_in(tally);
  }

 private:
  Ledger& ledger_;
  int hand_ins_;
};

int status_of_child(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    try {
      work();
    } catch (const std::runtime_error&) {
      _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

}  // namespace

TEST_CASE_FIXTURE(SavingRun, "a run that is killed again and again gives the same bytes") {
  const std::vector<Unit> units = list_units(job.bounds, 1);
  std::size_t begun = 0;
  for (int kill = 0; kill < 3; ++kill) {
    const int status = status_of_child([&] {
      Ledger ledger(job, units, {job_fingerprint(job, units), {}, ""}, work);
      Crashing crashing(ledger, 7);
      work_through(job, units, crashing, work);
    });
    REQUIRE(WTERMSIG(status) == SIGKILL);
    CHECK(std::exchange(begun, units_begun()) < units_begun());
  }
  CHECK(begun < units.size());
  CHECK((table(work) == table({})));
}

TEST_CASE_FIXTURE(SavingRun, "on a full disk a run goes on, and spares its last checkpoint") {
  const int status = status_of_child([&] {
    const rlimit limit{15'000, 15'000};
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, SIG_IGN);
    std::vector<std::string> notices;
    const Context listening{.notice = [&](const std::string& text) { notices.push_back(text); }};
    const TaskScope scope(listening);
    const bool is_right = table(work) == table({}) && notices.size() == 1 &&
                          test::contains(notices[0], "no checkpoint is saved");
    _exit(is_right ? 0 : 2);
  });
  REQUIRE(status == 0);
  CHECK(units_begun() > 0);
  CHECK(units_begun() < list_units(job.bounds, 1).size());
  CHECK((table(work) == table({})));
}

TEST_CASE_FIXTURE(SavingRun, "sums that ran out of memory half way are never saved") {
  const std::vector<Unit> units = list_units(job.bounds, 1);
  Ledger ledger(job, units, {job_fingerprint(job, units), {}, ""}, work);
  const auto tally_of = [&](std::uint32_t unit) {
    Tally tally{job.task.empty_tables(true), {{unit, Tally::whole_unit}}};
    tally.tables.lattices.entries(BlockVertices{{16, 16}})[0] = 1;
    return tally;
  };
  Tally first = tally_of(0), second = tally_of(1), from_another_thread = tally_of(2);
  ledger.hand_in(first);
  const auto hand_in_second = [&] {
    is_out_of_memory = true;
    ledger.hand_in(second);
  };
  REQUIRE_THROWS_AS(hand_in_second(), std::bad_alloc);
  ledger.hand_in(from_another_thread);
  Tally saved = read_tally(read_bytes(checkpoint()).value_or("")).second;
  CHECK(saved.tables.lattices.entries(BlockVertices{{16, 16}})[0].get_ui() == saved.batches.size());
}

TEST_CASE("tickets that join slices cover each unit once") {
  const Job job = plan_jobs({{named_lattice("sc"), observable_from_name("free-energy"), {}, 24}}).front();
  const std::vector<Unit> units = list_units(job.bounds, 2);
  Ledger ledger(job, units, {job_fingerprint(job, units), {}, ""}, {1, 0, {}, 0});
  std::vector<int> tickets_of(units.size());
  std::size_t tickets = 0;
  for (auto ticket = ledger.next(std::nullopt); ticket; ticket = ledger.next(ticket->unit), ++tickets) {
    for (std::uint32_t slice = 0; slice < ticket->count; ++slice) {
      ++tickets_of.at(ticket->unit + slice);
      REQUIRE((units[ticket->unit + slice].topology == units[ticket->unit].topology));
      REQUIRE(units[ticket->unit + slice].slice == units[ticket->unit].slice + slice);
    }
  }
  CHECK(tickets < units.size());
  CHECK(std::ranges::count(tickets_of, 1) == std::ssize(units));
}

TEST_CASE_FIXTURE(SavingRun, "a damaged checkpoint is not believed") {
  std::vector<std::filesystem::path> spent;
  work.spent_checkpoints = &spent;
  const std::string whole = table(work);
  REQUIRE(spent == std::vector{checkpoint()});
  std::string text = read_bytes(checkpoint()).value_or("");
  text[text.size() - 40] ^= 1;
  write_atomically(checkpoint(), text);
  CHECK((table(work) == whole));
}

TEST_CASE_FIXTURE(SavingRun, "a checkpoint says which problem it is of") {
  table(work);
  const PartialHeader header = read_tally(read_bytes(checkpoint()).value_or("")).first;
  CHECK_FALSE(header.is_shard);
  CHECK(problem_key(read_description(header.description).problems.at(0)) ==
        problem_key(job.problems().at(0)));
}

TEST_CASE_FIXTURE(SavingRun, "a stored checkpoint is taken up") {
  std::string path;
  SUBCASE("version 1") {
    path = "tests/formats/checkpoint-1.blocks";
  }
  SUBCASE("version 2") {
    path = "tests/formats/checkpoint-2.blocks";
  }
  const std::string sample = read_bytes(test::source_path(path)).value_or("");
  const auto [header, tally] = read_tally(sample);
  const std::vector<Unit> units = list_units(job.bounds, 1);
  REQUIRE(header.job == job_fingerprint(job, units));
  REQUIRE(tally.batches.size() < units.size());
  write_atomically(folder.path() / (header.job + "-1-of-1.blocks"), sample);
  WorkOptions from_scratch;
  from_scratch.witness = tally.tables.witness.has_value();
  CHECK((table(work) == table(from_scratch)));
}

}  // namespace lce::blocks
