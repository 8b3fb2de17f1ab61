// A finished table as the bytes of a file. docs/table-format.md has the format.
#pragma once

#include <string>
#include <string_view>

#include "library/jobs.hpp"

namespace toepeig::generator {

std::string saved_bytes(const Product& product);
/// Throws BadInput for bytes that are damaged, cut short, of a later format or of none.
Product loaded_product(std::string_view bytes);

}  // namespace toepeig::generator
