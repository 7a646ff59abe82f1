#pragma once

#include "runtime/models/model_request.hpp"

// Models whose sites are of several species, each with its own measure.
namespace lce {

/// The model of one species alone: its measure, with the model's links and the current values of its
/// parameters.
Model model_of_species(const Model& model, const Species& species);

/// That for each species, or the model itself if it has none.
std::vector<Model> site_models(const Model& model);

/// Whether the measure of some site is a `FieldIntegral`, in at least so many fields.
bool has_field_integral(const Model& model, std::size_t fields = 1);

/// The cumulant of each species that a `reciprocal` symbol is the inverse of the mean of, with its weight.
std::vector<std::pair<Symbol, Rational>> terms_of_reciprocal(const Model& model, const Symbol& reciprocal);

/// The symbols that the model of one species gives, and their places in a list.
struct SpeciesSymbols {
  Model model;
  std::vector<Symbol> symbols;  ///< without their species
  std::vector<std::size_t> places;
  std::vector<Part> parts;
};

/// One entry for each species, and last one with the other symbols. `parts` may be empty.
std::vector<SpeciesSymbols> by_species(const Model& model, const std::vector<Symbol>& symbols,
                                       const std::vector<Part>& parts = {});

/// Gives `request` a part for each of the lattice's species, which `shares` lists with their fractions of the
/// sites. The measure outside the parts serves each species that has none. Throws InputError for a species
/// without a measure, and for a measure without a species.
void fit_species(ModelRequest& request, const std::map<std::string, Rational>& shares,
                 const std::string& lattice);

/// `assemble_model`, for a request that `fit_species` has completed.
Model assemble_species(const ModelRequest& request, const std::vector<std::string>& varied);

/// The request of one species alone.
ModelRequest request_of_species(const ModelRequest& request, const SpeciesRequest& species);

}  // namespace lce
