// The optional member `vectors` of a table of format 2. The rules of format.hpp hold here too, and so does its
// notation.
//
// Away from its corners, an eigenvector obeys a linear recurrence. So it is a wave, plus a layer from each end that is
// made of the recurrence's other roots z. A few numbers give these at every row: the vector's channels. Its form says
// what they mean.
//
// `vectors` is a table of its own, whose patches are channels, and whose `stored` has whole vectors, one after another.
// It also has
//
//   whole_below    the sizes below this, and all listed ones, are in `stored`
//   modes          `stride` values for each vector of the sizes from there up to tiers[0]: its channels
//   mode_forms     for each of those vectors, the number of its form
//   piece_forms    likewise for each piece
//   forms, groups  arrays of the structs below
//   most_channels, most_order     the largest that a form and a group have, and at least 1
#pragma once

#include <cstdint>

namespace toepeig::detail::format2 {

/// Roots that lie close together. They part and meet as the eigenvalue moves, so only their polynomial is smooth. It is
/// held in w, where z = centre (1 + unit w), or z = w for a centre of 0.
///
/// With q(w) = w^order + sum q_a w^a, and z^k = sum p_a w^a modulo q, the layer is sum p_a start_a at its row k. A lone
/// root with a centre, which is what a beam has, is held as its logarithm instead: z = centre exp(-unit q_0).
struct group {
  std::uint8_t order;
  std::int8_t centre;  ///< 1, -1 or 0
  std::uint8_t unit;   ///< 0 for 1; 1 for the wave's frequency s; 2 for h
  /// The layer is negligible from k = reach / unit on. A reach of 0 marks roots that do not die out within the matrix:
  /// each end then serves its own half of the rows.
  float reach;

  [[nodiscard]] constexpr bool logarithmic() const noexcept { return order == 1 && centre != 0; }
};

/// With i the row, t = (i + 1) h and s = pi (j + ranks + shift) h, a component is
///
///     h^(halves/2) s^-power (amplitude sin(pi ((j + ranks) t + shift (t - 1/2) + phase)) + top + (-1)^j bottom)
///
/// where the layers `top` and `bottom` count their rows from row `head` of their own end. In the first `head` rows of
/// an end, one channel stands for the whole bracket, and at the bottom is multiplied by (-1)^j.
///
/// The channels are, in order: the witnesses of the top and the bottom; amplitude, shift and phase; each group's q; the
/// top's head, and each group's start; the same for the bottom.
struct form {
  std::uint16_t first_group;
  std::uint8_t groups;
  std::uint8_t order;  ///< of all its groups together
  std::uint8_t head;
  bool wave;
  bool turned;  ///< whether the component is also multiplied by (-1)^i
  /// If 1 or -1, the bottom's channels are the top's times this. They are left out, and so is the phase: it is 1/2 if
  /// this is (-1)^ranks, and otherwise 0.
  std::int8_t mirror;
  /// If so, the vector is negated where 2 top + (-1)^j bottom is negative for the witnesses; for a turned form at an
  /// even n, the bottom one counts with the other sign.
  bool witnessed;
  std::int8_t ranks;
  std::int8_t halves;
  std::uint8_t power;

  [[nodiscard]] constexpr int ends() const noexcept { return mirror == 0 ? 2 : 1; }
  // Where each kind of channel starts.
  [[nodiscard]] constexpr int wave_at() const noexcept { return witnessed ? ends() : 0; }
  [[nodiscard]] constexpr int roots_at() const noexcept { return wave_at() + (wave ? 1 + ends() : 0); }
  [[nodiscard]] constexpr int head_at(int end) const noexcept {
    return roots_at() + order + (mirror == 0 ? end * (head + order) : 0);
  }
  [[nodiscard]] constexpr int channels() const noexcept { return head_at(1) + head + order; }
};

}  // namespace toepeig::detail::format2
