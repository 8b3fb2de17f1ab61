// The files in tests/reference/.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "typed_symbols.hpp"

namespace toepeig::generator {

struct Reference {
  struct Point {
    std::uint64_t n = 0;
    std::uint64_t index = 0;
    Real value;
  };
  Pencil pencil;
  std::vector<Point> points;

  explicit Reference(const std::string& name) {
    std::ifstream file(std::filesystem::path(TOEPEIG_REFERENCE_DIR) / (name + ".tsv"));
    std::map<std::string, std::string> notes;
    for (std::string line; std::getline(file, line);) {
      const std::size_t colon = line.find(": ");
      if (line[0] != '#') {
        Point& point = points.emplace_back();
        std::istringstream(line) >> point.n >> point.index >> point.value;
      } else if (colon != std::string::npos) {
        notes[line.substr(2, colon - 2)] = line.substr(colon + 2);
      }
    }
    pencil = notes.contains("l") ? typed::formulas(notes.at("l")) : typed::rows(notes.at("l-row"), notes.at("g-row"));
    pencil = typed::cornered(pencil, notes["l-top"], notes["l-bottom"], notes["g-top"], notes["g-bottom"]);
  }
};

}  // namespace toepeig::generator
