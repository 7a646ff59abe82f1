#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <queue>
#include <random>

#include "generator/engines/long_run.hpp"
#include "generator/engines/running/schedule.hpp"
#include "generator/engines/running/trials.hpp"
#include "runtime/system/context.hpp"

namespace lce {

// The clock is simulated. The true times scatter a hundredfold about a power of the nominal costs.
TEST_CASE("a schedule does each piece once, and knows the time early though the nominal costs mislead") {
  for (const double power : {0.5, 1.0, 1.5}) {
    CAPTURE(power);
    std::mt19937 generator(7);
    std::uniform_real_distribution scatter(-1.0, 1.0);
    std::vector<Schedule::Piece> pieces;
    std::vector<double> seconds;
    for (int piece = 0; piece < 5000; ++piece) {
      pieces.push_back({1e6 / (piece + 30), piece % 2});
      seconds.push_back(std::pow(pieces.back().cost, power) * (piece % 2 == 0 ? 1 : 20) *
                        std::pow(10, scatter(generator)));
    }
    Schedule schedule(pieces);
    std::priority_queue<std::pair<double, std::size_t>, std::vector<std::pair<double, std::size_t>>,
                        std::greater<>>
        ends;
    std::vector<int> begun(pieces.size());
    const auto begin = [&](double time) {
      if (const std::optional<std::size_t> piece = schedule.begin_next(time)) {
        ++begun[*piece];
        ends.emplace(time + seconds[*piece], *piece);
      }
    };
    for (int worker = 0; worker < 4; ++worker) begin(0);
    std::vector<std::pair<double, double>> forecasts;
    while (!ends.empty()) {
      const auto [time, piece] = ends.top();
      ends.pop();
      schedule.finish(piece, time);
      begin(time);
      forecasts.emplace_back(time, time + schedule.seconds_left());
    }
    CHECK(std::ranges::count(begun, 1) == std::ssize(begun));
    const double total = forecasts.back().first;
    double worst = 1;
    for (const auto& [time, forecast] : forecasts) {
      if (time > total / 50) worst = std::max({worst, forecast / total, total / forecast});
    }
    CHECK(worst < 3);
  }
}

TEST_CASE("a trial is stopped at its limit, keeps its notices, and ends with its task") {
  bool is_cancelled = false;
  int notices = 0;
  const Context context{.notice = [&](const std::string&) { ++notices; },
                        .cancelled = [&] { return is_cancelled; }};
  const TaskScope scope(context);
  const auto endless = [] {
    for (notice("from a trial");;) check_cancelled();
  };
  CHECK_FALSE(cpu_seconds_of(endless, 0.01).has_value());
  CHECK(notices == 0);
  is_cancelled = true;
  CHECK_THROWS_AS(cpu_seconds_of(endless, 1000), Cancelled);
}

TEST_CASE("a long run is announced once, with the larger of its two estimates") {
  std::vector<std::string> notices;
  const Context context{.notice = [&](const std::string& text) { notices.push_back(text); }};
  const TaskScope scope(context);
  WorkOptions work;
  work.threads = 1;
  const auto announce = [&](double by_trials, double by_pace) {
    notices.clear();
    announced({"it", by_trials, [] { notice("warned"); }}, true, work).forecast(by_pace);
    return notices;
  };
  const std::vector<std::string> hours = {"warned", "deriving it will take roughly 3.0 h on 1 core"};
  CHECK(announce(1, 2).empty());
  CHECK(announce(1, 10800) == hours);
  CHECK(announce(10800, 100) == hours);
  notices.clear();
  announced({"it", 1, [] { notice("warned"); }, 1000}, true, work);
  CHECK(notices == std::vector<std::string>{"warned"});
}

}  // namespace lce
