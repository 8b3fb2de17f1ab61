// The terminal: results on stdout; progress and diagnostics on stderr.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/progress.hpp"

namespace toepeig::generator {

/// Writes to stdout, which is flushed ten times a second at most. Throws std::runtime_error if that fails.
void print_result(std::string_view text);
void flush_results();

/// Writes a line to stderr, in place of any progress. A closed stderr is no failure.
void print_diagnostic(std::string_view line);
/// A line each, with flags for the keys that they name.
void print_remarks(const std::vector<std::string>& warnings, const std::vector<std::string>& notes);

/// Redraws one line of stderr if that is a terminal; otherwise does nothing.
void draw_progress(std::string_view stage, std::size_t done, std::size_t total);
void clear_progress();
/// Draws a bar if stderr is a terminal. Wherever stderr goes, work of more than a few seconds gets a note with an
/// estimate.
Progress shown_progress();

}  // namespace toepeig::generator
