#include <doctest/doctest.h>

#include "generator/engines/stars/star_engine.hpp"
#include "generator/engines/stars/summing/pieces.hpp"
#include "runtime/system/context.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::stars {
namespace {

/// A run that saves a checkpoint after every piece.
struct SavingRun {
  Problem problem{named_lattice("sc"), observable_from_name("chi2"),
                  star_variables({{2, LinkValues::diluted}}), 13};
  TemporaryFolder folder;
  WorkOptions work{1, 0, folder.path(), 0};
  std::string notices;

  std::filesystem::path checkpoint() const {
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
      if (entry.path().extension() == ".stars") return entry.path();
    }
    return {};
  }

  Expansion resumed() {
    const Context listening{.notice = [&](const std::string& text) { notices += text; }};
    const TaskScope task(listening);
    return derive_by_stars(problem, work);
  }

  /// Leaves the checkpoint of a run that has done only every other piece, and gives its contents.
  std::pair<PartialHeader, Pieces> interrupted() const {
    derive_by_stars(problem, work);
    auto stored = read_pieces(read_bytes(checkpoint()).value_or(""));
    REQUIRE(stored.second.size() > 20);
    std::erase_if(stored.second, [](const auto& piece) { return piece.first % 2 == 1; });
    write_atomically(checkpoint(), pieces_text(stored.first, stored.second));
    return stored;
  }
};

}  // namespace

TEST_CASE_FIXTURE(SavingRun, "a run goes on from its checkpoint") {
  const Expansion table = derive_by_stars(problem, {});
  auto [header, pieces] = interrupted();
  CHECK(resumed() == table);
  CHECK(test::contains(notices, "checkpoint"));

  // Finished pieces are not made again, so one that is garbled shows.
  pieces[2] = "x ";
  write_atomically(checkpoint(), pieces_text(header, pieces));
  CHECK_REFUSAL(resumed(), "damaged");
}

TEST_CASE_FIXTURE(SavingRun, "a damaged checkpoint is reported, and the run starts again") {
  interrupted();
  std::string text = read_bytes(checkpoint()).value_or("");
  text[text.size() / 2] ^= 1;
  write_atomically(checkpoint(), text);
  CHECK(resumed() == derive_by_stars(problem, {}));
  CHECK(test::contains(notices, "damaged"));
}

}  // namespace lce::stars
