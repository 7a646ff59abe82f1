#pragma once

#include <lce/messages.hpp>

#include <string>

namespace lce::python {

/// The keyword argument that fills a field of a request.
std::string keyword_of(const std::string& field);

/// `link_action`, `engine="graphs"`, `order=10`, lce.series or lce.series(digits=...).
std::string python_spelling(const Mention& mention);

}  // namespace lce::python
