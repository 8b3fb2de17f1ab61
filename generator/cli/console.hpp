// The terminal: results on stdout; progress and diagnostics on stderr.
#pragma once

#include <string_view>

#include "numeric/parallel.hpp"

namespace toepeig::generator {

/// Writes to stdout, which is flushed ten times a second at most. Throws std::runtime_error if that fails.
void print_result(std::string_view text);
void flush_results();

/// Writes a line to stderr, in place of any progress. A closed stderr is no failure.
void print_diagnostic(std::string_view line);

/// Redraws one line of stderr if that is a terminal; otherwise empty.
Progress terminal_progress();
void clear_progress();

}  // namespace toepeig::generator
