#include <doctest/doctest.h>

#include <sstream>

#include "generator/cli/command.hpp"
#include "runtime/system/version.hpp"
#include "tests/support/run_lce.hpp"

using namespace lce;
using namespace lce::test;

namespace {

std::vector<std::string> split_lines(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// What bash offers for the last of the words `typed` after "lce", with a space after each.
std::string completions(const std::string& typed) {
  const std::string script = R"(COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lce; printf '%s ' "${COMPREPLY[@]}")";
  return run_program({"bash"}, {.input = output_of(words("help --format bash")) + "COMP_WORDS=(lce " + typed +
                                         ")\n" + script})
      .output;
}

}  // namespace

TEST_CASE("each command's help has examples that parse") {
  CHECK(output_of({"--version"}) == "lce " + std::string(version()) + "\n");
  for (const cli::Command& command : cli::commands()) {
    INFO(command.example);
    const std::string help = output_of({command.name, "--help"});
    CHECK(contains(output_of({"--help"}), command.name));
    CHECK(contains(help.substr(help.find("Example:")), "lce " + command.name));
    for (const std::string& line : split_lines(command.example)) {
      if (!line.starts_with("lce ")) continue;
      const std::string typed = line.substr(4, line.find_first_of("|><&") - 4);
      const auto parts = split_lines(run_program({"bash", "-c", "printf '%s\\n' " + typed}).output);
      CHECK_NOTHROW(cli::parse_arguments(cli::command_named(parts.at(0)), parts));
    }
  }
}

TEST_CASE("the manual, the man page and the completion have each command and option") {
  std::string manual;
  for (const auto& page : std::filesystem::directory_iterator(source_path("docs")))
    manual += read_bytes(page).value_or("");
  const std::string overview = read_bytes(source_path("docs/commands.md")).value_or("");
  std::string man = output_of(words("help --format man"));
  std::erase(man, '\\');
  for (const cli::Command& command : cli::commands()) {
    CAPTURE(command.name);
    CHECK(contains(overview, "| `" + command.name + "` |"));
    const std::size_t start = man.find(".SS &lce " + command.name);
    const std::string section = man.substr(start, man.find(".EE", start) - start);
    const std::string offered = completions(command.name + " --");
    for (const cli::OptionGroup& group : command.groups) {
      for (const cli::Option& option : group.options) {
        CAPTURE(option.name);
        CHECK(contains(manual, "--" + option.name));
        CHECK(contains(section, ".B &--" + option.name));
        CHECK(contains(offered, "--" + option.name + ' '));
      }
    }
  }
}

TEST_CASE("bash completes commands and values, and leaves file names alone") {
  CHECK(completions("m") == "monotony merge ");
  CHECK(completions("help ser") == "series ");
  CHECK(completions("series --lattice hon") == "honeycomb ");
  CHECK(completions("series --lattice = hon") == "honeycomb ");
  CHECK(completions("series --engine =") == "auto blocks graphs stars ");
  CHECK(completions("series --model-file ''") == " ");
  CHECK(completions("canonical ''") == " ");
}

TEST_CASE("a value may be negative or follow an equals sign") {
  const std::string spaced = output_of(words("series --components -2 --vertices v2=1,v4=5,rest=0 --order 3"));
  CHECK(contains(spaced, "216"));
  CHECK(output_of(words("series --components=-2 --vertices=v2=1,v4=5,rest=0 --order=3")) == spaced);
}

TEST_CASE("a wrong command line is refused with its cause") {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"seires", "did you mean 'series'?"},
      {"--order 3 series", "the command comes before"},
      {"table --ord 3", "did you mean '--order'?"},
      {"table -order 3", "did you mean '--order'?"},
      {"table", "--order is missing"},
      {"table --order", "--order needs a value"},
      {"table --order=", "--order needs a value"},
      {"table --order 2 --fresh=yes", "--fresh"},
      {"table –order 2", "typeset dash"},
      {"table --order --fresh", "--order needs a value"},
      {"table --order 1000", "from 0 to 60"},
      {"table --order -1", "from 0 to 60"},
      {"table --order 2.5", "whole number"},
      {"table --order 2 --order 3", "given twice"},
      {"table --order 2 sc", "unexpected 'sc'"},
      {"table --order 2 --lattice sqare", "did you mean 'square'?"},
      {"table --order 2 --observable chi9", "unknown observable"},
      {"table --order 2 --engine block", "did you mean 'blocks'?"},
      {"table --order 2 --lattice hypercubic", "needs --dimension"},
      {"table --order 2 --lattice hypercubic --dimension D", "the letter d"},
      {"table --order 2 --lattice bcc --dimension 4", "hypercubic only"},
      {"table --order 2 --lattice sc --lattice-file x.toml", "contradict"},
      {"table --order 2 --extent 4,1,4", "links a site to itself"},
      {"table --order 2 --extent 4,4", "needs 3 lengths"},
      {"table --order 2 --lattice complete --sites 4 --observable mu2", "positions"},
      {"table --order 2 --couplings 1,x+", "--couplings"},
      {"table --order 2 --threads 0", "--threads"},
      {"table --order 2 --memory 8", "such as 8G"},
      {"table --order 2 --also bccc", "did you mean 'bcc'?"},
      {"table --order 2 --replicas R", "dynamical links"},
      {"table --order 2 --out Bad-Name.cpp", "cannot name a table"},
      {"table --order 28 --out no/such.table", "folder that exists"},
      {"table --order 28 --out .", "is a folder"},
      {"table --order 60", "reaches order"},
      {"table --order 39 --observable energy", "needs free-energy to order 40"},
      {"table --order 30 --components N --dynamical --replicas R", "is in reach"},
  };
  for (const auto& [line, cause] : cases) check_refused(words(line), cause);
}

TEST_CASE("--out /dev/stdout adds to a redirected output") {
  const TemporaryFolder folder;
  const std::string log = write_file(folder, "log", "earlier\n");
  run_program({"bash", "-c", R"("$0" table --order 1 --out /dev/stdout >>"$1")", lce_program(), log});
  CHECK(read_bytes(log) == "earlier\n" + output_of(words("table --order 1")));
}

TEST_CASE("lce runs other programs even if its parent ignores their end") {
  const std::string script = R"(exec env --ignore-signal=CHLD "$0" graphs --lines 1 --format svg)";
  CHECK(contains(run_program({"bash", "-c", script, lce_program()}).output, "<svg"));
}

TEST_CASE("a closed pipe ends lce quietly, and a full disk with a message") {
  const std::string lce = shell_line({lce_program()});
  const ProgramResult piped =
      run_program({"bash", "-c", "trap '' PIPE; " + lce + " derive --components N --order 16 | head -c 1"});
  CHECK(piped.output.size() == 1);
  CHECK(piped.errors.empty());

  const ProgramResult full = run_program({"bash", "-c", lce + " table --order 2 > /dev/full"});
  CHECK(full.status == 1);
  CHECK(contains(full.errors, "No space left"));
}

TEST_CASE("a shared option without effect is accepted, unless its value would need one") {
  const std::string listing = "graphs --lines 2";
  CHECK(output_of(words(listing + " --digits 30 --threads 2 --fresh --engine graphs --variable K")) ==
        output_of(words(listing)));
  CHECK(output_of(words("derive --order 2 --digits 5")) == output_of(words("derive --order 2")));
  check_refused(words(listing + " --variable tanh"), "--variable");
  check_refused(words(listing + " --engine blocks"), "--engine");
  check_refused(words(listing + " --threads 0"), "--threads");
  check_refused(words("derive --order 2 --digits 1e9"), "--digits");
}
