#include "text/stencil.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>

#include "numeric/failure.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

struct Mirroring {
  std::optional<std::size_t> fault;  ///< an entry that differs from its image
  std::optional<std::string> doubt;
};

Mirroring mirroring(const List& list, std::size_t first) {
  Agreement agreement(list.values, list.precisions, list.values.size());
  Difference worst;
  std::size_t place = first;
  for (std::size_t k = first, image = list.values.size() - 1; k < image && !Agreement::rules_out(worst); ++k, --image) {
    const Difference difference = agreement.compare(image, list.values[k], list.precisions[k]);
    if (difference.excess <= worst.excess) continue;
    worst = difference;
    place = k;
  }
  if (!agreement.allows(worst)) return {place, {}};
  return {{}, agreement.doubt("the right half")};
}

}  // namespace

bool is_mirrored(const List& list, std::size_t first) { return !mirroring(list, first).fault; }

bool is_negligible(const List& list, std::size_t k) {
  Agreement agreement(list.values, list.precisions, list.values.size());
  return agreement.allows(agreement.compare(k, 0, {}));
}

void check_centred(std::size_t size) {
  if (size % 2 == 0) {
    throw BadInput(
        fmt::format("the stencil has {} entries, so it is not symmetric about a centre; give all of it, "
                    "such as 1,-2,1, with the main diagonal in the middle",
                    size));
  }
}

List fold_stencil(List stencil) {
  const std::size_t size = stencil.values.size();
  check_centred(size);
  const auto [fault, doubt] = mirroring(stencil, 0);
  if (fault) {
    throw BadInput(fmt::format("the stencil is not symmetric: entry {} is {}, but entry {} is {}", *fault + 1,
                               exact_text(stencil.values[*fault]), size - *fault,
                               exact_text(stencil.values[size - 1 - *fault])));
  }
  if (doubt) stencil.doubts.push_back(*doubt);
  const auto half = static_cast<std::ptrdiff_t>(size / 2);
  stencil.values.erase(stencil.values.begin(), stencil.values.begin() + half);
  stencil.precisions.erase(stencil.precisions.begin(), stencil.precisions.begin() + half);
  return stencil;
}

}  // namespace toepeig::generator
