#include "saved/saved.hpp"

#include <fmt/format.h>

#include <bit>
#include <boost/crc.hpp>
#include <cmath>
#include <ios>
#include <limits>
#include <ranges>
#include <stdexcept>
#include <tuple>
#include <type_traits>

#include "library/settings.hpp"
#include "saved/integrity.hpp"

namespace toepeig::generator {
namespace {

/// A line end and a high bit show a transfer as text, as in PNG.
constexpr std::string_view saved_mark = "\x89toepeig\r\n\x1a\n";
constexpr std::uint32_t saved_format = 1;

template <class T, class Plain>
concept Is = std::is_same_v<std::remove_const_t<T>, Plain>;

// The parts of each struct, in the order of the file. A change to one of these lists is a new format.
auto parts(Is<detail::format2::layout> auto& x) {
  return std::tie(x.min_n, x.max_n, x.size_count, x.tier_count, x.singles, x.brief, x.guard, x.exponent, x.sign);
}
auto parts(Is<detail::format2::track> auto& x) { return std::tie(x.first, x.top, x.bottom); }
auto parts(Is<detail::format2::piece> auto& x) {
  return std::tie(x.offset, x.shape, x.centre, x.grain, x.lift, x.power, x.halves);
}
auto parts(Is<detail::format2::shape> auto& x) {
  return std::tie(x.blocks, x.depth, x.parity, x.channels, x.by_rank, x.length);
}
auto parts(Is<detail::format2::listed_size> auto& x) { return std::tie(x.n, x.offset); }
auto parts(Is<detail::format2::form> auto& x) {
  return std::tie(x.first_group, x.groups, x.order, x.head, x.wave, x.turned, x.mirror, x.witnessed, x.ranks, x.halves,
                  x.power);
}
auto parts(Is<detail::format2::group> auto& x) { return std::tie(x.order, x.centre, x.unit, x.reach); }
auto table_parts(auto& x) {
  return std::tie(x.type, x.layout, x.tiers, x.tracks, x.pieces, x.shapes, x.centres, x.sizes, x.coefficients, x.stored,
                  x.absolute_error, x.narrow);
}
auto parts(Is<Table> auto& x) { return table_parts(x); }
auto parts(Is<VectorTable> auto& x) {
  return std::tuple_cat(table_parts(x),
                        std::tie(x.whole_below, x.stride, x.mode_forms, x.piece_forms, x.forms, x.groups, x.modes));
}
auto parts(Is<Check> auto& x) { return std::tie(x.n, x.index, x.exact, x.scale, x.error, x.solved); }
auto parts(Is<ComponentCheck> auto& x) { return std::tie(x.n, x.index, x.row, x.exact, x.scale); }
auto parts(Is<SizeRange> auto& x) { return std::tie(x.first, x.last); }
auto parts(Is<VerifiedVectors> auto& x) { return std::tie(x.table, x.bound, x.error, x.exact_up_to, x.checks); }
auto parts(Is<VerifiedTable> auto& x) {
  return std::tie(x.table, x.method, x.bound, x.error, x.relative, x.exact_up_to, x.model_checked_up_to, x.complete,
                  x.checks, x.swept, x.vectors);
}
auto parts(Is<Assignments::value_type> auto& x) { return std::tie(x.first, x.second); }
/// All but its spec, which follows as assignments.
auto parts(Is<Product> auto& x) {
  return std::tie(x.verified, x.caption.symbol, x.caption.unbounded, x.caption.steep, x.recipe, x.note);
}

template <class T>
using Bits = std::conditional_t<
    sizeof(T) == 8, std::uint64_t,
    std::conditional_t<sizeof(T) == 4, std::uint32_t, std::conditional_t<sizeof(T) == 2, std::uint16_t, std::uint8_t>>>;

template <class T>
void append(std::string& bytes, const T& x) {
  if constexpr (std::is_scalar_v<T>) {
    const std::uint64_t bits = std::bit_cast<Bits<T>>(x);
    for (std::size_t k = 0; k < sizeof(T); ++k) bytes += static_cast<char>(bits >> (8 * k));
  } else if constexpr (std::is_same_v<T, Quad>) {
    append(bytes, x.str(std::numeric_limits<Quad>::max_digits10, std::ios::scientific));
  } else if constexpr (std::is_same_v<T, std::optional<VerifiedVectors>>) {
    append(bytes, x.has_value());
    if (x) append(bytes, *x);
  } else if constexpr (std::ranges::range<T>) {
    if constexpr (requires(T list) { list.clear(); }) append(bytes, std::uint64_t{x.size()});
    for (const auto& entry : x) append(bytes, entry);
  } else {
    std::apply([&](const auto&... part) { (append(bytes, part), ...); }, parts(x));
  }
}

BadInput damage(std::string_view what) {
  return BadInput(fmt::format("this saved table {}; restore it from a copy, or make the table again", what));
}

void require_sense(bool holds) {
  if (!holds) throw damage("has parts that do not fit together");
}

/// Takes it off the front of `bytes`. A list grows as its entries come, so a false length takes no memory.
template <class T>
void extract(std::string_view& bytes, T& x) {
  if constexpr (std::is_scalar_v<T>) {
    if (bytes.size() < sizeof(T)) throw damage("is cut short");
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < sizeof(T); ++k) bits |= std::uint64_t{static_cast<unsigned char>(bytes[k])} << (8 * k);
    bytes.remove_prefix(sizeof(T));
    require_sense(!std::is_same_v<T, bool> || bits <= 1);
    x = std::bit_cast<T>(static_cast<Bits<T>>(bits));
    if constexpr (std::is_floating_point_v<T>) require_sense(!std::isnan(x));
  } else if constexpr (std::is_same_v<T, Quad>) {
    std::string text;
    extract(bytes, text);
    require_sense(mpfr_set_str(x.backend().data(), text.c_str(), 10, MPFR_RNDN) == 0 && isfinite(x));
  } else if constexpr (std::is_same_v<T, std::optional<VerifiedVectors>>) {
    bool present = false;
    extract(bytes, present);
    if (present) extract(bytes, x.emplace());
  } else if constexpr (requires { x.clear(); }) {
    std::uint64_t size = 0;
    for (extract(bytes, size); x.size() < size; extract(bytes, x.back())) x.push_back({});
  } else if constexpr (std::ranges::range<T>) {
    for (auto& entry : x) extract(bytes, entry);
  } else {
    std::apply([&](auto&... part) { (extract(bytes, part), ...); }, parts(x));
  }
}

std::uint32_t crc_of(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

/// What lies between the frame's opening and its checksum. The frame is the same in every format.
std::string_view payload_of(std::string_view bytes) {
  if (!bytes.starts_with(saved_mark) && !saved_mark.starts_with(bytes))
    throw BadInput("this is not a saved table; give a file that a table's save wrote, which a header is not");
  std::string_view rest = bytes.substr(std::min(bytes.size(), saved_mark.size()));
  std::uint32_t format = 0;
  std::uint64_t length = 0;
  std::uint32_t crc = 0;
  extract(rest, format);
  if (format > saved_format) {
    throw BadInput(fmt::format(
        "this saved table has format {}, and this toepeig reads up to format {}; install a later toepeig, or make the "
        "table again",
        format, saved_format));
  }
  extract(rest, length);
  const std::string_view payload = rest.substr(0, length);
  rest.remove_prefix(payload.size());
  extract(rest, crc);
  if (!rest.empty() || crc != crc_of(bytes.substr(0, bytes.size() - sizeof crc)))
    throw damage("is damaged: its checksum does not match");
  return payload;
}

}  // namespace

std::string saved_bytes(const Product& product) {
  if (!is_intact(product.verified)) throw std::logic_error("this table would not load again, so it is not saved");
  std::string payload;
  append(payload, product);
  append(payload, assignments_of(product.spec));
  std::string bytes(saved_mark);
  append(bytes, saved_format);
  append(bytes, payload);
  append(bytes, crc_of(bytes));
  return bytes;
}

Product loaded_product(std::string_view bytes) {
  std::string_view payload = payload_of(bytes);
  Product product;
  Assignments spec;
  extract(payload, product);
  extract(payload, spec);
  require_sense(payload.empty() && is_intact(product.verified));
  for (auto& [key, value] : spec) {
    if (value.empty()) value = "true";  // a switch
  }
  product.spec = table_spec(settings_of(spec));
  return product;
}

}  // namespace toepeig::generator
