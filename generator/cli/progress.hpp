// What the user is shown of a long run.
#pragma once

#include "numeric/progress.hpp"

namespace toepeig::generator {

/// Draws a bar if stderr is a terminal. Wherever stderr goes, work of more than a few seconds gets a note with an
/// estimate.
Progress shown_progress();

}  // namespace toepeig::generator
