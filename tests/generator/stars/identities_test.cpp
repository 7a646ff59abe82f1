#include <fmt/format.h>

#include "generator/engines/stars/star_engine.hpp"
#include "generator/engines/stars/weights/checked.hpp"
#include "generator/problem/star_tables.hpp"
#include "runtime/algebra/power_series.hpp"
#include "tests/generator/stars/exact_series.hpp"

namespace lce::test {
namespace {

Expansion star_table(const Lattice& lattice, const char* observable, const Disorder& disorder, int order) {
  return derive_by_stars({lattice, observable_from_name(observable), star_variables({disorder}), order}, {});
}

/// A table for biased links where b = t.
Expansion on_nishimori_line(const Expansion& table) {
  const SeriesRing ring(table.order(), {});
  return ring.composed(table, ring.term(1, 1), {{star_symbols::bias, ring.term(1, 1)}}).expansion();
}

}  // namespace

// There a gauge transformation turns the weight of the links into that of a second replica.
TEST_CASE("on the Nishimori line the overlap is chi2") {
  const Disorder biased{2, LinkValues::biased};
  const Expansion chi2 = on_nishimori_line(star_table(named_lattice("triangular"), "chi2", biased, 12));
  CHECK(chi2 == on_nishimori_line(star_table(named_lattice("triangular"), "overlap", biased, 12)));
  CHECK(chi2.orders[12].size() == 1);
}

TEST_CASE("two replicas of the +-J glass have the free energy of the Ising model in t^2, halved") {
  const Expansion glass = star_table(named_lattice("sc"), "free-energy", {2, LinkValues::plus_minus, 2}, 28);
  const SeriesRing ring(28, {});
  const Expansion pure = star_table(named_lattice("sc"), "free-energy", {}, 14);
  CHECK((2 * ring.of(glass)).expansion() == ring.composed(pure, ring.term(1, 2)).expansion());
  CHECK(glass.orders[8].at(0).coefficient == Rational(3) / 2);
}

TEST_CASE("a diluted chain has chi2 = rho (1 + x)/(1 - x), with x = rho p t") {
  const std::vector<Rational> chi2 = derived_by(
      "stars", "model=ising lattice=chain occupancy=2/3 link_model=diluted replicas=0 variable=t order=40");
  for (int n = 1; n <= 40; ++n) CHECK(chi2[n] == 4 / power(Rational(3), n + 1));
}

TEST_CASE("each table is a special case of that with all symbols") {
  const Disorder widest{std::nullopt, LinkValues::any, std::nullopt, true};
  for (const char* observable : {"chi2", "free-energy"}) {
    const Expansion wide = star_table(named_lattice("triangular"), observable, widest, 8);
    for (const LinkValueTraits& links : link_value_kinds) {
      const bool needs_ising = links.symmetric || links.biased;
      // The largest q and R do not fit 64 bits.
      for (const Disorder& narrow :
           {Disorder{2, links.kind, 0}, {needs_ising ? 2 : 64, links.kind, -64, true}}) {
        CAPTURE(disorder_text(narrow));
        CHECK(narrowed(wide, widest, narrow) ==
              star_table(named_lattice("triangular"), observable, narrow, 8));
        CHECK(disorder_in(disorder_text(narrow)) == narrow);
      }
    }
  }
}

TEST_CASE("the count by axes agrees with the count on a lattice") {
  const Disorder glass{2, LinkValues::plus_minus};
  const Expansion any_dimension = star_table(hypercubic_lattice(0), "overlap", glass, 26);
  for (const int dimension : {1, 2, 3, 4, 9}) {
    CHECK(substituted(any_dimension, {{dimension_symbol, dimension}}) ==
          star_table(hypercubic_lattice(dimension), "overlap", glass, 26));
  }
}

TEST_CASE("numbers past 64 bits stay exact") {
  CHECK_THROWS_AS(stars::Checked(INT64_MAX) * 2, stars::Overflow);
  // The free energy of a ring of three sites is ln(1 + (q - 1) t^3)/3.
  const Expansion ring = star_table(complete_lattice(3), "free-energy", {64}, 60);
  CHECK(ring.orders[60].at(0).coefficient == -power(Rational(63), 20) / 60);
}

}  // namespace lce::test
