#include "tests/runtime/simulation/samples.hpp"

namespace lce::simulation {
namespace {

/// `pattern` for all rows of a size, joined by `separator`.
std::string along(int size, const std::string& pattern, const std::string& separator = ",") {
  const std::string rows = expanded(fmt::format("@{} {}", size, pattern));
  std::string line;
  for (const char c : rows.substr(0, rows.size() - 1)) line += c == '\n' ? separator : std::string(1, c);
  return line;
}

std::string along_both(const std::string& pattern, const std::string& separator = ",") {
  return along(16, pattern, separator) + separator + along(48, pattern, separator);
}

TEST_CASE("JSON records and columns") {
  const std::string record = R"({{"L": {L}, "T": {b}, "chi": {x}, "chi_err": {e}, "method": "wolff"}})";
  const auto lists = [](int size) {
    return fmt::format(R"("T": [{}], "chi": [{}], "err": [{}])", along(size, "{b}"), along(size, "{x}"),
                       along(size, "{e}"));
  };
  const auto indexed = [](const std::string& value) {
    return '{' + along_both(R"("{L}{i}": )" + value) + '}';
  };
  check_reads(
      "with errors",
      {"[\n" + along_both(record, ",\n") + "\n]", along_both(record, "\n"),
       "// a run\n[" + along_both(record) + ']',
       R"({"schema": {"fields": [{"name": "L"}]}, "data": [)" + along_both(record) + "]}", indexed(record),
       R"({"L":)" + indexed("{L}") + R"(,"T":)" + indexed("{b}") + R"(,"chi":)" + indexed("{x}") +
           R"(,"err":)" + indexed("{e}") + '}',
       R"({"columns": ["chi", "err", "L", "T"], "data": [)" + along_both("[{x},{e},{L},{b}]") + "]}",
       '[' + along_both("[{L},{b},{x},{e}]") + ']',
       '[' + along_both(R"({{"params": {{"L": {L}, "T": {b}}}, "chi": {{"mean": {x}, "err": {e}}}}})") + ']',
       R"({"16": {)" + lists(16) + R"(}, "48": {)" + lists(48) + "}}",
       R"({"L=16": {)" + lists(16) + R"(}, "L=48": {)" + lists(48) + "}}",
       R"([{"L": 16, )" + lists(16) + R"(}, {"L": 48, )" + lists(48) + "}]",
       "{\"L\": 16}\n@16 {b} {x} {e}\n{\"L\": 48}\n@48 {b} {x} {e}"});
  check_reads("without errors", {fmt::format(R"({{"T": [{}], "chi": {{"16": [{}], "48": [{}]}}}})",
                                             along(16, "{b}"), along(16, "{x}"), along(48, "{x}"))});
  CHECK_REFUSAL(read_one(R"([{"params": {"chi": 32}, "results": {"chi": 2.5}}])"), "two values for 'chi'");
  CHECK_REFUSAL(read_one("[" + along_both(record)), "not valid JSON");
  CHECK_REFUSAL(read_one(R"({"T": [1, 2, 3], "chi": [1, 2, 3, 4]})"), "do not have the same rows");
  CHECK_REFUSAL(read_one(R"({"T": [1, 2, 3], "chi": [[1, 2, 3]]})"), "lists without names");
  CHECK_REFUSAL(read_one(R"([{"L": 8, "T": 1, "chi": 2}, {"L": 9, "T": 1, "chi": null}])"),
                "as a table, line 3, column 'chi'");
}

TEST_CASE("the lines of a log") {
  for (const std::string line :
       {"L = {L}, T = {b}: chi = {x} +/- {e}, E = {m} +/- {s}", "[L={L}] T={b} => chi={x}({d})",
        "(L={L}, T={b}): chi={x}±{e}", "2024-03-12 10:15:07 INFO: L={L} T={b} -> chi={x} err={e}",
        "{{'L': {L}, 'T': {b}, 'chi': {x}, 'err': {e}}}"})
    check_reads("with errors", {both("", line)});
}

TEST_CASE("a bare size above each block") {
  check_reads("with errors",
              {"16\n@16 {b} {x} {e}\n\n48\n@48 {b} {x} {e}", "# 16\n@16 {b} {x} {e}\n# 48\n@48 {b} {x} {e}",
               "T,chi,err\n16,,\n@16 {b},{x},{e}\n48,,\n@48 {b},{x},{e}",
               "16\nT chi err\n@16 {b} {x} {e}\n48\nT chi err\n@48 {b} {x} {e}"});
  CHECK(outcome({{"L16", "1000\n@16 {b} {x}"}, {"L48", "2000\n@48 {b} {x}"}}) == "without errors");
}

TEST_CASE("a row for each size") {
  CHECK_REFUSAL(read_one("T,x,1.2,1.3,1.4,1.5,1.6\n8,1,2,3,4,2,1\n16,1,2,7,4,2,1"),
                "transposed, line 2, column 'T'");
  for (const std::string gap : {",", " ", "\t", ";"}) {
    const auto table = [&](const std::string& corner, const std::string& coupling, const std::string& lead) {
      return joined({corner, along(16, coupling, gap) + '\n' + lead + "16",
                     along(16, "{x}({d})", gap) + '\n' + lead + "48", along(48, "{x}({d})", gap)},
                    gap);
    };
    check_reads("with errors", {table("L\\T", "{b}", ""), table("Ising model\nbeta", "{b}", "L="),
                                table("L", "T={b}", ""), table("L", "{b}", "")});
    CHECK(read_one(table("L\\T", "{b}", "")).coupling_name == "T");
    CHECK(read_one(table("L\\T", "{b}", "")).size_name == "L");
  }
}

}  // namespace
}  // namespace lce::simulation
