// Where a line's comment starts. A mark that may be part of a number never starts one in silence.
#pragma once

#include <cstddef>
#include <string_view>

namespace toepeig::generator {

enum class CommentKind {
  plain,
  numbering,  ///< `6, // 0`: only numbers, but after nothing that they could divide
  doubtful,   ///< `0.5 // 2` or `[2, -1]//h`: not a fraction of Julia's, but possibly meant as a quotient
  ambiguous   ///< `3 // 2`: as good a fraction as a comment
};

struct Comment {
  std::size_t start = 0;  ///< the line's length if it has none
  CommentKind kind = CommentKind::plain;
};

Comment find_comment(std::string_view line);

}  // namespace toepeig::generator
