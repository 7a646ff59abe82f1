#pragma once

#include "generator/reports/drawing/picture.hpp"

namespace lce {

/// The clearest of several attempts at a picture, turned to lie flat. Equal drawings give equal pictures.
Picture lay_out(const Drawing& drawing);

}  // namespace lce
