#include <doctest/doctest.h>
#include <lce/error.hpp>

#include <algorithm>
#include <atomic>

#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/run_lce.hpp"

using namespace lce;
namespace fs = std::filesystem;

TEST_CASE("the checksum is FNV-1a, by the test vectors of its authors") {
  CHECK(checksum("") == "cbf29ce484222325");
  CHECK(checksum("foobar") == "85944171f73967e8");
}

TEST_CASE("a slip gets the nearest name, and a stranger gets none") {
  const std::vector<std::string> names = {"ising", "spin", "nvector", "blume-capel"};
  for (const char* typed : {"isng", "isign", "ISING", "isi"}) CHECK(nearest_name(typed, names) == "ising");
  CHECK(nearest_name("blume_capel", names) == "blume-capel");
  CHECK(!nearest_name("heisenberg", names));
  CHECK(in_quotes("a\nb\033") == "'a b '");
  CHECK(unknown_name("model", std::string(100000, 'x'), names).size() < 200);
}

TEST_CASE("JSON keeps its order, its long numbers and awkward text") {
  const std::string awkward = "a\"b\\c\n\x01φ", digits = "123456789012345678901234567890";
  const Json document = json_document("sample", 1).set("z", awkward).set("a", Json::number(digits));
  const Json read = parse_json(document.dump());
  CHECK(read.keys() == std::vector<std::string>{"format", "z", "a"});
  CHECK(read.at("z").text() == awkward);
  CHECK(read.at("a").text() == digits);
  CHECK_THROWS_AS(parse_json("{\"a\": }"), InputError);
  CHECK_THROWS_AS(parse_json(std::string(100000, '[')), InputError);
}

TEST_CASE("a file is replaced whole, through a link, and a failure leaves nothing") {
  const TemporaryFolder folder;
  const fs::path file = test::write_file(folder, "file", "old");
  fs::create_symlink(file, folder.path() / "link");
  write_atomically(folder.path() / "link", "new");
  CHECK(read_bytes(file) == "new");
  CHECK_THROWS_WITH(write_atomically(folder.path() / "no" / "file", "x"), doctest::Contains("no/file"));
  CHECK_THROWS_WITH(write_atomically("/dev/full", "x"), doctest::Contains("No space"));
  CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 2);
  CHECK(!read_bytes(folder.path() / "missing"));
}

TEST_CASE("a replaced file keeps its permissions") {
  const TemporaryFolder folder;
  const fs::path file = test::write_file(folder, "file", "old");
  for (const fs::perms permissions : {fs::perms(0600), fs::perms(0666)}) {
    fs::permissions(file, permissions);
    write_atomically(file, "new");
    CHECK(fs::status(file).permissions() == permissions);
  }
}

TEST_CASE("a cache folder is closed to other users") {
  fs::create_directories(cache_path("open"));
  fs::permissions(cache_path("open"), fs::perms::all);
  CHECK(fs::status(cache_folder("open")).permissions() == fs::perms::owner_all);
  CHECK(fs::status(cache_folder("new/inner")).permissions() == fs::perms::owner_all);
}

TEST_CASE("a cache folder loses the old drafts of killed runs, and nothing else") {
  const fs::path folder = cache_folder("drafts");
  for (const char* name : {".lce-1-0", ".lce-2-0", "entry"}) write_atomically(folder / name, "x");
  for (const char* name : {".lce-1-0", "entry"})
    fs::last_write_time(folder / name, fs::file_time_type::clock::now() - std::chrono::days(2));
  cache_folder("drafts");
  CHECK(!fs::exists(folder / ".lce-1-0"));
  CHECK(fs::exists(folder / ".lce-2-0"));
  CHECK(fs::exists(folder / "entry"));
}

TEST_CASE("words reach a program as they are, directly or by way of a shell") {
  const std::vector<std::string> command = {"printf", "[%s]", "a b", "it's", "$HOME;`x`", ""};
  CHECK(run_program(command).output == "[a b][it's][$HOME;`x`][]");
  CHECK(run_program({"sh", "-c", shell_line(command)}).output == run_program(command).output);
  const std::string large(1 << 20, 'x');
  CHECK(run_program({"cat"}, {.input = large}).output == large);
  CHECK(run_program({"sh", "-c", "exit 3"}).status == 3);
  CHECK_THROWS_AS(run_program({"lce-no-such-program"}), MissingProgram);
}

TEST_CASE("parallel work visits each index once, and passes on a failure") {
  for (const int threads : {1, 2, 5}) {
    std::vector<std::atomic<int>> visits(1000);
    std::vector<long> sums(threads);
    parallel_for(visits.size(), threads, [&](std::size_t index, int worker) {
      ++visits[index];
      sums.at(worker) += static_cast<long>(index);
    });
    long total = 0;
    for (const long sum : sums) total += sum;
    CHECK(total == 999 * 1000 / 2);
    CHECK(std::count(visits.begin(), visits.end(), 1) == 1000);
    const auto failing = [](std::size_t index, int /*worker*/) {
      if (index == 7) throw InputError("seven");
    };
    CHECK_THROWS_AS(parallel_for(100, threads, failing), InputError);
  }
}

TEST_CASE("a duration takes a unit that suits it") {
  CHECK(duration_text(40) == "40 s");
  CHECK(duration_text(720) == "12 min");
  CHECK(duration_text(12600) == "3.5 h");
}
