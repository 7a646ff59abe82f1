#pragma once

#include <pybind11/pybind11.h>
#include <lce/results.hpp>

#include <cstring>
#include <ranges>
#include <type_traits>

#include "members.hpp"

// Results as Python's built-in types, and back. A struct is a dict of its `members`, an empty optional is
// None, a pair is a tuple, and a vector or a map is a list. lce/_data.py makes dataclasses of them.
namespace lce::python {

namespace py = pybind11;

/// Bytes that are not UTF-8, as in a file's name, survive the round trip.
py::object text_to_python(const std::string& text);
/// Takes an int too, for the counts that a result holds as text.
std::string text_from_python(py::handle object);

/// Nested tuples, as lce/_formula.py describes them.
py::object formula_to_python(const Formula& formula);
Formula formula_from_python(py::handle object);

/// Owns the memory of a vector, and lends it to NumPy as bytes.
struct Buffer {
  std::shared_ptr<void> owner;
  void* bytes = nullptr;
  std::size_t size = 0;
};

template <class Entry>
py::object buffer_of(std::vector<Entry> entries) {
  entries.reserve(1);  // a buffer needs an address
  const auto owner = std::make_shared<std::vector<Entry>>(std::move(entries));
  return py::cast(Buffer{owner, owner->data(), owner->size() * sizeof(Entry)});
}

/// A copy of a contiguous array whose entries are of this type.
template <class Entry>
std::vector<Entry> vector_from_buffer(py::handle array) {
  Py_buffer view;
  if (PyObject_GetBuffer(array.ptr(), &view, PyBUF_SIMPLE) != 0) throw py::error_already_set();
  const std::unique_ptr<Py_buffer, void (*)(Py_buffer*)> release(&view, PyBuffer_Release);
  std::vector<Entry> entries(view.len / sizeof(Entry));
  if (!entries.empty()) std::memcpy(entries.data(), view.buf, entries.size() * sizeof(Entry));
  return entries;
}

template <class Type>
py::object to_python(const Type& value) {
  if constexpr (std::is_arithmetic_v<Type>) {
    return py::cast(value);
  } else if constexpr (std::is_same_v<Type, std::string>) {
    return text_to_python(value);
  } else if constexpr (std::is_same_v<Type, Formula>) {
    return formula_to_python(value);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? to_python(*value) : py::none();
  } else if constexpr (requires { value.second; }) {
    return py::make_tuple(to_python(value.first), to_python(value.second));
  } else if constexpr (std::ranges::range<Type>) {
    py::list entries;
    for (const auto& entry : value) entries.append(to_python(entry));
    return entries;
  } else {
    py::dict fields;
    // `members` serves both directions, so it takes no constant. Nothing is changed here.
    members(const_cast<Type&>(value),
            [&](const char* name, const auto& member) { fields[name] = to_python(member); });
    return fields;
  }
}

template <class Type>
Type from_python(py::handle object) {
  if constexpr (std::is_arithmetic_v<Type>) {
    return object.cast<Type>();
  } else if constexpr (std::is_same_v<Type, std::string>) {
    return text_from_python(object);
  } else if constexpr (std::is_same_v<Type, Formula>) {
    return formula_from_python(object);
  } else if constexpr (requires(Type value) { value.has_value(); }) {
    return object.is_none() ? Type() : Type(from_python<typename Type::value_type>(object));
  } else if constexpr (requires(Type value) { value.second; }) {
    return {from_python<std::remove_const_t<typename Type::first_type>>(object[py::int_(0)]),
            from_python<typename Type::second_type>(object[py::int_(1)])};
  } else if constexpr (std::ranges::range<Type>) {
    Type entries;
    for (const py::handle entry : object)
      entries.insert(entries.end(), from_python<typename Type::value_type>(entry));
    return entries;
  } else {
    Type value;
    members(value, [&]<class Member>(const char* name, Member& member) {
      member = from_python<Member>(object[name]);
    });
    return value;
  }
}

}  // namespace lce::python
