#include "runtime/analysis/simulation/name_factors.hpp"

#include "runtime/input/separated.hpp"

namespace lce::simulation {

bool has_factor(const std::vector<Word>& words) {
  const auto is = [&](std::size_t at, std::initializer_list<std::string_view> list) {
    return at < words.size() && is_one_of(words[at].text, list);
  };
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].kind != Word::Kind::number) continue;
    const bool after_error = is(at - 1, {"err", "error", "sigma", "sig", "std"});
    if (is(at + 1, {"sigma", "sig", "sd"}) && !is(at, {"1"}) &&
        (at == 0 || after_error || words[at].bracketed))
      return true;
    if ((is(at, {"10"}) && is(at + 1, {"^"})) || (is(at, {"1"}) && is(at + 1, {"e"})) ||
        (is(at + 1, {"%"}) && !is(at, {"68"})) || (is(at, {"2"}) && after_error && at > 1))
      return true;
  }
  return false;
}

bool is_divided_by_size(const std::vector<Word>& words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (is_one_of(words[at].text, {"norm", "normed", "normalized", "normalised", "scaled", "rescaled"}) ||
        (at > 0 && is_one_of(words[at - 1].text, {"/", "per", "over", "by", "div"}) &&
         is_one_of(words[at].text, {"v", "vol", "volume", "n", "ns", "nsites", "l", "size"})))
      return true;
  }
  return false;
}

}  // namespace lce::simulation
