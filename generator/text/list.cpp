#include "text/list.hpp"

#include <string_view>

namespace toepeig::generator {

List read_list(const Page& page, const Cells& cells) {
  List list;
  for (const std::string_view cell : cells) {
    list.values.push_back(cell.empty() ? Rational(0) : page.number(cell));
    list.precisions.push_back(precision_of(cell, list.values.back()));
  }
  return list;
}

}  // namespace toepeig::generator
