#pragma once

#include <lce/requests.hpp>

#include <optional>
#include <string>
#include <vector>

#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/models/model_request.hpp"

namespace lce {

/// What the fields say, with their model file read. `file_text` stands in for the contents of that file.
ModelRequest stated_model(const ModelFields& fields, const std::optional<std::string>& file_text = {});
ModelRequest stated_model(const OpenModelFields& fields, const std::optional<std::string>& file_text = {});

/// The request with the lattice's couplings, and with a part for each of its species if they are in use.
ModelRequest on_lattice(ModelRequest stated, const Lattice& lattice);
ModelRequest on_lattice(ModelRequest stated, const LatticeFields& lattice);

/// The model of a request that is `on_lattice`; if nothing is stated, open v_n and N = 1. The parameters in
/// `varied`, spelled as `ascii_name` does, stay open. `lattice` serves only to warn of a parameter that looks
/// like its dimension.
Model model_from(const ModelRequest& stated, const LatticeFields& lattice,
                 const std::vector<std::string>& varied = {});

template <class Request>
Model model_from(const Request& request) {
  return model_from(on_lattice(stated_model(request), request), request);
}

}  // namespace lce
