// A table in words, for the comments of a header and the captions of a report.
#pragma once

#include <string>

#include "emit/emit.hpp"

namespace toepeig::generator {

/// What errors are counted in: the type's eps, or for q31 the unit in the last place.
struct ErrorUnit {
  std::string name;
  double size = 1;  ///< in the measure of `Check::error`
};

ErrorUnit error_unit(NumberType type);

/// "double", "float" or "q31".
std::string type_name(NumberType type);

/// Each is one line.
struct Summary {
  std::string symbol;
  std::string range;
  std::string error;
  std::string evidence;  ///< how the error was measured
  std::string coverage;  ///< which eigenvalues were checked
  std::string size;
  std::string vectors;  ///< their error, and how it was measured; empty if the table has none
};

Summary summarise(const VerifiedTable& verified, const Caption& caption);

}  // namespace toepeig::generator
