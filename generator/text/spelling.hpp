// What a misspelt name was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace toepeig::generator {

/// The candidate that the fewest insertions, deletions, changes and swaps turn `word` into, whatever its letter case.
/// The first wins a tie. `candidates` is not empty.
std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace toepeig::generator
