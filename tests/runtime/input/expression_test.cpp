#include "runtime/input/expression.hpp"

#include <doctest/doctest.h>

#include "runtime/input/toml_file.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

Expression parse(const std::string& text) {
  return parse_expression(text, "--action");
}

std::string bracketed(const Expression& expression) {
  std::vector<std::string> texts;
  for (const Node& node : expression.nodes) {
    if (node.left < 0) {
      texts.push_back(node.operation == Operation::pi       ? "PI"
                      : node.operation == Operation::number ? to_string(node.exact)
                                                            : node.text);
    } else if (node.right >= 0) {
      const char sign = "+-*/^"[static_cast<int>(node.operation) - static_cast<int>(Operation::add)];
      texts.push_back("(" + texts[node.left] + sign + texts[node.right] + ")");
    } else {
      const std::string name(node.operation == Operation::negate ? "-" : function_name(node.operation));
      texts.push_back(name + "[" + texts[node.left] + "]");
    }
  }
  return texts.back();
}

TEST_CASE("formulas read as physicists type them") {
  for (const auto& [typed, meaning] : {
           std::pair("2*-3+4", "((2*-[3])+4)"),
           {"x^-1*y", "((x^-[1])*y)"},
           {"-phi**2", "-[(phi^2)]"},
           {"a-b-c/d/f", "((a-b)-((c/d)/f))"},
           {"1e-3*φ − 0.1", "((1/1000*phi)-1/10)"},
           {"2phi^2", "(2*(phi^2))"},
           {"λφ⁴", "(lambda*(phi^4))"},
           {"λ₁ + λ_c", "(lambda1+lambda_c)"},
           {"lambda(phi-1)^2", "(lambda*((phi-1)^2))"},
           {"\\lambda \\phi^{4}", "(lambda*(phi^4))"},
           {"1.0D-3*phi + 2.d0", "((1/1000*phi)+2)"},
           {"(2d-1) + 0.5d", "(((2*d)-1)+(1/2*d))"},
           {"½φ² + g/4!*φ⁴", "((1/2*(phi^2))+((g/24)*(phi^4)))"},
           {"0! + 20!", "(1+2432902008176640000)"},
           {"2\\frac{a}{b+1}\\varphi^2", "((2*(a/(b+1)))*(phi^2))"},
           {"a \\cdot \\left(\\lambda_1 - 1\\right) \\times 2", "((a*(lambda_1-1))*2)"},
           {"\\sqrt[3]{1+a} + sqrt[4]{b} + Sqrt[3]{c}", "((((1+a)^(1/3))+(b^(1/4)))+(sqrt[3]*c))"},
           {R"(\tfrac{1}{2}\,\operatorname{exp}\left\{\lvert a \rvert\right\})", "((1/2)*exp[abs[a]])"},
           {"（ａ＋１．５）＾２", "((a+3/2)^2)"},
           {"2|phi|^3 + ||a|-b|", "((2*(abs[phi]^3))+abs[(abs[a]-b)])"},
           {"Gamma[1/4]^2/zeta(3)", "((Gamma[(1/4)]^2)/zeta[3])"},
           {"gamma(phi^2-1)^2", "(gamma*(((phi^2)-1)^2))"},
           {"Gamma (a) + x^zeta(b)", "((Gamma*a)+((x^zeta)*b))"},
           {"np.arcsinh(x) + scipy.special.erf(np.pi)", "(asinh[x]+erf[PI])"},
           {"BesselI[1, x]/I_0(x)", "(I1[x]/I0[x])"},
           {"Power[sech(a), 2]", "((1/cosh[a])^2)"},
           {"max(a, b)", "(((a+b)+abs[(a-b)])/2)"},
           {"max*sign (a)", "((max*sign)*a)"},
           {"Ln[Cosh[π x]]^2", "(log[cosh[(PI*x)]]^2)"},
       }) {
    CHECK(bracketed(parse(typed)) == meaning);
  }
}

TEST_CASE("a formula that does not parse is refused at its place") {
  CHECK_REFUSAL(parse("φ^2 + * 3"),
                "character 7, expected a number or a name, not '*'\n  φ^2 + * 3\n        ^");
  CHECK_REFUSAL(parse("(phi"), "expected ')'");
  CHECK_REFUSAL(parse("phi)"), "unexpected ')'");
  CHECK_REFUSAL(parse(" "), "empty");
  CHECK_REFUSAL(parse("1 +"), "ends where");
  CHECK_REFUSAL(parse("phi^2^3"), "(a^b)^c or a^(b^c)");
  CHECK_REFUSAL(parse("1/2phi"), "a/b*c or a/(b*c)");
  CHECK_REFUSAL(parse("0,5*phi"), "decimal mark");
  CHECK_REFUSAL(parse("1.2.3"), "not a number");
  CHECK_REFUSAL(parse("phi 2"), "operator");
  CHECK_REFUSAL(parse("2½"), "operator");
  for (const char* factorial : {"n!", "21!", "0.5!", "3!!", "(3)!"})
    CHECK_REFUSAL(parse(factorial), "! needs a whole number up to 20");
  CHECK_REFUSAL(parse("\\frac12"), "\\frac{a}{b}");
  CHECK_REFUSAL(parse("\\sqrt[3]x"), "\\sqrt[3]{x}");
  CHECK_REFUSAL(parse("cosj(phi)"), "did you mean 'cos");
  CHECK_REFUSAL(parse("cosh^2(phi)"), "needs brackets");
  CHECK_REFUSAL(parse("exp phi"), "needs brackets");
  CHECK_REFUSAL(parse("erfi(2)"), "unknown function 'erfi'");
  CHECK_REFUSAL(parse("besseli(2, x)"), "I0(x) and I1(x) only");
  CHECK_REFUSAL(parse("Log[2, x]"), "log(x)/log(b)");
  CHECK_REFUSAL(parse("sqrt(0,5)"), "decimal mark");
  CHECK_REFUSAL(parse("max(a)"), "two arguments");
  CHECK_REFUSAL(parse("phi.phi"), "dot products");
  CHECK_REFUSAL(parse("\\vec\\phi^2"), "no vectors");
  CHECK_REFUSAL(parse("\\phi_{1}"), "index in brackets");
}

TEST_CASE("formulas have limits of size and nesting") {
  CHECK(parse(std::string(200, '(') + "x" + std::string(200, ')')).nodes.size() == 1);
  CHECK_REFUSAL(parse(std::string(201, '(')), "limit of 200");
  CHECK_REFUSAL(parse(std::string(100000, '(')), "limit of 20000");
  CHECK(parse(std::string(19998, '-') + "x").nodes.size() == 1);
  std::string nested;
  for (int depth = 0; depth < 100; ++depth) nested += "max(1,";
  CHECK_REFUSAL(parse(nested + "x" + std::string(100, ')')), "written out");
}

TEST_CASE("Gamma and zeta are factors where they are parameters") {
  const auto product = [](const std::string& text) {
    return bracketed(as_products(parse(text), {"gamma"}, "f"));
  };
  CHECK(product("-gamma(1-a)^2*zeta(3)") == "(-[(gamma*((1-a)^2))]*zeta[3])");
  CHECK(product("gamma(gamma(a))/2") == "((gamma*(gamma*a))/2)");
  CHECK_REFUSAL(product("1/-gamma(a)^2"), "two ways");
}

TEST_CASE("a name is spelled as in a formula") {
  CHECK(ascii_name("\\lambda") == "lambda");
  CHECK(ascii_name("\\lambda_1") == "lambda_1");
  CHECK(ascii_name("λ₁") == "lambda1");
}

TEST_CASE("TOML numbers of any size are exact without quotes") {
  const std::string digits = "0." + std::string(300, '7');
  const TomlValue file =
      read_toml(LineReader("f", "a = 1e1_000 # 1e999\n1e5 = '1e999 # \"'\nb = {2e2 = -1E-400, c = [\n  " +
                                    digits + ",123_456_789_012_345_678_901]}\n[3e3]\n"));
  CHECK(file.at("a").number() == power(Rational(10), 1000));
  CHECK(file.at("1e5").text == "1e999 # \"");
  CHECK(file.at("b").at("2e2").number() == -power(Rational(10), -400));
  CHECK(file.at("b").at("c").items.at(0).text == digits);
  CHECK(to_string(file.at("b").at("c").items.at(1).number()) == "123456789012345678901");
  CHECK(file.at("3e3").table().empty());
  CHECK_REFUSAL(read_toml(LineReader("f", "a = 1e99999")).at("a").number(), "exponent past the limit");
}

TEST_CASE("substitution") {
  const Expression result =
      substituted(parse("a*x+a"), {{"a", parse("b+1")}, {"x", number_expression(-0.1)}});
  CHECK(bracketed(result) == "(((b+1)*-1/10)+(b+1))");
  CHECK(symbols_of(result) == std::vector<std::string>{"b"});
}

}  // namespace
}  // namespace lce
