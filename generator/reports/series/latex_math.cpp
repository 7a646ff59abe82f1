#include "generator/reports/series/latex_math.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "generator/symbolic/notation.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {
namespace {

// Widths in Computer Modern, in em, rounded up.
constexpr double digit_width = 0.51, script_width = 0.42, letter_width = 0.6, capital_width = 0.93;
constexpr double sign_width = 1.25, bracket_width = 0.4, thin_space = 0.17;
constexpr std::size_t digits_in_group = 10;

/// Text that stays on one line if it can, and otherwise comes apart into `parts`.
struct Piece {
  std::string text;
  double width = 0;
  std::vector<Piece> parts = {};
  std::string line_start = {};  ///< goes before the piece if it starts a line
  std::string line_end = {};    ///< is appended to the previous line in that case
};

Piece sequence(std::vector<Piece> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  Piece whole;
  for (const Piece& part : parts) {
    whole.text += part.text;
    whole.width += part.width;
  }
  whole.parts = std::move(parts);
  return whole;
}

/// No line ends between a piece and what is attached to it.
Piece attached(const Piece& before, Piece piece, const Piece& after) {
  piece.text = before.text + piece.text + after.text;
  piece.width += before.width + after.width;
  if (!piece.parts.empty()) {
    if (!before.text.empty()) piece.parts.front() = attached(before, std::move(piece.parts.front()), {});
    if (!after.text.empty()) piece.parts.back() = attached({}, std::move(piece.parts.back()), after);
  }
  return piece;
}

Piece bracketed(Piece piece, const std::string& name = "") {
  return attached({name + "(", bracket_width + (name.empty() ? 0 : 4 * digit_width)}, std::move(piece),
                  {")", bracket_width});
}

Piece digits_piece(const std::string& digits) {
  std::vector<Piece> groups;
  for (std::size_t i = 0; i < digits.size(); i += digits_in_group) {
    const std::string group = digits.substr(i, digits_in_group);
    groups.push_back({group, digit_width * group.size(), {}, "", i == 0 ? "" : "\\backslash"});
  }
  return sequence(std::move(groups));
}

bool is_greek(const std::string& name) {
  static const std::set<std::string> letters = {
      "alpha", "beta",  "gamma", "delta",  "epsilon", "zeta", "eta",     "theta",   "iota", "kappa", "lambda",
      "mu",    "nu",    "xi",    "rho",    "sigma",   "tau",  "upsilon", "phi",     "chi",  "psi",   "omega",
      "Gamma", "Delta", "Theta", "Lambda", "Xi",      "Pi",   "Sigma",   "Upsilon", "Phi",  "Psi",   "Omega"};
  return letters.contains(name);
}

struct Name {
  Piece letters;
  std::string subscript;
};

Name name_of(const Symbol& named) {
  if (named.is_cumulant()) {
    return {{{cumulant_letter(named.kind)}, digit_width},
            fmt::format("{}{}{}", fmt::join(named.indices, ","), named.species.empty() ? "" : ",",
                        named.species)};
  }
  if (named.kind == Symbol::Kind::hopping)
    return {{"h", letter_width}, std::to_string(named.indices.front())};
  const std::string symbol = named.name();
  const std::string stem = symbol.substr(0, symbol.find_last_not_of("0123456789") + 1);
  const std::string subscript = symbol.substr(stem.size());
  if (is_greek(stem)) return {{"{\\" + stem + "}", capital_width}, subscript};
  if (stem.size() == 1 && stem != "_") return {{stem, stem < "a" ? capital_width : letter_width}, subscript};
  std::string letters;
  for (const char c : symbol) letters += c == '_' ? std::string("\\_") : std::string(1, c);
  return {{"\\,\\mathit{" + letters + "}\\,", letter_width * symbol.size() + 2 * thin_space}, ""};
}

Piece formula_piece(const Formula& formula);

Piece function_piece(const Power& call) {
  Piece operand = formula_piece(call.operands.front());
  if (call.name == "abs") return attached({"|", bracket_width}, std::move(operand), {"|", bracket_width});
  if (call.name == "pow") {
    const Piece exponent = formula_piece(call.operands.back());
    return bracketed(
        attached({}, bracketed(std::move(operand)), {"^{" + exponent.text + "}", exponent.width}));
  }
  if (call.name != "sqrt") return bracketed(std::move(operand), latex_function_name(call.name));
  Piece root{"\\sqrt{" + operand.text + "}", operand.width + 1};
  root.parts = {bracketed(std::move(operand), "\\mathrm{sqrt}")};
  return root;
}

Piece power_piece(const Power& power) {
  const int exponent = std::abs(power.exponent);
  const std::string digits = exponent == 1 ? "" : std::to_string(exponent);
  Piece raised{exponent == 1 ? "" : "^{" + digits + "}", script_width * digits.size()};
  switch (power.base) {
    case Power::Base::symbol: {
      const Name name = name_of(power.symbol);
      const double scripts = std::max(raised.width, script_width * name.subscript.size());
      return {latex_symbol(power.symbol) + raised.text, name.letters.width + scripts + 0.05};
    }
    case Power::Base::pi:
      return attached({}, {"{\\pi}", letter_width}, raised);
    case Power::Base::function:
      return attached({}, function_piece(power), raised);
    case Power::Base::bracket:
      break;
  }
  return attached({}, bracketed(formula_piece(power.operands.front())), raised);
}

Piece side_by_side(std::vector<Piece> factors) {
  for (std::size_t i = 1; i < factors.size(); ++i) factors[i].line_start = "\\quad\\times ";
  return sequence(std::move(factors));
}

/// A built-up fraction, or one with a slash if that is too wide.
Piece fraction(Piece above, Piece below) {
  Piece whole{"\\frac{" + above.text + "}{" + below.text + "}", std::max(above.width, below.width) + 0.25};
  whole.parts = {std::move(above), attached({"\\big/", 0.6}, bracketed(std::move(below)), {})};
  return whole;
}

Piece unsigned_product_piece(const Product& product) {
  const NumberParts number = number_parts(product.coefficient);
  std::vector<Piece> above, below;
  for (const Power& factor : product.factors)
    (factor.exponent > 0 ? above : below).push_back(power_piece(factor));

  Piece magnitude = digits_piece(number.numerator);
  if (!number.exponent.empty() && std::stol(number.exponent) != 0) {
    const std::string scale = fmt::format("\\times 10^{{{}}}", std::stol(number.exponent));
    magnitude = attached({}, std::move(magnitude), {scale, 2.3 + script_width * number.exponent.size()});
  }
  if (!number.denominator.empty() && below.empty()) {
    magnitude = fraction(std::move(magnitude), digits_piece(number.denominator));
  } else if (!number.denominator.empty()) {
    below.insert(below.begin(), digits_piece(number.denominator));
  }
  if (above.empty() || magnitude.text != "1") above.insert(above.begin(), std::move(magnitude));
  if (below.empty()) return side_by_side(std::move(above));
  return fraction(side_by_side(std::move(above)), side_by_side(std::move(below)));
}

Piece formula_piece(const Formula& formula) {
  if (formula.terms.empty()) return digits_piece("0");
  std::vector<Piece> terms;
  for (const Product& term : formula.terms) {
    const bool negative = term.coefficient.starts_with('-');
    const Piece sign =
        terms.empty() ? (negative ? Piece{"-", 0.8} : Piece()) : Piece{negative ? " - " : " + ", sign_width};
    Piece piece = attached(sign, unsigned_product_piece(term), {});
    if (!terms.empty()) piece.line_start = "{}";  // keeps the sign a binary operator
    terms.push_back(std::move(piece));
  }
  return sequence(std::move(terms));
}

class LineFiller {
 public:
  explicit LineFiller(double width) : width_(width) {}

  /// `first` is the outermost piece that starts where `piece` does: it says how a line breaks there.
  void place(const Piece& piece, const Piece& first) {
    if (piece.width > width_ - lead_width && !piece.parts.empty()) {
      for (const Piece& part : piece.parts) place(part, &part == &piece.parts.front() ? first : part);
      return;
    }
    if (used_ > 0 && used_ + piece.width > width_) {
      lines.back() += first.line_end;
      lines.push_back(first.line_start);
      used_ = first.line_start.size() > 2 ? lead_width : 0;
    }
    lines.back() += piece.text;
    used_ += piece.width;
  }

  std::vector<std::string> lines = {""};

 private:
  static constexpr double lead_width = 1.8;  // of "\quad\times"
  double width_;
  double used_ = 0;
};

}  // namespace

std::string latex_symbol(const Symbol& symbol) {
  const Name name = name_of(symbol);
  return name.letters.text + (name.subscript.empty() ? "" : "_{" + name.subscript + "}");
}

std::vector<std::string> latex_lines(const Formula& formula, double width) {
  const Piece whole = formula_piece(formula);
  LineFiller filler(width);
  filler.place(whole, whole);
  return std::move(filler.lines);
}

}  // namespace lce
