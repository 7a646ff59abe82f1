#include <doctest/doctest.h>
#include <lce/error.hpp>

#include <random>

#include "generator/store/cache.hpp"
#include "generator/store/shipped.hpp"
#include "tests/support/run_lce.hpp"
#include "tests/support/symbols.hpp"

using namespace lce;

namespace {

/// Random terms, many of them with the factors N + 2, N + 4, ... that the format takes out.
Expansion random_expansion(std::mt19937& random, const std::vector<Symbol>& symbols) {
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  ExpansionBuilder builder(3, symbols);
  const int n = builder.symbol(components_symbol);
  for (int row = 0; row < 20; ++row) {
    std::vector<Rational> polynomial(1 + below(3));
    for (Rational& coefficient : polynomial) {
      coefficient = power(Integer(below(19) - 9), 1U + below(40)) / Integer(1 + below(50));
    }
    for (int shift = 2 * below(5), left = below(4); left > 0; --left, shift += 2) {
      polynomial.insert(polynomial.begin(), 0);
      for (std::size_t k = 0; k + 1 < polynomial.size(); ++k)
        polynomial[k] = polynomial[k] + shift * polynomial[k + 1];
    }
    Monomial monomial;
    for (int symbol = 0; symbol < std::ssize(symbols); ++symbol) monomial.push_back({symbol, below(3)});
    monomial.push_back({n, 0});
    for (const int order = below(4); const Rational& coefficient : polynomial) {
      builder.add(order, coefficient, monomial);
      ++monomial.back().power;
    }
  }
  return builder.finish();
}

SeriesTable sample_table(const std::string& problem, const std::string& engine, int order) {
  ExpansionBuilder builder(order, test::symbols_named({"v2"}));
  for (int n = 0; n <= order; ++n) builder.add(n, n + 1, {{0, n + 1}});
  return {{problem, engine, order}, builder.finish()};
}

}  // namespace

TEST_CASE("a table reads back as it was written, to any lower order") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Expansion series = trial % 2 == 0
                                 ? random_expansion(random, test::symbols_named({"v2", "v10"}))
                                 : random_expansion(random, test::symbols_named({"v2_1", "R", "d", "g1"}));
    const std::string text = table_text({{"key", "blocks", 3}, series});
    INFO(text);
    CHECK(table_is_intact(text));
    for (const int order : {0, 2, 3}) CHECK(parse_table(text, order).expansion == truncated(series, order));
    CHECK(parse_table(text, 3, true).expansion == substituted(series, test::values_named({{"N", 1}})));
  }
}

TEST_CASE("any changed or missing byte fails the checksum, and at worst makes the reader refuse") {
  std::mt19937 random(2);
  const std::string text =
      table_text({{"key", "blocks", 3}, random_expansion(random, test::symbols_named({"v2", "g2"}))});
  for (std::size_t place = 0; place + 1 < text.size(); place += 1 + random() % 8) {
    std::string changed = text;
    changed[place] = "0|(*^.\n -/"[random() % 10];
    for (const std::string& damaged : {changed, text.substr(0, place)}) {
      CHECK(table_is_intact(damaged) == (damaged == text));
      try {
        parse_table(damaged, 3);
      } catch (const InputError& error) {
        CHECK(test::contains(error.what(), "of the table"));
      }
    }
  }
}

TEST_CASE("a table of version 1 opens, and one of a later version is refused") {
  std::string text = read_bytes(test::source_path("tests/formats/table-1.table")).value_or("");
  CHECK(table_is_intact(text));
  const SeriesTable table = parse_table(text, 4);
  CHECK(table.header.problem == "chi2; spins vector; links scalar; replicas 1; lattice hypercubic 1");
  // Ising spins on a chain with U = 1: chi2 = exp(2 K).
  Substitutions values = test::values_named({{"N", 1}, {"v2", 1}, {"v4", -2}, {"v6", 16}, {"g1", 1}});
  for (const char* symbol : {"g2", "g3", "g4"}) values[read_symbol(symbol)] = 0;
  CHECK(to_string(substituted(table.expansion, values).orders.at(4).at(0).coefficient) == "2/3");
  text.replace(0, 11, "lce-table 3");
  CHECK_THROWS_WITH_AS(parse_table(text, 4), doctest::Contains("version"), InputError);
}

TEST_CASE("the cache serves lower orders, for the engine and the values that were asked for") {
  add_to_cache(sample_table("first", "blocks", 5));
  const std::optional<SeriesTable> lower = find_cached({"first", 3});
  CHECK((lower && lower->expansion == sample_table("first", "blocks", 3).expansion));
  CHECK(!find_cached({"first", 6}));
  CHECK(!find_cached({"first", 3, "graphs"}));
  CHECK(!find_cached({"other", 3}));

  SeriesTable numbers = sample_table("numbers", "blocks", 2);
  numbers.header.values[site_cumulant({2, 0})] = 7;
  add_to_cache(numbers);
  CHECK(find_cached({"numbers", 2, "", [](const Symbol&) { return Rational(7); }}).has_value());
  CHECK(!find_cached({"numbers", 2, "", [](const Symbol&) { return Rational(8); }}));
  CHECK(!find_cached({"numbers", 2}));
}

TEST_CASE("each shipped table is intact, is listed, and starts as a fresh derivation does") {
  constexpr int low_order = 6;
  const std::string list = read_bytes(test::source_path("generated/series.txt")).value_or("");
  std::size_t listed = 0;
  for (std::size_t at = list.find("\nlce "); at != std::string::npos; at = list.find("\nlce ", at + 1)) {
    std::vector<std::string> command = test::words(list.substr(at + 5, list.find('\n', at + 1) - at - 5));
    INFO(shell_line(command));
    const auto out = std::find(command.begin(), command.end(), "--out");
    const auto order = std::find(command.begin(), command.end(), "--order");
    const std::vector<ShippedTable> tables = shipped_tables();
    REQUIRE((out != command.end() && order != command.end()));
    const auto table = std::find_if(tables.begin(), tables.end(), [&](const ShippedTable& candidate) {
      return candidate.name + std::string(".cpp") == out[1];
    });
    REQUIRE((table != tables.end()));
    CHECK(table_is_intact(table->text));
    CHECK(std::to_string(table->header().order) == order[1]);

    order[1] = std::to_string(low_order);
    command.erase(out + 1);
    *out = "--fresh";
    const SeriesTable fresh = parse_table(test::output_of(command), low_order);
    CHECK(fresh.header.problem == table->header().problem);
    CHECK(fresh.expansion == parse_table(table->text, low_order).expansion);
    ++listed;
  }
  CHECK(listed == shipped_tables().size());
}
