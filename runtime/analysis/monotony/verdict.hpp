#pragma once

#include <string>

namespace lce {

enum class Verdict { first_order, second_order, inconclusive };

inline std::string verdict_name(Verdict verdict) {
  if (verdict == Verdict::inconclusive) return "inconclusive";
  return verdict == Verdict::first_order ? "first-order" : "second-order";
}

}  // namespace lce
