#include <lce/lce.hpp>

#include <iostream>

int main() try {
  // Derive: the susceptibility on the square lattice, as polynomials in the cumulants v_n.
  lce::DeriveRequest polynomials;
  polynomials.lattice = "square";
  polynomials.order = 3;
  std::cout << lce::plain_text(lce::derive(polynomials).coefficients[3]) << '\n';

  // Evaluate: the same series for Ising spins, to order 20.
  lce::SeriesRequest ising;
  ising.lattice = "square";
  ising.model = "ising";
  ising.order = 20;
  ising.variable = "tanh";
  const lce::SeriesResult chi2 = lce::series(ising);
  std::cout << chi2.coefficients[20].text << '\n';

  // Analyse: the exact values are K_c = 0.4406868 and gamma = 7/4.
  const lce::AnalyzeResult found = lce::analyze(chi2);
  if (found.critical_K) std::cout << "K_c = " << lce::estimate_text(*found.critical_K) << '\n';
  lce::print(std::cout, found, "json");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
