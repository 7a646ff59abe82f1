#include <doctest/doctest.h>
#include <lce/lce.hpp>

#include <chrono>
#include <cmath>
#include <cstdlib>
#include <thread>

#include "tests/support/requests.hpp"

namespace lce::test {
namespace {

/// The field at fault, a colon, and the message.
template <class Action>
std::string fault_of(const Action& action) {
  try {
    action();
  } catch (const RequestError& error) {
    return error.field() + ": " + error.what();
  }
  return "accepted";
}

std::string series_fault(const std::string& fields, const Context& context = {}) {
  return fault_of([&] { series(request_of<SeriesRequest>(fields), context); });
}

}  // namespace

TEST_CASE("an error names the field at fault") {
  for (const auto& [fields, field] : std::vector<std::pair<std::string, std::string>>{
           {"model=ising", "order"},
           {"model=ising order=-1", "order"},
           {"model=ising order=50", "order"},
           {"model=isng order=2", "model"},
           {"order=2", "model"},
           {"model=phi4 order=2", "set"},
           {"action=phi^^2 order=2", "action"},
           {"model=ising order=2 link_action=-u^2", "link_action"},
           {"model=ising order=2 observable=chi9", "observable"},
           {"model=ising order=2 extent=4,4", "extent"},
           {"model=ising order=2 lattice=hypercubic", "dimension"},
           {"model=ising order=2 lattice=", "lattice"},
           {"model_file=absent.toml order=2", "model_file"},
           {"model=ising order=2 variable=T", "variable"},
           {"model=ising order=2 engine=quick", "engine"},
           {"model=ising order=2 threads=0", "threads"}}) {
    const std::string fault = series_fault(fields);
    CAPTURE(fault);
    CHECK(fault.starts_with(field + ": "));
    CHECK_FALSE(contains(fault, "--"));
    CHECK_FALSE(contains(fault, "@("));
  }
}

TEST_CASE("each client spells the fields in its own way") {
  CHECK(series_fault("model=ising") ==
        "order: `order` is missing: give the highest power to keep, as in `order = \"10\"`");
  CHECK(series_fault("model=ising", {.spelling = command_spelling}) ==
        "order: --order is missing: give the highest power to keep, as in --order 10");
  const auto shouted = [](const Mention& mention) { return mention.field + '!'; };
  CHECK(series_fault("model=ising order=2 lattice=sc lattice_file=f", {.spelling = shouted}) ==
        "lattice: lattice! and lattice_file! contradict each other: give one");
}

TEST_CASE("lists in memory are checked as files are") {
  auto request = request_of<ScanRequest>("model=phi6 order=2");
  request.columns = {{"lambda", {1, 2}}, {"sigma", std::vector{1.0}}};
  CHECK(fault_of([&] { scan(request); }).starts_with("columns: the columns of the points differ in length"));
  request.columns = {{"lambda", {1, NAN}}};
  CHECK(fault_of([&] { scan(request); }) == "columns: `columns`: 'lambda' has the value nan");

  CanonicalRequest lopsided;
  lopsided.matrix = {{0, 1}, {2, 0}};
  CHECK(fault_of([&] { canonical(lopsided); }).starts_with("matrix: "));
  CHECK(fault_of([] {
          analyze(request_of<AnalyzeRequest>("coefficients=1 coefficients=2"));
        }).starts_with("coefficients: "));
  CHECK(fault_of([] { printed(CanonicalResult(), "latex"); }).starts_with("format: "));
}

TEST_CASE("each task says once that the cache is unusable") {
  const TemporaryFolder folder;
  const std::string usual = cache_path("");
  ::setenv("LCE_CACHE", write_file(folder, "no folder", "").c_str(), 1);
  int notices = 0;
  const auto request = request_of<SeriesRequest>("model=ising order=3 fresh also=bcc");
  for (int task = 1; task <= 2; ++task) {
    series(request, {.notice = [&](const std::string& line) { notices += contains(line, "not cached"); }});
    CHECK(notices == task);
  }
  ::setenv("LCE_CACHE", usual.c_str(), 1);
}

TEST_CASE("a derivation of hours reports progress and stops, all on the calling thread") {
  for (const char* fields : {"engine=blocks order=24 observable=mu2", "engine=graphs order=16"}) {
    CAPTURE(fields);
    const std::thread::id caller = std::this_thread::get_id();
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    bool is_on_caller = true;
    std::vector<ProgressReport> reports;
    const Context context{
        .notice = [&](const std::string&) { is_on_caller &= std::this_thread::get_id() == caller; },
        .progress = [&](const ProgressReport& report) { reports.push_back(report); },
        .cancelled =
            [&] {
              is_on_caller &= std::this_thread::get_id() == caller;
              return !reports.empty() || std::chrono::steady_clock::now() > deadline;
            }};
    CHECK_THROWS_AS(
        derive(request_of<DeriveRequest>(std::string("components=N fresh threads=2 ") + fields), context),
        Cancelled);
    CHECK(is_on_caller);
    REQUIRE(reports.size() >= 2);
    CHECK(reports.front().done > 0);
    CHECK(reports.back().done < 1);
    CHECK(reports.back().finished);
  }
  CHECK(series(request_of<SeriesRequest>("model=ising order=2 fresh")).coefficients.back().text == "30");
}

}  // namespace lce::test
