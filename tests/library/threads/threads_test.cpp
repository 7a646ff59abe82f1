#include <doctest/doctest.h>
#include <lce/lce.hpp>

#include <functional>
#include <future>

#include "tests/support/requests.hpp"

namespace lce::test {
namespace {

using Work = std::function<std::string()>;

/// Four threads share `jobs`. Each result must be what the same job gives alone.
void check_on_four_threads(const std::vector<Work>& jobs) {
  std::vector<std::string> results(jobs.size());
  std::vector<std::future<void>> threads(4);
  for (std::size_t first = 0; first < threads.size(); ++first) {
    threads[first] = std::async(std::launch::async, [&, first] {
      for (std::size_t job = first; job < jobs.size(); job += 4) results[job] = jobs[job]();
    });
  }
  for (std::future<void>& thread : threads) thread.get();
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    CAPTURE(job);
    CHECK(results[job] == jobs[job]());
  }
}

template <class Request, class Result>
Work job(Result (*task)(const Request&, const Context&), const std::string& fields) {
  return [=] { return printed(task(request_of<Request>(fields), {}), "json"); };
}

}  // namespace

TEST_CASE("24 derivations on four threads") {
  std::vector<Work> jobs;
  for (const std::string lattice : {"sc", "square", "triangular", "honeycomb"}) {
    // The closed forms of the last three go through GiNaC.
    for (const char* model : {"components=N order=9", "components=N order=6 engine=graphs",
                              "dynamical order=5", "model=nvector components=N order=7",
                              "model=blume-capel order=6 collected", "model=spin order=6 observable=chi4"})
      jobs.push_back(
          job<DeriveRequest, DeriveResult>(derive, "fresh threads=2 lattice=" + lattice + ' ' + model));
  }
  check_on_four_threads(jobs);
}

TEST_CASE("all kinds of task at once, sharing one cache") {
  std::vector<Work> jobs;
  for (const Work& work :
       {job(series, "model=phi4 set=lambda=1.1 lattice=fcc order=7"),
        job(series, "model=potts set=q=3 order=6"), job(scan, "model=phi4 vary=lambda=0.1:2:70 order=4"),
        job<AnalyzeRequest, AnalyzeResult>(analyze, "model=ising order=12"),
        job(monotony, "model=ising extent=4,4,4 order=12"),
        job<VerifyRequest, VerifyResult>(verify, "order=6 components=N"),
        job(list_graphs, "lines=4 model=nvector components=N")})
    jobs.insert(jobs.end(), 3, work);
  check_on_four_threads(jobs);
}

}  // namespace lce::test
