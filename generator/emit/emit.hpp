// A verified table as the text of its header, its self-test and its report.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "symbol/profile.hpp"
#include "table/generate.hpp"

namespace toepeig::generator {

enum class Language { cpp, c };

/// What the texts say of the pencil.
struct Caption {
  std::string symbol;      ///< one line
  bool unbounded = false;  ///< whether f has a pole
  bool steep = false;      ///< whether it has one at an end, and is not negative
};

Caption caption_of(const Pencil& pencil, const Profile& profile);

/// How a table is presented. The same presentation of the same table always gives the same bytes.
struct Presentation {
  Caption caption;
  std::string name;  ///< must pass `check_name`
  Language language = Language::cpp;
  std::string header_file;  ///< the header, as the self-test's #include line spells it
  std::string command;      ///< the shell command that remakes the header; any text is safe
  std::string note{};       ///< a further line for the opening comment, if not empty; any text is safe
};

/// Throws BadInput unless `name` can name a table in both C and C++.
void check_name(std::string_view name);

/// Throws std::runtime_error, with one line that says what to install, unless a Python with Jinja2 is at hand. The
/// functions below do the same, so this only serves to fail before a long fit.
void check_renderer();

/// For a host that is itself Python: `renderer` takes the place of a process, and does what render.py's `render` does.
void render_with(std::function<std::string(const std::string& job)> renderer);

std::string header_text(const VerifiedTable& verified, const Presentation& presentation);

/// A Catch2 source file that holds the header against the exact solver's values.
std::string self_test_text(const VerifiedTable& verified, const Presentation& presentation);

/// An SVG picture of the spectrum and the measured error.
std::string report_text(const VerifiedTable& verified, const Presentation& presentation);

}  // namespace toepeig::generator
