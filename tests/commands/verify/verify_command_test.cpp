#include <doctest/doctest.h>

#include "tests/support/run_lce.hpp"

using namespace lce;
using namespace lce::test;

namespace {

ProgramResult verify_text(const std::string& options, const std::string& table) {
  return run_lce(words("verify --seconds 1 --input - " + options), {.input = table});
}

/// Changes each `stride`th digit from `start` on. No change may pass.
void check_digits(const std::string& options, const std::string& table, const std::string& start,
                  int stride) {
  CAPTURE(options);
  const ProgramResult sound = verify_text(options, table);
  REQUIRE_MESSAGE(sound.status == 0, sound.output, sound.errors);
  int digits = 0;
  for (std::size_t at = table.find(start); at < table.size(); ++at) {
    if (table[at] < '0' || table[at] > '9' || digits++ % stride != 0) continue;
    std::string changed = table;
    changed[at] = table[at] == '9' ? '8' : static_cast<char>(table[at] + 1);
    CHECK_MESSAGE(verify_text(options, changed).status != 0, changed);
  }
  CHECK(digits > stride);
}

std::string check_names(const Json& result) {
  std::string names;
  for (const Json& check : result.at("checks").items()) {
    if (check.at("outcome").text() == "passed") names += check.at("name").text() + "; ";
  }
  return names;
}

}  // namespace

TEST_CASE("the report says what was checked, in version 1 of its format") {
  const Json result = json_of(words("verify --fresh --engine graphs --components N --order 6"));
  const Json sample = parse_json(read_bytes(source_path("tests/formats/verification-1.json")).value_or(""));
  REQUIRE(!sample.keys().empty());
  for (const std::string& key : sample.keys()) CHECK(result.at(key).dump() == sample.at(key).dump());
}

TEST_CASE("each kind of series gets the checks that apply to it") {
  const auto check = [](const std::string& options, std::string_view expected) {
    const std::string names = check_names(json_of(words("verify --seconds 1 " + options)));
    CHECK_MESSAGE(contains(names, expected), options, ": ", names);
  };
  check("--model ising --lattice bcc --observable specific-heat --order 7", "degrees; Gaussian");
  check("--observable energy --lattice triangular --order 4", "N = -2, -4, ...; large N");
  check("--dynamical --order 4", "g1 = 1 against fixed links");
  check("--dynamical --components N --replicas R --order 3", "block engine at N = R = 1");
  check("--dynamical --observable link2 --order 4", "degrees");
  check("--dynamical --replicas 0 --observable overlap --order 2", "Gaussian limit");
  check("--field --observable chi2 --order 5", "shift of the spin; even v_n against no field");
  check("--model potts --set q=3 --order 4 --engine graphs", "block engine, in numbers");
  check("--model potts --set q=3 --order 4 --engine blocks", "graph engine");
}

TEST_CASE("one changed digit fails a table of polynomials, in each format") {
  const std::string chi4 = "--components N --observable chi4";
  check_digits(chi4, output_of(words("derive --order 3 --format json " + chi4)), "\"orders\"", 5);
  check_digits(chi4, output_of(words("derive --order 3 --format csv " + chi4)), "\n", 11);
  check_digits(chi4, output_of(words("table --order 3 " + chi4)), "K^0", 5);
  check_digits("--components 3",
               output_of(words("derive --order 3 --components 3 --variable tanh --format json")),
               "\"orders\"", 7);
}

TEST_CASE("a table passes after an editor or a spreadsheet has saved it") {
  CHECK(verify_text("", "Order;Coefficient;V2;Remarks\r\n0;1;1;\r\n1;6;2;one link\r\n").status == 0);
  std::string padded = "\n";
  for (const char letter : output_of(words("table --order 2")))
    padded += letter == '\n' ? " \r\n" : std::string(1, letter);
  CHECK(verify_text("", padded).status == 0);
  const std::string json = output_of(words("derive --order 2 --lattice bcc --format json"));
  CHECK(verify_text("", "// saved\n```json\n" + json + "```\n").status == 0);
}

TEST_CASE("numbers must be exact, or correctly rounded") {
  const std::string ising = "--model ising --variable tanh", phi4 = "--model phi4 --set lambda=1.1";
  check_digits(ising, "1 6 30 150 726 3510", "1", 2);
  check_digits(phi4, output_of(words("series --order 2 --digits 4 --format json " + phi4)),
               "\"coefficients\"", 1);
  CHECK(verify_text("--model nvector --components 3", "0.333 6.67e-1").status == 0);
  const ProgramResult truncated = verify_text("--model nvector --components 3", "0.333 6.66e-1");
  CHECK(truncated.status == 1);
  CHECK(contains(truncated.output, "at order 1: the coefficient is 6.66e-1, and should be 2/3"));
}

TEST_CASE("a file that is not the series asked for is refused") {
  const auto refused = [](const std::string& options, const std::string& table, std::string_view cause) {
    check_refused(words("verify --input - " + options), cause, {.input = table});
  };
  const std::string chi2 = output_of(words("derive --order 2 --format json"));
  refused("--observable chi4", chi2, "says 'chi2', but 'chi4' was asked for");
  refused("--lattice bcc", chi2, "lattice is 'sc', but 'bcc' was asked for");
  refused("--order 3", chi2, "ends at order 2");
  refused("--model nvector --components N", chi2, "closed forms");
  refused("--components 1", output_of(words("table --order 2 --components N")), "spins vector");
  const std::string ising = output_of(words("series --order 2 --model ising --lattice bcc --format json"));
  refused("--lattice sc", ising, "lattice is 'bcc', but 'sc' was asked for");
  refused("--model gaussian", ising, "model is 'ising', but 'gaussian' was asked for");
  refused("--observable mu2", ising, "says 'chi2', but 'mu2' was asked for");
  refused("--variable tanh", ising, "says 'K', but 'tanh' was asked for");
  refused("", "order,coefficient\n0,1\n1,6\n", "does not say of which model");
  refused("--model ising", chi2, "leave the model out");
  refused("", R"({"orders": [{"order": 0, "terms": [{"coefficient": "1", "powers": {"x": 1}}]}]})",
          "'x' is none of");
  refused("", "order,coefficient,v2\n1000,1,1\n", "line 2: the order must be");
  refused("", "", "is neither");
  refused("--model ising", R"({"coefficients": []})", "no coefficients");
}

TEST_CASE("a file that says which series it holds needs no options") {
  for (const std::string command :
       {"series --model ising --lattice bcc --observable chi4 --variable tanh --format json",
        "series --model nvector --components 3 --lattice square --couplings 1,-1/2 --extent 5,inf",
        "series --action phi^2+g*phi^4 --set g=1/3 --lattice hypercubic --dimension 4 --format sympy",
        "series --vertices v2=a,v4=2,rest=0 --set a=2 --links g1=1,g2=1/2,rest=0 --format latex",
        "derive --model ising --link-model plus-minus --set p=1/3 --replicas 0 --format mathematica",
        "derive --components N --lattice triangular --observable mu2 --format json",
        "derive --components 3 --dynamical --format json", "derive --field --format csv",
        "derive --model potts --set q=3 --joint --format json", "table --components N --lattice fcc"}) {
    const ProgramResult result = verify_text("", output_of(words(command + " --order 2")));
    CHECK_MESSAGE(result.status == 0, command, ": ", result.output, result.errors);
  }
}

TEST_CASE("options may complete what a file says, or name its model in another way") {
  const std::string heisenberg =
      output_of(words("series --model nvector --components 3 --order 3 --format json"));
  CHECK(verify_text("--model nvector", heisenberg).status == 0);
  CHECK(verify_text("--model nvector --components 1", output_of(words("series --model ising --order 3")))
            .status == 0);
  const std::string lattice = "--lattice-file " + source_path("tests/formats/lattice-1.toml").string();
  const std::string on_file = output_of(words("series --model ising --order 3 --format json " + lattice));
  check_refused(words("verify --input -"), "give its --lattice-file", {.input = on_file});
  CHECK(verify_text(lattice, on_file).status == 0);
  const ProgramResult bare = verify_text("--model ising --variable tanh", "1 8 56 392");
  CHECK(bare.status == 1);
  CHECK(contains(bare.errors, "assumed --observable chi2, --lattice sc\n"));
}

TEST_CASE("no table is compared with itself") {
  CHECK(check_names(json_of(words("verify --seconds 1 --observable energy --components N --order 5")))
            .starts_with("degrees"));
  const std::string own = "verify --seconds 1 --lattice diamond --order 3";
  CHECK(check_names(json_of(words(own))).starts_with("degrees"));
  CHECK(check_names(json_of(words(own + " --fresh"))).starts_with("N = 1 derived by itself"));
  CHECK(!contains(check_names(json_of(words("verify --components N --order 1"))), "N = -2"));
}
