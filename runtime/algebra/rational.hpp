#pragma once

#include <cln/integer.h>
#include <cln/rational.h>

#include <string>
#include <string_view>

namespace lce {

/// CLN is not thread-safe, even on unrelated objects: these types stay on the calling thread.
using Rational = cln::cl_RA;
using Integer = cln::cl_I;

/// "-3" or "244/45".
std::string to_string(const Rational& value);

/// The inverse of `to_string`, for text that lce wrote. Throws InputError on anything else.
Rational rational_from_string(std::string_view text);

}  // namespace lce
