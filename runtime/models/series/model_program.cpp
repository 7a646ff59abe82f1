#include "runtime/models/series/model_program.hpp"

namespace lce {

// Changing the signs of the conjugating components on all sites leaves the coupling unchanged. So it
// conjugates the series, and gives each leg along one of them a factor -1.
Phases phases_of(const Model& model, int legs) {
  const std::optional<std::uint32_t> conjugation = has_phase(model) ? symmetries_of(model).conjugation : 0;
  const bool changes_sign = conjugation && legs % 2 == 1 && (*conjugation >> model.along & 1) != 0;
  return {conjugation != 0U, !changes_sign, changes_sign || !conjugation};
}

std::vector<Symbol> ModelProgram::input_symbols() const {
  const std::vector<Symbol> symbols = symbols_of(*program);
  std::vector<Symbol> inputs = symbols;
  if (has_complex_symbols) inputs.insert(inputs.end(), symbols.begin(), symbols.end());
  return inputs;
}

std::vector<Part> ModelProgram::input_parts() const {
  std::vector<Part> parts(program->symbols.size(), Part::real);
  if (has_complex_symbols) parts.resize(2 * parts.size(), Part::imaginary);
  return parts;
}

}  // namespace lce
