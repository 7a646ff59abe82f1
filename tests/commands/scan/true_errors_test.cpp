// The error that a scan states is true. The reference is `lce series`, or a closed form.

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <lce/error.hpp>
#include <lce/tasks.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <random>

#include "runtime/input/number.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

struct ScanCase {
  ModelFields model = {};
  std::string observable = "chi2";
  int order = 6;
  std::map<std::string, std::string> point;
  std::string tolerance = "1e-9";
};

template <class Request>
Request request_for(const ScanCase& test) {
  Request request;
  static_cast<ModelFields&>(request) = test.model;
  request.observable = test.observable;
  request.order = test.order;
  return request;
}

struct ScanTally {
  std::array<int, 4> statuses{};
  double worst_share =
      0;  ///< the largest ratio of a true error to the stated one, without the certified points
};

void check_stated_error(const ScanCase& test, ScanTally& tally) {
  auto scanned = request_for<ScanRequest>(test);
  auto exact = request_for<SeriesRequest>(test);
  scanned.tolerance = test.tolerance;
  std::string where = fmt::format(
      "{} {} {} {} N = {} at tolerance {}:", test.observable, test.model.action.text().value_or(""),
      test.model.vertices.text().value_or(""), test.model.link_action.text().value_or(""),
      test.model.components.text().value_or("1"), test.tolerance);
  for (const auto& [name, value] : test.point) {
    scanned.vary.emplace_back(fmt::format("{0}={1}:{1}:1", name, value));
    exact.set.emplace_back(fmt::format("{}={}", name, value));
    where += fmt::format(" {}={}", name, value);
  }
  INFO(where);
  Context quiet;
  quiet.notice = [](const auto&) {};
  const ScanResult found = scan(scanned, quiet);
  const ScanResult::Status status = found.statuses.front();
  ++tally.statuses[static_cast<int>(status)];
  exact.digits = 20;
  std::vector<SeriesResult::Number> truth;
  try {
    truth = series(exact).coefficients;
  } catch (const InputError& error) {
    // The floating-point route may do an integral that the certified one gives up on.
    const bool diverges =
        contains(error.what(), "not normalisable") && !contains(error.what(), "cannot show");
    CHECK_MESSAGE((status == ScanResult::Status::undefined || !diverges), std::string(error.what()));
    return;
  }
  if (status == ScanResult::Status::undefined) {
    CHECK_MESSAGE(contains(found.causes.at(0), "outside the range of a double"), found.causes.at(0));
    CHECK(std::ranges::any_of(truth, [](const auto& a) { return a.text != "0" && !std::isnormal(a.value); }));
    return;
  }
  CHECK(found.errors.front() <= found.tolerance);
  for (std::size_t n = 0; n < truth.size(); ++n) {
    const Rational value = parse_number(truth[n].text, "series");
    const Rational error = abs(rational_from_double(found.coefficients[n]) - value);
    CHECK_MESSAGE(error <= abs(value) * rational_from_double(found.errors.front()),
                  fmt::format("a{} = {} +- {:.1e} relatively, but is {}", n, found.coefficients[n],
                              found.errors.front(), truth[n].value));
    if (status != ScanResult::Status::certified && !value.is_zero())
      tally.worst_share = std::max(tally.worst_share, to_double(error / abs(value)) / found.errors.front());
  }
}

/// Draws actions in which the parameters a and b are anything from 1e-20 to 1e20.
class RandomCases {
 public:
  explicit RandomCases(unsigned seed) : random_(seed) {}

  ScanCase next(bool any_problem) {
    ScanCase test;
    test.tolerance = one_of({"1e-3", "1e-9", "1e-9", "1e-13"});
    std::string action = one_of({"phi^2", "phi^2 + phi^4", "(phi^2 - 1)^2", "phi^4 - 3*phi^2", "cosh(phi)"}) +
                         " + " + term("a");
    test.point["a"] = number();
    if (random_() % 2 == 0) {
      action += " + " + term("b");
      test.point["b"] = number();
    }
    test.model.action = action;
    // Each of these needs another evaluator to be compiled.
    const unsigned problem = any_problem ? random_() % 8 : 0;
    if (problem == 1 || problem == 2) test.observable = "chi4";
    if (problem == 3) test.order = 14;
    if (problem == 4) test.point["N"] = one_of({"0.3", "2", "2.5", "3", "100", "1e4"});
    if (problem == 5 || problem == 6) {
      test.model.action = action + one_of({" - h*phi", " + (phi - h)^2", " - 3*exp(-h*(phi - 2)^2)"});
      test.point["h"] = number();
      test.order = 4;
    }
    if (problem == 7) {
      test.model.link_action = one_of({"(u - h)^2 + u^4", "h*(u - 1)^2", "h*(u^2 - 1)^2 - u"});
      test.point["h"] = number();
      test.order = 4;
    }
    return test;
  }

 private:
  std::string one_of(const std::vector<std::string>& texts) { return texts[random_() % texts.size()]; }

  /// Half of them are moderate, and some have more digits than a double.
  std::string number() {
    std::string digits = std::to_string(1 + random_() % 9) + ".0";
    for (unsigned count = random_() % 4 == 0 ? 22 : random_() % 3; count > 0; --count)
      digits += std::to_string(random_() % 10);
    const int decades = random_() % 2 == 0 ? 20 : 4;
    return fmt::format("{}e{}", digits, static_cast<int>(random_() % (2 * decades)) - decades);
  }

  std::string term(const std::string& parameter) {
    const std::string pattern = one_of({"{0}",
                                        "{0}*phi^2",
                                        "{0}*phi^6",
                                        "{0}*(phi^2 - 1)^2",
                                        "{0}*(phi^4 - 2*phi^2 + 1)",
                                        "(phi^2 + {0})^2 - {0}^2",
                                        "{0}*log(1 + phi^2/{0})",
                                        "{0}*(sqrt(1 + phi^2/{0}) - 1)",
                                        "{0}*(1 - exp(-phi^2/{0}))",
                                        "{0}*(cosh(phi) - 1)",
                                        "{0}*(1 - cos(phi))",
                                        "{0}*abs(phi^2 - 2)",
                                        "{0}*abs(phi)^1.5",
                                        "sqrt({0} + (phi^2 - 1)^2)",
                                        "-60*exp(-{0}*(phi^2 - 49)^2)",
                                        "-1e-6*exp(-{0}*(phi^2 - 0.3)^2)",
                                        "1e-7*tanh({0}*(phi^2 - 0.7))",
                                        "1e-3*atan({0}*phi^2)",
                                        "-1/(1 + {0}*(phi^2 - 2)^2)",
                                        "phi^2 - log(cosh(phi/(1 + {0})))",
                                        "-{0}*phi^4 + {0}^2*phi^6"});
    return "(" + fmt::format(fmt::runtime(pattern), parameter) + ")";
  }

  std::mt19937 random_;
};

TEST_CASE("the stated error is true for random actions, with parameters from 1e-20 to 1e20") {
  // LCE_SCAN_SEEDS=FIRST:LAST runs other seeds, with more observables, fields and links too.
  const char* const wanted = std::getenv("LCE_SCAN_SEEDS");
  const std::string seeds = wanted != nullptr ? wanted : "1:24";
  const auto last = static_cast<unsigned>(std::stoul(seeds.substr(seeds.find(':') + 1)));
  ScanTally tally;
  for (auto seed = static_cast<unsigned>(std::stoul(seeds)); seed <= last; ++seed) {
    INFO("seed ", seed);
    check_stated_error(RandomCases(seed).next(wanted != nullptr), tally);
  }
  const auto [doubles, wide, certified, undefined] = tally.statuses;
  if (wanted != nullptr) {
    fmt::print(
        "{} double, {} double-double, {} certified, {} undefined; at most {:.2f} of the stated error\n",
        doubles, wide, certified, undefined, tally.worst_share);
  }
  CHECK(doubles + wide > certified + undefined);
}

/// The coefficient of `order` at the one point of a scan.
double scanned_coefficient(const std::string& options, int order, const ProgramOptions& program = {}) {
  const Json row = json_of(words("scan " + options), program).at("rows").items().at(0);
  return parse_double(row.at("coefficients").items().at(order).text(), "scan");
}

TEST_CASE("cancellation, a large constant, and wells that are narrow or far are noticed") {
  const auto first = [](const std::string& action, const std::string& g) {
    return scanned_coefficient(fmt::format("--order 6 --action {0} --vary g={1}:{1}:1", action, g), 0);
  };
  for (const char* g : {"1e16", "1e18", "1e19", "1e20", "1e24"}) CHECK(first("g*log(1+phi^2/g)", g) == 0.5);
  CHECK(first("g+phi^2+phi^4", "1e18") == 0.233959958487);
  CHECK(first("phi^2-60*exp(-g*(phi^2-49)^2)", "1e20") == 0.500005389849);
  // The action falls like -phi^2 until phi^2 = 1 / (2 g), where its only wells are.
  CHECK(first("g*phi^4-phi^2", "1e-4") == doctest::Approx(5e3).epsilon(1e-3));
  const std::string far = output_of(words("scan --order 6 --action phi^2-g*phi^4 --vary g=1e-80:1e-80:1"));
  CHECK(contains(far, "\n1e-80,nan,"));
}

TEST_CASE("a typed decimal is exact, wherever it is typed") {
  // a2 = 36 v2^3 + 3 v2 v4.
  const std::string a = "-12.00000000000000000001", model = "--order 2 --vertices v2=x,v4=a,rest=0 ";
  CHECK(scanned_coefficient(fmt::format("{0}--vary x=1:1:1 --vary a={1}:{1}:1", model, a), 2) == -3e-20);
  CHECK(scanned_coefficient(model + "--points -", 2, {.input = "x a\n1 " + a + "\n"}) == -3e-20);
  CHECK(scanned_coefficient(model + "--points -", 2, {.input = "x a\n1/3 -4/3\n"}) == 0);
  CHECK(scanned_coefficient("--order 2 --vertices v2=x,v4=a*x,rest=0 --vary x=1:1:1 --set a=" + a, 2) ==
        -3e-20);
}

TEST_CASE("closed forms that cancel, overflow or underflow have true errors") {
  ScanTally tally;
  for (const char* vertices : {"v2=(exp(a)-1)/a,v4=-a,rest=0", "v2=sqrt(1+a)-1,v4=(1+a)^2-1-2*a,rest=0",
                               "v2=a^3,v4=1/a^2,rest=0", "v2=2+sin(1/a),v4=a^(2+a),rest=0"}) {
    for (const char* a : {"1e-200", "1e-60", "1e-20", "3e-9", "0.7"}) {
      ScanCase test{.order = 2, .point = {{"a", a}}};
      test.model.vertices = vertices;
      check_stated_error(test, tally);
    }
  }
  // The polynomials hold 1e-400, which no table of doubles can.
  CHECK(scanned_coefficient(
            "--order 1 --vertices v2=1e-200,rest=0 --links g1=x,rest=0 --vary x=1e300:1e300:1", 1) == 6e-100);
}

TEST_CASE("the stated error covers the rounding of the printed digits") {
  CHECK(output_of(
            words("scan --order 2 --vertices v2=1/m,v4=m,rest=0 --vary m=3:3:1 --digits 3 --diagnostics")) ==
        "m,a0,a1,a2,error,status\n3,0.333,0.667,4.33,0.0011,double\n");
}

TEST_CASE("a compiler whose arithmetic is unsafe sends every point to the certified route") {
  // Hiding the macro leaves only the test of the behaviour.
  std::vector<std::string> compilers = {"c++ -funsafe-math-optimizations -U__ASSOCIATIVE_MATH__"};
  if (run_program({"sh", "-c", "command -v clang++"}).status == 0)
    compilers.emplace_back("clang++ -ffast-math -fno-finite-math-only");
  for (const std::string& compiler : compilers) {
    const ProgramResult result = run_lce(words("scan --order 2 --vertices v2=1,v4=a,rest=0 --vary "
                                               "a=-12.000000001:-12.000000001:1 --diagnostics"),
                                         {.environment = {{"CXX", compiler}}});
    CHECK_MESSAGE(contains(result.output, ",1,6,-3e-09,2.3e-16,certified\n"), compiler);
    CHECK(contains(result.errors, "out of the variable CXX"));
  }
}

}  // namespace
}  // namespace lce::test
