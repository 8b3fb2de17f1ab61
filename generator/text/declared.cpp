// Files that declare their type in what looks like a comment: Matrix Market's banner, and Octave's `# type:`.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "numeric/failure.hpp"
#include "structure/pattern.hpp"
#include "text/cell.hpp"
#include "text/collector.hpp"
#include "text/dialects.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_market_size = 10'000'000;

struct Banner {
  bool coordinate = false;
  std::size_t parts = 1;   ///< the numbers of a value: none in a pattern, and two if it is complex
  bool symmetric = false;  ///< whether one triangle is enough
  bool hermitian = false;
};

std::optional<Banner> find_banner(const Page& page) {
  for (const std::string_view comment : page.comments()) {
    const Lexed lexed(lower_case(comment.substr(0, 200)));
    Tokens rest = lexed.all().trimmed("%");
    const bool named = rest.take_first(1).text().starts_with("matrixmarket");
    // A remark of MATLAB's may start with that word too.
    if (!comment.starts_with('%') || !named || (comment[1] == ' ' && rest[0].text() != "matrix")) continue;
    const bool matrix = rest.take("matrix");
    Banner banner{rest.take("coordinate")};
    const bool laid_out = banner.coordinate || rest.take("array");
    const bool real = rest.take("real") || rest.take("integer") || rest.take("unsigned-integer") || rest.take("double");
    banner.parts = real ? 1 : rest.take("complex") ? 2 : 0;
    const bool typed = banner.parts > 0 || (banner.coordinate && rest.take("pattern"));
    banner.hermitian = rest.text() == "hermitian";
    banner.symmetric = banner.hermitian || rest.text() == "symmetric";
    if (matrix && laid_out && typed && (banner.symmetric || rest.text() == "general")) return banner;
    throw BadInput(fmt::format(
        "the Matrix Market banner is {}; it must name a matrix, coordinate or array, real, integer, complex or "
        "pattern, and general, symmetric or hermitian",
        in_quotes(comment)));
  }
  return std::nullopt;
}

Cells fields_of(const Page& page, Tokens line, std::size_t count) {
  Cells cells = split(line, ' ', count);
  if (cells.size() != count)
    page.fail(line, fmt::format("this line of a Matrix Market file needs {} numbers, with spaces between", count));
  return cells;
}

std::size_t whole_within(const Page& page, Tokens cell, std::size_t least, std::size_t most) {
  const auto value = cell.size() == 1 ? Tokens(cell).take_whole() : std::nullopt;
  if (value && *value >= least && *value <= most) return *value;
  page.fail(cell, fmt::format("{} must be a whole number from {} to {}", in_quotes(cell.text()), least, most));
}

/// Adds the mirror image of each entry. Eigen writes both triangles under the same banner, so they may be there.
void complete_triangle(Matrix& matrix, bool hermitian) {
  const auto image_of = [hermitian](Entry entry) {
    if (hermitian) entry.imaginary = -entry.imaginary;
    return entry;
  };
  const auto has_image = [&matrix](const Matrix::Place& place) {
    return place.i != place.j && !matrix.at(place.j, place.i).is_zero();
  };
  const std::vector<Matrix::Place> given = matrix.places;
  if (std::ranges::any_of(given, has_image)) {
    const Agreement agreement(matrix.precision, matrix.height, largest_entry(matrix.values));
    for (const auto& [i, j, value] : given) {
      if (i == j || agreement.gap(image_of(matrix.values[value]), matrix.at(j, i))) continue;
      throw BadInput(fmt::format(
          "the banner says symmetric and both triangles are given, but row {0}, column {1} differs from row {1}, "
          "column {0}; give one triangle, or write general",
          i + 1, j + 1));
    }
    return;
  }
  const auto count = static_cast<std::uint32_t>(hermitian ? matrix.values.size() : 0);
  for (std::size_t k = 0; k < count; ++k) matrix.values.push_back(image_of(matrix.values[k]));
  for (const auto& [i, j, value] : given) {
    if (i != j) matrix.places.push_back({j, i, value + count});
  }
  matrix.tidy();
}

}  // namespace

std::optional<Matrix> read_market(Page& page) {
  const auto banner = find_banner(page);
  if (!banner) return std::nullopt;
  Cells lines = page.lines();
  std::erase_if(lines, [](Tokens line) { return line.text().starts_with("```"); });
  if (lines.empty()) throw BadInput("the Matrix Market file has no line of sizes");
  const std::size_t indices = banner->coordinate ? 2 : 0;
  const Cells sizes = fields_of(page, lines.front(), banner->coordinate ? 3 : 2);
  const std::size_t height = whole_within(page, sizes[0], 1, max_market_size);
  const std::size_t width = whole_within(page, sizes[1], 1, max_market_size);
  if (height != width && (banner->symmetric || std::min(height, width) > 1))
    page.fail(sizes[0], fmt::format("the matrix is {} x {}; give a square one, a row or a column", height, width));
  if (height != width && height * width > max_list_entries)
    page.fail(sizes[0], fmt::format("the list has more entries than the limit of {}", max_list_entries));
  const std::size_t count = banner->coordinate  ? whole_within(page, sizes[2], 0, max_matrix_entries)
                            : banner->symmetric ? height * (height + 1) / 2
                                                : height * width;
  if (count != lines.size() - 1)
    page.fail(sizes[0], fmt::format("this line promises {} entries, but {} follow", count, lines.size() - 1));

  const Lexed one("1");
  Collector collector(page, height, width);
  std::size_t i = 0;  // an array goes down each column, from the diagonal if it is symmetric
  std::size_t j = 0;
  for (std::size_t k = 1; k < lines.size(); ++k) {
    const Cells cells = fields_of(page, lines[k], indices + banner->parts);
    if (banner->coordinate) {
      i = whole_within(page, cells[0], 1, height) - 1;
      j = whole_within(page, cells[1], 1, width) - 1;
    }
    const Tokens value = banner->parts == 0 ? one.all() : cells[indices];
    if (!is_number(value) || has_decimal_comma(value)) page.fail(value, in_quotes(value.text()) + " is not a number");
    collector.add(i, j, value, banner->parts == 2 ? cells.back() : Tokens());
    if (++i == height) i = (++j, banner->symmetric ? j : 0);
  }
  Matrix matrix = std::move(collector).finish(1);
  if (banner->symmetric) complete_triangle(matrix, banner->hermitian);
  return matrix;
}

void check_octave_type(const Page& page) {
  // These are saved as they print.
  constexpr auto plain =
      std::to_array<std::string_view>({"matrix", "scalar", "float matrix", "float scalar", "bool matrix", "bool"});
  constexpr const char* cure =
      "put the numbers in one plain matrix A, as with full, double or cell2mat, and save it with "
      "dlmwrite('A.txt', A, 'precision', 17)";
  std::size_t variables = 0;
  std::string name;
  for (const std::string_view comment : page.comments()) {
    const std::string_view field = trimmed(comment.substr(1));
    if (field.starts_with("name:")) name = in_quotes(trimmed(field.substr(5)));
    if (name.empty() || !(field.starts_with("type:") || field.starts_with("ndims:"))) continue;
    std::string_view type = field.starts_with("type:") ? trimmed(field.substr(5)) : "array of more dimensions";
    if (type.starts_with("global ")) type.remove_prefix(7);
    if (std::ranges::count(plain, type) == 0 && !(type.ends_with(" scalar") && type.find("int") != npos))
      throw BadInput(fmt::format("Octave saved {} as the type {}, which is not read; {}", name, in_quotes(type), cure));
    if (++variables > 1) throw BadInput(fmt::format("Octave saved a second variable, {}; {}", name, cure));
  }
}

}  // namespace toepeig::generator
