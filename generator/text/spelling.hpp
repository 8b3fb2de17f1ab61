// What a misspelt name was meant to be.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace toepeig::generator {

/// The candidate that the fewest insertions, deletions, changes and swaps turn `word` into, whatever its letter case.
/// The first wins a tie. Empty unless the word is a part of it, or those edits are at most a third of the word.
std::optional<std::string> nearest_word(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace toepeig::generator
