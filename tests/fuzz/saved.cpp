// A saved table that is accepted can be evaluated at every size that it claims, and is saved again as the same table.
#include "saved/saved.hpp"

#include <algorithm>
#include <boost/crc.hpp>
#include <cstdint>
#include <string>
#include <vector>

#include "table/evaluate.hpp"
#include "table/evaluate_vectors.hpp"
#include "target.hpp"

namespace {

/// With the length and the checksum that fit it, or no mutation would get past them.
std::string resealed(std::string bytes) {
  constexpr std::size_t length_at = 16;
  constexpr std::size_t frame = length_at + 8 + 4;
  if (bytes.size() < frame) return bytes;
  for (std::size_t k = 0; k < 8; ++k) bytes[length_at + k] = static_cast<char>((bytes.size() - frame) >> (8 * k));
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size() - 4);
  for (std::size_t k = 0; k < 4; ++k) bytes[bytes.size() - 4 + k] = static_cast<char>(crc.checksum() >> (8 * k));
  return bytes;
}

std::vector<std::uint64_t> telling_sizes(const toepeig::generator::Table& table) {
  std::vector<std::uint64_t> sizes;
  for (const auto& size : table.sizes) sizes.push_back(size.n);
  if (!sizes.empty()) return sizes;
  for (std::uint64_t n = table.layout.min_n; n < table.layout.max_n; n = 5 * n + 1) sizes.push_back(n);
  sizes.push_back(table.layout.max_n);
  for (const std::uint64_t n : table.tiers) {
    for (const std::uint64_t near : {n - 1, n})
      sizes.push_back(std::clamp(near, table.layout.min_n, table.layout.max_n));
  }
  return sizes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  attempt([&] { return loaded_product(as_text(data, size)); });
  const auto product = attempt([&] { return loaded_product(resealed(std::string(as_text(data, size)))); });
  if (!product) return 0;
  const VerifiedTable& verified = product->verified;
  require(loaded_product(saved_bytes(*product)).verified.table.coefficients == verified.table.coefficients);
  const Evaluator values(verified.table);
  const auto vectors = verified.vectors ? evaluator_of(verified.vectors->table) : nullptr;
  for (const std::uint64_t n : telling_sizes(verified.table)) {
    for (const std::uint64_t index : {std::uint64_t{0}, n / 100, n / 3, n / 2, n - 1 - n / 100, n - 1}) {
      static_cast<void>(values.at(n, index));
      require(values.fill(n, index, 600).size() == std::min<std::uint64_t>(600, n - index));
      if (vectors) require(vectors->at({n, index}, std::vector<std::uint64_t>{0, n / 2, n - 1}).size() == 3);
    }
  }
  return 0;
}
