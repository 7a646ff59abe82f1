#include <doctest/doctest.h>
#include <lce/evaluator.hpp>
#include <lce/lce.hpp>

#include <cmath>

#include "tests/support/requests.hpp"

namespace lce::test {

TEST_CASE("a series holds exact or rounded numbers") {
  SeriesRequest request;
  request.model = "ising";
  request.lattice = "square";
  request.order = 6;
  request.variable = "tanh";
  std::string texts;
  for (const SeriesResult::Number& number : series(request).coefficients) {
    texts += number.text + ' ';
    CHECK(number.exact);
    CHECK(number.value == std::stod(number.text));
  }
  CHECK(texts == "1 4 12 36 100 276 740 ");  // OEIS A002906

  // For exp(-phi^4), <phi^2> = Gamma(3/4) / Gamma(1/4).
  const SeriesResult::Number v2 =
      series(request_of<SeriesRequest>("action=phi^4 order=0 digits=12")).coefficients.at(0);
  CHECK_FALSE(v2.exact);
  CHECK(v2.value == doctest::Approx(std::tgamma(0.75) / std::tgamma(0.25)).epsilon(1e-11));
}

TEST_CASE("a double is the decimal that was typed") {
  CHECK(Value(1.1).text() == "1.1");
  CHECK(Value(1.1F).text() == "1.1");
  SeriesRequest request = request_of<SeriesRequest>("model=nvector order=0");
  request.components = 2.5;
  CHECK(series(request).coefficients.at(0).text == "2/5");
}

TEST_CASE("polynomials print in every format from either layout") {
  auto request = request_of<DeriveRequest>("components=N order=4");
  const DeriveResult expanded = derive(request);
  request.collected = true;
  const DeriveResult collected = derive(request);
  CHECK(expanded.symbols == std::vector<std::string>{"N", "v2", "v4", "v6"});
  CHECK(expanded.coefficients.at(2).terms.size() == 3);
  CHECK(plain_text(collected.coefficients.at(2)) == "36*v2^3 + (N + 2)*v2*v4");
  for (const std::string& format : formats("derive")) {
    const std::string expected = output_of(words("derive --components N --order 4 --format " + format));
    CHECK(printed(expanded, format) == expected);
    CHECK(printed(collected, format) == expected);
  }
}

TEST_CASE("a series goes straight into the analysis") {
  const SeriesResult chi2 = series(request_of<SeriesRequest>("model=ising order=20 variable=tanh"));
  const AnalyzeResult found = analyze(chi2);
  CHECK(found.critical_K.value_or(Estimate()).value == doctest::Approx(0.221654626).epsilon(2e-4));
  CHECK(printed(found, "json") ==
        output_of(words("analyze --model ising --order 20 --variable tanh --format json")));
  CHECK_FALSE(found.nu.has_value());

  AnalyzeRequest request;
  for (const auto& number :
       series(request_of<SeriesRequest>("model=ising order=20 variable=tanh observable=mu2")).coefficients)
    request.mu2_coefficients.emplace_back(number.text);
  CHECK(analyze(chi2, request).nu.value_or(Estimate()).value == doctest::Approx(0.63).epsilon(0.02));
  request.variable = "K";
  CHECK_THROWS_WITH_AS(analyze(chi2, request), "`variable`: the series is in tanh", RequestError);
}

TEST_CASE("a scan takes lists and columns, and marks the rows without a series") {
  auto request = request_of<ScanRequest>("vertices=v2=a/b,rest=0 order=3");
  request.columns = {{"a", {1, 2, 3}}};
  request.vary = {{"b", {2, 0}}};
  std::vector<std::string> notices;
  const ScanResult result =
      scan(request, {.notice = [&](const std::string& line) { notices.push_back(line); }});
  CHECK(result.points == std::vector<double>{1, 2, 1, 0, 2, 2, 2, 0, 3, 2, 3, 0});
  for (std::size_t row = 0; row < result.rows(); ++row) {
    const double v2 = result.points[2 * row] / 2, a3 = result.coefficients.at(4 * row + 3);
    CHECK((row % 2 == 0 ? a3 == 216 * std::pow(v2, 4) : std::isnan(a3)));  // Gaussian: 6^n v2^(n + 1)
    CHECK(result.causes.contains(row) == (row % 2 == 1));
  }
  REQUIRE(notices.size() == 1);
  CHECK(notices[0].starts_with("3 of 6 points have no series"));
}

TEST_CASE("a whole scan prints as its parts do") {
  const ScanResult result = scan(request_of<ScanRequest>("vertices=v2=1/a,rest=0 order=3 vary=a=-2:1:18001"),
                                 {.notice = [](auto&) {}});
  CHECK(result.causes.size() == 1);
  CHECK(result.causes.contains(12000));
  CHECK((printed(result, "csv") ==
         output_of(words("scan --vertices v2=1/a,rest=0 --order 3 --vary a=-2:1:18001"))));
}

TEST_CASE("a generated package loads, and records a command that writes it again") {
  const TemporaryFolder folder;
  auto request = request_of<GenerateRequest>("order=3 name=small");
  request.out = folder.path() / "package";
  CHECK(generate(request).inputs == std::vector<std::string>{"v2", "v4"});
  CHECK(Evaluator(folder.path() / "package").doubles({1, 0}).back() == 216);
  const std::string manifest = read_bytes(folder.path() / "package/lce-package.json").value_or("");
  CHECK(contains(manifest, "lce generate --order 3 --out "));
}

TEST_CASE("graphs, canonical forms, checks and tables are data") {
  const GraphsResult rings =
      list_graphs(request_of<GraphsRequest>("lines=4 legs=0 lattice=square two_connected"));
  CHECK(rings.count == rings.graphs.size());
  CHECK(printed(rings, "json") ==
        output_of(words("graphs --lines 4 --legs 0 --lattice square --two-connected --format json")));

  CanonicalRequest triangle;
  triangle.matrix = {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};
  CHECK(canonical(triangle).symmetry == "6");

  const VerifyResult checked = verify(request_of<VerifyRequest>("order=6 components=N"));
  CHECK(checked.verdict == "passed");
  CHECK(checked.confirmed == checked.terms);
  CHECK(table(request_of<TableRequest>("order=2")).text == output_of(words("table --order 2")));
}

TEST_CASE("the monotony criterion takes listed values in any order") {
  auto request = request_of<MonotonyRequest>("model=blume-capel extent=4,4,4 order=14");
  request.vary = {{"delta", {2.5, 0.5, 1.5}}};
  const MonotonyResult result = monotony(request);
  CHECK(result.sweeps.at(0).values == std::vector{0.5, 1.5, 2.5});
  CHECK(printed(result, "json") ==
        output_of(words(
            "monotony --model blume-capel --extent 4,4,4 --order 14 --vary delta=0.5:2.5:3 --format json")));
}

TEST_CASE("shards carry their model, so that the merge needs no other file") {
  const TemporaryFolder folder;
  auto request = request_of<ShardRequest>("order=6 variable=kappa set=a=2 format=csv");
  request.model_file =
      write_file(folder, "model.toml", "[site]\nstates = [-1, 0, 1]\nweights = [1, \"a\", 1]\n");
  const std::string expected = printed(derive(request), "csv");
  MergeRequest merging;
  for (const std::string index : {"1", "2"}) {
    request.shard = index + "/2";
    request.out = merging.files.emplace_back(folder.path() / index);
    derive_shard(request);
  }
  std::filesystem::remove(folder.path() / "model.toml");
  const MergeResult merged = merge(merging);
  CHECK(printed(merged, merged.format) == expected);
}

}  // namespace lce::test
