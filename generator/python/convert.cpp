#include "convert.hpp"

#include <map>

namespace lce::python {
namespace {

py::object stolen(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(object);
}

// Pickles hold these tuples, with the numbers of both enumerations. So only add to the end of any of them.

py::object symbol_to_python(const Symbol& symbol) {
  return py::make_tuple(static_cast<int>(symbol.kind), py::tuple(to_python(symbol.indices)),
                        to_python(symbol.species), to_python(symbol.parameter));
}

Symbol symbol_from_python(const py::tuple& parts) {
  return {static_cast<Symbol::Kind>(parts[0].cast<int>()), from_python<std::vector<int>>(parts[1]),
          text_from_python(parts[2]), text_from_python(parts[3])};
}

py::object power_to_python(const Power& power) {
  return py::make_tuple(static_cast<int>(power.base), to_python(power.name),
                        py::tuple(to_python(power.operands)), power.exponent, symbol_to_python(power.symbol));
}

Power power_from_python(const py::tuple& parts) {
  return {static_cast<Power::Base>(parts[0].cast<int>()), text_from_python(parts[1]),
          from_python<std::vector<Formula>>(parts[2]), parts[3].cast<int>(),
          symbol_from_python(parts[4].cast<py::tuple>())};
}

}  // namespace

py::object text_to_python(const std::string& text) {
  return stolen(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

std::string text_from_python(py::handle object) {
  const py::object text = stolen(PyObject_Str(object.ptr()));
  return py::bytes(stolen(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape")));
}

py::object formula_to_python(const Formula& formula) {
  // A long polynomial has few different powers of symbols, so its terms share their tuples.
  std::map<std::pair<Symbol, int>, py::object> shared;
  py::list terms;
  for (const Product& term : formula.terms) {
    py::list factors;
    for (const Power& power : term.factors) {
      py::object unshared;
      py::object& factor =
          power.base == Power::Base::symbol ? shared[{power.symbol, power.exponent}] : unshared;
      if (!factor) factor = power_to_python(power);
      factors.append(factor);
    }
    terms.append(py::make_tuple(to_python(term.coefficient), py::tuple(factors)));
  }
  return py::tuple(terms);
}

Formula formula_from_python(py::handle object) {
  Formula formula;
  for (const py::handle term : object) {
    const auto parts = term.cast<py::tuple>();
    Product& product = formula.terms.emplace_back(Product{text_from_python(parts[0])});
    for (const py::handle factor : parts[1])
      product.factors.push_back(power_from_python(factor.cast<py::tuple>()));
  }
  return formula;
}

}  // namespace lce::python
