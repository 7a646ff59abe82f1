#include "tests/runtime/simulation/samples.hpp"

namespace lce::simulation {
namespace {

std::string with_size(const std::string& pattern, int size) {
  return fmt::format(fmt::runtime(pattern), size);
}

TEST_CASE("a block for each size") {
  for (const std::string title :
       {"# L = {0}", "L={0}", "# {0}x{0}", "{0} x {0}", "Lattice size: {0}", "Lattice size {0}", "L,{0}",
        "\"L = {0}\"", "% N = {0}", "# 2D Ising, L = {0}, 1000 sweeps, bin size 50",
        "# N = 100000\n# L = {0}", "=== L{0} ===", "--- L = {0} ---", "# {0}^3 lattice, 10^6 steps",
        "# sizes: 16, 48\n# L = {0}"}) {
    const std::string small = with_size(title, 16), large = with_size(title, 48);
    check_reads(
        "with errors",
        {joined({small, "T,chi,err", "@16 {b},{x},{e}", "", large, "T,chi,err", "@48 {b},{x},{e}"}, "\n"),
         joined({"# T chi err", large, "@48 {b} {x} {e}", small, "@16 {b} {x} {e}"}, "\n"),
         joined({small, "@16 {b}\t{x}\t{e}\n\n", large, "@48 {b}\t{x}\t{e}"}, "\n")});
  }
  check_reads("with errors", {"# L = 16, 48\n@16 {b} {x} {e}\n\n\n@48 {b} {x} {e}",
                              "T chi_L16 err\n@16 {b} {x} {e}\nT chi_L48 err\n@48 {b} {x} {e}",
                              "L T chi err\n@16 {L} {b} {x} {e}\nerr chi T L\n@48 {e} {x} {b} {L}"});
}

TEST_CASE("blocks without sizes get them from the user") {
  const std::vector<std::string> blocks = {"@16 {b} {x} {e}\n\n\n@48 {b} {x} {e}",
                                           "@16 {b} {x} {e}\n@48 {b} {x} {e}",
                                           "T,chi,err\n@16 {b},{x},{e}\nT,chi,err\n@48 {b},{x},{e}"};
  check_reads("with errors", blocks, {.sizes = {16, 48}});
  for (const std::string& pattern : blocks) {
    CHECK_REFUSAL(read_one(pattern), "Give the sizes of the 2 files, blocks or columns with --sizes");
    CHECK_REFUSAL(read_one(pattern, {.sizes = {8, 16, 48}}),
                  "--sizes has 3, but the files, blocks or columns of the data need 2");
  }
  CHECK_REFUSAL(read_one(both("L T chi", "{L} {b} {x}"), {.sizes = {16, 48}}),
                "not needed, since 'L' gives the sizes");
  CHECK_REFUSAL(read_one("# L = 8\n# L = 16\n@16 {b} {x}\n# L = 48\n@48 {b} {x}"), "the size may be 8 or 16");
}

Files named(const std::string& small, const std::string& large) {
  return {{large, "# beta, chi, err\n@48 {b},{x},{e}"}, {small, "@16 {b} {x} {e}"}};
}

TEST_CASE("a file for each size") {
  for (const std::string name :
       {"data-L{0}.txt", "ising_{0}x{0}.dat", "L={0}/out.csv", "isingL{0}T2.5.txt", "run3/N100000_L_{0}.dat",
        "size{0}", "N{0}.csv", "chi_{0}.dat", "{0}/results.txt", "2D_q20_{0}.dat", "L8_to_L64/l{0}.dat",
        "N1000_{0}.txt", "out.{0}"}) {
    CAPTURE(name);
    CHECK(outcome(named(with_size(name, 16), with_size(name, 48))) == "with errors");
  }
  for (const Files& files :
       {named("a.txt", "b.txt"), named("run16.dat", "run48.dat"), named("out1.dat", "out2.dat")}) {
    CHECK_REFUSAL(read_files(files), "--sizes");
    CHECK(outcome(files, {.sizes = {48, 16}}) == "with errors");
  }
  CHECK(outcome(named("L1.txt", "L2.txt"), {.sizes = {48, 16}}) == "with errors");
  CHECK(outcome({{"a", "# 16x16 spins\n@16 {b} {x}"}, {"b", "L,T,chi\n@48 {L},{b},{x}"}}) ==
        "without errors");
  CHECK_REFUSAL(read_files({{"L8", "# L = 16\n@16 {b} {x}"}, {"L48", "@48 {b} {x}"}}),
                "the size may be 16 or 8");
  CHECK_REFUSAL(read_files(named("L16.txt", "N2304.txt")),
                "one may be a length and the other a number of sites");
  const Simulation boxes = read_files(named("4x4x4.txt", "4x4x16.txt"));
  CHECK(boxes.label(boxes.volumes[0].size) == "V = 64");
  CHECK(boxes.label(boxes.volumes[1].size) == "V = 256");
}

TEST_CASE("a size that is given once holds for the rows below") {
  const Simulation read = read_one("T,chi,Length\n1,2,16\n2,3\n3,4\n1,5,48\n2,6");
  CHECK(read.volumes.at(0).rows.size() == 3);
  CHECK(read.volumes.at(1).rows.size() == 2);
  CHECK_REFUSAL(read_one("L,T,chi\n16,1,2\n16,2,3\n,1,4\n48,2,5"), "line 4, column 'L': the cell is empty");
}

TEST_CASE("temperatures beside beta become 1/T") {
  const Simulation read = read_files({{"L8", "T chi\n2.5 3\n2 4"}, {"L16", "beta chi\n0.4 3\n0.5 4"}});
  CHECK(read.coupling_name == "beta");
  CHECK(read.volumes.at(0).rows.at(0).coupling == 0.4);
  CHECK_REFUSAL(read_files({{"L8", "T chi\n2.5 3"}, {"L16", "kappa chi\n0.4 3"}}),
                "against the same variable");
}

TEST_CASE("runs at one coupling are averaged, and their scatter counts if their errors are too small") {
  const auto first = [](const std::string& rows) {
    return read_one("L T chi err\n" + rows + "\n16 1 9 1").volumes.at(0).rows.at(0);
  };
  const Measurement agreeing = first("8 1 10 3\n8 1 11 4");
  CHECK(agreeing.chi == doctest::Approx(10.36));
  CHECK(agreeing.error == doctest::Approx(2.4));
  CHECK(first("8 1 10 0.1\n8 1 14 0.1").error == doctest::Approx(2));
  CHECK(first("8 1 10 3\n8 1 10 3").error == 3);
  CHECK(first("8 1 1 0\n8 1 2 0\n8 1 3 0").scatter == doctest::Approx(1 / std::sqrt(3)));
}

TEST_CASE("what is left out is said, and damaged rows are refused") {
  const std::string rows = both("L T chi", "{L} {b} {x}") + "\n";
  for (const std::string extra : {"16 0.1 0", "16 0.1 -2.2e-16", "Elapsed time: 12.3 s"}) {
    check_reads("without errors", {rows + extra});
    CHECK(has_notice(read_one(rows + extra), "line 14: "));
  }
  check_reads("without errors", {rows + "16 0 -nan"});
  for (const std::string extra :
       {"16 0.1 -1", "16 0.1 nan", "16 0.1", "16 abc def", "16 0.1 2 3", "16,0.1,2", "16 0.1 2±"})
    CHECK_REFUSAL(read_one(rows + extra), "line 14");
}

}  // namespace
}  // namespace lce::simulation
