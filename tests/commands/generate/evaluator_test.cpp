#include <cln/rational_io.h>
#include <cln/real.h>
#include <doctest/doctest.h>
#include <lce/evaluator.hpp>

#include <random>
#include <sstream>

#include "generator/package/package.hpp"
#include "generator/package/package_folder.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/run_lce.hpp"
#include "tests/support/symbols.hpp"

namespace lce::test {
namespace {

std::string text_of(const cln::cl_RA& value) {
  std::ostringstream text;
  cln::print_rational(text, 10, value);
  return text.str();
}

/// Enough symbols and powers to need both tails and heads, an empty order, and coefficients past 64 bits.
Expansion random_expansion(std::mt19937& random) {
  ExpansionBuilder builder(6, symbols_named({"N", "v2", "v4", "v6", "g1", "g2"}));
  builder.add(0, 5, {});
  for (int term = 0; term < 1500; ++term) {
    Monomial monomial;
    for (int symbol = 0; symbol < 6; ++symbol) monomial.push_back({symbol, static_cast<int>(random() % 5)});
    const Integer above = power(Integer(random() % 1000) + 1, 9) * (random() % 2 == 0 ? 1 : -1);
    builder.add(2 + static_cast<int>(random() % 5), above / Integer(1 + random() % 99), monomial);
  }
  return builder.finish();
}

TEST_CASE("a compiled package agrees with substitution, in every kind of number") {
  std::mt19937 random(7);
  const Expansion expansion = random_expansion(random);
  const TemporaryFolder folder;
  const std::string odd = "*/ \"\"\" @name@\n#error \\";
  const Package package = make_package(expansion, "random", {"chi2", odd, odd}, odd);
  for (const auto& file : package.files) CHECK_MESSAGE(!contains(file.second, "\n#error \\"), file.first);
  write_package(folder.path(), package, odd);
  const Evaluator evaluator(folder.path());
  REQUIRE(evaluator.symbols() == names_of(expansion.symbols));

  std::vector<double> points, expected;
  for (int point = 0; point < 45; ++point) {
    Substitutions named;
    std::vector<cln::cl_RA> values;
    for (const Symbol& symbol : expansion.symbols) {
      named[symbol] = (Integer(random() % 65) - 32) / Integer(16);
      values.emplace_back(to_string(named[symbol]).c_str());
      points.push_back(to_double(named[symbol]));
    }
    const std::vector<cln::cl_RA> exact = evaluator.exact(values);
    const std::vector<cln::cl_F> floats = evaluator.long_float({values.begin(), values.end()}, 60);
    const std::vector<double> doubles = evaluator.doubles({points.end() - 6, points.end()});
    const Expansion truth = substituted(expansion, named);
    for (int n = 0; n <= expansion.order(); ++n) {
      const Rational value = truth.orders[n].empty() ? Rational(0) : truth.orders[n].front().coefficient;
      expected.push_back(to_double(value));
      CHECK(text_of(exact[n]) == to_string(value));
      CHECK(to_double(abs(rational_from_string(text_of(cln::rational(floats[n]))) - value)) <=
            1e-55 * std::abs(expected.back()));
      CHECK(doubles[n] == doctest::Approx(expected.back()).epsilon(1e-11));
    }
  }
  const std::vector<double> batch = evaluator.batch(points);
  REQUIRE(batch.size() == expected.size());
  for (std::size_t i = 0; i < batch.size(); ++i)
    CHECK(batch[i] == doctest::Approx(expected[i]).epsilon(1e-11));

  CHECK_REFUSAL(evaluator.doubles({1}), "6 values");
  CHECK_REFUSAL(evaluator.batch(std::span(points).first(7)), "6 values");
}

TEST_CASE("a package of version 1 still loads") {
  const TemporaryFolder folder;
  REQUIRE(run_program({"tar", "xf", source_path("tests/formats/package-1.tar.gz")}, {.folder = folder.path()})
              .status == 0);
  CHECK(text_of(Evaluator(folder.path() / "package-1").exact({1, -2}).back()) == "148");
}

TEST_CASE("a folder that holds no package of a known version is refused") {
  const TemporaryFolder folder;
  CHECK_REFUSAL(Evaluator(folder.path()), "lce-package.json");
  write_file(folder, manifest_name, R"({"format": {"name": "lce-package", "version": 3}})");
  CHECK_REFUSAL(Evaluator(folder.path()), "later release");
  write_file(
      folder, manifest_name,
      R"({"format": {"name": "lce-package", "version": 1}, "name": "x", "files": {"src/../../x.cpp": ""}})");
  CHECK_REFUSAL(Evaluator(folder.path()), "outside the package");
}

}  // namespace
}  // namespace lce::test
