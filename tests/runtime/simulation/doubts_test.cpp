#include "tests/runtime/simulation/samples.hpp"

namespace lce::simulation {
namespace {

Files against(const std::string& first, const std::string& second) {
  return {{"L16", first + " chi\n@16 {b} {x}"}, {"L48", second + " chi\n@48 {b} {x}"}};
}

TEST_CASE("variables that may differ by a factor are not mixed") {
  for (const auto& names :
       Files{{"beta", "kappa"}, {"K", "beta"}, {"J", "h"}, {"T", "T/Tc"}, {"T", "T/J"}, {"beta", "T/J"}})
    CHECK_REFUSAL(read_files(against(names.first, names.second)), "give all sizes against the same variable");
  CHECK(outcome(against("beta", "1/T")) == "without errors");
  CHECK(outcome(against("T", "Temp")) == "without errors");
  CHECK(has_notice(read_files(against("beta", "kappa"), {.coupling_column = "1"}), "as the same variable"));
  CHECK_REFUSAL(read_one("beta,chi_16,kappa,chi_48\n@16 {b},{x},{s},{X}"), "against the same variable");
  check_reads("without errors", {"T,beta,chi_16,chi_48\n@16 {m},{b},{x},{X}"});
}

TEST_CASE("a coupling without a name is said to be assumed") {
  const std::string rows = both("", "{L} {b} {x} {e}");
  CHECK(has_notice(read_one(rows), "called kappa; if it is the temperature, give --temperature-column 2"));
  const Simulation warm = read_one(rows, {.temperature_column = "2"});
  CHECK(warm.coupling_name == "T");
  CHECK(warm.notices.size() == 1);
  CHECK(has_notice(read_files({{"L16", "T chi\n@16 {b} {x}"}, {"L48", "@48 {b} {x}"}}), "is taken as T"));
}

TEST_CASE("the quality of a fit and a bond dimension are not the susceptibility") {
  check_reads("with errors", {both("L,beta,susc,error,chi2", "{L},{b},{x},{e},{m}"),
                              both("L,beta,chi2,chi_m,error", "{L},{b},{m},{x},{e}"),
                              both("L,beta,chi,susc,error", "{L},{b},{L},{x},{e}")});
  for (const std::string name : {"X", "chi_abs", "dof"})
    CHECK_REFUSAL(read_one(both("L,T,chi2," + name, "{L},{b},{m},{x}")), "may be the chi^2 of a fit");
  CHECK(has_notice(read_one(both("L,T,chi,chi_stag", "{L},{b},{x},{m}")),
                   "'chi_stag' may hold the susceptibility that is meant"));
}

TEST_CASE("chi divided by the volume is told from chi per site") {
  for (const std::string name : {"chi/V", "chi/N", "chi_over_V", "susc_per_volume", "chi_norm"}) {
    const std::string header = "L,T," + name, shrinking = header + "\n8,1,0.5\n16,1,0.4";
    CHECK_REFUSAL(read_one(shrinking), "divided by the volume once more");
    CHECK(has_notice(read_one(shrinking, {.chi_column = name}), "is not rescaled"));
    CHECK(read_one(header + "\n8,1,0.5\n16,1,1.7").volumes.at(1).rows.at(0).chi == 1.7);
  }
  CHECK(has_notice(read_one("L,T,chi\n8,1,0.5\n16,1,0.4"), "at a transition it grows with the size"));
}

TEST_CASE("numbers of jobs, states and sweeps are no sizes") {
  const auto files = [](const std::string& first, const std::string& second) {
    return Files{{first, "@16 {b} {x}"}, {second, "@48 {b} {x}"}};
  };
  for (const auto& names : Files{{"slurm-1201.out", "slurm-1202.out"},
                                 {"potts10.dat", "potts20.dat"},
                                 {"potts4.dat", "potts8.dat"},
                                 {"mcs1000.dat", "mcs2000.dat"},
                                 {"data_1000.dat", "data_2000.dat"},
                                 {"chi_0312.dat", "chi_0415.dat"},
                                 {"out_11.dat", "out_12.dat"},
                                 {"chi_16threads.dat", "chi_32threads.dat"},
                                 {"anneal10.dat", "anneal20.dat"}})
    CHECK_REFUSAL(read_files(files(names.first, names.second)), "--sizes");
  for (const auto& [first, second] : Files{{"chi_10.dat", "chi_20.dat"}, {"a16_seed4", "a32_seed4"}})
    CHECK(has_notice(read_files(files(first, second)), "are taken as sizes"));
  for (const std::string titles : {"1 2", "6 6", "5 6"})
    CHECK_REFUSAL(read_one(titles.substr(0, 1) + "\n@16 {b} {x}\n" + titles.substr(2) + "\n@48 {b} {x}"),
                  "--sizes");
}

TEST_CASE("errors in other forms are converted, refused or named") {
  for (const std::string name : {"err^2", "err**2", "chi_err_sq", "σ²"})
    check_reads("with errors", {both("L,T,chi," + name, "{L},{b},{x},{v}")});
  for (const std::string name : {"chi_err2", "error (2 sigma)", "chi_err (10^-3)", "chi_err (95%)"})
    CHECK_REFUSAL(read_one(both("L,T,chi," + name, "{L},{b},{x},{e}")), "--error-column");
  for (const std::string name : {"eps", "err_gamma_method"})
    CHECK(has_notice(read_one(both("L,T,chi,M," + name, "{L},{b},{x},{m},{e}")),
                     name + "' may hold the errors"));
  for (const std::string names : {"chi_lo,chi_hi", "chi_min,chi_max", "q16,q84"})
    CHECK(has_notice(read_one("L,T,chi," + names + "\n8,1,5,4.9,5.1\n16,1,9,8.8,9.3"),
                     "the ends of an interval"));
}

}  // namespace
}  // namespace lce::simulation
