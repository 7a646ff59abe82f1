#pragma once

// Arb, the library of ball arithmetic, is separate from FLINT 2 and a part of FLINT 3. Include its further
// headers after this one, as in `#include LCE_ARB_HEADER(acb_poly.h)`.

#include "runtime/algebra/integer.hpp"  // FLINT, after the headers that must precede it

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is part of a file's name
#if __FLINT_VERSION >= 3
#define LCE_ARB_HEADER(name) <flint/name>
#else
#define LCE_ARB_HEADER(name) <name>
#endif
// NOLINTEND(bugprone-macro-parentheses)

#include LCE_ARB_HEADER(arb.h)
