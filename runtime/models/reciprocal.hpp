#pragma once

#include "runtime/models/species.hpp"

namespace lce {

/// The `reciprocal` symbol of xi2 is computed from cumulants. This lists those after the symbols of a series.
struct ReciprocalInputs {
  /// `wanted_parts` may be empty, if all are real.
  ReciprocalInputs(const Model& model, std::vector<Symbol> wanted, std::vector<Part> wanted_parts)
      : symbols(std::move(wanted)), parts(std::move(wanted_parts)), first_term(symbols.size()) {
    parts.resize(symbols.size(), Part::real);
    for (std::size_t place = 0; place < first_term; ++place) {
      if (symbols[place].kind != Symbol::Kind::reciprocal) continue;
      reciprocals.push_back(place);
      if (shares.empty()) add_terms(terms_of_reciprocal(model, symbols[place]));
      symbols[place] = components_symbol;  // has a value in every model, which is then replaced
    }
  }

  /// Sets the reciprocals among `values`, which has an entry for each of `symbols`.
  template <class Number, class Convert>
  void complete(std::vector<Number>& values, const Convert& number_of) const {
    Number real = 0, imaginary = 0;
    for (std::size_t term = 0; term < shares.size(); ++term) {
      real = real + number_of(shares[term]) * values[first_term + 2 * term];
      imaginary = imaginary + number_of(shares[term]) * values[first_term + 2 * term + 1];
    }
    for (const std::size_t place : reciprocals)
      values[place] =
          (parts[place] == Part::real ? real : -imaginary) / (real * real + imaginary * imaginary);
  }

  std::vector<Symbol> symbols;
  std::vector<Part> parts;
  std::vector<std::size_t> reciprocals;  ///< their places
  std::size_t first_term;                ///< from here on, the real and the imaginary part of each cumulant
  std::vector<Rational> shares;          ///< of those cumulants in the mean

 private:
  void add_terms(const std::vector<std::pair<Symbol, Rational>>& terms) {
    for (const auto& [cumulant, share] : terms) {
      shares.push_back(share);
      symbols.insert(symbols.end(), 2, cumulant);
      parts.insert(parts.end(), {Part::real, Part::imaginary});
    }
  }
};

}  // namespace lce
