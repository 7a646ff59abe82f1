#include <doctest/doctest.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "runtime/system/suggest.hpp"
#include "tests/support/format_sample.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

using Lines = std::vector<std::string>;

std::string potts_path(int states) {
  return source_path("docs/examples/potts" + std::to_string(states) + ".csv");
}

/// The rows of numbers.
Lines potts_rows(int states) {
  std::istringstream text(read_bytes(potts_path(states)).value_or(""));
  Lines rows;
  for (std::string line; std::getline(text, line);) {
    if (line[0] != '#' && line[0] != 'L') rows.push_back(line);
  }
  return rows;
}

Json criterion_of(const std::string& text) {
  return json_of(words("monotony --data -"), {.input = text});
}

std::string with_letter(std::string text, char from, char to) {
  std::ranges::replace(text, from, to);
  return text;
}

TEST_CASE("the Potts model is second order for q = 2 and first order for q = 20, with or without errors") {
  for (const auto& [states, verdict] : {std::pair(2, "second-order"), std::pair(20, "first-order")}) {
    CHECK(json_of({"monotony", "--data", potts_path(states)}).at("verdict").text() == verdict);
    Lines rows = potts_rows(states);
    for (std::string& row : rows) row.resize(row.rfind(','));
    CHECK(criterion_of("V,beta,chi\n" + joined(rows, "\n")).at("verdict").text() == verdict);
  }
}

TEST_CASE("data read the same however they are saved") {
  Lines rows = potts_rows(20);
  const std::string body = joined(rows, "\n");
  const Json expected = criterion_of("L,kappa,chi,error\n" + body);
  std::string wide = "\xff\xfe";
  for (const char letter : "l\tKappa\tCHI\tError\n" + with_letter(body, ',', '\t')) wide += {letter, '\0'};
  std::ranges::reverse(rows);
  for (const std::string& text :
       {body, wide, "# L kappa chi err\n" + with_letter(body, ',', ' '),
        "\xef\xbb\xbfRun 7\n\nL;κ;χ;error\n" + with_letter(with_letter(body, ',', ';'), '.', ','),
        "L,beta,chi,dchi\r\n" + joined(rows, "\r\n\r\n"), joined({body, body}, "\n")}) {
    const Json result = criterion_of(text);
    for (const char* key : {"verdict", "peaks", "comparisons"})
      CHECK(result.at(key).dump() == expected.at(key).dump());
  }
}

/// Rows for two invented peaks with the shape of the square Ising model's, at beta = 0.44 - 0.4 / L. The
/// arguments of `form` are L, beta, T, chi, its error, and chi for L = 48.
std::string ising_rows(int size, const std::string& form, double error = 0.01) {
  const auto chi = [](int of, double beta) {
    return 0.1 * std::pow(of, 1.75) / std::pow(1 + std::pow(2 * of * (beta - 0.44 + 0.4 / of), 2), 0.875);
  };
  std::string rows;
  for (int i = 0; i <= 20; ++i) {
    const double beta = 0.38 + 0.005 * i;
    rows += fmt::format(fmt::runtime(form + "\n"), size, beta, 1 / beta, chi(size, beta),
                        error * chi(size, beta), chi(48, beta));
  }
  return rows;
}

std::string ising_table(const std::string& header, const std::string& form, double error = 0.01) {
  return header + "\n" + ising_rows(16, form, error) + ising_rows(48, form, error);
}

TEST_CASE("every shape of file gives the verdict") {
  for (const std::string& text :
       {ising_table("L,T,chi", "{0},{2},{3}"), ising_table("# L beta chi", "{0} {1} {3} +- {4}"),
        "beta,L=16,L=48\n" + ising_rows(16, "{1},{3},{5}"),
        "# L = 16\nbeta,chi\n" + ising_rows(16, "{1},{3}") + "\n# L = 48\nbeta,chi\n" +
            ising_rows(48, "{1},{3}")}) {
    CHECK(criterion_of(text).at("verdict").text() == "second-order");
  }
  const TemporaryFolder folder;
  for (const int size : {16, 48})
    write_file(folder, fmt::format("data-L{}.txt", size),
               "# beta, chi, err\n" + ising_rows(size, "{1},{3},{4}"));
  const ProgramResult files =
      run_lce(words("monotony --data data-L16.txt --data data-L48.txt"), {.folder = folder.path()});
  CHECK(contains(files.output, "verdict: second-order"));
  CHECK(files.errors ==
        "lce: data-L16.txt, data-L48.txt: read 42 rows: L = 16, 48 from the names of the files, the coupling "
        "from 'beta', chi from 'chi', its error from 'err'\n");
}

TEST_CASE("large errors leave the verdict open, whatever their column is called") {
  for (const std::string name : {"e_chi", "chi_std", "errchi"})
    CHECK(criterion_of(ising_table("L,beta,chi," + name, "{0},{1},{3},{4}", 0.4)).at("verdict").text() ==
          "inconclusive");
}

TEST_CASE("data in T are reported in T, and keep their verdicts") {
  const Json result = criterion_of(ising_table("L,T,chi,err", "{0},{2},{3},{4}"));
  CHECK(result.at("coupling_name").text() == "T");
  const Json position = result.at("peaks").items().at(0).at("position");
  CHECK(std::abs(std::stod(position.at("value").text()) - 1 / 0.415) <
        std::stod(position.at("error").text()));
  for (const auto& [states, verdict] : {std::pair(2, "second-order"), std::pair(20, "first-order")}) {
    Lines rows = potts_rows(states);
    for (std::string& row : rows) {
      const std::size_t from = row.find(',') + 1, length = row.find(',', from) - from;
      row.replace(from, length, fmt::format("{}", 1 / std::stod(row.substr(from, length))));
    }
    CHECK(criterion_of("L,T,chi,err\n" + joined(rows, "\n")).at("verdict").text() == verdict);
  }
}

TEST_CASE("runs at one coupling are averaged with a notice, and repeated rows without") {
  const std::string body = joined(potts_rows(2), "\n");
  const auto notices = [](const std::string& text) {
    return run_lce(words("monotony --data -"), {.input = text}).errors;
  };
  CHECK_FALSE(contains(notices(body + "\n" + body), "averaged"));
  CHECK(contains(notices("8,0.3,2.35,0.01\n" + body), "such as lines 1 and 2, are averaged"));
}

TEST_CASE("data that stay at the top of the peaks cannot decide") {
  Lines rows = potts_rows(20);
  std::erase_if(rows,
                [](const std::string& row) { return row.starts_with("16,") && !row.starts_with("16,0.84"); });
  const Json result = criterion_of(joined(rows, "\n"));
  CHECK(result.at("verdict").text() == "inconclusive");
  CHECK(result.at("causes").items().at(0).at("cause").text() == "too-close-to-peak");
}

TEST_CASE("simulation data are drawn, and their document keeps its keys") {
  const TemporaryFolder folder;
  check_has_keys_of(
      json_of({"monotony", "--data", potts_path(2), "--plot", "r.svg"}, {.folder = folder.path()}),
      "tests/formats/monotony-data-1.json");
  CHECK(contains(read_bytes(folder.path() / "r.svg").value_or(""), ">L = 24<"));
}

TEST_CASE("bad data are refused with the cause and the line") {
  const Lines rows = potts_rows(2);
  const auto check_rows = [](const Lines& lines, std::string_view cause,
                             const std::string& header = "L,kappa,chi,error\n") {
    check_refused(words("monotony --data -"), cause, {.input = header + joined(lines, "\n")});
  };
  const auto with_row = [&](const std::string& row) {
    Lines changed = rows;
    changed[4] = row;
    return changed;
  };
  check_rows({rows.begin(), rows.begin() + 45}, "line 2: there is only one volume");
  check_rows({rows.begin(), rows.begin() + 60}, "line 61: L = 24 has no peak");
  check_rows({rows.begin(), rows.begin() + 48}, "a peak needs 5 rows");
  check_rows(with_row("8,0.32,n/a,0.01"), "line 6");
  check_rows(with_row("8,0.32,-1,0.01"), "line 6: chi must be positive");
  check_rows(with_row("8,0.32,2.8,-0.01"), "line 6: an error cannot be negative");
  check_rows(with_row("0,0.32,2.8,0.01"), "line 6: L must be positive");
  check_rows(rows, "no column is named kappa", "L,step,chi,error\n");
  check_rows({}, "no rows");
  check_refused({"monotony", "--data", potts_path(2), "--extent", "4,4,4"}, "contradict");
  check_refused(words("monotony --data - --coupling-column 1 --temperature-column 2"), "contradict");
  check_refused(words("monotony --data - --sizes 8,0"), "--sizes: a size must be positive");
  check_refused({"monotony", "--data", potts_path(2), "--data", ""}, "--data needs a value");
  check_refused(words("monotony --model ising --extent 4,4,4 --chi-column 3"), "needs --data");
}

}  // namespace
}  // namespace lce::test
