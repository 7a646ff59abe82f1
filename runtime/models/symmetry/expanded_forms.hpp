#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "runtime/models/model.hpp"

namespace lce {

/// Proves formulas of a model equal by multiplying them out, in exact arithmetic and with the set parameters
/// put in. A *form* is a sum of products of *atoms*: open symbols, values of functions, brackets too large to
/// multiply out, and factors exp(i m) for a product m. Sines and cosines are written with the last, so that
/// the addition theorems hold, and i itself is exp(i pi)^(1/2).
///
/// Equal forms are equal wherever they are defined. The converse does not hold. Every function throws
/// std::domain_error for a formula without a value, and once the object has done its limit of work.
class ExpandedForms {
 public:
  /// The power of each atom. It is a whole number, except that exp(i m)^q stands for exp(i q m) with any q.
  using Product = std::map<int, Rational>;
  using Form = std::map<Product, Rational>;  ///< the coefficient of each product; none is zero
  using Bindings = std::map<std::string, Form>;

  explicit ExpandedForms(const Model& model);

  /// `bound` gives values to symbols of this formula alone.
  Form of(const Expression& formula, const Bindings& bound = {});
  Form symbol(const std::string& name);
  static Form constant(const Rational& value);
  static Form imaginary_unit();

  /// first + factor * second
  Form plus(Form first, const Form& second, const Rational& factor = 1);
  Form scaled(const Form& form, const Rational& factor) { return plus({}, form, factor); }
  Form times(const Form& first, const Form& second);
  Form exp_i(const Form& angle);
  Form cosine(const Form& angle);
  Form sine(const Form& angle);

  /// A symbol t that no formula holds, for the angle of a rotation.
  static Form turn();
  /// A number g such that the form has the period 2 pi / g in t, or 0 if it is free of t. None if no period
  /// is known.
  std::optional<Rational> frequency(const Form& form) const;
  /// The m of the factor exp(i m t) in the first term.
  static Rational winding(const Form& form);

 private:
  /// An operation, the name of a symbol, and two operands. `add` is a bracket, and `cos` is exp(i m).
  using Atom = std::tuple<Operation, std::string, Form, Form>;

  void add_term(Form& sum, const Product& product, const Rational& coefficient);
  int atom(Operation operation, const Form& first = {}, const Form& second = {},
           const std::string& name = "");
  Form in_bracket(const Form& form);
  Form raised(const Form& base, long exponent);
  Form parameter(const std::string& name);
  Form function_of(Operation operation, const Form& first, const Form& second);

  const Model& model_;
  Bindings parameters_;
  std::map<Atom, int> atoms_;
  std::vector<std::optional<Rational>> frequencies_;  ///< of each atom
  long work_ = 0;
};

/// The largest g of which both are whole multiples; none if either is none.
std::optional<Rational> common_frequency(const std::optional<Rational>& first,
                                         const std::optional<Rational>& second);

}  // namespace lce
