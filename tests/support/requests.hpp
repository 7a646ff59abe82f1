#pragma once

#include <lce/lce.hpp>

#include <sstream>
#include <string>

#include "tests/support/run_lce.hpp"

namespace lce::test {

/// The request that `fields` describe, as in "model=ising order=8 fresh".
template <class Request>
Request request_of(std::string_view fields) {
  Request request;
  for (const std::string& field : words(fields)) {
    const std::size_t equals = field.find('=');
    Fields(request).set(field.substr(0, equals), equals == std::string::npos ? "" : field.substr(equals + 1));
  }
  return request;
}

template <class Result>
std::string printed(const Result& result, const std::string& format) {
  std::ostringstream out;
  print(out, result, format);
  return out.str();
}

}  // namespace lce::test
