#include "text/list.hpp"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "numeric/failure.hpp"
#include "text/cell.hpp"
#include "text/collector.hpp"
#include "text/dialects.hpp"
#include "text/encoding.hpp"

namespace toepeig::generator {
namespace {

/// The first that knows its dialect reads the text.
constexpr std::array readers = {read_series, read_blocks, read_literal, read_named_vector, read_table};

/// A form that is not read, by some words of its own.
struct Unread {
  std::string_view signature;
  std::string_view name;
  std::string_view cure;
};

constexpr std::string_view by_scipy = "save it with scipy.io.mmwrite";
constexpr auto unread_forms = std::to_array<Unread>({
    {"Compressed Column Sparse", "Octave's printout of a sparse matrix",
     "use A = full(A); save -ascii -double A.txt A"},
    {"stored elements", "SciPy's printout of a sparse matrix", by_scipy},
    {"(0, 0)\t", "SciPy's printout of a sparse matrix", by_scipy},
    {"(0, 1)\t", "SciPy's printout of a sparse matrix", by_scipy},
    {"(1, 0)\t", "SciPy's printout of a sparse matrix", by_scipy},
    {"(0, 0)  ", "SciPy's printout of a sparse matrix", by_scipy},
    {"(1,1)  ", "MATLAB's printout of a sparse matrix", "save it with writematrix(full(A))"},
    {"(2,1)  ", "MATLAB's printout of a sparse matrix", "save it with writematrix(full(A))"},
    {"sparse Matrix of class", "R's printout of a sparse matrix", "save it with Matrix::writeMM"},
    {"SparseMatrixCSC", "Julia's printout of a sparse matrix", "save it with writedlm(file, Matrix(A))"},
    {"SparseArray[", "Mathematica's sparse array", "export it as a .mtx file"},
    {"Nonzero entries:", "Eigen's printout of a sparse matrix", "save it with Eigen::saveMarket"},
    {"Mat Object:", "PETSc's printout of a sparse matrix", "save it as Matrix Market"},
});

void check_shape(Page& page, const Grid& grid) {
  const std::size_t height = grid.rows.size();
  if (grid.is_rectangular() && (height == 1 || grid.width() == 1 || height == grid.width())) return;
  for (const Cells& row : grid.rows) {
    for (const Tokens cell : row) check_entry(page, cell);
  }
  if (grid.could_be_one_column()) {
    page.fail(grid.rows[0][0],
              "the commas could be decimal commas or separate two columns; write decimals with a point, or end each "
              "line with a semicolon");
  }
  for (const Cells& row : grid.rows) {
    if (row.size() == grid.width()) continue;
    page.fail(row.front(), fmt::format("the rows differ in length, {} entries here and {} in the first; give one row, "
                                       "one column or a square matrix, with one kind of separator",
                                       row.size(), grid.width()));
  }
  page.fail(
      grid.rows[0][0],
      fmt::format("there are {} rows of {} entries; give one row, one column, a square matrix, or a column beside its "
                  "lags from 0{}",
                  height, grid.width(),
                  grid.width() == 3 ? ". Sparse triplets need the banner and the line of sizes of Matrix Market" : ""));
}

TypedMatrix read_page(Page& page, bool is_file) {
  if (auto matrix = read_market(page)) return {std::move(*matrix), page.warnings()};
  check_octave_type(page);
  const char* empty = is_file ? "the file holds no numbers; give a row, a column or a square matrix"
                              : "the list is empty; give numbers such as 2,-1";
  if (page.lines().empty()) throw BadInput(empty);
  const Frame frame = frame_of(page, is_file);
  std::optional<Grid> grid;
  for (const auto reader : readers) {
    if (!grid) grid = reader(page, frame);
  }
  if (!grid || grid->rows.empty()) throw BadInput(empty);
  weigh_titles(page, frame, *grid);
  check_shape(page, *grid);
  const std::size_t count = grid->rows.size() * grid->width();
  if (!frame.shape.empty() && frame.entries != count) {
    page.weigh(
        Odds::less, frame.shape,
        fmt::format("{} announces {} entries, but {} follow", in_quotes(frame.shape.text()), frame.entries, count));
  }
  Collector collector(page, grid->rows.size(), grid->width());
  for (std::size_t i = 0; i < grid->rows.size(); ++i) {
    for (std::size_t j = 0; j < grid->width(); ++j) collector.add(i, j, grid->rows[i][j]);
  }
  return {std::move(collector).finish(grid->scale * frame.factor), page.warnings(),
          grid->could_be_one_column() ? "\nif this is a column with decimal commas, write them as points" : ""};
}

}  // namespace

TypedMatrix read_matrix(std::string_view text, bool is_file, const Evaluate& evaluate) {
  const std::string decoded = is_file ? decode_text(text) : std::string(text);
  try {
    Page page(decoded, evaluate);
    return read_page(page, is_file);
  } catch (const BadInput&) {
    for (const auto& [signature, name, cure] : unread_forms) {
      if (decoded.find(signature) != npos) throw BadInput(fmt::format("this is {}, which is not read; {}", name, cure));
    }
    throw;
  }
}

}  // namespace toepeig::generator
