#include "generator/symbolic/caption.hpp"

#include <cctype>

#include "generator/symbolic/notation.hpp"

namespace lce {

std::string title_of(const Caption& caption) {
  return comment_text(caption.observable + " on " + caption.lattice +
                      (caption.model.empty() ? "" : " (" + caption.model + ")"));
}

std::string variable_text(const Caption& caption) {
  return caption.variable == "tanh" ? "tanh K" : caption.variable;
}

std::string slug_of(const Caption& caption, char separator) {
  std::string slug;
  for (const char c : caption.observable + ' ' + caption.lattice) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
      slug += c;
    } else if (!slug.ends_with(separator)) {
      slug += separator;
    }
  }
  return slug.substr(0, slug.find_last_not_of(separator) + 1);
}

}  // namespace lce
