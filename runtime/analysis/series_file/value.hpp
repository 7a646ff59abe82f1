#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runtime/algebra/rational.hpp"
#include "runtime/analysis/series_file/source.hpp"

// What an expression in a series file stands for, and the little arithmetic that such files need.
namespace lce::series_file {

struct Amount {
  Rational exact;
  std::string decimal = {};  ///< as typed, since that shows how it was rounded; empty for any other number

  std::string text() const { return decimal.empty() ? to_string(exact) : decimal; }
};

/// A polynomial, of which a number is a special case; a list; or a string that is no number.
struct Parsed {
  enum class Kind { polynomial, list, string };
  Kind kind = Kind::polynomial;
  long line = 0;
  std::map<long, Amount> terms = {};      ///< by power
  std::optional<long> unknown_from = {};  ///< the n of a term O(x^n)
  std::vector<Parsed> items = {};         ///< an entry `key: value` is a list of the two
  std::string text = {};                  ///< of a string
  bool was_reversed = false;              ///< made from a list that starts at the highest power

  bool is_list() const { return kind == Kind::list; }
  bool is_term() const { return kind == Kind::polynomial && terms.size() == 1 && !unknown_from; }
  bool is_number() const { return is_term() && terms.begin()->first == 0; }
};

/// Exact arithmetic within limits of size. Products of two sums are refused: no program prints a series so.
class Arithmetic {
 public:
  Arithmetic(const Source& source, std::size_t file_bytes);

  const Source& source() const { return source_; }

  Parsed number(std::string typed, long line);
  /// The variable to the power `exponent`.
  Parsed monomial(long exponent, long line) const;
  /// The value of a number that must be whole, and small enough to be a power.
  long whole(const Parsed& value) const;

  /// Refuses a power that `sum` has already, which is how a file looks that was cut off or wrongly joined.
  void add(Parsed& sum, Parsed more) const;
  void negate(Parsed& value);
  Parsed product(Parsed first, Parsed second);
  Parsed raised(Parsed base, long exponent);

 private:
  void require_polynomial(const Parsed& value) const;
  long checked_power(long exponent, long line) const;
  void charge(long bits, long line);

  const Source& source_;
  long bits_left_;
};

}  // namespace lce::series_file
