#pragma once

#include "generator/reports/drawing/picture.hpp"

namespace lce {

/// Places the vertices by stress majorisation from several random starts, keeps the picture with the least
/// `flaws` and stress, and rotates it to a small height. Equal drawings give equal pictures.
Picture lay_out(const Drawing& drawing);

}  // namespace lce
