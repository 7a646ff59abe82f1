#include "runtime/analysis/series_file/calls.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lce::series_file {
namespace {

enum class Meaning {
  wrapper,  ///< its one argument
  real,     ///< its first argument; the second is a precision
  list,     ///< its arguments
  ratio,    ///< a/b
  sum,
  product,
  power,
  order,       ///< the O term
  ascending,   ///< a polynomial, or its coefficients from order 0
  descending,  ///< a polynomial, or its coefficients from the highest order
  series,      ///< Maple's series(1 + x + O(x^2), x, 2)
  series_data
};

std::optional<Meaning> meaning_of(const std::string& name) {
  static const std::map<Meaning, Texts> names = {
      {Meaning::wrapper,
       {"array", "asarray", "matrix",  "Matrix",  "Array",     "Vector",   "vector",  "list",       "tuple",
        "dict",  "table",   "Dict",    "Normal",  "InputForm", "FullForm", "Integer", "int",        "int32",
        "int64", "uint64",  "float",   "float32", "float64",   "float128", "double",  "longdouble", "mpf",
        "mpz",   "fmpz",    "Decimal", "S",       "ZZ",        "BigInt",   "big",     "OrderedDict"}},
      {Meaning::real, {"Float"}},
      {Meaning::list, {"List", "Tuple", "c", "Association"}},
      {Meaning::ratio, {"Rational", "Fraction", "mpq", "fmpq", "QQ"}},
      {Meaning::sum, {"Add", "Plus"}},
      {Meaning::product, {"Mul", "Times"}},
      {Meaning::power, {"Pow", "Power", "pow"}},
      {Meaning::order, {"O", "Order"}},
      {Meaning::ascending, {"Polynomial", "Polrev", "Ser"}},
      {Meaning::descending, {"poly1d", "Poly", "Pol"}},
      {Meaning::series, {"series"}},
      {Meaning::series_data, {"SeriesData"}}};
  for (const auto& [meaning, spellings] : names) {
    if (std::ranges::count(spellings, name) > 0) return meaning;
  }
  return std::nullopt;
}

/// The sum of list[i] x^(first + i step).
Parsed polynomial_of(Arithmetic& arithmetic, Parsed list, long first, long step) {
  Parsed sum{.line = list.line, .was_reversed = step < 0};
  for (Parsed& item : list.items) {
    if (!item.is_number()) arithmetic.source().refuse(item.line, "a coefficient is not a number");
    const long line = item.line;
    arithmetic.add(sum, arithmetic.product(std::move(item), arithmetic.monomial(first, line)));
    first += step;
  }
  return sum;
}

/// SeriesData[x, x0, {a, b, ...}, n, m, d] is a (x - x0)^(n/d) + b (x - x0)^((n+1)/d) + ... + O(x -
/// x0)^(m/d).
Parsed value_of_series_data(Arithmetic& arithmetic, std::vector<Parsed>& arguments, long line) {
  const Source& source = arithmetic.source();
  if (arguments.size() != 6 || !arguments[2].is_list())
    source.refuse(line, "SeriesData takes a variable, a point, a list and three whole numbers");
  if (!arguments[1].is_number() || !arguments[1].terms[0].exact.is_zero() ||
      arithmetic.whole(arguments[5]) != 1)
    source.refuse(line, "this SeriesData is not in whole powers about 0");
  Parsed sum = polynomial_of(arithmetic, std::move(arguments[2]), arithmetic.whole(arguments[3]), 1);
  sum.unknown_from = arithmetic.whole(arguments[4]);
  return sum;
}

Parsed value_of_order(const Source& source, const std::vector<Parsed>& arguments, long line) {
  const auto is_origin = [](const Parsed& argument) {  // SymPy's (x, 0)
    const std::vector<Parsed>& limit = argument.items.size() == 1 ? argument.items[0].items : argument.items;
    return limit.size() == 2 && limit[1].is_number() && limit[1].terms.at(0).exact.is_zero();
  };
  if (!arguments[0].is_term() || !std::all_of(arguments.begin() + 1, arguments.end(), is_origin))
    source.refuse(line, "an O term takes one power of the variable, as in O(x^21)");
  return {.line = line, .unknown_from = arguments[0].terms.begin()->first};
}

}  // namespace

bool is_known_function(const std::string& name) {
  return meaning_of(name).has_value();
}

Parsed value_of_call(Arithmetic& arithmetic, Call call) {
  const Source& source = arithmetic.source();
  std::vector<Parsed>& arguments = call.arguments;
  const auto require = [&](bool holds) {
    if (!holds) source.refuse(call.line, fmt::format("lce cannot read {} with these arguments", call.name));
  };
  const Meaning meaning = meaning_of(call.name).value_or(Meaning::wrapper);
  if (meaning == Meaning::list || (call.name == "Dict" && arguments.size() > 1))
    return {.kind = Parsed::Kind::list, .line = call.line, .items = std::move(arguments)};
  require(!arguments.empty() && !call.keywords.contains("modulus") && !call.keywords.contains("r"));
  Parsed& first = arguments[0];
  switch (meaning) {
    case Meaning::real:
      // Of two integers, the second is an exponent in Maple and a precision in SymPy.
      if (arguments.size() == 2 && first.is_number() && first.terms[0].decimal.empty()) {
        const long exponent = arithmetic.whole(arguments[1]);
        require(exponent <= 0);
        return arithmetic.number(fmt::format("{}e{}", first.terms[0].text(), exponent), call.line);
      }
      break;
    case Meaning::ratio:
      require(arguments.size() <= 2);
      if (arguments.size() == 1) break;
      return arithmetic.product(std::move(first), arithmetic.raised(std::move(arguments[1]), -1));
    case Meaning::sum:
      for (std::size_t i = 1; i < arguments.size(); ++i) arithmetic.add(first, std::move(arguments[i]));
      break;
    case Meaning::product:
      for (std::size_t i = 1; i < arguments.size(); ++i)
        first = arithmetic.product(std::move(first), std::move(arguments[i]));
      break;
    case Meaning::power:
      require(arguments.size() == 2);
      return arithmetic.raised(std::move(first), arithmetic.whole(arguments[1]));
    case Meaning::order:
      return value_of_order(source, arguments, call.line);
    case Meaning::ascending:
    case Meaning::descending: {
      // NumPy maps the variable from `domain` to `window`, and a further number or list changes the meaning.
      const auto is_variable = [](const Parsed& value) { return !value.is_list() && !value.is_number(); };
      require(std::all_of(arguments.begin() + 1, arguments.end(), is_variable));
      require(call.name != "Polynomial" || call.keywords["domain"] == call.keywords["window"]);
      if (!first.is_list()) break;
      const long highest = std::ssize(first.items) - 1;
      return meaning == Meaning::ascending ? polynomial_of(arithmetic, std::move(first), 0, 1)
                                           : polynomial_of(arithmetic, std::move(first), highest, -1);
    }
    case Meaning::series:
      require(first.unknown_from.has_value());
      break;
    case Meaning::series_data:
      return value_of_series_data(arithmetic, arguments, call.line);
    default:
      require(arguments.size() == 1);
  }
  return std::move(first);
}

}  // namespace lce::series_file
