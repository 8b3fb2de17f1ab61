// The terminal: results on stdout; progress and diagnostics on stderr.
#pragma once

#include <cstddef>
#include <string_view>

namespace toepeig::generator {

/// Writes to stdout, which is flushed ten times a second at most. Throws std::runtime_error if that fails.
void print_result(std::string_view text);
void flush_results();

/// Writes a line to stderr, in place of any progress. A closed stderr is no failure.
void print_diagnostic(std::string_view line);

/// Redraws one line of stderr if that is a terminal; otherwise does nothing.
void draw_progress(std::string_view stage, std::size_t done, std::size_t total);
void clear_progress();

}  // namespace toepeig::generator
