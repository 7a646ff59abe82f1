#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdlib>

#include "runtime/system/files.hpp"

int main(int argc, char** argv) {
  const lce::TemporaryFolder cache;
  ::setenv("LCE_CACHE", cache.path().c_str(), 1);
  return doctest::Context(argc, argv).run();
}
