#include <algorithm>
#include <random>

#include "tests/runtime/simulation/samples.hpp"

namespace lce::simulation {
namespace {

TEST_CASE("the usual names of the susceptibility") {
  for (const std::string name : {"chi",
                                 "CHI",
                                 "χ",
                                 "$\\chi$",
                                 "<chi>",
                                 "chi2",
                                 "chi_2",
                                 "X",
                                 "Susc",
                                 "Susc.",
                                 "sus",
                                 "Susceptibility",
                                 "chi_m",
                                 "ChiM",
                                 "magsus",
                                 "mag_susc",
                                 "Magnetic Susceptibility",
                                 "Susceptibility (χ)",
                                 "chi [1/J]",
                                 "chi(T)",
                                 "avg_chi",
                                 "susceptibility_per_spin",
                                 "chi_abs",
                                 "chi'",
                                 "Suszeptibilität",
                                 "suscettività",
                                 "X_M",
                                 "susc_mean"}) {
    check_reads("without errors", {both("L,beta,M," + name, "{L},{b},{m},{x}")});
  }
  for (const std::string name :
       {"chi_max", "chi2/dof", "1/chi", "log(chi)", "chi_E", "xi", "dchi/dT", "chi_err"})
    CHECK_REFUSAL(read_one(both("L,beta," + name, "{L},{b},{x}")), "Say which it is with --chi-column");
}

TEST_CASE("the usual names of the coupling, the temperature and the size") {
  for (const auto& [name, symbol] : std::map<std::string, std::string>{{"T", "T"},
                                                                       {"Temp.", "T"},
                                                                       {"temperature", "T"},
                                                                       {"Temperature (K)", "T"},
                                                                       {"T [J/kB]", "T"},
                                                                       {"kT", "T"},
                                                                       {"k_BT/J", "T"},
                                                                       {"T/J", "T"},
                                                                       {"Temperatura", "T"},
                                                                       {"1/T", "1/T"},
                                                                       {"β", "beta"},
                                                                       {"K", "K"},
                                                                       {"J", "J"},
                                                                       {"J/kT", "K"},
                                                                       {"Inverse temperature", "1/T"},
                                                                       {"kappa", "kappa"},
                                                                       {"h", "h"},
                                                                       {"1/(kT)", "1/T"}}) {
    const std::string pattern = both("L," + name + ",chi", "{L},{b},{x}");
    check_reads("without errors", {pattern});
    CHECK(read_one(pattern).coupling_name == symbol);
  }
  for (const auto& [name, symbol] : std::map<std::string, std::string>{{"l", "L"},
                                                                       {"Lattice Size", "L"},
                                                                       {"system_size", "L"},
                                                                       {"Lx", "L"},
                                                                       {"V", "V"},
                                                                       {"n_sites", "V"},
                                                                       {"N", "N"}}) {
    CHECK(read_one(both(name + ",T,chi", "{L},{b},{x}")).size_name == symbol);
  }
  check_reads("without errors",
              {both("N,L,J,T,chi", "1000,{L},1,{b},{x}"), both("L,t,T,x,chi", "{L},{i},{b},{m},{x}"),
               both("L,T,beta,chi", "{L},{m},{b},{x}"), both("size,T,chi", "{L}x{L},{b},{x}"),
               "# L = 16\nN,T,chi\n@16 500,{b},{x}\n# L = 48\nN,T,chi\n@48 100,{b},{x}"});
}

TEST_CASE("the error of chi is found under any usual name, wherever it stands") {
  for (const std::string name : {"e_chi",
                                 "chi_std",
                                 "errchi",
                                 "chierr",
                                 "dchi",
                                 "d_chi",
                                 "Δχ",
                                 "delta_chi",
                                 "sigma_chi",
                                 "σ(χ)",
                                 "err(chi)",
                                 "chi (error)",
                                 "Chi Error",
                                 "chiSEM",
                                 "chi.se",
                                 "Error in chi",
                                 "chi_jackknife_err",
                                 "Susc_SD",
                                 "dX",
                                 "Xerr",
                                 "uncertainty_chi"}) {
    check_reads("with errors", {both("L,T,chi,M,M_err," + name, "{L},{b},{x},{m},{s},{e}"),
                                both(name + ",L,T,M,err,chi", "{e},{L},{b},{m},{s},{x}")});
  }
  for (const std::string name :
       {"error", "err", "sigma", "std", "+-", "±", "Standard Deviation", "err2", "error.1"})
    check_reads("with errors",
                {both("L,T,M,error,chi," + name + ",C,err", "{L},{b},{m},{s},{x},{e},{m},{s}")});
  check_reads(
      "with errors",
      {both("L,T,chi,chi_var", "{L},{b},{x},{v}"), both("L,T,chi,variance", "{L},{b},{x},{v}"),
       both("L,T,chi,rel_err", "{L},{b},{x},{r}"), both("L,error,T,chi", "{L},{e},{b},{x}"),
       both("L,T,chi,sweeps,error", "{L},{b},{x},{i}000,{e}"), both("L,T,err,chi,err", "{L},{b},{s},{x},{e}"),
       both(",,M,M,chi,chi\n,,mean,sem,mean,sem\nL,T,,,,", "{L},{b},{m},{s},{x},{e}"),
       both("L,T,chi,chi_std,chi_sem", "{L},{b},{x},{s},{e}"),
       both("L,T,chi_abs,chi_abs_err,chi,chi_err", "{L},{b},{m},{s},{x},{e}")});
}

TEST_CASE("the error of another observable is not taken for that of chi") {
  for (const std::string name :
       {"M_err", "dM", "errM", "merr", "sigma_M", "var_M", "e_M", "chi_E_err", "chi_abs_err"})
    check_reads("without errors", {both("L,T,M,chi," + name, "{L},{b},{m},{x},{s}")});
  check_reads("without errors",
              {both("L,T,M,error,chi", "{L},{b},{m},{s},{x}"), both("L,sigma,T,chi", "{L},3,{b},{x}")});
  CHECK_REFUSAL(read_one(both("L,T,chi,M,err", "{L},{b},{x},{m},{s}")),
                "'err' may be the error of 'chi' or of 'M'");
  CHECK_REFUSAL(read_one(both("L,T,M,chi,err1,err2", "{L},{b},{m},{x},{s},{e}")), "may be 'err1' or 'err2'");
  CHECK_REFUSAL(read_one(both("L,T,chi,chi_e", "{L},{b},{x},{e}")), "--error-column");
  CHECK_REFUSAL(read_one(both("L,T,chi,chi_ci", "{L},{b},{x},{e}")), "may be an interval");
}

TEST_CASE("no column is dropped in silence") {
  const Simulation read = read_one(both("L,T,chi,eps,M", "{L},{b},{x},{e},{m}"));
  CHECK(read.notices.front() ==
        "data.txt: read 12 rows: L = 16, 48 from 'L', the temperature from 'T', chi from 'chi', no errors; "
        "not used: 'eps', 'M'");
  CHECK(has_notice(read, "'eps' may hold the errors of chi, and is not used; if so, give --error-column"));
  CHECK(has_notice(read_one(both("L,T,M,std,chi", "{L},{b},{m},{s},{x}")), "'std' may hold the errors"));
}

TEST_CASE("a value may carry its error") {
  for (const std::string cell :
       {"{x} +- {e}", "{x}+-{e}", "{x} +/- {e}", "{x}±{e}", "{x} \\pm {e}", "{x}({d})", "{x} ({d})",
        "{x}({e})", "({x}+/-{e})e+00", "{x}({d})e0", "{x}e0({d})"}) {
    check_reads("with errors",
                {both("# L beta chi", "{L} {b} " + cell), both("L,beta,chi", "{L},{b}," + cell),
                 both("", "{L}\t{b}\t" + cell), both("L T M chi", "{L} {b} {m} +- {s} " + cell)});
  }
  check_reads(
      "with errors",
      {both("L T chi +- err", "{L} {b} {x} +- {e}"), both("L T chi dchi", "{L} {b} {x} +- {e}"),
       both("L,T,chi,,err", "{L},{b},{x},+-,{e}"), both("L;T;chi ± error", "{L};{b};{x} ± {e}"),
       both("$L$ & $T$ & $\\chi$ \\\\\n\\hline", "{L} & {b} & ${x} \\pm {e}$ \\\\"),
       both("", "L={L} T={b} M={m} chi={x}+-{e}"), both("", "L: {L}, T: {b}, Susceptibility: {x} ± {e}")});
  const Simulation read =
      read_one("L;T;chi\n8;2,5;6,748(68)\n9;2,5;123(12)\n10;2,5;1,5(1,2)e-3\n11;2,5;12,3(14)");
  const std::vector errors = {0.068, 12.0, 1.2e-3, 1.4};
  for (std::size_t i = 0; i < errors.size(); ++i) CHECK(read.volumes.at(i).rows.at(0).error == errors[i]);
}

TEST_CASE("a column for each size") {
  for (const std::string header :
       {"T,L=16,L=48", "T,16,48", "T\\L,16,48", "T,chi_L16,chi_L48", "T,chi16,chi48", "x,L16,L48",
        "T,16x16,48x48", "T,chi (L = 16),chi (L = 48)", ",16,48", "T,N=16,N=48", "# L = 16, 48\nT,chi,chi"}) {
    check_reads("without errors", {header + "\n@16 {b},{x},{X}"});
  }
  check_reads("without errors",
              {"# T L = 16 L = 48\n@16 {b} {x} {X}", "T 48 16\n@16 {b} {X} {x}",
               "T,M_16,M_48,chi_16,chi_48\n@16 {b},{m},{m},{x},{X}", "T,16,48\n@16 {b},{x},\n@48 {b},NaN,{x}",
               "T_16,chi_16,T_48,chi_48\n@16 {b},{x},,\n@48 ,,{b},{x}"});
  check_reads("with errors",
              {"T,L=16,err,L=48,err\n@16 {b},{x},{e},{X},{E}", "T,16,48\n@16 {b},{x}({d}),{X}±{E}",
               "T,chi_L16,chi_L48,err_L48,err_L16\n@16 {b},{x},{X},{E},{e}",
               "T,chi16,dchi16,M16,dM16,chi48,dchi48\n@16 {b},{x},{e},{m},{s},{X},{E}",
               "T,M_L16,err_L16,chi_L16,err_L16,chi_L48,err_L48\n@16 {b},{m},{s},{x},{e},{X},{E}",
               ",L=16,,L=48,\nT,chi,error,chi,error\n@16 {b},{x},{e},{X},{E}"});
  CHECK_REFUSAL(read_one("T 16 48\n@16 {b} {x} {X}\n0.5 7"), "line 8, column '48': the cell is empty");
  CHECK(read_one("T,chi_4,chi_8,chi_16\n@16 {b},{x},{X},{m}").volumes.front().size == 4);
  CHECK_REFUSAL(read_one("T,chi2,chi4,chi6\n@16 {b},{x},{X},{m}"), "gives the size");
}

TEST_CASE("headers as programs write them") {
  const std::string row = "{L} {b} {m} {x} {e}";
  for (const std::string header :
       {"# L T Specific heat Magnetic susceptibility error", "L   T (K)   Heat capacity   chi   chi error",
        "# L, T, C, chi, err", "# columns: L T C chi err", "# 1:L 2:T 3:C 4:chi 5:err",
        "# (1) L (2) T (3) C v (4) chi (5) err", "%L\tT\tC\tchi\terr",
        "# column 1: L\n# column 2: T\n# column 3: C\n# column 4: chi\n# column 5: error of chi",
        "Number of MC cycles: 10000\nL T C chi err\n- [K] [J/K] [1/J] [1/J]",
        "# L T C chi err\n# these five words are more"}) {
    check_reads("with errors", {both(header, row)});
  }
  check_reads(
      "with errors",
      {"\"L\" \"T\" \"chi\" \"err\"\n@16 \"{i}\" {L} {b} {x} {e}\n@48 \"1{i}\" {L} {b} {x} {e}",
       both(",L,T,chi,err", "{i},{L},{b},{x},{e}"), both("Unnamed: 0,L,T,chi,err", "{i},{L},{b},{x},{e}"),
       both("method,L,T,chi,err", "wolff,{L},{b},{x},{e}"),
       both("| L | T | chi | err |\n|--|--|---|---|", "| {L} | {b} | {x} | {e} |")});
}

TEST_CASE("without a header the sequence of the columns decides") {
  check_reads("with errors", {both("", "{L} {b} {x} {e}"),
                              both("# Susceptibility vs inverse temperature", "{L} {b} {x} {e}"),
                              both("", "{b} {L} {x} {e}")});
  check_reads("without errors",
              {both("# Ising model data", "{L},{b},{x}"), both("Potts model, q = 2, run 7", "{L},{b},{x}")});
  check_reads("with errors", {"@16 {b} {x} {e} {X} {E}", "@16 {b} {x} {X} {e} {E}"}, {.sizes = {16, 48}});
  check_reads("without errors", {"@16 {b} {x} {X}", "T,small,large\n@16 {b},{x},{X}"}, {.sizes = {16, 48}});
  CHECK_REFUSAL(read_one(both("", "{L} {b} {m} {x} {e}")), "--chi-column");
  CHECK_REFUSAL(read_one("# L=16\n@16 {b} {s} {x}\n# L=48\n@48 {b} {s} {x}"), "or they are two observables");
}

TEST_CASE("options say it outright") {
  const DataOptions by_number{
      .size_column = "4", .temperature_column = "2", .chi_column = "5", .error_column = "1"};
  check_reads("with errors",
              {both("", "{e} {b} {m} {L} {x}"), both("chi,L,T,beta,err", "{e},{b},{m},{L},{x}")}, by_number);
  check_reads("with errors", {both("# a b c d", "{x} {L} {e} {b}")},
              {.volume_column = "B", .coupling_column = "d", .chi_column = "a", .error_column = "c"});
  check_reads("with errors", {"@16 {b} {m} {X} {x} {e} {E}"},
              {.sizes = {48, 16}, .chi_column = "3,4", .error_column = "6,5"});
  check_reads("without errors",
              {both("L,T,chi,err", "{L},{b},{x},nan"), both("L T chi", "{L} {b} {x}({d})"),
               both("", "{L} {b} {x} {m}")},
              {.error_column = "none"});
  check_reads("with errors", {both("", "{L} {b} {x} {e}")}, {.error_column = "4"});
  const std::string rivals = both("L,T,chi_abs,chi_conn", "{L},{b},{m},{x}");
  CHECK_REFUSAL(read_one(rivals), "chi may be 'chi_abs' or 'chi_conn'. Say which with --chi-column");
  check_reads("without errors", {rivals}, {.chi_column = "chi_conn"});
  CHECK_REFUSAL(read_one(rivals, {.chi_column = "7"}), "has no column '7'. Give a number from 1 to 4");
  CHECK_REFUSAL(read_one(rivals, {.chi_column = "3", .error_column = "3"}), "cannot hold two");
  CHECK_REFUSAL(read_one(both("L,K,T,chi", "{L},{m},{b},{x}")), "the coupling may be 'K' or 'T'");
}

TEST_CASE("observables and their errors in any sequence") {
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp): the same cases in every run
  const std::vector<std::string> errors = {"{}_err", "d{}", "err{}", "{}Std", "sigma_{}", "error", "+-"};
  for (int trial = 0; trial < 60; ++trial) {
    const auto error_of = [&, form = errors[random() % errors.size()]](const char* name) {
      return fmt::format(fmt::runtime(form), name);
    };
    const bool with_error = random() % 2 == 0;
    std::vector<std::pair<std::string, std::string>> groups = {
        {"L", "{L}"}, {"T", "{b}"}, {"sweeps", "1000"}};
    for (const char* name : {"E", "Mag", "Cv"}) groups.emplace_back(name + ("," + error_of(name)), "{m},{s}");
    groups.emplace_back(with_error ? "Chi," + error_of("Chi") : "Chi", with_error ? "{x},{e}" : "{x}");
    std::ranges::shuffle(groups, random);
    std::vector<std::string> names, cells;
    for (const auto& [name, cell] : groups) names.push_back(name), cells.push_back(cell);
    std::string pattern = both(joined(names, ","), joined(cells, ","));
    std::ranges::replace(pattern, ',', ",; \t"[random() % 4]);
    check_reads(with_error ? "with errors" : "without errors", {pattern});
  }
}

}  // namespace
}  // namespace lce::simulation
