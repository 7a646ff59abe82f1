#include "runtime/algebra/rational.hpp"

#include <doctest/doctest.h>
#include <gmpxx.h>
#include <lce/error.hpp>

#include <cmath>
#include <limits>
#include <random>
#include <thread>
#include <vector>

namespace lce::test {
namespace {

/// Often near 2^62, where FLINT changes from a machine word to GMP, or near the ends of a long.
mpz_class random_integer(std::mt19937_64& random) {
  const mpz_class near = mpz_class(1) << (random() % 2 == 0 ? 61 + random() % 4 : random() % 200);
  const mpz_class size =
      random() % 2 == 0 ? mpz_class(near + random() % 3 - 1) : mpz_class(near * random() >> 64);
  return random() % 2 == 0 ? size : mpz_class(-size);
}

mpq_class random_fraction(std::mt19937_64& random) {
  mpq_class value = random_integer(random);
  if (const mpz_class below = random_integer(random); below != 0 && random() % 4 != 0) value /= below;
  return value;
}

Rational from_gmp(const mpq_class& value) {
  return rational_from_string(value.get_str());
}

/// Equal texts also show that `value` is in lowest terms.
template <class Number>
bool agrees(const Number& value, const mpq_class& expected) {
  return to_string(value) == expected.get_str();
}

TEST_CASE("integers agree with GMP") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const mpz_class x = random_integer(random), y = random_integer(random);
    const Integer a = from_gmp(x).numerator(), b = from_gmp(y).numerator();
    CAPTURE(x.get_str());
    CAPTURE(y.get_str());
    REQUIRE(agrees(a + b, mpz_class(x + y)));
    REQUIRE(agrees(a - b, mpz_class(x - y)));
    REQUIRE(agrees(a * b, mpz_class(x * y)));
    REQUIRE(agrees(abs(-a), mpz_class(abs(x))));
    REQUIRE(agrees(gcd(a, b), mpz_class(gcd(x, y))));
    REQUIRE(agrees(lcm(a, b), mpz_class(lcm(x, y))));
    REQUIRE(agrees(power(a, 3), mpz_class(x * x * x)));
    REQUIRE(((a <=> b) == (cmp(x, y) <=> 0)));
    REQUIRE(is_even(a) == (x % 2 == 0));
    REQUIRE(bit_length(a) == (x == 0 ? 0 : mpz_sizeinbase(x.get_mpz_t(), 2)));
    Integer sum = a;
    sum.add_product(sum, b);
    REQUIRE(agrees(sum, mpz_class(x + x * y)));
    if (y != 0) {
      REQUIRE(agrees(quotient(a, b), mpz_class(x / y)));
      REQUIRE(agrees(a / b, mpq_class(x) / y));
    }
    if (x.fits_slong_p()) {
      REQUIRE((Integer(to_long(a)) == a));
    } else {
      REQUIRE_THROWS_AS(to_long(a), std::overflow_error);
    }
  }
  CHECK(to_string(Integer(std::numeric_limits<unsigned long>::max())) == "18446744073709551615");
  CHECK_THROWS_AS(to_int(1L << 31), std::overflow_error);
  CHECK((binomial(70, 30) * factorial(30) * factorial(40) == factorial(70)));
}

TEST_CASE("rationals agree with GMP") {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const mpq_class x = random_fraction(random), y = random_fraction(random);
    const Rational a = from_gmp(x), b = from_gmp(y);
    CAPTURE(x.get_str());
    CAPTURE(y.get_str());
    REQUIRE(agrees(a + b, x + y));
    REQUIRE(agrees(a - b, x - y));
    REQUIRE(agrees(a * b, x * y));
    REQUIRE(agrees(abs(-a), abs(x)));
    REQUIRE(((a <=> b) == (cmp(x, y) <=> 0)));
    REQUIRE(a.is_integer() == (x.get_den() == 1));
    REQUIRE((rounded_down(a) <= a && a < rounded_down(a) + 1));
    REQUIRE((rational_root(a * a) == abs(a)));
    Rational changed = a;
    changed *= changed;
    changed -= b;
    changed += changed;
    REQUIRE(agrees(changed, 2 * (x * x - y)));
    if (y == 0) continue;
    REQUIRE(agrees(a / b, x / y));
    REQUIRE(agrees(power(b, -3), 1 / (y * y * y)));
    REQUIRE_FALSE(rational_root(2 * b * b).has_value());
  }
}

TEST_CASE("a rational rounds to the nearest double, and a double converts exactly") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 1000; ++trial) {
    const mpq_class x = random_fraction(random);
    const double nearest = to_double(from_gmp(x));
    REQUIRE(agrees(rational_from_double(nearest), mpq_class(nearest)));
    for (const double side : {-HUGE_VAL, HUGE_VAL}) {
      REQUIRE((abs(x - mpq_class(nearest)) <= abs(x - mpq_class(std::nextafter(nearest, side)))));
    }
  }
  CHECK(to_double(power(Rational(2), 53) + 1) == 0x1p53);
  CHECK(std::isinf(to_double(power(Rational(10), 309))));
}

TEST_CASE("a division by zero throws, and bad text is refused") {
  CHECK_THROWS_AS(Rational(1) / 0, std::domain_error);
  CHECK_THROWS_AS(power(Rational(0), -1), std::domain_error);
  CHECK_THROWS_AS(quotient(1, 0), std::domain_error);
  CHECK((power(Rational(0), 0) == 1));
  CHECK(to_string(rational_from_string("-488/90")) == "-244/45");
  for (const char* bad : {"", "-", "1/0", "1/", "1.5", "1/-2"}) {
    CHECK_THROWS_AS(rational_from_string(bad), InputError);
  }
}

TEST_CASE("threads share rationals, and their results outlive them") {
  const Rational shared = power(Rational(3) / 7, 100);
  std::vector<Rational> sums(4);
  std::vector<std::jthread> threads;
  threads.reserve(sums.size());
  for (Rational& sum : sums) {
    threads.emplace_back([&shared, &sum] {
      for (int n = 1; n <= 2000; ++n) sum += shared * n;
    });
  }
  threads.clear();
  for (const Rational& sum : sums) CHECK((sum == shared * 2'001'000));
}

}  // namespace
}  // namespace lce::test
