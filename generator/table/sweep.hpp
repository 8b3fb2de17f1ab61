// Holds a float or q31 table to a far more accurate one at every index of a range of sizes.
#pragma once

#include <cstdint>

#include "table/verify.hpp"

namespace toepeig::generator {

/// Without `exhaustive`, a sweep ends here: 8 million values, and about a second.
inline constexpr std::uint64_t last_swept_size = 4096;

/// Throws BadInput if `exhaustive` is not for this type, and Unservable if it would take hours.
void check_exhaustive(const Goal& goal);

/// What a reference must meet, for these sizes of `goal`. Its errors are in the same measure.
Goal reference_goal(const Goal& goal, const SizeRange& sizes);

/// Adds to the verdict what its table does at every index of these sizes, by `s[i]` and by each width of `fill`.
void sweep(Verdict& verdict, const Goal& goal, const VerifiedTable& reference, const SizeRange& sizes,
           const Progress& progress = {});

}  // namespace toepeig::generator
