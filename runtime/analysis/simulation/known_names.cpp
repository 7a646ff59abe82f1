#include "runtime/analysis/simulation/known_names.hpp"

#include <algorithm>
#include <array>

namespace lce::simulation {
namespace {

constexpr auto a_size = ColumnName::Quantity::size, a_coupling = ColumnName::Quantity::coupling,
               a_temperature = ColumnName::Quantity::temperature;

// clang-format off
constexpr auto known_names = std::to_array<KnownName>({
    {"l", a_size, 0, "L"}, {"v", a_size, 2, "V"}, {"size", a_size, 4, "L"}, {"volume", a_size, 6, "V"},
    {"latticesize", a_size, 8, "L"}, {"systemsize", a_size, 8, "L"}, {"linearsize", a_size, 8, "L"},
    {"gridsize", a_size, 8, "L"}, {"sizel", a_size, 8, "L"}, {"latticesizel", a_size, 8, "L"},
    {"systemsizel", a_size, 8, "L"}, {"lsize", a_size, 8, "L"}, {"length", a_size, 10, "L"},
    {"latticelength", a_size, 10, "L"}, {"sidelength", a_size, 10, "L"}, {"side", a_size, 10, "L"},
    {"lx", a_size, 10, "L"}, {"ls", a_size, 10, "L"}, {"nx", a_size, 10, "L"}, {"ly", a_size, 12, "L"},
    {"vol", a_size, 12, "V"}, {"sites", a_size, 12, "V"}, {"nsites", a_size, 12, "V"},
    {"numsites", a_size, 12, "V"}, {"numbersites", a_size, 12, "V"}, {"n", a_size, 20, "N"},
    {"ns", a_size, 22, "N"}, {"spins", a_size, 22, "N"}, {"nspins", a_size, 22, "N"},
    {"numspins", a_size, 22, "N"}, {"numberspins", a_size, 22, "N"}, {"lattice", a_size, 24, "size"},

    {"kappa", a_coupling, 0, "kappa"}, {"beta", a_coupling, 2, "beta"}, {"k", a_coupling, 4, "K"},
    {"coupling", a_coupling, 6, "coupling"}, {"betas", a_coupling, 8, "beta"},
    {"1/t", a_coupling, 8, "1/T"}, {"t^1", a_coupling, 8, "1/T"}, {"1/kt", a_coupling, 8, "1/T"},
    {"1/kbt", a_coupling, 8, "1/T"}, {"invt", a_coupling, 8, "1/T"}, {"tinv", a_coupling, 8, "1/T"},
    {"invtemp", a_coupling, 8, "1/T"}, {"inversetemp", a_coupling, 8, "1/T"},
    {"inversetemperature", a_coupling, 8, "1/T"}, {"invtemperature", a_coupling, 8, "1/T"},
    {"betaj", a_coupling, 8, "K"}, {"jbeta", a_coupling, 8, "K"}, {"bj", a_coupling, 8, "K"},
    {"j/t", a_coupling, 8, "K"}, {"j/kt", a_coupling, 8, "K"}, {"j/kbt", a_coupling, 8, "K"},
    {"couplingconstant", a_coupling, 8, "coupling"}, {"couplingk", a_coupling, 8, "K"},
    {"j", a_coupling, 16, "J"},

    {"t", a_temperature, 10, "T"}, {"temperature", a_temperature, 10, "T"}, {"temp", a_temperature, 10, "T"},
    {"temps", a_temperature, 10, "T"}, {"ts", a_temperature, 12, "T"}, {"kt", a_temperature, 10, "T"},
    {"kbt", a_temperature, 10, "T"}, {"tk", a_temperature, 12, "T"}, {"t/j", a_temperature, 12, "T"},
    {"kt/j", a_temperature, 12, "T"}, {"kbt/j", a_temperature, 12, "T"}, {"t/k", a_temperature, 12, "T"},
    {"1/beta", a_temperature, 12, "T"}, {"t/tc", a_temperature, 14, "T/Tc"},

    {"h", a_coupling, 20, "h"}, {"field", a_coupling, 20, "field"}, {"g", a_coupling, 20, "g"},
    {"gamma", a_coupling, 20, "Gamma"}, {"lambda", a_coupling, 20, "lambda"}, {"mu", a_coupling, 20, "mu"},
    {"delta", a_coupling, 20, "delta"}, {"p", a_coupling, 20, "p"},
});
// clang-format on

}  // namespace

std::optional<KnownName> known_name(std::string_view words) {
  const auto* const known = std::ranges::find(known_names, words, &KnownName::words);
  return known == known_names.end() ? std::nullopt : std::optional(*known);
}

}  // namespace lce::simulation
