#pragma once

#include <string>
#include <string_view>

// Rewrites what programs spell in their own ways. Every line keeps its number.
namespace lce::series_file {

/// Without the escape sequences that colour a terminal.
std::string without_colours(std::string_view text);

/// With In[2]:= and Out[2]= for Maxima's (%i2) and (%o2)/T/.
std::string with_plain_prompts(std::string_view text);

/// Without (* ... *) and /* ... */, and with each line that ends in a backslash joined to the next.
std::string without_block_comments(std::string_view text);

/// The part of `line` before any comment. PARI's `%1 = ` starts none.
std::string_view before_comment(std::string_view line);

/// With 1.5e3 for Mathematica's 1.5`20*^3, PARI's 1.5 E3 and 1.5*10^3; x^2 for x²; 1/2 for
/// Julia's 1//2; 6 for C's 6LL and Fortran's 6_dp; and ... for an ellipsis.
std::string with_plain_numbers(std::string_view text);

}  // namespace lce::series_file
